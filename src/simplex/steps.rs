//! The primal and the dual method, on the loaded part of a tableau.
//!
//! Each needs one side feasible, and makes the other so. A side that is not feasible at the start
//! is shifted until it is, which takes the place of a first phase. The same shift breaks ties.

use super::super::dictionary::{Float, Rule, hash, rank, size};
use super::super::problem::{BasisStatus, Side, Status, larger};
use super::super::ratio_test::{Breakpoint, RatioTest, ratio_test};
use super::tableau::{Line, Tableau};

/// A value or a reduced cost may be infeasible by this share of the typical one.
const FEASIBILITY: f64 = 1e-10;
/// An entry below this share of its line's largest, in units of `T::EPSILON`, is no pivot.
const SMALLEST_PIVOT: f64 = 1e5;
/// One of this size always is, since the largest may have grown without any rounding.
const SAFE_PIVOT: f64 = 1e-5;
/// A perturbation's share of the typical value: far above the tolerance, and far below the data.
const PERTURBATION: f64 = 1e-6;
/// A bound this many times the typical one stands for "none": going there would drown the others.
const FAR_BOUND: f64 = 1e6;
/// After this many degenerate steps in a row, the values are perturbed.
const PATIENCE: usize = 10;

/// A tableau, with all that decides the next step on it.
#[derive(Clone)]
pub struct PivotLoop<T> {
    pub tableau: Tableau<T>,
    pub rule: Rule,
    pub seed: Option<u64>,
    pub typical_value: f64,
    pub typical_cost: f64,
    /// Whether some values or reduced costs are not the true ones.
    pub is_shifted: bool,
    pub steps_left: usize,
    pub pivots: usize,
}

impl<T: Float> PivotLoop<T> {
    pub fn new(tableau: Tableau<T>) -> Self {
        Self {
            tableau,
            rule: Rule::SteepestEdge,
            seed: Some(0),
            typical_value: 1.0,
            typical_cost: 1.0,
            is_shifted: false,
            steps_left: 0,
            pivots: 0,
        }
    }

    fn typical(&self, side: Side) -> f64 {
        if side == Side::Primal { self.typical_value } else { self.typical_cost }
    }

    fn tolerance(&self, side: Side) -> f64 {
        FEASIBILITY * self.typical(side)
    }

    pub fn far_bound(&self) -> f64 {
        FAR_BOUND * self.typical_value
    }

    /// For a column, this is whether it improves the objective.
    pub fn is_infeasible(&self, side: Side, line: &Line) -> bool {
        line.infeasibility().abs() > self.tolerance(side)
    }

    fn is_feasible(&self, side: Side) -> bool {
        !self.tableau.lines(side).iter().any(|line| self.is_infeasible(side, line))
    }

    /// Whether a nonbasic variable has a bound to go to, in the direction of this sign.
    pub fn can_flip(&self, id: usize, direction: f64) -> bool {
        self.tableau.variables[id].room(direction) <= 2.0 * self.far_bound()
    }

    /// The dual method flips any number of columns in one step, and so suits bounded ones.
    fn choose_method(&self) -> Side {
        let improving = self.tableau.columns.iter().filter(|c| self.is_infeasible(Side::Dual, c));
        let vote =
            |column: &Line| if self.can_flip(column.variable, column.value) { -1 } else { 1 };
        let votes: isize = improving.map(vote).sum();
        if votes > 0 && self.is_feasible(Side::Primal) { Side::Primal } else { Side::Dual }
    }

    /// Steps to a status. Bland's rule cannot cycle, so it takes over if degenerate steps go on.
    pub fn run(&mut self) -> Status {
        let method = self.choose_method();
        if method == Side::Dual {
            self.tableau.matrix.weigh(Side::Primal);
            self.flip_improving_columns();
        } else {
            self.tableau.matrix.weigh(Side::Dual);
        }
        if !self.is_feasible(method) {
            self.shift(method);
        }
        let mut degenerate_steps = 0;
        while self.steps_left > 0 {
            self.steps_left -= 1;
            let is_stalled = degenerate_steps > PATIENCE + self.tableau.variables.len();
            let rule = if is_stalled { Rule::Bland } else { self.rule };
            let outcome = match method {
                Side::Primal => self.primal_step(rule),
                Side::Dual => self.dual_step(rule),
            };
            match outcome {
                Outcome::Progress => degenerate_steps = 0,
                Outcome::Degenerate => degenerate_steps += 1,
                Outcome::Ended(status) => return status,
            }
            if degenerate_steps == PATIENCE {
                self.shift(method);
            }
        }
        Status::Stopped
    }

