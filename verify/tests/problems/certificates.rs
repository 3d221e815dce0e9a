//! Checks the proof that comes with an answer: exactly for ratios, and closely for floats.

use super::{Answer, Lp, Verdict, dot};
use cp_simplex::exact::{self, Ratio};
use cp_simplex::simplex::{self, Float, NoOptimum};

/// A sum of floats may stray by this share of its terms.
const TOLERANCE: f64 = 2e-9;

impl Lp {
    /// The verdict that an exact certificate proves.
    pub fn truth(&self) -> Verdict {
        self.map(Ratio::from).prove(&exact::maximize(&self.a, &self.b, &self.c))
    }
}

impl Lp<Ratio> {
    /// Asserts that the answer's certificate holds exactly.
    pub fn prove(&self, answer: &Answer<Ratio>) -> Verdict {
        let zero = Ratio::default();
        match answer {
            Ok(best) => {
                self.assert_primal(&best.x, &self.b);
                self.assert_dual(&best.y, &self.c);
                assert_eq!(dot(&self.c, &best.x), best.value);
                assert_eq!(dot(&self.b, &best.y), best.value);
                Verdict::Optimal(best.value.to_f64())
            }
            Err(NoOptimum::Infeasible { y }) => {
                self.assert_dual(y, &vec![Ratio::default(); self.c.len()]);
                assert!(dot(&self.b, y) < zero);
                Verdict::Infeasible
            }
            Err(NoOptimum::Unbounded { x, ray }) => {
                self.assert_primal(x, &self.b);
                self.assert_primal(ray, &vec![Ratio::default(); self.b.len()]);
                assert!(dot(&self.c, ray) > zero);
                Verdict::Unbounded
            }
            Err(other) => panic!("{other}"),
        }
    }

    fn assert_primal(&self, x: &[Ratio], limits: &[Ratio]) {
        assert!(x.len() == self.c.len() && x.iter().all(|x| *x >= Ratio::default()));
        assert!(self.a.iter().zip(limits).all(|(row, limit)| dot(row, x) <= *limit));
    }

    fn assert_dual(&self, y: &[Ratio], costs: &[Ratio]) {
        assert!(y.len() == self.b.len() && y.iter().all(|y| *y >= Ratio::default()));
        assert!((0..costs.len()).all(|j| dot(&self.column(j), y) >= costs[j]));
    }
}

impl Lp<f64> {
    /// The verdict of `simplex`, with its certificate checked.
    pub fn solve(&self) -> Verdict {
        self.certify(&simplex::maximize(&self.a, &self.b, &self.c))
    }

    /// Asserts that the answer's certificate holds within [`TOLERANCE`].
    pub fn certify<T: Float>(&self, answer: &Answer<T>) -> Verdict {
        match answer {
            Ok(best) => {
                self.assert_primal(&best.x, &self.b);
                self.assert_dual(&best.y, &self.c);
                let value = best.value.to_f64();
                let primal = Sum::of(&self.c, &best.x);
                for sum in [primal, Sum::of(&self.b, &best.y)] {
                    let gap = (sum.value - value).abs();
                    assert!(gap <= sum.slack + primal.slack, "{sum:?} is not {value}");
                }
                Verdict::Optimal(value)
            }
            Err(NoOptimum::Infeasible { y }) => {
                self.assert_dual(y, &vec![0.0; self.c.len()]);
                assert!(Sum::of(&self.b, y).value < 0.0);
                Verdict::Infeasible
            }
            Err(NoOptimum::Unbounded { x, ray }) => {
                self.assert_primal(x, &self.b);
                self.assert_primal(ray, &vec![0.0; self.b.len()]);
                assert!(Sum::of(&self.c, ray).value > 0.0);
                Verdict::Unbounded
            }
            Err(other) => panic!("{other}"),
        }
    }

    /// A row whose `b` is infinite is switched off.
    fn assert_primal<T: Float>(&self, x: &[T], limits: &[f64]) {
        assert_non_negative(x, self.c.len());
        for i in (0..limits.len()).filter(|&i| self.b[i].is_finite()) {
            let sum = Sum::of(&self.a[i], x);
            assert!(sum.value - sum.slack <= limits[i], "row {i}: {sum:?} > {}", limits[i]);
        }
    }

    fn assert_dual<T: Float>(&self, y: &[T], costs: &[f64]) {
        assert_non_negative(y, self.b.len());
        for (j, &cost) in costs.iter().enumerate() {
            let sum = Sum::of(&self.column(j), y);
            assert!(sum.value + sum.slack >= cost, "column {j}: {sum:?} < {cost}");
        }
    }
}

/// It refuses −0.0 too, which a program would print with its sign.
fn assert_non_negative<T: Float>(values: &[T], count: usize) {
    assert_eq!(values.len(), count);
    assert!(values.iter().all(|value| value.to_f64().is_sign_positive()));
}

/// A dot product, and how far the tolerance lets it stray.
#[derive(Clone, Copy, Debug)]
struct Sum {
    value: f64,
    slack: f64,
}

impl Sum {
    fn of<T: Float>(weights: &[f64], point: &[T]) -> Self {
        let mut sum = Self { value: 0.0, slack: 0.0 };
        for (weight, factor) in weights.iter().zip(point.iter().map(|factor| factor.to_f64())) {
            // An infinite weight times zero counts as zero.
            if factor != 0.0 {
                sum.value += weight * factor;
                sum.slack += TOLERANCE * (weight * factor).abs();
            }
        }
        sum
    }
}
