//! Branch and bound on one program.

use super::super::problem::{EXACT_BELOW, Interval, Row, intersection};
use super::domain::{Contradiction, Domain};
use super::incumbent::{Incumbent, Offered};
use super::inequality::{Inequality, span};
use super::limits::Limits;
use super::nodes::{Branch, Node, OpenNodes};
use super::numbers::{fractionality, is_fractional};
use super::presolve::presolve;
use super::program::Program;
use super::pseudocosts::Pseudocosts;
use super::relaxation::{NodeOptimum, NodeStatus, Relaxation};
use std::ops::ControlFlow::{self, Break, Continue};

/// A plunge ends after a node for each column and this many more, since it might never close.
const PLUNGE_NODES: usize = 20;
/// Copies of relaxations take no more bytes than this, however high the limit on memory is.
const MOST_PARENTS_MEMORY: usize = 1 << 25;
/// After this many failed checks, a node whose check fails is abandoned and not split.
const MOST_FAILED_CHECKS: usize = 1000;

/// Why a search ended. A bound holds for every point that is yet to be found.
#[derive(PartialEq)]
pub enum Ending {
    /// No point beats the incumbent.
    Exhausted,
    /// The relaxation is unbounded.
    Unbounded,
    /// A limit was reached.
    Stopped { bound: f64 },
    /// A relaxation failed its check.
    Uncertain { bound: f64 },
}

/// What a step at the root gives: the tree to go on with, or the end of the search.
pub type AfterStep<T> = ControlFlow<Ending, T>;

/// Its cutoff, and its bounds on the objective, are measured from the program's origin.
pub struct Tree<'s, 'a> {
    pub incumbent: &'s mut Incumbent<'a>,
    pub limits: &'s mut Limits,
    /// Its bounds are the root's.
    pub program: Program,
    /// The program's rows, and then the cuts.
    pub relaxation: Relaxation,
    /// The bounds of the node at hand.
    pub domain: Domain,
    /// No point of the root has a larger objective.
    pub root_bound: f64,
    /// The least objective that is still worth a search.
    cutoff: f64,
    /// A dual proof that needs no rows: `objective − costs · x ≤ 0`.
    negated_objective: Inequality,
    open: OpenNodes,
    pseudocosts: Pseudocosts,
    /// The highest bound of a node that could be neither pruned nor split.
    abandoned_bound: f64,
    failed_checks: usize,
}

impl<'s, 'a> Tree<'s, 'a> {
    /// Presolves the program, and makes it the root.
    pub fn new(
        mut program: Program,
        incumbent: &'s mut Incumbent<'a>,
        limits: &'s mut Limits,
    ) -> AfterStep<Self> {
        if incumbent.curves.is_none() && presolve(&mut program).is_err() {
            return Break(Ending::Exhausted);
        }
        Continue(Self {
            relaxation: Relaxation::new(program.problem.clone()),
            domain: Domain::new(&program),
            root_bound: f64::INFINITY,
            cutoff: incumbent.cutoff(&program.origin),
            negated_objective: Inequality::new(-1.0, &Row::dense(&program.problem.costs), 0.0),
            open: OpenNodes::root(),
            pseudocosts: Pseudocosts::new(program.problem.width()),
            abandoned_bound: f64::NEG_INFINITY,
            failed_checks: 0,
            incumbent,
            limits,
            program,
        })
    }

    /// Solves the root's relaxation, and tries to round its optimum.
    pub fn solve_root(mut self) -> AfterStep<Self> {
        self.domain.reset(&self.program.problem.bounds);
        let NodeOptimum { x, bound, .. } = match self.solve_relaxation() {
            NodeStatus::Optimal(optimum) => optimum,
            NodeStatus::Pruned => return Break(Ending::Exhausted),
            NodeStatus::Unbounded => return Break(Ending::Unbounded),
            // Branching may get round a relaxation that fails its check.
            NodeStatus::Unsolved => return Continue(self),
        };
        self.root_bound = bound;
        self.offer_rounded(&x);
        if bound < self.cutoff { Break(Ending::Exhausted) } else { Continue(self) }
    }

