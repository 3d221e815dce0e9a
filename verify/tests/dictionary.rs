//! The one-file solver: its steps, its answers beside the oracles', and data that trouble floats.

use crate::oracles::graphs::{Edge, min_cost};
use crate::oracles::vertices::enumerate;
use crate::problems::Verdict::{self, Infeasible, Optimal, Unbounded};
use crate::problems::{Answer, Lp, draw};
use crate::simplex::RULES;
use crate::{assert_panics, for_seeds};
use cp_simplex::dictionary::{Dictionary, NoOptimum, Rule, Shuffle, Step, maximize, maximize_with};
use cp_simplex::wide::Wide;
use rand::prelude::*;

fn answer(lp: &Lp<f64>) -> Answer<f64> {
    maximize(&lp.a, &lp.b, &lp.c)
}

#[track_caller]
fn expect(lp: &Lp<f64>, verdict: Verdict) {
    lp.certify(&answer(lp)).assert_is(verdict);
}

/// The problem in which each row holds with equality.
fn equalities(a: Vec<Vec<i64>>, b: Vec<i64>, c: Vec<i64>) -> Lp {
    let negated = |values: &Vec<i64>| values.iter().map(|value| -value).collect::<Vec<_>>();
    let lower_halves = a.iter().map(negated).collect();
    Lp { a: [a, lower_halves].concat(), b: [b.clone(), negated(&b)].concat(), c }
}

fn sparse_row(n: usize, entries: &[(usize, i64)]) -> Vec<i64> {
    (0..n).map(|j| entries.iter().filter(|entry| entry.0 == j).map(|entry| entry.1).sum()).collect()
}

fn final_step(dictionary: &mut Dictionary, rule: Rule) -> Step {
    (0..1000).map(|_| dictionary.step(rule)).find(|&step| step != Step::Swapped).unwrap()
}

#[test]
fn the_objective_decides_between_columns_that_tie_in_the_auxiliary_row() {
    for rule in [Rule::SteepestEdge, Rule::Dantzig, Rule::BestImprovement] {
        for (c, cheapest) in [([-2.0, -1.0, -3.0], 2), ([-2.0, -3.0, -1.0], 3)] {
            let mut dictionary = Dictionary::new(&[[-1.0; 3]], &[-1.0], &c);
            let steps = [0; 3].map(|_| dictionary.step(rule));
            assert_eq!(steps, [Step::Swapped, Step::Swapped, Step::Optimal]);
            assert_eq!(dictionary.variables().0, [cheapest]);
        }
    }
}

#[test]
fn the_auxiliary_row_outranks_any_gain_in_the_objective() {
    let a = [[0.0, -1.0], [1.0, 0.0]];
    let mut dictionary = Dictionary::new(&a, &[-1.0, 5.0], &[1e9, -1e9]);
    dictionary.step(Rule::Dantzig);
    dictionary.step(Rule::Dantzig);
    assert_eq!(dictionary.variables().0, [2, 4]);
}

#[test]
fn bland_takes_the_smallest_variable_whose_pair_is_positive() {
    // x1 gains only in the objective, and x2 only in the auxiliary row.
    let mut dictionary = Dictionary::new(&[[0.0, -1.0], [1.0, 0.0]], &[-1.0, 5.0], &[1.0, 0.0]);
    dictionary.step(Rule::Bland);
    dictionary.step(Rule::Bland);
    assert_eq!(dictionary.variables().0, [0, 1]);
}

#[test]
fn a_ray_is_no_verdict_until_a_point_is_feasible() {
    let a = [[0.0, -1.0], [0.0, 1.0]];
    let end = |most| final_step(&mut Dictionary::new(&a, &[-2.0, most], &[1.0, 0.0]), Rule::Bland);
    assert!(matches!(end(1.0), Step::Infeasible(_)));
    assert_eq!(end(3.0), Step::Unbounded(0));
}

