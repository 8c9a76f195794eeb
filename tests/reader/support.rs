//! One small problem in pieces, and assertions about reading.

use bettichar::{Error, ErrorKind, Field, Options, Problem, ProblemBuilder, Reader, Ring, Source};

/// The three coordinate points in the plane, under two generators of the symmetric group.
pub const RING: &str = "R = QQ[x,y,z]";
pub const D1: &str = "matrix {{x*y, x*z, y*z}}";
pub const D2: &str = "matrix {{-z, 0}, {y, -y}, {0, x}}";
pub const IDEAL: &str = "ideal(x*y, x*z, y*z)";
pub const CYCLE: &str = "map(R,R,{y, z, x})";
pub const SWAP: &str = "map(R,R,{y, x, z})";

/// That problem, built without text.
pub fn points() -> Problem {
    let ring = Ring::new(&Field::rationals(), ["x", "y", "z"]).unwrap();
    let [x, y, z] = [0, 1, 2].map(|index| ring.variable(index));
    ProblemBuilder::new(&ring)
        .differential([[&x * &y, &x * &z, &y * &z]])
        .differential([[-&z, ring.integer(0)], [y.clone(), -&y], [ring.integer(0), x.clone()]])
        .element([y.clone(), z.clone(), x.clone()])
        .element([y, x, z])
        .build()
        .unwrap()
}

/// Text with the pieces of that problem in the place of `$R`, `$I`, `$1`, `$2`, `$c`, `$s` and `$G`.
pub fn fill(template: &str) -> String {
    let pieces = [("$G", "{$c, $s}"), ("$R", RING), ("$I", IDEAL), ("$1", D1), ("$2", D2), ("$c", CYCLE), ("$s", SWAP)];
    pieces.iter().fold(template.to_owned(), |text, (mark, piece)| text.replace(mark, piece))
}

pub fn reader(template: &str) -> Reader {
    Reader::new().source(Source::new("input.m2", fill(template)))
}

pub fn fixture(name: &str) -> Problem {
    let source = Source::from_file(format!("{}/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    Reader::new().source(source).read().unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
pub fn read(template: &str) -> Problem {
    match reader(template).read() {
        Ok(problem) => problem,
        Err(error) => panic!("{error}"),
    }
}

/// The dimensions of the module's components in a single grading.
#[track_caller]
pub fn dimensions(template: &str, degrees: std::ops::Range<i64>) -> Vec<usize> {
    let degrees: Vec<_> = degrees.map(|degree| vec![degree]).collect();
    read(template).graded(&degrees, &Options::new()).unwrap().rows.iter().map(|row| row.dimension).collect()
}

#[track_caller]
pub fn refusal(template: &str) -> Error {
    match reader(template).read() {
        Ok(_) => panic!("this was read:\n{template:.500}"),
        Err(error) => error,
    }
}

#[track_caller]
pub fn assert_points(template: &str) {
    assert!(read(template) == points(), "this was misread:\n{template}");
}

/// `plain` is the same problem in the named form, which the round trip checks against the builder.
#[track_caller]
pub fn assert_same(template: &str, plain: &str) {
    assert!(read(template) == read(plain), "this was misread:\n{template:.500}");
}

#[track_caller]
pub fn assert_refused(template: &str, kind: ErrorKind, mention: &str) {
    let error = refusal(template);
    assert!(error.kind() == kind && error.to_string().contains(mention), "{:?}: {error}", error.kind());
}
