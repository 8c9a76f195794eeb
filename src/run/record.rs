//! A line that is read whole or not at all: a checksum, a key and a JSON value.

use serde_json::Value;
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// The record between two line breaks, so that one that was cut short does not spoil the next. The checksum depends on
/// `seed`, so that the records of another job count as damaged.
pub fn write(seed: u64, key: &str, value: &Value) -> String {
    let body = format!("{key} {value}");
    format!("\n{:016x} {body}\n", xxh3_64_with_seed(body.as_bytes(), seed))
}

/// For each line that is not empty, its key and value, or nothing if it is damaged.
pub fn read(seed: u64, bytes: &[u8]) -> impl Iterator<Item = Option<(String, Value)>> {
    bytes.split(|byte| *byte == b'\n').filter(|line| !line.is_empty()).map(move |line| {
        let (checksum, body) = str::from_utf8(line).ok()?.split_once(' ')?;
        let is_whole = u64::from_str_radix(checksum, 16) == Ok(xxh3_64_with_seed(body.as_bytes(), seed));
        let (key, value) = body.split_once(' ').filter(|_| is_whole)?;
        Some((key.to_owned(), serde_json::from_str(value).ok()?))
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn no_cut_and_no_changed_digit_gives_another_value() {
        let (value, next) = (json!([1, 23, 456]), write(7, "b", &json!(0)));
        let line = write(7, "a", &value);
        let values = |text: String| read(7, text.as_bytes()).flatten().map(|(_, value)| value).collect::<Vec<_>>();
        assert_eq!(values(line.clone() + &next), [value, json!(0)]);
        (0..line.len() - 1).for_each(|end| assert_eq!(values(line[..end].to_owned() + &next), [json!(0)]));
        assert_eq!(values(line.replace("456]", "457]") + &next), [json!(0)]);
        assert_eq!(read(8, line.as_bytes()).collect::<Vec<_>>(), [None]);
    }
}
