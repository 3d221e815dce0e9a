//! The revised method under every option, and on large sparse shapes. Its defaults are also tested
//! with the models and the hard inputs.

use crate::model::Case;
use crate::problems::{Lp, Verdict};
use crate::{assert_close, assert_panics, for_seeds};
use cp_simplex::model::{Expr, Model, Var, dot};
use cp_simplex::sparse::{self, Basis, Pricing, Revised};
use rand::prelude::*;
use std::collections::BinaryHeap;

const BASES: [Basis; 6] = [
    Basis::ForrestTomlin,
    Basis::ImprovedReid,
    Basis::Reid,
    Basis::EtaFile,
    Basis::Inverse,
    Basis::Afresh,
];
const PRICINGS: [Pricing; 3] = [Pricing::DualSteepestEdge, Pricing::Dantzig, Pricing::Partial(3)];

fn every_option() -> impl Iterator<Item = Revised> {
    BASES
        .into_iter()
        .flat_map(|basis| PRICINGS.map(|pricing| Revised::new().basis(basis).pricing(pricing)))
}

#[test]
fn every_option_gives_the_true_optimum_and_duals() {
    for_seeds(200, |rng| {
        let case = Case::random(rng, 8);
        every_option().for_each(|mut revised| case.check(revised.solve(&case.model)));
    });
}

#[test]
fn every_option_reaches_a_planted_optimum_with_or_without_refactoring() {
    for_seeds(6, |rng| {
        let mut entry = |_| if rng.random_bool(0.05) { rng.random_range(-9..=9) } else { 0 };
        let a = (0..90).map(|_| (0..120).map(&mut entry).collect()).collect();
        let (lp, value) = Lp::planted(rng, a);
        let (model, interval) = (lp.floats().model().0, [3, usize::MAX][rng.random_range(0..2)]);
        for revised in every_option() {
            Verdict::of(&revised.refactor_every(interval).solve(&model))
                .assert_is(Verdict::Optimal(value as f64));
        }
    });
}

#[test]
fn no_option_cycles_on_chvatals_example() {
    let a = vec![vec![0.5, -5.5, -2.5, 9.0], vec![0.5, -1.5, -0.5, 1.0], vec![1.0, 0.0, 0.0, 0.0]];
    let model = Lp { a, b: vec![0.0, 0.0, 1.0], c: vec![10.0, -57.0, -9.0, -24.0] }.model().0;
    every_option().for_each(|mut revised| assert_eq!(revised.solve(&model).unwrap().value, 1.0));
}

#[test]
fn an_empty_block_panics() {
    assert_panics("at least one variable a block", || Revised::new().pricing(Pricing::Partial(0)));
}

#[test]
fn a_basis_that_looks_singular_in_one_order_of_elimination() {
    // The only optimal basis has determinant -1, and one order forms 1e9 + 1e-8.
    let a =
        vec![vec![0.0, 0.0, 1.0], vec![0.0, -1e8, 1.0], vec![-1e9, 1.0, 1e9], vec![1.0, 0.0, -1.0]];
    let model = Lp { a, b: vec![1.0, 0.0, 0.0, 0.0], c: vec![0.0, 0.0, 1.0] }.model().0;
    assert_eq!(sparse::solve(&model).unwrap().value, 0.0);
}

#[test]
fn a_long_chain_of_stock_buys_each_unit_on_its_cheapest_day() {
    for_seeds(2, |rng| {
        let mut model = Model::new();
        let mut total = Expr::new();
        let mut stock = model.var(0.0..=0.0);
        let mut cheapest = i64::MAX / 2;
        let mut expected = 0;
        for _ in 0..20_000 {
            let price = rng.random_range(10..=100_i64);
            let rent = rng.random_range(0..=3_i64);
            let demand = rng.random_range(0..=50_i64);
            let (bought, kept) = (model.var(0.0..), model.var(0.0..));
            model.equal(stock + bought - kept, demand);
            total += price * bought + rent * kept;
            stock = kept;

            cheapest = cheapest.min(price);
            expected += cheapest * demand;
            cheapest += rent;
        }
        model.minimize(total);
        assert_eq!(sparse::solve(&model).unwrap().value, expected as f64);
    });
}

/// Minimises the sum of variables that are not negative, where each differs from the one before by
/// an amount in its range. The variables and the rows come in a random order.
fn shuffled_chain(rng: &mut StdRng, ranges: &[(i32, f64)]) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let mut x = model.vars(ranges.len() + 1, 0.0..);
    x.shuffle(rng);
    for j in rand::seq::index::sample(rng, ranges.len(), ranges.len()) {
        let (least, width) = ranges[j];
        model.constrain(x[j + 1] - x[j], f64::from(least)..=f64::from(least) + width);
    }
    model.minimize(x.iter().sum::<Expr>());
    (model, x)
}

/// Each pivot on a chain visits all of it, so one pivot a link would take quadratic time.
#[track_caller]
fn assert_few_pivots(model: &Model, expected: f64) {
    let mut revised = Revised::new();
    assert_close(revised.solve(model).unwrap().value, expected);
    assert!(revised.pivots() < 50, "{} pivots", revised.pivots());
}

