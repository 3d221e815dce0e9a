//! Big integers and ratios, against `i128` and algebraic identities.

use crate::problems::exactly;
use crate::{assert_panics, for_seeds};
use cp_simplex::exact::{BigInt, Ratio};
use rand::prelude::*;

fn from_limbs(limbs: &[u64]) -> BigInt {
    let base = BigInt::from(1_u128 << 64);
    limbs.iter().fold(BigInt::default(), |sum, &limb| sum * &base + BigInt::from(limb))
}

/// Extreme limbs make carries run far and quotient digits need correcting.
fn big(rng: &mut StdRng) -> BigInt {
    let count = rng.random_range(0..6);
    let mut limb = |_| {
        [0, 1, u64::MAX, u64::MAX - 1, 1 << 63, (1 << 63) - 1, rng.random()][rng.random_range(0..7)]
    };
    let size = from_limbs(&(0..count).map(&mut limb).collect::<Vec<_>>());
    if rng.random() { size } else { -size }
}

fn ratio(rng: &mut StdRng) -> Ratio {
    Ratio::new(big(rng), big(rng).abs() + BigInt::from(1))
}

#[test]
fn integers_agree_with_i128() {
    for_seeds(5000, |rng| {
        let [p, q] = [0; 2].map(|_| rng.random::<i128>() >> rng.random_range(0..128));
        let (x, y) = (BigInt::from(p), BigInt::from(q));
        assert_eq!((&x + &y).to_i128(), p.checked_add(q));
        assert_eq!((&x - &y).to_i128(), p.checked_sub(q));
        assert_eq!((&x * &y).to_i128(), p.checked_mul(q));
        if q != 0 {
            assert_eq!([&x / &y, &x % &y].map(|v| v.to_i128()), [Some(p / q), Some(p % q)]);
        }
        assert_eq!(x.cmp(&y), p.cmp(&q));
        assert_eq!(x.to_string(), p.to_string());
    });
    assert_eq!(BigInt::from(i128::MIN).to_i128(), Some(i128::MIN));
    assert_eq!(BigInt::from(i128::MIN).abs().to_i128(), None);
}

#[test]
fn long_integers_obey_the_ring_and_division_laws() {
    for_seeds(20_000, |rng| {
        let (p, q, r) = (big(rng), big(rng), big(rng));
        assert_eq!((&p + &q) * &r, &p * &r + &q * &r);
        assert_eq!(&p - &q + &q, p);
        assert_eq!(p.to_string().parse(), Ok(p.clone()));
        if q.signum() != 0 {
            let rest = &p % &q;
            assert_eq!(&p / &q * &q + &rest, p);
            assert!(rest.abs() < q.abs() && rest.signum() * p.signum() >= 0);
        }
    });
}

#[test]
fn long_division_corrects_a_guess_once_twice_and_from_the_cap() {
    // The guess sees only the divisor's top limb, 2^63, so it is about 2 × digit / 2^64 too high.
    let divisor = from_limbs(&[1 << 63, u64::MAX]);
    for digit in [1, 1 << 62, 1 << 63, u64::MAX - 2, u64::MAX - 1, u64::MAX].map(BigInt::from) {
        for rest in [BigInt::from(0), &divisor - BigInt::from(1)] {
            let dividend = &digit * &divisor + &rest;
            assert_eq!((&dividend / &divisor, &dividend % &divisor), (digit.clone(), rest));
        }
    }
}

#[test]
fn ratios_obey_the_field_and_order_laws() {
    for_seeds(500, |rng| {
        let (p, q, r) = (ratio(rng), ratio(rng), ratio(rng));
        assert_eq!((&p - &q) * &r, &p * &r - &q * &r);
        assert!(q == Ratio::default() || &p / &q * &q == p);
        assert_eq!(p < q, (&p - &q).numerator().signum() < 0);
        let [floor, ceil, one] = [p.floor(), p.ceil(), 1.into()].map(Ratio::from);
        assert!(floor <= p && p < &floor + &one);
        assert!(&ceil - &one < p && p <= ceil);
        assert_eq!(p.to_string().parse(), Ok(p));
    });
}

