//! Problems whose rows follow no graph.

use super::harness::{assert_near, assert_prints, assert_prints_about, for_sizes, join, numbers};
use crate::for_seeds;
use crate::oracles::searches::least_of_convex;
use crate::oracles::vertices::enumerate;
use crate::problems::{Lp, Verdict, draw};
use crate::programs::example;
use cp_simplex::exact::Ratio;
use rand::prelude::*;

#[test]
fn uoj_179() {
    for_sizes(1, 20, |rng, n| {
        let a = (0..n).map(|_| draw(rng, n, -100..=100)).collect();
        let (planted, value) = Lp::planted(rng, a);
        let tiny = Lp::random(rng, 4);
        for name in ["uoj_179", "uoj_179_f64"] {
            assert_solves(name, &planted, Verdict::Optimal(value as f64));
            assert_solves(name, &tiny, enumerate(&tiny));
        }
    });
}

fn assert_solves(name: &str, lp: &Lp, truth: Verdict) {
    let rows = join(lp.a.iter().zip(&lp.b).map(|(row, b)| format!("{} {b}", join(row))));
    let input = format!("{} {} 1 {} {rows}", lp.c.len(), lp.b.len(), join(&lp.c));
    let Verdict::Optimal(value) = truth else {
        return assert_prints(name, &input, format!("{truth:?}"));
    };
    let mut x: Vec<f64> = numbers(&example(name, &input));
    assert_near(x.remove(0), value);
    let sum = |row: &[i64]| row.iter().zip(&x).map(|(&a, x)| a as f64 * x).sum::<f64>();
    assert!(x.len() == lp.c.len() && x.iter().all(|&x| x >= 0.0));
    assert!(lp.a.iter().zip(&lp.b).all(|(row, &b)| sum(row) <= b as f64 + 1e-7));
    assert_near(sum(&lp.c), value);
}

#[test]
fn yukicoder_453() {
    for_sizes(0, 1000, |rng, most| {
        let stock = draw(rng, 2, 0..=most as i64);
        let lp = Lp {
            a: vec![vec![21, 8], vec![7, 20]],
            b: vec![28 * stock[0], 28 * stock[1]],
            c: vec![1000, 2000],
        };
        let printed = numbers(&example("yukicoder_453", &join(stock)));
        Verdict::Optimal(printed[0]).assert_is(enumerate(&lp));
    });
}

#[test]
fn cheese() {
    for_sizes(1, 50, |rng, n| {
        // In tenths of a percent, thousandths of a pound and cents.
        let a = (0..n).map(|_| draw(rng, n, 1..=1000 / n as i64)).collect();
        let pounds = draw(rng, n, 0..=500);
        let b = pounds.iter().map(|pounds| 1000 * pounds).collect();
        let lp = Lp { a, b, c: draw(rng, n, 0..=1000) };
        let blend = |j: usize| {
            let percentages = join(lp.column(j).iter().map(|&tenths| tenths as f64 / 10.0));
            format!("{percentages} {}", lp.c[j] as f64 / 100.0)
        };
        let input = format!("{n} {n} {} {}", join(pounds), join((0..n).map(blend)));
        let printed: Vec<f64> = numbers(&example("cheese", &input).replace('.', ""));
        let truth = if n <= 5 { enumerate(&lp) } else { lp.truth() };
        let Verdict::Optimal(cents) = truth else { panic!("the problem is {truth:?}") };
        assert!((printed[0] - cents).abs() <= 0.5 + 1e-6, "{printed:?} for {cents}");
    });
}

#[test]
fn cf_605c() {
    // The dual prices experience and money, and the first price settles the second.
    for_sizes(1, 100_000, |rng, n| {
        let data = draw(rng, 2 * n + 2, 1..=1_000_000);
        let mut projects: Vec<_> = data.chunks(2).map(|p| (p[0] as f64, p[1] as f64)).collect();
        let (experience, money) = projects.remove(0);
        let worth = |price: f64| {
            let second_prices = projects.iter().map(|(a, b)| (1.0 - a * price) / b);
            experience * price + money * second_prices.fold(f64::MAX, f64::min)
        };
        let highest = projects.iter().map(|(a, _)| 1.0 / a).fold(f64::MAX, f64::min);
        let days = -least_of_convex(0.0, highest, |price| -worth(price));
        assert_prints_about("cf_605c", &format!("{n} {}", join(data)), days);
    });
}

#[test]
fn yukicoder_1122_with_small_limits() {
    for_seeds(30, |rng| {
        let b = draw(rng, 5, 0..=6);
        let points = (0..7_i64.pow(5)).map(|code| [0, 1, 2, 3, 4].map(|j| code / 7_i64.pow(j) % 7));
        let fits = |x: &[i64; 5]| (0..5).all(|i| x[i] + x[(i + 1) % 5] + x[(i + 2) % 5] <= b[i]);
        let best = points.filter(fits).map(|x| x.iter().sum()).max().unwrap();
        assert_eq!(largest_total(&b), best);
        assert_prints("yukicoder_1122", &join(b), best);
    });
}

#[test]
fn yukicoder_1122_with_large_limits() {
    for_seeds(30, |rng| {
        let most = 10_i64.pow(15);
        let least = [0, most / 2, most - 6][rng.random_range(0..3)];
        let b = draw(rng, 5, least..=most);
        assert_prints("yukicoder_1122", &join(&b), largest_total(&b));
    });
}

