//! Flows, shortest paths and assignments.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// From, to, lower bound, upper bound, cost.
pub type Edge = (usize, usize, i64, i64, i64);

// Arc k runs against arc k ^ 1.
struct Residual {
    out: Vec<Vec<usize>>,
    arcs: Vec<(usize, i64, i64)>, // head, room, cost
}

impl Residual {
    fn new(n: usize, edges: &[Edge]) -> Self {
        let mut graph = Self { out: vec![vec![]; n], arcs: vec![] };
        for &(from, to, lower, upper, cost) in edges {
            graph.out[from].push(graph.arcs.len());
            graph.out[to].push(graph.arcs.len() + 1);
            graph.arcs.extend([(to, upper - lower, cost), (from, 0, -cost)]);
        }
        graph
    }

    fn send(&mut self, arc: usize, amount: i64) {
        self.arcs[arc].1 -= amount;
        self.arcs[arc ^ 1].1 += amount;
    }

    // Dijkstra: each vertex's distance under the potentials, and the arc that reaches it.
    fn search(&self, source: usize, potential: &[i64]) -> Vec<Option<(i64, usize)>> {
        let (mut found, mut heap) =
            (vec![None; self.out.len()], BinaryHeap::from([Reverse((0, source, 0))]));
        let mut best = vec![i64::MAX; self.out.len()];
        while let Some(Reverse((distance, v, via))) = heap.pop() {
            if found[v].is_none() {
                found[v] = Some((distance, via));
                for &arc in &self.out[v] {
                    let (to, room, cost) = self.arcs[arc];
                    if room > 0 && distance + cost + potential[v] - potential[to] < best[to] {
                        best[to] = distance + cost + potential[v] - potential[to];
                        heap.push(Reverse((best[to], to, arc)));
                    }
                }
            }
        }
        found
    }

    fn augment(&mut self, v: usize, most: i64, level: &[usize], next: &mut [usize]) -> i64 {
        while v + 1 < self.out.len() {
            let Some(&arc) = self.out[v].get(next[v]) else { return 0 };
            let (to, room, _) = self.arcs[arc];
            let sent = if room > 0 && level[to] == level[v] + 1 {
                self.augment(to, most.min(room), level, next)
            } else {
                0
            };
            if sent > 0 {
                self.send(arc, sent);
                return sent;
            }
            next[v] += 1;
        }
        most
    }
}

/// Dijkstra's distances from vertex 0, which reaches all.
pub fn distances(n: usize, edges: &[Edge]) -> Vec<i64> {
    Residual::new(n, edges)
        .search(0, &vec![0; n])
        .into_iter()
        .map(|found| found.unwrap().0)
        .collect()
}

/// Dinic's maximum flow from the first vertex to the last.
pub fn max_flow(n: usize, edges: &[Edge]) -> i64 {
    let (mut graph, mut total) = (Residual::new(n, edges), 0);
    loop {
        let (mut level, mut queue) = (vec![0; n], VecDeque::from([(0, 1)]));
        while let Some((v, depth)) = queue.pop_front() {
            if level[v] == 0 {
                level[v] = depth;
                queue.extend(
                    graph.out[v]
                        .iter()
                        .map(|&arc| graph.arcs[arc])
                        .filter(|a| a.1 > 0)
                        .map(|a| (a.0, depth + 1)),
                );
            }
        }
        if level[n - 1] == 0 {
            return total;
        }
        let mut next = vec![0; n];
        while let sent @ 1.. = graph.augment(0, i64::MAX, &level, &mut next) {
            total += sent;
        }
    }
}

/// The least cost of a flow with these supplies, by successive shortest paths.
pub fn min_cost(supply: &[i64], edges: &[Edge]) -> Option<i128> {
    let (n, mut excess) = (supply.len(), supply.to_vec());
    let (mut graph, mut potential) = (Residual::new(n, edges), vec![0; n]);
    for (e, &(from, to, lower, upper, cost)) in edges.iter().enumerate() {
        let flow = if cost < 0 { upper } else { lower };
        graph.send(2 * e, flow - lower);
        excess[from] -= flow;
        excess[to] += flow;
    }
    while let Some(source) = excess.iter().position(|&v| v > 0) {
        let found = graph.search(source, &potential);
        let (reach, sink) =
            (0..n).filter(|&v| excess[v] < 0).filter_map(|v| Some((found[v]?.0, v))).min()?;
        potential
            .iter_mut()
            .zip(&found)
            .for_each(|(p, found)| *p += found.map_or(reach, |f| f.0.min(reach)) - reach);
        let (mut path, mut v) = (vec![], sink);
        while v != source {
            path.push(found[v]?.1);
            v = graph.arcs[found[v]?.1 ^ 1].0;
        }
        let amount = path
            .iter()
            .map(|&arc| graph.arcs[arc].1)
            .fold(excess[source].min(-excess[sink]), i64::min);
        path.into_iter().for_each(|arc| graph.send(arc, amount));
        excess[source] -= amount;
        excess[sink] += amount;
    }
    let costs = edges
        .iter()
        .enumerate()
        .map(|(e, edge)| i128::from(edge.2 + graph.arcs[2 * e + 1].1) * i128::from(edge.4));
    excess.iter().all(|&v| v == 0).then(|| costs.sum())
}

/// The least sum of an assignment, by the Hungarian method.
pub fn hungarian(cost: &[Vec<i64>]) -> i64 {
    let n = cost.len();
    let (mut price, mut owner) = (vec![0; n], vec![None::<usize>; n]);
    for row in 0..n {
        // The cheapest alternating path to each column, and the column before it.
        let mut reach: Vec<_> = (0..n).map(|j| (cost[row][j] - price[j], None)).collect();
        let mut done = vec![false; n];
        let mut last = loop {
            let j = (0..n).filter(|&j| !done[j]).min_by_key(|&j| reach[j].0).unwrap();
            let Some(i) = owner[j] else { break j };
            done[j] = true;
            let base = reach[j].0 - (cost[i][j] - price[j]);
            (0..n)
                .filter(|&k| !done[k])
                .for_each(|k| reach[k] = reach[k].min((base + cost[i][k] - price[k], Some(j))));
        };
        (0..n).filter(|&j| done[j]).for_each(|j| price[j] += reach[j].0 - reach[last].0);
        while let Some(before) = reach[last].1 {
            (owner[last], last) = (owner[before], before);
        }
        owner[last] = Some(row);
    }
    (0..n).map(|j| cost[owner[j].unwrap()][j]).sum()
}
