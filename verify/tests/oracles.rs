//! Answers from algorithms that share nothing with the simplex method.

pub mod assignment;
pub mod graphs;
pub mod searches;
pub mod vertices;
