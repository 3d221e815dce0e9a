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
//! `dictionary`, `simplex`, `model`, `sparse` and `auto` are right, or say `Uncertain`.
//!
//! - **Whole numbers below 2^53 are exact.** The verdict is the true one, and the value is within
//!   1e-9 of its size. Two random tests back this; each fails about once in a billion times.
//! - **Other numbers may carry a program's rounding**: eight units in the last place, or more for a
//!   difference such as `0.998 - 1.0`. So `0.1 + 0.2 ≤ 0.3` holds, and a limit of
//!   `0.3 - (0.1 + 0.2)` leaves room for zero. A typed `-1e-12` keeps its meaning.
//!
//! Expect `Uncertain` if rounding could decide the verdict or the value's sixth digit, if a basis
//! loses over 15 digits, or if a sign rests on a value below 1e-290. Take [`exact`] then.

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
