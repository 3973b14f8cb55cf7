//! Natural numbers as arrays of 64-bit limbs, least significant first.
//!
//! WebAssembly has no 64 × 64 → 128-bit product, and its emulation of `u128` is slow. Everything
//! that differs between the targets is in this file, and the native tests run both versions.

/// Whether the target multiplies two limbs in one instruction.
pub(super) const WIDE_PRODUCTS: bool = !cfg!(target_arch = "wasm32");

pub(super) const LOW: u64 = 0xffff_ffff;

/// See [`ProductSum::add_short_products`].
pub(super) const SHORT_BITS: u32 = 56;

/// A loop over limbs, written out for up to four. A build for size would keep the loop, and so the limbs in memory.
macro_rules! unrolled {
    (for $i:ident in 0..$count:ident $body:block) => {
        if $count > 4 || $crate::field::limbs::WIDE_PRODUCTS {
            #[allow(clippy::needless_range_loop)]
            for $i in 0..$count $body
        } else {
            unrolled!(@copies $i, $count, $body, 0 1 2 3);
        }
    };
    (@copies $i:ident, $count:ident, $body:block, $($index:literal)+) => {$(
        if $count > $index {
            let $i: usize = $index;
            $body
        }
    )+};
}
pub(super) use unrolled;

/// ab + c + d as (low, high). It fits: (2⁶⁴ − 1)² + 2(2⁶⁴ − 1) = 2¹²⁸ − 1.
#[inline(always)]
pub(super) fn mac(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if WIDE_PRODUCTS {
        let wide = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
        (wide as u64, (wide >> 64) as u64)
    } else {
        mac_by_halves(a, b, c, d)
    }
}

/// The same identity one size down keeps every line below 2⁶⁴, so there are no carries to test.
#[inline(always)]
pub(super) fn mac_by_halves(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let (a0, a1, b0, b1) = (a & LOW, a >> 32, b & LOW, b >> 32);
    let low = a0 * b0 + (c & LOW) + (d & LOW);
    let left = a1 * b0 + (low >> 32) + (c >> 32);
    let right = a0 * b1 + (left & LOW) + (d >> 32);
    ((right << 32) | (low & LOW), a1 * b1 + (left >> 32) + (right >> 32))
}

/// a + b and the carry out of it.
#[inline(always)]
pub(super) fn add<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut sum, mut carry) = ([0; N], false);
    unrolled!(for i in 0..N {
        (sum[i], carry) = add_with_carry(a[i], b[i], carry);
    });
    (sum, carry)
}

/// a − b and the borrow out of it.
#[inline(always)]
pub(super) fn sub<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut difference, mut borrow) = ([0; N], false);
    unrolled!(for i in 0..N {
        (difference[i], borrow) = sub_with_borrow(a[i], b[i], borrow);
    });
    (difference, borrow)
}

/// Defines a step of a carry chain. Only x86's intrinsics reliably keep the carry in its flag.
macro_rules! carrying {
    ($name:ident, $intrinsic:ident, $overflowing:ident) => {
        #[inline(always)]
        fn $name(a: u64, b: u64, carry: bool) -> (u64, bool) {
            #[cfg(target_arch = "x86_64")]
            {
                let mut result = 0;
                let carry = std::arch::x86_64::$intrinsic(u8::from(carry), a, b, &mut result);
                (result, carry != 0)
            }
            #[cfg(not(target_arch = "x86_64"))]
            {
                let (partial, first) = a.$overflowing(b);
                let (result, second) = partial.$overflowing(u64::from(carry));
                (result, first | second)
            }
        }
    };
}

carrying!(add_with_carry, _addcarry_u64, overflowing_add);
carrying!(sub_with_borrow, _subborrow_u64, overflowing_sub);

/// `yes` or `no`, without the branch that a coin-toss condition would mispredict.
#[inline(always)]
pub(super) fn select<const N: usize>(condition: bool, yes: &[u64; N], no: &[u64; N]) -> [u64; N] {
    let mut chosen = [0; N];
    unrolled!(for i in 0..N {
        chosen[i] = std::hint::select_unpredictable(condition, yes[i], no[i]);
    });
    chosen
}

/// a + bc as N limbs and a top limb.
#[inline(always)]
pub(super) fn add_multiple<const N: usize>(a: &[u64; N], b: &[u64; N], c: u64) -> ([u64; N], u64) {
    let (mut sum, mut carry) = ([0; N], 0);
    unrolled!(for i in 0..N {
        (sum[i], carry) = mac(b[i], c, a[i], carry);
    });
    (sum, carry)
}

/// a / 2^bits, for 0 < bits < 64.
#[inline(always)]
pub(super) fn shift_right<const N: usize>(a: &[u64; N], bits: u32) -> [u64; N] {
    let mut shifted = [0; N];
    unrolled!(for i in 0..N {
        shifted[i] = a[i] >> bits | if i + 1 < N { a[(i + 1) % N] << (64 - bits) } else { 0 };
    });
    shifted
}

