//! The problems of Google Code Jam, against solutions that use no linear programming.

use super::harness::{assert_near, for_sizes, join, numbers};
use crate::oracles::graphs::{Edge, max_flow};
use crate::oracles::searches::least_of_convex;
use crate::problems::draw;
use crate::programs::example;
use rand::prelude::*;
use std::collections::HashSet;

/// The program's answer to a file of one case.
fn answer(name: &str, case: &str) -> String {
    example(name, &format!("1 {case}")).strip_prefix("Case #1: ").unwrap().trim().into()
}

#[test]
fn kiddie_pool() {
    for_sizes(1, 100, |rng, n| {
        // In ten-thousandths. Temperatures that differ by one of those are the contest's trap.
        let spread = [2, 400_000][rng.random_range(0..2)];
        let target = rng.random_range(450_000..550_000);
        let volume = rng.random_range(1..=100_000_000);
        let rates = draw(rng, n, 1..=100_000_000);
        let sources: Vec<_> = rates.into_iter().zip(draw(rng, n, -spread..=spread)).collect();
        let decimal = |number: i64| format!("{:.4} ", number as f64 / 1e4);
        let lines = sources.iter().map(|&(rate, excess)| decimal(rate) + &decimal(target + excess));
        let case = format!("{n} {} {} {}", decimal(volume), decimal(target), join(lines));
        let printed = answer("kiddie_pool", &case);
        match largest_rate(sources) {
            0.0 => assert_eq!(printed, "IMPOSSIBLE"),
            rate => assert_near(printed.parse().unwrap(), volume as f64 / rate),
        }
    });
}

/// Opens every source, then closes the hottest or the coldest until their excess heat cancels.
fn largest_rate(mut sources: Vec<(i64, i64)>) -> f64 {
    let mut heat: i64 = sources.iter().map(|(rate, excess)| rate * excess).sum();
    let side = heat.signum();
    sources.sort_by_key(|(_, excess)| -side * excess);
    let mut total = 0.0;
    for (rate, excess) in sources {
        if heat == 0 {
            total += rate as f64;
        } else if heat.abs() < (rate * excess).abs() {
            total += (rate * excess - heat) as f64 / excess as f64;
            heat = 0;
        } else {
            heat -= rate * excess;
        }
    }
    total
}

#[test]
fn no_cheating() {
    // By König's theorem, one student goes for each pair of a largest matching of conflicts.
    for_sizes(1, 80, |rng, n| {
        let m = if n == 80 { n } else { rng.random_range(1..8) };
        let is_seat: Vec<_> = (0..m * n).map(|_| rng.random_bool(0.8)).collect();
        let seats: Vec<_> = (0..m * n).filter(|&cell| is_seat[cell]).collect();
        let (source, sink) = (0, m * n + 1);
        let unit = |from, to| Edge { upper: 1, ..Edge::new(from, to) };
        let mut edges = vec![];
        for &seat in &seats {
            if seat % n % 2 == 1 {
                edges.push(unit(seat + 1, sink));
                continue;
            }
            let sees = |other: usize| {
                (seat % n).abs_diff(other % n) == 1 && (seat / n).abs_diff(other / n) <= 1
            };
            edges.push(unit(source, seat + 1));
            edges.extend(seats.iter().filter(|&&s| sees(s)).map(|s| unit(seat + 1, s + 1)));
        }
        let students = seats.len() as i64 - max_flow(sink + 1, &edges);
        let draw_row = |row: &[bool]| -> String {
            row.iter().map(|&is_seat| if is_seat { '.' } else { 'x' }).collect()
        };
        let case = format!("{m} {n} {}", join(is_seat.chunks(n).map(draw_row)));
        assert_eq!(answer("no_cheating", &case), students.to_string());
    });
}

