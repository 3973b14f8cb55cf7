//! From a file's bytes to its text.

use crate::error::{Error, Result};

/// How a file writes its characters: the bytes in a unit, and whether the highest comes first.
#[derive(Clone, Copy)]
pub(super) struct Encoding(usize, bool);

/// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with any kind of line break.
///
/// A code page cannot be told from the bytes. Its letters become U+FFFD, which spoils only the
/// cells that hold them.
pub(crate) fn text(bytes: &[u8]) -> Result<String> {
    Ok(Encoding::of(bytes)?.text(bytes))
}

impl Encoding {
    /// From the start of a file.
    pub fn of(bytes: &[u8]) -> Result<Self> {
        Ok(match bytes {
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] | [0x1f, 0x8b, ..] => {
                return Err(Error::input("The batch is a workbook or an archive, not text. Save it as CSV."));
            }
            [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => Self(4, false),
            [0, 0, ..] => Self(4, true),
            [0xff, 0xfe, ..] | [_, 0, ..] => Self(2, false),
            [0xfe, 0xff, ..] | [0, ..] => Self(2, true),
            _ => Self(1, false),
        })
    }

    pub fn text(self, bytes: &[u8]) -> String {
        let text = match self {
            Self(4, is_big) => utf32(bytes, if is_big { u32::from_be_bytes } else { u32::from_le_bytes }),
            Self(2, is_big) => utf16(bytes, if is_big { u16::from_be_bytes } else { u16::from_le_bytes }),
            _ => String::from_utf8_lossy(bytes).into_owned(),
        };
        // Files joined together have marks inside them, and DOS ends a file with Ctrl-Z.
        let text = text.trim_end_matches(['\u{1a}', '\0']).replace('\u{feff}', "");
        text.replace("\r\n", "\n").replace('\r', "\n")
    }

    /// The bytes up to the last line break that more bytes could not lengthen.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn whole_lines(self, bytes: &[u8]) -> usize {
        let Self(width, is_big) = self;
        let is = |unit: &[u8], c: u8| {
            unit[if is_big { width - 1 } else { 0 }] == c
                && unit.iter().filter(|&&byte| byte != 0).count() == 1
        };
        let last = (bytes.len() / width).saturating_sub(1);
        let mut units = bytes.chunks_exact(width).enumerate();
        units
            .rfind(|&(place, unit)| is(unit, b'\n') || (place < last && is(unit, b'\r')))
            .map_or(0, |(place, _)| (place + 1) * width)
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    let text = String::from_utf16_lossy(&units.iter().copied().map(unit).collect::<Vec<_>>());
    text + cut_short(rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    let text: String = units
        .iter()
        .map(|&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect();
    text + cut_short(rest)
}

/// Half a character at the end means that the last row is not whole.
fn cut_short(rest: &[u8]) -> &'static str {
    if rest.is_empty() { "" } else { "\u{fffd}" }
}
