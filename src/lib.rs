//! Linear programming for programming contests.

pub mod branch;
pub mod exact;
pub mod model;
pub mod simplex;
pub mod sparse;
pub mod textbook;
pub mod wide;
