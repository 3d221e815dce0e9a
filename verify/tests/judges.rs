//! Each judge program on seeded inputs, small and at full size, against an independent algorithm.

use crate::for_seeds;
use crate::oracles::graphs::{Edge, distances, hungarian, max_flow, min_cost};
use crate::oracles::vertices::enumerate;
use crate::problems::{Lp, Verdict, draw};
use crate::programs::example;
use cp_simplex::model::{Expr, Model};
use cp_simplex::sparse;
use rand::prelude::*;
use std::fmt::Display;

const ENDLESS: i64 = 1 << 50;

fn join<T: Display>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|v| format!("{v} ")).collect()
}

fn numbers<T: std::str::FromStr>(text: &str) -> Vec<T> {
    text.split_whitespace()
        .map(|word| word.parse().unwrap_or_else(|_| panic!("{word} is no number")))
        .collect()
}

// Twenty small sizes from `least`, then the problem's largest twice.
fn for_sizes(least: usize, most: usize, mut test: impl FnMut(&mut StdRng, usize)) {
    let mut sizes = (0..20).map(|k| least + k % 5).chain([most; 2]);
    for_seeds(22, |rng| test(rng, sizes.next().unwrap()));
}

#[track_caller]
fn assert_prints(name: &str, input: &str, expected: impl Display) {
    assert_eq!(example(name, input).trim(), expected.to_string());
}

#[track_caller]
fn assert_near(got: f64, expected: f64) {
    assert!(
        (got - expected).abs() <= 1e-7 * expected.abs().max(1.0),
        "got {got}, expected {expected}"
    );
}

fn network(rng: &mut StdRng, n: usize, capacity: i64, cost: i64) -> Vec<Edge> {
    let edge = |_| {
        (
            rng.random_range(0..n),
            rng.random_range(0..n),
            0,
            rng.random_range(0..=capacity),
            rng.random_range(0..=cost),
        )
    };
    (0..n * n.min(10)).map(edge).collect()
}

// Pairs l ≤ r below n. They are long or short, as the seed decides.
fn spans(rng: &mut StdRng, n: usize, count: usize) -> Vec<(usize, usize)> {
    let longest = if rng.random() { n } else { 20 };
    let span = |_| {
        let left = rng.random_range(0..n);
        (left, rng.random_range(left..n.min(left + longest)))
    };
    (0..count).map(span).collect()
}

#[test]
fn uoj_179() {
    for_sizes(1, 20, |rng, n| {
        let a = (0..n).map(|_| draw(rng, n, -100..=100)).collect();
        let (planted, value) = Lp::planted(rng, a);
        let tiny = Lp::random(rng, 4);
        for (truth, lp) in [(Verdict::Optimal(value as f64), planted), (enumerate(&tiny), tiny)] {
            let rows = join(lp.a.iter().zip(&lp.b).map(|(row, b)| format!("{} {b}", join(row))));
            let input = format!("{} {} 1 {} {rows}", lp.c.len(), lp.b.len(), join(&lp.c));
            for name in ["uoj_179", "uoj_179_f64"] {
                let Verdict::Optimal(value) = truth else {
                    assert_prints(name, &input, format!("{truth:?}"));
                    continue;
                };
                let printed: Vec<f64> = numbers(&example(name, &input));
                let at = |row: &[i64]| {
                    row.iter().zip(&printed[1..]).map(|(&a, x)| a as f64 * x).sum::<f64>()
                };
                assert!(printed.len() == 1 + lp.c.len() && printed[1..].iter().all(|&x| x >= 0.0));
                assert!(lp.a.iter().zip(&lp.b).all(|(row, &b)| at(row) <= b as f64 + 1e-7));
                [printed[0], at(&lp.c)].into_iter().for_each(|got| assert_near(got, value));
            }
        }
    });
}

