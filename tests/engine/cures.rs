//! An element that does not preserve the module is refused with the slip that is likely behind it.

use bettichar::{ErrorKind, Options, Problem};

/// The advice, which is the same for a given resolution, for a module, and for its components.
fn advice(relations: &str, elements: &str) -> String {
    let problem = |subject: String| Problem::parse(&format!("R = QQ[x,y,z]; {subject}; {elements}")).unwrap();
    let (given, module) =
        (problem(format!("differentials = {{{relations}}}")), problem(format!("inputModule = cokernel {relations}")));
    let options = Options::new();
    let errors =
        [given.betti(&options), module.betti(&options), module.graded(&[vec![1]], &options)].map(Result::unwrap_err);
    assert!(errors.iter().all(|error| error.kind() == ErrorKind::NotStable && error.help() == errors[0].help()));
    errors[0].help().unwrap().to_owned()
}

const COLUMN: &str = "map(R^3, R^{-1}, {{x}, {y}, {z}})";

#[test]
fn the_transpose_is_named_just_where_it_would_work() {
    let rotation =
        |matrix: &str| format!("ringActions = {{map(R,R,{{y, z, x}})}}; moduleActions = {{matrix {matrix}}}");
    assert!(
        advice(COLUMN, &rotation("{{0,1,0},{0,0,1},{1,0,0}}"))
            .starts_with("the transpose of matrix 1 in moduleActions")
    );
    assert!(!advice(COLUMN, &rotation("{{0,1,0},{0,0,2},{1,0,0}}")).contains("transpose"));
    assert!(
        advice("matrix {{x}}", "ringActions = {id_R, map(R,R,{x + y, y, z})}")
            .starts_with("the transpose of element 2")
    );
    assert!(!advice("matrix {{x}}", "ringActions = {map(R,R,{y, z, x})}").contains("transpose"));
}

#[test]
fn a_module_action_that_was_left_out_is_asked_for() {
    assert!(advice(COLUMN, "ringActions = {map(R,R,{y, z, x})}").contains("taken to fix"));
    let later = "R = QQ[x,y,z]; differentials = {matrix {{x, y, z}}, matrix {{-y, -z, 0}, {x, 0, -z}, {0, x, y}}}
        ringActions = {map(R,R,{y, z, x})}; moduleActionsAt = 1";
    let error = Problem::parse(later).unwrap().betti(&Options::new()).unwrap_err();
    assert!(error.help().unwrap().contains("taken to fix"));
}
