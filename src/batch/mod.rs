//! Many curves in one file: CSV or JSON Lines in, one result a row out.

pub(crate) mod decode;
mod json;
mod results;
#[cfg(not(target_arch = "wasm32"))]
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod unreadable;
mod write;

#[cfg(not(target_arch = "wasm32"))]
pub(crate) use stream::Stream;
pub(crate) use write::{BatchFormat, header, result_line};

use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};

/// The most that is held at once.
pub(crate) const MAX_BYTES: usize = 32 << 20;

/// The names that a column or key may have, best first.
const FIELD_NAMES: [&str; 4] = ["p", "q", "prime", "field"];
const CURVE_NAMES: [&str; 3] = ["curve", "equation", "f"];

/// One curve to count, as its file gives it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Row {
    /// Where the row starts, from 1.
    pub line: usize,
    pub p: String,
    pub curve: String,
    pub modulus: Option<String>,
    /// Why the row could not be read.
    pub error: Option<Error>,
}

/// The rows of a file, in order. Only a file that makes no sense at all is an error.
#[cfg(any(test, fuzzing, target_arch = "wasm32"))]
pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Row>> {
    check_size(bytes.len())?;
    rows(&decode::text(bytes)?)
}

fn check_size(bytes: usize) -> Result<()> {
    let refusal = || {
        Error::limit(format!(
            "The batch is too large: the limit is {} MiB, for what cannot be read line by line.",
            MAX_BYTES >> 20
        ))
    };
    if bytes > MAX_BYTES { Err(refusal()) } else { Ok(()) }
}

fn rows(text: &str) -> Result<Vec<Row>> {
    let rows = table::rows(text, true)?.or_else(|| json::rows(text));
    let rows = rows.map_or_else(|| table::rows(text, false), |rows| Ok(Some(rows)))?.ok_or_else(|| {
        Error::input(match text.trim() {
            "" => "The batch is empty.",
            _ => {
                "The batch has no header row with the columns p and curve, and it is not JSON Lines. \
                  Add a first line p,curve."
            }
        })
    })?;
    if rows.is_empty() { Err(Error::input("The batch has no rows with curves.")) } else { Ok(rows) }
}

/// A column's or key's name without its case and padding.
fn plain_name(name: &str) -> String {
    name.trim_matches(|c: char| c.is_whitespace() || "\"'#\u{feff}\u{200b}".contains(c)).to_lowercase()
}

/// A remark, or the fence of a Markdown block.
fn is_comment(line: &str) -> bool {
    ["#", "//", "```"].iter().any(|mark| line.trim_start().starts_with(mark))
}

impl Row {
    /// A row from its cells by plain name. With a column `f`, a column `h` is read too. A column
    /// `error` counts only if it says that the row was [`unreadable`].
    fn from_cells(line: usize, cells: &[(String, String)]) -> Self {
        let cell = |name: &str| cells.iter().find(|(key, _)| key == name).map(|(_, cell)| cell.trim());
        let filled = |name| cell(name).filter(|cell| !cell.is_empty());
        let curve = match (CURVE_NAMES.into_iter().find_map(|name| Some((name, cell(name)?))), filled("h")) {
            (Some(("f", f)), Some(h)) => format!("[{f}, {h}]"),
            (found, _) => found.map(|(_, curve)| curve.to_owned()).unwrap_or_default(),
        };
        let p = FIELD_NAMES.into_iter().find_map(cell).unwrap_or_default().to_owned();
        let row = Self { line, p, curve, modulus: filled("modulus").map(str::to_owned), error: None };
        let is_garbled = [&row.p, &row.curve]
            .into_iter()
            .chain(&row.modulus)
            .any(|cell| cell.contains(char::REPLACEMENT_CHARACTER));
        if let Some(message) = cell("error").filter(|message| unreadable::is_cause_of(message)) {
            row.refused(message)
        } else if is_garbled {
            row.refused(format!("{} Save the file as UTF-8.", unreadable::ENCODING))
        } else {
            row
        }
    }

    fn refused(self, message: impl Into<String>) -> Self {
        Self { error: Some(Error::input(message)), ..self }
    }
}
