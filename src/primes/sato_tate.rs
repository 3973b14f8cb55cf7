//! The distribution of a₁/√p and a₂/p over the primes, beside those of some Sato–Tate groups.
//!
//! Write x = 2cos θ and y = 2cos θ′ for the two angles of Frobenius, so that a₁/√p = x + y and a₂/p = 2 + xy. In SU(2), x has the
//! semicircle's density √(4 − x²)/2π. With RM over Q the group is SU(2) × SU(2), and x and y are independent. The generic group
//! USp(4) weighs them by (x − y)²/2. With RM over an extension half of the primes swap the two factors: then a₁ = 0, and a₂/p has
//! the semicircle's law. In genus 1 the generic group is SU(2). With CM half of the primes have a₁ = 0, and at the rest θ is uniform.

use super::Reduction;
use crate::export::json_line;
use crate::notation::joined;
use num_traits::ToPrimitive;
use serde::Serialize;
use std::f64::consts::PI;
use std::fmt;

const VERSION: u32 = 1;
const BINS: usize = 40;
const MOMENTS: usize = 6;
/// The points at which a density is drawn, and the angles in the integral over x.
const DRAWN: usize = 3 * BINS;
const NODES: usize = 200;
/// With fewer primes than this, no group is preferred.
const FEWEST_PRIMES: f64 = 30.0;

/// For each coefficient: the count in each bin, the count of exact zeros of a₁, and the sums of the powers.
const TALLY: usize = BINS + 1 + MOMENTS;

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Generic,
    Rm,
    RmOverExtension,
    Elliptic,
    Cm,
}

use Group::{Cm, Elliptic, Generic, Rm, RmOverExtension};

/// The ends of a coefficient's range.
fn ends(genus: usize, index: usize) -> [f64; 2] {
    if index == 1 { [-2.0, 6.0] } else { [-2.0 * genus as f64, 2.0 * genus as f64] }
}

/// The integrals of 1, y and y² against the semicircle, up to a bound.
fn partial_moments(bound: f64) -> [f64; 3] {
    let y = bound.clamp(-2.0, 2.0);
    let (root, arc) = ((4.0 - y * y).sqrt(), 0.5 + (y / 2.0).asin() / PI);
    [
        arc + y * root / (4.0 * PI),
        -root * root * root / (6.0 * PI),
        arc + y * (y * y - 2.0) * root / (8.0 * PI),
    ]
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}

/// The semicircle's moments are Catalan's numbers.
fn catalan(n: usize) -> f64 {
    if n % 2 == 1 { 0.0 } else { binomial(n, n / 2) / (n / 2 + 1) as f64 }
}

impl Group {
    fn names(self) -> [&'static str; 2] {
        match self {
            Generic => ["USp(4)", "generic"],
            Rm => ["SU(2)×SU(2)", "RM over Q"],
            RmOverExtension => ["N(SU(2)×SU(2))", "RM over an extension"],
            Elliptic => ["SU(2)", "generic"],
            Cm => ["N(U(1))", "CM"],
        }
    }

    /// The share of the primes with a₁ = 0.
    fn atom(self, index: usize) -> f64 {
        if index == 0 && [RmOverExtension, Cm].contains(&self) { 0.5 } else { 0.0 }
    }

    /// The share of the primes, apart from those, at which the coefficient is below a bound.
    fn share_below(self, index: usize, bound: f64) -> f64 {
        let given = |node: usize| {
            let (sine, cosine) = ((node as f64 + 0.5) * PI / NODES as f64).sin_cos();
            let x = 2.0 * cosine;
            let weighed = |[m0, m1, m2]: [f64; 3]| {
                if self == Generic { (x * x * m0 - 2.0 * x * m1 + m2) / 2.0 } else { m0 }
            };
            let below = weighed(partial_moments(if index == 0 { bound - x } else { (bound - 2.0) / x }));
            2.0 * sine * sine * if index == 1 && x < 0.0 { weighed([1.0, 0.0, 1.0]) - below } else { below }
        };
        match self {
            Generic | Rm => (0..NODES).map(given).sum::<f64>() / NODES as f64,
            RmOverExtension => {
                (Rm.share_below(index, bound) + index as f64 * partial_moments(bound)[0]) / 2.0
            }
            Elliptic => partial_moments(bound)[0],
            Cm => 0.25 + (bound / 2.0).clamp(-1.0, 1.0).asin() / (2.0 * PI),
        }
    }

