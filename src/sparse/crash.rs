//! A better first basis.

use super::super::given::{Interval, Place};
use super::knob;
use super::lists::Lists;
use super::vertex::Vertex;

pub fn crash(vertex: &mut Vertex) {
    let matrix = &vertex.tableau.matrix;
    let width = matrix.width;
    let mode = knob(32, 0.0) as usize;
    let mut rows = Lists::default();
    let usable = |j: usize| vertex.freedoms[j].any() && (mode == 2 || vertex.costs[j] == 0.0);
    rows.transpose(&matrix.columns, (0..width).filter(|&j| usable(j)), matrix.height);
    let mut open: Vec<bool> = (0..matrix.height).map(|i| vertex.bounds[width + i].low == vertex.bounds[width + i].high).collect();
    let mut counts: Vec<usize> = (0..matrix.height).map(|i| rows[i].len()).collect();
    let mut heap: std::collections::BinaryHeap<_> = (0..matrix.height).filter(|&i| open[i]).map(|i| std::cmp::Reverse((counts[i], i))).collect();
    let mut alive = vec![true; width];
    while let Some(std::cmp::Reverse((_, i))) = heap.pop() {
        if !std::mem::take(&mut open[i]) { continue; }
        let best = rows[i].iter().filter(|&&(j, a)| alive[j] && a.abs() >= knob(34, 0.1)).min_by_key(|&&(j, _)| {
            let Interval { low, high } = vertex.bounds[j];
            (usize::from(low.is_finite()) + usize::from(high.is_finite()), matrix.columns[j].len())
        });
        if let Some(&(j, _)) = best {
            vertex.places[j] = Place::Basic;
            vertex.places[width + i] = Place::Low;
            for &(k, _) in &rows[i] {
                if std::mem::take(&mut alive[k]) {
                    for &(r, _) in &matrix.columns[k] {
                        counts[r] -= 1;
                        if open[r] { heap.push(std::cmp::Reverse((counts[r], r))); }
                    }
                }
            }
        }
    }
    vertex.factor();
}