/// a·2^bits, for 0 < bits < 64.
#[inline(always)]
pub(super) fn shift_left<const N: usize>(a: &[u64; N], bits: u32) -> [u64; N] {
    let mut shifted = [0; N];
    unrolled!(for i in 0..N {
        shifted[i] = a[i] << bits | if i > 0 { a[(i + N - 1) % N] >> (64 - bits) } else { 0 };
    });
    shifted
}

/// A sum of up to 2²⁴ products of two limbs.
pub(super) trait Column: Copy + Default {
    fn add_product(&mut self, a: u64, b: u64);
    /// The sum as its low 128 bits and the rest.
    fn total(&self) -> (u128, u64);
}

#[cfg(not(target_arch = "wasm32"))]
#[derive(Clone, Copy, Default)]
pub(super) struct WideColumn {
    low: u128,
    high: u64,
}

#[cfg(not(target_arch = "wasm32"))]
impl Column for WideColumn {
    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(u128::from(a).wrapping_mul(u128::from(b)));
        (self.low, self.high) = (low, self.high.wrapping_add(u64::from(carry)));
    }

    #[inline(always)]
    fn total(&self) -> (u128, u64) {
        (self.low, self.high)
    }
}

/// Four sums, at bits 0, 32, 64 and 96, each of 32-bit pieces and so far from overflow.
#[cfg(any(target_arch = "wasm32", test))]
#[derive(Clone, Copy, Default)]
pub(super) struct HalvesColumn([u64; 4]);

#[cfg(any(target_arch = "wasm32", test))]
impl Column for HalvesColumn {
    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        let (a0, a1, b0, b1) = (a & LOW, a >> 32, b & LOW, b >> 32);
        let low = a0 * b0;
        let left = a1 * b0 + (low >> 32);
        let right = a0 * b1 + (left & LOW);
        let high = a1 * b1 + (left >> 32) + (right >> 32);
        self.0[0] += low & LOW;
        self.0[1] += right & LOW;
        self.0[2] += high & LOW;
        self.0[3] += high >> 32;
    }

    #[inline(always)]
    fn total(&self) -> (u128, u64) {
        let [s0, mut s1, mut s2, mut s3] = self.0;
        s1 += s0 >> 32;
        s2 += s1 >> 32;
        s3 += s2 >> 32;
        (u128::from((s0 & LOW) | s1 << 32) | u128::from((s2 & LOW) | s3 << 32) << 64, s3 >> 32)
    }
}

#[cfg(not(target_arch = "wasm32"))]
type TargetColumn = WideColumn;
#[cfg(target_arch = "wasm32")]
type TargetColumn = HalvesColumn;

/// A sum of products of N-limb numbers, by columns: carries between columns wait until the end.
#[derive(Clone, Copy)]
pub(crate) struct ProductSum<const N: usize>([[TargetColumn; N]; 2]);

impl<const N: usize> ProductSum<N> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self([[TargetColumn::default(); N]; 2])
    }

    /// Adds ab. The limbs of `b` may be fewer than N.
    #[inline(always)]
    pub(super) fn add_product<const M: usize>(&mut self, a: &[u64; N], b: &[u64; M]) {
        unrolled!(for i in 0..N {
            unrolled!(for j in 0..M {
                self.0[(i + j) / N][(i + j) % N].add_product(a[i], b[j]);
            });
        });
    }

    /// Adds Σ aᵢbᵢ for numbers below 2^[`SHORT_BITS`]. Their halves have 28 bits, so 128 pairs of products of
    /// halves add up in one word, and the loop has no carries.
    #[inline(always)]
    pub(super) fn add_short_products(&mut self, a: &[[u64; N]], b: &[[u64; N]]) {
        const HALF: u32 = SHORT_BITS / 2;
        let (length, mut start) = (a.len().min(b.len()), 0);
        while start < length {
            let (end, mut low, mut middle, mut high) = (length.min(start + 128), 0, 0, 0);
            for i in start..end {
                let (a, b, mask) = (a[i][0], b[i][0], (1 << HALF) - 1);
                let (a0, a1, b0, b1) = (a & mask, a >> HALF, b & mask, b >> HALF);
                (low, middle, high) = (low + a0 * b0, middle + a0 * b1 + a1 * b0, high + a1 * b1);
            }
            let column = &mut self.0[0][0];
            column.add_product(low, 1);
            column.add_product(middle, 1 << HALF);
            column.add_product(high, 1 << SHORT_BITS);
            start = end;
        }
    }

    /// The low N limbs, the next N, and the top one.
    #[inline(always)]
    pub(super) fn limbs(&self) -> ([u64; N], [u64; N], u64) {
        let (low, carry) = Self::propagate(&self.0[0], 0);
        let (high, carry) = Self::propagate(&self.0[1], carry);
        (low, high, carry as u64)
    }

    #[inline(always)]
    fn propagate(columns: &[TargetColumn; N], mut carry: u128) -> ([u64; N], u128) {
        let mut limbs = [0; N];
        unrolled!(for i in 0..N {
            let (low, high) = columns[i].total();
            let (low, overflow) = low.overflowing_add(carry);
            limbs[i] = low as u64;
            carry = low >> 64 | u128::from(high + u64::from(overflow)) << 64;
        });
        (limbs, carry)
    }
}