/// Builds the answer bit by bit.
fn largest_total(b: &[i64]) -> i64 {
    let bits = (0..52).rev().map(|k| 1 << k);
    bits.fold(0, |total, bit| if is_reachable(b, total + bit) { total + bit } else { total })
}

/// With the total fixed, prefix sums around the circle obey difference constraints.
fn is_reachable(b: &[i64], total: i64) -> bool {
    let mut arcs = vec![];
    for (i, limit) in b.iter().enumerate() {
        arcs.push((i, (i + 3) % 5, limit - total * i64::from(i >= 2)));
        arcs.push(((i + 1) % 5, i, total * i64::from(i == 4)));
    }
    // Bellman–Ford settles unless a cycle is negative.
    let mut sums = [0; 5];
    for (from, to, length) in arcs.repeat(6) {
        sums[to] = sums[to].min(sums[from] + length);
    }
    arcs.iter().all(|&(from, to, length)| sums[to] <= sums[from] + length)
}

#[test]
fn arc139_b() {
    for_seeds(10, |rng| {
        let cases: Vec<Vec<i64>> = (0..100).map(|_| make_n_case(rng)).collect();
        let printed: Vec<i64> =
            numbers(&example("arc139_b", &format!("100 {}", join(cases.concat()))));
        assert_eq!(printed, cases.iter().map(|case| least_cost_of_n(case)).collect::<Vec<_>>());
    });
}

/// N, A, B, X, Y and Z. In half of the cases the steps cost nearly the same for their length.
fn make_n_case(rng: &mut StdRng) -> Vec<i64> {
    let mut case = draw(rng, 6, 1..=1_000_000_000);
    for step in &mut case[1..3] {
        *step = (*step >> rng.random_range(0..30)).max(1);
    }
    if rng.random_bool(0.5) {
        let rate = rng.random_range(1..=1_000_000_000 / case[1].max(case[2]));
        case[4] = (rate * case[1] - rng.random_range(0..=2)).max(1);
        case[5] = (rate * case[2] - rng.random_range(0..=2)).max(1);
    }
    case
}

/// The cheaper step A is taken at most N / A times, and the other fewer than A times. This tries
/// each count of whichever has fewer, and is greedy with the rest.
fn least_cost_of_n(case: &[i64]) -> i64 {
    let (n, unit_cost) = (case[0], case[3]);
    let mut steps = [1, 2].map(|k| (case[k], case[k + 3].min(case[k] * unit_cost)));
    steps.sort_by(|p, q| (p.1 * q.0).cmp(&(q.1 * p.0)));
    let cheaper = steps[0].0;
    if n / cheaper > cheaper {
        steps.reverse();
    }
    let [(tried, tried_cost), (other, other_cost)] = steps;
    let total = |count: i64| {
        let rest = n - count * tried;
        count * tried_cost + rest / other * other_cost + rest % other * unit_cost
    };
    (0..=cheaper.min(n / tried)).map(total).min().unwrap()
}

#[test]
fn mixing() {
    for_sizes(1, 1000, |rng, n| {
        let most = [5, 10_000][rng.random_range(0..2)];
        let bottle = |_| {
            let low = rng.random_range(0..=most);
            [rng.random_range(1..=200), low, rng.random_range(low..=most)]
        };
        let bottles: Vec<[i128; 3]> = (0..n).map(bottle).collect();
        let stock: i128 = bottles.iter().map(|[amount, _, _]| amount).sum();
        let total = rng.random_range(1..=stock.min(100_000));
        let target = rng.random_range(0..=most);
        let input = format!("{n} {total} {target} {}", join(bottles.concat()));
        let (p, q) = least_error(bottles, total, target);
        let error = Ratio::new(p, q * 10_000);
        assert_prints("mixing", &input, format!("{} {}", error.numerator(), error.denominator()));
    });
}

/// Each mix has a shortfall and an excess, and those pairs form a polygon. This walks its lower
/// edge towards the point where the two are equal, and returns that as a fraction.
fn least_error(mut bottles: Vec<[i128; 3]>, total: i128, target: i128) -> (i128, i128) {
    // The corner with the least weighted sum takes the bottles greedily.
    let mut corner = |weights: [i128; 2]| {
        bottles.sort_by_key(|[_, low, high]| weights[1] * high - weights[0] * low);
        let mut rest = total;
        let (mut shortfall, mut excess) = (0, 0);
        for &[amount, low, high] in &bottles {
            let taken = amount.min(rest);
            rest -= taken;
            shortfall += taken * (target - low);
            excess += taken * (high - target);
        }
        [shortfall, excess]
    };
    let (mut rich, mut poor) = (corner([1, 0]), corner([0, 1]));
    if rich[0] >= rich[1] {
        return (rich[0], 1);
    }
    if poor[1] >= poor[0] {
        return (poor[1], 1);
    }
    loop {
        let normal = [rich[1] - poor[1], poor[0] - rich[0]];
        let height = |point: [i128; 2]| normal[0] * point[0] + normal[1] * point[1];
        match corner(normal) {
            next if height(next) == height(rich) => return (height(rich), normal[0] + normal[1]),
            next if next[0] < next[1] => rich = next,
            next => poor = next,
        }
    }
}