    fn flip_improving_columns(&mut self) {
        for j in 0..self.tableau.columns.len() {
            let column = self.tableau.columns[j];
            if self.is_infeasible(Side::Dual, &column)
                && self.can_flip(column.variable, column.value)
            {
                self.tableau.flip(j, column.value);
            }
        }
    }

    /// Reflects each value of this side into its bounds, and moves it inwards by a random amount.
    fn shift(&mut self, side: Side) {
        let (typical, seed) = (self.typical(side), rank(self.seed, self.pivots + 1));
        let Tableau { rows, columns, .. } = &mut self.tableau;
        for line in if side == Side::Primal { rows } else { columns } {
            let Line { variable, value, bounds } = *line;
            let draw = 1.0 + hash(seed, variable) as f64 / u64::MAX as f64;
            let inwards = if value - bounds.low < bounds.high - value { 1.0 } else { -1.0 };
            let perturbation = inwards * draw * PERTURBATION * (typical + value.abs());
            line.value = bounds.nearest(value - 2.0 * line.infeasibility() + perturbation);
        }
        self.is_shifted = true;
    }

    /// Moves an improving column until a row blocks it, or it reaches its own other bound.
    fn primal_step(&mut self, rule: Rule) -> Outcome {
        let j = match self.price(Side::Dual, rule) {
            Some(j) => j,
            None => return Outcome::Ended(Status::Optimal),
        };
        let entering = self.tableau.columns[j];
        let column = self.tableau.matrix.column(j);
        let test = self.ratio_test(Side::Primal, &entering, &column, rule);
        let own_room = self.tableau.variables[entering.variable].room(entering.value);
        match self.blocker(Side::Primal, &test, rule) {
            Some(blocker) if blocker.step < own_room => {
                let row = (blocker.index, self.tableau.matrix.row(blocker.index));
                let outcome = self.prepare_pivot(Side::Primal, blocker);
                self.tableau.pivot(row, (j, column), BasisStatus::towards(blocker.rate));
                outcome
            }
            _ if own_room.is_finite() => {
                self.tableau.flip(j, entering.value);
                Outcome::Progress
            }
            _ => Outcome::Ended(Status::Unbounded(entering.variable)),
        }
    }

    /// Brings an infeasible row to its bound, by flipping some columns and making one basic.
    fn dual_step(&mut self, rule: Rule) -> Outcome {
        let i = match self.price(Side::Primal, rule) {
            Some(i) => i,
            None => return Outcome::Ended(Status::Optimal),
        };
        let leaving = self.tableau.rows[i];
        let row = self.tableau.matrix.row(i);
        let test = self.ratio_test(Side::Dual, &leaving, &row, rule);
        for point in &test.passed {
            self.tableau.flip(point.index, point.rate);
        }
        match self.blocker(Side::Dual, &test, rule) {
            Some(blocker) => {
                let column = (blocker.index, self.tableau.matrix.column(blocker.index));
                let outcome = self.prepare_pivot(Side::Dual, blocker);
                self.tableau.pivot((i, row), column, BasisStatus::towards(leaving.infeasibility()));
                outcome
            }
            None => Outcome::Ended(Status::Infeasible(leaving.variable)),
        }
    }

    /// The rule's choice among the infeasible lines of one side.
    fn price(&self, side: Side, rule: Rule) -> Option<usize> {
        if rule == Rule::SteepestEdge {
            return self.steepest_edge(side);
        }
        let lines = self.tableau.lines(side);
        let key = |&k: &usize| {
            let infeasibility = lines[k].infeasibility().abs();
            let score = match rule {
                Rule::Dantzig => infeasibility,
                Rule::BestImprovement => infeasibility * self.step_length(side, k),
                Rule::Random => hash(self.rank(&lines[k]), self.pivots) as f64,
                _ => 0.0,
            };
            (score.to_bits(), !self.rank(&lines[k]))
        };
        (0..lines.len()).filter(|&k| self.is_infeasible(side, &lines[k])).max_by_key(key)
    }

