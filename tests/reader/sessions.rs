//! Pasted sessions.

use bettichar::ErrorKind::{Missing, Shape, Syntax};
use bettichar::Options;

use crate::support::{assert_points, assert_refused, assert_same, fixture, points, read, reader};

/// A session from commands and what follows each. `=` at the start stands for the prompt of an output.
fn session(steps: &[(&str, &str)]) -> String {
    let step = |(n, (command, output)): (usize, &(&str, &str))| match output.strip_prefix('=') {
        Some(value) => format!("i{n} : {command}\n\no{n} ={value}\n\n"),
        None => format!("i{n} : {command}\n{output}\n"),
    };
    (1..).zip(steps).map(step).collect()
}

const START: (&str, &str) = ("$R; I = ideal(x*y, x*z, y*z); C = res I;", "");
const FIRST: (&str, &str) = ("toString C.dd_1", "= $1");
const SECOND: (&str, &str) = ("toString C.dd_2", "= $2");
const GROUP: (&str, &str) = ("toString G", "= $G");

#[test]
fn real_sessions_of_both_versions_are_read() {
    assert!(fixture("forms/session-1.21.txt") == points());
    assert!(fixture("forms/session-1.26.txt") == points());
}

#[test]
fn outputs_may_be_pasted_without_their_commands() {
    assert_points("o1 = QQ[x..z]\n\no2 = $1\n\no3 = $2\n\no4 = $G");
}

#[test]
fn output_may_be_wrapped_within_a_token() {
    let wrapped = ("toString C.dd_1", "= matrix\n     {{123456\n     789*x^1\n     2}}");
    assert_same(&session(&[START, wrapped, GROUP]), "$R\nmatrix {{123456789*x^12}}\n$G");
}

#[test]
fn every_value_printed_under_one_name_counts() {
    assert_points(&session(&[START, FIRST, SECOND, ("for g in G do print toString g", "$c\n$s")]));
    assert_points(&session(&[START, FIRST, SECOND, ("scan(G, g -> print toString g)", "$c\n$s")]));
    assert_points(&session(&[START, ("toString oo", "= $1"), ("toString oo", "= $2"), GROUP]));
    let steps = [("m = C.dd_1;", ""), ("toString m", "= $1"), ("m = C.dd_2;", ""), ("toString m", "= $2")];
    assert_points(&session(&[&[START, GROUP][..], &steps].concat()));
}

#[test]
fn a_value_printed_twice_counts_once() {
    let all = ("for i from 1 to 2 do print toString C.dd_i", "$1\n$2");
    assert_points(&session(&[START, SECOND, GROUP, all, ("<< toString G << endl;", "$G")]));
}

#[test]
fn a_list_of_strings_is_read_from_its_display() {
    let list = "= {$1, matrix {{-z, 0},\n     ------------\n     {y, -y}, {0, x}}}\n\no2 : List";
    assert_points(&session(&[START, ("apply(2, i -> toString C.dd_(i+1))", list), GROUP]));
}

#[test]
fn typed_values_count_where_none_were_printed() {
    assert_points(&session(&[START, ("G = $G;", ""), ("A = action(C, G)", ""), FIRST, SECOND]));
    assert_points(&session(&[START, ("G = {id_R};", ""), ("m = matrix {{x}};", ""), FIRST, SECOND, GROUP]));
}

#[test]
fn a_command_that_cannot_be_parsed_spares_the_others_on_its_line() {
    assert_points(&session(&[("$R; f = i -> i+1; G = $G;", ""), FIRST, SECOND]));
}

#[test]
fn a_value_that_a_command_may_have_changed_is_forgotten() {
    let grow = ("for h in H do G = append(G, h)", "");
    assert_refused(&session(&[START, ("G = {$c};", ""), grow, FIRST, SECOND]), Missing, "no group");
    let lost = ("moduleActions = apply(G, g -> sign g);", "");
    assert_refused(&session(&[START, lost, FIRST, SECOND, GROUP]), Missing, "sets `moduleActions`");
}

#[test]
fn a_group_that_was_computed_and_not_printed_is_asked_for() {
    for command in ["G = apply(P, p -> map(R,R,p))", "A = action(C, symmetricGroupActors R)"] {
        assert_refused(&format!("i1 : $R; C = res $I;\n\ni2 : {command}"), Missing, "no group");
    }
}

#[test]
fn every_form_of_assignment_is_noticed() {
    for change in ["G |= {$s};", "G := apply(G, g -> g*g);", "G <- H;", "for h in H do G ??= h"] {
        assert_refused(&session(&[START, ("G = {$c};", ""), (change, ""), FIRST, SECOND]), Missing, "no group");
    }
    for change in ["g_1 = first apply(H, h -> h);", "for i to 1 do g_(i+1) = H#i"] {
        assert_refused(&session(&[START, ("g_1 = $c;", ""), (change, ""), FIRST, SECOND]), Missing, "no group");
    }
}

