// verification-helper: PROBLEM https://judge.yosupo.jp/problem/assignment
//! The assignment problem as a sparse LP, whose vertices are permutations.
//!
//! With all 250000 columns a pivot can take milliseconds, so this generates columns: it solves on a few,
//! takes the duals off the costs, and adds the cheapest cells until none is negative.

use cp_simplex::model::{Expr, Model};
use cp_simplex::sparse;
use proconio::input;

fn main() {
    input!(n: usize, costs: [i64; n * n]);
    // Each row and each column of the matrix, as a list of cells. The diagonal keeps the LP feasible.
    let mut lines: Vec<Vec<_>> = (0..2 * n)
        .map(|k| {
            (0..n)
                .map(|t| if k < n { k * n + (k + t) % n } else { (k + t) % n * n + k - n })
                .collect()
        })
        .collect();
    let (mut reduced, mut cells): (_, Vec<_>) =
        (costs.clone(), (0..n).map(|i| i * n + i).collect());
    let chosen: Vec<_> = loop {
        for line in &mut lines {
            line.select_nth_unstable_by_key(3.min(n - 1), |&cell| reduced[cell]);
            cells.extend(line.iter().take(4));
        }
        cells.sort_unstable();
        cells.dedup();
        let (mut model, mut sums) = (Model::new(), vec![Expr::default(); 2 * n]);
        let x: Vec<_> = cells.iter().map(|_| model.var(0.0..)).collect();
        for (cell, x) in cells.iter().zip(&x) {
            sums[cell / n] += x;
            sums[n + cell % n] += x;
        }
        let rows: Vec<_> = sums.into_iter().map(|sum| model.constrain(sum, 1.0..=1.0)).collect();
        model.minimize(
            cells.iter().zip(&x).map(|(&cell, x)| reduced[cell] as f64 * x).sum::<Expr>(),
        );
        let solution = sparse::solve(&model).unwrap();
        let duals: Vec<_> = rows.iter().map(|&row| solution.dual(row).round() as i64).collect();
        reduced
            .iter_mut()
            .enumerate()
            .for_each(|(cell, cost)| *cost -= duals[cell / n] + duals[n + cell % n]);

        if reduced.iter().all(|&cost| cost >= 0) {
            break cells
                .iter()
                .zip(x)
                .filter(|&(_, x)| solution[x] > 0.5)
                .map(|(&cell, _)| cell)
                .collect();
        }
        // Dear cells are dropped only after a gain, so the loop cannot cycle.
        if solution.value < -0.5 {
            cells.sort_unstable_by_key(|&cell| reduced[cell]);
            cells.truncate(cells.partition_point(|&cell| reduced[cell] <= 0).max(10 * n));
        }
    };
    println!("{}", chosen.iter().map(|&cell| costs[cell]).sum::<i64>());
    println!("{}", chosen.iter().map(|cell| (cell % n).to_string()).collect::<Vec<_>>().join(" "));
}
