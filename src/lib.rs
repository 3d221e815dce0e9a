//! Linear programming for programming contests.

pub mod simplex;
pub mod wide;
