//! Files as people save them, turned into text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Why there is no text. The caller adds the name of the file.
#[derive(Debug, thiserror::Error)]
pub(crate) enum TextError {
    #[error("cannot read it: {0}")]
    Io(#[from] io::Error),
    #[error("it is larger than the limit of {0} bytes")]
    TooLarge(u64),
    #[error("it starts as UTF-16 and does not go on as such; save it as UTF-8")]
    BrokenUtf16,
    #[error("it is not a text file; save it as plain text in UTF-8")]
    Binary,
}

/// Reads and decodes a file of at most `max_bytes`.
pub(crate) fn read(path: &Path, max_bytes: u64) -> Result<String, TextError> {
    read_from(File::open(path)?, max_bytes)
}

/// Reads and decodes a stream of at most `max_bytes`, which need not ever end.
pub(crate) fn read_from(source: impl Read, max_bytes: u64) -> Result<String, TextError> {
    let mut bytes = Vec::new();
    source.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > max_bytes {
        return Err(TextError::TooLarge(max_bytes));
    }
    decode(&bytes)
}

/// Decodes UTF-8, UTF-16 or Windows-1252. Every line of the result ends in a plain `\n`.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, TextError> {
    let text = match Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
        Some((encoding, mark)) if encoding != UTF_8 => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or(TextError::BrokenUtf16)?
            .into_owned(),
        // A file that was edited in both encodings keeps the characters of each.
        _ => bytes.utf8_chunks().fold(String::new(), |text, chunk| {
            text + chunk.valid() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
        }),
    };
    // DOS ends a file with Ctrl-Z, and joined files carry a byte-order mark each.
    let text = text.trim_end_matches('\u{1a}').replace('\u{feff}', "");
    if text.contains('\0') {
        return Err(TextError::Binary);
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// UTF-16 with a mark of no bytes. It shows in the zero byte of every ASCII character.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let zeros = |offset| bytes.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let half_of_the_characters = bytes.len() / 4;
    match (zeros(0) > half_of_the_characters, zeros(1) > half_of_the_characters) {
        (false, true) => Some((UTF_16LE, 0)),
        (true, false) => Some((UTF_16BE, 0)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let saved = "n;écart\r\n1;2\r";
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        let marked = format!("\u{feff}{saved}");
        for bytes in [
            saved.as_bytes().to_vec(),
            marked.as_bytes().to_vec(),
            utf16(saved, u16::to_le_bytes),
            utf16(saved, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            b"n;\xe9cart\r\n1;2\r".to_vec(),
        ] {
            assert_eq!(decode(&bytes).unwrap(), "n;écart\n1;2\n", "{bytes:?}");
        }
    }

    #[test]
    fn a_stray_byte_leaves_the_rest_of_utf8_alone() {
        assert_eq!(decode(b"\xcf\x80 \xe9\x96 \xe2\x88\x92").unwrap(), "π é– −");
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert!(matches!(decode(b"PK\x03\x04\x14\0\0\0\x08\0"), Err(TextError::Binary)));
        assert!(matches!(decode(b"\xff\xfen\0e"), Err(TextError::BrokenUtf16)));
        assert!(matches!(read_from(io::repeat(b'1'), 100), Err(TextError::TooLarge(100))));
    }
}
