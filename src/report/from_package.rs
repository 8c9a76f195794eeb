//! A decomposed table that the Macaulay2 package sends back, so that it is typeset by the same code as any other.
//!
//! The text has lines of fields, with tabs between. This is `Tor_1` in degree 2, equal to `[3] + [2,1]`:
//!
//! ```text
//! tor   S3      6                       the kind (or `components`, or `orbits` of them), the group, its order, caveats
//! [3]   [2,1]   [1,1,1]                 all the irreducibles, in order
//! 1     2       3    [2,1]  1  [3]  1   for each row: i, the degree, the dimension, and multiplicities
//! ```

use std::io::{Error, ErrorKind, Result, Write};

use itertools::Itertools;

use super::latex;
use crate::answer::{Characters, Kind, LieGroup, Notes, Row};
use crate::group::CharacterTable;

impl Characters {
    /// Writes the LaTeX of what the package of the same version sends.
    #[doc(hidden)]
    pub fn typeset(text: &str, mut out: impl Write) -> Result<()> {
        let unread = || Error::new(ErrorKind::InvalidData, "this is not a table as the Macaulay2 package writes it");
        let (table, caveats) = read(text).ok_or_else(unread)?;
        latex::characters(&table, caveats, &mut out)
    }
}

/// The table, which has no values, and its caveats.
fn read(text: &str) -> Option<(Characters, Vec<String>)> {
    let mut lines = text.lines().map(|line| line.split('\t'));
    let mut about = lines.next()?;
    let (kind, group, order) = about.next_tuple()?;
    let names = lines.next().into_iter().flatten().filter(|name| !name.is_empty()).collect_vec();
    let rows: Vec<_> = lines.map(|fields| row(fields, &names)).collect::<Option<_>>()?;
    let is_lie = order == "infinity";
    let is_sound = rows.iter().map(|row| row.degree.len()).all_equal();
    let table = Characters {
        // With no elements at all, the table would be taken for one of plain Betti numbers.
        elements: vec![String::new()],
        rows,
        group: if is_lie { None } else { Some(CharacterTable::of_names(group, order.parse().ok()?, &names)) },
        lie_group: is_lie.then(|| LieGroup { name: group.to_owned(), variables: Vec::new(), irreducibles: Vec::new() }),
        primes: Vec::new(),
        kind: if kind == "tor" { Kind::Tor } else { Kind::Components },
        notes: Notes { module: None, has_fixed_generators: false, moves_degrees: kind == "orbits" },
    };
    is_sound.then(|| (table, about.map(str::to_owned).collect()))
}

fn row<'a>(mut fields: impl Iterator<Item = &'a str>, names: &[&str]) -> Option<Row> {
    let (homological, degree, dimension) = fields.next_tuple()?;
    let summand = |(name, count): (&str, &str)| Some((names.iter().position(|own| *own == name)?, count.parse().ok()?));
    let mut summands: Vec<(usize, u64)> = fields.tuples().map(summand).collect::<Option<_>>()?;
    summands.sort_unstable();
    Some(Row {
        homological: homological.parse::<i32>().ok()?.into(),
        degree: degree.split(',').map(|entry| entry.parse::<i32>().ok().map(i64::from)).collect::<Option<_>>()?,
        weight: 0,
        dimension: dimension.parse().ok()?,
        values: Vec::new(),
        decomposition: summands.into_iter().map(|(k, count)| (names[k].to_owned(), count)).collect(),
    })
}
