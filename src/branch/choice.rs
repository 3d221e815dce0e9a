//! Chooses the integer to branch on: the one whose two children both lose most.
//!
//! The loss is guessed from what earlier branches on that column lost. Until there has been one
//! each way, it is measured by some pivots on a copy of the engine (Achterberg, Koch and Martin,
//! "Branching rules revisited").

use super::super::problem::{Interval, Status};
use super::workspace::Workspace;

/// Trials end after this many in a row that found no better column.
const PATIENCE: usize = 8;
/// The most steps of one trial.
const TRIAL_STEPS: usize = 10;
/// Trials may take this many pivots, and then half as many as the rest of the search.
const FREE_PIVOTS: usize = 500;
/// Copying the engine costs about as much as this many pivots.
const PIVOTS_A_COPY: usize = 3;
/// A smaller loss, as a share of the usual one, counts as this much, so that the other child still
/// has a say in a product.
const LEAST_LOSS: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Down,
    Up,
}

/// A branch that takes a column away from its value at a vertex.
#[derive(Clone, Copy)]
pub struct Move {
    pub column: usize,
    pub direction: Direction,
    pub from: f64,
}

impl Move {
    pub fn both(column: usize, from: f64) -> [Self; 2] {
        [Direction::Down, Direction::Up].map(|direction| Self { column, direction, from })
    }

    /// The part of `bounds` that it leads to.
    pub fn part(self, bounds: Interval) -> Interval {
        match self.direction {
            Direction::Down => Interval { high: self.from.floor().min(bounds.high), ..bounds },
            Direction::Up => Interval { low: self.from.ceil().max(bounds.low), ..bounds },
        }
    }

    fn distance(self) -> f64 {
        self.part(Interval::FREE).excess(self.from).abs()
    }
}

#[derive(Clone, Copy, Default)]
struct Mean {
    total: f64,
    count: f64,
}

/// What branches have lost for each unit of distance, down and up.
pub struct History {
    by_column: Vec<[Mean; 2]>,
    overall: Mean,
    trial_pivots: usize,
}

impl History {
    pub fn new(width: usize) -> Self {
        let by_column = vec![[Mean::default(); 2]; width];
        Self { by_column, overall: Mean::default(), trial_pivots: 0 }
    }

    pub fn record(&mut self, step: Move, loss: f64) {
        let own = &mut self.by_column[step.column][step.direction as usize];
        for mean in &mut [own, &mut self.overall] {
            mean.total += loss.max(0.0) / step.distance();
            mean.count += 1.0;
        }
    }

    fn expected_loss(&self, step: Move) -> f64 {
        let own = self.by_column[step.column][step.direction as usize];
        step.distance() * if own.count > 0.0 { own.total / own.count } else { self.usual_loss() }
    }

    fn usual_loss(&self) -> f64 {
        if self.overall.total > 0.0 { self.overall.total / self.overall.count } else { 1.0 }
    }

    fn is_reliable(&self, column: usize) -> bool {
        self.by_column[column].iter().all(|mean| mean.count > 0.0)
    }

    fn score(&self, losses: [f64; 2]) -> f64 {
        losses.iter().map(|loss| loss.max(LEAST_LOSS * self.usual_loss())).product()
    }

    /// The best of the `candidates`, which are fractional at `x`, the relaxation's current point.
    pub fn choose(&mut self, space: &Workspace, x: &[f64], candidates: &[usize]) -> usize {
        let expected = |j: usize| Move::both(j, x[j]).map(|step| self.expected_loss(step));
        let mut ranked: Vec<_> = candidates.iter().map(|&j| (self.score(expected(j)), j)).collect();
        ranked.sort_by(|(p, _), (q, _)| q.total_cmp(p));
        let mut best = (f64::NEG_INFINITY, candidates[0]);
        let mut failures = 0;
        for (mut score, j) in ranked {
            let may_try = candidates.len() > 1
                && self.trial_pivots < FREE_PIVOTS + space.pivots() / 2
                && !space.quest.budget.is_late();
            if may_try && !self.is_reliable(j) {
                let losses = Move::both(j, x[j]).map(|step| self.measure(space, step));
                score = self.score(losses);
            }
            failures += 1;
            if (score, j) > best {
                best = (score, j);
                failures = 0;
            }
            if failures >= PATIENCE || score == f64::INFINITY {
                break;
            }
        }
        let (_, column) = best;
        column
    }

    /// What a move loses within a few steps. It is infinite if the child seems closed.
    fn measure(&mut self, space: &Workspace, step: Move) -> f64 {
        let lp = &space.relaxation.lp;
        let mut trial = lp.engine.clone();
        trial.set_bounds(&lp.problem, step.column, step.part(lp.problem.bounds[step.column]));
        let end = trial.resume(&lp.problem, TRIAL_STEPS);
        self.trial_pivots += PIVOTS_A_COPY + trial.pivots() - lp.engine.pivots();
        if let Status::Infeasible(_) = end {
            return f64::INFINITY;
        }
        let loss = lp.engine.objective() - trial.objective();
        self.record(step, loss);
        let seems_closed = trial.objective() + space.relaxation.constant < space.cutoff;
        if seems_closed { f64::INFINITY } else { loss }
    }
}
