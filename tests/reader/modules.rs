//! Files that hold a module and no resolution.

use bettichar::ErrorKind::{Missing, NotAComplex, NotHomogeneous, Shape};
use bettichar::{Format, Options};

use crate::support::{assert_points, assert_refused, assert_same, dimensions, read};

#[test]
fn the_components_of_an_ideal_are_its_own() {
    assert_eq!(dimensions("$R\nI = $I\n$G", 1..4), [0, 3, 7]);
    assert_eq!(dimensions("$R\nI = $I\ninputModule = R/I\n$G", 1..4), [3, 3, 3]);
}

#[test]
fn an_ideal_is_not_the_same_problem_as_its_module() {
    assert!(read("$R\ninputModule = $I\n$G") != read("$R\ninputModule = module $I\n$G"));
}

#[test]
fn a_module_needs_elements_only_for_questions_about_them() {
    let (problem, options) = (read("$R\nI = $I"), Options::new());
    assert_eq!(problem.betti(&Options::new().decompose(true)).unwrap_err().kind(), Missing);
    assert_eq!(problem.actions(&options).unwrap_err().kind(), Missing);
    assert_eq!(problem.table().unwrap_err().kind(), Missing);
    assert_refused("$R", Missing, "no module");
    assert_refused("$R\n$1\n$2", Missing, "differentials = {...}");
}

#[test]
fn dimensions_need_no_elements() {
    // Three points in the plane have the Hilbert function 1, 3, 3, ...
    for module in ["inputModule = R/$I", "d1 = $1\nd2 = $2", "complex {$1, $2}", "differentials = {$1, $2}"] {
        let (text, options) = (format!("$R\n{module}"), Options::new());
        assert_eq!(dimensions(&text, 0..4), [1, 3, 3, 3]);
        assert_eq!(read(&text).series(&options).unwrap().dimensions.to_string(), "(1+2*T)/(1-T)");
        let rows = read(&text).betti(&options).unwrap().rows;
        assert_eq!(rows.iter().map(|row| (row.degree[0], row.dimension)).collect::<Vec<_>>(), [(0, 1), (2, 3), (3, 2)]);
    }
    assert_eq!(read("$R\n{$1, matrix {{z}, {y}, {x}}}").betti(&Options::new()).unwrap_err().kind(), NotAComplex);
}

#[test]
fn dimensions_alone_are_not_written_as_a_betti_table() {
    let (problem, options) = (read("R = QQ[x,y]\nQ = R/(x^2, y^2)"), Options::new());
    let written = |format| {
        let mut text = Vec::new();
        problem.all_graded(&options).unwrap().write(format, &mut text).unwrap();
        String::from_utf8(text).unwrap().split_whitespace().collect::<String>()
    };
    assert_eq!(written(Format::Macaulay2), "newHashTablefrom{{0}=>1,{1}=>2,{2}=>1}");
    assert!(written(Format::Latex).contains("\\dimM_{1}"));
    assert!(!written(Format::Text).contains("total"));
}

#[test]
fn the_only_quotient_ring_is_the_module_if_there_is_no_other() {
    for text in ["$R\nI = $I\nQ = R/I", "R = QQ[x,y,z]/$I", "$R\nR = R/$I", "$R\nQ = R/$I\nuse R"] {
        assert_same(&format!("{text}\n$G"), "$R\ninputModule = R/$I\n$G");
    }
    assert_same("$R\nQ = R/$I\nJ = ideal x", "$R\nQ = R/$I\ninputModule = ideal x");
    assert_refused("$R\nP = R/(R_0^2)\nQ = R/(R_1^2)", Missing, "(P, Q)");
    assert_refused("K = QQ[i]/(i^2+1)\nR = (toField K)[x]", Missing, "no module");
    assert_refused("$R\nI = (x*y, x*z)", Missing, "inputModule = ideal I");
}

