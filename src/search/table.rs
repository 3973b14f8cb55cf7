//! The table of baby steps: open addressing, with 32 bits of the key and 32 of the baby's number.

/// More entries than this under one key mean that the points have a tiny order.
const MOST_EQUAL_KEYS: usize = 64;

pub(super) struct BabyTable {
    /// 0 is an empty slot.
    slots: Vec<u64>,
    entries: usize,
}

/// The finaliser of SplitMix64.
fn mix(key: u64) -> u64 {
    let key = (key ^ key >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let key = (key ^ key >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    key ^ key >> 31
}

impl BabyTable {
    /// `None` if there is not enough memory.
    pub fn new(expected: f64) -> Option<Self> {
        let (mut slots, size) = (Vec::new(), (1.5 * expected + 64.0 * expected.sqrt()) as usize + 256);
        slots.try_reserve_exact(size).ok()?;
        slots.resize(size, 0);
        Some(Self { slots, entries: 0 })
    }

    /// The first slot to probe, and the tag, which is never 0.
    #[inline]
    fn place(&self, key: u64) -> (usize, u64) {
        let hash = mix(key);
        ((((hash >> 32) * self.slots.len() as u64) >> 32) as usize, hash << 32 | 1 << 32)
    }

    /// Touches the keys' slots. These loads do not wait for each other, so their cache misses overlap.
    pub fn prefetch(&self, keys: &[u64]) {
        std::hint::black_box(keys.iter().fold(0, |all, &key| all ^ self.slots[self.place(key).0]));
    }

    /// Calls `found` on each baby whose tag matches, and returns the empty slot after them.
    #[inline]
    pub fn find(&self, key: u64, mut found: impl FnMut(u32)) -> usize {
        let (mut slot, tag) = self.place(key);
        while self.slots[slot] != 0 {
            if (self.slots[slot] ^ tag) >> 32 == 0 {
                found(self.slots[slot] as u32);
            }
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
        slot
    }

    /// `None` if the key is too common or the table is full.
    #[inline]
    pub fn insert(&mut self, key: u64, baby: u32) -> Option<()> {
        let mut equal = 0;
        let slot = self.find(key, |_| equal += 1);
        self.entries += 1;
        (equal < MOST_EQUAL_KEYS && self.entries < self.slots.len())
            .then(|| self.slots[slot] = self.place(key).1 | u64::from(baby))
    }
}
