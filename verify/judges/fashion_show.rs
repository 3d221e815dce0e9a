//! Google Code Jam 2017, qualification round, "Fashion Show": add or upgrade models for most points.
//!
//! An `x` is a rook, a `+` is a bishop and an `o` is both. Each piece earns a point, and no two of
//! one kind may attack each other.

use cp_simplex::branch::Search;
use cp_simplex::model::{Expr, Model};
use proconio::{input, marker::Usize1};

fn main() {
    input!(cases: usize);
    for case in 1..=cases {
        input!(n: usize, placed: [(char, Usize1, Usize1)]);
        let mut given = vec!['.'; n * n];
        for (kind, i, j) in placed {
            given[i * n + j] = kind;
        }
        let mut model = Model::new();
        let mut pieces = |symbol: char| -> Vec<_> {
            let least = |kind: char| f64::from(kind == symbol || kind == 'o');
            given.iter().map(|&kind| model.integer(least(kind)..=1.0)).collect()
        };
        let (rooks, bishops) = (pieces('x'), pieces('+'));
        let [mut rows, mut columns] = [(); 2].map(|_| vec![Expr::new(); n]);
        let [mut rising, mut falling] = [(); 2].map(|_| vec![Expr::new(); 2 * n - 1]);
        for cell in 0..n * n {
            let (i, j) = (cell / n, cell % n);
            rows[i] += rooks[cell];
            columns[j] += rooks[cell];
            rising[i + j] += bishops[cell];
            falling[i + n - 1 - j] += bishops[cell];
        }
        for line in [rows, columns, rising, falling].concat() {
            model.at_most(line, 1);
        }
        model.maximize(rooks.iter().chain(&bishops).sum::<Expr>());

        let best = Search::new(&model).solve().unwrap();
        let kind = |cell: usize| match (best[rooks[cell]] == 1.0, best[bishops[cell]] == 1.0) {
            (true, true) => 'o',
            (true, false) => 'x',
            (false, true) => '+',
            (false, false) => '.',
        };
        let changed: Vec<_> = (0..n * n).filter(|&cell| kind(cell) != given[cell]).collect();
        println!("Case #{case}: {} {}", best.value, changed.len());
        for cell in changed {
            println!("{} {} {}", kind(cell), cell / n + 1, cell % n + 1);
        }
    }
}
