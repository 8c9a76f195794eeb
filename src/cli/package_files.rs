//! The files of the Macaulay2 package.

macro_rules! files {
    ($($path:literal,)*) => { &[$(($path, include_str!(concat!("../../m2/", $path)))),*] };
}

/// Each file's path within `m2/`, and its contents.
pub const FILES: &[(&str, &str)] = files![
    "FastBettiCharacters.m2",
    "FastBettiCharacters/actions.m2",
    "FastBettiCharacters/characters.m2",
    "FastBettiCharacters/elements.m2",
    "FastBettiCharacters/exchange.m2",
    "FastBettiCharacters/ext.m2",
    "FastBettiCharacters/group.m2",
    "FastBettiCharacters/latex.m2",
    "FastBettiCharacters/manual/actions.m2",
    "FastBettiCharacters/manual/components.m2",
    "FastBettiCharacters/manual/files.m2",
    "FastBettiCharacters/manual/overview.m2",
    "FastBettiCharacters/manual/tables.m2",
    "FastBettiCharacters/manual/tor.m2",
    "FastBettiCharacters/matrices.m2",
    "FastBettiCharacters/notation.m2",
    "FastBettiCharacters/problem.m2",
    "FastBettiCharacters/program.m2",
    "FastBettiCharacters/series.m2",
    "FastBettiCharacters/table.m2",
    "FastBettiCharacters/tests/actions.m2",
    "FastBettiCharacters/tests/components.m2",
    "FastBettiCharacters/tests/exchange.m2",
    "FastBettiCharacters/tests/tables.m2",
    "FastBettiCharacters/tests/tor.m2",
    "FastBettiCharacters/text.m2",
];
