//! Prints a [`Dictionary`] as a textbook shows it.
//!
//! ```
//! use cp_simplex::dictionary::Dictionary;
//!
//! let dictionary = Dictionary::new(&[[1.0, 2.0]], &[20.0], &[3.0, -1.0]);
//! assert_eq!(dictionary.to_string(), "x3 = 20 - x1 - 2 x2\n z = 0 + 3 x1 - x2\n");
//! ```
//!
//! The auxiliary variable `x0` and its objective `w` appear only while they matter: when `x0` is
//! basic, or a constant is negative. Numbers have at most six places, or as many as `{:.N}` asks for.

use super::dictionary::{AUXILIARY, Dictionary, Float};
use std::fmt;

const USUAL_PLACES: usize = 6;

impl<T: Float> fmt::Display for Dictionary<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let places = f.precision().unwrap_or(USUAL_PLACES);
        let (basic, nonbasic) = self.variables();
        let constant = |row: &[T]| row[nonbasic.len()].to_f64();
        let is_infeasible = self.rows()[..basic.len()].iter().any(|row| constant(row) < 0.0);
        let shows_auxiliary = is_infeasible || basic.contains(&AUXILIARY);

        let mut columns: Vec<usize> = (0..nonbasic.len()).collect();
        columns.retain(|&j| shows_auxiliary || nonbasic[j] != AUXILIARY);
        columns.sort_by_key(|&j| nonbasic[j]);

        let mut names: Vec<String> = basic.iter().map(|&variable| name(variable)).collect();
        names.push("z".to_string());
        if shows_auxiliary {
            names.push("w".to_string());
        }
        let width = name(basic.len() + nonbasic.len() - 1).len();

        for (left, row) in names.iter().zip(self.rows()) {
            let digits = unsigned(constant(row), places);
            let sign = if constant(row) < 0.0 && digits != "0" { "-" } else { "" };
            write!(f, "{:>width$} = {}{}", left, sign, digits, width = width)?;
            for &j in &columns {
                f.write_str(&term(row[j].to_f64(), nonbasic[j], places))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

fn name(variable: usize) -> String {
    format!("x{}", variable)
}

/// A term such as ` - 2 x3`. It is empty if the factor rounds to zero.
fn term(factor: f64, variable: usize, places: usize) -> String {
    let sign = if factor < 0.0 { '-' } else { '+' };
    match unsigned(factor, places).as_str() {
        "0" => String::new(),
        "1" => format!(" {} {}", sign, name(variable)),
        digits => format!(" {} {} {}", sign, digits, name(variable)),
    }
}

/// The absolute value, rounded, with no trailing zeros.
fn unsigned(value: f64, places: usize) -> String {
    let text = format!("{:.*}", places, value.abs());
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_string() }
}
