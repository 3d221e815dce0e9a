//! A basis with its vertex, and the one row and column of the tableau B⁻¹ [A −I] that a pivot needs.
//!
//! When a nonbasic variable rises by 1, each basic variable falls by their entry in the tableau.

use super::super::dictionary::hash;
use super::super::problem::{
    BasisStatus, BoundsAndCosts, Problem, larger, scaling_units, sparse_dot,
};
use super::factors::{Exchange, Factors, Singular, ZERO_TOLERANCE};
use super::lists::{Entry, Lists, add_to, indices_where, to_dense, to_sparse};
use super::lu::Lu;
use super::vertex::Vertex;
use std::mem;

/// If a pivot's row and column disagree on it by a larger share, the factors have lost accuracy.
const PIVOT_AGREEMENT: f64 = 1e-7;
/// Fresh factors can do no better, so with them only a gross disagreement rules a pivot out.
const FRESH_PIVOT_AGREEMENT: f64 = 0.5;

pub struct SparseTableau {
    pub vertex: Vertex,
    pub width: usize,
    pub height: usize,
    /// The scaled columns of [A −I], one a variable.
    pub columns: Lists,
    pub factors: Box<dyn Factors>,
    /// Unless zero, it shuffles the columns, since a basis can seem singular in one order only.
    pub seed: u64,
    /// The entering variable's entries, by basic variable.
    pub column: Vec<Entry>,
    /// The leaving variable's entries, by nonbasic variable, and its row of B⁻¹.
    pub row: Vec<Entry>,
    pub inverse_row: Vec<Entry>,
    pub pivots: usize,
    /// The pivots since the last factorisation.
    pub updates: usize,
    /// Whether no step has moved the vertex since it was computed.
    pub is_fresh: bool,
    /// The scaled rows of A.
    rows: Lists,
    /// Room for `find_row`, one a column of A. All zero between calls.
    sums: Vec<f64>,
}

impl SparseTableau {
    pub fn new(problem: &Problem, statuses: Vec<BasisStatus>) -> Self {
        let (width, height) = (problem.width(), problem.height());
        let units = scaling_units(&problem.rows, width);
        let mut rows = Lists::rows_of(problem);
        for i in 0..height {
            for (j, entry) in rows.list_mut(i) {
                *entry *= units[*j] / units[width + i];
            }
        }
        let mut columns = rows.transposed(width);
        for i in 0..height {
            columns.add_list(&[(i, -1.0)]);
        }
        let mut tableau = Self {
            vertex: Vertex::new(units, statuses),
            width,
            height,
            columns,
            factors: Box::<Lu>::default(),
            seed: 0,
            column: vec![],
            row: vec![],
            inverse_row: vec![],
            pivots: 0,
            updates: 0,
            is_fresh: true,
            rows,
            sums: vec![0.0; width],
        };
        tableau.factor();
        tableau
    }

    /// Factors the basis, and tells if it was invertible. If not, rows replace some of its columns.
    pub fn factor(&mut self) -> bool {
        self.updates = 0;
        let mut is_invertible = true;
        while let Err(Singular { variables, rows }) = self.try_to_factor() {
            is_invertible = false;
            for variable in variables {
                self.vertex.set_status(variable, BasisStatus::Zero);
            }
            for row in rows {
                self.vertex.set_status(self.width + row, BasisStatus::Basic);
            }
        }
        is_invertible
    }

    fn try_to_factor(&mut self) -> Result<(), Singular> {
        let mut basic = indices_where(self.width + self.height, |v| self.vertex.is_basic(v));
        if self.seed > 0 {
            for k in 1..basic.len() {
                basic.swap(k, hash(self.seed, k) as usize % (k + 1));
            }
        }
        self.factors.factor(&self.columns, self.height, &basic)
    }

    /// Moves to the vertex of another basis.
    pub fn set_basis(&mut self, statuses: &[BasisStatus]) {
        if self.vertex.statuses != statuses {
            self.vertex.statuses = statuses.to_vec();
            self.factor();
            self.recompute();
        }
    }

    pub fn set_bounds_and_costs(&mut self, data: &BoundsAndCosts) {
        self.vertex.set_bounds_and_costs(data);
        self.recompute();
    }

    /// Computes all values and reduced costs from fresh factors.
    pub fn recompute(&mut self) {
        if self.updates > 0 {
            self.factor();
        }
        for variable in self.vertex.variables() {
            self.vertex.set_status(variable, self.vertex.statuses[variable]);
        }
        self.find_reduced_costs();
        self.find_values();
        self.is_fresh = true;
    }

    fn find_values(&mut self) {
        let Vertex { primal, statuses, .. } = &mut self.vertex;
        let mut sums = vec![0.0; self.height];
        for (variable, value) in primal.values.iter_mut().enumerate() {
            if statuses[variable] == BasisStatus::Basic {
                *value = 0.0;
            } else if *value != 0.0 {
                add_to(&mut sums, &self.columns[variable], -*value);
            }
        }
        let mut basic_values = to_sparse(0.0, &sums);
        self.factors.solve(&mut basic_values, 0.0);
        add_to(&mut primal.values, &basic_values, 1.0);
        let mut largest = 0.0;
        for (&value, bounds) in primal.values.iter().zip(&primal.bounds) {
            largest = larger(largest, larger(value.abs(), bounds.nearest(value).abs()));
        }
        primal.adapt_tolerance(largest);
    }

