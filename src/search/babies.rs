//! The baby steps of one search, which threads can make together.
//!
//! Every shard walks all the rows in the same order, and the first to reach a row makes its steps. So a shard
//! that comes to the end knows that each row has been claimed, and waits only for those still at work. None waits
//! for a shard that has yet to start: shards may run at once or one after another.

use super::side::Address;
use super::table::BabyTable;
use super::walk::Walk;
use crate::curve::Group;
use crate::pace::Pace;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// A baby's number is its row's place in `rows` times the number of tails, plus its tail.
#[derive(Debug, Default)]
pub(crate) struct Babies {
    table: OnceLock<Option<BabyTable>>,
    rows: Mutex<Vec<Address>>,
    /// The rows up to this number have been claimed. The first is number 1.
    claimed: AtomicUsize,
    /// The shards that are making baby steps.
    busy: AtomicUsize,
    /// Whether the table refused a baby.
    incomplete: AtomicBool,
}

impl Babies {
    /// The table for about this many babies. `None` if there is not enough memory.
    pub(super) fn table(&self, expected: f64) -> Option<&BabyTable> {
        self.table.get_or_init(|| BabyTable::new(expected)).as_ref()
    }

    fn rows(&self) -> MutexGuard<'_, Vec<Address>> {
        self.rows.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn row(&self, place: usize) -> Address {
        self.rows()[place]
    }

    /// Records a row, and gives the number of its first baby. `None` if its babies' numbers would not fit.
    fn add_row(&self, row: Address, tail_count: usize) -> Option<u32> {
        let mut rows = self.rows();
        rows.push(row);
        Some(u32::try_from(rows.len() as u64 * tail_count as u64).ok()? - tail_count as u32)
    }

    /// Returns once every baby is in the table, with the number that this shard made. `None` if one was refused.
    pub(super) async fn fill<G: Group>(
        &self,
        table: &BabyTable,
        walk: &mut Walk<'_, G>,
        sharers: usize,
        pace: Pace,
    ) -> Option<u64> {
        let (tail_count, mut last_row, mut first) = (walk.tails.len(), None, 0);
        let claim = |row: usize| self.claimed.fetch_max(row, SeqCst) < row;
        let store = |row: Address, tails: &[usize], keys: &[u64]| {
            if last_row.replace(row) != Some(row) {
                first = self.add_row(row, tail_count)?;
            }
            table.insert_all(keys, tails.iter().map(|&tail| first + tail as u32))
        };
        self.busy.fetch_add(1, SeqCst);
        let steps = walk.run((claim, sharers), pace.clone(), store).await;
        self.incomplete.fetch_or(steps.is_none(), SeqCst);
        self.busy.fetch_sub(1, SeqCst);
        while self.busy.load(SeqCst) > 0 {
            std::thread::yield_now();
            pace.pause(1.0).await;
        }
        steps.filter(|_| !self.incomplete.load(SeqCst))
    }
}
