//! Operations whose meaning in Macaulay2 is easily mistaken. The values are those of 1.21 and 1.26.

use bettichar::ErrorKind::{Missing, NotAField, NotHomogeneous, Syntax, Unsupported};

use crate::support::{assert_points, assert_refused, assert_same, dimensions};

const EXTERIOR: &str = "R = QQ[a..d, SkewCommutative => true]";

fn posed(setting: &str, module: &str) -> String {
    format!("{setting}\ninputModule = {module}\nringActions = {{id_R}}")
}

#[test]
fn a_module_modulo_an_ideal_is_divided_by_its_multiples() {
    let setting = "R = QQ[x,y]; I = ideal(x, y)";
    assert_eq!(dimensions(&posed(setting, "(module I)/I"), 0..4), [0, 2, 0, 0]);
    assert_eq!(dimensions(&posed(setting, "R^{0,-1}/I"), 0..4), [1, 1, 0, 0]);
    assert_eq!(dimensions(&posed(setting, "I/I"), 0..4), [0, 0, 0, 0]);
}

#[test]
fn products_and_transposes_keep_their_degrees() {
    let product = "cokernel(map(R^{-2}, R^{2:-3}, {{x, y}}) * map(R^{2:-3}, R^{-4}, {{y}, {x}}))";
    assert_eq!(dimensions(&posed("R = QQ[x,y]", product), 0..5), [0, 0, 1, 2, 2]);
    assert_eq!(dimensions(&posed("$R", "cokernel transpose vars R"), -1..2), [3, 8, 15]);
    assert_eq!(dimensions(&posed("$R", "cokernel transpose(x*vars R)"), -1..2), [3, 9, 17]);
}

#[test]
fn a_later_differential_may_be_typed_as_a_transpose() {
    assert_points("$R\n$1\ntranspose matrix {{-z, y, 0}, {0, -y, x}}\n$G");
}

#[test]
fn degrees_that_cannot_be_known_are_asked_for() {
    assert_refused(&posed("$R", "cokernel transpose(matrix {{x, y}} * matrix {{y}, {x}})"), Missing, "state them");
    assert_refused(&posed("R = QQ[x,y]/(x*y)", "cokernel transpose matrix {{x*y, x}}"), Missing, "state them");
}

#[test]
fn an_exterior_transpose_reverses_the_factors() {
    let plain = "cokernel map(R^{1,2,3}, , {{a}, {-a*b}, {-a*b*c}})";
    assert_same(&posed(EXTERIOR, "cokernel transpose matrix {{a, a*b, a*b*c}}"), &posed(EXTERIOR, plain));
    assert_same(&posed(EXTERIOR, "ideal(a^2+b)"), &posed(EXTERIOR, "ideal b"));
}

#[test]
fn a_right_multiple_is_refused_where_its_sign_depends_on_the_version() {
    assert_refused(&posed(EXTERIOR, "cokernel(matrix {{b}}*a)"), Unsupported, "on the left");
    assert_same(&posed(EXTERIOR, "cokernel(matrix {{b*c}}*a)"), &posed(EXTERIOR, "cokernel matrix {{a*b*c}}"));
}

#[test]
fn a_monomial_ideal_has_its_minimal_generators() {
    assert_same(&posed("$R", "monomialIdeal(y*z, 2*x^2, z, z, x*y)"), &posed("$R", "ideal(x^2, x*y, z)"));
    assert_refused(&posed("$R", "monomialIdeal(x^2+y^2, x*y)"), Unsupported, "lead term");
}

#[test]
fn gradings_may_be_nested_runs_or_a_group() {
    let same = |options: &str, degrees: &str| {
        let ring = |options: &str| posed(&format!("R = QQ[a..d, {options}]"), "R^1");
        assert_same(&ring(options), &ring(&format!("Degrees => {degrees}")));
    };
    same("Degrees => {2:1..2}", "{1, 2, 1, 2}");
    same("DegreeGroup => ZZ^2", "{{1,0}, {0,1}, {0,1}, {0,1}}");
    assert_refused(&posed("R = QQ[a,b, DegreeGroup => ZZ/2]", "R^1"), Unsupported, "DegreeGroup");
}

#[test]
fn a_range_of_variables_passes_through_what_their_names_stand_for() {
    assert_same("$R; y = 2*y; I = ideal(x..z)", "$R; I = ideal(x, 2*y, z)");
    assert_same("$R; y = x+y; I = ideal(x..z)", "$R; I = ideal(x, x+y, z)");
    assert_same("$R; y = x+y; I = ideal(R_1..z)", "$R; I = ideal(y, z)");
}

#[test]
fn a_half_open_range_is_read_only_where_it_drops_just_the_last_item() {
    assert_same(&posed("R = QQ[a..<d, Degrees => {1..<4}]", "R^1"), &posed("R = QQ[a..c, Degrees => {1..3}]", "R^1"));
    assert_refused(&posed("R = QQ[x_1..<y_3]", "R^1"), Syntax, "`..<`");
}

#[test]
fn a_quotient_comes_into_use_only_when_it_is_given_a_name() {
    for line in ["R/ideal(x*y)", "Q := R/(x*y)"] {
        assert_points(&format!("$R\n{line}\n$1\n$2\n$G"));
    }
    assert_refused("QQ[x,y,z]/(x^2)\n$1\n$2\nringActions = {{0, 2, 1}}", Missing, "has no name");
    assert_same("QQ[x,y]/(x^2)\ninputModule = R^1\nid_R", "R = QQ[x,y]/(x^2)\ninputModule = R^1\nid_R");
}

#[test]
fn a_name_that_has_a_value_is_not_taken_for_itself() {
    assert_refused(&posed("n = 3; R = QQ[n]", "R^1"), Syntax, "name of a variable");
    assert_same(&posed("R = QQ[u_1,u_2]; u = {u_1, u_2}", "ideal u_1"), &posed("R = QQ[u_1,u_2]", "ideal u_2"));
    assert_refused(&posed("$R; L = {x..z}", "ideal L_0"), Missing, "holds a range");
}

#[test]
fn a_ring_map_may_be_a_square_matrix_of_scalars() {
    assert_points(
        "$R\n$1\n$2\nmap(R,R,matrix(QQ, {{0,0,1},{1,0,0},{0,1,0}}))\nmap(R,R,matrix {{0,1,0},{1,0,0},{0,0,1}})",
    );
    let line = |image: &str| format!("kk = GF 9; R = kk[x]\nideal(x^2)\nmap(R,R,{image})");
    assert_same(&line("matrix(kk, {{a}})"), &line("{a*x}"));
    assert_refused(&line("matrix {{2}}"), NotHomogeneous, "ignores the grading");
}

#[test]
fn a_tower_of_rings_is_pointed_to_its_cures() {
    assert_refused(&posed("R = QQ[s,t][x,y]", "R^1"), NotAField, "flattenRing");
    assert_refused(&posed("R = (QQ[w]/(w^2+1))[x,y]", "R^1"), NotAField, "toField");
}
