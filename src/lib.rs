//! Linear programming for programming contests.

pub mod exact;
pub mod simplex;
pub mod wide;
