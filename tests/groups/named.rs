//! Groups that the user names, in coordinates that do not show what they are.

use bettichar::{Characters, ErrorKind, Format, Options, Problem, Result};
use itertools::Itertools;

use crate::fixture;
use crate::input::{Element, cycles, graded, hyperoctahedral, on_variables, sums, symmetric};

fn linear_forms(text: &str, name: &str) -> Result<Characters> {
    Problem::parse(text)?.graded(&[vec![1]], &Options::new().decompose(true).group(name))
}

/// The answer's text, on one line.
fn text(characters: &Characters) -> String {
    let mut bytes = Vec::new();
    characters.write(Format::Text, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap().replace('\n', " ")
}

/// The permutation of variables `x_1, x_2, ...` that stand for `points`.
fn on_points<T: PartialEq>(points: &[T], image: impl Fn(&T) -> T) -> Element {
    points
        .iter()
        .map(|point| format!("x_{}", 1 + points.iter().position(|other| *other == image(point)).unwrap()))
        .collect()
}

#[test]
fn the_vertices_of_the_petersen_graph_are_the_pairs_of_five_letters() {
    let pairs = (0..5).combinations(2).collect_vec();
    let moved = |p: [usize; 5]| on_points(&pairs, |pair| pair.iter().map(|&k| p[k]).sorted().collect());
    let input = on_variables("QQ", &[[1, 2, 3, 4, 0], [1, 2, 3, 0, 4]].map(moved));
    assert!(text(&graded(&input, &[1])).contains("--group S5"));
    let characters = linear_forms(&input, "S5").unwrap();
    assert_eq!(sums(&characters), ["[5] + [4,1] + [3,2]"]);
    assert!(!text(&characters).contains("isomorphi"));
}

/// The functions on the vertices have the squarefree monomials in the coordinates as a basis.
#[test]
fn the_vertices_of_the_cube_carry_the_squarefree_monomials() {
    let vertices = (0..3).map(|_| [1, -1]).multi_cartesian_product().collect_vec();
    let flip = on_points(&vertices, |v| vec![-v[0], v[1], v[2]]);
    let [swap, other_swap, turn] =
        [[1, 0, 2], [0, 2, 1], [1, 2, 0]].map(|p| on_points(&vertices, |v| p.map(|k| v[k]).to_vec()));
    for (third, says_it_chose) in [(other_swap, false), (turn, true)] {
        let characters = linear_forms(&on_variables("QQ", &[swap.clone(), third, flip.clone()]), "B3").unwrap();
        assert_eq!(sums(&characters), ["[3|] + [2|1] + [1|2] + [|3]"]);
        assert_eq!(text(&characters).contains("is not unique"), says_it_chose);
    }
}

#[test]
fn a_group_too_large_to_list_is_found_in_its_reflection_representation() {
    // With x_12 = -(x_1 + ... + x_11).
    let mut cycle = cycles(11, &[&(1..=11).collect_vec()]);
    cycle[10] = (1..=11).map(|k| format!("-x_{k}")).join("");
    assert_eq!(sums(&linear_forms(&on_variables("QQ", &[cycle, cycles(11, &[&[1, 2]])]), "S12").unwrap()), ["[11,1]"]);
}

#[test]
fn coxeter_generators_settle_the_outer_automorphism_of_s6() {
    let triples = [[1, 2, 3, 4, 5, 6], [1, 3, 2, 5, 4, 6], [1, 2, 3, 6, 4, 5], [1, 3, 2, 4, 5, 6], [1, 2, 3, 5, 4, 6]];
    let exotic = triples.map(|t| cycles(6, &[&t[..2], &t[2..4], &t[4..]]));
    assert_eq!(sums(&linear_forms(&on_variables("QQ", &exotic), "S6").unwrap()), ["[6] + [2,2,2]"]);
    assert_eq!(sums(&linear_forms(&on_variables("QQ", &symmetric(6, 1, 6)), "S6").unwrap()), ["[6] + [5,1]"]);
}

#[test]
fn every_format_shows_the_choice_of_a_twist_and_the_names_in_the_other() {
    let mut cycle = cycles(5, &[&[1, 2, 3, 4, 5]]);
    cycle[4] = (1..=5).map(|k| format!("-x_{k}")).join("");
    let characters = linear_forms(&on_variables("QQ", &[cycle, cycles(5, &[&[1, 2]])]), "S6").unwrap();
    for format in [Format::Text, Format::Latex, Format::Json, Format::Sage, Format::Macaulay2] {
        let mut bytes = Vec::new();
        characters.write(format, &mut bytes).unwrap();
        let shown = String::from_utf8(bytes).unwrap().lines().filter(|line| !line.starts_with('%')).join(" ");
        assert!(shown.contains("unique") && shown.contains("twist"), "{shown}");
    }

    // The twist exchanges these classes, so it must exchange the irreducibles that the note pairs, and no others.
    let (note, table) = (text(&characters), characters.group.unwrap());
    let exchanged = [["(2,1,1,1,1)", "(2,2,2)"], ["(3,1,1,1)", "(3,3)"], ["(6)", "(3,2,1)"]];
    let column = |name| table.classes.iter().position(|class| class.name == name).unwrap();
    for row in &table.irreducibles {
        let mut twisted = row.values().collect_vec();
        exchanged.iter().for_each(|[a, b]| twisted.swap(column(*a), column(*b)));
        let (own, other) =
            (&row.name, &table.irreducibles.iter().find(|r| r.values().eq(twisted.clone())).unwrap().name);
        let is_paired = note.contains(&format!("{own} with {other}")) || note.contains(&format!("{other} with {own}"));
        assert_eq!(is_paired, own != other, "{own}");
    }
}

#[test]
fn factors_come_in_the_order_of_the_name() {
    let input = on_variables("QQ", &[symmetric(7, 1, 3), symmetric(7, 4, 7)].concat());
    assert_eq!(sums(&linear_forms(&input, "S4xS3").unwrap()), ["2 [4]x[3] + [4]x[2,1] + [3,1]x[3]"]);
    assert_eq!(
        linear_forms(&on_variables("QQ", &hyperoctahedral(3)), "S4 x S2").unwrap().group.unwrap().name,
        "S4 x S2"
    );
}

#[test]
fn a_wrong_name_is_refused() {
    let kind = |input: &str, name: &str| linear_forms(input, name).unwrap_err().kind();
    let s4 = on_variables("QQ", &symmetric(4, 1, 4));
    // A subgroup, a group that maps onto it, one that holds it, and one of the same order.
    assert_eq!(["S3", "S4xS2", "S5", "S3xS2xS2"].map(|name| kind(&s4, name)), [ErrorKind::Unsupported; 4]);
    assert_eq!(kind(&fixture::named("sl-2-5").input, "S5"), ErrorKind::Unsupported);
    assert_eq!(
        ["", "A2", "S1", "Sx", "ß3", "G(4,3,2)", "G(2,0,2)", "D1", "E9"].map(|name| kind(&s4, name)),
        [ErrorKind::Syntax; 9]
    );
    // E8 has 112 classes, and H3 has 10.
    assert_eq!([&["E8"; 60].join("x")[..], "E8xE8", "H3xH3xH3xH3"].map(|name| kind(&s4, name)), [ErrorKind::Limit; 3]);
    assert_eq!(
        ["S100000", "A99", "C9999", "G(999,999,2)", "S99wrS99"].map(|name| kind(&s4, name)),
        [ErrorKind::Limit; 5]
    );
}
