//! Wreath products, `G(m,p,n)`, alternating groups and the exceptional Coxeter groups.

use bettichar::{CharacterTable, Characters, ErrorKind, Format, Options, Problem};
use itertools::Itertools;

use crate::fixture::{self, Fixture};
use crate::gap::agrees_with_gap;
use crate::input::{
    Element, alternating, cycles, element, graded, group_name, on_ring, on_variables, signs, sums, symmetric, table,
};

fn table_as(text: &str, name: &str) -> CharacterTable {
    let table = Problem::parse(text).unwrap().table_with(&Options::new().group(name));
    table.unwrap_or_else(|error| panic!("{name}: {error}\n{text}"))
}

fn graded_as(text: &str, name: &str, degrees: &[i64]) -> Characters {
    let degrees = degrees.iter().map(|&degree| vec![degree]).collect_vec();
    let characters = Problem::parse(text).unwrap().graded(&degrees, &Options::new().decompose(true).group(name));
    characters.unwrap_or_else(|error| panic!("{name}: {error}\n{text}"))
}

fn written(table: &CharacterTable, format: Format) -> String {
    let mut bytes = Vec::new();
    table.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Names, with groups that are small enough to be listed too.
fn small() -> Vec<(&'static str, Fixture)> {
    let files = [
        ("A4", "alternating-4"),
        ("A5", "alternating-5"),
        ("A6", "alternating-6-mod-7"),
        ("A7", "named/A7"),
        ("C7", "cyclic-7"),
        ("C12", "cyclic-12"),
        ("C3xC3", "abelian-3x3-mod-7"),
        ("D4", "coxeter-d4"),
        ("D5", "coxeter-d5"),
        ("G(6,6,2)", "coxeter-g2"),
        ("G(9,9,2)", "dihedral-18-mod-5"),
        ("G(3,1,3)", "complex-g313"),
        ("G(4,2,2)", "complex-g422"),
        ("G(3,3,3)", "named/G333"),
        ("G(4,2,3)", "named/G423"),
        ("G(4,4,4)", "named/G444"),
        ("G(6,2,2)", "named/G622"),
        ("G(6,3,3)", "named/G633"),
        ("G(8,4,2)", "named/G842"),
        ("S3wrS3", "named/S3wrS3"),
        ("S4wrS2", "named/S4wrS2"),
        ("A5xC3", "named/C3xA5"),
        ("S3wrS2xS2", "named/S3wrS2xS2"),
        ("H3", "coxeter-h3"),
        ("F4", "coxeter-f4"),
    ];
    files.map(|(name, file)| (name, Fixture::read(file))).into()
}

#[test]
fn tables_agree_with_gaps_split_characters_included() {
    let larger = [("A8", "alternating-8"), ("A9", "named/A9"), ("D6", "named/D6"), ("H4", "coxeter-h4")];
    let larger = larger.into_iter().chain([("E6", "coxeter-e6"), ("E7", "named/E7"), ("E8", "named/E8")]);
    for (name, fixture) in small().into_iter().chain(larger.map(|(name, file)| (name, Fixture::read(file)))) {
        assert!(agrees_with_gap(&table_as(&fixture.input, name), &fixture), "{name}");
    }
}

/// That needs the right representatives and power maps, which the table does not show.
#[test]
fn molien_series_are_those_of_the_listed_group() {
    for (name, fixture) in small() {
        let series = |options: Options| {
            let series = Problem::parse(&fixture.input).unwrap().series(&options.decompose(true)).unwrap();
            series.multiplicities.iter().map(|(_, function)| function.to_string()).sorted().collect_vec()
        };
        assert_eq!(series(Options::new().group(name)), series(Options::new()), "{name}");
    }
}

/// The same elements after the change of variables `x_1 -> x_1 + x_2`, and back.
fn sheared(elements: &[Element]) -> Vec<Element> {
    let shear = |g: &Element| {
        let mut images = g.clone();
        images[0] = format!("{}-({})", g[0], g[1]);
        images.iter().map(|image| format!("{image} ").replace("x_1", "(x_1+x_2)")).collect_vec()
    };
    elements.iter().map(shear).collect()
}

#[test]
fn each_family_is_found_in_other_coordinates() {
    for (name, fixture) in small() {
        assert!(agrees_with_gap(&table_as(&fixture.with(&sheared(&fixture.generators())), name), &fixture), "{name}");
    }
}

#[test]
fn the_second_exchange_of_two_letters_is_found_among_many_that_commute() {
    for (field, generators, name, expected) in
        [("QQ", monomial("-1", 2, 9), "D9", "[8|1]"), ("ZZ/13", monomial("3", 3, 6), "G(3,3,6)", "[5|1|]")]
    {
        let text = on_variables(field, &sheared(&generators));
        assert_eq!(sums(&graded_as(&text, name, &[1])), [expected]);
    }
}

/// The generators of `G(m,p,n)`, where `root` has order `m`.
fn monomial(root: &str, p: usize, n: usize) -> Vec<Element> {
    let diagonal = |first: &str, second: &str| {
        let mut images = cycles(n, &[]);
        images[..2].clone_from_slice(&[format!("({root})^({first})*x_1"), format!("({root})^({second})*x_2")]);
        images
    };
    [symmetric(n, 1, n), vec![diagonal(&p.to_string(), "0"), diagonal("1", "-1")]].concat()
}

#[test]
fn a_group_that_is_too_large_to_list_gets_its_name_by_itself() {
    let linear_forms = |text: &str| {
        let characters = graded(text, &[1]);
        format!("{}: {}", group_name(&characters), sums(&characters)[0])
    };
    assert_eq!(linear_forms(&on_variables("QQ", &alternating(11, 1, 11))), "A11: [11] + [10,1]");
    assert_eq!(linear_forms(&on_variables("QQ", &monomial("-1", 2, 9))), "D9: [8|1]");
    assert_eq!(linear_forms(&on_variables("ZZ/13", &monomial("3", 3, 8))), "G(3,3,8): [7|1|]");
    let factors = [alternating(14, 1, 11), symmetric(14, 12, 14)].concat();
    assert_eq!(linear_forms(&on_variables("QQ", &factors)), "A11 x S3: 2 [11]x[3] + [11]x[2,1] + [10,1]x[3]");
    // The variables are scaled unequally, and then S_11 does not permute them at all.
    let mut scaled = monomial("-1", 2, 9);
    scaled[1][..2].clone_from_slice(&element("2*x_2, x_1/2"));
    (scaled[0][0], scaled[0][8]) = ("2*x_2".to_owned(), "x_1/2".to_owned());
    assert_eq!(linear_forms(&on_variables("QQ", &scaled)), "D9: [8|1]");
    let mut cycle = cycles(10, &[&(1..=10).collect_vec()]);
    cycle[9] = (1..=10).map(|k| format!("-x_{k}")).join("");
    assert_eq!(linear_forms(&on_variables("QQ", &[cycle, cycles(10, &[&[1, 2]])])), "S11: [10,1]");
    assert_eq!(linear_forms(&Fixture::read("named/E8").input), "E8: phi_(8,1)");
}

#[test]
fn a_square_matrix_with_its_transpose_has_the_wreath_product() {
    let image = |moved: &dyn Fn(usize, usize) -> (usize, usize)| {
        (0..7).cartesian_product(0..7).map(|(i, j)| format!("x_{:?}", moved(i, j))).collect_vec()
    };
    let elements =
        [image(&|i, j| ((i + 1) % 7, j)), image(&|i, j| (if i < 2 { 1 - i } else { i }, j)), image(&|i, j| (j, i))];
    let entries = graded(&on_ring("QQ[x_(0,0)..x_(6,6)]", &elements), &[1]);
    assert_eq!(group_name(&entries), "S7wrS2");
    assert_eq!(sums(&entries), ["[7]wr[2] + [7]wr[1].[6,1]wr[1] + [6,1]wr[2]"]);
}

#[test]
fn a_group_that_can_be_listed_keeps_its_letters_and_points_to_its_name() {
    for (file, letters, option) in [("coxeter-d4", "G192", "--group D4"), ("coxeter-f4", "G1152", "--group F4")] {
        let table = table(&fixture::named(file).input);
        let text = written(&table, Format::Text);
        assert!(table.name == letters && text.contains(option) && text.contains("not those of the ATLAS"), "{text}");
    }
}

/// The halves of the middle exterior power of the reflection representation differ at the exchanges of all letters.
#[test]
fn the_marks_of_a_split_pair_follow_the_classes() {
    let table = table_as(&on_variables("QQ", &[symmetric(4, 1, 4), vec![signs(4, &[1, 2])]].concat()), "D4");
    let value = |row: &str, class: &str| {
        let class = table.classes.iter().position(|own| own.name == class).unwrap();
        table.irreducibles.iter().find(|own| own.name == row).unwrap().values().nth(class).unwrap()
    };
    assert_eq!([value("[2|2]+", "(2,2|)+"), value("[2|2]+", "(2,2|)-"), value("[2|2]-", "(2,2|)+")], ["3", "-1", "-1"]);
}

#[test]
fn the_variables_are_the_reflection_representation_whatever_the_root_of_unity() {
    for (field, root) in [("toField(QQ[a]/(a^4+a^3+a^2+a+1))", "a^2"), ("ZZ/11", "4"), ("ZZ/11", "3"), ("GF 16", "a^3")]
    {
        let elements = [vec![element("x_1, x_2")], vec![element(&format!("{root}*x_1, x_2"))]].concat();
        let elements = [elements, if field == "GF 16" { Vec::new() } else { vec![element("x_2, x_1")] }].concat();
        let (name, expected) = if field == "GF 16" { ("C5", "[1||||] + [|1|||]") } else { ("G(5,1,2)", "[1|1|||]") };
        assert_eq!(sums(&graded_as(&on_variables(field, &elements), name, &[1])), [expected], "{field}");
    }
}

/// The exterior powers of the reflection representation first occur in the sums of the smallest exponents.
#[test]
fn exterior_powers_have_carters_names() {
    for (name, file, expected) in [
        ("H3", "coxeter-h3", "phi_(3,1) phi_(3,6) phi_(1,15)"),
        ("H4", "coxeter-h4", "phi_(4,1) phi_(6,12) phi_(4,31)"),
        ("F4", "coxeter-f4", "phi_(4,1) phi_(6,6)'' phi_(4,13)"),
        ("E6", "coxeter-e6", "phi_(6,1) phi_(15,5) phi_(20,10)"),
        ("E7", "named/E7", "phi_(7,1) phi_(21,6) phi_(35,13)"),
    ] {
        let exterior =
            Fixture::read(file).input.replacen("]\ninputModule", ", SkewCommutative => true]\ninputModule", 1);
        assert_eq!(sums(&graded_as(&exterior, name, &[1, 2, 3])).join(" "), expected);
    }
}

#[test]
fn fake_degrees_and_primes_are_written() {
    let table = table_as(&fixture::named("coxeter-f4").input, "F4");
    // The reflection representation occurs in the exponents.
    assert!(written(&table, Format::Text).contains("phi_(4,1) | q+q^5+q^7+q^11\n"));
    assert!(written(&table, Format::Json).contains(r#""dimension": 1, "fake_degree": "q^24""#));
    assert!(written(&table, Format::Latex).contains(r"\phi''_{6,6}"));
    let row = table.irreducibles.iter().find(|row| row.name == "phi_(1,12)''").unwrap();
    assert_eq!(table.element_classes.iter().map(|&class| row.values().nth(class).unwrap()).join(" "), "1 1 -1 -1");
}

#[test]
fn a_group_that_only_resembles_the_named_one_is_refused() {
    for (name, file) in [
        ("H3", "sl-2-5"),
        ("D4", "hyperoctahedral-4"),
        ("B4", "coxeter-d4"),
        ("S4wrS2", "coxeter-f4"),
        ("A5", "coxeter-h3"),
        ("A5", "sl-2-5"),
        ("G(3,3,3)", "complex-g313"),
        ("G(4,4,2)", "quaternion-8"),
        ("C6", "abelian-3x3-mod-7"),
        ("D5", "coxeter-e6"),
    ] {
        let table = Problem::parse(&fixture::named(file).input).unwrap().table_with(&Options::new().group(name));
        assert_eq!(table.map(drop).unwrap_err().kind(), ErrorKind::Unsupported, "{name}");
    }
    // A twist by a character that A_11 does not have makes the group twice as large.
    let twists = ["matrix {{-1}}"; 9].join(", ");
    let doubled = on_variables("QQ", &alternating(11, 1, 11)) + &format!("\nmoduleActions = {{{twists}}}");
    assert_eq!(Problem::parse(&doubled).unwrap().table().map(drop).unwrap_err().kind(), ErrorKind::Limit);
}
