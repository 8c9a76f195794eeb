//! Any text is either taken or refused as the name of a group, the name of a Lie group, a character table, or a
//! table for the package to typeset. Whatever is taken can be written in every format.

#![no_main]

use std::io::sink;
use std::sync::LazyLock;

use bettichar::{Characters, Format, Options, Problem};

static THREE_POINTS: LazyLock<Problem> = LazyLock::new(|| {
    Problem::parse("R = QQ[x,y,z]; I = ideal(x*y, x*z, y*z); ringActions = {{1, 2, 0}, {1, 0, 2}}").unwrap()
});

static DETERMINANT: LazyLock<Problem> = LazyLock::new(|| {
    Problem::parse("R = QQ[a..d, Degrees => {{1,0,1,0}, {1,0,0,1}, {0,1,1,0}, {0,1,0,1}}]; I = ideal(a*d-b*c)").unwrap()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = Characters::typeset(text, sink());
    let decomposing = Options::new().decompose(true);
    let answers = [
        THREE_POINTS.betti(&decomposing.clone().group(text)),
        THREE_POINTS.betti(&decomposing.table(text)),
        DETERMINANT.betti(&Options::new().lie_group(text)),
    ];
    for answer in answers.iter().flatten() {
        for format in [Format::Text, Format::Macaulay2, Format::Json, Format::Latex, Format::Sage, Format::Package] {
            answer.write(format, sink()).unwrap();
            // A character table has no form for Sage.
            answer.group.iter().for_each(|table| drop(table.write(format, sink())));
        }
    }
});
