//! Data for the picture of the candidates thinning out, prime by prime.
//!
//! The candidates are the points of a lattice in a box: ψ = m + nφ under its two real embeddings,
//! the pair (t, s), or a single integer. There are far too many to draw, so each [`Frame`] is a window
//! around the answer, just wide enough to hold a few hundred of those that the earlier primes left.
//! To list them without sieving the whole window, the survivors are kept as classes modulo a sublattice.

use crate::report::Report;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use serde::Serialize;
use std::collections::HashSet;
use std::f64::consts::SQRT_2;

/// About how many candidates a frame shows.
const POINTS: f64 = 600.0;
/// Past these sizes the classes are given up, and the window stops growing.
const MOST_TRIALS: usize = 1 << 18;
const MOST_CLASSES: usize = 1 << 15;
const LARGEST_INDEX: f64 = 1e30;
/// Allowed for at the edge of a window or of the Weil region.
const ROUNDING: f64 = 1e-9;

/// A candidate, as its difference from the answer.
type Offset = [i128; 2];
type Plane = [f64; 2];

/// The candidates in one window, sorted by the latest prime. The box and the window both run from −1 to 1.
#[derive(Debug, Serialize)]
pub(crate) struct Frame {
    /// The window's centre, in the box.
    centre: Plane,
    /// Half the window's sides, in the box.
    reach: Plane,
    kept: Vec<Plane>,
    dropped: Vec<Plane>,
    answer: Plane,
}

/// What the page needs, beyond the report, to draw the constraints.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Sieve {
    /// The frame before any prime, then one for each ideal or, with no RM, each congruence that counts candidates.
    frames: Vec<Frame>,
    /// The true (t, s) modulo each congruence's ℓ.
    answers: Vec<[u32; 2]>,
}

/// The pictures' data for a finished count. Without an answer to centre on, there is nothing to draw.
pub(crate) fn sieve(report: &Report) -> Sieve {
    let traces = integers([&report.t, &report.s].map(Option::as_deref));
    let modulo = |pair: &[BigInt; 2], ell| pair.each_ref().map(|n| reduce(n, ell) as u32);
    let answers =
        traces.iter().flat_map(|pair| report.congruences.iter().map(|c| modulo(pair, c.ell))).collect();
    let frames =
        Space::of(report).map(|space| space.frames(&constraints(report, &space))).unwrap_or_default();
    Sieve { frames, answers }
}

fn integers([a, b]: [Option<&str>; 2]) -> Option<[BigInt; 2]> {
    Some([a?.parse().ok()?, b?.parse().ok()?])
}

fn reduce(n: &BigInt, ell: u32) -> i128 {
    n.mod_floor(&ell.max(1).into()).to_i128().unwrap_or(0)
}

/// What one prime allows.
struct Constraint {
    ell: i128,
    /// The residue of (a, b) is a + b·phi mod ℓ or, with no `phi`, the pair itself, written a + bℓ.
    phi: Option<i128>,
    answer: Offset,
    allowed: HashSet<i128>,
}

impl Constraint {
    fn residue(&self, [a, b]: Offset) -> i128 {
        let (a, b) = (a.rem_euclid(self.ell), b.rem_euclid(self.ell));
        self.phi.map_or(a + b * self.ell, |phi| (a + b * phi) % self.ell)
    }

    fn allows(&self, offset: Offset) -> bool {
        self.allowed.is_empty() || self.allowed.contains(&self.residue(shifted(offset, 1, self.answer)))
    }
}

fn constraints(report: &Report, space: &Space) -> Vec<Constraint> {
    let constraint = |ell: u32, phi: Option<u32>, allowed| Constraint {
        ell: ell.max(1).into(),
        phi: phi.map(i128::from),
        answer: space.answer.each_ref().map(|n| reduce(n, ell)),
        allowed,
    };
    if space.shape == Shape::Traces {
        let counted = report.congruences.iter().filter(|congruence| congruence.candidates.is_some());
        let code = |ell: u32, [t, s]: [u32; 2]| i128::from(t) + i128::from(s) * i128::from(ell);
        return counted
            .map(|c| constraint(c.ell, None, c.pairs.iter().map(|&p| code(c.ell, p)).collect()))
            .collect();
    }
    let phi = |image| if space.shape == Shape::Line { Some(0) } else { image };
    let ideals = report.ideals.iter();
    ideals.map(|i| constraint(i.ell, phi(i.phi), i.residues.iter().map(|&u| u.into()).collect())).collect()
}