#[test]
fn steepest_edge_takes_the_most_gain_for_the_distance_moved() {
    for_seeds(100, |rng| {
        let (m, n) = (8, 8);
        let mut line = |count| -> Vec<f64> { (0..count).map(|_| rng.random()).collect() };
        let a: Vec<_> = (0..m).map(|_| line(n)).collect();
        let mut dictionary = Dictionary::new(&a, &vec![1.0; m], &line(n));
        loop {
            let before = dictionary.clone();
            if dictionary.step(Rule::SteepestEdge) != Step::Swapped {
                break;
            }
            let (rows, (basic, nonbasic)) = (before.rows(), before.variables());
            let slope = |j: usize| {
                let squares = (0..m).filter(|&i| basic[i] <= n).map(|i| rows[i][j].powi(2));
                rows[m][j] / (squares.sum::<f64>() + f64::from(nonbasic[j] <= n)).sqrt()
            };
            let steepest = (0..n).max_by(|&j, &k| slope(j).total_cmp(&slope(k))).unwrap();
            assert!(dictionary.variables().0.contains(&nonbasic[steepest]));
        }
    });
}

#[test]
fn answers_match_the_enumeration_of_vertices() {
    for_seeds(400, |rng| {
        let lp = Lp::random(rng, 4);
        expect(&lp.floats(), enumerate(&lp));
    });
}

#[test]
fn every_rule_and_order_gives_the_true_verdict() {
    for_seeds(300, |rng| {
        let mut lp = Lp::random(rng, 10);
        // Such costs have the dual problem solved.
        if rng.random_bool(0.3) {
            lp.c.iter_mut().for_each(|cost| *cost = -cost.abs());
        }
        let (truth, lp) = (lp.truth(), lp.floats());
        for rule in RULES {
            for shuffle in [Shuffle::Off, Shuffle::Seed(rng.random())] {
                lp.certify(&maximize_with(&lp.a, &lp.b, &lp.c, rule, shuffle)).assert_is(truth);
            }
        }
    });
}

#[test]
fn awkward_problems_get_their_true_verdicts_in_both_precisions() {
    for_seeds(500, |rng| {
        let lp = Lp::awkward(rng);
        let (truth, lp) = (lp.truth(), lp.floats());
        expect(&lp, truth);
        let Lp { a, b, c } = lp.map(Wide::from);
        lp.certify(&maximize(&a, &b, &c)).assert_is(truth);
    });
}

#[test]
fn an_infinite_limit_switches_its_row_off() {
    for_seeds(300, |rng| {
        let mut lp = Lp::random(rng, 6);
        let (truth, n) = (lp.truth(), lp.c.len());
        lp.a.insert(0, draw(rng, n, -9..=9));
        lp.b.insert(0, 0);
        let mut lp = lp.floats();
        lp.b[0] = f64::INFINITY;
        expect(&lp, truth);
    });
}

#[test]
fn flows_are_exactly_whole_and_one_unit_decides() {
    for_seeds(300, |rng| {
        let n = rng.random_range(2..=7);
        let amount = |rng: &mut StdRng| *[1, 7, 999_999_999, 1_000_000_000].choose(rng).unwrap();
        let (mut edges, mut supply) = (vec![], vec![0; n]);
        for from in (0..3 * n).map(|e| e % n) {
            let edge = Edge::new(from, (from + rng.random_range(1..n)) % n);
            let edge = Edge { upper: amount(rng), cost: rng.random_range(-2..=50), ..edge };
            let flow = [0, edge.upper][rng.random_range(0..2)] + i64::from(rng.random_bool(0.1));
            supply[edge.from] += flow;
            supply[edge.to] -= flow;
            edges.push(edge);
        }
        let outflow = |v| edges.iter().map(move |e| i64::from(e.from == v) - i64::from(e.to == v));
        let balances = (0..n).map(|v| outflow(v).collect()).collect();
        let mut lp = equalities(balances, supply.clone(), edges.iter().map(|e| -e.cost).collect());
        for (e, edge) in edges.iter().enumerate() {
            lp.a.push(sparse_row(edges.len(), &[(e, 1)]));
            lp.b.push(edge.upper);
        }
        match min_cost(&supply, &edges) {
            Some(cost) => {
                let best = answer(&lp.floats()).unwrap();
                assert_eq!(best.value, -cost as f64);
                assert!(best.x.iter().chain(&best.y).all(|value| value.fract() == 0.0));
            }
            None => expect(&lp.floats(), Infeasible),
        }
    });
}

#[test]
fn one_unit_decides_a_cycle_of_huge_differences() {
    let a = vec![vec![1, -1, 0], vec![0, 1, -1], vec![-1, 0, 1]];
    let step = 400_000_000_000_001;
    let cycle = |length: i64| Lp {
        a: a.clone(),
        b: vec![-step, -step, 2 * step + length],
        c: vec![1, 0, -1],
    };
    expect(&cycle(0).floats(), Optimal(-2.0 * step as f64));
    expect(&cycle(-1).floats(), Infeasible);
}