#[test]
fn a_chain_of_equalities_ranges_or_inequalities_takes_few_pivots() {
    for_seeds(2, |rng| {
        for width in [0.0, 2.0, f64::INFINITY] {
            let ranges: Vec<_> = (0..3000).map(|_| (rng.random_range(-1..=9), width)).collect();
            let mut least = vec![0.0; ranges.len() + 1];
            for (j, &(step, width)) in ranges.iter().enumerate().rev() {
                least[j] = f64::max(0.0, least[j + 1] - f64::from(step) - width);
            }
            for (j, &(step, _)) in ranges.iter().enumerate() {
                least[j + 1] = f64::max(least[j + 1], least[j] + f64::from(step));
            }
            assert_few_pivots(&shuffled_chain(rng, &ranges).0, least.iter().sum());
        }
    });
}

#[test]
fn a_chain_takes_few_pivots_when_it_is_closed_or_has_a_total() {
    for_seeds(2, |rng| {
        let (mut model, x) = shuffled_chain(rng, &[(1, 0.0); 3000]);
        let total = f64::from((0..=3000).sum::<i32>());
        model.equal(x[3000] - x[0], 3000);
        assert_few_pivots(&model, total);
        model.at_least(x.iter().sum::<Expr>(), total + 3001.0);
        assert_few_pivots(&model, total + 3001.0);
    });
}

#[test]
fn a_chain_with_an_unknown_step_takes_few_pivots() {
    for lowest in [0.0, f64::NEG_INFINITY] {
        let mut model = Model::new();
        let (x, step) = (model.vars(3001, lowest..), model.var(..));
        for pair in x.windows(2) {
            model.equal(pair[1] - pair[0], step);
        }
        model.equal(x[0], 5);
        model.equal(x[3000], 6005);
        model.maximize(x[1000]);
        assert_few_pivots(&model, 2005.0);
    }
}

#[test]
fn a_chain_that_doubles_errors_backwards_is_solved() {
    let mut model = Model::new();
    let x = model.vars(5000, 0.0..);
    for pair in x.windows(2) {
        model.equal(pair[1], 0.5 * pair[0] + 1);
    }
    model.minimize(x.iter().sum::<Expr>());
    // From 0, each variable halves its distance to 2.
    assert_close(sparse::solve(&model).unwrap().value, 2.0 * 5000.0 - 4.0);
}

#[test]
fn a_chain_of_stocks_with_bounded_changes_takes_few_pivots() {
    for_seeds(2, |rng| {
        let mut model = Model::new();
        let stocks = model.vars(3001, 0.0..);
        let mut least_stock = 0;
        let mut least_total = 0;
        for pair in stocks.windows(2) {
            let least_change = rng.random_range(1..=5);
            let change = model.var(f64::from(least_change)..=9.0);
            model.equal(pair[1] - pair[0], change);
            least_stock += least_change;
            least_total += least_stock;
        }
        model.minimize(stocks.iter().sum::<Expr>());
        assert_few_pivots(&model, least_total.into());
    });
}

/// The least total change after which the values never fall, by the slope trick.
pub fn least_change_to_sort(values: &[i64]) -> i64 {
    let mut kinks = BinaryHeap::new();
    let mut total = 0;
    for &value in values {
        kinks.extend([value, value]);
        total += kinks.pop().unwrap() - value;
    }
    total
}

#[track_caller]
fn assert_skips_most_vertices(model: &Model, expected: f64) {
    let mut revised = Revised::new();
    assert_eq!(revised.solve(model).unwrap().value, expected);
    assert!(revised.pivots() < 400, "{} pivots", revised.pivots());
}

#[test]
fn a_short_chain_of_long_rows_takes_few_pivots() {
    let mut model = Model::new();
    let stocks = model.vars(1501, 0.0..);
    for pair in stocks.windows(2) {
        let changes = model.vars(8, 1.0..=9.0);
        model.equal(pair[1] - pair[0], changes.iter().sum::<Expr>());
    }
    model.minimize(stocks.iter().sum::<Expr>());
    assert_few_pivots(&model, f64::from(8 * (0..=1500).sum::<i32>()));
}

#[test]
fn columns_on_a_convex_curve_are_not_taken_one_by_one() {
    // Two units of weight with an odd first moment are best put on the two nearest points.
    let mut model = Model::new();
    let weights = model.vars(5000, 0.0..);
    model.equal(weights.iter().sum::<Expr>(), 2);
    model.equal(dot(0..5000, &weights), 7001);
    model.minimize(dot((0..5000).map(|t| t * t), &weights));
    assert_skips_most_vertices(&model, f64::from(3500 * 3500 + 3501 * 3501));
}

