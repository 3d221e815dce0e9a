//! The library's private files, compiled once more for the tests that have to look inside.

#[allow(dead_code, unused_imports)]
#[path = "../../src"]
pub mod library {
    pub mod check;
    pub mod dictionary;
    pub mod problem;
    pub mod simplex;
    pub mod auto {
        pub mod absolute;
        pub mod dual;
        pub mod implied;
        pub mod interval;
        pub mod log;
        pub mod matrix;
        pub mod presolve;
        pub mod reach;
        pub mod reduced;
        pub mod shape;
    }
    pub mod sparse {
        pub mod factors;
        pub mod lists;
        pub mod ranking;
        mod tolerance;
        mod vertex;
        pub use self::vertex::FAR;
    }
}
