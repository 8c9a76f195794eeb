//! Modules, quotient rings, and finite groups beside the Lie group.

use crate::{betti, graded, group, lie, problem, rows};

const BUCHSBAUM_RIM: [&str; 4] = ["0 0: [1]x[]", "1 1: [1,1]x[1]", "2 3: [2,2]x[1,1,1]", "3 4: [3,2]x[1,1,1,1]"];

#[test]
fn a_generic_matrix_has_the_complex_of_buchsbaum_and_rim_however_it_is_presented() {
    for matrix in [
        "{{a,b,c,d},{e,f,g,h}}",
        "{{a+e,b+f,c+g,a+d+e+h},{2*a-e,2*b-f,2*c-g,2*a+2*d-e-h}}",
        "{{a,b,c,d,1},{e,f,g,h,2},{0,0,0,0,1}}",
    ] {
        let answer = betti(&format!("R = QQ[a..h]\ninputModule = cokernel matrix {matrix}"));
        assert_eq!(rows(&answer), BUCHSBAUM_RIM, "{matrix}");
    }
}

#[test]
fn an_ideal_as_a_module_has_the_names_that_it_has_in_the_ring() {
    let expected = ["0 2: [1,1]x[1,1]", "1 3: [2,1]x[1,1,1]"];
    assert_eq!(rows(&betti("R = QQ[a..f]\ninputModule = module ideal(a*e-b*d, a*f-c*d, b*f-c*e)")), expected);
    let presented = "R = QQ[a..f]\ninputModule = cokernel map(R^{3:-2}, R^{2:-3}, {{a,d},{b,e},{c,f}})";
    assert_eq!(rows(&betti(presented)), expected);
}

#[test]
fn generators_that_are_no_weight_vectors_are_corrected() {
    // The sum of R, R/m^2 and k in the degrees 0, 1 and 2, in generators that mix the summands.
    let text = "R = QQ[x,y]
        inputModule = cokernel map(R^{0,-1,-2}, R^{5:-3}, {
            {x^2*(x+y), x*y*(x+y), y^2*(x+y), x*(x^2-3*x*y), y*(x^2-3*x*y)},
            {x^2, x*y, y^2, x*(x+2*y), y*(x+2*y)},
            {0, 0, 0, x, y}})";
    let expected = ["0 0: []", "0 1: []", "0 2: [1,1]", "1 3: [2] + [2,1]", "2 4: [2,1] + [2,2]"];
    assert_eq!(rows(&betti(text)), expected);
}

#[test]
fn the_residue_field_of_a_quadric_has_tates_resolution() {
    let text = "R = QQ[a..e]\nQ = R/ideal(a*b+c*d+e^2)\ninputModule = cokernel matrix {{a,b,c,d,e}}";
    let answer = problem(text).betti(&lie().length(3)).unwrap();
    assert_eq!(rows(&answer), ["0 0: (0,0)", "1 1: (1,0)", "2 2: (0,2) + (0,0)", "3 3: (0,2) + (1,0)"]);
}

#[test]
fn an_exterior_algebra_modulo_a_symplectic_form_has_the_fundamental_representations() {
    let answer = graded("R = QQ[a..f, SkewCommutative => true]\ninputModule = R/ideal(a*b+c*d+e*f+a*c)", 1..=4);
    assert_eq!(group(&answer), "Sp6");
    assert_eq!(rows(&answer), ["0 1: (1,0,0)", "0 2: (0,1,0)", "0 3: (0,0,1)", "0 4: "]);
}

#[test]
fn diagonal_coinvariants_have_bergerons_decomposition_with_or_without_the_name() {
    let sum = |a: usize, b: usize| format!("x_1^{a}*y_1^{b}+x_2^{a}*y_2^{b}+x_3^{a}*y_3^{b}");
    let sums: Vec<_> = (1..=3).flat_map(|d| (0..=d).map(move |a| sum(a, d - a))).collect();
    let text = |degrees: &str| {
        let elements = "ringActions = {{1,2,0,4,5,3}, {1,0,2,4,3,5}}";
        format!("R = QQ[x_1..x_3, y_1..y_3{degrees}]\ninputModule = R/ideal({})\n{elements}", sums.join(", "))
    };
    let named = problem(&text(", Degrees => {3:{1,0}, 3:{0,1}}")).all_graded(&lie().lie_group("GL2")).unwrap();
    assert_eq!(group(&named), "GL2 x S3");
    assert_eq!(rows(&named), ["0 0: []x[3]", "0 1: [1]x[2,1]", "0 2: [2]x[2,1] + [1,1]x[1,1,1]", "0 3: [3]x[1,1,1]"]);
    // The means and the rest of the variables may be moved separately.
    let found = problem(&text("")).all_graded(&lie()).unwrap();
    assert_eq!(group(&found), "SL2 x SL2 x S3");
    assert_eq!(found.rows.iter().map(|row| row.dimension).collect::<Vec<_>>(), [1, 4, 7, 4]);
}

#[test]
fn tor_splits_under_the_columns_and_their_permutations() {
    let text = "R = QQ[x_(1,1)..x_(2,2), Degrees => {2:{1,0}, 2:{0,1}}]
        I = ideal(x_(1,1)*x_(1,2), x_(1,1)*x_(2,2), x_(2,1)*x_(1,2), x_(2,1)*x_(2,2))
        ringActions = {{1,0,3,2}}";
    let answer = problem(text).betti(&lie().lie_group("GL2").length(1)).unwrap();
    assert_eq!(rows(&answer), ["0 0: []x[2]", "1 2: [2]x[2] + [1,1]x[1,1]"]);
}