#[test]
fn a_fair_game_has_the_value_zero_though_every_vertex_is_degenerate() {
    for_seeds(20, |rng| {
        let n = 40;
        let mut a = vec![vec![0; n + 1]; n];
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            a[i][j] = [1, -1][rng.random_range(0..2)];
            a[j][i] = -a[i][j];
        }
        // The last variable is the value, which no reply may exceed.
        a.iter_mut().for_each(|row| row[n] = 1);
        let mut lp =
            equalities(vec![[vec![1; n], vec![0]].concat()], vec![1], sparse_row(n + 1, &[(n, 1)]));
        lp.a.extend(a);
        lp.b.extend(vec![0; n]);
        assert_eq!(answer(&lp.floats()).unwrap().value, 0.0);
    });
}

#[test]
fn rounded_moments_bound_a_tail_as_the_exact_ones_do() {
    for_seeds(100, |rng| {
        let n = rng.random_range(5..=40);
        let weights = draw(rng, n, 1..=9);
        let a: Vec<Vec<i64>> = (0..4).map(|k| (0..n as i64).map(|j| j.pow(k)).collect()).collect();
        let moment = |row: &Vec<i64>| row.iter().zip(&weights).map(|(a, w)| a * w).sum();
        let b = a.iter().map(moment).collect();
        let lp = equalities(a, b, (0..n).map(|j| i64::from(j >= n / 2)).collect());
        let total = lp.b[0] as f64;
        let Optimal(tail) = lp.truth() else { panic!("the weights are a solution") };
        let mut chances = lp.floats();
        chances.b.iter_mut().for_each(|moment| *moment /= total);
        expect(&chances, Optimal(tail / total));
    });
}

/// The expected steps to leave `0..n` upwards, where a step goes up in `percent` of the cases.
fn walk(n: usize, percent: i64) -> Lp {
    let row = |s: usize| match s {
        0 => sparse_row(n, &[(0, 100), (1, -100)]),
        _ => sparse_row(n, &[(s - 1, percent - 100), (s, 100), (s + 1, -percent)]),
    };
    equalities((0..n).map(row).collect(), vec![100; n], sparse_row(n, &[(0, 1)]))
}

#[test]
fn a_walk_against_its_drift_is_solved() {
    // The expected steps from one state to the next are 1, 19, 181, 1639, 14761 and 132859.
    expect(&walk(6, 10).floats(), Optimal(149_460.0));
    expect(&walk(12, 10).floats(), walk(12, 10).truth());
}

#[test]
fn a_walk_with_its_drift_is_solved_though_its_duals_span_fifty_digits() {
    let lp = walk(60, 90);
    expect(&lp.floats(), lp.truth());
}

#[test]
fn a_violation_beyond_the_last_digit_is_never_taken_for_none() {
    for n in [5, 15, 25, 40] {
        // 3 x0 = 1, each next x is a hundredth of the last, and 3 x0 + the last is at most 1.
        let mut a = vec![sparse_row(n, &[(0, 3)])];
        a.extend((1..n).map(|j| sparse_row(n, &[(j - 1, -1), (j, 100)])));
        let mut lp = equalities(a, sparse_row(n, &[(0, 1)]), vec![1; n]);
        lp.a.push(sparse_row(n, &[(0, 3), (n - 1, 1)]));
        lp.b.push(1);
        let found = answer(&lp.floats());
        let may_give_up = n > 15 && matches!(found, Err(NoOptimum::Uncertain(_)));
        assert!(
            matches!(found, Err(NoOptimum::Infeasible { .. })) || may_give_up,
            "{n}: {found:?}"
        );
    }
}

#[test]
fn a_slip_that_doubles_on_every_rung_of_a_ladder_does_not_happen() {
    // Two ones on a rung force ones on the next.
    let n = 300;
    let first_rung = vec![sparse_row(n, &[(0, 1)]), sparse_row(n, &[(1, 1)])];
    let mut lp = equalities(first_rung, vec![1, 1], vec![-1; n]);
    lp.a.extend((2..n).map(|j| sparse_row(n, &[(j / 2 * 2 - 2, 1), (j / 2 * 2 - 1, 1), (j, -1)])));
    lp.a.extend((0..n).map(|j| sparse_row(n, &[(j, 1)])));
    lp.b.resize(lp.a.len(), 1);
    expect(&lp.floats(), Optimal(-300.0));
}

