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
    }
    pub mod sparse {
        pub mod elimination;
        pub mod factors;
        pub mod inverses;
        pub mod lists;
        pub mod lu;
        pub mod ranking;
        pub mod reid;
        pub mod triangular;
    }
}
