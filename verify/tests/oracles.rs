//! Answers from algorithms that share nothing with the simplex method.

pub mod graphs;
pub mod vertices;