#[test]
fn lines_whose_slopes_are_neighbouring_fractions_meet() {
    // Fibonacci numbers make the determinant 1, so x = (3, 5) is the only point.
    let a = vec![vec![1_346_269, 832_040], vec![2_178_309, 1_346_269]];
    let b = a.iter().map(|row| 3 * row[0] + 5 * row[1]).collect();
    expect(&equalities(a, b, vec![1, 0]).floats(), Optimal(3.0));
}

#[test]
fn entries_of_one_count_beside_entries_of_a_billion() {
    let mut unanswered = 0;
    for_seeds(500, |rng| {
        let mut lp = Lp::random(rng, 6);
        let sizes = [0, 0, 1, -1, 1_000_000_000, -1_000_000_000];
        lp.a.iter_mut().flatten().for_each(|entry| *entry = *sizes.choose(rng).unwrap());
        match answer(&lp.floats()) {
            Err(NoOptimum::Uncertain(_)) => unanswered += 1,
            answer => lp.floats().certify(&answer).assert_is(lp.truth()),
        }
    });
    assert!(unanswered <= 3, "{unanswered} of 500 are unanswered");
    let lp = Lp {
        a: vec![vec![1, -1_000_000_000], vec![-1, 1_000_000_000]],
        b: vec![0, 1],
        c: vec![0, 1],
    };
    expect(&lp.floats(), Unbounded);
}

#[test]
fn an_optimum_beyond_the_largest_float_is_uncertain() {
    for (a, b) in [(0.5, f64::MAX), (1e-10, 1e300)] {
        for sign in [1.0, -1.0] {
            let found = maximize(&[[sign * a]], &[sign * b], &[sign]);
            assert!(matches!(found, Err(NoOptimum::Uncertain(_))), "{found:?}");
        }
    }
}

#[test]
fn a_redundant_equality_may_be_off_by_rounding() {
    // A chain on two states, which it leaves with the chances 0.3 and 0.1.
    let rows = [[0.7 - 1.0, 0.1], [0.3, 0.9 - 1.0], [1.0, 1.0]];
    let a = [1.0, -1.0].iter().flat_map(|sign| rows.map(|row| row.map(|a| sign * a).to_vec()));
    let b = vec![0.0, 0.0, 1.0, 0.0, 0.0, -1.0];
    expect(&Lp { a: a.collect(), b, c: vec![1.0, 0.0] }, Optimal(0.25));
}

#[test]
fn every_rule_leaves_a_cycle_and_crosses_a_cube() {
    let cycling = [[0.5, -5.5, -2.5, 9.0], [0.5, -1.5, -0.5, 1.0], [1.0, 0.0, 0.0, 0.0]];
    let entry = |i: i32, j: i32| if j < i { 2f64.powi(i - j + 1) } else { f64::from(i == j) };
    let cube: Vec<Vec<f64>> = (0..14).map(|i| (0..14).map(|j| entry(i, j)).collect()).collect();
    let (b, c): (Vec<_>, Vec<_>) = (0..14).map(|i| (5f64.powi(i + 1), 2f64.powi(13 - i))).unzip();
    for rule in RULES {
        let best =
            maximize_with(&cycling, &[0., 0., 1.], &[10., -57., -9., -24.], rule, Shuffle::Off);
        assert_eq!(best.unwrap().x, [1.0, 0.0, 1.0, 0.0]);
        assert_eq!(maximize_with(&cube, &b, &c, rule, Shuffle::Off).unwrap().value, 5f64.powi(14));
    }
}

#[test]
fn bad_input_is_named_in_the_callers_rows_and_columns() {
    // These costs have the dual problem solved.
    let (b, c) = ([1.0], [-1.0, -1.0]);
    assert_panics("a is NaN in row 0, column 1", || maximize(&[[1.0, f64::NAN]], &b, &c));
    assert_panics("row 0 has 1 columns, but c has 2", || maximize(&[[1.0]], &b, &c));
    assert_panics("a has 2 rows, but b has 1", || maximize(&[[1.0; 2]; 2], &b, &c));
    assert_panics("b is -inf in row 0", || maximize(&[[1.0; 2]], &[f64::NEG_INFINITY], &c));
}
