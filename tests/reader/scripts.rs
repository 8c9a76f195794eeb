//! Files with lines that only Macaulay2 could run.

use bettichar::ErrorKind::{Missing, Shape, Syntax};

use crate::support::{assert_points, assert_refused, assert_same};

const NAMED: &str = "$R\ndifferentials = {$1, $2}\nringActions = $G";

#[test]
fn a_script_means_the_module_that_it_resolves() {
    let lines = [
        "C = res I\nbetti C\nC.dd",
        "J = ideal x; F = R^2\nC = freeResolution(I, LengthLimit => 3); print betti res I",
        "minimalBetti I -- we use this [here]",
        "elapsedTime C = res I; time betti C",
        "C = res I\nA = action(C, G)\ncharacter A",
    ];
    for line in lines {
        assert_same(&format!("$R\nI = $I\nG = $G\n{line}"), "$R\ninputModule = $I\nringActions = $G");
    }
    assert_same("C = res I\nI = $I\n$R", "$R\ninputModule = $I");
    assert_same("$R\nm = $1\nC = res coker m\n$G", "$R\ninputModule = cokernel $1\n$G");
    assert_same("$R\nI = $I\nC = res I\nI = ideal x\n$G", "$R\n$I\n$G");
}

#[test]
fn another_module_never_takes_the_place_of_one_that_is_not_known() {
    for line in [
        "J = I^2",
        "I = saturate I",
        "C = res(I^2)",
        "J = saturate I; C = res J",
        "J = time saturate I",
        "C = dual res I",
    ] {
        assert_refused(&format!("$R\nI = $I\n{line}\n$G"), Missing, "run by Macaulay2");
    }
    assert_refused("QQ[x,y,z]\nJ = ($I)^2\ninputModule = J\nringActions = {{1, 0, 2}}", Missing, "a power of an ideal");
    assert_refused("$R\nI = $I\nJ = ideal x\nres I\nres J\n$G", Missing, "(I, J)");
    assert_refused("$R\nI = $I\nC = res I\n$2\n$G", Shape, "not clear");
}

#[test]
fn a_line_that_reserved_names_leave_unused_is_passed_over() {
    let lines = [
        "J = (ideal x)^2; K = J + J",
        "f = i ->\n  i + 1 -- ringActions = {}\nn = f 3",
        "for i from 1 to 3 do print(i, \"a = (\")",
        "<< #ringActions << endl",
        "m = matrix {{x}} | matrix {{y}}",
        "row = matrix {{x^2, y}}; h = map(R,R,{x, z, y}); tolerance = 0.5",
    ];
    for line in lines {
        assert_points(&format!("{NAMED}\n{line}"));
        assert_points(&format!("{line}\n{NAMED}"));
    }
}

#[test]
fn a_line_that_may_change_the_problem_is_refused() {
    let lines = [
        "ringActions |= {id_R}",
        "ringActions = append(ringActions, id_R)",
        "if true then\n  moduleActions = {2: -id_(R^1)}",
        "for i to 1 do moduleActionsAt = i",
        "moduleActions {2: -id_(R^1)}",
        "moduleAction = apply(2, i -> -id_(R^1))",
        "P = apply(2, i -> -id_(R^1))\nmoduleActions = P",
        "A = action(complex differentials, ringActions, signs ringActions, 0)",
        "load \"more.m2\"",
        "S = newRing(R, Degrees => {1, 2, 3})",
        "f = (i -> ",
        "S = ambient R",
        "V = apply(2, i -> t_i); S = QQ[V]",
    ];
    for line in lines {
        let kind = crate::support::refusal(&format!("{NAMED}\n{line}")).kind();
        assert!([Missing, Syntax].contains(&kind), "{line}: {kind:?}");
    }
    assert_refused(&format!("{NAMED}\nP = {{2: -id_(R^1)}}"), Shape, "moduleActions");
}

#[test]
fn without_reserved_names_only_questions_are_passed_over() {
    assert_points("$R\nd1 = $1\nd2 = $2\nassert(d1*d2 == 0); n = numgens R\n$G");
    assert_refused("$R\nd1 = $1\nd2 = syz d1\n$G", Missing, "`syz`");
    assert_refused("$R\n$I\nG = apply(2, i -> id_R)", Missing, "run by Macaulay2");
}
