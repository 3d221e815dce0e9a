// verification-helper: PROBLEM https://atcoder.jp/contests/abc393/tasks/abc393_g
//! Change a grid by at most P / Q in total, so that neighbouring cells differ by the least in total.

use cp_simplex::auto;
use cp_simplex::model::{Expr, Model};
use proconio::input;

fn main() {
    input!(n: usize, p: f64, q: f64, given: [u32; n * n]);
    let mut model = Model::new();
    let cells = model.vars(n * n, ..);
    let mut change = Expr::new();
    let mut unevenness = Expr::new();
    for (k, &cell) in cells.iter().enumerate() {
        change += model.above_abs(cell - given[k]);
        if k % n > 0 {
            unevenness += model.above_abs(cell - cells[k - 1]);
        }
        if k >= n {
            unevenness += model.above_abs(cell - cells[k - n]);
        }
    }
    model.at_most(change, p / q);
    model.minimize(unevenness);
    let solution = auto::solve(&model).unwrap();
    println!("{:.15}", solution.value);
    for row in cells.chunks(n) {
        let printed: Vec<_> = row.iter().map(|cell| format!("{:.15}", solution[cell])).collect();
        println!("{}", printed.join(" "));
    }
}
