//! Google Code Jam 2017, world finals, "Omnicircumnavigation": does a route touch every hemisphere?
//!
//! It does unless its points all lie strictly on one side of a plane through the origin. The
//! plane's normal can be scaled, so "strictly" is "by at least 1".

use cp_simplex::model::{Model, NoSolution, dot};
use proconio::input;

fn main() {
    input!(cases: usize);
    for case in 1..=cases {
        input!(points: [[i64; 3]]);
        let mut model = Model::new();
        let normal = model.vars(3, ..);
        for point in points {
            model.at_least(dot(point, &normal), 1);
        }
        match model.solve() {
            Ok(_) => println!("Case #{case}: NO"),
            Err(NoSolution::Infeasible) => println!("Case #{case}: YES"),
            Err(other) => panic!("{other}"),
        }
    }
}
