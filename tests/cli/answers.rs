//! Answers in each format. The snapshots of the paper's example hold its table and its matrices.

use std::fs;

use insta_cmd::assert_cmd_snapshot;
use itertools::Itertools;

use crate::{answer, bettichar, files};

const FORMATS: [&str; 4] = ["text", "m2", "json", "latex"];

#[test]
fn the_table_of_the_paper() {
    for format in FORMATS {
        assert_cmd_snapshot!(
            format!("paper_table_{format}"),
            bettichar(&format!("betti fixtures/paper.m2 --format {format}"))
        );
    }
}

#[test]
fn the_matrices_of_the_paper() {
    for format in FORMATS {
        let command = format!("actions fixtures/paper.m2 --format {format}");
        assert_cmd_snapshot!(format!("paper_matrices_{format}"), bettichar(&command));
    }
}

/// The ideal has 6, 16 and 31 monomials in these degrees, and the values count those that are fixed.
#[test]
fn the_components_of_the_ideal_of_the_paper() {
    for format in FORMATS {
        let command = format!("graded fixtures/paper.m2 --degree 2..4 --format {format}");
        assert_cmd_snapshot!(format!("paper_components_{format}"), bettichar(&command));
    }
}

#[test]
fn output_is_the_same_for_any_number_of_threads() {
    let questions = ["betti", "actions", "actions --lifts", "graded --degree 4", "betti --decompose"];
    let cases = ["klein", "cycle-9", "coinvariants-5", "nonminimal", "generators-in-two-degrees", "small-prime"];
    for (question, case) in questions.iter().cartesian_product(cases) {
        let run = |threads| {
            answer(&mut bettichar(&format!("{question} fixtures/cases/{case}.m2 -f json --threads {threads}")))
        };
        assert!([1, 2, 7].map(run).iter().all_equal(), "{question} {case}");
    }
}

#[test]
fn every_json_answer_parses() {
    for path in files("fixtures/cases", "m2") {
        let question = if path.to_string_lossy().contains("/graded-") { "table" } else { "actions" };
        let text = answer(bettichar(&format!("{question} --format json")).arg(&path));
        assert!(serde_json::from_str::<serde_json::Value>(&text).unwrap().is_object(), "{}", path.display());
    }
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(answer(&mut bettichar(&format!("completions {shell}"))).contains("m2-package"));
    }
}

#[test]
fn with_no_elements_the_betti_table_is_laid_out_as_in_macaulay2() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("powers.m2");
    fs::write(&file, "R = QQ[x,y]\ninputModule = cokernel matrix {{x^2, y^4}}").unwrap();
    let run = |options: &str| answer(bettichar(&format!("betti {options}")).arg(&file));
    let table = [
        "       0 1 2",
        "total: 1 2 1",
        "    0: 1 . .",
        "    1: . 1 .",
        "    2: . . .",
        "    3: . 1 .",
        "    4: . . 1",
    ];
    assert_eq!(run("").lines().collect_vec(), table);
    assert!(run("--length 1").contains("total: 1 2\n"));
    assert_eq!(run("--degree 6 -f m2"), "new BettiTally from {\n  (2, {6}, 6) => 1\n}\n");
    assert!(run("--degree 6 -f json").contains(r#""dimension": 1, "values": []"#));
}

#[test]
fn a_series_in_json_has_a_function_for_each_element_and_irreducible() {
    let text = answer(&mut bettichar("series fixtures/four-points.m2 --decompose -f json"));
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    assert_eq!(json["series"][1], serde_json::json!({"numerator": "1+T", "denominator": "1-T"}));
    assert_eq!(json["multiplicities"]["[3,1]"], serde_json::json!({"numerator": "T", "denominator": "1-T"}));
}

#[test]
fn a_numerator_may_begin_with_a_greek_letter() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("twisted.m2");
    let ring = "R = toField(QQ[ω]/(ω^2+ω+1))[x]";
    fs::write(&file, format!("{ring}; inputModule = R^1; ringActions = {{{{0}}}}; moduleActions = matrix {{{{ω}}}}"))
        .unwrap();
    // The element multiplies each component, of dimension 1, by ω.
    assert_eq!(answer(bettichar("series -f m2").arg(&file)), "{\n  ω/(1-T)\n}\n");
}

#[test]
fn each_degree_of_the_longest_range_has_a_row_even_if_its_component_is_zero() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("finite.m2");
    fs::write(&file, "R = QQ[x,y]; inputModule = R/(x^2, y^2)").unwrap();
    let text = answer(bettichar("graded --degree 0..99999 -f m2").arg(&file));
    assert_eq!(text.matches("=> 0").count(), 100_000 - 3);
}

#[test]
fn an_entry_of_a_matrix_may_be_of_any_width() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("scaled.m2");
    fs::write(&file, "R = QQ[x]; inputModule = R^1; ringActions = {map(R,R,{10^7000*x})}").unwrap();
    assert!(answer(bettichar("actions --degree 10").arg(&file)).contains(&format!("| 1{} |", "0".repeat(70_000))));
}
