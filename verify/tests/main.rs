//! Every test, in one binary so that they share their generators and oracles.

mod agreement;
mod auto;
mod basis;
mod branch;
mod bundler;
mod check;
mod dictionary;
mod exact;
mod expressions;
mod hard;
mod ill_conditioned;
mod judges;
mod lp_format;
mod model;
mod numbers;
mod oracles;
mod pastes;
mod private;
mod problems;
mod programs;
mod promise;
mod scanner;
mod shapes;
mod simplex;
mod singleton_rows;
mod sparse;
mod wide;
mod worked;

use rand::SeedableRng;
use rand::rngs::StdRng;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `test` with the seeds `0..count`, and names the one that fails.
fn for_seeds(count: u64, mut test: impl FnMut(&mut StdRng)) {
    for seed in 0..count {
        let passed = catch_unwind(AssertUnwindSafe(|| test(&mut StdRng::seed_from_u64(seed))));
        assert!(passed.is_ok(), "seed {seed} failed");
    }
}

#[track_caller]
fn assert_close(got: f64, expected: f64) {
    let allowed = 1e-9 * expected.abs().max(1.0);
    assert!((got - expected).abs() <= allowed, "got {got}, expected {expected}");
}

#[track_caller]
fn assert_panics<T>(message: &str, action: impl FnOnce() -> T) {
    let payload = catch_unwind(AssertUnwindSafe(action)).err().expect("no panic");
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let text = formatted.or(payload.downcast_ref::<&str>().copied());
    assert!(text.unwrap().contains(message), "the panic said {text:?}");
}
