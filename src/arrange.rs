//! Stable sorting for short lists, compiled once.
//!
//! The standard sort is compiled anew for every type and comparison, at some 5 kB of wasm each. Here it sorts only
//! indices. Long lists in hot code should still use the standard one.

use std::cmp::Ordering;

/// The counterparts of `sort_by`, `sort_by_cached_key` and `sort`.
pub(crate) trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);
    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (i, j) in partners(self.len(), &|i, j| compare(&self[i], &self[j])).into_iter().enumerate() {
            self.swap(i, j);
        }
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let keys: Vec<_> = self.iter().map(key).collect();
        for (i, j) in partners(self.len(), &|i, j| keys[i].cmp(&keys[j])).into_iter().enumerate() {
            self.swap(i, j);
        }
    }
}

/// Swapping each place in turn with its partner sorts the list.
#[inline(never)]
fn partners(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<_> = (0..len).collect();
    sources.sort_by(|&i, &j| compare(i, j));
    for i in 0..len {
        // An entry that began at an earlier place has been swapped to that place's partner.
        while sources[i] < i {
            sources[i] = sources[sources[i]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::Arrange;

    #[test]
    fn agrees_with_the_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let list: Vec<_> = (0..len).map(|place| (rng.u8(..20), place)).collect();
            let [mut expected, mut by_key, mut whole] = [(); 3].map(|()| list.clone());
            expected.sort_by_key(|entry| entry.0);
            by_key.arrange_by_key(|entry| entry.0);
            whole.arrange();
            assert_eq!([&by_key, &whole], [&expected; 2]);
        }
    }
}
