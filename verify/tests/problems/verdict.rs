//! What any two solvers must agree on.

use crate::assert_close;
use cp_simplex::model::{NoSolution, Solution};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Optimal(f64),
    Infeasible,
    Unbounded,
}

impl Verdict {
    /// Panics if the solver was uncertain.
    #[track_caller]
    pub fn of(solved: &Result<Solution, NoSolution>) -> Self {
        match solved {
            Ok(solution) => Self::Optimal(solution.value),
            Err(NoSolution::Infeasible) => Self::Infeasible,
            Err(NoSolution::Unbounded) => Self::Unbounded,
            Err(other) => panic!("{other}"),
        }
    }

    #[track_caller]
    pub fn assert_is(self, expected: Self) {
        match (self, expected) {
            (Self::Optimal(got), Self::Optimal(expected)) => assert_close(got, expected),
            _ => assert_eq!(self, expected),
        }
    }
}
