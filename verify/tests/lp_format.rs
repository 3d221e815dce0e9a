//! A model's LP text, by eye and as GLPK reads it.

use crate::for_seeds;
use crate::model::Case;
use crate::problems::{Verdict, draw};
use crate::programs::{output, scratch};
use cp_simplex::branch::Search;
use cp_simplex::model::{Model, dot};
use rand::prelude::*;
use std::fs;
use std::ops::Bound;
use std::process::Command;
use std::thread;

fn crossed_bounds() -> Model {
    let mut model = Model::new();
    let (low, high) = (2.0, 1.0);
    let x = model.var(low..=high);
    model.minimize(x);
    model
}

/// Its optimum is 3 − 7 + 4 + 1.
fn integers_with_awkward_bounds() -> Model {
    let mut model = Model::new();
    let x = model.integer(-0.5..=0.3 / 0.1);
    let y = model.integer(0.07 * 100.0..);
    let z = model.integers(1, 0.0..5.0)[0];
    let taken = model.binary();
    model.maximize(x - y + z + taken);
    model
}

#[test]
fn ranges_equalities_and_constants() {
    let mut model = Model::new();
    let x = model.var(0.0..);
    let y = model.var(..=1e18);
    let z = model.var(..);
    model.constrain(2 * x - y, 1.0..=6.5);
    model.equal(x + z + 1, 3);
    model.constrain(z, ..);
    model.maximize(y - 4);
    let expected = "\
Maximize
 objective: + 1.0 x1 - 4.0 one
Subject To
 c0_low: + 2.0 x0 - 1.0 x1 >= 1.0
 c0_high: + 2.0 x0 - 1.0 x1 <= 6.5
 c1: + 1.0 x0 + 1.0 x2 = 2.0
Bounds
 x0 >= 0.0
 -inf <= x1 <= 1e18
 x2 free
 one = 1
End
";
    assert_eq!(model.to_string(), expected);
}

#[test]
fn crossed_bounds_become_a_row_that_cannot_hold() {
    let text = crossed_bounds().to_string();
    assert!(text.ends_with("Subject To\n feasible: 0 one >= 1\nBounds\n x0 free\n one = 1\nEnd\n"));
}

#[test]
fn integers_are_listed_with_whole_bounds() {
    let text = integers_with_awkward_bounds().to_string();
    assert!(text.contains("0.0 <= x0 <= 3.0\n x1 >= 7.0\n 0.0 <= x2 <= 4.0\n 0.0 <= x3 <= 1.0\n"));
    assert!(text.ends_with("General\n x0\n x1\n x2\n x3\nEnd\n"));
}

#[test]
fn a_row_of_integers_is_written_in_whole_numbers() {
    let mut model = Model::new();
    let x = model.integers(2, 0.0..);
    model.constrain(x[0] + x[1], ..5.0);
    model.constrain(0.1 * x[0] - 0.2 * x[1], (Bound::Excluded(-0.3), Bound::Included(0.05)));
    let rows = "\
 c0: + 1.0 x0 + 1.0 x1 <= 4.0
 c1_low: + 1.0 x0 - 2.0 x1 >= -2.0
 c1_high: + 1.0 x0 - 2.0 x1 <= 0.0
";
    assert!(model.to_string().contains(rows.trim_start()));
    assert!(model.relaxation().to_string().contains("0.1 x0 - 0.2 x1 <= 0.05"));
}

#[test]
fn ends_that_cross_only_by_rounding_meet() {
    let mut model = Model::new();
    let x = model.var(0.1 + 0.2..=0.3);
    let y = model.var(0.0..=0.3 - (0.1 + 0.2));
    model.constrain(x + y, 0.1 + 0.2..=0.3);
    let end = " c0: + 1.0 x0 + 1.0 x1 = 0.3\nBounds\n 0.3 <= x0 <= 0.3\n 0.0 <= x1 <= 0.0\n";
    assert!(model.to_string().contains(end));
    model.constrain(x, 0.3 + 1e-12..=0.3);
    assert!(model.to_string().contains("0 one >= 1"));
}

/// Its rows have decimals and excluded ends, and pass through or beside an integer point.
fn random_integer_model(rng: &mut StdRng) -> Model {
    let mut model = Model::new();
    let x = model.integers(4, -3.0..4.0);
    let point = draw(rng, 4, -3..=3);
    for _ in 0..3 {
        let unit = *[1.0, 0.1, 1.0 / 3.0, 1e-7, 1000.0, 2f64.sqrt()].choose(rng).unwrap();
        let a = draw(rng, 4, -5..=5);
        let sum: i64 = a.iter().zip(&point).map(|(a, x)| a * x).sum();
        let mut end = |outward: i64| {
            let limit = (sum + outward * rng.random_range(0..=2)) as f64 * unit;
            *[Bound::Included(limit), Bound::Excluded(limit), Bound::Unbounded].choose(rng).unwrap()
        };
        model.constrain(dot(a, &x) * unit, (end(-1), end(1)));
    }
    model.maximize(dot(draw(rng, 4, -9..=9), &x));
    model
}

fn glpsol(model: &Model) -> Verdict {
    let name = format!("glpsol-{:?}", thread::current().id());
    let problem = scratch(&format!("{name}.lp"));
    let report = scratch(&format!("{name}.txt"));
    fs::write(&problem, model.to_string()).unwrap();
    let mut command = Command::new("glpsol");
    output(command.args(["--nopresol", "--lp"]).arg(problem).arg("-o").arg(&report), "");
    let report = fs::read_to_string(report).unwrap();
    let after = |label| report.split_once(label).unwrap().1.split_whitespace();
    match after("Status:").find(|&word| word != "INTEGER").unwrap() {
        "OPTIMAL" => Verdict::Optimal(after("objective =").next().unwrap().parse().unwrap()),
        "INFEASIBLE" | "EMPTY" => Verdict::Infeasible,
        "UNBOUNDED" => Verdict::Unbounded,
        other => panic!("glpsol says {other}"),
    }
}

#[test]
#[ignore = "needs GLPK's glpsol"]
fn glpsol_reads_the_same_problem() {
    assert_eq!(glpsol(&Model::new()), Verdict::Optimal(0.0));
    assert_eq!(glpsol(&crossed_bounds()), Verdict::Infeasible);
    assert_eq!(glpsol(&integers_with_awkward_bounds()), Verdict::Optimal(1.0));
    for_seeds(300, |rng| {
        let model = Case::random(rng, 10).model;
        glpsol(&model).assert_is(Verdict::of(&model.solve()));
    });
}

#[test]
#[ignore = "needs GLPK's glpsol"]
fn glpsol_finds_the_same_integer_optimum() {
    for_seeds(300, |rng| {
        let model = random_integer_model(rng);
        let best = Search::new(&model).solve();
        glpsol(&model)
            .assert_is(best.map_or(Verdict::Infeasible, |best| Verdict::Optimal(best.value)));
    });
}
