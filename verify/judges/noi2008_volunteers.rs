// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3980
//! Hire shifts of volunteers to cover each day. The matrix is an interval matrix, so a vertex is integral.

use cp_simplex::model::{Expr, Model};
use proconio::{input, marker::Usize1};

fn main() {
    input!(n: usize, m: usize, demands: [f64; n], shifts: [(Usize1, usize, f64); m]);
    let mut model = Model::new();
    let hired: Vec<_> = shifts.iter().map(|_| model.var(0.0..)).collect();
    for (day, &demand) in demands.iter().enumerate() {
        let present =
            hired.iter().zip(&shifts).filter(|(_, shift)| (shift.0..shift.1).contains(&day));
        model.constrain(present.map(|(x, _)| x).sum::<Expr>(), demand..);
    }
    model.minimize(hired.iter().zip(&shifts).map(|(x, shift)| shift.2 * x).sum::<Expr>());
    let solution = model.solve().unwrap();
    // The total can pass 2^53, so it is summed in integers.
    println!(
        "{}",
        hired
            .iter()
            .zip(&shifts)
            .map(|(&x, shift)| solution[x].round() as i128 * shift.2 as i128)
            .sum::<i128>()
    );
}
