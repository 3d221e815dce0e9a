//! Restates wide integers in coordinates that follow the shape of the feasible region.
//!
//! No split of `x` or `y` ever settles `2x − 2y + z = 1` with `z = 0`, but one split of `x − y`
//! does. Such coordinates belong to a reduced basis of the integer lattice, in a norm that makes a
//! vector long if it soon leaves a row's range (Aardal, Hurkens and Lenstra, "Solving a system of
//! linear Diophantine equations with lower and upper bounds on the variables").

use super::super::model::Granularity;
use super::super::problem::{Interval, Row, add_multiple, is_whole, larger, nonzeros};
use super::domain::LARGEST_DERIVED_BOUND;
use super::inequality::{Inequality, span, terms_of};
use super::limits::Limits;
use super::numbers::accurate_dot;
use super::program::Program;
use super::relaxation::Relaxation;

/// An integer with a longer range than this takes too long to try value by value.
const WIDE_RANGE: f64 = 30.0;
/// Longer ranges count as this long.
const WIDEST: f64 = 1e12;
/// The objective keeps a row, or a column with a reduced cost, about this near to its best value.
const WIDEST_AT_A_COST: f64 = 100.0;
/// An equation's range counts as this long.
const THINNEST: f64 = 1e-2;
/// Reducing a basis takes about the fourth power of this.
const MOST_LATTICE_COLUMNS: usize = 64;
/// A reduced cost below this share of the cost is only rounding.
const CANCELLED_COST: f64 = 1e-9;
/// A row with a larger term would call for vectors that dwarf the range of a narrow integer.
const LARGEST_TERM: f64 = 1e6;
/// Two vectors are swapped if that shrinks the first one's squared Gram–Schmidt norm to this share.
const LOVASZ_FACTOR: f64 = 0.9;
/// Rounding could make the swaps cycle, so there are at most this many steps for each pair.
const STEPS_PER_PAIR: usize = 100;
/// Each stage allows widths this much farther from one, which keeps the numbers in between small.
const STAGE_FACTOR: f64 = 100.0;

/// The program in a reduced basis, unless its own will do. The vectors may be very long, so its
/// origin goes to the relaxation's optimum.
pub fn in_reduced_basis(
    program: &Program,
    relaxation: &Relaxation,
    limits: &Limits,
) -> Option<Program> {
    let columns = lattice_columns(program);
    let basis = reduced_basis(program, &columns, &relaxation.duals(), limits);
    if basis.is_trivial() {
        return None;
    }
    let mut x = relaxation.point();
    let old_values: Vec<f64> = columns.iter().map(|&j| x[j]).collect();
    for (&j, coordinate) in columns.iter().zip(&basis.coordinates) {
        x[j] = accurate_dot(coordinate, &old_values).rounded;
    }
    Some(change_basis(program, &columns, &basis)?.centred_on(&x))
}

/// The wide integers and, if there is room, those in equations other than sums of 0/1 variables.
fn lattice_columns(program: &Program) -> Vec<usize> {
    let problem = &program.problem;
    let is_wide = |j: usize| span(problem.bounds[j]) > WIDE_RANGE;
    let mut is_in_equation = vec![false; problem.width()];
    let mut is_in_large_row = vec![false; problem.width()];
    for (row, &range) in problem.rows.iter().zip(&problem.ranges) {
        let mut largest = 0.0;
        row.for_each(|j, a| {
            largest = larger(largest, a.abs() * span(problem.bounds[j]).min(WIDE_RANGE));
        });
        let is_equation = span(range) == 0.0 && program.is_integral(row);
        for (j, _) in terms_of(row) {
            is_in_equation[j] |= is_equation && largest > 1.0;
            is_in_large_row[j] |= largest > LARGEST_TERM;
        }
    }
    let is_taken = |&j: &usize| is_wide(j) || (is_in_equation[j] && !is_in_large_row[j]);
    let mut columns: Vec<usize> = program.integers().filter(is_taken).collect();
    if columns.len() > MOST_LATTICE_COLUMNS {
        columns.retain(|&j| is_wide(j));
    }
    if columns.len() > MOST_LATTICE_COLUMNS { vec![] } else { columns }
}

