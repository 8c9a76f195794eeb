//! Input that is large enough to be shared among threads.

use bettichar::{ErrorKind, Field, Problem, ProblemBuilder, Reader, Ring, Source};
use itertools::Itertools;

use crate::support::{assert_points, assert_refused, read};

const SIZE: usize = 300;
const RING: &str = "R = QQ[y_{0, 1}, y_{0, 2}]";

/// The coefficients of an entry of a matrix of linear forms. Most are zero, and none in the first row or column.
fn coefficients(u: usize, v: usize) -> Option<[i64; 2]> {
    ((u * v).is_multiple_of(7) && (u * v == 0 || (u + v).is_multiple_of(3))).then_some([u as i64 + 1, v as i64 + 1])
}

/// A few entries are no plain sums.
fn entry(u: usize, v: usize) -> Option<String> {
    let text = coefficients(u, v).map(|[a, b]| format!("{a}*y_{{0, 1}}-{b}*y_{{0, 2}}"))?;
    Some(if u % 100 == 21 && v.is_multiple_of(50) { format!("({text})") } else { text })
}

fn in_full() -> String {
    let row = |u| format!("{{{}}}", (0..SIZE).map(|v| entry(u, v).unwrap_or("0".into())).join(", "));
    format!("differentials = {{matrix {{{}}}}}", (0..SIZE).map(row).join(", "))
}

fn built() -> Problem {
    let ring = Ring::new(&Field::rationals(), ["y_{0, 1}", "y_{0, 2}"]).unwrap();
    let form = |[a, b]: [i64; 2]| &(&ring.integer(a) * &ring.variable(0)) - &(&ring.integer(b) * &ring.variable(1));
    let rows = (0..SIZE).map(|u| (0..SIZE).map(|v| form(coefficients(u, v).unwrap_or_default())).collect_vec());
    ProblemBuilder::new(&ring).differential(rows).element([ring.variable(0), ring.variable(1)]).build().unwrap()
}

#[test]
fn a_large_matrix_is_read_in_full_and_by_positions() {
    let placed = |(u, v)| Some(format!("({u},{v}) => {}", entry(u, v)?));
    let entries = (0..SIZE).cartesian_product(0..SIZE).filter_map(placed).join(", ");
    let by_positions = format!("differentials = {{map(R^{SIZE},R^{{{SIZE}:-1}},{{{entries}}})}}");
    for differentials in [in_full(), in_full().replace(", 0, 0,", ",\n 0 ,0,"), by_positions] {
        assert!(read(&format!("{RING}\n{differentials}\nid_R")) == built());
    }
}

#[test]
fn a_large_file_is_read_whole_and_its_comments_are_passed_over() {
    let comment = format!("-* {} *-\n", in_full().replace('-', "+"));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("{RING}\n{}{}\n{}id_R", comment.repeat(4), in_full(), comment.repeat(6))).unwrap();
    assert!(file.as_file().metadata().unwrap().len() > 4 << 20);
    assert!(Reader::new().source(Source::from_file(&file).unwrap()).read().unwrap() == built());
}

#[test]
fn the_first_fault_in_a_large_matrix_is_named() {
    let with = |faults: [(usize, usize); 2], fault: &str| {
        let replace = |text: String, (u, v)| text.replace(&format!(" {}", entry(u, v).unwrap()), &format!(" {fault}"));
        format!("{RING}\n{}\nid_R", faults.into_iter().fold(in_full(), replace))
    };
    assert_refused(&with([(7, 290), (280, 140)], "y_{0, 1}^2"), ErrorKind::NotHomogeneous, "row 281, column 141");
    assert_refused(&with([(7, 290), (280, 140)], "y_{0, 3}"), ErrorKind::Syntax, "y_{0, 3}");
    assert_refused(&with([(7, 290), (280, 140)], "(0,0) => y_{0, 1}"), ErrorKind::Syntax, "=>");
}

#[test]
fn thousands_of_named_polynomials_are_within_the_bound_on_work() {
    let named = (0..4000).map(|k| format!("f{k} = x^2+{k}*y^2\nL{k} = ideal matrix {{{{f{k}}}}}\n")).join("");
    assert_points(&format!("$R\n{named}differentials = {{$1, $2}}\nringActions = $G"));
}

#[test]
fn a_comment_adds_no_variable_to_the_ring_that_is_suggested() {
    assert_refused(&format!("-- {{u*v, w}}\n{}", in_full()), ErrorKind::Missing, "QQ[y_{0, 1},y_{0, 2}]");
}

#[test]
fn a_long_line_that_nothing_uses_is_judged_once_for_all_the_lines_that_continue_it() {
    let unused = format!("f = x{}\n{}", "+x".repeat(20_000), "+y\n".repeat(5_000));
    crate::support::assert_same(&format!("$R\nI = ideal(x*y)\n{unused}"), "$R\nI = ideal(x*y)");
}
