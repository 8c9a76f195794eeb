//! Answers in each format. The snapshots of the paper's example hold its table and its matrices.

use std::fs;
use std::process::Command;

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
fn the_latex_compiles_whatever_the_names() {
    if Command::new("pdflatex").arg("--version").output().is_err() {
        return assert!(std::env::var_os("CI").is_none(), "pdflatex is not installed");
    }
    let folder = tempfile::tempdir().unwrap();
    let names = "kk = toField(QQ[ζ'$]/(ζ'$^2+1)); R = kk[input_{1, 2}, é, w', q_(-1), Γ]; inputModule = R
        ringActions = {map(R,R,{ζ'$*é, input_{1, 2}, (1/2)*ζ'$*q_(-1), 2*w', ζ'$*Γ})}";
    fs::write(folder.path().join("names.m2"), names).unwrap();
    let questions = ["betti", "betti --decompose", "actions", "actions --lifts", "table", "graded --decompose -d 3"];
    let cases = ["unusual-names", "klein", "with-a-parameter", "group-moves-degrees"];
    let mut formulas = Vec::new();
    for (question, case) in
        questions.iter().cartesian_product(cases).filter(|(q, c)| !(q.ends_with('3') && c.starts_with('g')))
    {
        formulas.push(answer(&mut bettichar(&format!("{question} fixtures/cases/{case}.m2 -f latex"))));
    }
    for question in ["actions -d 2", "graded -d 0..2", "table"] {
        formulas.push(answer(bettichar(&format!("{question} -f latex")).arg(folder.path().join("names.m2"))));
    }
    let body = formulas.iter().map(|formula| format!("\\[\n{formula}\\]")).join("\n");
    fs::write(
        folder.path().join("all.tex"),
        format!("\\documentclass{{article}}\\usepackage{{amssymb}}\\begin{{document}}\n{body}\n\\end{{document}}"),
    )
    .unwrap();
    let run = Command::new("pdflatex").args(["-halt-on-error", "all.tex"]).current_dir(&folder).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(answer(&mut bettichar(&format!("completions {shell}"))).contains("m2-package"));
    }
}
