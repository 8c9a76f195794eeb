//! JSON, with one row of a table to a line. Orders of groups are numbers of any length.

use std::fmt::{self, Display};
use std::io::{Result, Write};

use itertools::Itertools;
use serde_json::json;

use super::notes::{caveats, caveats_of_series, choice};
use super::polynomial::fake_degree;
use crate::answer::{Actions, Block, Characters, LieGroup, LieIrreducible, Matrix, RationalFunction, Row, Series};
use crate::error::Error;
use crate::group::{CharacterTable, ConjugacyClass, Irreducible};

/// Writes `"key": [...]` with an item to a line, so that no table is in memory twice.
fn array(out: &mut dyn Write, indent: &str, key: &str, items: impl Iterator<Item: Display>) -> Result<()> {
    write!(out, "{indent}\"{key}\": [")?;
    items.enumerate().try_for_each(|(k, item)| write!(out, "{}\n{indent}  {item}", if k > 0 { "," } else { "" }))?;
    write!(out, "\n{indent}]")
}

fn position(homological: i64, degree: &[i64], dimension: usize) -> String {
    format!("\"homological\": {homological}, \"degree\": {}, \"dimension\": {dimension}", json!(degree))
}

fn group(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "  \"group\": {{\n    \"name\": {}, \"order\": {},", json!(table.name), table.order)?;
    let given = table.element_classes.iter().map(|&c| &table.classes[c].name).collect_vec();
    writeln!(out, r#"    "element_classes": {},"#, json!(given))?;
    let class = |ConjugacyClass { name, size, order, representative }: &ConjugacyClass| {
        let (name, representative) = (json!(name), json!(representative));
        format!(r#"{{"name": {name}, "size": {size}, "order": {order}, "representative": {representative}}}"#)
    };
    array(out, "    ", "classes", table.classes.iter().map(class))?;
    writeln!(out, ",")?;
    let irreducible = |row: &Irreducible| {
        let (name, values) = (json!(row.name), row.quoted_values());
        let fake = if row.fake_degree.is_empty() {
            String::new()
        } else {
            format!(r#", "fake_degree": "{}""#, fake_degree(row).concat())
        };
        format!(r#"{{"name": {name}, "dimension": {}{fake}, "values": [{values}]}}"#, row.dimension)
    };
    array(out, "    ", "irreducibles", table.irreducibles.iter().map(irreducible))?;
    write!(out, "\n  }}")
}

fn lie_group(group: &LieGroup, out: &mut dyn Write) -> Result<()> {
    let (name, variables) = (json!(group.name), multiplicities(&group.variables));
    writeln!(out, "  \"group\": {{\n    \"name\": {name}, \"variables\": {variables},")?;
    let irreducible = |LieIrreducible { name, dimension, highest_weight }: &LieIrreducible| {
        let (name, highest_weight) = (json!(name), json!(highest_weight));
        format!(r#"{{"name": {name}, "dimension": {dimension}, "highest_weight": {highest_weight}}}"#)
    };
    array(out, "    ", "irreducibles", group.irreducibles.iter().map(irreducible))?;
    write!(out, "\n  }}")
}

fn multiplicities(summands: &[(String, u64)]) -> String {
    format!("{{{}}}", summands.iter().map(|(name, count)| format!("{}: {count}", json!(name))).format(", "))
}

pub fn characters(characters: &Characters, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{{\n  \"elements\": {},", json!(characters.elements))?;
    let row = |row: &Row| {
        let parts = multiplicities(&row.decomposition);
        let decomposition =
            if characters.is_decomposed() { format!(", \"decomposition\": {parts}") } else { String::new() };
        let position = position(row.homological, &row.degree, row.dimension);
        format!(r#"{{{position}, "values": {}{decomposition}}}"#, json!(row.values))
    };
    array(out, "  ", "characters", characters.rows.iter().map(row))?;
    if let Some(group) = &characters.lie_group {
        writeln!(out, ",")?;
        lie_group(group, out)?;
    }
    close(characters.group.as_ref().filter(|_| characters.lie_group.is_none()), &characters.caveats(), out)
}

/// Ends an answer with its group and its caveats, where it has them.
fn close(table: Option<&CharacterTable>, caveats: &[String], out: &mut dyn Write) -> Result<()> {
    if let Some(table) = table {
        writeln!(out, ",")?;
        group(table, out)?;
    }
    if !caveats.is_empty() {
        write!(out, ",\n  \"notes\": {}", json!(caveats))?;
    }
    writeln!(out, "\n}}")
}

pub fn series(series: &Series, out: &mut dyn Write) -> Result<()> {
    let function = |function: &RationalFunction| {
        format!(r#"{{"numerator": {}, "denominator": {}}}"#, json!(function.numerator()), json!(function.denominator()))
    };
    writeln!(out, "{{\n  \"elements\": {},", json!(series.elements))?;
    writeln!(out, "  \"variable\": {},", json!(series.dimensions.variable()))?;
    writeln!(out, "  \"dimensions\": {},", function(&series.dimensions))?;
    array(out, "  ", "series", series.traces.iter().map(function))?;
    if series.group.is_some() {
        let entries =
            series.multiplicities.iter().map(|(name, own)| format!("\n    {}: {}", json!(name), function(own)));
        write!(out, ",\n  \"multiplicities\": {{{}\n  }}", entries.format(","))?;
    }
    close(series.group.as_ref(), &caveats_of_series(series), out)
}

/// Matrices with all their zeros, which are written row by row since they may not fit in memory.
struct Dense<'a>(&'a Block);

impl<'a> Display for Dense<'a> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Block { homological, degree, dimension, basis, matrices } = self.0;
        let rows = |matrix: &'a Matrix| matrix.dense_rows().map(|row| json!(row)).format(",");
        let matrices = matrices.iter().format_with(", ", |matrix, f| f(&format_args!("[{}]", rows(matrix))));
        let position = position(*homological, degree, *dimension);
        write!(f, r#"{{{position}, "basis": [{}], "matrices": [{matrices}]}}"#, rows(basis))
    }
}

pub fn actions(actions: &Actions, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{{\n  \"elements\": {},", json!(actions.elements))?;
    array(out, "  ", "actions", actions.blocks.iter().map(Dense))?;
    close(None, &caveats(actions.notes, None), out)
}

pub fn table(table: &CharacterTable, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{{")?;
    group(table, out)?;
    close(None, choice(table).as_slice(), out)
}

pub fn error(error: &Error) -> String {
    let message = error.to_string();
    json!({"error": {"kind": error.kind().name(), "message": message.trim_start_matches("error: ")}}).to_string()
}
