//! The search itself. Inside it every objective is maximised.

use super::super::model::{Form, Model};
use super::super::simplex::{NoOptimum, Optimum, Simplex};
use super::{Best, Curve, NoBest, Search};
use std::collections::BTreeMap;
use std::mem;
use std::time::Instant;

/// A smaller gain is not searched for.
const ROUNDING: f64 = 1e-9; // of the objective's terms
/// What a point may miss a row by.
const ROW_ERROR: f64 = 1e-12; // of a row's terms
const PARKED_CELLS: usize = 1 << 22; // past this, the search goes depth first

#[derive(Clone)]
struct Node<'a> {
    lp: Simplex<'a>,
    bounds: Vec<(f64, f64)>,
    bound: f64,
    size: f64,
    depth: usize,
    moved: Option<(usize, usize, f64)>, // variable, direction, distance
}

struct Tree<'a> {
    search: &'a Search<'a>,
    model: &'a Model,
    form: Form,
    whole_cost: bool,
    losses: Vec<[(f64, f64); 2]>, // pseudo-costs: sum and count
    best: Option<(f64, Vec<f64>)>,
    unbounded: bool,
    nodes: usize,
}

pub fn search(search: &Search) -> Result<Best, NoBest> {
    let (start, mut model) = (Instant::now(), search.model.clone());
    tighten(&mut model, &search.integer);
    if model.has_empty_range() {
        return Err(NoBest::Infeasible);
    }
    let costs: Vec<_> = model.cost.iter().copied().enumerate().collect();
    let whole_cost = search.curves.is_empty() && whole(&costs, &search.integer);
    let (mut form, n) = (Form::new(&model, false), model.bounds.len());
    let ((a, b), c) = (form.new_rows(&model), form.objective(&model.cost, model.sign()));
    let lp = Simplex::new(&a, &b, &c);
    let mut root = Node {
        lp,
        bounds: model.bounds.clone(),
        bound: f64::INFINITY,
        size: 0.0,
        depth: 0,
        moved: None,
    };
    let losses = vec![[(0.0, 0.0); 2]; n + 1];
    let mut tree = Tree {
        search,
        model: &model,
        form,
        whole_cost,
        losses,
        best: None,
        unbounded: false,
        nodes: 0,
    };
    tree.find_ranges(&mut root)?;
    tree.run(root, start, PARKED_CELLS / ((a.len() + 20) * (c.len() + 20)))
}

/// Whether a sum of these terms can only be an integer.
fn whole(terms: &[(usize, f64)], integer: &[bool]) -> bool {
    terms.iter().all(|&(j, a)| a == 0.0 || integer[j] && a.fract() == 0.0)
}

/// Rounds inward the bounds of integers, and the ranges of rows to the multiples that they can reach.
fn tighten(model: &mut Model, integer: &[bool]) {
    let inward = |(low, high): (f64, f64), step: f64| {
        ((low / step).ceil() * step, (high / step).floor() * step)
    };
    model
        .bounds
        .iter_mut()
        .zip(integer)
        .filter(|p| *p.1)
        .for_each(|(bounds, _)| *bounds = inward(*bounds, 1.0));
    for (row, range) in model.rows.iter().zip(&mut model.ranges).filter(|p| whole(p.0, integer)) {
        let step = row.iter().fold(0.0, |step, term| gcd(step, term.1.abs()));
        *range = inward(inward(*range, 1.0), step.max(1.0));
    }
}

fn gcd(p: f64, q: f64) -> f64 {
    if q == 0.0 { p } else { gcd(q, p % q) }
}