#[test]
fn star_wars() {
    for_sizes(1, 1000, |rng, n| {
        let most = [10, 1_000_000][rng.random_range(0..2)];
        let ships: Vec<_> = (0..n).map(|_| draw(rng, 4, 1..=most)).collect();
        let printed = answer("star_wars", &format!("{n} {}", join(ships.concat())));
        // The lack falls faster than the power rises, so their sum is least where the lack ends.
        let power = least_of_convex(0.0, 3e6, |power| power + lack_of_room(&ships, power));
        assert_near(printed.parse().unwrap(), power);
    });
}

/// How far the ships' octahedra are from sharing a point, or zero if they do.
///
/// Each bounds x + y + z, and the three forms with one sign changed, whose sum is the first again.
fn lack_of_room(ships: &[Vec<i64>], power: f64) -> f64 {
    let [whole, parts @ ..] = [[1, 1, 1], [-1, 1, 1], [1, -1, 1], [1, 1, -1]].map(|signs| {
        let (mut low, mut high) = (f64::MIN, f64::MAX);
        for ship in ships {
            let centre = (0..3).map(|axis| signs[axis] * ship[axis]).sum::<i64>() as f64;
            low = low.max(centre - power * ship[3] as f64);
            high = high.min(centre + power * ship[3] as f64);
        }
        low..high
    });
    let sums = parts.iter().map(|part| part.start).sum::<f64>()..parts.iter().map(|p| p.end).sum();
    let overlap = whole.start.max(sums.start)..whole.end.min(sums.end);
    parts.iter().chain([&overlap]).map(|range| range.start - range.end).fold(0.0, f64::max)
}

#[test]
fn omnicircumnavigation_on_a_few_points() {
    // If any plane has small points on one side, a plane with a small whole normal does.
    const REACH: i64 = 3 * 8;
    for_sizes(3, 12, |rng, n| {
        let points: Vec<_> = (0..n).map(|_| draw(rng, 3, -2..=2)).collect();
        let span = || -REACH..=REACH;
        let mut normals =
            span().flat_map(|x| span().flat_map(move |y| span().map(move |z| [x, y, z])));
        let avoids = normals.any(|normal| points.iter().all(|point| dot(point, &normal) > 0));
        assert_eq!(touches_every_hemisphere(&points), !avoids);
    });
}

#[test]
fn omnicircumnavigation_near_a_great_circle() {
    for_sizes(3, 5000, |rng, n| {
        // Every point is on the normal's side of the plane, and as near to it as integers allow.
        let normal = [rng.random_range(-9..=9), rng.random_range(-9..=9), 1];
        let point = |_| {
            let xy = draw(rng, 2, -25_000..=25_000);
            vec![xy[0], xy[1], 1 - dot(&xy, &normal)]
        };
        let mut points: Vec<_> = (0..n).map(point).collect();
        assert!(!touches_every_hemisphere(&points));
        // No plane has two points on one side, and the opposite of their sum too.
        points[2] = (0..3).map(|axis| -points[0][axis] - points[1][axis]).collect();
        assert!(touches_every_hemisphere(&points));
    });
}

fn dot(p: &[i64], q: &[i64]) -> i64 {
    p.iter().zip(q).map(|(p, q)| p * q).sum()
}

fn touches_every_hemisphere(points: &[Vec<i64>]) -> bool {
    let case = format!("{} {}", points.len(), join(points.concat()));
    match &answer("omnicircumnavigation", &case)[..] {
        "YES" => true,
        "NO" => false,
        other => panic!("it printed {other}"),
    }
}

