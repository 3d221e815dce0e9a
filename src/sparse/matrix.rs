//! The problem's rows as equations `[A −I] z = 0` in all its variables, scaled by powers of two.

use super::super::given::Problem;
use super::lists::Lists;

/// Scales stay between this and its inverse, so that scaled data do not overflow.
const MOST_SCALE: f64 = 1e100;

pub struct Matrix {
    pub width: usize,
    pub height: usize,
    /// One a variable.
    pub columns: Lists,
    /// A variable's value in the caller's units is its scaled value times its unit.
    pub units: Vec<f64>,
}

impl Matrix {
    /// Rows and columns take turns to centre their entries on 1. The last turn makes each column's
    /// largest entry about 1.
    pub fn new(problem: &Problem) -> Self {
        let (width, height) = (problem.width(), problem.height());
        let mut rows = Lists::default();
        for row in &problem.rows {
            rows.add_list(row.terms());
        }
        let mut columns = Lists::default();
        columns.transpose(&rows, 0..height, width);

        let centre = |least: f64, most: f64| least.sqrt() * most.sqrt();
        let row_scales = scales(&rows, &vec![1.0; width], centre);
        let column_scales = scales(&columns, &row_scales, centre);
        let row_scales = scales(&rows, &column_scales, centre);
        let mut units = scales(&columns, &row_scales, |_, most| most);

        for (j, unit) in units.iter().enumerate() {
            for (i, entry) in columns.list_mut(j) {
                *entry *= unit * row_scales[*i];
            }
        }
        for (i, scale) in row_scales.iter().enumerate() {
            columns.add_list(std::iter::once((i, -1.0)));
            units.push(1.0 / scale);
        }
        Self { width, height, columns, units }
    }
}

/// For each line, the power of two that brings its size near 1, when the lines that cross it have
/// the scales `crossing`. Its size is `size(least entry, largest entry)`.
fn scales(lines: &Lists, crossing: &[f64], size: impl Fn(f64, f64) -> f64) -> Vec<f64> {
    let scale = |line: usize| {
        let mut least = f64::MAX;
        let mut most = 0.0;
        for &(k, entry) in &lines[line] {
            let scaled = entry.abs() * crossing[k];
            least = scaled.min(least);
            most = scaled.max(most);
        }
        if most > 0.0 { 1.0 / nearest_power_of_two(size(least, most)) } else { 1.0 }
    };
    (0..lines.count()).map(scale).collect()
}

fn nearest_power_of_two(size: f64) -> f64 {
    let raised = size.clamp(1.0 / MOST_SCALE, MOST_SCALE) * std::f64::consts::SQRT_2;
    let exponent_bits = f64::INFINITY.to_bits();
    f64::from_bits(raised.to_bits() & exponent_bits)
}
