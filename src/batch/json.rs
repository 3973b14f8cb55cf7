//! Rows as JSON: an object on each line, or one array of objects.

use super::unreadable::NOT_JSON;
use super::{Row, is_comment, plain_name, results};
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// Values stay as they were written, so that no large number passes through a float.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// An object's values as text, by plain name.
pub(super) type Cells = Vec<(String, String)>;

/// `None` if the text is not JSON at all.
pub(super) fn rows(text: &str) -> Option<Vec<Row>> {
    let is_json =
        |line: &str| line.trim_start().trim_start_matches(['[', '\u{1e}']).trim_start().starts_with('{');
    if !text.lines().any(is_json) {
        return None;
    }
    Some(all_rows(text))
}

/// The same for a text that is known to be JSON.
pub(super) fn all_rows(text: &str) -> Vec<Row> {
    // A text that is JSON from end to end may spread an object over several lines.
    let stream =
        || serde_json::Deserializer::from_str(text).into_iter().collect::<Result<Vec<&RawValue>, _>>();
    let entries = match serde_json::from_str::<Vec<&RawValue>>(text).or_else(|_| stream()) {
        Ok(values) => values.into_iter().map(RawValue::get).collect(),
        Err(_) => {
            text.lines().filter(|line| !line.trim().is_empty() && !is_comment(line)).collect::<Vec<_>>()
        }
    };
    let (mut line, mut counted) = (1, 0);
    let numbered = |entry: &str| {
        let start = entry.as_ptr().addr() - text.as_ptr().addr();
        line += text[counted..start].matches('\n').count();
        counted = start;
        row(line, entry)
    };
    entries.into_iter().map(numbered).collect()
}

pub(super) fn cells(object: &str) -> serde_json::Result<Cells> {
    let cell = |value: &RawValue| match serde_json::from_str::<Option<String>>(value.get()) {
        Ok(text) => text.unwrap_or_default(),
        Err(_) => value.get().to_owned(),
    };
    let object: Object = serde_json::from_str(object)?;
    Ok(object.into_iter().map(|(key, value)| (plain_name(&key), cell(value))).collect())
}

fn row(line: usize, entry: &str) -> Row {
    match cells(entry.trim().trim_matches([',', '\u{1e}'])) {
        Ok(cells) => results::row(line, &cells).unwrap_or_else(|| Row::from_cells(line, &cells)),
        Err(error) => {
            let cause = error.to_string().replace(" at line 1 column", " at column");
            Row { line, ..Row::default() }.refused(format!("{NOT_JSON}: {cause:.200}."))
        }
    }
}