    pub fn find_reduced_costs(&mut self) {
        let duals = self.duals(to_sparse(0.0, &self.vertex.costs));
        let Vertex { dual, costs, statuses, .. } = &mut self.vertex;
        let mut largest = duals.iter().fold(0.0, |top, dual| larger(top, dual.abs()));
        for (variable, reduced_cost) in dual.values.iter_mut().enumerate() {
            *reduced_cost = match statuses[variable] {
                BasisStatus::Basic => 0.0,
                _ => costs[variable] - sparse_dot(&self.columns[variable], &duals),
            };
            largest = larger(dual.bounds[variable].excess(*reduced_cost).abs(), largest);
        }
        dual.adapt_tolerance(largest);
    }

    /// The weights of the rows with which each basic column adds up to its cost.
    pub fn duals(&mut self, mut costs: Vec<Entry>) -> Vec<f64> {
        costs.retain(|&(variable, _)| self.vertex.is_basic(variable));
        self.factors.solve_transposed(&mut costs, 0.0);
        to_dense(&costs, self.height)
    }

    /// Moves each variable that improves the objective to its bound on that side, if it can flip.
    pub fn flip_improving_variables(&mut self) {
        let vertex = &mut self.vertex;
        let mut has_moved = false;
        for variable in vertex.variables() {
            if vertex.dual.infeasibility(variable) > 0.0 && vertex.can_flip(variable) {
                vertex.move_to_bound(variable, vertex.dual.values[variable]);
                has_moved = true;
            }
        }
        if has_moved {
            self.find_values();
        }
    }

    pub fn find_column(&mut self, entering: usize) {
        self.column.clear();
        self.column.extend(&self.columns[entering]);
        self.factors.solve(&mut self.column, ZERO_TOLERANCE);
    }

    /// Finds the entries of the variables that may enter.
    pub fn find_row(&mut self, leaving: usize) {
        let Self { vertex, inverse_row, rows, row, .. } = self;
        inverse_row.clear();
        inverse_row.push((leaving, 1.0));
        self.factors.solve_transposed(inverse_row, ZERO_TOLERANCE);
        let (sums, width) = (&mut self.sums[..], self.width);
        let mut work = 0;
        for &(i, weight) in inverse_row.iter() {
            add_to(sums, &rows[i], weight);
            work += rows[i].len();
        }

        // Each entry is written, and then kept or not, since a branch here is often mispredicted.
        row.resize(work.min(width) + inverse_row.len() + 1, (0, 0.0));
        let slots = &mut row[..];
        let mut kept = 0;
        let mut offer = |variable: usize, entry: f64| {
            slots[kept] = (variable, entry);
            kept += usize::from((entry.abs() > ZERO_TOLERANCE) & vertex.may_enter(variable));
        };
        if 2 * work > width {
            for (j, sum) in sums.iter_mut().enumerate() {
                offer(j, mem::take(sum));
            }
        } else {
            for &(i, _) in inverse_row.iter() {
                for &(j, _) in &rows[i] {
                    offer(j, mem::take(&mut sums[j]));
                }
            }
        }
        for &(i, weight) in inverse_row.iter() {
            offer(width + i, -weight);
        }
        row.truncate(kept);
    }

    /// The exchange where the column and the row that were found last meet. It is `None` if the two
    /// disagree on the pivot.
    pub fn agreed_exchange(&self, entering: usize, leaving: usize) -> Option<Exchange> {
        let &(_, pivot) = self.column.iter().find(|&&(variable, _)| variable == leaving)?;
        let &(_, by_row) = self.row.iter().find(|&&(variable, _)| variable == entering)?;
        let allowed = if self.updates == 0 { FRESH_PIVOT_AGREEMENT } else { PIVOT_AGREEMENT };
        let agrees = (pivot - by_row).abs() <= allowed * pivot.abs();
        agrees.then_some(Exchange { entering, leaving, pivot })
    }

    /// Moves the entering variable by `step`, and the basic ones with it.
    pub fn advance(&mut self, entering: usize, step: f64) {
        self.vertex.primal.values[entering] += step;
        add_to(&mut self.vertex.primal.values, &self.column, -step);
        self.is_fresh = false;
    }

    /// Brings the leaving variable to its bound in this direction, and makes the exchange.
    pub fn pivot(&mut self, exchange: Exchange, direction: f64) {
        let Exchange { entering, leaving, pivot } = exchange;
        let leaving_step = direction.signum() * self.vertex.primal.room(leaving, direction);
        self.advance(entering, -leaving_step / pivot);
        let reduced_costs = &mut self.vertex.dual.values;
        let dual_step = reduced_costs[entering] / pivot;
        add_to(reduced_costs, &self.row, -dual_step);
        reduced_costs[entering] = 0.0;
        reduced_costs[leaving] = -dual_step;
        self.vertex.set_status(entering, BasisStatus::Basic);
        self.vertex.move_to_bound(leaving, direction);

        self.factors.replace(exchange, &self.column);
        self.updates += 1;
        self.pivots += 1;
    }
}