fn shifted([a, b]: Offset, times: i128, [c, d]: Offset) -> Offset {
    [a + times * c, b + times * d]
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// ψ = m + nφ, with both real images at most 2√q in size.
    Golden,
    /// (t, s) in the Weil region.
    Traces,
    /// One integer: the second coordinate is 0.
    Line,
}

/// The lattice of candidates, and the box that holds them.
struct Space {
    shape: Shape,
    answer: [BigInt; 2],
    /// Half the sides of the box.
    bound: Plane,
    /// The answer's place in the box.
    origin: Plane,
}

#[derive(Clone, Copy)]
struct Window {
    /// The centre, from the answer, in the units of the box.
    shift: Plane,
    reach: Plane,
}

impl Space {
    fn of(report: &Report) -> Option<Self> {
        let q: f64 = report.field.q.parse().ok()?;
        let charpoly = report.charpoly.as_ref()?;
        let (shape, answer, bound) = if report.genus == 1 {
            (Shape::Line, integers([report.t.as_deref(), Some("0")])?, [2.0 * q.sqrt(), 0.5])
        } else if let Some([m, n]) = &report.psi {
            (Shape::Golden, integers([Some(m), Some(n)])?, [2.0 * q.sqrt(); 2])
        } else if report.ideals.is_empty() {
            (Shape::Traces, integers([report.t.as_deref(), report.s.as_deref()])?, [4.0 * q.sqrt(), 4.0 * q])
        } else {
            // The RM is rational only over F_{q²}, where ψ is minus the middle coefficient of χ.
            report.rm.as_ref()?.extension.as_ref()?;
            let [middle, zero] = integers([charpoly.get(2).map(String::as_str), Some("0")])?;
            (Shape::Line, [-middle, zero], [2.0 * q, 0.5])
        };
        let coordinates = [answer[0].to_f64()?, answer[1].to_f64()?];
        let mut space = Self { shape, answer, bound, origin: [0.0; 2] };
        space.origin = space.embed(coordinates);
        Some(space)
    }

    /// From the lattice's coordinates to the units of the box.
    fn embed(&self, [a, b]: Plane) -> Plane {
        let phi = (1.0 + 5f64.sqrt()) / 2.0;
        let [x, y] = if self.shape == Shape::Golden { [a + b * phi, a + b * (1.0 - phi)] } else { [a, b] };
        [x / self.bound[0], y / self.bound[1]]
    }

    /// A difference of candidates, in the units of a window.
    fn stretch(&self, offset: Offset, window: Window) -> Plane {
        let [x, y] = self.embed(offset.map(|n| n as f64));
        [x / window.reach[0], y / window.reach[1]]
    }

    /// A candidate's place in a window.
    fn place(&self, offset: Offset, window: Window) -> Plane {
        let stretched = self.stretch(offset, window);
        [0, 1].map(|axis| stretched[axis] - window.shift[axis] / window.reach[axis])
    }

    /// Whether a point of the box is a candidate: the Weil region fills only part of its box.
    fn admits(&self, offset: Offset) -> bool {
        let step = self.embed(offset.map(|n| n as f64));
        let (t, s) = (self.origin[0] + step[0], self.origin[1] + step[1]);
        self.shape != Shape::Traces
            || offset == [0, 0]
            || (2.0 * t.abs() - 1.0 - ROUNDING..=t * t + ROUNDING).contains(&s)
    }

    /// The window around the answer that holds about [`POINTS`] of a set with this density, or the whole box.
    fn window(&self, density: f64) -> Window {
        let cell = if self.shape == Shape::Golden { 5f64.sqrt() } else { 1.0 };
        let quarter = POINTS * cell / density / 4.0;
        let across = quarter.sqrt().max(quarter / self.bound[1]).min(self.bound[0]);
        let reach = [across / self.bound[0], (quarter / across / self.bound[1]).min(1.0)];
        // Near a side of the box the window slides inwards.
        let shift = [0, 1].map(|axis| {
            let overhang = (self.origin[axis].abs() - 1.0 + reach[axis]).clamp(0.0, reach[axis]);
            -overhang.copysign(self.origin[axis])
        });
        Window { shift, reach }
    }

