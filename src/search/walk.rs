//! The points of one side of the search, a batch at a time.

use super::region::Position;
use super::side::{Address, Offset, Side};
use crate::curve::Group;
use crate::pace::Pace;

/// This many sums share an inversion.
const BATCH: usize = 512;

/// A side with its points.
pub(super) struct Walk<'a, G: Group> {
    group: &'a G,
    side: &'a Side,
    basis: [G::Point; 2],
    /// The basis times the sides of the block.
    strides: [G::Point; 2],
    row_digits: Vec<Vec<G::Point>>,
    pub tails: Vec<(Address, Position)>,
    tail_points: Vec<G::Point>,
    pub operations: u64,
}

impl<'a, G: Group> Walk<'a, G> {
    /// The walk over the points vector·generators + `shift`.
    pub fn new(group: &'a G, side: &'a Side, generators: &[G::Point; 2], shift: G::Point) -> Self {
        let offsets = side.row_digits.iter().chain(&side.tail_digits).flatten();
        let vectors: Vec<_> = side.lattice.basis.iter().chain(offsets.map(|offset| &offset.vector)).collect();
        let (points, operations) = group.combinations(generators, &vectors);
        let (basis, mut points) = ([points[0], points[1]], points[2..].iter().copied());
        let mut take = |digit: &Vec<Offset>| points.by_ref().take(digit.len()).collect::<Vec<_>>();
        let row_digits = side.row_digits.iter().map(&mut take).collect();
        let (tails, tail_points) = (vec![Default::default()], vec![shift]);
        let strides = [0, 1].map(|axis| group.multiple(&basis[axis], &side.block[axis].into()));
        let mut walk = Self { group, side, basis, strides, row_digits, tails, tail_points, operations };
        for digit in &side.tail_digits {
            walk.multiply_by_digit(digit, &take(digit));
        }
        (0..2).for_each(|axis| walk.repeat_along(axis));
        walk
    }

    /// Appends a copy of the first `count` tails, moved by a point, choices and a distance.
    fn append(&mut self, count: usize, point: &G::Point, address: Address, distance: Position) {
        let start = self.tails.len();
        self.tails.extend_from_within(..count);
        self.tail_points.extend_from_within(..count);
        self.group.add_to_all(point, &mut self.tail_points[start..]);
        self.operations += count as u64;
        for (tail, position) in &mut self.tails[start..] {
            *tail = Address {
                choices: tail.choices + address.choices,
                cell: [0, 1].map(|i| tail.cell[i] + address.cell[i]),
            };
            *position = [0, 1].map(|i| position[i] + distance[i]);
        }
    }

    /// Replaces the tails by their sums with each choice of a digit, brought back into the unit square.
    fn multiply_by_digit(&mut self, digit: &[Offset], points: &[G::Point]) {
        let count = self.tails.len();
        for (i, (offset, point)) in digit.iter().zip(points).enumerate() {
            self.append(count, point, Address { choices: (i * count) as u64, cell: [0; 2] }, offset.position);
        }
        self.tails.drain(..count);
        self.tail_points.drain(..count);
        for axis in 0..2 {
            let outside: Vec<usize> =
                (0..self.tails.len()).filter(|&i| self.tails[i].1[axis] >= 1.0).collect();
            let mut points: Vec<_> = outside.iter().map(|&i| self.tail_points[i]).collect();
            self.group.add_to_all(&self.group.neg(&self.basis[axis]), &mut points);
            self.operations += points.len() as u64;
            for (i, point) in outside.into_iter().zip(points) {
                self.tail_points[i] = point;
                self.tails[i].0.cell[axis] -= 1;
                self.tails[i].1[axis] -= 1.0;
            }
        }
    }

    /// Fills the block along one axis, by doubling.
    fn repeat_along(&mut self, axis: usize) {
        let (count, side) = (self.tails.len(), self.side.block[axis]);
        let (mut done, mut step) = (1, self.basis[axis]);
        while done < side {
            let cell = if axis == 0 { [done, 0] } else { [0, done] };
            self.append(
                count * done.min(side - done) as usize,
                &step,
                Address { choices: 0, cell },
                cell.map(|x| x as f64),
            );
            (done, step) = (2 * done, self.group.add(&step, &step));
        }
    }

    /// Offers each row's number to `take`, which should take one in `sharers`. Gives `visit` each row taken, with
    /// its tails inside a window and the keys of their sums, until it returns `None`. The result is the number of steps.
    pub async fn run(
        &mut self,
        (take, sharers): (impl Fn(usize) -> bool, usize),
        pace: Pace,
        mut visit: impl FnMut(Address, &[usize], &[u64]) -> Option<()>,
    ) -> Option<u64> {
        let (group, side) = (self.group, self.side);
        let (mut steps, mut rows, mut last_pause) = (0, 0usize, 0);
        let (mut inside, mut batch, mut keys) = (Vec::new(), Vec::new(), Vec::new());
        // The present row's point. Consecutive rows differ little, so each is reached from the last.
        let (mut point, mut chosen, mut at) = (group.zero(), Vec::<usize>::new(), [0i64; 2]);
        for choices in 0..side.row_choices() {
            let (indices, start) = side.row_start(choices);
            for (window, cell) in
                side.windows.iter().flat_map(|w| side.cells(w, start).map(move |cell| (w, cell)))
            {
                rows += 1;
                if !take(rows) {
                    continue;
                }
                let corner = [0, 1].map(|i| start[i] + cell[i] as f64);
                let lands =
                    |distance: &Position| window.contains([corner[0] + distance[0], corner[1] + distance[1]]);
                let [x, y] = side.block.map(|side| side as f64);
                let whole = [[0.0, 0.0], [x, 0.0], [0.0, y], [x, y]].iter().all(lands);
                inside.clear();
                inside.extend((0..self.tails.len()).filter(|&i| whole || lands(&self.tails[i].1)));
                if inside.is_empty() {
                    continue;
                }
                for (i, digit) in
                    self.row_digits.iter().enumerate().filter(|(i, _)| chosen.get(*i) != indices.get(*i))
                {
                    let old = chosen.get(i).map_or(group.zero(), |&choice| group.neg(&digit[choice]));
                    point = group.add(&group.add(&point, &old), &digit[indices[i]]);
                    self.operations += 2;
                }
                for axis in (0..2).filter(move |&axis| cell[axis] != at[axis]) {
                    point = group.add(&point, &self.stride(axis, cell[axis] - at[axis]));
                }
                (chosen, at) = (indices.clone(), cell);
                for tails in inside.chunks(BATCH) {
                    batch.clear();
                    batch.extend(tails.iter().map(|&i| self.tail_points[i]));
                    group.add_to_all(&point, &mut batch);
                    keys.clear();
                    keys.extend(batch.iter().map(|sum| group.key(sum)));
                    visit(Address { choices, cell }, tails, &keys)?;
                }
                steps += inside.len() as u64;
                if steps > last_pause + 8192 {
                    last_pause = steps;
                    pace.pause(steps as f64 * sharers as f64 / side.size).await;
                }
            }
        }
        self.operations += steps;
        Some(steps)
    }

    /// The point for a distance along an axis, a whole number of blocks.
    fn stride(&mut self, axis: usize, distance: i64) -> G::Point {
        let blocks = distance / self.side.block[axis];
        self.operations += u64::from(blocks.unsigned_abs().ilog2() + blocks.unsigned_abs().count_ones());
        self.group.multiple(&self.strides[axis], &blocks.into())
    }
}
