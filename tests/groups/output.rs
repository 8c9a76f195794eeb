//! Betti tables of irreducibles, and character tables, in each format.

use bettichar::{CharacterTable, Characters, Format};
use insta::assert_snapshot;
use itertools::Itertools;

use crate::fixture;
use crate::input::{betti, element, graded, hyperoctahedral, on_ring, on_variables, sums, symmetric, table};

const PAPER: &str = include_str!("../../fixtures/paper.m2");
const FORMATS: [(&str, Format); 4] =
    [("text", Format::Text), ("m2", Format::Macaulay2), ("json", Format::Json), ("latex", Format::Latex)];

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn of_characters(characters: &Characters, format: Format) -> String {
    written(|out| characters.write(format, out))
}

fn of_table(table: &CharacterTable, format: Format) -> String {
    written(|out| table.write(format, out))
}

#[test]
fn the_papers_characters_decompose_into_specht_modules() {
    let characters = betti(PAPER);
    let values = characters.rows.iter().map(|row| row.values.join(" ")).collect_vec();
    assert_eq!(values, ["0 0 2 2 6", "0 -1 0 0 8", "1 0 -1 -1 3"]);
    assert_eq!(sums(&characters), ["[4] + [3,1] + [2,2]", "[3,1] + [2,2] + [2,1,1]", "[2,1,1]"]);
    for (name, format) in FORMATS {
        assert_snapshot!(format!("paper_{name}"), of_characters(&characters, format));
    }
}

#[test]
fn a_table_shows_classes_representatives_and_irrational_values() {
    let klein = table(&fixture::named("klein-168").input);
    for (name, format) in FORMATS {
        assert_snapshot!(format!("klein_table_{name}"), of_table(&klein, format));
    }
}

#[test]
fn components_are_listed_by_degree() {
    let characters = graded(&on_variables("QQ", &symmetric(6, 1, 6)), &[-1, 0, 2, 8]);
    assert_snapshot!("components_text", of_characters(&characters, Format::Text));
}

#[test]
fn a_permutation_group_has_cycles_as_representatives() {
    for class in table(&fixture::named("alternating-5").input).classes.iter().skip(1) {
        let lengths = class.representative.split_inclusive(')').map(|cycle| cycle.len() as u64 - 2);
        assert_eq!(lengths.dedup().collect_vec(), [class.order]);
    }
}

#[test]
fn letters_named_x_or_g_stay_letters_in_latex() {
    let product = table(&on_ring("QQ[g,x,y,z]", &["x, y, g, z", "x, g, y, z", "g, x, y, -z"].map(element)));
    assert!(of_table(&product, Format::Latex).contains(r"& (g\,x\,y)\times \mathrm{id} & (g\,x\,y)\times (z\,{-}z) &"));
}

#[test]
fn text_fits_in_eighty_columns() {
    // Modulo 607, 3 has order 606: this is the Frobenius group of order 101 * 5, with long values.
    let frobenius = ["x_2, x_3, x_4, x_5, x_1", "3^6*x_1, 3^216*x_2, 3^504*x_3, 3^570*x_4, 3^522*x_5"].map(element);
    let groups = [("QQ", symmetric(20, 1, 20)), ("QQ", hyperoctahedral(7)), ("ZZ/607", frobenius.to_vec())];
    let inputs = groups.iter().map(|(field, elements)| on_variables(field, elements));
    for input in inputs.chain([fixture::named("cyclic-15-mod-2").input.clone()]) {
        let characters = graded(&input, &[1, 3]);
        let text = of_characters(&characters, Format::Text) + &of_table(&characters.group.unwrap(), Format::Text);
        assert_eq!(text.lines().find(|line| line.chars().count() > 80), None);
    }
}
