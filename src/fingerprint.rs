//! Hashes that are the same on every run.

use std::hash::{Hash, Hasher};

use xxhash_rust::xxh3::xxh3_128;

/// Collects what is hashed, since hashing one buffer is far faster than many short pieces.
struct Bytes(Vec<u8>);

impl Hasher for Bytes {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        xxh3_128(&self.0) as u64
    }
}

/// A hash long enough to stand for the value.
pub fn fingerprint(value: &impl Hash) -> u128 {
    let mut bytes = Bytes(Vec::with_capacity(256));
    value.hash(&mut bytes);
    xxh3_128(&bytes.0)
}

/// As [`fingerprint`], but the same on every machine and in every release, so that it may be stored.
pub fn lasting(words: impl IntoIterator<Item = u64>) -> u128 {
    xxh3_128(&words.into_iter().flat_map(u64::to_le_bytes).collect::<Vec<u8>>())
}