#[test]
fn long_fractions_come_out_in_lowest_terms() {
    // A continued fraction's convergents are in lowest terms. Its terms are Euclid's quotients.
    for_seeds(500, |rng| {
        let (mut p, mut q) = (BigInt::from(1), BigInt::from(0));
        for _ in 0..rng.random_range(1..300) {
            let term =
                if rng.random_bool(0.02) { big(rng).abs() } else { rng.random_range(0..3).into() };
            (p, q) = (&p * term + &p + q, p);
        }
        let common = big(rng).abs() + BigInt::from(1);
        let reduced = Ratio::new(&p * &common, &q * &common);
        assert_eq!((reduced.numerator(), reduced.denominator()), (&p, &q));
    });
}

#[test]
fn to_f64_rounds_as_the_standard_parser_does() {
    for_seeds(500, |rng| {
        let digits = rng.random::<i128>() >> rng.random_range(0..120);
        let text = format!("{digits}e{}", rng.random_range(-365..320));
        assert_eq!(text.parse::<Ratio>().unwrap().to_f64(), text.parse::<f64>().unwrap(), "{text}");
    });
    for v in [f64::MAX, f64::MIN_POSITIVE, 5e-324, 0.1] {
        assert_eq!(exactly(v).to_f64(), v);
    }
    let tie = exactly(0.1) + Ratio::new(1, 1_u64 << 57);
    let hair = Ratio::new(1, BigInt::from(10).pow(200));
    let above = f64::from_bits(0.1_f64.to_bits() + 1);
    assert_eq!([&tie - &hair, tie.clone(), &tie + &hair].map(|v| v.to_f64()), [0.1, 0.1, above]);
    assert_eq!([1, 3].map(|k| Ratio::from((1i64 << 53) + k).to_f64() as i64 - (1 << 53)), [0, 4]);
}

#[test]
fn a_residue_times_the_denominator_is_the_numerator() {
    for_seeds(300, |rng| {
        let v = ratio(rng);
        for prime in [998_244_353, u64::MAX - 58] {
            let residue = v.modulo(prime).unwrap();
            let rest =
                (BigInt::from(residue) * v.denominator() - v.numerator()) % BigInt::from(prime);
            assert!(residue < prime && rest.signum() == 0);
        }
    });
    assert_eq!(Ratio::new(1, 14).modulo(7), None);
}

#[test]
fn a_text_is_read_in_lowest_terms() {
    let texts = ["6/-4", "-.50", "+12.", "1.5E2", "-0"];
    let shown = texts.map(|text| text.parse::<Ratio>().unwrap().to_string());
    assert_eq!(shown, ["-3/2", "-1/2", "12", "150", "0"]);
}

#[test]
fn a_text_that_is_no_number_is_quoted_in_the_error() {
    let texts =
        ["", "-", ".", "1/", "1/0", "1.-5", ".-5", "1e", "1e999999999", "x", "1 2", "1/2/3"];
    for text in texts {
        assert!(text.parse::<Ratio>().unwrap_err().to_string().starts_with(&format!("{text:?}")));
    }
}

#[test]
fn decimals_round_halves_away_from_zero_and_never_show_minus_zero() {
    assert_eq!(format!("{:.2}", Ratio::new(-1, 8)), "-0.13");
    assert_eq!(format!("{:.0}", Ratio::new(5, 2)), "3");
    assert_eq!(format!("{:.1}", Ratio::new(-1, 99)), "0.0");
}

#[test]
fn division_by_zero_panics() {
    assert_panics("division by zero", || Ratio::from(1) / Ratio::default());
    assert_panics("division by zero", || BigInt::from(1) % BigInt::default());
}
