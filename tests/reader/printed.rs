//! What Macaulay2 prints for rings, free modules and maps. The texts are those of 1.21 and 1.26.

use bettichar::ErrorKind::{NotAField, NotHomogeneous, NotPositive, Shape, Unsupported};
use bettichar::{Field, Options, ProblemBuilder, Ring};

use crate::support::{assert_points, assert_refused, assert_same, read};

/// A problem that has nothing but this ring to tell it from others.
fn over(ring: &str) -> String {
    format!("R = {ring}\ndifferentials = {{vars R}}\nringActions = {{id_R}}")
}

#[test]
fn rings_are_read_with_their_options() {
    let cases = [
        (
            "(ZZ/101)[a..c, Degrees => {3:1}, Heft => {1}, MonomialOrder => VerticalList{MonomialSize => 32, Lex => 3, Position => Up}]",
            "ZZ/101[a,b,c]",
        ),
        (
            "QQ[x..y, Degrees => {{1}, {2}}, Heft => {1}, MonomialOrder => {MonomialSize => 32, GRevLex => {1..2}}, DegreeRank => 1]",
            "QQ[x,y,Degrees=>{1,2}]",
        ),
        (
            "QQ[u..v, s, Degrees => {2:VerticalList{1, 0}, VerticalList{0, 1}}, Heft => {2:1}]",
            "QQ[u,v,s,Degrees=>{{1,0},{1,0},{0,1}}]",
        ),
        ("QQ[x..y, Degrees => {2:1}, Heft => {1}, SkewCommutative => {0..1}]", "QQ[x,y,SkewCommutative=>true]"),
        ("((QQ[w]/(w^2+w+1))[])[x..y, Degrees => {2:1}, Heft => {1}]", "toField(QQ[w]/(w^2+w+1))[x,y]"),
        ("((QQ[w]/(w^2+1))[Degrees => {}, Heft => {}, Join => false])[x]", "toField(QQ[w]/(w^2+1))[x]"),
        ("(frac((ZZ/7)[s..t]))[x..y, Degrees => {2:1}, Heft => {1}]", "frac(ZZ/7[s,t])[x,y]"),
        ("(GF 9)[x..y, Degrees => {2:1}, Heft => {1}]", "GF(ZZ/3[a]/(a^2-a-1))[x,y]"),
    ];
    for (printed, typed) in cases {
        assert_same(&over(printed), &over(typed));
    }
}

#[test]
fn ranges_name_the_variables_that_macaulay2_means() {
    let cases: [(&str, &[&str]); 9] = [
        ("y..B", &["y", "z", "A", "B"]),
        ("vars(51..53)", &["Z", "x0", "x1"]),
        ("Variables => 2", &["p_0", "p_1"]),
        ("q_(-1), q_0..q_1", &["q_(-1)", "q_0", "q_1"]),
        ("f_(0,1)..f_(1,2)", &["f_(0,1)", "f_(0,2)", "f_(1,1)", "f_(1,2)"]),
        ("y_{0, 1}, y_{0,2}, m_{}", &["y_{0, 1}", "y_{0, 2}", "m_{}"]),
        ("z_[1], z_[1,2]", &["z_[1]", "z_[1, 2]"]),
        ("e_(1 : (1))..e_(1 : (2))", &["e_(1:1)", "e_(1:2)"]),
        ("α, w', g_aa, n_((1,2),-3)", &["α", "w'", "g_aa", "n_((1,2),-3)"]),
    ];
    for (range, names) in cases {
        let ring = Ring::new(&Field::rationals(), names.iter().copied()).unwrap();
        let variables = || (0..names.len()).map(|index| ring.variable(index));
        let expected = ProblemBuilder::new(&ring).differential([variables()]).element(variables()).build().unwrap();
        let row = names.join(", ");
        let text = format!("R = QQ[{range}]\ndifferentials = {{matrix {{{{{row}}}}}}}\nmap(R,R,{{{row}}})");
        assert!(read(&text) == expected, "{range}");
    }
}

#[test]
fn free_modules_are_read_as_each_version_prints_them() {
    for (f1, f2) in [("{{-2}, {-2}, {-2}}", "{{-3}, {-3}}"), ("{3:{-2}}", "{2:{-3}}"), ("{3:-2}", "{-3,-3}")] {
        let d2 = format!("map(R^{f1},R^{f2},{{{{-z, 0}}, {{y, -y}}, {{0, x}}}})");
        assert_points(&format!("$R\nmap(R^1,R^{f1},{{{{x*y, x*z, y*z}}}})\n{d2}\n$G"));
    }
}

#[test]
fn trailing_zero_maps_change_nothing() {
    for zeros in
        ["matrix {}", "matrix {{}, {}}\nmatrix {}", "map(R^{2:{-3}},R^0,0)\nmap(R^0,R^0,0)", "map(R^2, R^0, 0)"]
    {
        assert_points(&format!("$R\n$1\n$2\n{zeros}\n$G"));
    }
}