    /// Solves nodes until there is an ending.
    pub fn search(mut self) -> Ending {
        while self.is_worth_a_search(self.open.best_bound()) && !self.must_stop() {
            self.plunge();
        }
        let unsearched = self.open.best_bound().max(self.abandoned_bound);
        let offset = self.incumbent.value_at(&self.program.origin).rounded;
        let bound = unsearched.min(self.root_bound) + offset + f64::EPSILON * offset.abs();
        // The NaN of an overflow becomes no bound.
        let bound = bound.min(f64::INFINITY);
        if !self.is_worth_a_search(unsearched) {
            Ending::Exhausted
        } else if self.must_stop() {
            Ending::Stopped { bound }
        } else {
            Ending::Uncertain { bound }
        }
    }

    /// A second child starts from a copy of its parent's relaxation, since that takes far fewer
    /// pivots than starting from the last leaf.
    fn plunge(&mut self) {
        let last_node = self.limits.nodes + self.program.problem.width() + PLUNGE_NODES;
        let parents_memory = MOST_PARENTS_MEMORY.min(self.limits.memory() / 2);
        let most_parents = parents_memory / self.relaxation.most_bytes();
        // One for each waiting node, as far back as memory allows.
        let mut parents = vec![];
        while let Some(mut node) = self.open.pop() {
            let waiting = self.open.plunge.len();
            if self.is_worth_a_search(node.bound) && self.enter(&node).is_ok() {
                self.solve_node(&mut node);
            }
            self.open.close(node);
            // Searching depth first needs little memory.
            let is_crowded = self.open.bytes > self.limits.memory() / 2;
            let may_go_on = self.limits.nodes < last_node || is_crowded;
            if !may_go_on || self.open.plunge.is_empty() || self.must_stop() {
                break;
            }
            let was_split = self.open.plunge.len() > waiting;
            if was_split && most_parents > 0 {
                if parents.len() == most_parents {
                    parents.remove(0);
                }
                parents.push(self.relaxation.clone());
            } else if let Some(parent) = parents.pop() {
                self.relaxation = parent;
            }
        }
        self.open.end_plunge();
    }

    /// Moves the domain to the node, and tightens it by all that is known by now.
    fn enter(&mut self, node: &Node) -> Result<(), Contradiction> {
        self.domain.reset(&self.program.problem.bounds);
        for &(j, range) in node.inherited() {
            self.domain.bounds[j] = intersection(self.domain.bounds[j], range);
        }
        if let Some(Branch { column, range, .. }) = node.branch {
            self.domain.restrict(column, range)?;
        }
        // Concave costs are no part of the program's objective.
        let cutoff = if self.is_linear() { self.cutoff } else { f64::NEG_INFINITY };
        self.domain.impose_cutoff(&self.negated_objective, cutoff)
    }

    /// Prunes the node at hand or splits it.
    fn solve_node(&mut self, node: &mut Node) {
        self.limits.nodes += 1;
        let status = self.solve_relaxation();
        let bound = match &status {
            NodeStatus::Optimal(optimum) => optimum.bound,
            _ => self.cutoff,
        };
        if let Some(branch) = node.branch {
            self.pseudocosts.record(branch, node.bound - bound);
        }
        match status {
            NodeStatus::Optimal(optimum) => {
                node.bound = node.bound.min(bound);
                self.branch(node, optimum);
            }
            NodeStatus::Pruned => {}
            _ => self.settle(node, self.relaxation.point()),
        }
    }

    /// The relaxation gets only the integers' bounds, since the others follow from the rows.
    fn solve_relaxation(&mut self) -> NodeStatus {
        let (bounds, limits) = (&self.domain.bounds, &*self.limits);
        for j in self.program.integers() {
            self.relaxation.set_bounds(j, bounds[j]);
        }
        match self.incumbent.curves {
            Some(curves) => {
                curves.use_chords(bounds, &self.program.problem.costs, &mut self.relaxation);
                self.relaxation.solve_checked(bounds, self.cutoff, limits)
            }
            None => self.relaxation.solve(bounds, self.cutoff, limits),
        }
    }