    fn moment(self, index: usize, n: usize) -> f64 {
        let mixed = |i: usize, j: usize| match self {
            Generic => {
                (catalan(i + 2) * catalan(j) + catalan(i) * catalan(j + 2)) / 2.0
                    - catalan(i + 1) * catalan(j + 1)
            }
            _ => catalan(i) * catalan(j),
        };
        let term = |k: usize| {
            binomial(n, k) * if index == 0 { mixed(k, n - k) } else { f64::from(1 << (n - k)) * mixed(k, k) }
        };
        match self {
            Generic | Rm => (0..=n).map(term).sum(),
            RmOverExtension => (Rm.moment(index, n) + index as f64 * catalan(n)) / 2.0,
            Elliptic => catalan(n),
            Cm => catalan(n) * (n / 2 + 1) as f64 / 2.0,
        }
    }
}

/// Statistics of the normalised a₁ and a₂, which take the same memory for any number of primes.
///
/// It displays as a table of the moments, with the Sato–Tate group that fits best. That is evidence, and no proof.
#[derive(Clone, Debug, Default)]
pub struct SatoTate {
    /// [`TALLY`] numbers for each coefficient. The tallies of two ranges add up.
    pub(crate) tally: Vec<f64>,
}

#[derive(Serialize)]
pub(crate) struct Coefficient {
    range: [f64; 2],
    /// The share of the primes in each bin, apart from the share of exact `zeros`.
    pub shares: Vec<f64>,
    zeros: f64,
    pub moments: Vec<f64>,
}

#[derive(Serialize)]
pub(crate) struct Fit {
    pub name: &'static str,
    meaning: &'static str,
    /// The greatest difference between its distribution functions and those found.
    distance: f64,
    pub coefficients: Vec<Coefficient>,
}

#[derive(Serialize)]
pub(crate) struct Summary {
    version: u32,
    primes: f64,
    coefficients: Vec<Coefficient>,
    pub groups: Vec<Fit>,
    best: Option<&'static str>,
    verdict: String,
}

/// Kolmogorov's distance, at the edges of the bins, with the zeros between the two middle ones.
fn distance(found: &Coefficient, exact: &Coefficient) -> f64 {
    let (mut gap, mut most) = (0.0, 0.0f64);
    for (bin, (share, parts)) in found.shares.iter().zip(exact.shares.chunks(DRAWN / BINS)).enumerate() {
        if bin == BINS / 2 {
            gap += found.zeros - exact.zeros;
            most = most.max(gap.abs());
        }
        gap += share - parts.iter().sum::<f64>();
        most = most.max(gap.abs());
    }
    most
}

impl SatoTate {
    /// Takes one more prime of the same curve into account. A bad one is passed over.
    pub fn add(&mut self, reduction: &Reduction) {
        let genus = reduction.charpoly.as_ref().map_or(0, |chi| chi.len() / 2);
        self.tally.resize(self.tally.len().max(genus * TALLY), 0.0);
        let p = reduction.p as f64;
        for (index, (a, tally)) in
            reduction.coefficients().into_iter().flatten().zip(self.tally.chunks_mut(TALLY)).enumerate()
        {
            let (value, [low, high]) =
                (a.to_f64().unwrap_or_default() / [p.sqrt(), p][index], ends(genus, index));
            let bin = (((value - low) / (high - low) * BINS as f64) as usize).min(BINS - 1);
            tally[if index == 0 && value == 0.0 { BINS } else { bin }] += 1.0;
            tally[BINS + 1..].iter_mut().zip(1..).for_each(|(sum, n)| *sum += value.powi(n));
        }
    }