    fn frames(&self, constraints: &[Constraint]) -> Vec<Frame> {
        let mut survivors = Some(Classes { basis: [[1, 0], [0, 1]], index: 1.0, classes: vec![[0, 0]] });
        let (mut window, mut kept) = (self.window(1.0), Vec::new());
        let mut frames = Vec::new();
        for constraint in std::iter::once(None).chain(constraints.iter().map(Some)) {
            if let Some(classes) = &mut survivors {
                window = self.window(classes.classes.len() as f64 / classes.index);
                kept = classes.points_in(self, window);
            }
            let dropped;
            (kept, dropped) = kept.iter().partition(|&&offset| constraint.is_none_or(|c| c.allows(offset)));
            let place =
                |offsets: &Vec<Offset>| offsets.iter().map(|&offset| self.place(offset, window)).collect();
            frames.push(Frame {
                centre: [0, 1].map(|axis| self.origin[axis] + window.shift[axis]),
                reach: window.reach,
                kept: place(&kept),
                dropped: place(&dropped),
                answer: self.place([0, 0], window),
            });
            if let Some(constraint) = constraint {
                survivors = survivors.and_then(|classes| classes.refined(constraint));
            }
        }
        frames
    }
}

/// A periodic set of candidates: some classes modulo a sublattice.
struct Classes {
    basis: [Offset; 2],
    index: f64,
    classes: Vec<Offset>,
}

impl Classes {
    /// Those that the constraint allows, modulo a sublattice on which its residue is 0. `None` if they are too many.
    fn refined(self, constraint: &Constraint) -> Option<Self> {
        let (ell, [u, v]) = (constraint.ell, self.basis);
        let cosets = if constraint.phi.is_some() { ell } else { ell * ell };
        if cosets * self.classes.len() as i128 > MOST_TRIALS as i128 || self.index > LARGEST_INDEX {
            return None;
        }
        let cancel = |(g, other): (Offset, Offset)| {
            (0..ell).map(|k| shifted(other, k, g)).find(|&w| constraint.residue(w) == 0).map(|w| (g, w, 1))
        };
        // The new lattice is spanned by ℓ·g and period·w.
        let (g, w, period) = [(u, v), (v, u)].into_iter().find_map(cancel).unwrap_or((u, v, ell));
        let steps = (0..ell).flat_map(|i| (0..period).map(move |j| shifted(shifted([0, 0], i, g), j, w)));
        let finer = steps.flat_map(|step| self.classes.iter().map(move |&class| shifted(class, 1, step)));
        let classes: Vec<_> = finer.filter(|&class| constraint.allows(class)).take(MOST_CLASSES).collect();
        let basis = [g.map(|n| n * ell), w.map(|n| n * period)];
        let index = self.index * (ell * period) as f64;
        (1..MOST_CLASSES).contains(&classes.len()).then_some(Self { basis, index, classes })
    }

