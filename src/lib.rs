//! Linear programming for programming contests: one file to paste, and every answer checked.
//!
//! | Need | Module |
//! |---|---|
//! | Maximise `c·x` with `a x ≤ b`, `x ≥ 0`, in one short file to read and edit | [`dictionary`] |
//! | The same, fast, and right on data that trouble floats | [`simplex`] |
//! | Bounds, equalities and minimisation, as a statement gives them | [`model`] |
//! | The fastest answer to a model, without choosing a solver | [`auto`] |
//! | A large model with few entries in each row | [`sparse`] |
//! | Integer variables or concave costs | [`branch`] |
//! | Exact fractions | [`exact`] |
//! | `simplex` with 31 digits | [`wide`] |
//! | To watch the method work | [`textbook`] |
//!
//! [`dictionary`] is the method, and needs nothing else. Each other module is an optional paste.
//! The command `cp-simplex bundle main.rs` turns a program that uses this crate into one file to
//! submit.
//!
//! # The promise
//!
//! `simplex`, `model`, `sparse` and `auto` answer for the data as you gave them, or say `Uncertain`.
//!
//! - **Whole numbers below 2^53 are exact.** On such data the verdict is the true one, and the value
//!   is within 1e-9 of the true one (relative, or absolute below 1).
//! - **Any other number may carry a program's rounding**: about eight units in its last place, or
//!   more if trailing zero bits show that it is a difference, as in `0.998 - 1.0`. A contradiction
//!   that so little can explain does not make a problem infeasible. Nor does a bound that is only a
//!   residue, as `0.3 - (0.1 + 0.2)` is: below 1e-9, with at most nine significant bits. A typed
//!   `-1e-12` fills all 53, and keeps its meaning. `dictionary` has this rule for residues too.
//!
//! The check recomputes the final basis's point and duals from your data, until each number is
//! either far from its bounds beside its error, or known to 39 digits. This makes a wrong answer
//! very unlikely, but is no proof: errors are estimated from how the corrections shrink, and a
//! number within about 1e-39 of a bound is taken to lie on it. Only `exact` proves its answers.

// Nested modules name their files with `#[path]`, because cargo-equip looks for them in the wrong folder.
pub mod auto;
pub mod branch;
mod check;
pub mod dictionary;
pub mod exact;
pub mod model;
mod problem;
mod ratio_test;
pub mod simplex;
pub mod sparse;
pub mod textbook;
pub mod wide;
