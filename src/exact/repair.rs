//! The general path: the simplex method on integers, from as much of a guessed basis as is regular.

use super::{Answer, BigInt, NoOptimum, Optimum, Ratio, eliminate};
use std::mem;
use std::ops::Range;

// scale × basic[i] = rows[i] · (nonbasic, 1). Variables below n are x; objectives are the last rows.
struct Dictionary {
    rows: Vec<Vec<BigInt>>,
    scale: BigInt,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
}

/// Solves `table`, `[[a, b], [c, 0]]`, starting from these tight rows and basic columns.
pub fn repair(mut table: Vec<Vec<BigInt>>, rows: &[usize], columns: &[usize]) -> Answer {
    let (m, n) = (table.len() - 1, table[0].len() - 1);
    table[..m].iter_mut().flat_map(|row| &mut row[..n]).for_each(|v| *v = -&*v);
    let mut d = Dictionary {
        rows: table,
        scale: 1.into(),
        basic: (n..n + m).collect(),
        nonbasic: (0..n).collect(),
    };
    for &j in columns {
        if let Some(&i) = rows.iter().find(|&&i| d.basic[i] >= n && d.rows[i][j].signum() != 0) {
            d.swap(i, j);
        }
    }
    // Dual steps reach a feasible point. They need costs that are not positive, so borrow some if need be.
    if d.rows[m][..n].iter().any(|v| v.signum() > 0) {
        d.rows.push(vec![-&d.scale; n + 1]);
    }
    if let Some(i) = d.run(true) {
        return Err(NoOptimum::Infeasible { y: d.point(true, i, n..n + m) });
    }
    d.rows.truncate(m + 1);
    let (ray, x) = (d.run(false), d.point(false, n, 0..n));
    match ray {
        Some(j) => Err(NoOptimum::Unbounded { x, ray: d.point(false, j, 0..n) }),
        None => Ok(Optimum {
            value: Ratio::new(d.get(false, m, n), d.scale.clone()),
            x,
            y: d.point(true, m, n..n + m),
        }),
    }
}

impl Dictionary {
    // With `dual`, a method sees the negated transpose.
    fn side(&self, dual: bool) -> (&[usize], &[usize]) {
        if dual { (&self.nonbasic, &self.basic) } else { (&self.basic, &self.nonbasic) }
    }

    fn get(&self, dual: bool, i: usize, j: usize) -> BigInt {
        if dual { -&self.rows[j][i] } else { self.rows[i][j].clone() }
    }

    fn swap(&mut self, row: usize, column: usize) {
        let mut solved = mem::take(&mut self.rows[row]);
        let pivot = mem::replace(&mut solved[column], -&self.scale);
        if pivot.signum() > 0 {
            solved.iter_mut().for_each(|v| *v = -&*v);
        }
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = -mem::take(&mut other[column]);
            eliminate(other, &factor, &solved, &pivot.abs(), &self.scale);
        }
        (self.rows[row], self.scale) = (solved, pivot.abs());
        mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
    }

    // Steps to the optimum, or returns the line that nothing blocks. Bland's rule follows each step without gain.
    fn run(&mut self, dual: bool) -> Option<usize> {
        let mut stalled = false;
        loop {
            let (basic, nonbasic) = self.side(dual);
            let constant = if dual { self.rows.len() - 1 } else { nonbasic.len() };
            let gains = (0..nonbasic.len())
                .map(|j| (self.get(dual, basic.len(), j), j))
                .filter(|p| p.0.signum() > 0);
            let j = if stalled { gains.min_by_key(|p| nonbasic[p.1]) } else { gains.max() }?.1;
            let blocking =
                (0..basic.len()).map(|i| (self.get(dual, i, constant), -self.get(dual, i, j), i));
            let first = blocking
                .filter(|p| p.1.signum() > 0)
                .min_by(|p, q| (&p.0 * &q.1, basic[p.2]).cmp(&(&q.0 * &p.1, basic[q.2])));
            match first {
                None => return Some(j),
                Some((value, _, i)) => {
                    stalled = value.signum() == 0;
                    if dual { self.swap(j, i) } else { self.swap(i, j) }
                }
            }
        }
    }

    // The variables in `range`: at the vertex if `line` is the constants, or else along that line's ray.
    fn point(&self, dual: bool, line: usize, range: Range<usize>) -> Vec<Ratio> {
        let (basic, nonbasic) = self.side(dual);
        let values = basic.iter().enumerate().map(|(i, v)| (v, self.get(dual, i, line)));
        let mut point = vec![Ratio::default(); range.len()];
        for (v, value) in values.chain(nonbasic.get(line).map(|v| (v, self.scale.clone()))) {
            if range.contains(v) {
                point[v - range.start] = Ratio::new(value, self.scale.clone());
            }
        }
        point
    }
}
