//! Named input text: its decoding, and excerpts of it.

use std::path::Path;
use std::{fmt, fs, io};

use memchr::{memchr, memchr_iter, memchr2, memrchr};

use crate::error::{Error, ErrorKind, Excerpt, Result, Span};

/// A piece of Macaulay2 text, with the name that messages give it.
#[derive(Clone)]
pub struct Source {
    name: String,
    text: String,
}

/// How many characters of a line an excerpt shows on each side of its place.
const CONTEXT: usize = 40;

/// How files of gzip, zip, xz, zstd and bzip2 start.
const COMPRESSED: [&[u8]; 5] = [b"\x1f\x8b", b"PK\x03\x04", b"\xfd7z", b"\x28\xb5\x2f\xfd", b"BZh91AY"];

impl Source {
    /// Text with any line endings.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text: String = text.into();
        if memchr2(b'\r', 0x1b, text.as_bytes()).is_some() {
            text = without_terminal_codes(&text).replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        }
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        Self { name: name.into(), text }
    }

    /// UTF-8, UTF-16 or UTF-32. Bytes of another encoding are harmless in comments and refused elsewhere.
    ///
    /// # Errors
    /// If the bytes are compressed.
    pub fn from_bytes(name: impl Into<String>, bytes: Vec<u8>) -> Result<Self> {
        let name = name.into();
        let utf16 = |unit: fn([u8; 2]) -> u16| {
            String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
        };
        let utf32 = |unit: fn([u8; 4]) -> u32| {
            let character = |word: &[u8; 4]| char::from_u32(unit(*word)).unwrap_or(char::REPLACEMENT_CHARACTER);
            bytes.as_chunks().0.iter().map(character).collect()
        };
        let text = match bytes[..] {
            _ if COMPRESSED.iter().any(|magic| bytes.starts_with(magic)) => {
                let error = ErrorKind::Syntax.because(format!("`{name}` is compressed"));
                return Err(error.advise("unpack it first, as in `gzip -dc FILE | bettichar betti -`"));
            }
            [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(u32::from_be_bytes),
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
            _ => {
                String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
            }
        };
        Ok(Self::new(name, text))
    }

    /// The contents of a file, decoded as by [`Self::from_bytes`].
    ///
    /// # Errors
    /// If the file cannot be read or is compressed.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let bytes = read_file(path.as_ref()).map_err(|cause| Error::io(&format!("read `{name}`"), &cause))?;
        Self::from_bytes(name, bytes)
    }

    pub(in crate::read) fn text(&self) -> &str {
        &self.text
    }

    pub(in crate::read) fn excerpt(&self, span: Span) -> Excerpt {
        let (before, after) = self.text.split_at(span.start.min(self.text.len()));
        let lead = &before[memrchr(b'\n', before.as_bytes()).map_or(0, |end| end + 1)..];
        let rest = &after[..memchr(b'\n', after.as_bytes()).unwrap_or(after.len())];
        let shown_lead = &lead[lead.char_indices().nth_back(CONTEXT).map_or(0, |(start, _)| start)..];
        let shown_rest = &rest[..rest.char_indices().nth(CONTEXT).map_or(rest.len(), |(end, _)| end)];
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let opening = format!("{}{shown_lead}", dots(shown_lead.len() < lead.len()));
        let length = (0..=span.len().min(shown_rest.len())).rfind(|end| shown_rest.is_char_boundary(*end)).unwrap_or(0);
        Excerpt {
            file: self.name.clone(),
            line: memchr_iter(b'\n', before.as_bytes()).count() + 1,
            column: lead.chars().count() + 1,
            marked: opening.len()..opening.len() + length,
            text: format!("{opening}{shown_rest}{}", dots(shown_rest.len() < rest.len())),
        }
    }
}

/// The text may run to gigabytes.
impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}

/// Copying a large file out of the kernel takes longer than parsing it, so the threads share that.
#[cfg(unix)]
fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    use std::io::{Read, Seek, SeekFrom};
    use std::os::unix::fs::FileExt;

    const SHARE: usize = 2 << 20;
    let mut file = fs::File::open(path)?;
    let size = usize::try_from(file.metadata()?.len()).map_err(|_| io::ErrorKind::OutOfMemory)?;
    let mut bytes = Vec::new();
    if size > SHARE {
        // Only this way of allocating can fail gracefully, and only the next leaves the pages untouched.
        bytes.try_reserve_exact(size)?;
        drop(bytes);
        bytes = vec![0; size];
        let read = |(share, offset): (&mut [u8], u64)| file.read_exact_at(share, offset);
        crate::parallel::map(bytes.chunks_mut(SHARE).zip((0..).step_by(SHARE)), read)
            .into_iter()
            .try_for_each(|read| read)?;
        file.seek(SeekFrom::Start(size as u64))?;
    }
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(not(unix))]
fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    fs::read(path)
}

/// Drops the sequences by which a terminal's log sets colours and modes.
fn without_terminal_codes(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain += piece.split_once(|c: char| c.is_ascii_alphabetic()).map_or(piece, |(_, rest)| rest);
    }
    plain
}
