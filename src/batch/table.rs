//! Rows as CSV. The header row shows both where the table starts and what separates its cells.

use super::unreadable::{OVERFLOWS, UNCLOSED};
use super::{CURVE_NAMES, FIELD_NAMES, Row, is_comment, plain_name};
use crate::error::{Error, Result};
use csv::{ReaderBuilder, StringRecord};

/// Those of one record.
pub(super) const MOST_LINES: usize = 50;

const DELIMITERS: [u8; 4] = *b",;\t|";

fn is_header(line: &str, delimiter: u8, needs_field: bool) -> bool {
    let names: Vec<_> = line.split(char::from(delimiter)).map(plain_name).collect();
    let has_one_of = |wanted: &[&str]| names.iter().any(|name| wanted.contains(&name.as_str()));
    if needs_field { has_one_of(&FIELD_NAMES) && has_one_of(&CURVE_NAMES) } else { has_one_of(&["curve"]) }
}

/// The index of the header's line, and its delimiter. Without a column for the field, each curve's text must name its own.
pub(super) fn header(text: &str, needs_field: bool) -> Option<(usize, u8)> {
    let delimiter = |line| DELIMITERS.into_iter().find(|&delimiter| is_header(line, delimiter, needs_field));
    let lines = text.lines().take_while(|line| !line.trim_start().starts_with('{'));
    lines.enumerate().find_map(|(index, line)| Some((index, delimiter(line)?)))
}

/// The names in the header row, whose line has this index.
pub(super) fn column_names(header: &str, index: usize, splitter: &mut Splitter) -> Result<Vec<String>> {
    let names: Vec<_> = splitter.cells(header).iter().map(|name| plain_name(name)).collect();
    let is_twice = |wanted: &&str| names.iter().filter(|name| name == wanted).count() > 1;
    match ["p", "curve", "modulus"].into_iter().find(is_twice) {
        Some(twice) => Err(Error::input(format!(
            "The header row, on line {}, has two columns called {twice}.",
            index + 1
        ))),
        None => Ok(names),
    }
}

/// `None` if there is no header row.
pub(super) fn rows(text: &str, needs_field: bool) -> Result<Option<Vec<Row>>> {
    let Some((first, delimiter)) = header(text, needs_field) else { return Ok(None) };
    let lines: Vec<&str> = text.lines().collect();
    let mut splitter = Splitter::new(delimiter);
    let names = column_names(lines[first], first, &mut splitter)?;
    let (mut rows, mut index) = (Vec::new(), first + 1);
    while index < lines.len() {
        let length = record_length(&lines[index..], delimiter);
        let record = lines[index..index + length.unwrap_or(1)].join("\n");
        let cells = join_brackets(splitter.cells(&record), delimiter);
        let is_blank = cells.iter().all(|cell| cell.trim().is_empty());
        // A full row may start with # too: a spreadsheet's #N/A, or a label such as #2.
        let is_remark = is_comment(&record) && (cells.len() < names.len() || record.starts_with("# "));
        if !(is_blank || is_remark || is_header(&record, delimiter, needs_field)) {
            let row = row(index + 1, &names, cells, delimiter);
            rows.push(if length.is_some() { row } else { row.refused(UNCLOSED) });
        }
        index += length.unwrap_or(1);
    }
    Ok(Some(rows))
}

fn row(line: usize, names: &[String], cells: Vec<String>, delimiter: u8) -> Row {
    let named = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
    let overflows = cells.iter().skip(named).any(|cell| !cell.trim().is_empty());
    let cells: Vec<_> = names.iter().cloned().zip(cells).collect();
    let row = Row::from_cells(line, &cells);
    if overflows {
        let advice = format!("Put quotation marks around a cell that holds {:?}.", char::from(delimiter));
        return row.refused(format!("{OVERFLOWS} {advice}"));
    }
    row
}

/// The number of lines in the first record: a quoted cell may hold line breaks. `None` if such a cell
/// does not end properly, so that a stray quotation mark spoils one row and not the rest of the file.
fn record_length(lines: &[&str], delimiter: u8) -> Option<usize> {
    let mut quoted = false;
    for (index, line) in lines.iter().take(MOST_LINES).enumerate() {
        let (mut bytes, mut at_start) = (line.bytes().peekable(), index == 0);
        while let Some(byte) = bytes.next() {
            if byte == b'"' && quoted && bytes.next_if_eq(&b'"').is_none() {
                quoted = false;
                if index > 0 && bytes.peek().is_some_and(|&next| next != delimiter) {
                    return None;
                }
            } else if byte == b'"' && at_start {
                quoted = true;
            }
            at_start = byte == delimiter && !quoted;
        }
        if !quoted {
            return Some(index + 1);
        }
    }
    None
}

/// Splits one record at a time. A reader is dear to make, so the same one is rewound for each.
pub(super) struct Splitter(csv::Reader<std::io::Cursor<String>>);

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self(
            ReaderBuilder::new()
                .has_headers(false)
                .flexible(true)
                .delimiter(delimiter)
                .from_reader(Default::default()),
        )
    }

    fn cells(&mut self, text: &str) -> Vec<String> {
        text.clone_into(self.0.get_mut().get_mut());
        let mut record = StringRecord::new();
        let read = self
            .0
            .seek_raw(std::io::SeekFrom::Start(0), csv::Position::new())
            .and_then(|()| self.0.read_record(&mut record));
        if read.is_ok() { record.iter().map(str::to_owned).collect() } else { vec![text.to_owned()] }
    }
}

/// Mends a list such as `[7,5,0,-5,0,1]` that was written without quotation marks.
fn join_brackets(cells: Vec<String>, delimiter: u8) -> Vec<String> {
    let opened = |cell: &String| cell.matches('[').count() as isize - cell.matches(']').count() as isize;
    if delimiter != b',' || cells.iter().map(opened).sum::<isize>() != 0 {
        return cells;
    }
    let (mut joined, mut depth) = (Vec::<String>::new(), 0);
    for cell in cells {
        let change = opened(&cell);
        match joined.last_mut() {
            Some(list) if depth > 0 => list.extend([",", &cell]),
            _ => joined.push(cell),
        }
        depth += change;
    }
    joined
}