#[test]
fn aoj_grl_6_a() {
    for_sizes(2, 100, |rng, n| {
        let edges = network(rng, n, 10_000, 0);
        let lines = join(edges.iter().map(|e| format!("{} {} {}", e.0, e.1, e.3)));
        assert_prints("aoj_grl_6_a", &format!("{n} {} {lines}", edges.len()), max_flow(n, &edges));
    });
}

#[test]
fn aoj_grl_6_b() {
    for_sizes(2, 100, |rng, n| {
        let (edges, amount) = (network(rng, n, 1000, 1000), rng.random_range(0..=1000));
        let least = min_cost(&[vec![amount], vec![0; n - 2], vec![-amount]].concat(), &edges);
        let lines = join(edges.iter().map(|e| format!("{} {} {} {}", e.0, e.1, e.3, e.4)));
        assert_prints(
            "aoj_grl_6_b",
            &format!("{n} {} {amount} {lines}", edges.len()),
            least.unwrap_or(-1),
        );
    });
}

#[test]
fn aoj_alds1_12_b() {
    for_sizes(1, 100, |rng, n| {
        let edges: Vec<_> =
            (0..n * n).map(|k| (k / n, k % n, 0, 1, rng.random_range(0..=100_000))).collect();
        let list = |out: &[Edge]| {
            format!("{} {n} {}", out[0].0, join(out.iter().flat_map(|e| [e.1 as i64, e.4])))
        };
        let lines: Vec<_> =
            distances(n, &edges).iter().enumerate().map(|(v, d)| format!("{v} {d}")).collect();
        assert_prints(
            "aoj_alds1_12_b",
            &format!("{n} {}", join(edges.chunks(n).map(list))),
            lines.join("\n"),
        );
    });
}

#[test]
fn enlarge_circles() {
    // The dual is half the cheapest cover of the points by cycles.
    for_sizes(2, 200, |rng, n| {
        let xy = draw(rng, 2 * n, -100..=100);
        let apart = |i: usize, j: usize| {
            f64::hypot((xy[2 * i] - xy[2 * j]) as f64, (xy[2 * i + 1] - xy[2 * j + 1]) as f64)
        };
        let row = |i| {
            (0..n).map(|j| if i == j { ENDLESS } else { (apart(i, j) * 1e10) as i64 }).collect()
        };
        let cover = hungarian(&(0..n).map(row).collect::<Vec<_>>()) as f64 / 1e10;
        assert_near(
            numbers(&example("enlarge_circles", &format!("{n} {}", join(&xy))))[0],
            cover * std::f64::consts::PI,
        );
    });
}

#[test]
fn srm694_div0_easy() {
    // A step carries flow across its cells, and the shared value carries it back.
    for_sizes(1, 200, |rng, n| {
        let (count, cut) = (if n == 200 { 200 } else { rng.random_range(0..15) }, n.div_ceil(10));
        let steps = spans(rng, n.min(10), count).into_iter().map(|(l, r)| (l * cut, (r + 1) * cut));
        let mut edges: Vec<Edge> = steps
            .map(|(l, r)| (l, r, rng.random_range(1..4), rng.random_range(4..10_000), 0))
            .collect();
        let field = |get: fn(&Edge) -> i64| join(edges.iter().map(get));
        let lines =
            [field(|e| e.0 as i64), field(|e| e.1 as i64 - 1), field(|e| e.2), field(|e| e.3)];
        edges.push((n, 0, 0, ENDLESS, -1));
        let most = min_cost(&vec![0; n + 1], &edges).map_or(-1, |cost| -cost);
        assert_prints("srm694_div0_easy", &format!("{n} {count} {}", join(lines)), most);
    });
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
        Verdict::Optimal(numbers(&example("yukicoder_453", &join(stock)))[0])
            .assert_is(enumerate(&lp));
    });
}