    /// The name of the group that fits, such as `USp(4)`. `None` if the primes are too few, or none of those compared does.
    pub fn best_fit(&self) -> Option<&'static str> {
        self.summary().best
    }

    /// The histograms, moments and fits, as the line that `humbert primes --sato-tate --json` prints.
    pub fn to_json(&self) -> String {
        json_line(&self.summary())
    }

    pub(crate) fn summary(&self) -> Summary {
        let (genus, primes) =
            (self.tally.len() / TALLY, self.tally.iter().take(BINS + 1).fold(0.0, |sum, n| sum + n));
        let found = |(index, tally): (usize, &[f64])| {
            let means = |sums: &[f64]| sums.iter().map(|sum| sum / primes).collect();
            Coefficient {
                range: ends(genus, index),
                shares: means(&tally[..BINS]),
                zeros: tally[BINS] / primes,
                moments: means(&tally[BINS + 1..]),
            }
        };
        let coefficients: Vec<_> = self.tally.chunks_exact(TALLY).take(2).enumerate().map(found).collect();
        let fit = |&group: &Group| {
            let exact = |index: usize| {
                let range @ [low, high] = ends(genus, index);
                let below: Vec<_> = (0..=DRAWN)
                    .map(|i| group.share_below(index, low + (high - low) * i as f64 / DRAWN as f64))
                    .collect();
                let shares = below.windows(2).map(|pair| pair[1] - pair[0]).collect();
                Coefficient {
                    range,
                    shares,
                    zeros: group.atom(index),
                    moments: (1..=MOMENTS).map(|n| group.moment(index, n)).collect(),
                }
            };
            let (exact, [name, meaning]) = (Vec::from_iter((0..genus).map(exact)), group.names());
            let distance = coefficients
                .iter()
                .zip(&exact)
                .fold(0.0, |most, (found, exact)| distance(found, exact).max(most));
            Fit { name, meaning, distance, coefficients: exact }
        };
        let groups: Vec<_> = [&[][..], &[Elliptic, Cm], &[Generic, Rm, RmOverExtension]][genus.min(2)]
            .iter()
            .map(fit)
            .collect();
        let nearest = groups
            .iter()
            .min_by(|a, b| a.distance.total_cmp(&b.distance))
            .filter(|_| primes >= FEWEST_PRIMES);
        // A sample of the group itself is further than this about once in a thousand times.
        let fits = |fit: &&Fit| fit.distance < 2.0 / primes.sqrt();
        let verdict = match nearest {
            None => "These primes are too few to prefer a group.".to_owned(),
            Some(fit @ Fit { name, meaning, .. }) if fits(&fit) => {
                let rivals = if groups.iter().filter(fits).count() > 1 {
                    " More primes are needed to rule out another."
                } else {
                    ""
                };
                let product = if [Rm, RmOverExtension].iter().any(|group| group.names()[0] == *name) {
                    " A pair of elliptic curves can have the same group."
                } else {
                    ""
                };
                format!("The best fit is {name}: {meaning}. That is evidence, and no proof.{rivals}{product}")
            }
            Some(Fit { name, .. }) => {
                format!(
                    "None of these groups fits, though {name} is the nearest. The Jacobian may have CM, or split."
                )
            }
        };
        Summary {
            version: VERSION,
            primes,
            coefficients,
            best: nearest.filter(fits).map(|fit| fit.name),
            verdict,
            groups,
        }
    }
}

impl fmt::Display for SatoTate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Summary { primes, coefficients, groups, verdict, .. } = self.summary();
        writeln!(out, "Good primes: {primes}")?;
        for (index, found) in coefficients.iter().enumerate() {
            let title = ["Moments of a1/sqrt(p)", "Moments of a2/p"][index];
            writeln!(out, "\n{title:<22}{}", joined((1..=MOMENTS).map(|n| format!("{n:>9}")), ""))?;
            let exact = groups.iter().map(|fit| (fit.name, &fit.coefficients[index]));
            for (name, Coefficient { moments, .. }) in [("found", found)].into_iter().chain(exact) {
                writeln!(out, "  {name:<20}{}", joined(moments.iter().map(|m| format!("{m:>9.2}")), ""))?;
            }
        }
        write!(out, "\n{verdict}")
    }
}
