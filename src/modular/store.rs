//! Where Rust programs find their tables: in a directory that the user names, or in the program itself.

use super::norms::with_shipped_norms;
use super::{MAX_NORM, SHIPPED_NORMS, check_norm, table_name};
use crate::error::{Error, Result};
use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

macro_rules! embed {
    ($($norm:literal),*) => { [$(include_str!(concat!("../../pkg/tables/norm-", $norm, ".js"))),*] };
}

static EMBEDDED: [&str; SHIPPED_NORMS.len()] = with_shipped_norms!(embed);

/// More than the table of the largest norm needs.
const MAX_FILE_BYTES: u64 = 128 << 20;

/// The shipped tables, and those of a directory, which take precedence.
#[derive(Clone, Debug, Default)]
pub(crate) struct TableStore {
    directory: Option<PathBuf>,
}

impl TableStore {
    pub fn new(directory: Option<PathBuf>) -> Self {
        Self { directory }
    }

    fn file(&self, norm: u32) -> Option<PathBuf> {
        Some(self.directory.as_ref()?.join(table_name(norm) + ".js")).filter(|path| path.is_file())
    }

    /// Whether the table of this norm comes from the user's directory.
    pub fn is_supplied(&self, norm: u32) -> bool {
        self.file(norm).is_some()
    }

    /// The norms that have a table, increasing. The tables are not read.
    pub fn norms(&self) -> Vec<u32> {
        let present = |&norm: &u32| SHIPPED_NORMS.contains(&norm) || self.file(norm).is_some();
        (0..=MAX_NORM).filter(present).filter(|&norm| check_norm(norm).is_ok()).collect()
    }

    /// The text of a table's file.
    pub fn text(&self, norm: u32) -> Result<Cow<'static, str>> {
        if let Some(path) = self.file(norm) {
            let mut text = String::new();
            let read = File::open(&path).and_then(|file| file.take(MAX_FILE_BYTES).read_to_string(&mut text));
            read.map_err(|cause| {
                Error::table(format!("The table {} cannot be read: {cause}.", path.display()))
            })?;
            return Ok(text.into());
        }
        let index = SHIPPED_NORMS.iter().position(|&shipped| shipped == norm);
        index.map(|index| EMBEDDED[index].into()).ok_or_else(|| {
            Error::table(format!(
                "There is no table of norm {norm}. `humbert tables` makes it, and `--tables DIR` says where it is."
            ))
        })
    }

    /// A table, decoded and known to have this norm.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn table(&self, norm: u32) -> Result<super::Table> {
        let place = self.file(norm).map_or_else(|| table_name(norm), |path| path.display().to_string());
        super::Table::decode_norm(&self.text(norm)?, norm)
            .map_err(|cause| Error::table(format!("{place}: {cause}")))
    }
}