    /// Lists the points in a window, after Gauss' reduction of the basis for the window's shape.
    fn points_in(&mut self, space: &Space, window: Window) -> Vec<Offset> {
        let dot = |a: Offset, b: Offset| {
            let (a, b) = (space.stretch(a, window), space.stretch(b, window));
            a[0] * b[0] + a[1] * b[1]
        };
        let [mut u, mut v] = self.basis;
        loop {
            v = shifted(v, -(dot(u, v) / dot(u, u)).round() as i128, u);
            if dot(v, v) < dot(u, u) { (u, v) = (v, u) } else { break }
        }
        self.basis = [u, v];

        // The rows of the inverse matrix give a point's coordinates in the basis, and how far the window spreads them.
        let ([a, c], [b, d]) = (space.stretch(u, window), space.stretch(v, window));
        let inverse = [[d, -b], [-c, a]].map(|row| row.map(|entry| entry / (a * d - b * c)));
        let mut points = Vec::new();
        for &class in &self.classes {
            let [x, y] = space.place(class, window);
            let [along_u, along_v] = inverse.map(|[e, f]| {
                let (middle, spread) = (-(e * x + f * y), SQRT_2 * e.hypot(f) + 1e-6);
                (middle - spread).ceil() as i128..=(middle + spread).floor() as i128
            });
            let near =
                along_u.flat_map(|i| along_v.clone().map(move |j| shifted(shifted(class, i, u), j, v)));
            let inside =
                |&point: &Offset| space.place(point, window).iter().all(|side| side.abs() <= 1.0 + ROUNDING);
            points.extend(near.filter(inside).filter(|&point| space.admits(point)));
        }
        points
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::{CongruenceReport, FieldReport};

    fn space(shape: Shape, bound: Plane, answer: [i32; 2]) -> Space {
        let mut space = Space { shape, answer: answer.map(BigInt::from), bound, origin: [0.0; 2] };
        space.origin = space.embed(answer.map(f64::from));
        space
    }

    /// Each prime allows the answer's residue and a few others.
    fn some_constraints(
        space: &Space,
        primes: &[(u32, Option<i128>)],
        rng: &mut fastrand::Rng,
    ) -> Vec<Constraint> {
        let constraint = |&(ell, phi): &(u32, Option<i128>)| {
            let answer = space.answer.each_ref().map(|n| reduce(n, ell));
            let mut constraint = Constraint { ell: ell.into(), phi, answer, allowed: HashSet::new() };
            let others: Vec<_> = (0..rng.usize(0..4)).map(|_| [rng.i128(0..99), rng.i128(0..99)]).collect();
            constraint.allowed =
                others.into_iter().chain([answer]).map(|point| constraint.residue(point)).collect();
            constraint
        };
        primes.iter().map(constraint).collect()
    }

    #[test]
    fn windows_by_classes_versus_sieving_every_point() {
        let golden = [(2, None), (5, Some(3)), (11, Some(4)), (11, Some(8)), (19, Some(5))];
        let cases = [
            (space(Shape::Golden, [200.0; 2], [150, -30]), &golden[..], [250, 250]),
            (
                space(Shape::Traces, [80.0, 1600.0], [7, -300]),
                &[(2, None), (3, None), (5, None)][..],
                [90, 2000],
            ),
            (
                space(Shape::Line, [9e4, 0.5], [-89_000, 0]),
                &[(3, Some(0)), (7, Some(0)), (13, Some(0))][..],
                [180_000, 1],
            ),
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        for (space, primes, [wide, high]) in cases {
            let constraints = some_constraints(&space, primes, &mut rng);
            let mut left: Vec<Offset> =
                (-2 * wide..2 * wide).flat_map(|a| (-high..=high).map(move |b| [a, b])).collect();
            let frames = space.frames(&constraints);
            for (frame, constraint) in frames[1..].iter().zip(&constraints) {
                let window =
                    Window { shift: [0, 1].map(|i| frame.centre[i] - space.origin[i]), reach: frame.reach };
                let shown = |points: &[Offset]| {
                    let inside =
                        |&p: &Offset| space.place(p, window).iter().all(|side| side.abs() <= 1.0 + ROUNDING);
                    points.iter().filter(|&p| inside(p) && space.admits(*p)).count()
                };
                assert_eq!(frame.kept.len() + frame.dropped.len(), shown(&left));
                left.retain(|&point| constraint.allows(point));
                assert_eq!(frame.kept.len(), shown(&left));
                assert!(frame.kept.contains(&frame.answer));
            }
            assert!(frames.last().unwrap().reach[0] > frames[0].reach[0], "the window grows");
        }
    }

    #[test]
    fn a_small_weil_region_is_drawn_whole() {
        let report = Report {
            genus: 2,
            field: FieldReport { q: "3".into(), ..FieldReport::default() },
            charpoly: Some(["9", "3", "4", "1", "1"].map(String::from).into()),
            t: Some("-1".into()),
            s: Some("-2".into()),
            congruences: vec![CongruenceReport {
                ell: 2,
                pairs: vec![[1, 0]],
                candidates: Some("?".into()),
                ..Default::default()
            }],
            ..Report::default()
        };
        let Sieve { frames, answers } = sieve(&report);
        // The inequalities 2|t|√q − 4q ≤ s ≤ t²/4, in integers.
        let in_region = |&(t, s): &(i32, i32)| 4 * s <= t * t && 12 * t * t <= (s + 12).pow(2);
        let region: Vec<_> =
            (-6..=6).flat_map(|t| (-12..=12).map(move |s| (t, s))).filter(in_region).collect();
        assert_eq!(frames[0].kept.len(), region.len());
        assert_eq!(frames[1].kept.len(), region.iter().filter(|(t, s)| t % 2 != 0 && s % 2 == 0).count());
        assert_eq!(answers, [[1, 0]]);
    }
}
