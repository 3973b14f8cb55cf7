//! The number-theoretic transform modulo primes below 2³⁰.
//!
//! A block that holds a polynomial modulo x^(2h) − w² splits into its remainders modulo x^h ∓ w.
//! Block b of every layer has the same w, entry b of a table of roots of unity in bit-reversed order.
//! Values stay below 4p < 2³² and are reduced lazily, as in Harvey's "Faster arithmetic for
//! number-theoretic transforms".
//!
//! Every loop runs along whole slices, so that the compiler turns it into vector instructions.
//! For that the last three layers work on a transposed copy: eight rows, one column for each block.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

/// The longest transform has 2 to this power points.
pub(crate) const MAX_LOG_LENGTH: u32 = 21;

/// Defines a function whose loops use AVX2 where the processor has it.
macro_rules! vectorised {
    ($(#[$doc:meta])* $visibility:vis fn $name:ident($($argument:ident: $kind:ty),* $(,)?) $body:block) => {
        $(#[$doc])*
        $visibility fn $name($($argument: $kind),*) {
            #[inline(always)]
            fn portable($($argument: $kind),*) $body

            #[cfg(target_arch = "x86_64")]
            if std::arch::is_x86_feature_detected!("avx2") {
                #[target_feature(enable = "avx2")]
                fn avx2($($argument: $kind),*) {
                    portable($($argument),*)
                }
                // SAFETY: the processor has just been seen to support AVX2.
                #[allow(unsafe_code)]
                return unsafe { avx2($($argument),*) };
            }
            portable($($argument),*)
        }
    };
}
pub(super) use vectorised;

/// A prime p ≡ 1 mod 2²¹ below 2³⁰.
#[derive(Clone, Copy)]
pub(super) struct SmallPrime {
    pub p: u32,
    /// −1/p mod 2³².
    clearing_factor: u32,
}

/// All such primes, the largest first.
pub(super) static PRIMES: LazyLock<Vec<SmallPrime>> = LazyLock::new(|| {
    let candidates = (1..1 << (30 - MAX_LOG_LENGTH)).rev().map(|k: u32| (k << MAX_LOG_LENGTH) + 1);
    // As p² ≡ 2p − 1 mod 2³², the inverse of p is 2 − p. Proth's theorem is the primality test.
    let is_prime = |m: &SmallPrime| (2..40).any(|a| m.pow(a, m.p / 2) == m.p - 1);
    candidates.map(|p| SmallPrime { p, clearing_factor: p - 2 }).filter(is_prime).collect()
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

    /// a/2³² mod p, below a/2³² + p.
    #[inline(always)]
    pub fn montgomery(self, a: u64) -> u32 {
        let multiple = (a as u32).wrapping_mul(self.clearing_factor);
        (a.wrapping_add(u64::from(multiple).wrapping_mul(u64::from(self.p))) >> 32) as u32
    }

    /// Shoup's companion of a fixed factor w: ⌊2³²w/p⌋.
    pub fn companion(self, w: u32) -> u32 {
        ((u64::from(w) << 32) / u64::from(self.p)) as u32
    }

    /// aw mod p, below 2p.
    #[inline(always)]
    pub fn mul_fixed(self, a: u32, w: u32, companion: u32) -> u32 {
        let quotient = (u64::from(a).wrapping_mul(u64::from(companion)) >> 32) as u32;
        a.wrapping_mul(w).wrapping_sub(quotient.wrapping_mul(self.p))
    }

    /// From below 4p to below 2p.
    #[inline(always)]
    pub fn fold(self, a: u32) -> u32 {
        a.min(a.wrapping_sub(self.p << 1))
    }

    /// Forward, (x, y) ↦ (x + wy, x − wy) below 4p. Backward, its transpose (x + y, w(x − y)) below 2p.
    #[inline(always)]
    fn butterfly<const FORWARD: bool>(self, x: &mut u32, y: &mut u32, w: u32, companion: u32) {
        let minus = |a: u32, b: u32| a.wrapping_sub(b).wrapping_add(self.p << 1);
        (*x, *y) = if FORWARD {
            let (a, b) = (self.fold(*x), self.mul_fixed(*y, w, companion));
            (a.wrapping_add(b), minus(a, b))
        } else {
            (self.fold(x.wrapping_add(*y)), self.mul_fixed(minus(*x, *y), w, companion))
        };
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
        for ((block, &w), &companion) in values.chunks_exact_mut(2 * half).zip(roots).zip(companions) {
            let (low, high) = block.split_at_mut(half);
            butterflies::<FORWARD>(prime, low, high, w, companion);
        }
    }

    /// One of the last three layers, in which each block of eight has this many parts.
    #[inline(always)]
    fn transposed_layer<const FORWARD: bool>(&self, values: &mut [u32], parts: usize) {
        let columns = values.len() / 8;
        for (part, roots) in values.chunks_exact_mut(8 / parts * columns).zip(&self.rows[parts - 1..]) {
            let (low, high) = part.split_at_mut(4 / parts * columns);
            for (low, high) in low.chunks_exact_mut(columns).zip(high.chunks_exact_mut(columns)) {
                let factors = roots.roots.iter().zip(&roots.companions);
                for ((x, y), (&w, &companion)) in low.iter_mut().zip(high).zip(factors) {
                    self.prime.butterfly::<FORWARD>(x, y, w, companion);
                }
            }
        }
    }
}

/// Butterflies with one root, eight at a time.
#[inline(always)]
fn butterflies<const FORWARD: bool>(
    prime: SmallPrime,
    low: &mut [u32],
    high: &mut [u32],
    w: u32,
    companion: u32,
) {
    for (low, high) in low.as_chunks_mut::<8>().0.iter_mut().zip(high.as_chunks_mut::<8>().0) {
        let (mut x, mut y) = (*low, *high);
        for lane in 0..8 {
            prime.butterfly::<FORWARD>(&mut x[lane], &mut y[lane], w, companion);
        }
        (*low, *high) = (x, y);
    }
}

vectorised! {
    /// Transforms `input`, at least 8 values below 4p, into `output`, below 2p. `input` is overwritten.
    pub(super) fn forward(tables: &Twiddles, input: &mut [u32], output: &mut [u32]) {
        let columns = input.len() / 8;
        for layer in (3..input.len().ilog2()).rev() {
            tables.block_layer::<true>(input, 1 << layer);
        }
        let mut rows = output.chunks_exact_mut(columns);
        let mut rows: [&mut [u32]; 8] = std::array::from_fn(|_| &mut rows.next().unwrap_or_default()[..columns]);
        for (b, block) in input.as_chunks::<8>().0[..columns].iter().enumerate() {
            rows.iter_mut().zip(block).for_each(|(row, value)| row[b] = *value);
        }
        for parts in [1, 2, 4] {
            tables.transposed_layer::<true>(output, parts);
        }
        output.iter_mut().for_each(|value| *value = tables.prime.fold(*value));
    }
}

vectorised! {
    /// The transpose of [`forward`], on values below 2p. It undoes `forward` except that coefficient i
    /// comes out at place −i, times the length.
    pub(super) fn backward(tables: &Twiddles, input: &mut [u32], output: &mut [u32]) {
        let columns = input.len() / 8;
        for parts in [4, 2, 1] {
            tables.transposed_layer::<false>(input, parts);
        }
        let rows: [&[u32]; 8] = std::array::from_fn(|j| &input[j * columns..][..columns]);
        for (b, block) in output.as_chunks_mut::<8>().0[..columns].iter_mut().enumerate() {
            *block = std::array::from_fn(|j| rows[j][b]);
        }
        for layer in 3..output.len().ilog2() {
            tables.block_layer::<false>(output, 1 << layer);
        }
    }
}
