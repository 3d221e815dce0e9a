//! Guesses the optimal basis of a large dense problem, by solving it with entries in `f32`. Only
//! the module `auto` comes here.
//!
//! The guess decides nothing. Its basis matrix is inverted afresh in `f64`, and the engine goes on
//! from there.
//!
//! The steps are those of the engine, on the lines of an engine whose own matrix stays empty.
//! Steepest edge would need a pass over the entries for each pivot, so the norms are estimated.

use super::super::dictionary::hash;
use super::super::problem::{BasisStatus, Problem, Row, Side, larger, on_best_cpu};
use super::blocked::{BlockedMatrix, Precision, add_scaled};
use super::tableau::{DenseEngine, Line};

/// With fewer rows or columns, the engine alone is as fast.
const SHORTEST_SIDE: usize = 40;
/// A smaller pivot, or infeasibility for the typical value, may be rounding.
const SINGLE_TOLERANCE: f64 = 1e-5;
/// With so many projections, steepest edge takes about a seventh more pivots than with true norms.
const PROJECTIONS: usize = 32;
/// Projecting takes as long as many steps, and an easy problem needs no more than these.
const STEPS_WITHOUT_NORMS: usize = 12;
/// The engine is faster at a pivot that changes less than this share of the entries.
const SPARSE_PIVOT: f32 = 0.06;
/// A guess is given up after so many of those.
const MOST_SPARSE_PIVOTS: usize = 50;

/// Whether a guess is likely to pay. It takes every line, so the problem must not be long and thin,
/// and must have entries in one cell of 25, from which a tableau soon fills. Without AVX2 and FMA
/// it never pays.
fn suits_single(problem: &Problem) -> bool {
    let (m, n) = (problem.height(), problem.width());
    let entries: usize = problem.rows.iter().map(Row::stored).sum();
    m.min(n) > SHORTEST_SIDE.max(m.max(n) / 5) && m < 25 * entries / n && has_avx2_and_fma()
}

fn has_avx2_and_fma() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// An engine at a basis that is likely to be optimal, unless a guess does not pay.
pub fn guess_in_single(problem: &Problem) -> Option<DenseEngine> {
    if !suits_single(problem) {
        return None;
    }
    // Loading from a problem without rows gives an engine its lines, but no entries. Since
    // the rows seem few, all of them are loaded.
    let outline = &Problem { bounds: problem.bounds.clone(), ..Problem::default() };
    let mut engine = DenseEngine::new(problem);
    let mut guess = engine.clone();
    guess.set_bounds_and_costs(outline, &problem.bounds_and_costs());
    let matrix = blocked_entries(&guess, problem);
    SingleTableau { engine: &mut guess, matrix, projections: vec![], sparse_pivots: 0 }.run()?;

    let mut in_basis_matrix = vec![];
    for (id, x) in guess.variables.iter().enumerate() {
        if x.is_basic() == (id < problem.width()) {
            in_basis_matrix.push(id);
        } else {
            engine.variables[id].status = x.status;
        }
    }
    engine.load(outline, &in_basis_matrix);
    invert(&mut engine, problem, &guess);
    Some(engine)
}

/// The problem's entries in the lines of an engine that has made no pivot.
fn blocked_entries<F: Precision, const N: usize>(
    engine: &DenseEngine,
    problem: &Problem,
) -> BlockedMatrix<F, N> {
    let mut matrix = BlockedMatrix::new(engine.rows.len(), engine.columns.len());
    for (i, line) in engine.rows.iter().enumerate() {
        let scale = 1.0 / engine.variables[line.id].unit;
        problem.rows[line.id - problem.width()].for_each(|j, entry| {
            let x = &engine.variables[j];
            if x.is_loaded {
                matrix.set(i, x.index, F::of(entry * x.unit * scale));
            }
        });
    }
    matrix
}