    fn branch(&mut self, node: &Node, optimum: NodeOptimum) {
        let x = &optimum.x;
        let fractional: Vec<usize> =
            self.program.integers().filter(|&j| is_fractional(x[j])).collect();
        if fractional.is_empty() {
            return self.settle(node, optimum.x);
        }
        let gap = optimum.bound - self.cutoff;
        let column = self.pseudocosts.choose(&fractional, x, &self.relaxation, gap);
        // Rounding in free directions keeps the point feasible, so it is worth a check if it is good.
        let loss = |&j: &usize| self.program.problem.costs[j] * (x[j] - self.domain.round(j, x[j]));
        let stays_feasible = fractional.iter().all(|&j| self.domain.has_free_direction(j));
        if stays_feasible && fractional.iter().map(loss).sum::<f64>() <= gap {
            self.offer_rounded(x);
        }
        if self.domain.impose_cutoff(&optimum.dual_proof, self.cutoff).is_ok() {
            self.split_at(node, column, x[column]);
        }
    }

    /// Deals with a node that offers no fraction to branch on. Offering its point mostly prunes it.
    /// If not, the cause is a concave cost, a relaxation that fails its check, or a fraction too
    /// small to see: 1e-12 opens a big-M row.
    fn settle(&mut self, node: &Node, mut x: Vec<f64>) {
        // With all integers fixed, the point that is offered is the node's best.
        let mut is_decided = self.offer_rounded(&x) == Offered::Decided;
        if node.bound < self.cutoff {
            return;
        }
        let bounds = &self.domain.bounds;
        match self.relaxation.solve_checked(bounds, self.cutoff, self.limits) {
            NodeStatus::Optimal(optimum) => x = optimum.x,
            NodeStatus::Pruned => return,
            _ if self.failed_checks == MOST_FAILED_CHECKS => return self.abandon(node),
            _ => {
                self.failed_checks += 1;
                is_decided &= self.is_linear();
            }
        }
        let unfixed = self.program.integers().filter(|&j| span(bounds[j]) > 0.0);
        let most_fractional = unfixed.max_by_key(|&j| fractionality(x[j]).to_bits());
        let loosest = self.incumbent.curves.and_then(|curves| curves.loosest_chord(bounds, &x));
        match loosest.or(most_fractional) {
            Some(j) => self.split_at(node, j, x[j]),
            None if is_decided => {}
            None => self.abandon(node),
        }
    }

    fn split_at(&mut self, node: &Node, column: usize, value: f64) {
        let Interval { low, high } = self.domain.bounds[column];
        let (below, above) = if !self.program.is_integer[column] {
            (value, value)
        } else if value.abs() < EXACT_BELOW {
            let below = value.floor().min(high - 1.0).max(low);
            (below, below + 1.0)
        } else {
            return self.abandon(node);
        };
        let branch = |range: Interval| Branch { column, range, rise: -range.excess(value) };
        let down = branch(Interval { low, high: below });
        let up = branch(Interval { low: above, high });
        // The nearer child goes last, and so is searched first.
        let branches = if value - below < 0.5 { [up, down] } else { [down, up] };
        self.open.split(node, self.domain.changes(), &branches);
    }

    fn abandon(&mut self, node: &Node) {
        self.abandoned_bound = self.abandoned_bound.max(node.bound);
    }

    pub fn offer_rounded(&mut self, x: &[f64]) -> Offered {
        let mut rounded = x.to_vec();
        for j in self.program.integers() {
            rounded[j] = self.domain.round(j, x[j]);
        }
        let point = self.program.model_point(&rounded).iter().map(|x| x.rounded).collect();
        let offered = self.incumbent.offer(point, &self.domain.bounds, self.limits);
        self.cutoff = self.incumbent.cutoff(&self.program.origin);
        offered
    }

    fn is_worth_a_search(&self, bound: f64) -> bool {
        bound > f64::NEG_INFINITY && bound >= self.cutoff
    }

    fn must_stop(&self) -> bool {
        self.limits.are_reached() || self.open.bytes > self.limits.memory()
    }

    /// Concave costs rule out every technique that needs a fixed objective or changes the columns.
    pub fn is_linear(&self) -> bool {
        self.incumbent.curves.is_none()
    }
}