#[test]
fn fashion_show() {
    for_sizes(1, 100, |rng, n| {
        let mut stage = vec!['.'; n * n];
        for _ in 0..rng.random_range(0..=n) {
            let mut tried = stage.clone();
            tried[rng.random_range(0..n * n)] = ['x', '+', 'o'][rng.random_range(0..3)];
            if is_legal(&tried, n) {
                stage = tried;
            }
        }
        let placed = (0..n * n).filter(|&cell| stage[cell] != '.');
        let lines: Vec<_> = placed
            .map(|cell| format!("{} {} {}", stage[cell], cell / n + 1, cell % n + 1))
            .collect();
        let printed = answer("fashion_show", &format!("{n} {} {}", lines.len(), join(&lines)));
        // The rooks can always be completed to n.
        let most = n + most_bishops(&stage, n);
        let mut lines = printed.lines();
        assert_eq!(lines.next().unwrap(), format!("{most} {}", printed.lines().count() - 1));
        for line in lines {
            let (kind, place) = (line.chars().next().unwrap(), numbers::<usize>(&line[1..]));
            let old = &mut stage[(place[0] - 1) * n + place[1] - 1];
            assert!(*old == '.' || (*old != 'o' && kind == 'o'), "{old} became {kind}");
            *old = kind;
        }
        assert!(is_legal(&stage, n));
        assert_eq!(pieces(&stage, n, 'x').len() + pieces(&stage, n, '+').len(), most);
    });
}

/// The row and column of each rook (`x`) or each bishop (`+`). An `o` is both.
fn pieces(stage: &[char], n: usize, kind: char) -> Vec<(usize, usize)> {
    let cells = (0..n * n).filter(|&cell| [kind, 'o'].contains(&stage[cell]));
    cells.map(|cell| (cell / n, cell % n)).collect()
}

fn is_legal(stage: &[char], n: usize) -> bool {
    let are_apart = |kind, line: &dyn Fn(usize, usize) -> usize| {
        let mut taken = HashSet::new();
        pieces(stage, n, kind).into_iter().all(|(i, j)| taken.insert(line(i, j)))
    };
    are_apart('x', &|i, _| i)
        && are_apart('x', &|_, j| j)
        && are_apart('+', &|i, j| i + j)
        && are_apart('+', &|i, j| i + n - j)
}

/// Those that are given, and a largest matching of the diagonals that they leave free.
fn most_bishops(stage: &[char], n: usize) -> usize {
    let (source, sink) = (0, 4 * n);
    let unit = |from, to| Edge { upper: 1, ..Edge::new(from, to) };
    let diagonals = |(i, j): (usize, usize)| [1 + i + j, 3 * n + i - j];
    let given = pieces(stage, n, '+');
    let taken: Vec<_> = given.iter().copied().flat_map(diagonals).collect();
    let cells = (0..n * n).map(|cell| diagonals((cell / n, cell % n)));
    let mut edges: Vec<_> = cells.map(|[rising, falling]| unit(rising, falling)).collect();
    for line in (1..sink).filter(|line| !taken.contains(line)) {
        edges.push(if line < 2 * n { unit(source, line) } else { unit(line, sink) });
    }
    given.len() + max_flow(sink + 1, &edges) as usize
}

#[test]
fn manage_your_energy() {
    const MOST: i64 = 10_000_000;
    for_sizes(1, 10_000, |rng, n| {
        // At full size the gain is far past 2^53.
        let least = if n == 10_000 { MOST / 10 } else { 1 };
        let capacity = rng.random_range(least..=10 * least);
        let refill = rng.random_range(least..=4 * least);
        let values = draw(rng, n, 1..=10 * least);
        let printed =
            answer("manage_your_energy", &format!("{capacity} {refill} {n} {}", join(&values)));
        assert_eq!(printed, greedy_gain(capacity, refill, &values).to_string());
    });
}

/// Each activity spends all that can be regained before the next better one.
fn greedy_gain(capacity: i64, refill: i64, values: &[i64]) -> i64 {
    let mut held = capacity;
    let mut gain = 0;
    for (i, &value) in values.iter().enumerate() {
        let kept = match values[i..].iter().position(|&later| later > value) {
            Some(wait) => (capacity - wait as i64 * refill).clamp(0, held),
            None => 0,
        };
        gain += value * (held - kept);
        held = capacity.min(kept + refill);
    }
    gain
}
