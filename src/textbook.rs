//! Prints a [`Dictionary`] as a textbook shows it.
//!
//! ```
//! use cp_simplex::simplex::Dictionary;
//!
//! let dictionary = Dictionary::new(&[[1.0, 2.0]], &[20.0], &[3.0, -1.0]);
//! assert_eq!(dictionary.to_string(), "x3 = 20 - x1 - 2 x2\n z = 0 + 3 x1 - x2\n");
//! ```
//!
//! The auxiliary variable `x0` and its objective `w` appear only while they matter: when `x0` is basic,
//! or a constant is negative. Numbers have at most six places, or as many as `{:.N}` asks for.

use super::simplex::{Dictionary, Float};
use std::fmt;

impl<T: Float> fmt::Display for Dictionary<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ((basic, nonbasic), rows, places) =
            (self.variables(), self.rows(), f.precision().unwrap_or(6));
        let n = nonbasic.len();
        let lifted =
            basic.contains(&0) || rows[..basic.len()].iter().any(|row| row[n].to_f64() < 0.0);
        let mut columns: Vec<_> = (0..n).filter(|&j| lifted || nonbasic[j] != 0).collect();
        columns.sort_by_key(|&j| nonbasic[j]);
        let objectives =
            ["z", "w"].iter().take(1 + usize::from(lifted)).map(|name| name.to_string());
        let width = 1 + (basic.len() + n - 1).to_string().len();
        for (name, row) in basic.iter().map(|v| format!("x{}", v)).chain(objectives).zip(rows) {
            let constant = size(row[n].to_f64(), places);
            let sign = if row[n].to_f64() < 0.0 && constant != "0" { "-" } else { "" };
            write!(f, "{:>3$} = {}{}", name, sign, constant, width)?;
            for &j in &columns {
                let sign = if row[j].to_f64() < 0.0 { '-' } else { '+' };
                match &size(row[j].to_f64(), places)[..] {
                    "0" => {}
                    "1" => write!(f, " {} x{}", sign, nonbasic[j])?,
                    factor => write!(f, " {} {} x{}", sign, factor, nonbasic[j])?,
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

// |v|, rounded, with no trailing zeros.
fn size(v: f64, places: usize) -> String {
    let text = format!("{:.*}", places, v.abs());
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_string() }
}