/// Gauss–Jordan elimination on the engine's lines, which are those of the guess's basis matrix.
/// Each row in turn takes its largest pivot, or stays basic if rounding has made the guess
/// singular.
fn invert(engine: &mut DenseEngine, problem: &Problem, guess: &DenseEngine) {
    let order = engine.rows.len();
    let mut matrix = blocked_entries::<f64, 16>(engine, problem);
    for i in 0..order {
        let row = matrix.line(Side::Primal, i);
        let sizes = engine.columns.iter().zip(&row).map(|(column, entry)| {
            let is_left = column.id < problem.width();
            (if is_left { entry.abs() - SINGLE_TOLERANCE } else { 0.0 }, 1.0)
        });
        if let Some(j) = largest_quotient(sizes) {
            matrix.pivot(i, j, &row, &matrix.line(Side::Dual, j));
            engine.swap_lines(i, j, guess.variables[engine.rows[i].id].status, 0.0, 0.0);
        }
    }
    for i in 0..order {
        let terms: Vec<_> = (0..order).zip(matrix.line(Side::Primal, i)).collect();
        engine.matrix.add_product(&[(i, 1.0)], &terms, None);
    }
}

struct SingleTableau<'a> {
    engine: &'a mut DenseEngine,
    matrix: BlockedMatrix<f32, 32>,
    /// Sums of the other side's lines with random signs, which pivots change as they do the values.
    /// The squares of their `k`th entries add up to about the squared norm of line `k`.
    projections: Vec<Vec<f32>>,
    sparse_pivots: usize,
}