#[test]
fn cheese() {
    for_sizes(1, 50, |rng, n| {
        // In tenths of a percent, thousandths of a pound and cents.
        let a = (0..n).map(|_| draw(rng, n, 1..=1000 / n as i64)).collect();
        let lp = Lp {
            a,
            b: draw(rng, n, 0..=500).iter().map(|b| 1000 * b).collect(),
            c: draw(rng, n, 0..=1000),
        };
        let blend = |j: usize| {
            format!(
                "{} {}",
                join(lp.column(j).iter().map(|&v| v as f64 / 10.0)),
                lp.c[j] as f64 / 100.0
            )
        };
        let printed = example(
            "cheese",
            &format!("{n} {n} {} {}", join(lp.b.iter().map(|b| b / 1000)), join((0..n).map(blend))),
        );
        let Verdict::Optimal(cents) = (if n <= 5 { enumerate(&lp) } else { lp.truth() }) else {
            panic!()
        };
        assert!(
            (numbers::<f64>(&printed.replace('.', ""))[0] - cents).abs() <= 0.5 + 1e-6,
            "{printed} for {cents}"
        );
    });
}

#[test]
fn yukicoder_1122() {
    let mut largest = [6, 1_000_000_000_000_000].into_iter().cycle();
    for_seeds(60, |rng| {
        let most = largest.next().unwrap();
        let least = [0, most / 2, most - 6][rng.random_range(0..3)];
        let b = draw(rng, 5, least..=most);
        // For a fixed total, prefix sums around the circle obey difference constraints: Bellman–Ford decides.
        let reachable = |total: i64| {
            let arcs = (0..5).flat_map(|i| {
                [
                    (i, (i + 3) % 5, b[i] - total * i64::from(i >= 2)),
                    ((i + 1) % 5, i, total * i64::from(i == 4)),
                ]
            });
            let mut sums = [0; 5];
            (0..6).for_each(|_| {
                arcs.clone().for_each(|(u, v, length)| sums[v] = sums[v].min(sums[u] + length))
            });
            arcs.clone().all(|(u, v, length)| sums[v] <= sums[u] + length)
        };
        let best = (0..52)
            .rev()
            .fold(0, |best, bit| if reachable(best | 1 << bit) { best | 1 << bit } else { best });
        if most == 6 {
            let points =
                (0..7i64.pow(5)).map(|code| [0, 1, 2, 3, 4].map(|j| code / 7i64.pow(j) % 7));
            let feasible =
                points.filter(|x| (0..5).all(|i| x[i] + x[(i + 1) % 5] + x[(i + 2) % 5] <= b[i]));
            assert_eq!(feasible.map(|x| x.iter().sum()).max(), Some(best));
        }
        assert_prints("yukicoder_1122", &join(b), best);
    });
}

#[test]
fn min_cost_b_flow() {
    for_sizes(1, 100, |rng, n| {
        let (mut edges, mut supply) = (network(rng, n, 1_000_000_000, 2_000_000_000), vec![0; n]);
        for e in &mut edges {
            (e.2, e.4) = (rng.random_range(-1_000_000_000..=e.3), e.4 - 1_000_000_000);
            let flow = rng.random_range(e.2..=e.3) / if n < 4 { 2 } else { 1 };
            supply[e.0] += flow;
            supply[e.1] -= flow;
        }
        let lines = join(edges.iter().map(|e| format!("{} {} {} {} {}", e.0, e.1, e.2, e.3, e.4)));
        let input = format!("{n} {} {} {lines}", edges.len(), join(&supply));
        let Some(least) = min_cost(&supply, &edges) else {
            return assert_prints("min_cost_b_flow", &input, "infeasible");
        };
        let printed: Vec<i128> = numbers(&example("min_cost_b_flow", &input));
        let (potentials, flows) = printed[1..].split_at(n);
        assert!(
            printed[0] == least
                && flows.len() == edges.len()
                && potentials.iter().all(|p| p.abs() <= 10i128.pow(15))
        );
        for (&(s, t, lower, upper, cost), flow) in
            edges.iter().zip(flows.iter().map(|&flow| flow as i64))
        {
            let reduced = i128::from(cost) + potentials[s] - potentials[t];
            assert!(
                (lower..=upper).contains(&flow)
                    && (flow == lower || reduced <= 0)
                    && (flow == upper || reduced >= 0)
            );
            supply[s] -= flow;
            supply[t] += flow;
        }
        assert_eq!(supply, vec![0; n]);
    });
}

