//! The cases in `fixtures/cases`, and the edges of what is computed.

use std::fs;
use std::path::Path;

use bettichar::{Characters, ErrorKind, Options, Problem};
use itertools::Itertools;
use serde_json::{Value, json};

fn rows(characters: &Characters) -> Vec<Value> {
    let rows = characters.rows.iter().filter(|row| row.dimension > 0);
    rows.sorted_by_key(|row| (row.homological, &row.degree))
        .map(|row| json!({"homological": row.homological, "degree": row.degree, "dimension": row.dimension, "values": row.values}))
        .collect()
}

#[test]
fn every_case_has_its_recorded_characters_with_and_without_primes() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/cases");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let answers = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json")).collect_vec();
    assert!(answers.len() > 30);
    for (path, is_exact) in answers.iter().cartesian_product([false, true]) {
        let expected: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
        let problem = Problem::parse(&fs::read_to_string(path.with_extension("m2")).unwrap()).unwrap();
        let options = Options::new().exact(is_exact);
        let characters = match serde_json::from_value::<Vec<Vec<i64>>>(expected["degrees"].clone()) {
            Ok(degrees) => problem.graded(&degrees, &options),
            Err(_) => problem.betti(&options),
        };
        assert_eq!(json!(rows(&characters.unwrap())), expected["characters"], "{}", path.display());
    }
}

/// `i j values`, for each row.
fn betti(text: &str) -> Result<Vec<String>, ErrorKind> {
    let characters =
        Problem::parse(text).and_then(|problem| problem.betti(&Options::new())).map_err(|error| error.kind())?;
    let line =
        |row: &bettichar::Row| format!("{} {} {}", row.homological, row.degree.iter().join(","), row.values.join(" "));
    Ok(characters.rows.iter().map(line).collect())
}

/// The Koszul complex of `x^d, y^d`.
fn powers(field: &str, d: u32, images: &str) -> String {
    format!(
        "kk = {field}; R = kk[x,y]
         differentials = {{matrix {{{{x^{d}, y^{d}}}}}, matrix {{{{-y^{d}}}, {{x^{d}}}}}}}
         ringActions = {{map(R,R,{{{images}}})}}"
    )
}

#[test]
fn a_free_module_has_one_row_and_the_zero_module_none() {
    let swap = "R = QQ[x,y]; ringActions = {map(R,R,{y, x})}; ";
    let free = "differentials = {map(R^2,R^0,0)}; moduleActions = {matrix {{0, 1}, {1, 0}}}";
    assert_eq!(betti(&format!("{swap}{free}")).unwrap(), ["0 0 0"]);
    for zero in ["map(R^0,R^0,0)", "matrix {{1_R}}", "map(R^1,R^1,{{1}})", "map(R^1,R^{0,-1},{{1, x}})"] {
        assert_eq!(betti(&format!("{swap}differentials = {{{zero}}}")).unwrap(), [""; 0], "{zero}");
    }
}

#[test]
fn degrees_in_the_thousands_are_computed() {
    assert_eq!(betti(&powers("QQ", 9001, "-y, -x")).unwrap(), ["0 0 1", "1 9001 0", "2 18002 -1"]);
}

/// In characteristic `p`, the power `p` of a linear form is linear in the powers of the variables.
#[test]
fn frobenius_powers_are_stable_under_every_linear_map() {
    assert_eq!(betti(&powers("ZZ/7", 49, "2*x + y, x + 4*y + 3*x")).unwrap(), ["0 0 1", "1 49 -1", "2 98 -3"]);
    assert_eq!(betti(&powers("GF 4", 2, "a*x + y, y")).unwrap(), ["0 0 1", "1 2 a", "2 4 a+1"]);
    assert_eq!(betti(&powers("QQ", 7, "2*x + y, x + y")), Err(ErrorKind::NotStable));
}

/// On the Koszul complex of the variables, the values are the trace and the determinant.
#[test]
fn values_are_exact_in_every_kind_of_field() {
    for (field, images, trace, determinant) in [
        ("GF(ZZ/32003[c]/(c^2+1))", "c*x, c*y + x", "2*c", "-1"),
        ("GF(2,17)", "a*x, a*y + x", "0", "a^2"),
        ("toField(QQ[s]/(s^2-5))", "y, -x + (s/2-1/2)*y", "(1/2)*s-1/2", "1"),
        ("toField(QQ[c]/(3*c^3-c-1))", "c*x, c^2*y + x", "c^2+c", "(1/3)*c+1/3"),
        ("toField(QQ[c]/(c^9-c-1))", "c^4*x, c^5*y + x", "c^5+c^4", "c+1"),
        ("toField(QQ[c]/(c^4+c^3+c^2+c+1))", "c*x, c^3*y + x", "c^3+c", "-c^3-c^2-c-1"),
        ("toField(QQ[c]/(c^4+16))", "(c/2)*x, -y", "(1/2)*c-1", "-(1/2)*c"),
        ("toField(QQ[c]/(c^4-10*c^2+1))", "y, -x + ((c^3-9*c)/2)*y", "(1/2)*c^3-(9/2)*c", "1"),
        ("frac(QQ[t])", "t*y, (1/t)*x", "0", "-1"),
        ("frac(QQ[t])", "t*x, t*y + x", "2*t", "t^2"),
        ("frac(ZZ/2[s,t])", "s*x, t*y + x", "s+t", "t*s"),
        ("frac(ZZ/3[t])", "t*y, (1/t)*x", "0", "-1"),
    ] {
        let expected = ["0 0 1".to_owned(), format!("1 1 {trace}"), format!("2 2 {determinant}")];
        assert_eq!(betti(&powers(field, 1, images)).unwrap(), expected, "over {field}");
    }
}

#[test]
fn an_expansion_that_cannot_fit_is_refused_at_once() {
    let text = "R = QQ[x,y,z]; differentials = {matrix {{x^900000}}}; ringActions = {map(R,R,{x+y+z, y, z})}";
    assert_eq!(betti(text), Err(ErrorKind::Limit));
}

/// The traces on an exterior algebra are those of the Koszul complex, here of `(1 + 2t)(1 + 3t)(1 + 5t)`.
#[test]
fn a_dense_element_acts_on_an_exterior_algebra_by_its_minors() {
    let text = "R = QQ[a,b,c, SkewCommutative => true]; inputModule = R
        ringActions = {map(R,R,{a + b, -2*a + 4*b, a + b + 5*c})}";
    let characters =
        Problem::parse(text).unwrap().graded(&[vec![1], vec![2], vec![3], vec![4]], &Options::new()).unwrap();
    assert_eq!(characters.rows.iter().map(|row| &row.values[0]).collect_vec(), ["10", "31", "30", "0"]);
}
