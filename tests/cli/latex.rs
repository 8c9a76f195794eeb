//! `--format latex`, as LaTeX and KaTeX read it.

use std::fs;
use std::path::Path;
use std::process::Command;

use itertools::Itertools;

use crate::{ROOT, answer, bettichar};

/// Where Debian puts KaTeX.
const KATEX: &str = "/usr/share/javascript/katex/katex.js";

/// Whether a test can go on. Only outside CI may a program be missing.
fn has(program: &str) -> bool {
    let is_installed = Command::new(program).arg("--version").output().is_ok();
    assert!(is_installed || std::env::var_os("CI").is_none(), "{program} is not installed");
    is_installed
}

fn latex_of(question: &str, input: &str, folder: &Path) -> String {
    fs::write(folder.join("input.m2"), input).unwrap();
    answer(bettichar(&format!("{question} -f latex")).arg(folder.join("input.m2")))
}

/// Every kind of answer, with awkward names.
fn varied_formulas(folder: &Path) -> Vec<String> {
    let names = "kk = toField(QQ[ζ'$]/(ζ'$^2+1)); R = kk[input_{1, 2}, é, w', q_(-1), Γ]; inputModule = R
        ringActions = {map(R,R,{ζ'$*é, input_{1, 2}, (1/2)*ζ'$*q_(-1), 2*w', ζ'$*Γ})}";
    let questions = ["betti", "betti --decompose", "actions", "actions --lifts", "table", "graded --decompose -d 3"];
    let cases = ["unusual-names", "klein", "with-a-parameter", "group-moves-degrees"];
    let mut formulas = Vec::new();
    for (question, case) in
        questions.iter().cartesian_product(cases).filter(|(q, c)| !(q.ends_with('3') && c.starts_with('g')))
    {
        formulas.push(answer(&mut bettichar(&format!("{question} fixtures/cases/{case}.m2 -f latex"))));
    }
    formulas.extend(["actions -d 2", "graded -d 0..2", "table"].map(|question| latex_of(question, names, folder)));
    formulas
}

/// Answers that must be broken to fit a page, some with a note on the choice of an isomorphism.
fn wide_formulas(folder: &Path) -> Vec<String> {
    let questions = [
        "betti --decompose fixtures/cases/determinantal-2-3-4.m2",
        "graded --decompose fixtures/cases/coinvariants-5.m2",
        "series --decompose fixtures/groups/coxeter-f4.m2",
        "table fixtures/groups/symmetric-7.m2",
    ];
    let mut formulas = questions.map(|question| answer(&mut bettichar(&format!("{question} -f latex")))).to_vec();
    let s6 = "R = QQ[a..e]; inputModule = R; ringActions = {map(R,R,{b,c,d,e,-a-b-c-d-e}), map(R,R,{b,a,c,d,e})}";
    let b2 = "R = QQ[a,b]; inputModule = R; ringActions = {map(R,R,{a+b,-2*a-b}), map(R,R,{a+b,-b})}";
    for (question, input) in [("graded -d 0..4 -g S6", s6), ("table -g S6", s6), ("series -g B2", b2)] {
        formulas.push(latex_of(question, input, folder));
        assert!(formulas.last().unwrap().contains("\\textrm{The isomorphism"));
    }
    formulas
}

#[test]
fn the_latex_compiles_whatever_the_names_and_wide_answers_fit_the_page() {
    if !has("pdflatex") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let mut formulas = varied_formulas(folder.path());
    let first_wide = 2 + formulas.iter().map(|formula| formula.lines().count() + 2).sum::<usize>();
    formulas.extend(wide_formulas(folder.path()));
    let body = formulas.iter().map(|formula| format!("\\[\n{formula}\\]")).join("\n");
    fs::write(
        folder.path().join("all.tex"),
        format!("\\documentclass{{article}}\\usepackage{{amssymb}}\\begin{{document}}\n{body}\n\\end{{document}}"),
    )
    .unwrap();
    let run = Command::new("pdflatex").args(["-halt-on-error", "all.tex"]).current_dir(&folder).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
    let log = String::from_utf8_lossy(&run.stdout);
    let overfull =
        log.lines().filter_map(|line| line.strip_prefix("Overfull \\hbox")?.rsplit(' ').next()?.parse::<usize>().ok());
    assert_eq!(overfull.filter(|line: &usize| *line >= first_wide).count(), 0, "{log}");
}

#[test]
fn katex_renders_every_kind_of_answer() {
    if !has("node") || !Path::new(KATEX).exists() && std::env::var_os("CI").is_none() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("all.tex");
    fs::write(&file, [varied_formulas(folder.path()), wide_formulas(folder.path())].concat().join("\n")).unwrap();
    answer(Command::new("node").args(["tests/katex.js", KATEX]).arg(file).current_dir(ROOT));
}
