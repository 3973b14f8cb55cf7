//! The number-theoretic transform modulo primes below 2³⁰.
//!
//! A block that holds a polynomial modulo x^(2h) − w² splits into its remainders modulo x^h ∓ w.
//! Block b of every layer has the same w, entry b of a table of roots of unity in bit-reversed order.
//! Values stay below 4p < 2³² and are reduced lazily, as in Harvey's "Faster arithmetic for
//! number-theoretic transforms".
//!
//! Every loop runs along whole slices, several lanes at a time. For that the last three layers work on a
//! transposed copy: eight rows, one column for each block.

use super::lanes::{Lanes, WIDTH, groups, groups_mut, vectorised};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

/// Transforms have 2 to a power between these two points.
pub(crate) const MIN_LOG_LENGTH: u32 = 6;
pub(crate) const MAX_LOG_LENGTH: u32 = 21;

/// A prime p ≡ 1 mod 2²¹ below 2³⁰.
#[derive(Clone, Copy)]
pub(super) struct SmallPrime {
    pub p: u32,
}

/// All such primes, the largest first.
pub(super) static PRIMES: LazyLock<Vec<SmallPrime>> = LazyLock::new(|| {
    let candidates = (1..1 << (30 - MAX_LOG_LENGTH)).rev().map(|k: u32| (k << MAX_LOG_LENGTH) + 1);
    // Proth's theorem is the primality test.
    let is_prime = |m: &SmallPrime| (2..40).any(|a| m.pow(a, m.p / 2) == m.p - 1);
    candidates.map(|p| SmallPrime { p }).filter(is_prime).collect()
});

