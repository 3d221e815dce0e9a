//! A model as the solver sees it: minimise `cost·z` with `[A I] z = 0` and `z` within bounds.
//!
//! The first `n` variables are the model's. Each row has a *logical* variable, which is minus its sum.
//! Everything is scaled by powers of two, so no digit changes.

use super::super::model::Model;
use super::storage::Lists;

pub struct Problem {
    pub n: usize,
    pub columns: Lists,
    pub cost: Vec<f64>,
    pub bounds: Vec<(f64, f64)>,
    /// The model's value of a variable is `z × unit`, and its objective is `cost·z × cost_unit`.
    pub unit: Vec<f64>,
    pub cost_unit: f64,
}

/// The power of two nearest to `size`, or 1 if there is no size.
fn power(size: f64) -> f64 {
    if size > 0.0 {
        f64::from_bits((size.clamp(1e-100, 1e100) * 1.414).to_bits() >> 52 << 52)
    } else {
        1.0
    }
}

/// The directions that the bounds allow for ever: each finite end becomes 0, and each infinite one ±`size`.
pub fn cone(bounds: &[(f64, f64)], size: f64) -> Vec<(f64, f64)> {
    let end = |end: f64| if end.is_finite() { 0.0 } else { size.copysign(end) };
    bounds.iter().map(|&(low, high)| (end(low), end(high))).collect()
}

impl Problem {
    /// Rows and columns take turns to centre their entries on 1, and the last turn makes each column's
    /// largest 1. Costs then average 1, and bounds that are all small are scaled up.
    pub fn new(model: &Model) -> Self {
        let (m, n) = (model.rows.len(), model.bounds.len());
        let mut columns = Lists::default();
        columns.transpose(model.rows.iter().map(|row| &row[..]), n + m, 1);

        let mut unit = vec![1.0; n + m];
        let (across, down) = unit.split_at_mut(n);
        let centre = |entries: &[(usize, f64)], other: &[f64], last: bool| {
            let sizes = entries.iter().map(|&(k, a)| a.abs() * other[k]);
            let (low, high) =
                sizes.fold((f64::MAX, 0.0), |(low, high), size| (size.min(low), size.max(high)));
            1.0 / power(if last { high } else { low.sqrt() * high.sqrt() })
        };
        for last in [false, true] {
            down.iter_mut().zip(&model.rows).for_each(|(v, row)| *v = centre(row, across, false));
            across
                .iter_mut()
                .zip(columns.iter())
                .for_each(|(v, column)| *v = centre(column, down, last));
        }
        (0..n).for_each(|j| {
            columns.get_mut(j).iter_mut().for_each(|(i, a)| *a *= across[j] * down[*i])
        });
        (0..m).for_each(|i| columns.push(n + i, (i, 1.0)));
        down.iter_mut().for_each(|v| *v = 1.0 / *v);
        let given = || {
            model
                .bounds
                .iter()
                .copied()
                .chain(model.ranges.iter().map(|&(low, high)| (-high, -low)))
        };
        let ends = given().zip(&unit).flat_map(|((low, high), unit)| [low / unit, high / unit]);
        let shrink =
            power(ends.map(f64::abs).filter(|&end| end < 1e14).fold(0.0, f64::max)).min(1.0);
        unit.iter_mut().for_each(|v| *v *= shrink);
        let scaled = |end: f64, unit: f64| {
            if end.is_finite() { (end / unit).clamp(f64::MIN, f64::MAX) } else { end }
        };
        let bounds = given()
            .zip(&unit)
            .map(|((low, high), &unit)| (scaled(low, unit), scaled(high, unit)))
            .collect();
        let mut cost: Vec<_> = model.cost.iter().zip(&unit).map(|(c, unit)| c * unit).collect();
        let (total, count) =
            cost.iter().filter(|&&c| c != 0.0).fold((0.0, 0.0), |s, c| (s.0 + c.abs(), s.1 + 1.0));
        let cost_unit = -model.sign() * power(total / count);
        cost.iter_mut().for_each(|c| *c /= cost_unit);
        cost.resize(n + m, 0.0);
        Self { n, columns, cost, bounds, unit, cost_unit }
    }
}
