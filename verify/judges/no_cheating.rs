//! Google Code Jam 2008, round 3, "No Cheating": seat the most students, none in sight of another.
//!
//! Conflicts join odd columns to even ones, and on a bipartite graph a vertex of the LP is whole.

use cp_simplex::model::{Expr, Model};
use cp_simplex::sparse;
use proconio::{input, marker::Bytes};

fn main() {
    input!(cases: usize);
    for case in 1..=cases {
        input!(m: usize, n: usize, room: [Bytes; m]);
        let mut model = Model::new();
        let mut seat = |&cell: &u8| (cell == b'.').then(|| model.var(0.0..=1.0));
        let seats: Vec<Vec<_>> =
            room.iter().map(|row| row.iter().map(&mut seat).collect()).collect();
        for (i, row) in seats.iter().enumerate() {
            for near in &seats[i.saturating_sub(1)..m.min(i + 2)] {
                for j in 1..n {
                    if let (Some(left), Some(right)) = (row[j - 1], near[j]) {
                        model.at_most(left + right, 1);
                    }
                }
            }
        }
        model.maximize(seats.iter().flatten().flatten().sum::<Expr>());
        println!("Case #{case}: {:.0}", sparse::solve(&model).unwrap().value);
    }
}