#[test]
fn a_free_module_keeps_the_degrees_of_its_zero_map() {
    let rows = read("$R\nmap(R^{{0}, {-4}},R^0,0)\n$s").betti(&Options::new()).unwrap().rows;
    assert_eq!(rows.iter().map(|row| row.degree[0]).collect::<Vec<_>>(), [0, 4]);
}

#[test]
fn a_ring_without_a_name_keeps_its_degrees_within_maps() {
    let (ring, maps) = ("QQ[x..y, Degrees => {2:3}, Heft => {1}]", "matrix {{x*y}}\nmap(QQ[x..y],QQ[x..y],{y, x})");
    let plain = "R = QQ[x,y,Degrees=>{3,3}]\nmatrix {{x*y}}\nmap(R,R,{y, x})";
    assert_same(&format!("{ring}\n{maps}"), plain);
    assert_same(&format!("{ring}\nmap((QQ[x..y])^1,(QQ[x..y])^{{{{-6}}}},{{{{x*y}}}})\nmatrix {{{{y, x}}}}"), plain);
    assert_refused(
        &format!("map((QQ[x..y])^1,,{{{{x*y}}}})\nmap(QQ[x..y],QQ[x..y],{{y, x}})\n{ring}"),
        Shape,
        "put it first",
    );
}

#[test]
fn a_field_without_a_name_may_be_written_out_in_hundreds_of_maps() {
    for (field, image) in [("(GF 9)", "a"), ("((QQ[w]/(w^2+1))[])", "w")] {
        let maps = format!("map({field}[x],{field}[x],{{{image}*x, {image}}})\n").repeat(200);
        let plain = format!("R = {field}[x]\nmatrix {{{{x^2}}}}\nringActions = {{200: map(R,R,{{{image}*x}})}}");
        assert_same(&format!("{field}[x]\nmatrix {{{{x^2}}}}\n{maps}"), &plain);
    }
}

#[test]
fn a_ring_map_may_list_the_generators_of_the_field_unmoved() {
    let text = |field: &str, images: &str| format!("R = {field}[x,y]\nmatrix {{{{x*y}}}}\nmap(R,R,{{{images}}})");
    assert_same(&text("(GF 9)", "y, x, a"), &text("(GF 9)", "y, x"));
    assert_same(&text("(GF 5)", "y, x, 2"), &text("ZZ/5", "y, x"));
    assert_refused(&text("(GF 9)", "y, x, a^3"), Unsupported, "moves the coefficients");
}

#[test]
fn a_variable_that_hides_the_generator_of_the_field_is_pointed_out() {
    assert_refused("R = (GF 4)[a..b]\nmatrix {{a*a+b}}\nid_R", NotHomogeneous, "names both");
}

#[test]
fn modules_are_read_as_they_are_printed() {
    let cases = [
        ("ideal map(R^1,R^{2:{-1}},{{x, y}})", "ideal(x, y)"),
        ("monomialIdeal(x,y)", "ideal(x, y)"),
        ("image matrix {{x, y}}", "module ideal(x, y)"),
        ("cokernel(map(R^1,R^{{-1}},{{z}}))", "R^1/ideal z"),
        ("subquotient(matrix {{z}},matrix {{z^2}})", "ideal z/ideal(z^2)"),
    ];
    for (printed, typed) in cases {
        assert_same(&format!("$R\ninputModule = {printed}\n$s"), &format!("$R\ninputModule = {typed}\n$s"));
    }
}

#[test]
fn a_map_is_over_the_ring_of_its_target() {
    assert_points("$R\nQ = R/(x*y)\nmap(R^1,,{{x*y, x*z, y*z}})\nmap(R^{3:-2},,{{-z, 0}, {y, -y}, {0, x}})\n$G");
}

#[test]
fn the_forms_of_the_macaulay2_package_are_read() {
    assert_points("$R\n$1\nmap(R^{3:-2},R^{2:-3},{(0,0) => -z, (1,0) => y, (1,1) => -y, (2,1) => x})\n$G");
    let rows = read("$R\ncomplex({$1, $2}, Base => -1)\n$G").betti(&Options::new()).unwrap().rows;
    assert_eq!(rows.iter().map(|row| row.homological).collect::<Vec<_>>(), [-1, 0, 1]);
}

#[test]
fn rings_that_pose_no_problem_are_refused_by_kind() {
    for ring in ["ZZ[x]", "RR_53[x]", "ZZ/6[x]", "(QQ[t])[x]", "toField(QQ[a]/(a^2-1))[x]"] {
        assert_refused(&over(ring), NotAField, "field");
    }
    assert_refused(&over("QQ[x,y,Degrees=>{1,-1}]"), NotPositive, "not positive");
    assert_refused(&over("QQ[x,D,WeylAlgebra=>{x=>D}]"), Unsupported, "WeylAlgebra");
}
