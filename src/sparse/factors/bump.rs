//! Shrinks the bump that a new column makes in U, by moving singletons out of it.
//!
//! The new column is the *spike*. The *bump* runs from its rank to the last rank at which it has an
//! entry. The first row of the bump has lost its pivot.

use super::grid::Cell;
use super::permuted::Permuted;

/// Figure 2 and figure 4 of Ohyanagi and Ohuchi.
#[derive(Clone, Copy, PartialEq)]
pub enum Reduction {
    Original,
    /// It also looks at the end of the bump, where one move can cut off many ranks.
    Improved,
}

/// The pivots of the bump's ranks but the first, in their new order.
pub struct Reduced {
    pub front: Vec<Cell>,
    pub inside: Vec<Cell>,
    pub back: Vec<Cell>,
    /// The column that now has no pivot.
    pub spike: usize,
    pub moves: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Move {
    None,
    ToFront,
    ToBack,
}

struct Bump<'a> {
    upper: &'a mut Permuted,
    first: usize,
    last: usize,
    spike: usize,
    /// The spike's entries inside the bump.
    spike_entries: usize,
    /// One a rank, from `first` on.
    moves: Vec<Move>,
    front: Vec<Cell>,
}

pub fn reduce(upper: &mut Permuted, spike: usize, reduction: Reduction) -> Reduced {
    let first = upper.column_ranks[spike];
    let ranks = upper.columns[spike].iter().map(|&(row, _)| upper.row_ranks[row]);
    let last = ranks.fold(first, usize::max);
    let moves = vec![Move::None; last - first + 1];
    let mut bump = Bump { upper, first, last, spike, spike_entries: 0, moves, front: vec![] };
    bump.measure();
    bump.move_column_singletons(reduction);
    bump.move_row_singletons();
    while bump.last > first && bump.spike_entries == 1 {
        bump.change_spike();
    }

    let (mut inside, mut back) = (vec![], vec![]);
    for rank in (first + 1..=last).filter(|rank| bump.moves[rank - first] != Move::ToFront) {
        let part = if bump.holds(rank) { &mut inside } else { &mut back };
        part.push(bump.upper.pivots[rank]);
    }
    let moves = bump.moves.iter().filter(|&&done| done != Move::None).count();
    Reduced { front: bump.front, inside, back, spike: bump.spike, moves }
}

impl Bump<'_> {
    fn holds(&self, rank: usize) -> bool {
        (self.first..=self.last).contains(&rank) && self.moves[rank - self.first] == Move::None
    }

    /// Ends the bump at the spike's last entry.
    fn measure(&mut self) {
        let ranks = self.upper.columns[self.spike].iter().map(|&(i, _)| self.upper.row_ranks[i]);
        let inside: Vec<usize> = ranks.filter(|&rank| self.holds(rank)).collect();
        self.spike_entries = inside.len();
        self.last = inside.into_iter().fold(self.first, usize::max);
    }

    fn is_column_singleton(&self, rank: usize) -> bool {
        let column = &self.upper.columns[self.upper.pivots[rank].column];
        !column.iter().any(|&(row, _)| self.holds(self.upper.row_ranks[row]))
    }

    fn is_row_singleton(&self, rank: usize) -> bool {
        let row = &self.upper.rows[self.upper.pivots[rank].row];
        !row.iter().any(|&(j, _)| j == self.spike || self.holds(self.upper.column_ranks[j]))
    }

    fn move_column_singletons(&mut self, reduction: Reduction) {
        let is_improved = reduction == Reduction::Improved;
        let mut next = self.first + 1;
        while self.last > self.first {
            if is_improved && self.is_column_singleton(self.last) {
                self.move_to_front(self.last);
            } else if is_improved && self.spike_entries == 1 {
                self.change_spike();
            } else if next <= self.last {
                if self.is_column_singleton(next) {
                    self.move_to_front(next);
                }
                next += 1;
            } else {
                return;
            }
        }
    }

    fn move_row_singletons(&mut self) {
        for rank in (self.first + 1..self.last).rev() {
            if self.holds(rank) && self.is_row_singleton(rank) {
                self.moves[rank - self.first] = Move::ToBack;
            }
        }
    }

    fn move_to_front(&mut self, rank: usize) {
        let pivot = self.upper.pivots[rank];
        self.front.push(pivot);
        self.moves[rank - self.first] = Move::ToFront;
        if self.upper.rows[pivot.row].iter().any(|&(column, _)| column == self.spike) {
            self.measure();
        }
    }

    /// The spike's only entry becomes the last row's pivot, and moves to the front. The column that
    /// had that pivot is the new spike.
    fn change_spike(&mut self) {
        let pivot = self.upper.pivots[self.last];
        self.upper.put(pivot);
        self.front.push(self.upper.take(pivot.row, self.spike));
        self.moves[self.last - self.first] = Move::ToFront;
        self.spike = pivot.column;
        self.measure();
    }
}
