//! The short notation of Macaulay2's package Classic. What each string means is what Macaulay2 prints for it.

use bettichar::ErrorKind::{Limit, Shape, Syntax};

use crate::support::{assert_points, assert_refused, assert_same};

#[test]
fn a_string_is_the_polynomial_that_it_abbreviates() {
    let ring = "R = ZZ/101[a..c, x_1, x_10, y_(1,2), ab]; f = a+b; n = 3";
    let cases = [
        ("ab", "a*b"),
        ("-2a3b+c4", "-2*a^3*b+c^4"),
        ("a(b+c)2c", "a*b^2*c+2*a*b*c^2+a*c^3"),
        ("-(a+b)2", "-a^2-2*a*b-b^2"),
        ("1/2a", "-50*a"),
        ("x[10]2x[1]-y[1,2]3", "x_1*x_10^2-y_(1,2)^3"),
        ("2 3a2 3", "23*a^23"),
        ("a+\n b\\t", "a+b"),
        ("nfa", "3*a^2+3*a*b"),
        ("a,", "a, 0"),
    ];
    for (short, long) in cases {
        assert_same(&format!("{ring}\nI = ideal\"{short}\""), &format!("{ring}\nI = ideal({long})"));
    }
}

#[test]
fn ideals_matrices_and_polynomials_may_be_short() {
    assert_points("$R\nmatrix\"xy,xz,yz\"\nmatrix \"-z,0;y,-y;0,x\"\n$G");
    for ideal in ["ideal(\"xy,xz,yz\")", "monomialIdeal ///yz,xz,xy///", "ideal(poly\"xy\", x*z, y*poly\"z\")"] {
        assert_same(&format!("I = {ideal}\n$R"), "$R\n$I");
    }
}

#[test]
fn a_fault_is_shown_within_the_string() {
    for (short, column) in [("x*y", 12), ("x^2", 12), ("x+-y", 13), ("(x", 13), ("x;y", 12), ("xw", 12), ("x/2", 12)] {
        assert_refused(&format!("$R\nI = ideal\"{short}\""), Syntax, &format!("input.m2:2:{column}"));
    }
    assert_refused("$R\ndifferentials = matrix\"x,y;z\"", Shape, "row 2");
    assert_refused(&format!("$R\nI = ideal\"{}\"", "(".repeat(100_000)), Limit, "nest");
}
