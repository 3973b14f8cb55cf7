//! `humbert primes`.

use super::{Failure, curve_text, print, tell};
use crate::api::Primes;
use crate::export::json_line;
use crate::primes::{Reduction, SatoTate, range};
use clap::Args;
use std::io::IsTerminal;
use std::num::NonZeroUsize;

#[derive(Args)]
pub(super) struct Arguments {
    /// A curve over Q, such as "y^2 = x^5 - x + 1/4"; - is standard input
    curve: String,
    /// The end of the range, such as 10^5
    #[arg(long, value_name = "N")]
    to: String,
    /// Its start
    #[arg(long, value_name = "M")]
    from: Option<String>,
    /// Print JSON Lines in place of CSV
    #[arg(long)]
    json: bool,
    /// In place of the rows, print the moments of a1 and a2, and the Sato–Tate group that fits best
    #[arg(long)]
    sato_tate: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { curve, to, from, json, sato_tate, threads } = arguments;
    let curve = curve_text(curve)?;
    let inputs = [("curve", Some(&*curve)), ("to", Some(to)), ("from", from.as_deref())];
    let mut primes = range(from.as_deref().unwrap_or_default(), to)
        .and_then(|range| Primes::new(&curve, range))
        .map_err(|error| Failure::quoting(error, inputs))?
        .threads(threads.map_or(0, NonZeroUsize::get));
    if std::io::stderr().is_terminal() {
        tell(&format!("The curve was read as {}.", primes.equation()));
    }
    if *sato_tate {
        let mut statistics = SatoTate::default();
        primes.try_for_each(|reduction| reduction.map(|reduction| statistics.add(&reduction)))?;
        return print(&if *json { statistics.to_json() } else { format!("{statistics}\n") });
    }
    print(if *json { "" } else { Reduction::CSV_HEADER })?;
    primes
        .try_for_each(|reduction| print(&if *json { json_line(&reduction?.row()) } else { reduction?.csv() }))
}
