//! Decompositions under a Lie group, in every format.
//!
//! `[2,1]x[1,1,1]` under `GL2 x GL3` is `S_{2,1}V \otimes S_{1,1,1}W` in LaTeX, and `tensor([s[2,1], s[1,1,1]])` for Sage.

use std::io::{Result, Write};

use itertools::Itertools;
use serde_json::json;

use super::notes::caveats;
use super::{Format, json, latex, macaulay2, sage, text};
use crate::answer::{Characters, LieGroup, LieIrreducible};

pub fn characters(characters: &Characters, group: &LieGroup, format: Format, out: &mut dyn Write) -> Result<()> {
    let caveats = caveats(characters.notes, characters.group.as_ref());
    let (heading, variables) = (format!("Group {}", group.name), variables(group));
    let remarks = [vec![variables.clone()], caveats.clone()].concat();
    let comments = |mark: &str, lines: &[String], out: &mut dyn Write| {
        lines.iter().try_for_each(|line| writeln!(out, "{mark} {line}"))
    };
    match format {
        Format::Text => text::under_a_lie_group(characters, &format!("{heading}. {variables}"), out),
        Format::Macaulay2 => {
            comments("--", &[vec![heading], remarks].concat(), out)?;
            macaulay2::entries(characters, out)
        }
        Format::Package => {
            comments("--", &remarks, out)?;
            macaulay2::lie_characters_for_package(characters, group, out)
        }
        Format::Json => {
            json::rows(characters, out)?;
            writeln!(out, ",")?;
            json_group(group, out)?;
            json::close(None, &caveats, out)
        }
        Format::Latex => latex::schur_functors(characters, &group.name, remarks, out),
        Format::Sage => sage::with_caveats(characters, &[vec![format!("{heading}.")], remarks].concat(), out),
    }
}

/// The sentence that says how the variables transform.
fn variables(group: &LieGroup) -> String {
    let summand = |(name, count): &(String, u64)| if *count > 1 { format!("{count} {name}") } else { name.clone() };
    format!("The variables span {}.", group.variables.iter().map(summand).format(" + "))
}

fn json_group(group: &LieGroup, out: &mut dyn Write) -> Result<()> {
    let variables = group.variables.iter().map(|(name, count)| format!("{}: {count}", json!(name))).join(", ");
    writeln!(out, "  \"group\": {{\n    \"name\": {}, \"variables\": {{{variables}}},", json!(group.name))?;
    let irreducible = |LieIrreducible { name, dimension, highest_weight }: &LieIrreducible| {
        let (name, highest_weight) = (json!(name), json!(highest_weight));
        format!(r#"{{"name": {name}, "dimension": {dimension}, "highest_weight": {highest_weight}}}"#)
    };
    json::array(out, "    ", "irreducibles", group.irreducibles.iter().map(irreducible))?;
    write!(out, "\n  }}")
}