#[test]
fn a_session_that_prints_no_differentials_means_what_it_resolves() {
    assert_same(&session(&[START, GROUP]), "$R\n$I\n$G");
    let signs = ("P = {matrix {{1}}, matrix {{-1}}};", "");
    assert_refused(&session(&[START, GROUP, signs]), Shape, "moduleActions");
    let unknown = session(&[START, ("C = res saturate I;", ""), GROUP]);
    assert_eq!(read(&unknown).betti(&Options::new()).unwrap_err().kind(), Missing);
}

#[test]
fn a_ring_that_cannot_be_evaluated_is_asked_for() {
    let other = ("R = ZZ/2[apply({x,y,z}, v -> v)]; C = res J;", "");
    assert_refused(&session(&[START, other, FIRST, SECOND, GROUP]), Missing, "--ring");
    let text = session(&[("R = QQ[f 3]; C = res J;", ""), FIRST, SECOND, GROUP]);
    assert!(reader(&text).ring("QQ[x,y,z]").read().unwrap() == points());
    assert_points(&session(&[("R = ring J;", ""), FIRST, SECOND, GROUP, ("toExternalString R", "= QQ[x..z]")]));
}

#[test]
fn differentials_stay_in_the_ring_of_their_complex() {
    for later in ["S = ZZ/2[x,y,z];", "Q = R/I;", "S = QQ[a,b];", "S = QQ[apply(3, i -> t_i)];", "x = 5;"] {
        assert_points(&session(&[START, (later, ""), FIRST, SECOND, GROUP]));
    }
}

#[test]
fn a_typed_modulus_outweighs_the_printed_field() {
    let ring = "R = GF(ZZ/3[a]/(a^2+1))[x,y]";
    let values = [("toString m", "= matrix {{x^2+a*y^2}}"), ("toString g", "= map(R,R,{a*x, y, a})")];
    let plain = format!("{ring}\nmatrix {{{{x^2+a*y^2}}}}\nmap(R,R,{{a*x, y}})");
    for command in ["toExternalString R", "toExternalString ring m"] {
        assert_same(&session(&[(ring, ""), (command, "= (GF 9)[x..y]"), values[0], values[1]]), &plain);
    }
}

#[test]
fn module_actions_of_the_session_are_not_replaced_by_the_identity() {
    let acts = ("A = action(C, G, P, 0)", "");
    assert_refused(&session(&[START, acts, FIRST, SECOND, GROUP]), Missing, "moduleActions");
    let typed = ("P = {matrix {{1}}, matrix {{-1}}};", "");
    assert_refused(&session(&[START, typed, FIRST, SECOND, GROUP]), Shape, "moduleActions");
    let signs = "moduleActions = {matrix {{1}},  -- even\n  matrix {{-1}}}";
    assert_same(&(session(&[START, acts, FIRST, SECOND, GROUP]) + signs), &format!("$R\n$1\n$2\n$G\n{signs}"));
}

#[test]
fn a_line_added_after_any_command_counts() {
    let lines = "moduleActions = {id_(R^2), id_(R^2)}\nmoduleActionsAt = 2";
    assert_same(&session(&[START, FIRST, SECOND, GROUP, ("betti C;", lines)]), &format!("$R\n$1\n$2\n$G\n{lines}"));
}

#[test]
fn a_missing_first_differential_is_noticed() {
    assert_refused(&session(&[START, SECOND, GROUP]), Missing, "C.dd_1");
    let steps = [START, ("m = $1;", ""), ("n = syz m;", ""), ("toString n", "= $2"), GROUP];
    assert_refused(&session(&steps), Shape, "differentials = ");
}

#[test]
fn output_that_is_cut_off_is_refused() {
    assert_refused(&session(&[START, GROUP, FIRST, ("toString C.dd_2", "= matrix {{-z, 0},")]), Syntax, "cut off");
    assert_refused(&session(&[START, GROUP, FIRST, ("toString C.dd_2", "= matr")]), Syntax, "matr");
}

#[test]
fn a_first_try_that_printed_nothing_useful_does_no_harm() {
    let useless = ("toString C.dd", "= ChainComplexMap{...4...}");
    assert_points(&session(&[START, useless, FIRST, SECOND, GROUP]));
    let error = "stdio:2:3:(3):[1]: error: no method for adjacent objects:\n    $1 (of class Matrix)";
    assert_points(&session(&[START, ("C.dd_1 oops", error), FIRST, SECOND, GROUP]));
}

#[test]
fn a_session_quoted_in_a_file_is_not_read() {
    let quoted = session(&[("toString m", "= matrix {{x}}")]);
    assert_points(&format!("$R\n$1\n$2\n$G\nend--\n{quoted}"));
    assert_points(&format!("$R\n-*\n{quoted}*-\n$1\n$2\n$G"));
}
