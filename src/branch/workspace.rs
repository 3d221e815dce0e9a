//! A program with what it takes to examine a box of it: narrow it, relax it, and try its point.

use super::super::problem::Interval;
use super::budget::Budget;
use super::concave::{self, Curve};
use super::incumbent::{Incumbent, Undecided};
use super::numbers::is_fractional;
use super::program::{Empty, Inequality, Program, dot};
use super::propagate::Propagator;
use super::relaxation::{NoVertex, Relaxation, Vertex};

/// A rounded point that misses a row by this share of its sum is not worth the full check.
const HOPELESS: f64 = 1e-5;

/// What all the programs of one search share.
pub struct Quest<'a> {
    pub incumbent: Incumbent<'a>,
    pub curves: &'a [Curve<'a>],
    pub budget: Budget,
    /// No point that is yet to be found has a larger objective.
    pub bound: f64,
    /// Whether the program at hand is only a neighbourhood of another.
    pub is_nested: bool,
}

impl Quest<'_> {
    /// Concave costs rule out every technique that needs a fixed objective or changes the columns.
    pub fn is_linear(&self) -> bool {
        self.curves.is_empty()
    }
}

pub struct Workspace<'q, 'a> {
    pub quest: &'q mut Quest<'a>,
    /// Its bounds are the root's.
    pub program: Program,
    pub relaxation: Relaxation,
    /// The least objective that is still worth a search.
    pub cutoff: f64,
    /// Ceilings that hold throughout the root.
    pub ceilings: Vec<Inequality>,
    propagator: Propagator,
    /// The objective at the origin, from which the cutoff and all bounds here are measured.
    offset: f64,
}

impl<'q, 'a> Workspace<'q, 'a> {
    pub fn new(program: Program, quest: &'q mut Quest<'a>) -> Self {
        let mut ceilings = vec![];
        if quest.is_linear() {
            let terms = program.objective().iter().map(|&(j, cost)| (j, -cost)).collect();
            ceilings.push(Inequality { terms, limit: 0.0 });
        }
        Self {
            relaxation: Relaxation::new(&program),
            cutoff: quest.incumbent.cutoff(&program.origin),
            ceilings,
            propagator: Propagator::new(&program),
            offset: quest.incumbent.linear_value(&program.origin),
            quest,
            program,
        }
    }

    /// Draws the consequences of new bounds on the `changed` columns, and of the cutoff.
    pub fn narrow(
        &mut self,
        bounds: &mut [Interval],
        mut changed: Vec<usize>,
    ) -> Result<(), Empty> {
        if self.cutoff > f64::NEG_INFINITY {
            for ceiling in &self.ceilings {
                ceiling.reaching(self.cutoff).narrow(&self.program, bounds, &mut changed)?;
            }
        }
        self.propagator.run(&self.program, bounds, changed)
    }

    /// Reduced-cost fixing: a column cannot move so far from the vertex that the objective falls
    /// below the cutoff.
    pub fn narrow_around(&mut self, vertex: &Vertex, bounds: &mut [Interval]) -> Result<(), Empty> {
        let mut changed = vec![];
        vertex.ceiling.reaching(self.cutoff).narrow(&self.program, bounds, &mut changed)?;
        self.propagator.run(&self.program, bounds, changed)
    }

    pub fn narrow_root(&mut self) -> Result<(), Empty> {
        let mut bounds = self.program.bounds.clone();
        self.narrow(&mut bounds, vec![])?;
        self.program.bounds = bounds;
        Ok(())
    }

    pub fn relax(&mut self, bounds: &[Interval]) -> Result<Vertex, NoVertex> {
        if self.quest.is_linear() {
            return self.relaxation.solve(&self.program, bounds, self.cutoff, &self.quest.budget);
        }
        self.relax_checked(bounds)
    }

    pub fn relax_checked(&mut self, bounds: &[Interval]) -> Result<Vertex, NoVertex> {
        if !self.quest.is_linear() {
            let costs = self.program.columns.iter().map(|column| column.cost).collect();
            self.relaxation.constant =
                concave::linearize(self.quest.curves, bounds, costs, &mut self.relaxation.lp);
        }
        self.relaxation.solve_checked(&self.program, bounds, self.cutoff, &self.quest.budget)
    }

    pub fn fractional_columns(&self, x: &[f64]) -> Vec<usize> {
        let is_candidate = |&j: &usize| !self.program.columns[j].is_derived && is_fractional(x[j]);
        self.program.integers().filter(is_candidate).collect()
    }

    /// Offers the incumbent `x` with its integers rounded.
    pub fn offer(&mut self, x: &[f64], bounds: &[Interval]) -> Result<(), Undecided> {
        let point = self.program.restore(&self.rounded(x, f64::round));
        self.quest.incumbent.offer(point, bounds, &self.quest.budget)?;
        self.update_cutoff();
        Ok(())
    }

    /// Offers each way of rounding `x` that seems feasible and better than the incumbent.
    pub fn try_rounding(&mut self, x: &[f64], bounds: &[Interval]) {
        for &round in &[f64::round, f64::floor, f64::ceil] {
            let point = self.rounded(x, round);
            if self.seems_feasible(&point) && self.seems_better(&point) {
                // Nothing rests on a guess, so one that cannot be decided is just dropped.
                let _ = self.offer(&point, bounds);
            }
        }
    }

    /// Passes on a bound that holds for what is left of this program.
    pub fn note_bound(&mut self, bound: f64) {
        if !self.quest.is_nested {
            self.quest.bound = self.quest.bound.min(bound + self.offset);
        }
    }

    pub fn update_cutoff(&mut self) {
        self.cutoff = self.quest.incumbent.cutoff(&self.program.origin);
    }

    pub fn pivots(&self) -> usize {
        self.relaxation.lp.pivots
    }

    /// Rounds the fractional integers by `round`, and the others to the nearest.
    fn rounded(&self, x: &[f64], round: fn(f64) -> f64) -> Vec<f64> {
        let mut point = x.to_vec();
        for j in self.program.integers() {
            let whole = if is_fractional(x[j]) { round(x[j]) } else { x[j].round() };
            point[j] = self.program.bounds[j].nearest(whole);
        }
        point
    }

    fn seems_feasible(&self, x: &[f64]) -> bool {
        self.program.rows.iter().filter(|row| !row.is_cut).all(|row| {
            let sum = dot(&row.terms, x);
            row.range.excess(sum).abs() <= HOPELESS * (1.0 + sum.abs())
        })
    }

    fn seems_better(&self, x: &[f64]) -> bool {
        let point = self.program.restore(x);
        self.quest.incumbent.value_from(&self.program.origin, &point) >= self.cutoff
    }
}
