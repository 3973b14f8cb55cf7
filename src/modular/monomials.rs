//! The basis in which tables write Hilbert modular forms.
//!
//! The forms of even weight for Q(√5) are the polynomials in g2, s6, s10 and s20 that have degree at most 1 in
//! s20. The weight of a form fixes the power of g2 in each term, so a term is named by its *cusp monomial*
//! s6ᵇ·s10ᶜ·s20ᵈ. These are listed by increasing weight, and a form of weight k is its list of coefficients on
//! those of weight at most k: a prefix of the one list.

use std::ops::Range;

/// The cusp monomial s6^`s6` · s10^`s10` · s20^`s20`, with `s20` ≤ 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Monomial {
    pub s6: usize,
    pub s10: usize,
    pub s20: usize,
}

impl Monomial {
    pub fn weight(self) -> usize {
        6 * self.s6 + 10 * self.s10 + 20 * self.s20
    }

    /// The derivative by s6, s10 or s20 (`variable` 0, 1 or 2) as a factor and a monomial, unless it is zero.
    pub fn derivative(self, variable: usize) -> Option<(i64, Self)> {
        let mut exponents = [self.s6, self.s10, self.s20];
        let factor = exponents[variable];
        exponents[variable] = factor.checked_sub(1)?;
        let [s6, s10, s20] = exponents;
        Some((factor as i64, Self { s6, s10, s20 }))
    }

    /// A monomial other than 1 as a variable times a lighter monomial.
    pub fn split(self) -> (usize, Self) {
        let lighter = |variable| Some((variable, self.derivative(variable)?.1));
        (0..3).find_map(lighter).expect("the monomial is not 1")
    }
}

/// 16·s20² as terms `(coefficient, [a, b, c])` in g2ᵃ·s6ᵇ·s10ᶜ.
pub(super) const SIXTEEN_S20_SQUARED: [(i64, [usize; 3]); 7] = [
    (50000, [0, 0, 4]),
    (-1000, [2, 1, 3]),
    (1, [5, 0, 3]),
    (1800, [1, 3, 2]),
    (-2, [4, 2, 2]),
    (-864, [0, 5, 1]),
    (1, [3, 4, 1]),
];

/// The cusp monomials up to some weight, by increasing weight, then power of s20, then power of s10.
#[derive(Clone, Debug)]
pub(super) struct Monomials {
    pub list: Vec<Monomial>,
    /// Entry i counts the monomials of weight at most 2i.
    dimensions: Vec<usize>,
}

impl Monomials {
    pub fn up_to(top_weight: usize) -> Self {
        let (mut list, mut dimensions) = (Vec::new(), Vec::new());
        for weight in (0..=top_weight).step_by(2) {
            for s20 in 0..=(weight / 20).min(1) {
                for s10 in 0..=(weight - 20 * s20) / 10 {
                    let rest = weight - 20 * s20 - 10 * s10;
                    if rest % 6 == 0 {
                        list.push(Monomial { s6: rest / 6, s10, s20 });
                    }
                }
            }
            dimensions.push(list.len());
        }
        Self { list, dimensions }
    }

    /// Enough monomials for every form in the table of this norm.
    pub fn for_norm(norm: u32) -> Self {
        Self::up_to(top_weight(norm))
    }

    /// The dimension of the forms of this even weight.
    pub fn dimension(&self, weight: usize) -> usize {
        self.dimensions[weight / 2]
    }

    /// The places in the list of the monomials of weight 0, 2, …, `top`.
    pub fn by_weight(&self, top: usize) -> impl Iterator<Item = Range<usize>> {
        self.dimensions[..=top / 2].iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
    }

    /// The place in the list of one of its monomials.
    pub fn index(&self, monomial: Monomial) -> usize {
        let lighter = &self.list[..self.dimension(monomial.weight())];
        lighter.iter().rposition(|&other| other == monomial).expect("the list holds every monomial")
    }
}

/// The largest weight in the table of this norm: that of N10's constant term.
pub(super) fn top_weight(norm: u32) -> usize {
    2 * norm as usize + 10
}

/// The weights of the coefficients of W, N6 and N10, each from its leading coefficient down.
pub(super) fn weights(norm: u32) -> [Vec<usize>; 3] {
    let norm = norm as usize;
    [(0, norm + 1), (6, norm), (10, norm)]
        .map(|(first, degree)| (0..=degree).map(|i| first + 2 * i).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The Hilbert series of the ring is (1 + t²⁰)/((1 − t²)(1 − t⁶)(1 − t¹⁰)).
    #[test]
    fn dimensions_versus_hilbert_series() {
        let mut series = [0; 213];
        (series[0], series[20]) = (1, 1);
        for step in [2, 6, 10] {
            for k in step..series.len() {
                series[k] += series[k - step];
            }
        }
        let monomials = Monomials::for_norm(101);
        for weight in (0..=212).step_by(2) {
            assert_eq!(monomials.dimension(weight), series[weight]);
        }
        assert!(monomials.list.is_sorted_by_key(|monomial| monomial.weight()));
    }
}
