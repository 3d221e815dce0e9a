//! The older ways to keep a basis. They are here to be compared with the default.

use super::super::storage::{Entry, Vector, dot};
use super::{Factors, Lu};

/// How the revised method keeps its basis matrix. All give the same optimum.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Basis {
    /// Sparse LU with the Bartels–Golub update and Ohyanagi and Ohuchi's bump reduction. The default.
    ImprovedReid,
    /// The same with Reid's original reduction.
    Reid,
    /// Sparse LU, followed by one eta matrix a pivot: the product form.
    EtaFile,
    /// The explicit inverse, with a rank-one update. It takes rows × rows of memory.
    Inverse,
    /// Factors afresh at each pivot: the naive method.
    Afresh,
}

impl Basis {
    pub(crate) fn factors(self) -> Box<dyn Factors> {
        let lu = Lu { original: self == Self::Reid, ..Lu::default() };
        match self {
            Self::ImprovedReid | Self::Reid => Box::new(lu),
            _ => Box::new(Other { kind: self, lu, etas: vec![], inverse: vec![] }),
        }
    }
}

struct Other {
    kind: Basis,
    lu: Lu,
    etas: Vec<(usize, Vec<Entry>)>, // each matrix is the identity plus this column
    inverse: Vec<Vec<f64>>,
}

fn list_nonzeros(v: &mut Vector) {
    let tiny = v.tiny;
    v.value.iter_mut().filter(|value| value.abs() <= tiny).for_each(|value| *value = 0.0);
    v.index = (0..v.value.len()).filter(|&i| v.value[i] != 0.0).collect();
}

impl Factors for Other {
    fn factor(&mut self, columns: &[&[Entry]]) -> Vec<(usize, usize)> {
        let (m, singular) = (columns.len(), self.lu.factor(columns));
        self.etas.clear();
        self.inverse.clear();
        if self.kind == Basis::Inverse && singular.is_empty() {
            for slot in 0..m {
                let mut row = Vector::new(m, 0.0);
                self.lu.btran(row.add(&[(slot, 1.0)], 1.0));
                self.inverse.push(row.value);
            }
        }
        singular
    }

    fn ftran(&mut self, v: &mut Vector, _: bool) {
        if self.kind == Basis::Inverse {
            list_nonzeros(v);
            let entries: Vec<_> = v.iter().collect();
            v.value = self.inverse.iter().map(|row| dot(&entries, row)).collect();
        } else {
            self.lu.ftran(v, false);
        }
        for (slot, eta) in &self.etas {
            let factor = v.value[*slot];
            if factor != 0.0 {
                v.add(eta, factor);
            }
        }
        list_nonzeros(v);
    }

    fn btran(&mut self, v: &mut Vector) {
        self.etas.iter().rev().for_each(|(slot, eta)| v.value[*slot] += dot(eta, &v.value));
        list_nonzeros(v);
        if self.kind != Basis::Inverse {
            return self.lu.btran(v);
        }
        let mut sum = vec![0.0; v.value.len()];
        v.iter().for_each(|(i, factor)| {
            sum.iter_mut().zip(&self.inverse[i]).for_each(|(s, a)| *s += factor * a)
        });
        v.value = sum;
        list_nonzeros(v);
    }

    fn update(&mut self, slot: usize, solved: &Vector) -> Option<usize> {
        let change =
            |(i, u): Entry| (i, (if i == slot { 1.0 } else { 0.0 } - u) / solved.value[slot]);
        let eta: Vec<_> = solved.iter().map(change).collect();
        match self.kind {
            Basis::EtaFile => self.etas.push((slot, eta)),
            Basis::Inverse => {
                let leaving = self.inverse[slot].clone();
                for (i, factor) in eta {
                    self.inverse[i].iter_mut().zip(&leaving).for_each(|(v, a)| *v += factor * a);
                }
            }
            _ => return None,
        }
        Some(self.etas.iter().map(|eta| eta.1.len()).sum())
    }

    fn counts(&self) -> (usize, usize) {
        self.lu.counts()
    }
}
