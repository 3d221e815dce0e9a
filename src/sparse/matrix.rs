//! The problem's rows as equations `[A −I] z = 0` in all its variables, scaled by powers of two.

use super::super::problem::{Problem, Row};
use super::lists::{Lists, largest};

/// Scales stay between this and its inverse, so that scaled data do not overflow.
const MOST_SCALE: f64 = 1e100;

pub struct Matrix {
    pub width: usize,
    pub height: usize,
    /// One a variable.
    pub columns: Lists,
}

impl Matrix {
    /// The scaled matrix, and the unit of each variable. Each row gets a length of about 1, so that
    /// its violation is a distance. Then each column gets a largest entry of about 1.
    pub fn scaled(problem: &Problem) -> (Self, Vec<f64>) {
        let (width, height) = (problem.width(), problem.height());
        let row_units: Vec<f64> = problem.rows.iter().map(row_unit).collect();
        let mut columns = Lists::default();
        let rows = || problem.rows.iter().zip(&row_units).enumerate();
        columns.refill(width, || {
            rows().flat_map(|(i, (row, unit))| row.terms().map(move |(j, a)| (j, (i, a / unit))))
        });

        let mut units = vec![];
        for j in 0..width {
            let scale = 1.0 / nearest_power_of_two(largest(&columns[j]));
            for (_, entry) in columns.list_mut(j) {
                *entry *= scale;
            }
            units.push(scale);
        }
        units.extend(row_units);
        for i in 0..height {
            columns.add_list(&[(i, -1.0)]);
        }
        (Self { width, height, columns }, units)
    }
}

fn row_unit(row: &Row) -> f64 {
    let squared_length: f64 = row.terms().map(|(_, entry)| entry * entry).sum();
    // The squares of tiny entries vanish.
    nearest_power_of_two(squared_length.sqrt().max(row.largest()))
}

/// An empty line, whose size is zero, gets 1.
fn nearest_power_of_two(size: f64) -> f64 {
    let size = if size > 0.0 { size.clamp(1.0 / MOST_SCALE, MOST_SCALE) } else { 1.0 };
    let exponent_bits = f64::INFINITY.to_bits();
    f64::from_bits((size * std::f64::consts::SQRT_2).to_bits() & exponent_bits)
}
