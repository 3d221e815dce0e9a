// verification-helper: PROBLEM https://codeforces.com/contest/1307/problem/G
// verification-helper: ERROR 1e-6
//! Lengthen arcs within a budget, so that the shortest path is as long as possible.
//!
//! The optimum is concave in the budget and has at most 49 linear pieces. Each solve gives a
//! tangent, whose slope is the budget's dual. Solving again where two tangents cross either finds
//! a piece between them or shows that there is none.

use cp_simplex::model::{Expr, Model, Solver};
use proconio::{input, marker::Usize1};

/// A slope is one over the size of a cut, so two that differ do so by more than this.
const SLOPE_GAP: f64 = 1e-6;

#[derive(Clone, Copy)]
struct Tangent {
    slope: f64,
    intercept: f64,
}

fn main() {
    input!(n: usize, arcs: [(Usize1, Usize1, u32)], budgets: [f64]);
    let mut model = Model::new();
    let distances = model.vars(n, ..);
    let extras = model.vars(arcs.len(), 0.0..);
    for (&(from, to, length), extra) in arcs.iter().zip(&extras) {
        model.at_most(distances[to], distances[from] + length + extra);
    }
    let allowance = model.var(..);
    let spending = model.at_most(extras.iter().sum::<Expr>(), allowance);
    model.maximize(distances[n - 1] - distances[0]);

    let mut solver = Solver::new(model);
    let mut tangent_at = |budget: f64| {
        solver.set_bounds(allowance, budget..=budget);
        let solution = solver.solve().unwrap();
        let slope = solution.dual(spending);
        Tangent { slope, intercept: solution.value - slope * budget }
    };
    let mut tangents =
        vec![tangent_at(0.0), tangent_at(budgets.iter().copied().fold(0.0, f64::max))];
    let mut k = 0;
    while let [left, right, ..] = tangents[k..] {
        if left.slope - right.slope < SLOPE_GAP {
            break;
        }
        let crossing = (right.intercept - left.intercept) / (left.slope - right.slope);
        let middle = tangent_at(crossing.max(0.0));
        if (right.slope + SLOPE_GAP..left.slope - SLOPE_GAP).contains(&middle.slope) {
            tangents.insert(k + 1, middle);
        } else {
            k += 1;
        }
    }

    let longest = |budget: f64| {
        tangents.iter().map(|line| line.intercept + line.slope * budget).fold(f64::MAX, f64::min)
    };
    let lines: Vec<_> = budgets.iter().map(|&budget| format!("{:.9}", longest(budget))).collect();
    println!("{}", lines.join("\n"));
}
