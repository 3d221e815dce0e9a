//! A model with 0/1 variables: printed, solved as a relaxation, then searched under a time limit.

use cp_simplex::branch::Search;
use cp_simplex::model::{Expr, Model};
use std::time::Duration;

fn main() {
    let items = [(12.0, 24.0), (7.0, 13.0), (11.0, 23.0), (8.0, 15.0), (9.0, 16.0)];
    let mut model = Model::new();
    let taken = items.map(|_| model.var(0.0..=1.0));
    let weight: Expr = taken.iter().zip(items).map(|(x, item)| item.0 * x).sum();
    let capacity = model.constrain(&weight, ..=26.0);
    model.maximize(taken.iter().zip(items).map(|(x, item)| item.1 * x).sum::<Expr>());
    println!("{model}");

    let relaxed = model.solve().unwrap();
    println!(
        "With fractions: {}, and {} for each further unit of capacity",
        relaxed.value,
        relaxed.dual(capacity)
    );

    let best =
        Search::new(&model).integer(taken).time_limit(Duration::from_secs(1)).solve().unwrap();
    println!("Whole items: {} from {:?}", best.value, taken.map(|x| best[x]));
    println!("They weigh {}. Proven best: {}", best.eval(weight), best.proven);
}