    /// The line that is most infeasible for its norm. Ties are many, so they go to the first from a
    /// shuffled start.
    fn steepest_edge(&self, side: Side) -> Option<usize> {
        let lines = self.tableau.lines(side);
        let weights = &self.tableau.matrix.weights[..lines.len()];
        let start = rank(self.seed, 0) as usize % (lines.len() + 1);
        let (mut chosen, mut best_score) = (None, 0.0);
        for range in [start..lines.len(), 0..start] {
            for k in range {
                let square = lines[k].infeasibility().powi(2);
                let weight = 1.0 + weights[k].abs();
                if square > best_score * weight && self.is_infeasible(side, &lines[k]) {
                    (chosen, best_score) = (Some(k), square / weight);
                }
            }
        }
        chosen
    }

    /// The length of the step that would start from this line.
    fn step_length(&self, side: Side, k: usize) -> f64 {
        let Tableau { rows, columns, matrix, .. } = &self.tableau;
        let test = match side {
            Side::Primal => self.ratio_test(Side::Dual, &rows[k], &matrix.row(k), Rule::Bland),
            Side::Dual => {
                self.ratio_test(Side::Primal, &columns[k], &matrix.column(k), Rule::Bland)
            }
        };
        test.ties.first().map_or(f64::INFINITY, |point| point.step)
    }

    /// The ratio test of a method, whose step starts from the `chosen` line with these entries.
    fn ratio_test(
        &self,
        method: Side,
        chosen: &Line,
        entries: &[(usize, T)],
        rule: Rule,
    ) -> RatioTest {
        let lines = self.tableau.lines(method);
        let infeasibility = chosen.infeasibility();
        let sign = if method == Side::Primal { infeasibility } else { -infeasibility }.signum();
        let largest = entries.iter().fold(0.0, |largest, &(_, entry)| larger(size(entry), largest));
        let rates = entries.iter().map(|&(k, entry)| (k, sign * entry.to_f64()));
        let smallest_pivot = SAFE_PIVOT.min(SMALLEST_PIVOT * T::EPSILON * largest);
        let pivots = rates.filter(|(_, rate)| rate.abs() > smallest_pivot);

        let room = |k: usize, rate: f64| lines[k].bounds.room(lines[k].value, rate);
        let may_flip = method == Side::Dual && rule != Rule::Bland;
        let to_make_up = infeasibility.abs() - self.tolerance(Side::Primal);
        let relief = |k: usize, rate: f64| match may_flip {
            true => rate.abs() * self.tableau.variables[lines[k].variable].room(rate) / to_make_up,
            false => 1.0,
        };
        ratio_test(pivots, self.tolerance(method), room, relief)
    }

    /// Of the ties, the largest pivot, or under Bland's rule the first variable.
    fn blocker(&self, method: Side, test: &RatioTest, rule: Rule) -> Option<Breakpoint> {
        let lines = self.tableau.lines(method);
        let key = |point: &Breakpoint| {
            let pivot_size = if rule == Rule::Bland { 0 } else { point.rate.abs().to_bits() };
            (pivot_size, !self.rank(&lines[point.index]))
        };
        test.ties.iter().copied().max_by_key(key)
    }

    /// A blocker that is a little outside its bounds must not pull the step backwards.
    fn prepare_pivot(&mut self, method: Side, blocker: Breakpoint) -> Outcome {
        let Tableau { rows, columns, .. } = &mut self.tableau;
        let line = &mut if method == Side::Primal { rows } else { columns }[blocker.index];
        line.value = line.bounds.nearest(line.value);
        self.pivots += 1;
        let room = blocker.step * blocker.rate.abs();
        if room > self.tolerance(method) { Outcome::Progress } else { Outcome::Degenerate }
    }

    fn rank(&self, line: &Line) -> u64 {
        rank(self.seed, line.variable)
    }
}

enum Outcome {
    Progress,
    /// It pivoted, but the objective stayed where it was.
    Degenerate,
    Ended(Status),
}
