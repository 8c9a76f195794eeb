//! The formats.

use bettichar::{Characters, Format};
use serde_json::{Value, json};

use crate::families::generic_minors;
use crate::{betti, graded};

fn written(answer: &Characters, format: Format) -> String {
    let mut bytes = Vec::new();
    answer.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[track_caller]
fn assert_has(answer: &Characters, format: Format, part: &str) {
    assert!(written(answer, format).contains(part), "{}", written(answer, format));
}

#[test]
fn partitions_are_schur_functors_in_every_format() {
    let answer = betti(&generic_minors("QQ", 2, 2, 3));
    assert_has(&answer, Format::Text, "Group GL2 x GL3. The variables span [1]x[1].");
    assert_has(&answer, Format::Latex, r"\mathrm{Tor}_{2,3} & = & S_{2,1}V \otimes S_{1,1,1}W");
    assert_has(&answer, Format::Macaulay2, r#"(2, {3}) => new Tally from {"[2,1]x[1,1,1]" => 1}"#);
    assert_has(&answer, Format::Sage, "q^3*z^2*tensor([s[2,1], s[1,1,1]])");
    let value: Value = serde_json::from_str(&written(&answer, Format::Json)).unwrap();
    assert_eq!(value["characters"][2]["decomposition"], json!({"[2,1]x[1,1,1]": 1}));
    assert_eq!((&value["group"]["name"], &value["group"]["variables"]), (&json!("GL2 x GL3"), &json!({"[1]x[1]": 1})));
    let last = json!({"name": "[2,1]x[1,1,1]", "dimension": 2, "highest_weight": [1, 0, 0]});
    assert_eq!(value["group"]["irreducibles"][2], last);
}

#[test]
fn highest_weights_are_sums_of_fundamental_ones() {
    let answer = graded("R = QQ[a..e]\nI = ideal(a^2+b^2+c^2+d^2+e^2)", [4]);
    assert_has(&answer, Format::Latex, r"M_{4} & = & V_{2\omega_{1}} \oplus V_{0}");
    assert_has(&answer, Format::Sage, "q^4*V(2,0) + q^4*V(0,0)");
}