#[test]
fn a_generator_that_is_not_homogeneous_is_named() {
    assert_refused("$R\nI = ideal(x*y, x*y*z - 1)\n$G", NotHomogeneous, "generator 2, -1+x*y*z,");
}

#[test]
fn several_modules_are_listed_for_the_user_to_choose() {
    assert_refused("$R\nI = $I\nJ = ideal x", Missing, "(I, J)");
    let error = read("$R\nI = $I\nJ = ideal x\n$G").betti(&Options::new()).unwrap_err();
    assert!(error.kind() == Missing && error.help().unwrap().contains("inputModule = J"), "{error}");
    assert_same("$R\nI = $I\nJ = ideal x\ninputModule = I\n$G", "$R\n$I\n$G");
}

#[test]
fn actions_on_generators_have_their_size_and_their_degrees() {
    let text = |module: &str, actions: &str| format!("$R\ninputModule = {module}\nringActions = {{$s}}\n{actions}");
    let (swap, pair) = ("generatorActions = {matrix {{0, 1}, {1, 0}}}", "module ideal(x, y)");
    assert!(read(&text(pair, swap)) != read(&text(pair, "")));
    assert_refused(&text("module $I", swap), Shape, "has 3 generators");
    assert_refused(&text(pair, "moduleActions = {id_(R^2)}"), Shape, "generatorActions");
    assert_refused(&text("ideal(x, y)", swap), Shape, "module I");
    assert_refused(&text(pair, "generatorActions = {matrix {{1, 0}, {x, 1}}}"), NotHomogeneous, "column 1");
    assert_refused(&text(pair, &format!("{swap}\nmoduleActions = {{id_(R^1)}}")), Shape, "both");
    let cokernel = "cokernel matrix {{x}, {y}}";
    assert_same(&text(cokernel, swap), &text(cokernel, &swap.replace("generator", "module")));
}

#[test]
fn a_redundant_generator_may_go_to_a_degree_that_no_generator_has() {
    let text = |action: &str| {
        let ring = "R = QQ[x, y, Degrees => {{2,0}, {0,1}}]";
        format!(
            "{ring}\ninputModule = module ideal(x, y, x^2)\nmap(R,R,{{y, x}})\ngeneratorActions = {{matrix {action}}}"
        )
    };
    // The ideal is (x, y), whose one syzygy changes sign.
    let rows = read(&text("{{0, 1, 0}, {1, 0, y}, {0, 0, 0}}")).betti(&Options::new()).unwrap().rows;
    assert_eq!(rows.iter().map(|row| (row.dimension, &row.values[0][..])).collect::<Vec<_>>(), [(2, "0"), (1, "-1")]);
    assert_refused("$R\ninputModule = R^1\n$s\nmoduleActions = {matrix {{x}}}", NotHomogeneous, "ignores the grading");
}

#[test]
fn tor_of_an_ideal_or_a_quotient_ring_is_that_of_the_cokernel() {
    let table = |module: &str| {
        let rows = read(&format!("$R\nI = $I\ninputModule = {module}")).betti(&Options::new()).unwrap().rows;
        rows.iter().map(|row| (row.homological, row.degree[0], row.dimension)).collect::<Vec<_>>()
    };
    for module in ["I", "R/I", "comodule I"] {
        assert_eq!(table(module), [(0, 0, 1), (1, 2, 3), (2, 3, 2)], "{module}");
    }
    assert_eq!(table("module I"), [(0, 2, 3), (1, 3, 2)]);
}

#[test]
fn a_permutation_lists_the_images_of_the_variables() {
    assert_points("$R\n$1\n$2\nringActions = {{1, 2, 0}, {1, 0, 2}}");
    for list in ["{1, 2, 4}", "{0, 0, 1}", "{1, 0}", "{y, x}"] {
        assert_refused(&format!("$R\n$I\nringActions = {{{list}}}"), Shape, "no permutation of 0 to 2");
    }
}