#[test]
fn road_times() {
    // Roads run both ways along a tree, so routes are unique. The rest are too long to be on any.
    for_sizes(2, 30, |rng, n| {
        let (mut model, mut lengths, count) =
            (Model::new(), vec![vec![-1; n]; n], if n == 30 { 100 } else { n });
        let (mut parent, mut roads) = (vec![0], vec![vec![]]);
        for v in 1..n {
            parent.push(rng.random_range(v.saturating_sub(4)..v));
            let both = [(v, parent[v]), (parent[v], v)].map(|(from, to)| {
                let length = rng.random_range(1..=30);
                lengths[from][to] = length;
                (
                    model.var(f64::from(length)..=f64::from(2 * length)),
                    rng.random_range(length..=2 * length),
                )
            });
            roads.push(both.to_vec());
        }
        lengths
            .iter_mut()
            .flatten()
            .filter(|length| **length < 0)
            .step_by(20)
            .take(42)
            .for_each(|length| *length = 1000);
        (0..n).for_each(|v| lengths[v][v] = 0);
        let mut route = |_| {
            let (s, d) = (rng.random_range(0..n), rng.random_range(0..n));
            let (mut ends, mut time, mut total) = ([s, d], Expr::default(), 0);
            while ends[0] != ends[1] {
                let side = usize::from(ends[1] > ends[0]);
                let (road, true_time) = roads[ends[side]][side];
                (time, total, ends[side]) = (time + road, total + true_time, parent[ends[side]]);
            }
            (format!("{s} {d}"), time, f64::from(total))
        };
        let (records, queries): (Vec<_>, Vec<_>) =
            ((0..count).map(&mut route).collect(), (0..count).map(route).collect());
        records.iter().for_each(|(_, time, total)| _ = model.constrain(time, *total..=*total));
        let lines = [
            join(records.iter().map(|r| format!("{} {}", r.0, r.2))),
            join(queries.iter().map(|q| &q.0)),
        ];
        let printed = example(
            "road_times",
            &format!("{n} {} {count} {} {count} {}", join(lengths.concat()), lines[0], lines[1]),
        );
        assert_eq!(printed.lines().count(), count);
        for (line, (_, time, _)) in printed.lines().zip(queries) {
            for (got, sign) in numbers(line).into_iter().skip(2).zip([1.0, -1.0]) {
                model.minimize(sign * &time);
                assert_near(got, sign * sparse::solve(&model).unwrap().value);
            }
        }
    });
}

// The supplies whose running total is `levels`.
fn steps(levels: &[i64]) -> Vec<i64> {
    [levels, &[0]]
        .concat()
        .iter()
        .zip([&[0], levels].concat())
        .map(|(now, before)| now - before)
        .collect()
}

#[test]
fn noi2008_volunteers() {
    for_sizes(1, 1000, |rng, n| {
        let (demands, mut shifts) = (draw(rng, n, 0..=(1 << 31) - 1), spans(rng, n, 10 * n - 1));
        shifts.push((0, n - 1));
        let mut edges: Vec<_> = shifts
            .iter()
            .map(|&(s, t)| (s, t + 1, 0, ENDLESS, rng.random_range(1..1 << 31)))
            .collect();
        let input = format!(
            "{n} {} {} {}",
            10 * n,
            join(&demands),
            join(edges.iter().map(|e| format!("{} {} {}", e.0 + 1, e.1, e.4)))
        );
        edges.extend((0..n).map(|day| (day + 1, day, 0, ENDLESS, 0)));
        assert_prints("noi2008_volunteers", &input, min_cost(&steps(&demands), &edges).unwrap());
    });
}

