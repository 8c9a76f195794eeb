//! Input that is wrong as mathematics, and wrong command lines.

use insta_cmd::assert_cmd_snapshot;
use serde_json::Value;

use crate::{bettichar, files};

#[test]
fn each_refusal_names_its_cause() {
    for path in files("fixtures/refusals", "m2") {
        assert_cmd_snapshot!(path.file_stem().unwrap().to_str(), bettichar("betti").arg(&path));
    }
}

/// The first line of each file is a comment with its kind.
#[test]
fn each_refusal_has_its_kind_in_json_with_and_without_primes() {
    for path in files("fixtures/refusals", "m2") {
        let text = std::fs::read_to_string(std::path::Path::new(crate::ROOT).join(&path)).unwrap();
        for arguments in ["betti --format json", "actions --exact --format json"] {
            let output = bettichar(arguments).arg(&path).output().unwrap();
            let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
            assert_eq!(output.status.code(), Some(1));
            assert_eq!(answer["error"]["kind"].as_str(), text.lines().next().unwrap().strip_prefix("-- "), "{path:?}");
        }
    }
}

#[test]
fn a_wrong_command_line_has_status_2() {
    let wrong =
        ["", "betti", "graded a.m2 -d", "graded a.m2 -d 5..1", "betti a.m2 --threads 0", "betti a.m2 -f pdf", "bet"];
    for arguments in wrong {
        let output = bettichar(arguments).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
    }
}
