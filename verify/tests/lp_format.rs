//! A model's LP text, by eye and as GLPK reads it.

use crate::for_seeds;
use crate::model::Case;
use crate::problems::Verdict;
use crate::programs::{output, scratch};
use cp_simplex::model::Model;
use std::fs;
use std::process::Command;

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

fn glpsol(model: &Model) -> Verdict {
    let problem = scratch("glpsol.lp");
    let report = scratch("glpsol.txt");
    fs::write(&problem, model.to_string()).unwrap();
    let mut command = Command::new("glpsol");
    output(command.args(["--nopresol", "--lp"]).arg(problem).arg("-o").arg(&report), "");
    let report = fs::read_to_string(report).unwrap();
    let after = |label| report.split_once(label).unwrap().1.split_whitespace();
    match after("Status:").find(|&word| word != "INTEGER").unwrap() {
        "OPTIMAL" => Verdict::Optimal(after("objective =").next().unwrap().parse().unwrap()),
        "INFEASIBLE" => Verdict::Infeasible,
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
