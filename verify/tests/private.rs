//! The library's private files, compiled once more for the tests that have to look inside.

#[allow(dead_code, unused_imports)]
#[path = "../../src"]
pub mod library {
    pub mod check;
    pub mod dictionary;
    pub mod problem;
    pub mod ratio_test;
    pub mod simplex;
    pub mod auto {
        pub mod dual;
        pub mod implied;
        pub mod presolve;
    }
    pub mod sparse {
        pub mod crash;
        pub mod elimination;
        pub mod engine;
        pub mod factors;
        pub mod inverses;
        pub mod lists;
        pub mod lu;
        pub mod pricing;
        pub mod ranking;
        pub mod reid;
        pub mod steps;
        pub mod tableau;
        pub mod triangular;
        pub mod vertex;

        pub use self::lists::{
            Cell, Entry, Lists, add_to, cancelling_difference, column_lengths, largest,
        };
    }
}
