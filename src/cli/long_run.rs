//! What a dry run and a shard print in place of a table.

use std::io::{self, Write};

use bettichar::{Forecast, Format, Share};
use indicatif::DecimalBytes;
use serde_json::json;

pub fn write_forecast(forecast: &Forecast, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let &Forecast {
        blocks, largest_block, useful_shards, threads, least_memory, most_memory, available_memory, ..
    } = forecast;
    if format == Format::Json {
        let memory = json!({ "least": least_memory, "most": most_memory, "available": available_memory });
        let forecast = json!({
            "blocks": blocks, "largest_block": largest_block, "useful_shards": useful_shards, "threads": threads,
            "memory": memory, "plan": forecast.plan,
        });
        return writeln!(out, "{forecast}");
    }
    forecast.plan.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    writeln!(out, "blocks:         {blocks}{}", if blocks == 1 { " (this job cannot be split)" } else { "" })?;
    if largest_block > 0 {
        writeln!(out, "largest block:  {largest_block} basis elements")?;
    }
    writeln!(out, "useful shards:  {useful_shards}")?;
    let (least, available) = (DecimalBytes(least_memory), DecimalBytes(available_memory));
    match most_memory.map(DecimalBytes) {
        Some(most) => writeln!(out, "memory:         {least} if the blocks stay sparse, {most} if they fill in")?,
        None => writeln!(out, "memory:         at least {least}")?,
    }
    writeln!(out, "allowed here:   {available}, --threads {threads}")
}

/// On standard error, which is the log of a batch job.
pub fn tell_share(share: &Share, index: usize, count: usize) -> io::Result<()> {
    let work = match (share.is_split, index) {
        (true, _) => format!("blocks computed: {}", share.computed),
        (false, 1) => "this job cannot be split, so this shard did all of it".to_owned(),
        (false, _) => "this job cannot be split, so shard 1 does all of it".to_owned(),
    };
    let next = if share.is_finished { "prints the answer" } else { "does what is left" };
    writeln!(io::stderr(), "shard {index}/{count}: {work}; a run without --shard {next}")
}
