//! Vertex enumeration, in exact ratios.

use crate::problems::{Lp, Verdict, dot, ratios};
use cp_simplex::exact::Ratio;

/// Solves square equations whose last column is the right-hand side, by Gauss–Jordan elimination.
pub fn solve_equations(mut rows: Vec<Vec<Ratio>>) -> Option<Vec<Ratio>> {
    let n = rows.len();
    for j in 0..n {
        let i = (j..n).find(|&i| rows[i][j] != Ratio::default())?;
        rows.swap(i, j);
        let unit: Vec<_> = rows[j].iter().map(|v| v / &rows[j][j]).collect();
        for row in &mut rows {
            *row = row.iter().zip(&unit).map(|(v, u)| v - u * &row[j]).collect();
        }
        rows[j] = unit;
    }
    Some(rows.into_iter().map(|row| row[n].clone()).collect())
}

/// Every vertex of `a x ≤ b`, `x ≥ 0`.
pub fn vertices(lp: &Lp) -> Vec<Vec<Ratio>> {
    let n = lp.c.len();
    let with_limit = |(row, &limit): (&Vec<i64>, _)| ratios(&[&row[..], &[limit]].concat());
    let mut planes: Vec<_> = lp.a.iter().zip(&lp.b).map(with_limit).collect();
    planes.extend((0..n).map(|j| (0..=n).map(|k| Ratio::from(-i64::from(k == j))).collect()));
    let chosen = |set: usize| {
        (0..planes.len()).filter(|i| (set >> i) & 1 == 1).map(|i| planes[i].clone()).collect()
    };
    let sets = (0..1_usize << planes.len()).filter(|set| set.count_ones() as usize == n);
    let points = sets.filter_map(|set| solve_equations(chosen(set)));
    points.filter(|x| planes.iter().all(|plane| dot(plane, x) <= plane[n])).collect()
}

/// The verdict that the best vertex and the best ray give.
pub fn enumerate(lp: &Lp) -> Verdict {
    let best = |lp: &Lp| vertices(lp).iter().map(|x| dot(&ratios(&lp.c), x)).max();
    // The rays that sum to at most 1 form a polytope too.
    let mut rays = Lp { b: vec![0; lp.b.len()], ..lp.clone() };
    rays.a.push(vec![1; lp.c.len()]);
    rays.b.push(1);
    match best(lp) {
        None => Verdict::Infeasible,
        Some(_) if best(&rays) > Some(Ratio::default()) => Verdict::Unbounded,
        Some(value) => Verdict::Optimal(value.to_f64()),
    }
}
