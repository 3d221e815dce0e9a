//! The fast path: proves a guessed basis optimal by eliminating only its square part.

use super::{Answer, BigInt, Optimum, Ratio, eliminate};

/// The optimum of `table`, `[[a, b], [c, 0]]`, if the basis of these tight rows and basic columns gives it.
pub fn confirm(table: &[Vec<BigInt>], rows: &[usize], columns: &[usize]) -> Option<Answer> {
    let (m, n, k) = (table.len() - 1, table[0].len() - 1, rows.len());
    let part = |&i: &usize| columns.iter().chain(&[n]).map(|&j| table[i][j].clone()).collect();
    let mut square: Vec<Vec<BigInt>> = rows.iter().chain(&[m]).map(part).collect();
    // Bareiss's elimination. Each pivot is made positive, so that a unimodular matrix skips most rows.
    let (mut origin, mut scale): (Vec<_>, _) =
        (rows.iter().map(|&i| (i, false)).collect(), BigInt::from(1));
    for j in 0..k {
        let i = (j..k).find(|&i| square[i][j].signum() != 0)?;
        square.swap(i, j);
        origin.swap(i, j);
        let (done, rest) = square.split_at_mut(j + 1);
        if done[j][j].signum() < 0 {
            done[j].iter_mut().for_each(|v| *v = -&*v);
            origin[j].1 = true;
        }
        for row in rest {
            let factor = row[j].clone();
            eliminate(&mut row[j + 1..], &factor, &done[j][j + 1..], &done[j][j], &scale);
        }
        scale = done[j][j].clone();
    }
    // Back substitution gives x, and on the transpose y, both times `scale`.
    let substitute = |entry: &dyn Fn(usize, usize) -> BigInt| {
        let mut values = vec![BigInt::default(); k];
        for i in (0..k).rev() {
            let known: BigInt = (i + 1..k).map(|j| entry(i, j) * &values[j]).sum();
            values[i] = (entry(i, k) * &scale - known) / &square[i][i];
        }
        values
    };
    let (mut x, mut y) = (vec![BigInt::default(); n], vec![BigInt::default(); m]);
    substitute(&|i, j| square[i][j].clone()).into_iter().zip(columns).for_each(|(v, &j)| x[j] = v);
    for (v, &(i, negated)) in substitute(&|i, j| square[j][i].clone()).into_iter().zip(&origin) {
        y[i] = if negated { -v } else { v };
    }
    let across = |i: usize| columns.iter().map(|&j| &table[i][j] * &x[j]).sum::<BigInt>();
    let down = |j: usize| rows.iter().map(|&i| &table[i][j] * &y[i]).sum::<BigInt>();
    let proven = x.iter().chain(&y).all(|v| v.signum() >= 0)
        && (0..m).all(|i| across(i) <= &table[i][n] * &scale)
        && (0..n).all(|j| down(j) >= &table[m][j] * &scale)
        && across(m) == down(n);
    let ratio = |v: &BigInt| Ratio::new(v.clone(), scale.clone());
    let ratios = |values: &[BigInt]| values.iter().map(ratio).collect();
    proven.then(|| Ok(Optimum { value: ratio(&across(m)), x: ratios(&x), y: ratios(&y) }))
}