/// Each vector tells how far it moves the `columns`, and then the rows that hold them.
fn reduced_basis(
    program: &Program,
    columns: &[usize],
    duals: &[f64],
    limits: &Limits,
) -> LatticeBasis {
    let problem = &program.problem;
    let mut reduced_costs = problem.costs.clone();
    for (row, dual) in problem.rows.iter().zip(duals) {
        row.add_to(&mut reduced_costs, -dual);
    }
    let mut widths = vec![];
    // An equation must still be thin beside a column that may go much farther than it counts for.
    let mut thinnest = THINNEST;
    for &j in columns {
        let is_costly = reduced_costs[j].abs() > CANCELLED_COST * problem.costs[j].abs();
        let range = span(problem.bounds[j]).clamp(1.0, WIDEST);
        let width = if is_costly { range.min(WIDEST_AT_A_COST) } else { range };
        widths.push(width);
        thinnest = thinnest.min(THINNEST * width / range);
    }
    let mut basis = LatticeBasis::identity(columns.len());
    for (row, &range) in problem.rows.iter().zip(&problem.ranges) {
        let (entries, others) = split_row(row, columns);
        if entries.iter().any(|&entry| entry != 0.0) {
            // The other columns give these more room.
            let room: f64 = others.iter().map(|&(j, a)| a.abs() * span(problem.bounds[j])).sum();
            widths.push((span(range) + room).clamp(thinnest, WIDEST_AT_A_COST));
            for (vector, entry) in basis.vectors.iter_mut().zip(entries) {
                vector.push(entry);
            }
        }
    }
    basis.reduced_in_stages(&widths, limits)
}

/// Puts the multiples of the basis vectors in the place of the `columns`, whose bounds become rows.
/// `None` if a coefficient would be too large to be exact.
fn change_basis(program: &Program, columns: &[usize], basis: &LatticeBasis) -> Option<Program> {
    let mut restated = program.clone();
    let problem = &mut restated.problem;
    let mut old_bounds = vec![];
    for &j in columns {
        old_bounds.push(problem.bounds[j]);
        problem.rows.push(Row::sparse(&[(j, 1.0)]));
        problem.ranges.push(problem.bounds[j]);
    }
    for row in &mut problem.rows {
        *row = restate_row(row, columns, basis)?;
    }
    let objective = restate_row(&Row::dense(&problem.costs), columns, basis)?;
    problem.costs.fill(0.0);
    objective.add_to(&mut problem.costs, 1.0);
    for (k, &j) in columns.iter().enumerate() {
        let coordinate = Row::dense(&basis.coordinates[k]);
        let farthest = |sign: f64| {
            let most = Inequality::new(-sign, &coordinate, 0.0).max_slack(&old_bounds).floor();
            sign * if most.abs() <= LARGEST_DERIVED_BOUND { most } else { f64::INFINITY }
        };
        problem.bounds[j] = Interval { low: farthest(-1.0), high: farthest(1.0) };
        let mut direction = vec![0.0; program.origin.len()];
        for (&old, &multiple) in columns.iter().zip(&basis.vectors[k]) {
            program.directions[old].add_to(&mut direction, multiple);
        }
        restated.directions[j] = Row::Sparse(nonzeros(0, &direction));
    }
    Some(restated)
}

/// Decimals are added up as whole numbers of steps, so that what should cancel does.
fn restate_row(row: &Row, columns: &[usize], basis: &LatticeBasis) -> Option<Row<'static>> {
    let (mut entries, mut terms) = split_row(row, columns);
    let mut unit = Granularity::ONE;
    if let Some(step) = Granularity::of(&entries) {
        for entry in &mut entries {
            *entry = step.steps(*entry);
        }
        unit = step;
    }
    for (&j, vector) in columns.iter().zip(&basis.vectors) {
        let entry = unit.times(accurate_dot(&entries, vector).rounded);
        let is_too_large = !is_whole(entry.trunc());
        if is_too_large {
            return None;
        }
        if entry != 0.0 {
            terms.insert(terms.partition_point(|&(other, _)| other < j), (j, entry));
        }
    }
    Some(Row::sparse(&terms))
}

/// The coefficient of each of the `columns`, and the terms of all others.
fn split_row(row: &Row, columns: &[usize]) -> (Vec<f64>, Vec<(usize, f64)>) {
    let mut entries = vec![0.0; columns.len()];
    let mut others = vec![];
    for (j, a) in terms_of(row) {
        match columns.binary_search(&j) {
            Ok(k) => entries[k] = a,
            Err(_) => others.push((j, a)),
        }
    }
    (entries, others)
}

