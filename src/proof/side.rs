//! The point and the duals of a basis, seen as the same kind of linear system.
//!
//! Each side gives every variable a number. Its *inputs* fix its *outputs* through the matrix. The
//! basis *holds* some of each at known numbers, and the others follow from them.
//!
//! | Side | Inputs | Outputs | Held |
//! |---|---|---|---|
//! | Primal | columns, `x` | rows, `a x` | nonbasic variables, at a bound |
//! | Dual | rows, `y` | columns, `−yᵀa` | basic variables, at minus their cost |
//!
//! So a variable's number on the dual side, plus its cost, is its reduced cost.

use super::super::dictionary::Float;
use super::super::given::{Place, Problem};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Primal,
    Dual,
}

impl Side {
    pub fn holds(self, place: Place) -> bool {
        (place == Place::Basic) == (self == Self::Dual)
    }

    pub fn inputs<T: Float>(self, problem: &Problem<T>) -> Range<usize> {
        let n = problem.width();
        if self == Self::Primal { 0..n } else { n..n + problem.height() }
    }

    pub fn outputs<T: Float>(self, problem: &Problem<T>) -> Range<usize> {
        if self == Self::Primal { Self::Dual } else { Self::Primal }.inputs(problem)
    }
}