#[test]
fn rows_that_touch_a_convex_curve_are_not_taken_one_by_one() {
    let mut model = Model::new();
    let (x, y) = (model.var(0.0..), model.var(0.0..));
    for t in 1..=10_000 {
        model.at_most(2 * t * x - y, t * t);
    }
    // Among the steepest rows the pivots are small, so the dual method puts many rows off.
    for t in [3500, 9740] {
        model.maximize(2 * t * x - y);
        assert_skips_most_vertices(&model, f64::from(t * t));
    }
}

#[test]
fn gamblers_ruin_keeps_a_sound_basis_while_its_chances_dwindle() {
    // With bets of 1 or 2 on a poor coin, the chances span 80 powers of ten.
    const GOAL: usize = 1400;
    let win = 7.0 / 16.0;
    let mut model = Model::new();
    let mut chances = vec![model.var(0.0..=0.0)];
    chances.extend(model.vars(GOAL - 1, 0.0..));
    chances.extend(model.vars(2, 1.0..=1.0));
    let bets = |purse: usize| 1..=purse.min(2);
    for purse in 1..GOAL {
        for bet in bets(purse) {
            let after = win * chances[purse + bet] + (1.0 - win) * chances[purse - bet];
            model.at_least(chances[purse], after);
        }
    }
    let start = GOAL - 300;
    model.minimize(1e16 * chances[start]);

    let mut iterated = [vec![0.0; GOAL], vec![1.0; 2]].concat();
    for _ in 0..3000 {
        for purse in (1..GOAL).rev() {
            let after = |bet| win * iterated[purse + bet] + (1.0 - win) * iterated[purse - bet];
            iterated[purse] = bets(purse).map(after).fold(0.0, f64::max);
        }
    }
    let mut revised = Revised::new();
    assert_close(revised.solve(&model).unwrap().value, 1e16 * iterated[start]);
    assert!(revised.pivots() < 2 * GOAL, "{} pivots", revised.pivots());
}

#[test]
fn the_largest_cost_forbids_a_column_whatever_its_unit() {
    for entry in [1.0, 1e-9] {
        let mut model = Model::new();
        let x = model.vars(3, 0.0..);
        model.at_least(entry * x[0] + x[1], 2);
        model.at_least(entry * x[0] + x[2], 3);
        model.minimize(dot([f64::MAX, 5.0, 7.0], &x));
        assert_eq!(sparse::solve(&model).unwrap().value, 31.0);
    }
}

/// Kuhn's search for an augmenting path from the left vertex `from`.
fn augment(
    from: usize,
    edges: &[Vec<usize>],
    mates: &mut [Option<usize>],
    seen: &mut [bool],
) -> bool {
    for &to in &edges[from] {
        if !std::mem::replace(&mut seen[to], true)
            && mates[to].map_or(true, |mate| augment(mate, edges, mates, seen))
        {
            mates[to] = Some(from);
            return true;
        }
    }
    false
}

#[test]
fn a_matching_full_of_ties_agrees_with_augmenting_paths() {
    const SIDE: usize = 1500;
    for_seeds(2, |rng| {
        let mut neighbours = |_| (0..3).map(|_| rng.random_range(0..SIDE)).collect();
        let edges: Vec<Vec<usize>> = (0..SIDE).map(&mut neighbours).collect();
        let mut mates = vec![None; SIDE];
        let matched =
            (0..SIDE).filter(|&from| augment(from, &edges, &mut mates, &mut [false; SIDE]));
        let expected = matched.count() as f64;

        // With an upper bound the dual method leads, and without one the primal.
        for most in [1.0, f64::INFINITY] {
            let mut model = Model::new();
            let mut degrees = vec![Expr::new(); 2 * SIDE];
            for (from, targets) in edges.iter().enumerate() {
                for &to in targets {
                    let x = model.var(0.0..=most);
                    degrees[from] += x;
                    degrees[SIDE + to] += x;
                }
            }
            model.maximize(degrees[..SIDE].iter().sum::<Expr>());
            for degree in degrees {
                model.at_most(degree, 1);
            }
            assert_eq!(sparse::solve(&model).unwrap().value, expected);
        }
    });
}

#[test]
fn free_variables_without_costs_do_not_cycle() {
    // Every reduced cost starts at zero. The rows hold at a planted point, until one more row
    // contradicts the sum of the others.
    for_seeds(6, |rng| {
        let mut model = Model::new();
        let planted: Vec<_> = (0..80).map(|_| (model.var(..), rng.random_range(-9..=9))).collect();
        let mut sum = Expr::new();
        let mut total = 0;
        for _ in 0..400 {
            let mut row = Expr::new();
            let mut limit = rng.random_range(0..=1);
            for &(x, value) in planted.sample(rng, 4) {
                let entry = rng.random_range(-3..=3);
                row += entry * x;
                limit += entry * value;
            }
            sum += &row;
            total += limit;
            model.at_most(row, limit);
        }
        Verdict::of(&sparse::solve(&model)).assert_is(Verdict::Optimal(0.0));
        model.at_least(sum, total + 1);
        Verdict::of(&sparse::solve(&model)).assert_is(Verdict::Infeasible);
    });
}
