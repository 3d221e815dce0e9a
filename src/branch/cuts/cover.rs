//! Cover cuts. If some 0/1 items together overfill a row, one of them must stay out. Any other item
//! counts as many times as the heaviest items of that cover that it outweighs together (Balas,
//! "Facets of the knapsack polytope").

use super::super::numbers::sum_error;
use super::super::program::{Inequality, Program, least_end, span};
use super::super::propagate::Side;

/// An integer with two values. It is *taken* at the value that uses more of the row.
struct Item {
    column: usize,
    /// 1 if that is its upper bound, and −1 if its lower.
    direction: f64,
    weight: f64,
    /// How far it is taken at the vertex.
    taken: f64,
}

pub fn cover_cut(program: &Program, side: Side, x: &[f64]) -> Option<Inequality> {
    let bounds = &program.bounds;
    let mut items = vec![];
    for (column, a) in side.signed_terms() {
        if program.columns[column].integer
            && bounds[column].low.abs() <= 1.0
            && span(bounds[column]) == 1.0
        {
            let taken = (x[column] - least_end(a, bounds[column])).abs();
            items.push(Item { column, direction: a.signum(), weight: a.abs(), taken });
        }
    }
    let margin = 1.0 + sum_error(2 * items.len());
    let capacity = side.room(bounds) * margin;
    items.sort_by(|p, q| q.taken.total_cmp(&p.taken).then(q.weight.total_cmp(&p.weight)));
    let cover = minimal_cover(&items, capacity)?;
    // The total weight of the cover's heaviest item, of its two heaviest, and so on.
    let mut totals: Vec<f64> = cover.iter().map(|&k| items[k].weight).collect();
    totals.sort_by(|p, q| q.total_cmp(p));
    for h in 1..totals.len() {
        totals[h] += totals[h - 1];
    }
    let mut cut = Inequality { terms: vec![], limit: cover.len() as f64 - 1.0 };
    for (k, item) in items.iter().enumerate() {
        let outweighed = totals.partition_point(|&total| total <= item.weight);
        let count = if cover.binary_search(&k).is_ok() { 1 } else { outweighed };
        if count > 0 {
            let a = item.direction * count as f64;
            cut.terms.push((item.column, a));
            cut.limit += a * least_end(a, bounds[item.column]);
        }
    }
    Some(cut)
}

/// The positions, in order, of some early items that together weigh more than `capacity`.
fn minimal_cover(items: &[Item], capacity: f64) -> Option<Vec<usize>> {
    let mut load = 0.0;
    let mut cover = vec![];
    for (k, item) in items.iter().enumerate() {
        if load <= capacity {
            load += item.weight;
            cover.push(k);
        }
    }
    if load <= capacity {
        return None;
    }
    // A cover is stronger without the items that it does not need.
    for position in (0..cover.len()).rev() {
        let rest = cover.iter().filter(|&&k| k != cover[position]).map(|&k| items[k].weight);
        if rest.sum::<f64>() > capacity {
            cover.remove(position);
        }
    }
    Some(cover)
}
