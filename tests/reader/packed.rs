//! Matrices as Macaulay2's engine prints them for the package.

use bettichar::ErrorKind::{Limit, Syntax};

use crate::support::{assert_points, assert_refused, assert_same};

fn with_second(text: &str) -> String {
    format!("$R\n$1\nmap(R^{{3:-2}},R^{{2:-3}},\"{text}\")\n$G")
}

#[test]
fn a_matrix_is_unfolded_from_any_number_of_lines() {
    assert_points(&with_second("p_1p_3-p_2 p_0p_3^2-p_1p_3"));
    assert_points(&with_second("-p_2 p_0p_3 \np_1  -p_1   \n"));
    assert_points(&with_second("16;x;y;z;-z x17 \ny  -y  \n"));
    assert_points(&with_second("16;u_{1, 2};u;u';-u' 0 \nu -u \n0 u_{1, 2} \n"));
}

#[test]
fn coefficients_may_be_sums_in_the_generators_of_the_field() {
    let over_a_field =
        |entries| format!("kk = toField(QQ[a]/(a^3-2))\nR = kk[x,yy]\nmap(R^1,R^{{2:-2}},{entries})\nid_R");
    assert_same(
        &over_a_field("\"16;x;yy;a;(-1/2a2+1)x2-axyy 3/7a2yy^2 \n\""),
        &over_a_field("{{(-1/2*a^2+1)*x^2-a*x*yy, 3/7*a^2*yy^2}}"),
    );
}

#[test]
fn anything_else_is_refused() {
    let texts =
        ["", "p_1", "p_1 p_1 p_1", "p_1p_3^3 0", "p_1+ 0", "p_1 q", "(p_1) 0", "1/ 0", "0;x;y;z;x 0", "16;x;y;x 0"];
    for text in texts.into_iter().chain(["16;x;y;z;x49 0", "16;x;y;z;x99999999999 0", "16;;;;x 0"]) {
        assert_refused(&with_second(text), Syntax, "as the Macaulay2 package writes it");
    }
    assert_refused(&with_second(&"(".repeat(100_000)), Limit, "limit");
}
