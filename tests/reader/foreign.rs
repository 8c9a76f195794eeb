//! Text in the syntax of other systems is refused, and the advice is the text to write.

use bettichar::ErrorKind::Syntax;

use crate::support::{assert_refused, assert_same, fill, read, refusal};

/// The lines that the refusal of a text says to write.
#[track_caller]
fn advice(template: &str) -> String {
    let error = refusal(template);
    let lines = error.help().and_then(|help| help.strip_prefix("in the syntax of Macaulay2, write\n"));
    lines.unwrap_or_else(|| panic!("{template}\n{error}")).to_owned()
}

/// Each line gets its advice after `before`, and that can be read.
#[track_caller]
fn assert_advice(before: &str, after: &str, cases: &[(&str, &str)]) {
    for (line, expected) in cases {
        assert_eq!(advice(&format!("{before}\n{line}\n{after}")), fill(expected), "{line}");
        read(&format!("{before}\n{expected}\n{after}"));
    }
}

#[test]
fn polynomials_get_their_operators() {
    let cases = [
        ("I = ideal(x**2, (x+y)**2)", "I = ideal(x^2, (x+y)^2)"),
        ("inputModule = ideal(x ** (1+1))", "inputModule = ideal(x^(1+1))"),
        ("I = ideal(xy, x2z - 3yz^2)", "I = ideal(x*y, x^2*z-3*y*z^2)"),
        ("I = ideal(2(x+y)(x-y), x y, z(x+y), x^2y)", "I = ideal(2*(x+y)*(x-y), x*y, z*(x+y), x^2*y)"),
        ("I = ideal(x², y^{12})", "I = ideal(x^2, y^12)"),
        ("I = ideal([x*y, z])", "I = ideal(x*y, z)"),
        ("I = Ideal(R, [x*y, z])", "I = ideal(x*y, z)"),
        ("I = <x*y, z>", "I = ideal(x*y, z)"),
        ("I = R.ideal(x*y, z)", "I = ideal(x*y, z)"),
    ];
    assert_advice("$R", "", &cases);
    assert_eq!(advice("$R\nf = x^2\n + y^2\nI = ideal f"), "f = x^2+y^2");
}

#[test]
fn a_variable_is_spelt_as_in_the_ring() {
    let cases = ["x[1]*x[12]", "x(1)*x(12)", "x1*x12", "x_{1}x_{12}", "x_1x_12", "x1x12"];
    for product in cases {
        assert_eq!(advice(&format!("R = QQ[x_1..x_12]\nI = ideal({product})")), "I = ideal(x_1*x_12)");
    }
    assert_refused("R = QQ[x_1,x_2]\nI = ideal(x[0])", Syntax, "must have the variable x_0");
    assert_eq!(advice("R = QQ[x0,x1]\nI = ideal(x[0]*x_1)"), "I = ideal(x0*x1)");
    assert_eq!(
        advice("R = QQ[a_(1,1)..a_(2,2)]\nI = ideal(a[1][2], a[2,1], a11)"),
        "I = ideal(a_(1,2), a_(2,1), a_(1,1))"
    );
    assert_eq!(advice("R = QQ[x[1..3]]\nI = ideal(x[2])"), "R = QQ[x_1..x_3]\nI = ideal(x_2)");
}

#[test]
fn permutations_become_lists_of_images() {
    let groups = [
        "ringActions = {(1,2,3), (1,2)}",
        "ringActions = (1,2,3), (1,2)",
        "ringActions = {(1 2 3), (1 2)(3)}",
        "ringActions = {(0,1,2), (0,1)}",
        "ringActions = [[1,2,0], [1,0,2]]",
        "ringActions = [(1,2,0), (1,0,2)]",
        "ringActions = {{2,3,1}, {2,1,3}}",
        "G = {\"(1,2,3)\", \"(1,2)\"}",
        "G = [[1,2,0], [1,0,2]]",
        "G := Group((1,2,3), (1,2));;",
        "G := Group([PermList([2,3,1]), (1,2)]);",
        "H = PermutationGroup([[(1,2,3)], [(1,2)]])",
        "ringActions = SymmetricGroup(3).gens()",
        "ringActions := GeneratorsOfGroup(SymmetricGroup(3));",
    ];
    for group in groups {
        assert_advice("$R\n$I", "", &[(group, "ringActions = {{1, 2, 0}, {1, 0, 2}}")]);
    }
    assert_eq!(advice("R = QQ[a..e]\nideal a\nringActions = (1,3)(2,5,4)"), "ringActions = {{2, 4, 0, 1, 3}}");
    assert_eq!(advice("$R\n$I\ng = (1,2,3)\nh = (2,3)\nringActions = {g, h}"), "g = {1, 2, 0}\nh = {0, 2, 1}");
}

#[test]
fn substitutions_become_maps() {
    let cases = [
        ("ringActions = {{y, z, x}, $s}", "ringActions = {$c, $s}"),
        ("ringActions = [R.hom([y, z, x])]", "ringActions = {$c}"),
        ("ringActions = [{x: y, y: x}]", "ringActions = {map(R,R,{x => y, y => x})}"),
        ("G = [[[0,1,0],[1,0,0],[0,0,-1]]]", "ringActions = {matrix {{0, 1, 0}, {1, 0, 0}, {0, 0, -1}}}"),
    ];
    assert_advice("$R\n$I", "", &cases);
}

