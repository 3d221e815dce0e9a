//! Linear programming for programming contests: one file to paste, and every answer checked.
//!
//! [`simplex`] is the library, and needs nothing else. Each other module is an optional paste.
//!
//! | Need | Module |
//! |---|---|
//! | Maximise `c·x` with `a x ≤ b`, `x ≥ 0` | [`simplex`] |
//! | The same with 31 digits | [`wide`] |
//! | The same in exact fractions | [`exact`] |
//! | Bounds, equalities and minimisation, as a statement gives them | [`model`] |
//! | Integer variables or concave costs | [`branch`] |
//! | A model too large for a dense matrix | [`sparse`] |
//! | To watch the method work | [`textbook`] |
//!
//! The command `cp-simplex bundle main.rs` turns a program that uses this crate into one file to submit.

// Nested modules name their files with `#[path]`, because cargo-equip looks for them in the wrong folder.
pub mod auto;
pub mod branch;
pub mod dictionary;
pub mod exact;
mod given;
pub mod model;
mod proof;
pub mod simplex;
pub mod sparse;
pub mod textbook;
pub mod wide;
