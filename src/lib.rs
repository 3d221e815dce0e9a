//! Linear programming for programming contests: one file to paste, and every answer checked.
//!
//! | Need | Module |
//! |---|---|
//! | Maximise `c·x` with `a x ≤ b`, `x ≥ 0`, in one short file to read and edit | [`dictionary`] |
//! | The same, several times as fast; adding rows and solving again | [`simplex`] |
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
//! `dictionary`, `simplex`, `model`, `sparse` and `auto` answer for the data as you gave them, or say
//! `Uncertain`.
//!
//! - **Whole numbers below 2^53 are exact.** On such data the verdict is the true one, and the value
//!   is within 1e-9 of the true one (relative, or absolute below 1).
//! - **Any other number may carry a program's rounding**: about eight units in its last place, or
//!   more if trailing zero bits show that it is a difference, as in `0.998 - 1.0`. A contradiction
//!   that so little can explain does not make a problem infeasible. Nor does a bound that is only a
//!   residue, as `0.3 - (0.1 + 0.2)` is: below 1e-9, with at most nine significant bits. A typed
//!   `-1e-12` fills all 53, and keeps its meaning.
//!
//! The check recomputes the final basis's point and duals from your data, with about 40 digits.
//! **Its precision runs out**, and the answer is `Uncertain`, in two places:
//!
//! - The basis has a condition number beyond about 1e15, so that `f64` cannot invert it.
//! - The numbers in a proof of `Infeasible` or `Unbounded` span more than 24 orders of magnitude.
//!
//! Small whole numbers can get there: the expected length of a random walk against a drift grows
//! by a constant factor with each state. Take `exact` for such a problem.
//!
//! A wrong answer is thus very unlikely, but the check is no proof: a number within about 1e-40 of
//! its terms from a bound is taken to lie on it, so a problem that is infeasible by less may be
//! called optimal. Only `exact` proves its answers.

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