#[test]
fn rings_are_written_with_their_field_and_their_degrees() {
    let cases = [
        ("R.<x,y> = QQ[]", "R = QQ[x,y]"),
        ("R.<x,y> = PolynomialRing(GF(101), 2, order='lex')", "R = ZZ/101[x,y]"),
        ("R.<x,y> = GF(9, 'b')[]", "R = GF(9, Variable => b)[x,y]"),
        ("R.<x,y> = PolynomialRing(QQ, order=TermOrder('wdeglex', (1,2)))", "R = QQ[x,y, Degrees => {1, 2}]"),
        ("R.<x,y> = ExteriorAlgebra(QQ)", "R = QQ[x,y, SkewCommutative => true]"),
        ("K.<w> = CyclotomicField(12)\nR.<x,y> = K[]", "K = toField(QQ[w]/(w^4-w^2+1))\nR = K[x,y]"),
        ("R = PolynomialRing(QQ, 'x, y')", "R = QQ[x,y]"),
        ("R = QQ['x,y']", "R = QQ[x,y]"),
        ("R := PolynomialRing(Rationals, [\"x\", \"y\"]);", "R = QQ[x,y]"),
        ("R<x,y> := PolynomialRing(Rationals(), 2);", "R = QQ[x,y]"),
        ("ring r = 32003,(x,y,z(1..3)),dp;", "r = ZZ/32003[x,y,z_1..z_3]"),
        ("ring r = (0,t),(x,y),wp(2,3);", "r = frac(QQ[t])[x,y, Degrees => {2, 3}]"),
    ];
    assert_advice("", "I = ideal(x*y)", &cases);
}

#[test]
fn a_root_of_unity_becomes_a_generator_of_the_field() {
    assert_eq!(
        advice("R = QQ[x,y]\nideal(x*y)\nringActions = {map(R,R,{E(3)*x, E(2)*y})}"),
        "R = toField(QQ[w]/(w^2-w+1))[x,y]\nringActions = {map(R,R,{w^2*x, (-1)*y})}"
    );
    assert_refused("R = ZZ/7[x]\nideal x\nmap(R,R,{E(3)*x})", Syntax, "root of unity");
}

#[test]
fn comments_get_their_dashes() {
    let cases = [
        ("I = ideal(x*y) # the ideal", "I = ideal(x*y) -- the ideal"),
        ("I = ideal(x*y); // it's the ideal", "-- it's the ideal"),
        ("I = ideal(x*y, # first\n z)", "I = ideal(x*y, z) -- first"),
        ("I = ideal(x*y) // planes", "I = ideal(x*y) -- planes"),
        ("// n = 3", "-- n = 3"),
        ("# n = 3", "-- n = 3"),
        ("/* two\n lines */", "-- two lines"),
    ];
    for (line, expected) in cases {
        assert_eq!(advice(&format!("$R\n{line}")), expected);
    }
}

#[test]
fn a_whole_script_is_translated_at_once() {
    let scripts = [
        "# points\nR.<x,y,z> = QQ[]\nI = R.ideal([x*y, x*z, y*z**1])\nG = PermutationGroup([(1,2,3), (1,2)])",
        "sage: R = PolynomialRing(QQ, ['x','y','z'])\nsage: x,y,z = R.gens()\nsage: I = ideal(x*y, x*z, y*z)\nsage: G = SymmetricGroup(3)",
        "ring r = 0,(x,y,z),dp;\npoly f = xy;\nideal i = f, xz,\n yz; // points\nmap c = r,y,z,x;\nmap s = r,y,x,z;",
    ];
    for script in scripts {
        assert_same(&advice(script), "$R\n$I\n$G");
    }
    assert_same(
        &advice("ring r = (0,a),(x,y),dp; minpoly = a2+1; ideal i = x2+ay2;"),
        "R = toField(QQ[a]/(a^2+1))[x,y]\nideal(x^2+a*y^2)",
    );
}

#[test]
fn a_fault_in_the_syntax_of_macaulay2_keeps_its_own_message() {
    for line in [
        "I = ideal(x*w)",
        "I = ideal(x*y\n z)",
        "J = R ** R",
        "f = x // y",
        "n = #G + G#0",
        "ringActions = {(1,2)(2,3)}",
    ] {
        let error = refusal(&format!("# a remark\n$R\n{line}"));
        assert!(!error.to_string().contains("in the syntax of"), "{error}");
    }
}

#[test]
fn nested_subscripts_are_refused_at_once() {
    let nested = format!("{}1{}", "x_(".repeat(45), ")".repeat(45));
    assert_eq!(refusal(&format!("R = QQ[x_1,x_2]\nI = ideal({nested} ?)")).kind(), Syntax);
}

#[test]
fn only_a_field_of_prime_size_is_advised_as_integers_modulo_it() {
    assert_eq!(advice("R.<x> = GF(2305843009213693951)[]"), "R = ZZ/2305843009213693951[x]");
    assert_eq!(advice("R.<x> = GF(1)[]"), "R = GF(1, Variable => a)[x]");
}

/// Each of these took time in proportion to the square of its length.
#[test]
fn long_files_get_their_advice() {
    let names: String = (0..12_000).map(|k| format!("a{k}=1\n")).collect();
    for rest in ["-* a\n".repeat(40_000), format!("{names}ringActions = {{{}}}", "z,".repeat(50_000))] {
        let error = refusal(&format!("R = QQ[x,y]\nI = ideal(x**2)\n{rest}"));
        assert_eq!(error.kind(), Syntax);
    }
}
