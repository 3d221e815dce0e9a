//! The double-double float, against exact arithmetic.

use crate::for_seeds;
use crate::problems::{Lp, exactly};
use cp_simplex::exact::{self, Ratio};
use cp_simplex::simplex::{Float, maximize};
use cp_simplex::wide::Wide;
use rand::prelude::*;

fn assert_within(got: Wide, expected: Ratio, share: f64) {
    assert!(
        (exactly(got) - &expected).abs() <= expected.abs() * exactly(share),
        "{got} is not {expected:.40}"
    );
}

#[test]
fn each_operation_keeps_its_error_bound() {
    for_seeds(400, |rng| {
        let first: f64 = rng.random_range(-1e6..1e6);
        // One pair in four nearly cancels.
        let second = if rng.random_bool(0.25) { -first } else { rng.random_range(-10.0..10.0) };
        let [(p, x), (q, y)] = [first, second].map(|high| {
            let low = high * rng.random_range(-1e-16..1e-16);
            (Wide::from(high) + Wide::from(low), exactly(high) + exactly(low))
        });
        assert_eq!((exactly(p), p < q), (x.clone(), x < y));
        for (got, expected) in
            [(p + q, &x + &y), (p - q, &x - &y), (p * q, &x * &y), (p / q, &x / &y)]
        {
            assert_within(got, expected, Wide::EPSILON);
        }
    });
}

#[test]
fn integers_convert_without_loss() {
    for_seeds(200, |rng| {
        for v in [rng.random(), i64::MAX, i64::MIN, 0] {
            assert_eq!(Wide::from(v).to_string(), v.to_string());
            assert_eq!(v.to_string().parse(), Ok(Wide::from(v)));
        }
    });
}

#[test]
fn parsing_keeps_thirty_one_digits() {
    for_seeds(200, |rng| {
        let text = format!(
            "{}.{}e{}",
            rng.random::<i64>(),
            rng.random::<u128>(),
            rng.random_range(-200..200)
        );
        assert_within(text.parse().unwrap(), text.parse().unwrap(), 2e-32);
    });
    assert!(["", "1.2.3", "e5", "1 "].iter().all(|text| text.parse::<Wide>().is_err()));
}

#[test]
fn short_decimals_parse_as_they_do_with_forty_more_zeros() {
    for_seeds(2000, |rng| {
        let whole = rng.random::<i64>() >> rng.random_range(0..64);
        let fraction = rng.random::<u64>() >> rng.random_range(0..64);
        let exponent = rng.random_range(-40..30);
        let short = format!("{whole}.{fraction}E{exponent}");
        let long = format!("{whole}.{fraction}{}e{exponent}", "0".repeat(40));
        assert_eq!(short.parse::<Wide>(), long.parse());
        assert_within(short.parse().unwrap(), long.parse().unwrap(), 2e-32);
    });
}

#[test]
fn printing_rounds_and_pads() {
    let third = Wide::from(1) / Wide::from(3);
    assert_eq!(third.to_string(), format!("0.{}", "3".repeat(31)));
    assert_eq!(format!("{:.0} {:+.2} {:7.3}", Wide::from(9.7), third, -third), "10 +0.33  -0.333");
    assert_eq!(format!("{} {}", "0.1".parse::<Wide>().unwrap(), Wide::from(-0.0)), "0.1 0");
    assert_eq!((Wide::from(f64::MAX) + Wide::from(f64::MAX)).to_string(), "inf");
}

#[test]
fn the_solver_finds_thirty_one_digits() {
    for_seeds(300, |rng| {
        let lp = if rng.random() { Lp::awkward(rng) } else { Lp::random(rng, 10) };
        let mut wide = lp.map(Wide::from);
        wide.a.push(wide.c.clone());
        wide.b.push(f64::INFINITY.into());
        let answer = maximize(&wide.a, &wide.b, &wide.c);
        wide.map(Wide::to_f64).certify(&answer).assert_is(lp.truth());
        if let (Ok(got), Ok(best)) = (answer, exact::maximize(&lp.a, &lp.b, &lp.c)) {
            assert_within(got.value, best.value, 1e-31);
        }
    });
}

#[test]
fn decimals_that_were_rounded_as_f64_still_add_up() {
    for (p, q, sum) in [(0.1, 0.2, 0.3), (123456789.1, 987654321.7, 1111111110.8)] {
        let a = [[-1.0, 0.0], [0.0, -1.0], [1.0, 1.0]].map(|row| row.map(Wide::from));
        let best = maximize(&a, &[-p, -q, sum].map(Wide::from), &[Wide::from(1); 2]).unwrap();
        crate::assert_close(best.value.to_f64(), sum);
    }
}

#[test]
fn it_settles_a_gap_that_f64_cannot_hold() {
    let (a, big) = ([[Wide::from(1)], [Wide::from(-1)]], 1 << 60);
    assert!(maximize(&a, &[big.into(), (-big - 1i64).into()], &[1.into()]).is_err());
    assert_eq!(
        maximize(&a, &[(big + 1).into(), (-big).into()], &[1.into()]).unwrap().value,
        (big + 1).into()
    );
}
