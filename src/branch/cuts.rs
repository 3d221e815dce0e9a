//! Adds to the root, in rounds, inequalities that its vertex breaks and no integer point does.

#[path = "cuts/cover.rs"]
mod cover;
#[path = "cuts/polish.rs"]
mod polish;
#[path = "cuts/rounding.rs"]
mod rounding;
#[path = "cuts/separator.rs"]
mod separator;

use self::separator::Separator;
use super::super::problem::{BasisStatus, Engine, Interval, Row};
use super::program::{Inequality, Linear, dot};
use super::relaxation::{Relaxation, Vertex};
use super::workspace::Workspace;

const MOST_ROUNDS: usize = 30;
/// The most in the search of a neighbourhood.
const MOST_NESTED_ROUNDS: usize = 5;
const MOST_CUTS_A_ROUND: usize = 100;
/// A round is idle if it lowers the bound by less than this share of what all rounds have.
const IDLE_SHARE: f64 = 0.01;
/// A smaller change in the bound, as a share of it, is only rounding.
const NOISE: f64 = 1e-9;
/// The rounds end after this many idle ones in a row.
const PATIENCE: usize = 2;
/// A cut must pass the vertex by this distance.
const LEAST_DEPTH: f64 = 1e-4;
/// Of two cuts whose angle has a larger cosine, only the deeper is taken.
const PARALLEL: f64 = 0.9;

pub struct Rounds {
    first_bound: f64,
    last_bound: f64,
    count: usize,
    idle: usize,
}

impl Rounds {
    pub fn new(root: &Vertex) -> Self {
        Self { first_bound: root.bound, last_bound: root.bound, count: 0, idle: 0 }
    }

    /// Adds one round of cuts against the relaxation's current vertex, unless they no longer pay.
    pub fn add_cuts(&mut self, space: &mut Workspace, root: &Vertex) -> bool {
        let gain = self.last_bound - root.bound;
        let pays = gain > IDLE_SHARE * (self.first_bound - root.bound) + NOISE * root.bound.abs();
        self.idle = if pays || self.count == 0 { 0 } else { self.idle + 1 };
        self.last_bound = root.bound;
        self.count += 1;
        let most = if space.quest.is_nested { MOST_NESTED_ROUNDS } else { MOST_ROUNDS };
        if self.idle >= PATIENCE || self.count > most || space.quest.budget.is_late() {
            return false;
        }
        let lp = &mut space.relaxation.lp;
        let separator = Separator::new(&space.program, &root.x);
        let cuts = select(separator.cuts(lp, &space.quest.budget), &root.x);
        for cut in &cuts {
            let range = Interval { high: cut.limit, ..Interval::FREE };
            lp.problem.rows.push(Row::sparse(&cut.terms));
            lp.problem.ranges.push(range);
            space.program.rows.push(Linear { terms: cut.terms.clone(), range, is_cut: true });
        }
        lp.update();
        !cuts.is_empty()
    }
}

/// Removes the cuts that do not bind, if they are more than this share of the rows. The relaxation
/// then has to be solved anew.
pub fn drop_slack_cuts(space: &mut Workspace, share: f64) -> bool {
    let (program, engine) = (&mut space.program, &space.relaxation.lp.engine);
    let is_slack = |(i, row): (usize, &Linear)| {
        row.is_cut && engine.basis_status(program.width() + i) == BasisStatus::Basic
    };
    let slack: Vec<bool> = program.rows.iter().enumerate().map(is_slack).collect();
    if slack.iter().filter(|&&is_slack| is_slack).count() as f64 <= share * slack.len() as f64 {
        return false;
    }
    let mut is_kept = slack.iter().map(|is_slack| !is_slack);
    program.rows.retain(|_| is_kept.next() == Some(true));
    space.relaxation = Relaxation::new(program);
    true
}

fn length(terms: &[(usize, f64)]) -> f64 {
    terms.iter().map(|&(_, a)| a * a).sum::<f64>().sqrt()
}

/// How far `x` lies beyond the cut.
fn depth(cut: &Inequality, x: &[f64]) -> f64 {
    (dot(&cut.terms, x) - cut.limit) / length(&cut.terms)
}

/// The deepest cuts, of which no two are nearly parallel.
fn select(cuts: Vec<Inequality>, x: &[f64]) -> Vec<Inequality> {
    let mut ranked: Vec<_> = cuts.into_iter().map(|cut| (depth(&cut, x), cut)).collect();
    ranked.retain(|&(depth, _)| depth > LEAST_DEPTH);
    ranked.sort_by(|(p, _), (q, _)| q.total_cmp(p));
    let mut chosen: Vec<Inequality> = vec![];
    for (_, mut cut) in ranked {
        let mut normal = vec![0.0; x.len()];
        let own_length = length(&cut.terms);
        for &(j, a) in &cut.terms {
            normal[j] = a / own_length;
        }
        let cosine = |other: &Inequality| dot(&other.terms, &normal) / length(&other.terms);
        if chosen.iter().all(|other| cosine(other) <= PARALLEL) {
            cut.terms.sort_unstable_by_key(|&(j, _)| j);
            chosen.push(cut);
        }
        if chosen.len() == MOST_CUTS_A_ROUND {
            break;
        }
    }
    chosen
}
