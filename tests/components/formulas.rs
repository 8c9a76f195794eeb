//! Series that are known from the literature.

use bettichar::{Characters, Format, Options};
use itertools::Itertools;

use crate::support::{decomposing, expansion, graded, multiplicity, parse, under_symmetric};

const DIAGONAL_COINVARIANTS: &str = include_str!("../../fixtures/diagonal-coinvariants.m2");

fn written(characters: &Characters, format: Format) -> String {
    let mut bytes = Vec::new();
    characters.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Lusztig and Stanley: a partition occurs in degree `d` once for each standard tableau of major index `d`.
#[test]
fn the_coinvariants_count_tableaux_by_major_index() {
    const N: usize = 6;
    let power_sums = (1..=N).map(|d| (1..=N).map(|k| format!("x_{k}^{d}")).join("+")).collect_vec();
    // A tableau is the list of the rows of its entries, in which no row is ever longer than the one above.
    let length = |rows: &[usize], row: usize| rows.iter().filter(|own| **own == row).count();
    let is_tableau = |rows: &Vec<usize>| {
        (0..N).all(|k| rows[k] == 0 || length(&rows[..k], rows[k] - 1) > length(&rows[..k], rows[k]))
    };
    let statistics = |rows: Vec<usize>| {
        let shape = (0..N).map(|row| length(&rows, row)).filter(|length| *length > 0).join(",");
        ((1..N).filter(|&k| rows[k] > rows[k - 1]).sum::<usize>() as i64, format!("[{shape}]"))
    };
    let expected = (0..N).map(|k| 0..=k).multi_cartesian_product().filter(is_tableau).map(statistics).counts();
    // With a redundant generator the ideal is not seen to be a complete intersection.
    for generators in [power_sums.join(","), format!("{}, x_1*({})", power_sums.join(","), power_sums[0])] {
        let text = under_symmetric("QQ", N, "", &format!("R/ideal({generators})"));
        let rows = parse(&text).all_graded(&decomposing()).unwrap().rows;
        let found = rows
            .iter()
            .flat_map(|row| row.decomposition.iter().map(|(name, n)| ((row.degree[0], name.clone()), *n as usize)));
        assert_eq!(found.sorted().collect_vec(), expected.clone().into_iter().sorted().collect_vec());
    }
}

/// Haiman's theorem: the series is `∇e_3`.
#[test]
fn the_diagonal_coinvariants_print_as_a_series_in_q_and_t() {
    let characters = parse(DIAGONAL_COINVARIANTS).all_graded(&decomposing()).unwrap();
    let sage = "s[3] + (q+t+q^2+q*t+t^2)*s[2,1] + (q*t+q^3+q^2*t+q*t^2+t^3)*s[1,1,1]\n";
    assert_eq!(written(&characters, Format::Sage), sage);
    assert!(
        written(&characters, Format::Text)
            .ends_with("s_3 + (q+t+q^2+q*t+t^2) s_21 + (q*t+q^3+q^2*t+q*t^2+t^3) s_111\n")
    );
    assert!(written(&characters, Format::Latex).contains(r"s_{3} + (q+t+q^{2}+q\,t+t^{2})\,s_{21}"));
}

#[test]
fn a_total_degree_gives_its_components_and_a_named_degree_keeps_its_row() {
    let rows = parse(DIAGONAL_COINVARIANTS).graded(&[vec![2], vec![4], vec![2, 2]], &Options::new()).unwrap().rows;
    let dimensions = rows.iter().map(|row| (&row.degree[..], row.dimension)).collect_vec();
    assert_eq!(dimensions, [(&[0, 2][..], 2), (&[1, 1], 3), (&[2, 0], 2), (&[2, 2], 0)]);
}

#[test]
fn molien_series_have_hook_lengths_in_any_good_characteristic() {
    for field in ["QQ", "ZZ/7"] {
        let series = parse(&under_symmetric(field, 5, "", "R^1")).series(&decomposing()).unwrap();
        let (name, function) = &series.multiplicities[2];
        assert_eq!(format!("{name} {function}"), "[3,2] T^2/((1-T)^2*(1-T^2)*(1-T^3)*(1-T^4))");
        assert_eq!(series.traces[0].to_string(), "1/(1-T^5)");
    }
}

/// The monomials in at most five variables have one orbit for each partition with at most five parts. Both Tor and the
/// components through the last degree of the numerator are large here, so this rests on Euler characteristics.
#[test]
fn the_invariants_of_a_skeleton_count_partitions() {
    let sextics = (1..=13).combinations(6).map(|face| face.iter().map(|k| format!("x_{k}")).join("*")).join(",");
    let series = parse(&under_symmetric("QQ", 13, "", &format!("R/ideal({sextics})"))).series(&decomposing()).unwrap();
    let (name, function) = &series.multiplicities[0];
    assert_eq!(format!("{name} {function}"), "[13] 1/((1-T)*(1-T^2)*(1-T^3)*(1-T^4)*(1-T^5))");
}

/// Solomon: the invariant differential forms are free over the invariants, on the differentials of the basic ones.
#[test]
fn invariant_differential_forms_have_solomons_series() {
    let text = "R = QQ[x_1..x_3, y_1..y_3, SkewCommutative => {3,4,5}]
        inputModule = R^1
        ringActions = {{1,2,0,4,5,3}, {1,0,2,4,3,5}}";
    let mut expected = vec![0; 20];
    expected[0] = 1;
    for d in 1..=3 {
        (d..20).rev().for_each(|k| expected[k] += expected[k - d]);
        (d..20).for_each(|k| expected[k] += expected[k - d]);
    }
    assert_eq!(expansion(&parse(text).series(&decomposing()).unwrap().multiplicities[0].1, 20), expected);
}

#[test]
fn series_and_components_agree_on_the_names_of_conjugate_irreducibles() {
    for text in [
        include_str!("../../fixtures/groups/klein-168.m2"),
        include_str!("../../fixtures/groups/frobenius-21-mod-2.m2"),
        include_str!("../../fixtures/groups/hyperoctahedral-2-x-symmetric-3.m2"),
        include_str!("../../fixtures/cases/weighted-nonlinear.m2"),
    ] {
        let rows = graded(text, 0..6, &decomposing());
        for (name, function) in parse(text).series(&decomposing()).unwrap().multiplicities {
            assert_eq!(
                expansion(&function, 6),
                rows.iter().map(|row| multiplicity(row, &name).into()).collect::<Vec<i128>>()
            );
        }
    }
}

#[test]
fn where_the_group_moves_degrees_the_series_is_in_the_total_degree() {
    let text = under_symmetric("QQ", 3, ", Degrees => {{1,0,0},{0,1,0},{0,0,1}}", "R^1");
    let series = parse(&text).series(&decomposing()).unwrap();
    assert_eq!(series.multiplicities[0].1.to_string(), "1/((1-T)*(1-T^2)*(1-T^3))");
}

#[test]
fn an_answer_says_when_generators_were_taken_as_fixed() {
    let says_so = |module: &str| {
        let characters = parse(&under_symmetric("QQ", 2, "", module)).graded(&[vec![1]], &decomposing()).unwrap();
        [Format::Text, Format::Latex, Format::Macaulay2, Format::Json, Format::Sage]
            .map(|format| written(&characters, format).contains("taken to fix the generators"))
    };
    assert_eq!(["R^{2}", "R^2", "R^1", "ideal(x_1*x_2)"].map(says_so), [[true; 5], [true; 5], [false; 5], [false; 5]]);
}

#[test]
fn a_series_avoids_the_names_of_the_field() {
    let text = "R = (toField(QQ[T]/(T^2+T+1)))[x]; inputModule = R^1; ringActions = {map(R,R,{T*x})}";
    let series = parse(text).series(&decomposing()).unwrap();
    assert_eq!([&series.dimensions, &series.traces[0]].map(ToString::to_string), ["1/(1-TT)", "1/(1-T*TT)"]);
    for format in [Format::Text, Format::Latex, Format::Macaulay2, Format::Json, Format::Sage] {
        let mut bytes = Vec::new();
        series.write(format, &mut bytes).unwrap();
        let written = String::from_utf8(bytes).unwrap();
        assert!(written.contains("1-TT^") && written.contains("the series is in TT"), "{written}");
    }
}

#[test]
fn an_empty_partition_is_written_so_that_sympy_reads_it() {
    let text = "R = QQ[x,y]; inputModule = R^1; ringActions = {map(R,R,{y, x}), map(R,R,{-x, y})}";
    let characters = parse(text).graded(&[vec![0], vec![1]], &decomposing()).unwrap();
    assert_eq!(written(&characters, Format::Sage), "tensor([s[2], s[0]]) + q*tensor([s[1], s[1]])\n");
}
