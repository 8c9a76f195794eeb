//! Lines that nothing uses, but that were meant as a part of the problem.

use bettichar::ErrorKind::{Shape, Syntax};

use crate::support::{assert_points, assert_refused, assert_same, refusal};

#[test]
fn a_line_that_begins_with_an_operator_does_not_cut_the_one_before() {
    let texts = [
        "f = x^2 + y^2\n  + z^2\nI = ideal f",
        "I = ideal f\nf = x^2 -- so far\n\n  - z^2",
        "f = x^2\n+ f\nI = ideal f",
        "f_1 = x^2\n+ z^2\nI = ideal(f_1)",
        "f = x^2\n+ z^2\nI = ideal\"fx\"",
        "f = x^2\n+ z^2\nf = f*x\nI = ideal f",
        "n = 3\n- 1\nI = ideal(x^n)",
        "f = x\n* y\nI = ideal f",
        "f = x\n^2\nI = ideal f",
        "inputModule = ideal x\n+ ideal y\nringActions = {id_R}",
        "I = ideal x\nJ = ideal y\nres I\n+ J",
        "inputModule = R^1\n/ ideal x",
        "inputModule = coker matrix {{x, y}}\n- matrix {{y, z}}\nringActions = {id_R}",
    ];
    for text in texts {
        assert_refused(&format!("$R\n{text}"), Syntax, "begins with an operator");
    }
}

#[test]
fn a_sign_that_cuts_nothing_is_harmless() {
    assert_points("$R\n$1\n-matrix {{z, 0}, {-y, y}, {0, -x}}\n$G");
    assert_points("$R\n$1\n$2\n$G\nunused = x\n+ y\n- z");
    assert_same("$R\nf = x^2 +\n y^2\nI = ideal(f\n - z^2)", "$R\nideal(x^2 + y^2 - z^2)");
}

#[test]
fn a_remark_does_not_take_the_next_line_with_it() {
    assert_refused("$R\n$I\n$c\n# and the swap:\n$s", Syntax, "-- and the swap:");
    assert_points("# Three points.\n# Their ring\n$R\n$1\n$2\n$G\n#G");
}

#[test]
fn the_only_list_of_permutations_is_the_group() {
    for group in ["G = {{1,2,0}, {1,0,2}}", "{{1,2,0}, {1,0,2}}", "g = {1,2,0}; h = {1,0,2}; perms = (g, h)"] {
        assert_points(&format!("$R\n$1\n$2\n{group}"));
    }
    assert_same("i1 : $R\ni2 : res $I\ni3 : G = {{1,2,0}, {1,0,2}}", "$R\n$I\n$G");
}

#[test]
fn what_looks_like_a_group_is_never_passed_over() {
    let groups = [
        "g = {1,2,0}",
        "g = {2,3,1}",
        "H = {{2,3,1}, {2,1,3}}",
        "H = {(1,2,3), (1,2)}",
        "H = {{(1,2)}, {(2,3)}}",
        "H = {\"(1,2)\"}",
        "H = {{y,z,x}, {-x,y,z}}",
        "s = {x => y, y => x}",
        "H = {{{0,1,0}, {1,0,0}, {0,0,1}}}",
        "G = {{1,0}}",
        "G = \"S3\"",
        "group = 6",
        "ringAction = {{1,2}}",
        "G = {{1,2,0}}; H = {{1,0,2}}",
        "$c; h = {1,0,2}",
        "G = {$c}; H = {{1,0,2}}",
        "ringActions = {{1,2,0}}\n{{1,0,2}}",
    ];
    for group in groups {
        let error = refusal(&format!("$R\n$I\n{group}"));
        assert!([Shape, Syntax].contains(&error.kind()) && error.to_string().contains("input.m2:"), "{error}");
    }
    assert_refused("$R\n$I\ng = {1,2,0}\nh = {1,0,2}", Shape, "ringActions = {g, h}");
    assert_refused("$R\n$1\n$2\n$G\nmoduleActonsAt = 1", Syntax, "moduleActionsAt");
    assert_refused("$R\n$I\n$G\nmoduleAction = {1, -1}", Syntax, "moduleActions");
}

#[test]
fn other_values_that_nothing_uses_are_passed_over() {
    assert_same("$R\n$I\nn = 3; w = {1,2,3}; v = gens R; L = {x*y, z}; D = {{1,0}, {0,1}}; title = \"S3\"", "$R\n$I");
    assert_points("$R\n$1\n$2\nringActions = $G\nH = {{1,0,2}}; g = (1,2)");
    assert_points("$R\n$1\n$2\n$G\ntypes = {{3}, {2,1}}; sizes = {2,3,1}");
}