#[derive(Clone)]
struct LatticeBasis {
    /// Each starts with its multiples of the first basis, and may go on with any linear forms in them.
    vectors: Vec<Vec<f64>>,
    /// For each vector, how its multiple in a point follows from those of the first basis.
    coordinates: Vec<Vec<f64>>,
}

impl LatticeBasis {
    fn identity(size: usize) -> Self {
        let mut vectors = vec![vec![0.0; size]; size];
        for (k, vector) in vectors.iter_mut().enumerate() {
            vector[k] = 1.0;
        }
        Self { coordinates: vectors.clone(), vectors }
    }

    /// Whether it is the first basis, but for order and signs.
    fn is_trivial(&self) -> bool {
        self.coordinates.iter().all(|coordinate| inner_product(coordinate, coordinate) == 1.0)
    }

    /// Reduces it by the method of Lenstra, Lenstra and Lovász, as far as floats stay exact. The norm
    /// divides each entry by its width.
    fn reduced_in_stages(mut self, widths: &[f64], limits: &Limits) -> Self {
        let mut spread = 1.0;
        let mut stage_widths = vec![];
        while stage_widths != widths {
            spread *= STAGE_FACTOR;
            stage_widths = widths.iter().map(|width| width.clamp(1.0 / spread, spread)).collect();
            let mut next = self.clone();
            next.reduce(&stage_widths, limits);
            if !next.is_exact() {
                break;
            }
            self = next;
        }
        self
    }

    /// Whether the coordinates are still the inverse of the vectors, so that no point is lost.
    fn is_exact(&self) -> bool {
        let size = self.vectors.len();
        let are_whole = |entries: &[f64]| entries[..size].iter().all(|&entry| is_whole(entry));
        let product = |k: usize, l: usize| accurate_dot(&self.coordinates[k], &self.vectors[l]);
        (0..size).all(|k| {
            let is_inverse =
                (0..size).all(|l| product(k, l).rounded == f64::from(u8::from(k == l)));
            is_inverse && are_whole(&self.vectors[k]) && are_whole(&self.coordinates[k])
        })
    }

    fn reduce(&mut self, widths: &[f64], limits: &Limits) {
        let scaled = |vector: &[f64]| -> Vec<f64> {
            vector.iter().zip(widths).map(|(entry, width)| entry / width).collect()
        };
        // The Gram–Schmidt vectors so far, each with its squared norm.
        let mut orthogonals: Vec<(Vec<f64>, f64)> = vec![];
        for _ in 0..STEPS_PER_PAIR * self.vectors.len().pow(2) {
            let k = orthogonals.len();
            if k == self.vectors.len() || limits.is_out_of_time() {
                return;
            }
            let mut vector = scaled(&self.vectors[k]);
            for (l, (orthogonal, square)) in orthogonals.iter().enumerate().rev() {
                let multiple = (inner_product(&vector, orthogonal) / square).round();
                if multiple != 0.0 {
                    self.subtract(k, l, multiple);
                    vector = scaled(&self.vectors[k]);
                }
            }
            let mut projection = 0.0;
            for (orthogonal, square) in &orthogonals {
                projection = inner_product(&vector, orthogonal) / square;
                add_multiple(&mut vector, -projection, orthogonal);
            }
            let square = inner_product(&vector, &vector);
            match orthogonals.last() {
                Some((_, previous))
                    if square < (LOVASZ_FACTOR - projection * projection) * previous =>
                {
                    self.vectors.swap(k - 1, k);
                    self.coordinates.swap(k - 1, k);
                    orthogonals.pop();
                }
                _ => orthogonals.push((vector, square)),
            }
        }
    }

    /// Takes a multiple of vector `l` from the later vector `k`. A point then needs more of vector `l`.
    fn subtract(&mut self, k: usize, l: usize, multiple: f64) {
        let (earlier, later) = self.vectors.split_at_mut(k);
        add_multiple(&mut later[0], -multiple, &earlier[l]);
        let (earlier, later) = self.coordinates.split_at_mut(k);
        add_multiple(&mut earlier[l], multiple, &later[0]);
    }
}

fn inner_product(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).map(|(p, q)| p * q).sum()
}
