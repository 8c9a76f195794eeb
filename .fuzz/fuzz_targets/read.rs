//! Any bytes are either read or refused with a short message: no panic, no hang, no large allocation.
//! And text reads the same when it is padded so far that several threads scan it.

#![no_main]

use bettichar::{ErrorKind, Problem, Reader, Result, Source};

/// Far more than a cause, an excerpt and advice need, and far less than a long line of the input.
const LONGEST_MESSAGE: usize = 4096;

/// The input is a file, and then optionally `--ring` and `--generator-degrees`, each after a form feed.
fn read(input: &[u8]) -> Result<()> {
    let mut parts = input.splitn(3, |byte| *byte == b'\x0c');
    let mut reader = Reader::new().source(Source::from_bytes("input", parts.next().unwrap_or_default().to_vec())?);
    if let Some(ring) = parts.next().filter(|ring| !ring.is_empty()) {
        reader = reader.ring(String::from_utf8_lossy(ring));
    }
    if let Some(degrees) = parts.next() {
        reader = reader.generator_degrees(String::from_utf8_lossy(degrees));
    }
    reader.read().map(drop)
}

/// The scan is shared out in parts of at least this many bytes.
const SHARE: usize = 32 << 10;

/// A padded text takes far longer to read, so only one in this many is compared.
const RARITY: usize = 32;

/// With as much padding before as after, two shares meet in the middle of the text.
fn compare_with_padded(text: &str) {
    let blank = " ".repeat(SHARE);
    match (Problem::parse(text), Problem::parse(&format!("{blank}\n{text}\n{blank}"))) {
        (Ok(short), Ok(long)) => assert!(short == long, "padding changes the problem"),
        // A longer input may do more work.
        (Err(error), Ok(_)) => assert!(error.kind() == ErrorKind::Limit, "only the padded text is read: {error}"),
        (Ok(_), Err(error)) => panic!("the padded text is refused: {error}"),
        (Err(_), Err(_)) => {}
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Err(error) = read(input) {
        let message = error.to_string();
        assert!(message.len() <= LONGEST_MESSAGE, "the message is too long:\n{message}");
    }
    // Padding would hide a byte-order mark, and could end a terminal code.
    let is_compared = |text: &&str| text.len().is_multiple_of(RARITY) && !text.contains(['\u{feff}', '\x1b']);
    if let Some(text) = str::from_utf8(input).ok().filter(is_compared) {
        compare_with_padded(text);
    }
});
