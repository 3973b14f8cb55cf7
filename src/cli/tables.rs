//! `humbert tables`.

use super::progress::Progress;
use super::{Failure, print};
use crate::api::runner::Watcher;
use crate::api::thread_count;
use crate::error::Error;
use crate::modular::{MAX_NORM, SHIPPED_NORMS, check_norm, generate, table_name};
use clap::Args;
use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct Arguments {
    /// The directory to write to
    #[arg(long, value_name = "DIR", default_value = "tables")]
    out: PathBuf,
    /// The norms to make, such as 11,19 [default: those of the built-in tables]
    #[arg(long, visible_alias = "norm", value_name = "N", value_delimiter = ',')]
    norms: Vec<u32>,
    /// Make every norm up to this one
    #[arg(long, value_name = "N", conflicts_with = "norms")]
    max_norm: Option<u32>,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Arguments {
    fn norms(&self) -> Result<Vec<u32>, Error> {
        let norms = match self.max_norm {
            Some(..4) => return Err(Error::input("The smallest norm is 4.")),
            Some(bound @ ..=MAX_NORM) => (4..=bound).filter(|&norm| check_norm(norm).is_ok()).collect(),
            Some(_) => return Err(Error::limit(format!("Tables can be made up to norm {MAX_NORM}."))),
            None if self.norms.is_empty() => SHIPPED_NORMS.to_vec(),
            None => self.norms.clone(),
        };
        norms.iter().try_for_each(|&norm| check_norm(norm).map(drop))?;
        Ok(norms)
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (norms, out) = (arguments.norms()?, &arguments.out);
    // Each file is written under this name first, so that no table is ever seen half written.
    let draft = out.join(format!(".draft-{}", std::process::id()));
    let unwritable = |cause| Failure::writing(&format!("to {}", out.display()), &cause);
    // Find out before the long work whether its result can be kept.
    fs::create_dir_all(out)
        .and_then(|()| fs::write(&draft, ""))
        .and_then(|()| fs::remove_file(&draft))
        .map_err(unwritable)?;

    let progress = Progress::new();
    let threads = thread_count(arguments.threads.map_or(0, NonZeroUsize::get));
    let tables = generate(&norms, threads, |done, total| {
        progress.working("making tables", Some(done as f64 / total as f64))
    })?;
    drop(progress);
    let mut listing = String::new();
    for (norm, text) in tables {
        let path = out.join(table_name(norm) + ".js");
        fs::write(&draft, &text).and_then(|()| fs::rename(&draft, &path)).map_err(unwritable)?;
        listing += &format!("{} ({} bytes)\n", path.display(), text.len());
    }
    print(&listing)
}