impl Tree<'_> {
    /// A chord needs both ends, so find how far each variable with a concave cost can go.
    fn find_ranges(&self, root: &mut Node) -> Result<(), NoBest> {
        for &(j, _, var) in &self.search.curves {
            let (low, high) = root.bounds[j];
            let mut reach = |sign: f64| {
                root.lp.set_objective(&self.form.row([(j, 1.0)], sign));
                match root.lp.solve() {
                    Ok(best) => Ok((sign * best.value).clamp(low, high) + 0.0),
                    Err(NoOptimum::Infeasible { .. }) => Err(NoBest::Infeasible),
                    Err(NoOptimum::Unbounded { .. }) => Err(NoBest::UnboundedRange(var)),
                    Err(_) => Err(NoBest::Uncertain),
                }
            };
            let (from, to) = (reach(-1.0)?, reach(1.0)?);
            if !self.search.integer[j] {
                root.bounds[j] = (from.min(to), to);
            } else {
                let outward = |v: f64| v + ROUNDING * v.abs().max(1.0);
                let (from, to) = (-outward(-from).floor().min(-low), outward(to).floor().min(high));
                self.restrict(
                    root,
                    j,
                    Some((from, to)).filter(|_| from <= to).ok_or(NoBest::Infeasible)?,
                );
            }
        }
        Ok(())
    }

    /// Narrows a variable's range, with one new row for each end that moves.
    fn restrict(&self, node: &mut Node, j: usize, (low, high): (f64, f64)) {
        for (sign, old, new) in [(-1.0, node.bounds[j].0, low), (1.0, node.bounds[j].1, high)] {
            if old != new {
                node.lp.add_row(&self.form.row([(j, 1.0)], sign), sign * new);
            }
        }
        node.bounds[j] = (low, high);
    }

    fn run(&mut self, root: Node, start: Instant, room: usize) -> Result<Best, NoBest> {
        let (mut dive, mut parked) = (vec![root.clone()], BTreeMap::new());
        let (mut closed, mut unsettled, mut stopped) = (f64::NEG_INFINITY, vec![], false);
        while let Some(mut node) =
            dive.pop().or_else(|| parked.remove(&parked.keys().next().copied()?))
        {
            if !self.promising(node.bound, node.size) {
                closed = closed.max(node.bound);
                continue;
            }
            stopped |=
                self.nodes >= self.search.node_limit || start.elapsed() >= self.search.time_limit;
            let relaxed = if stopped { Err(NoBest::Uncertain) } else { self.relax(&mut node) };
            match relaxed.map(|x| self.choose(&node, &x)) {
                Ok(_) if self.unbounded && self.best.is_some() => return Err(NoBest::Unbounded),
                Ok(_) if !self.promising(node.bound, node.size) => closed = closed.max(node.bound),
                Ok(Some((j, at))) => {
                    // Most rows of a deep node are outdated.
                    if node.depth > 32 + 4 * node.bounds.len() {
                        let deep = mem::replace(&mut node, root.clone());
                        deep.bounds
                            .iter()
                            .enumerate()
                            .for_each(|(j, &ends)| self.restrict(&mut node, j, ends));
                        (node.bound, node.size) = (deep.bound, deep.size);
                    }
                    let [first, second] = self.split(node, j, at);
                    if parked.len() < room {
                        // The highest bound sorts first, then the newest node.
                        let bits = second.bound.to_bits() as i64;
                        parked.insert((!(bits ^ (bits >> 63 & i64::MAX)), !self.nodes), second);
                    } else {
                        dive.push(second);
                    }
                    dive.push(first);
                }
                Err(NoBest::Infeasible) => {}
                _ => unsettled.push((node.bound, node.size)),
            }
        }
        let (sign, proven) =
            (self.model.sign(), !unsettled.iter().any(|p| self.promising(p.0, p.1)));
        let bound = unsettled.iter().fold(closed, |bound, p| bound.max(p.0));
        let outer = |bound: f64| sign * self.attainable(bound) + self.model.constant + 0.0;
        match &self.best {
            Some((value, x)) => {
                let point = self.model.solution(x.clone(), vec![]);
                Ok(Best {
                    value: outer(*value),
                    bound: outer(bound.max(*value)),
                    proven,
                    nodes: self.nodes,
                    point,
                })
            }
            None if proven => Err(NoBest::Infeasible),
            None if stopped => Err(NoBest::Stopped { bound: outer(bound) }),
            None => Err(NoBest::Uncertain),
        }
    }

    /// An objective that can only be an integer cannot use the fraction of a bound.
    fn attainable(&self, bound: f64) -> f64 {
        if self.whole_cost {
            (bound + (ROUNDING * bound.abs()).clamp(1e-6, 0.4)).floor()
        } else {
            bound
        }
    }

    fn promising(&self, bound: f64, size: f64) -> bool {
        let gap = self.search.gap + if self.whole_cost { 0.0 } else { ROUNDING * size };
        self.best.iter().all(|best| self.attainable(bound) > best.0 + gap)
    }

    /// Solves the node's relaxation, sets its bound, and tries its point.
    fn relax(&mut self, node: &mut Node) -> Result<Vec<f64>, NoBest> {
        let (mut cost, mut offset) = (self.model.cost.clone(), 0.0);
        for curve in &self.search.curves {
            let middle = (node.bounds[curve.0].0 + node.bounds[curve.0].1) / 2.0;
            let (_, slope, height) = chord(node, curve, middle);
            cost[curve.0] += slope;
            offset += height - slope * middle;
        }
        if !self.search.curves.is_empty() || self.unbounded {
            node.lp.set_objective(
                &self.form.objective(&cost, if self.unbounded { 0.0 } else { -1.0 }),
            );
        }
        self.nodes += 1;
        let (bound, x) = match node.lp.solve() {
            Ok(best) if !self.unbounded => (best.value - offset, best.x),
            // One feasible point now proves it unbounded.
            Ok(Optimum { x, .. }) | Err(NoOptimum::Unbounded { x, .. }) => (f64::INFINITY, x),
            Err(NoOptimum::Infeasible { .. }) => return Err(NoBest::Infeasible),
            Err(_) => return Err(NoBest::Uncertain),
        };
        self.unbounded = bound == f64::INFINITY;
        if let Some((j, direction, distance)) = node.moved.filter(|_| !self.unbounded) {
            for k in [j, cost.len()] {
                let (total, count) = self.losses[k][direction];
                self.losses[k][direction] =
                    (total + (node.bound - bound).max(0.0) / distance.max(1e-3), count + 1.0);
            }
        }
        let inside = |(v, &(low, high)): (f64, &(f64, f64))| v.clamp(low, high);
        let x: Vec<f64> = self.form.point(&x).into_iter().zip(&node.bounds).map(inside).collect();
        node.size = x.iter().zip(&cost).fold(offset.abs(), |size, (x, c)| size + (x * c).abs());
        node.bound = bound + 16.0 * f64::EPSILON * node.size;
        for round in [f64::round, f64::floor, f64::ceil] {
            let point = x
                .iter()
                .zip(&self.search.integer)
                .map(|(&v, &whole)| if whole { round(v) } else { v });
            self.offer(node, point.collect());
        }
        Ok(x)
    }

    /// Keeps x if it is better than the best and satisfies every row.
    fn offer(&mut self, node: &Node, x: Vec<f64>) {
        let curves = self.search.curves.iter().map(|curve| chord(node, curve, x[curve.0]).0);
        let value = self.model.sign()
            * x.iter().zip(&self.model.cost).map(|(x, c)| x * c).chain(curves).sum::<f64>();
        let holds = |(row, &(low, high)): (&Vec<(usize, f64)>, &(f64, f64))| {
            let (sum, size) =
                row.iter().fold((0.0, 0.0), |s, &(j, a)| (s.0 + a * x[j], s.1 + (a * x[j]).abs()));
            let miss = f64::max(low - sum, sum - high);
            miss <= 0.0 || miss <= ROW_ERROR * size && !whole(row, &self.search.integer)
        };
        if self.best.iter().all(|best| value > best.0)
            && self.model.rows.iter().zip(&self.model.ranges).all(holds)
        {
            self.best = Some((value, x));
        }
    }

    /// Where to split: a clearly fractional integer, or else the chord furthest below its curve, or else any fraction.
    fn choose(&self, node: &Node, x: &[f64]) -> Option<(usize, f64)> {
        let loss = |j: usize, direction: usize| {
            let (total, count) =
                self.losses[if self.losses[j][direction].1 > 0.0 { j } else { x.len() }][direction];
            (total + 1e-9) / count.max(1.0)
        };
        let fractions = (0..x.len())
            .map(|j| (j, x[j] - x[j].floor()))
            .filter(|p| self.search.integer[p.0] && p.1 > 0.0);
        let integers = fractions.map(|(j, part)| {
            let rank = if (1e-6..1.0 - 1e-6).contains(&part) { 2 } else { 0 };
            (rank, part * loss(j, 0) * (1.0 - part) * loss(j, 1), j)
        });
        let curves = self.search.curves.iter().filter_map(|curve| {
            let (j, (value, _, height)) = (curve.0, chord(node, curve, x[curve.0]));
            (value > height && node.bounds[j].0 < x[j] && x[j] < node.bounds[j].1).then_some((
                1,
                value - height,
                j,
            ))
        });
        integers
            .chain(curves)
            .max_by(|p, q| p.0.cmp(&q.0).then(p.1.total_cmp(&q.1)))
            .map(|p| (p.2, x[p.2]))
    }

    /// The two children, the nearer one first.
    fn split<'a>(&self, mut node: Node<'a>, j: usize, at: f64) -> [Node<'a>; 2] {
        let ((low, high), integer) = (node.bounds[j], self.search.integer[j]);
        let (below, above) = if integer { (at.floor(), at.floor() + 1.0) } else { (at, at) };
        node.depth += 1;
        let mut down = Node { moved: integer.then_some((j, 0, at - below)), ..node.clone() };
        let mut up = Node { moved: integer.then_some((j, 1, above - at)), ..node };
        self.restrict(&mut down, j, (low, below));
        self.restrict(&mut up, j, (above, high));
        if at - below < above - at { [down, up] } else { [up, down] }
    }
}

/// The curve at `t`, then the slope and the height at `t` of its chord over the node's range.
fn chord(node: &Node, (j, f, _): &Curve, t: f64) -> (f64, f64, f64) {
    let (low, high) = node.bounds[*j];
    let (left, right, value) = (f(low), f(high), f(t));
    let slope = if low < high { (right - left) / (high - low) } else { 0.0 };
    let (height, error) = (left + slope * (t - low), 1e-6 * (1.0 + left.abs() + right.abs()));
    let valid = (left + right + value).is_finite() && value >= height - error;
    assert!(
        valid,
        "branch: the cost of variable {} is not finite and concave from {} to {}",
        j, low, high
    );
    (value, slope, height)
}
