//! Several 32-bit words at once, with wrapping arithmetic.
//!
//! In WebAssembly these are simd128 instructions, written out because the module is optimised for size.
//! Elsewhere they are arrays, and the compiler finds the vector instructions.

pub(super) use target::{Lanes, WIDTH};

/// Defines a function whose [`Lanes`] use AVX2 where the processor has it.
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

/// The words of a slice whose length is a multiple of [`WIDTH`], in groups.
#[inline(always)]
pub(super) fn groups(words: &[u32]) -> &[[u32; WIDTH]] {
    words.as_chunks().0
}

#[inline(always)]
pub(super) fn groups_mut(words: &mut [u32]) -> &mut [[u32; WIDTH]] {
    words.as_chunks_mut().0
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod target {
    pub const WIDTH: usize = 8;

    #[derive(Clone, Copy)]
    pub struct Lanes([u32; WIDTH]);

    macro_rules! lanewise {
        ($($name:ident($a:ident, $b:ident) = $value:expr;)+) => {$(
            #[inline(always)]
            pub fn $name(mut self, other: Self) -> Self {
                for lane in 0..WIDTH {
                    let ($a, $b) = (self.0[lane], other.0[lane]);
                    self.0[lane] = $value;
                }
                self
            }
        )+};
    }

    impl Lanes {
        #[inline(always)]
        pub fn splat(word: u32) -> Self {
            Self([word; WIDTH])
        }

        #[inline(always)]
        pub fn load(words: &[u32; WIDTH]) -> Self {
            Self(*words)
        }

        #[inline(always)]
        pub fn words(self) -> [u32; WIDTH] {
            self.0
        }

        /// Transposes the square whose rows are `step` groups apart into rows `stride` groups apart.
        #[inline(always)]
        pub fn transpose(input: &[[u32; WIDTH]], step: usize, output: &mut [[u32; WIDTH]], stride: usize) {
            let mut rows = [[0; WIDTH]; WIDTH];
            for (i, row) in rows.iter_mut().enumerate() {
                *row = input[i * step];
            }
            for j in 0..WIDTH {
                for (word, row) in output[j * stride].iter_mut().zip(&rows) {
                    *word = row[j];
                }
            }
        }

        lanewise! {
            plus(a, b) = a.wrapping_add(b);
            minus(a, b) = a.wrapping_sub(b);
            min(a, b) = if a < b { a } else { b };
            mul_low(a, b) = a.wrapping_mul(b);
            mul_high(a, b) = ((a as u64).wrapping_mul(b as u64) >> 32) as u32;
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod target {
    use std::arch::wasm32::*;

    pub const WIDTH: usize = 4;

    #[derive(Clone, Copy)]
    pub struct Lanes(v128);

    macro_rules! lanewise {
        ($($name:ident($a:ident, $b:ident) = $value:expr;)+) => {$(
            #[inline(always)]
            pub fn $name(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($value)
            }
        )+};
    }

    impl Lanes {
        #[inline(always)]
        pub fn splat(word: u32) -> Self {
            Self(u32x4_splat(word))
        }

        #[inline(always)]
        pub fn load(words: &[u32; WIDTH]) -> Self {
            Self(bytemuck::cast(*words))
        }

        #[inline(always)]
        pub fn words(self) -> [u32; WIDTH] {
            bytemuck::cast(self.0)
        }

        /// Transposes the square whose rows are `step` groups apart into rows `stride` groups apart.
        #[inline(always)]
        pub fn transpose(input: &[[u32; WIDTH]], step: usize, output: &mut [[u32; WIDTH]], stride: usize) {
            let row = |i: usize| Self::load(&input[i * step]).0;
            let interleave = |a, b| (u32x4_shuffle::<0, 4, 1, 5>(a, b), u32x4_shuffle::<2, 6, 3, 7>(a, b));
            let (even, odd) = (interleave(row(0), row(2)), interleave(row(1), row(3)));
            let (low, high) = (interleave(even.0, odd.0), interleave(even.1, odd.1));
            (output[0], output[stride]) = (Self(low.0).words(), Self(low.1).words());
            (output[2 * stride], output[3 * stride]) = (Self(high.0).words(), Self(high.1).words());
        }

        lanewise! {
            plus(a, b) = u32x4_add(a, b);
            minus(a, b) = u32x4_sub(a, b);
            min(a, b) = u32x4_min(a, b);
            mul_low(a, b) = u32x4_mul(a, b);
            mul_high(a, b) = u32x4_shuffle::<1, 3, 5, 7>(u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b));
        }
    }
}