#[test]
fn zjoi2013_defence() {
    // The dual packs stretches under the costs, which is a flow along the line.
    for_sizes(1, 1000, |rng, n| {
        let (costs, stretches) = (draw(rng, n, 1..=10_000), spans(rng, n, 10 * n));
        let mut edges: Vec<_> = stretches
            .iter()
            .map(|&(l, r)| (l, r + 1, 0, 10_000, -rng.random_range(1..=10_000)))
            .collect();
        let input = format!(
            "{n} {} {} {}",
            10 * n,
            join(&costs),
            join(edges.iter().map(|e| format!("{} {} {}", e.0 + 1, e.1, -e.4)))
        );
        // Every path from 0 to n crosses each cell once, so 10000 a cell makes all costs non-negative.
        edges.extend((0..n).map(|i| (i, i + 1, 0, ENDLESS, 0)));
        edges.iter_mut().for_each(|e| e.4 += 10_000 * (e.1 - e.0) as i64);
        let paid = 10_000 * i128::from(costs.iter().sum::<i64>());
        assert_prints("zjoi2013_defence", &input, paid - min_cost(&steps(&costs), &edges).unwrap());
    });
}

#[test]
fn cf_605c() {
    // The dual has two variables, and is concave in the first: a ternary search.
    for_sizes(1, 100_000, |rng, n| {
        let data = draw(rng, 2 * n + 2, 1..=1_000_000);
        let pairs: Vec<_> = data.chunks(2).map(|pair| (pair[0] as f64, pair[1] as f64)).collect();
        let worth = |u: f64| {
            pairs[0].0 * u
                + pairs[0].1
                    * pairs[1..].iter().map(|p| (1.0 - p.0 * u) / p.1).fold(f64::MAX, f64::min)
        };
        let (mut low, mut high) = (0.0, 1.0 / pairs[1..].iter().map(|p| p.0).fold(0.0, f64::max));
        for _ in 0..90 {
            let third = (high - low) / 3.0;
            if worth(low + third) < worth(high - third) { low += third } else { high -= third }
        }
        assert_near(numbers(&example("cf_605c", &format!("{n} {}", join(data))))[0], worth(low));
    });
}

#[test]
fn abc224_h() {
    // The dual is a transport of the greatest worth, through a hub that takes what is not sent.
    for_sizes(1, 100, |rng, n| {
        let (costs, needs) = (draw(rng, 2 * n, 1..=10), draw(rng, n * n, 0..=100));
        let mut edges: Vec<_> = (0..n * n).map(|k| (k / n, n + k % n, 0, 10, -needs[k])).collect();
        edges.extend(
            (0..n).flat_map(|i| [(2 * n, i, 0, costs[i], 0), (n + i, 2 * n, 0, costs[n + i], 0)]),
        );
        let most = -min_cost(&vec![0; 2 * n + 1], &edges).unwrap();
        assert_prints("abc224_h", &format!("{n} {n} {} {}", join(costs), join(needs)), most);
    });
}

#[test]
fn assignment() {
    for_sizes(1, 500, |rng, n| {
        let size = [3, 1_000_000_000][rng.random_range(0..2)];
        let costs: Vec<_> = (0..n).map(|_| draw(rng, n, -size..=size)).collect();
        let mut printed: Vec<i64> =
            numbers(&example("assignment", &format!("{n} {}", join(costs.concat()))));
        let total = costs.iter().zip(&printed[1..]).map(|(row, &j)| row[j as usize]).sum();
        assert_eq!([printed.remove(0), total], [hungarian(&costs); 2]);
        printed.sort_unstable();
        assert_eq!(printed, (0..n as i64).collect::<Vec<_>>());
    });
}