impl SmallPrime {
    pub fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.p)) as u32
    }

    pub fn pow(self, a: u32, exponent: u32) -> u32 {
        (0..32 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// Shoup's companion of a fixed factor w: ⌊2³²w/p⌋.
    pub fn companion(self, w: u32) -> u32 {
        ((u64::from(w) << 32) / u64::from(self.p)) as u32
    }

    /// w and its companion in every lane.
    pub fn factor(self, w: u32) -> [Lanes; 2] {
        [Lanes::splat(w), Lanes::splat(self.companion(w))]
    }

    /// aw mod p, below 2p.
    #[inline(always)]
    pub fn mul_fixed(self, a: Lanes, [w, companion]: [Lanes; 2]) -> Lanes {
        a.mul_low(w).minus(a.mul_high(companion).mul_low(Lanes::splat(self.p)))
    }

    /// ab/2³² mod p. All three are below 2p. As p² ≡ 2p − 1 mod 2³², the inverse of p is 2 − p.
    #[inline(always)]
    pub fn mul_montgomery(self, a: Lanes, b: Lanes) -> Lanes {
        let (p, inverse) = (Lanes::splat(self.p), Lanes::splat(2u32.wrapping_sub(self.p)));
        a.mul_high(b).plus(p).minus(a.mul_low(b).mul_low(inverse).mul_high(p))
    }

    /// From below 4p to below 2p.
    #[inline(always)]
    pub fn fold(self, a: Lanes) -> Lanes {
        a.min(a.minus(Lanes::splat(self.p << 1)))
    }

    /// Forward, (x, y) ↦ (x + wy, x − wy) below 4p. Backward, its transpose (x + y, w(x − y)) below 2p.
    #[inline(always)]
    fn butterfly<const FORWARD: bool>(self, x: &mut [u32; WIDTH], y: &mut [u32; WIDTH], w: [Lanes; 2]) {
        let (a, b, offset) = (Lanes::load(x), Lanes::load(y), Lanes::splat(self.p << 1));
        if FORWARD {
            let (a, b) = (self.fold(a), self.mul_fixed(b, w));
            (*x, *y) = (a.plus(b).words(), a.plus(offset).minus(b).words());
        } else {
            (*x, *y) = (self.fold(a.plus(b)).words(), self.mul_fixed(a.plus(offset).minus(b), w).words());
        }
    }
}

/// Roots of unity with their companions.
struct Roots {
    roots: Vec<u32>,
    companions: Vec<u32>,
}

/// The roots that one prime needs. Entry 2^j + c − 1 holds root number 2^j·b + c at place b: it serves
/// part c of block b in the j-th of the last three layers. Entry 0 also serves all earlier layers.
pub(super) struct Twiddles {
    prime: SmallPrime,
    rows: [Roots; 7],
}

impl Twiddles {
    /// The tables of the prime with this index, for transforms up to this length.
    pub fn get(index: usize, length: usize) -> Rc<Self> {
        thread_local!(static CACHE: RefCell<Vec<Option<Rc<Twiddles>>>> = RefCell::new(vec![None; PRIMES.len()]));
        CACHE.with_borrow_mut(|cache| match &cache[index] {
            Some(tables) if 8 * tables.rows[0].roots.len() >= length => tables.clone(),
            _ => cache[index].insert(Rc::new(Self::new(PRIMES[index], length))).clone(),
        })
    }

    fn new(prime: SmallPrime, length: usize) -> Self {
        let non_square = (2..prime.p).find(|&a| prime.pow(a, prime.p / 2) != 1).unwrap_or(0);
        let mut all = vec![1];
        while all.len() < length / 2 {
            let root = prime.pow(non_square, (prime.p - 1) / (4 * all.len() as u32));
            all.extend_from_within(..);
            let half = all.len() / 2;
            all[half..].iter_mut().for_each(|w| *w = prime.mul(*w, root));
        }
        let rows = std::array::from_fn(|row| {
            let parts = 1 << (row + 1).ilog2();
            let roots: Vec<u32> = (0..length / 8).map(|b| all[parts * b + row + 1 - parts]).collect();
            Roots { companions: roots.iter().map(|&w| prime.companion(w)).collect(), roots }
        });
        Self { prime, rows }
    }

    /// One layer on blocks of 2·half values.
    #[inline(always)]
    fn block_layer<const FORWARD: bool>(&self, values: &mut [u32], half: usize) {
        let (prime, Roots { roots, companions }) = (self.prime, &self.rows[0]);
        for (b, block) in groups_mut(values).chunks_exact_mut(2 * half / WIDTH).enumerate() {
            let ((low, high), w) =
                (block.split_at_mut(half / WIDTH), [Lanes::splat(roots[b]), Lanes::splat(companions[b])]);
            for (x, y) in low.iter_mut().zip(high) {
                prime.butterfly::<FORWARD>(x, y, w);
            }
        }
    }

    /// One of the last three layers, in which each block of eight has this many parts.
    #[inline(always)]
    fn transposed_layer<const FORWARD: bool>(&self, values: &mut [u32], parts: usize) {
        let (prime, columns) = (self.prime, values.len() / 8 / WIDTH);
        for (part, row) in
            groups_mut(values).chunks_exact_mut(8 / parts * columns).zip(&self.rows[parts - 1..])
        {
            let (low, high) = part.split_at_mut(4 / parts * columns);
            let (roots, companions) = (&groups(&row.roots)[..columns], &groups(&row.companions)[..columns]);
            for (low, high) in low.chunks_exact_mut(columns).zip(high.chunks_exact_mut(columns)) {
                for i in 0..columns {
                    prime.butterfly::<FORWARD>(
                        &mut low[i],
                        &mut high[i],
                        [Lanes::load(&roots[i]), Lanes::load(&companions[i])],
                    );
                }
            }
        }
    }
}

/// Copies a matrix of eight columns to one of eight rows, or back, a square at a time.
#[inline(always)]
fn transpose<const TO_ROWS: bool>(input: &[u32], output: &mut [u32]) {
    let (input, output) = (groups(input), groups_mut(output));
    let (across, along) = (8 / WIDTH, input.len() / 8);
    for (i, j) in (0..along).flat_map(|i| (0..across).map(move |j| (i, j))) {
        let (tall, wide) = ((8 * i + j, across), (WIDTH * along * j + i, along));
        let (from, to) = if TO_ROWS { (tall, wide) } else { (wide, tall) };
        Lanes::transpose(&input[from.0..], from.1, &mut output[to.0..], to.1);
    }
}

vectorised! {
    /// Transforms `input`, values below 4p, into `output`, below 2p. `input` is overwritten.
    pub(super) fn forward(tables: &Twiddles, input: &mut [u32], output: &mut [u32]) {
        for layer in (3..input.len().ilog2()).rev() {
            tables.block_layer::<true>(input, 1 << layer);
        }
        transpose::<true>(input, output);
        for parts in [1, 2, 4] {
            tables.transposed_layer::<true>(output, parts);
        }
        for group in groups_mut(output) {
            *group = tables.prime.fold(Lanes::load(group)).words();
        }
    }
}

vectorised! {
    /// The transpose of [`forward`], on values below 2p. It undoes `forward` except that coefficient i
    /// comes out at place −i, times the length.
    pub(super) fn backward(tables: &Twiddles, input: &mut [u32], output: &mut [u32]) {
        for parts in [4, 2, 1] {
            tables.transposed_layer::<false>(input, parts);
        }
        transpose::<false>(input, output);
        for layer in 3..output.len().ilog2() {
            tables.block_layer::<false>(output, 1 << layer);
        }
    }
}
