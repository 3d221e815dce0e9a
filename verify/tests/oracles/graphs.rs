//! Flows and shortest paths.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// More than any flow or distance in the tests, and small enough to add up.
pub const UNLIMITED: i64 = 1 << 50;

#[derive(Clone, Copy)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub lower: i64,
    pub upper: i64,
    pub cost: i64,
}

impl Edge {
    /// An edge that carries any amount for free.
    pub fn new(from: usize, to: usize) -> Self {
        Self { from, to, lower: 0, upper: UNLIMITED, cost: 0 }
    }
}

impl From<(usize, usize, i64, i64, i64)> for Edge {
    fn from((from, to, lower, upper, cost): (usize, usize, i64, i64, i64)) -> Self {
        Self { from, to, lower, upper, cost }
    }
}

/// Dijkstra's distances from vertex 0, which reaches all.
pub fn distances(n: usize, edges: &[Edge]) -> Vec<i64> {
    Residual::new(n, edges).search(0, &vec![0; n]).distance
}

/// Dinic's maximum flow from the first vertex to the last.
pub fn max_flow(n: usize, edges: &[impl Copy + Into<Edge>]) -> i64 {
    let edges: Vec<Edge> = edges.iter().map(|&edge| edge.into()).collect();
    let mut graph = Residual::new(n, &edges);
    let mut total = 0;
    loop {
        let level = graph.levels();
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
    let n = supply.len();
    let mut graph = Residual::new(n, edges);
    let mut excess = supply.to_vec();
    // With the gainful edges full, no arc that has room has a negative cost.
    for (e, edge) in edges.iter().enumerate() {
        let flow = if edge.cost < 0 { edge.upper } else { edge.lower };
        graph.send(2 * e, flow - edge.lower);
        excess[edge.from] -= flow;
        excess[edge.to] += flow;
    }
    let mut potential = vec![0; n];
    while let Some(source) = excess.iter().position(|&excess| excess > 0) {
        let Paths { distance, last_arc } = graph.search(source, &potential);
        let sinks = (0..n).filter(|&v| excess[v] < 0 && last_arc[v].is_some());
        let sink = sinks.min_by_key(|&v| distance[v])?;
        for v in 0..n {
            potential[v] += distance[v].min(distance[sink]) - distance[sink];
        }
        let mut path = vec![];
        let mut v = sink;
        while let Some(arc) = last_arc[v] {
            path.push(arc);
            v = graph.arcs[arc ^ 1].head;
        }
        let rooms = path.iter().map(|&arc| graph.arcs[arc].room);
        let amount = rooms.fold(excess[source].min(-excess[sink]), i64::min);
        for arc in path {
            graph.send(arc, amount);
        }
        excess[source] -= amount;
        excess[sink] += amount;
    }
    let flow = |e: usize| i128::from(edges[e].lower + graph.arcs[2 * e + 1].room);
    let cost = (0..edges.len()).map(|e| flow(e) * i128::from(edges[e].cost)).sum();
    excess.iter().all(|&excess| excess == 0).then_some(cost)
}

/// Edge e is arc 2e, and arc k runs against arc k ^ 1.
struct Residual {
    out: Vec<Vec<usize>>,
    arcs: Vec<Arc>,
}

#[derive(Clone, Copy)]
struct Arc {
    head: usize,
    room: i64,
    cost: i64,
}

/// Shortest paths from one source. It has no last arc, and nor has a vertex out of its reach.
struct Paths {
    distance: Vec<i64>,
    last_arc: Vec<Option<usize>>,
}

impl Residual {
    fn new(n: usize, edges: &[Edge]) -> Self {
        let mut graph = Self { out: vec![vec![]; n], arcs: vec![] };
        for &Edge { from, to, lower, upper, cost } in edges {
            graph.out[from].push(graph.arcs.len());
            graph.arcs.push(Arc { head: to, room: upper - lower, cost });
            graph.out[to].push(graph.arcs.len());
            graph.arcs.push(Arc { head: from, room: 0, cost: -cost });
        }
        graph
    }

    fn send(&mut self, arc: usize, amount: i64) {
        self.arcs[arc].room -= amount;
        self.arcs[arc ^ 1].room += amount;
    }

    /// Dijkstra's method, on costs that the potentials make non-negative.
    fn search(&self, source: usize, potential: &[i64]) -> Paths {
        let mut distance = vec![i64::MAX; self.out.len()];
        let mut last_arc = vec![None; self.out.len()];
        let mut heap = BinaryHeap::from([Reverse((0, source))]);
        distance[source] = 0;
        while let Some(Reverse((reached, v))) = heap.pop() {
            if reached > distance[v] {
                continue;
            }
            for &arc in &self.out[v] {
                let Arc { head, room, cost } = self.arcs[arc];
                let through = reached + cost + potential[v] - potential[head];
                if room > 0 && through < distance[head] {
                    distance[head] = through;
                    last_arc[head] = Some(arc);
                    heap.push(Reverse((through, head)));
                }
            }
        }
        Paths { distance, last_arc }
    }

    /// Each vertex's depth in a breadth-first search from vertex 0, from 1; or 0 if out of reach.
    fn levels(&self) -> Vec<usize> {
        let mut level = vec![0; self.out.len()];
        let mut queue = VecDeque::from([(0, 1)]);
        while let Some((v, depth)) = queue.pop_front() {
            if level[v] == 0 {
                level[v] = depth;
                let open = self.out[v].iter().map(|&arc| self.arcs[arc]).filter(|arc| arc.room > 0);
                queue.extend(open.map(|arc| (arc.head, depth + 1)));
            }
        }
        level
    }

    /// Sends up to `most` from `v` to the last vertex, along one path of rising levels.
    fn augment(&mut self, v: usize, most: i64, level: &[usize], next: &mut [usize]) -> i64 {
        if v + 1 == self.out.len() {
            return most;
        }
        while let Some(&arc) = self.out[v].get(next[v]) {
            let Arc { head, room, .. } = self.arcs[arc];
            if room > 0 && level[head] == level[v] + 1 {
                let sent = self.augment(head, most.min(room), level, next);
                if sent > 0 {
                    self.send(arc, sent);
                    return sent;
                }
            }
            next[v] += 1;
        }
        0
    }
}
