//! The problem's rows as equations `[A −I] z = 0` in all its variables, scaled by powers of two.

use super::super::given::Problem;
use super::lists::{Lists, larger};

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
    /// Scales each row, and then each column, so that its largest entry is about 1.
    pub fn new(problem: &Problem) -> Self {
        let (width, height) = (problem.width(), problem.height());
        let row_units: Vec<f64> = problem.rows.iter().map(|row| unit(row.largest())).collect();
        let mut columns = Lists::default();
        let rows = || problem.rows.iter().zip(&row_units).enumerate();
        columns.refill(width, || {
            rows().flat_map(|(i, (row, unit))| row.terms().map(move |(j, a)| (j, (i, a / unit))))
        });

        let mut units = Vec::with_capacity(width + height);
        for j in 0..width {
            let largest = columns[j].iter().map(|&(_, entry)| entry.abs()).fold(0.0, larger);
            let scale = 1.0 / unit(largest);
            for (_, entry) in columns.list_mut(j) {
                *entry *= scale;
            }
            units.push(scale);
        }
        units.extend(row_units);
        for i in 0..height {
            columns.add_list(&[(i, -1.0)]);
        }
        Self { width, height, columns, units }
    }
}

/// The power of two nearest to a line's largest entry, or 1 if it has none.
fn unit(largest: f64) -> f64 {
    let size = if largest > 0.0 { largest.clamp(1.0 / MOST_SCALE, MOST_SCALE) } else { 1.0 };
    let exponent_bits = f64::INFINITY.to_bits();
    f64::from_bits((size * std::f64::consts::SQRT_2).to_bits() & exponent_bits)
}
