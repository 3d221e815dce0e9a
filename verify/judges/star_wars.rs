//! Google Code Jam 2008, round 2, "Star Wars": place the weakest transmitter that reaches every ship.
//!
//! A Manhattan distance is the largest of eight sums, one for each choice of signs.

use cp_simplex::model::{Model, dot};
use proconio::input;

fn main() {
    input!(cases: usize);
    for case in 1..=cases {
        input!(ships: [([i64; 3], i64)]);
        let mut model = Model::new();
        let cruiser = model.vars(3, ..);
        let power = model.var(0.0..);
        for (ship, receiver) in ships {
            for octant in 0..8 {
                let signs = (0..3).map(|k| if (octant >> k) & 1 == 1 { 1 } else { -1 });
                model.at_most(dot(signs, (0..3).map(|k| cruiser[k] - ship[k])), receiver * power);
            }
        }
        model.minimize(power);
        println!("Case #{case}: {:.8}", model.solve().unwrap().value);
    }
}
