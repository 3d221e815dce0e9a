//! Proposes to cut the dense solver's start from caps, which only saves time.
//!
//! The solver then walks to the optimum by another way, and checks it as before.

use super::cut::{Cut, Symptom};
use crate::library::Library;
use crate::syntax::{find, skip};

pub const WARNING: &str = "warning: to fit, the bundle treats a row of one entry as any other row. \
    Dozens of them can make it several times slower, and of equal optima it may find another";

/// One cut for each call. The method is then dead code.
pub fn cuts<'a>(library: &Library<'a>) -> Vec<Cut<'a>> {
    let call = ["self", ".", "start_from_caps", "("];
    let cut = |start: usize| {
        let with_arguments = start..skip(&library.tokens, start + call.len() - 1);
        Cut::new(vec![with_arguments], Symptom::Never)
    };
    find(&library.tokens, &call).into_iter().map(cut).collect()
}
