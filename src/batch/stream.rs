//! A batch read a piece at a time, so that its length takes no memory.
//!
//! Each piece goes to the readers of whole files. A table's piece has its header put in front. The rows near the end of a piece may
//! go on in the next one, so they wait for it. One JSON array has no place to cut, and is read whole.

use super::decode::Encoding;
use super::{Row, check_size, is_comment, json, table};
use crate::error::{Error, Result};
use std::io::Read;

const PIECE_BYTES: usize = 1 << 16;

/// What the first rows showed the file to be.
enum Layout {
    Table { header: String, needs_field: bool },
    Objects,
}

/// Gives the rows of a file, some at a time.
pub(crate) struct Stream<R> {
    /// `None` after its end.
    source: Option<R>,
    piece_bytes: usize,
    encoding: Option<Encoding>,
    layout: Option<Layout>,
    /// The start of a line that is not whole yet.
    bytes: Vec<u8>,
    /// Whole lines, from which no row has been given.
    text: String,
    /// The number of lines before those.
    passed: usize,
}

/// The bytes in the first so many lines.
fn length_of(text: &str, lines: usize) -> usize {
    text.split_inclusive('\n').take(lines).map(str::len).sum()
}

impl<R: Read> Stream<R> {
    pub fn new(source: R) -> Self {
        Self::in_pieces(source, PIECE_BYTES)
    }

    pub(super) fn in_pieces(source: R, piece_bytes: usize) -> Self {
        Self {
            source: Some(source),
            piece_bytes,
            encoding: None,
            layout: None,
            bytes: Vec::new(),
            text: String::new(),
            passed: 0,
        }
    }

    /// A piece is as long as what still waits, so that nothing is looked at too often.
    fn read(&mut self, mut source: R) -> Result<()> {
        let wanted = self.piece_bytes.max(self.bytes.len() + self.text.len()).min(super::MAX_BYTES / 8);
        let read = source.by_ref().take(wanted as u64).read_to_end(&mut self.bytes);
        let is_over =
            read.map_err(|cause| Error::input(format!("Cannot read the batch: {cause}.")))? < wanted;
        check_size(self.bytes.len() + self.text.len())?;
        let encoding = *self.encoding.insert(self.encoding.map_or_else(|| Encoding::of(&self.bytes), Ok)?);
        let length = if is_over { self.bytes.len() } else { encoding.whole_lines(&self.bytes) };
        self.text += &encoding.text(self.bytes.drain(..length).as_slice());
        self.source = (!is_over).then_some(source);
        Ok(())
    }

    /// Takes a table's header out of the text. That waits for some more lines, in which a better header could stand.
    fn recognise(&mut self) -> Result<Option<Layout>> {
        if self.text.lines().nth(table::MOST_LINES).is_none() {
            return Ok(None);
        }
        let first = self.text.lines().map(str::trim).find(|line| !line.is_empty() && !is_comment(line));
        let needs_field = table::header(&self.text, true).is_some();
        let Some((index, delimiter)) = table::header(&self.text, needs_field)
            .filter(|_| needs_field || json::rows(&self.text).is_none())
        else {
            return Ok(first.is_some_and(|line| line.starts_with('{')).then_some(Layout::Objects));
        };
        let header = self.text.lines().nth(index).unwrap_or_default().to_owned();
        table::column_names(&header, index, &mut table::Splitter::new(delimiter))?;
        self.text.drain(..length_of(&self.text, index + 1));
        self.passed = index + 1;
        Ok(Some(Layout::Table { header, needs_field }))
    }

    /// The rows that no later line can change.
    fn finished_rows(&mut self) -> Result<Vec<Row>> {
        let (is_over, count) = (self.source.is_none(), self.text.lines().count());
        let (mut rows, lines) = match &self.layout {
            None if is_over => return super::rows(&self.text),
            None => return Ok(Vec::new()),
            Some(Layout::Table { header, needs_field }) => {
                let mut rows =
                    table::rows(&format!("{header}\n{}", self.text), *needs_field)?.unwrap_or_default();
                rows.iter_mut().for_each(|row| row.line -= 1);
                let waiting = rows
                    .split_off(rows.partition_point(|row| is_over || row.line + table::MOST_LINES <= count));
                (rows, waiting.first().map_or(count, |row| row.line - 1))
            }
            Some(Layout::Objects) => {
                let end = if is_over {
                    self.text.len()
                } else {
                    self.text.rfind("}\n{").map_or(0, |place| place + 2)
                };
                (json::all_rows(&self.text[..end]), self.text[..end].lines().count())
            }
        };
        rows.iter_mut().for_each(|row| row.line += self.passed);
        self.text.drain(..length_of(&self.text, lines));
        self.passed += lines;
        Ok(rows)
    }

    /// An empty list after the last. Only a file that makes no sense at all is an error.
    pub fn next_rows(&mut self) -> Result<Vec<Row>> {
        while let Some(source) = self.source.take() {
            self.read(source)?;
            if self.layout.is_none() && self.source.is_some() {
                self.layout = self.recognise()?;
            }
            let rows = self.finished_rows()?;
            if !rows.is_empty() {
                return Ok(rows);
            }
        }
        Ok(Vec::new())
    }
}