impl SingleTableau<'_> {
    /// Steps to a status. It is `None` if the steps are too many, or too sparse to be worth it.
    fn run(&mut self) -> Option<()> {
        self.recompute(Side::Primal);
        let first = self.engine.side_to_fix();
        // The first run shifts the other side, and the second takes that shift back.
        for side in [first, first.other()] {
            self.recompute(side);
            self.engine.shift(side.other());
            self.projections.clear();
            let mut steps = 0;
            while self.steepest_edge(side).and_then(|k| self.step(side, k)).is_some() {
                steps += 1;
                if steps == STEPS_WITHOUT_NORMS {
                    self.projections = (0..PROJECTIONS).map(|p| self.project(side, p)).collect();
                }
                // A longer run is lost in rounding.
                if steps > 4 * self.engine.variables.len()
                    || self.sparse_pivots > MOST_SPARSE_PIVOTS
                {
                    return None;
                }
            }
        }
        Some(())
    }

    /// Each variable takes part in one projection.
    fn project(&self, side: Side, p: usize) -> Vec<f32> {
        let sign = |id: usize| (hash(1, id) as i64).signum() as f64;
        self.combine(side, &|id| if id % PROJECTIONS == p { sign(id) } else { 0.0 })
    }

    /// For each line of this side, its variable's weight plus the weighted sum of its entries.
    fn combine(&self, side: Side, weight: &dyn Fn(usize) -> f64) -> Vec<f32> {
        let lines = self.engine.lines(side);
        let mut sums: Vec<_> = lines.iter().map(|line| weight(line.id) as f32).collect();
        for (k, line) in self.engine.lines(side.other()).iter().enumerate() {
            if weight(line.id) != 0.0 {
                add_scaled(&mut sums, weight(line.id) as f32, &self.matrix.line(side.other(), k));
            }
        }
        sums
    }

    /// Computes the values of one side afresh.
    fn recompute(&mut self, side: Side) {
        let values = self.combine(side, &|id| match self.engine.variables[id] {
            x if side == Side::Dual => x.cost,
            x if x.is_basic() => 0.0,
            x => x.value(),
        });
        for (line, value) in self.engine.lines_mut(side).iter_mut().zip(values) {
            line.value = value.into();
        }
    }

    /// The line that is most infeasible for its estimated norm.
    fn steepest_edge(&self, side: Side) -> Option<usize> {
        let lines = self.engine.lines(side);
        let mut weights = vec![f32::EPSILON; lines.len()];
        on_best_cpu::<f64>(
            #[inline(always)]
            || {
                for projection in &self.projections {
                    for (weight, entry) in weights.iter_mut().zip(projection) {
                        *weight += entry * entry;
                    }
                }
            },
        );
        let tolerance = SINGLE_TOLERANCE * self.engine.typical[side as usize];
        largest_quotient(lines.iter().zip(weights).map(|(line, weight)| {
            let gap = line.infeasibility().abs() - tolerance;
            (gap * gap.abs(), weight.into())
        }))
    }

    /// The line that first meets a bound, as the values move by a multiple of `rates` with this
    /// sign. A tie goes to the largest pivot.
    fn blocking_line(&self, side: Side, rates: &[f32], sign: f64) -> Option<usize> {
        let tolerance = f64::from(f32::EPSILON) * self.engine.typical[side as usize];
        largest_quotient(self.engine.lines(side).iter().zip(rates).map(|(line, &rate)| {
            let rate = sign * f64::from(rate);
            let room = larger(line.bounds.room(line.value, rate), 0.0);
            (rate.abs() - SINGLE_TOLERANCE, room + tolerance)
        }))
    }

    /// Makes line `k` feasible, by flips and a pivot. It is `None` if no line blocks the step.
    fn step(&mut self, side: Side, k: usize) -> Option<()> {
        let own = &self.matrix.line(side, k);
        let infeasibility = self.engine.lines(side)[k].infeasibility();
        let sign = side.choose(-1.0, 1.0) * infeasibility.signum();
        // No column flips twice.
        for _ in own {
            let blocking = self.blocking_line(side.other(), own, sign)?;
            let crossing = &self.matrix.line(side.other(), blocking);
            let rate = sign * f64::from(own[blocking]);
            // Each line comes with the direction of the bound that its variable moves to.
            let mut pair = [(k, own, infeasibility), (blocking, crossing, rate)];
            if side == Side::Dual {
                pair.reverse();
            }
            let [(i, row, leaving), (j, column, entering)] = pair;

            let engine = &mut self.engine;
            let Line { value, bounds, .. } = engine.rows[i];
            let step = (bounds.room(value, leaving) / rate).abs();
            let x = engine.variables[engine.columns[j].id];
            move_values(&mut engine.rows, column, step.min(x.room(entering)).copysign(entering));
            if x.room(entering) < step {
                engine.flip(j, entering);
                if side == Side::Primal {
                    continue;
                }
                break;
            }
            let dual_step = engine.columns[j].value / f64::from(row[j]);
            move_values(&mut engine.columns, row, -dual_step);
            let value = x.value() + step.copysign(entering);
            engine.swap_lines(i, j, BasisStatus::towards(leaving), value, dual_step);
            self.update_projections(side, k, crossing);
            self.sparse_pivots += usize::from(density(row) * density(column) < SPARSE_PIVOT);
            self.matrix.pivot(i, j, row, column);
            break;
        }
        Some(())
    }

    /// Each follows a pivot in line `k` as the values of this side do.
    fn update_projections(&mut self, side: Side, k: usize, crossing: &[f32]) {
        for projection in &mut self.projections {
            let multiple = -projection[k] / crossing[k];
            add_scaled(projection, multiple, crossing);
            projection[k] = side.choose(multiple, -multiple);
        }
    }
}

impl DenseEngine {
    /// Exchanges the variables of a row and a column, which get these values.
    fn swap_lines(&mut self, i: usize, j: usize, status: BasisStatus, value: f64, cost: f64) {
        let leaving = self.rows[i].id;
        self.rows[i] = self.place(self.columns[j].id, BasisStatus::Basic, i, value);
        self.columns[j] = self.place(leaving, status, j, cost);
        self.pivots += 1;
    }
}

fn density(line: &[f32]) -> f32 {
    line.iter().filter(|&&entry| entry != 0.0).count() as f32 / line.len() as f32
}

fn move_values(lines: &mut [Line], rates: &[f32], step: f64) {
    for (line, &rate) in lines.iter_mut().zip(rates) {
        line.value += step * f64::from(rate);
    }
}

/// The index of the largest of these fractions, if that is positive.
fn largest_quotient(fractions: impl Iterator<Item = (f64, f64)>) -> Option<usize> {
    let mut chosen = None;
    let mut largest = 0.0;
    for (k, (numerator, denominator)) in fractions.enumerate() {
        if numerator > largest * denominator {
            chosen = Some(k);
            largest = numerator / denominator;
        }
    }
    chosen
}
