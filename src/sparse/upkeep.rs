//! Factors the basis, and computes the vertex from it, afresh.

use super::super::problem::{BasisStatus, BoundsAndCosts, larger};
use super::factors::{Singular, Wear};
use super::lists::{add_to, dot};
use super::walk::Walk;

/// Updated values drift, so a factorisation recomputes them if they are this many steps old. That
/// visits all variables, so a large problem waits one more step for each so many of them.
const OLD_AGE: usize = 100;
const VARIABLES_PER_STEP: usize = 50;
/// Factors that stay fast still last only one update a row, and this many more.
const SPARE_UPDATES: usize = 100;

#[derive(PartialEq)]
pub enum Upkeep {
    Done,
    NeedsRefresh,
}

impl Walk {
    /// Factors the basis. If it is singular, rows take the place of some columns, and the result
    /// is false.
    pub fn factor(&mut self) -> bool {
        let Self { vertex, tableau, .. } = self;
        let mut intact = true;
        loop {
            let basic =
                vertex.variables().filter(|&k| vertex.places[k] == BasisStatus::Basic).collect();
            let Singular { variables, rows } = match tableau.factor(basic) {
                Ok(()) => return intact,
                Err(singular) => singular,
            };
            intact = false;
            for variable in variables {
                vertex.put(variable, BasisStatus::Zero);
            }
            for row in rows {
                vertex.put(tableau.matrix.width + row, BasisStatus::Basic);
            }
        }
    }

    pub fn factor_if_due(&mut self) -> Upkeep {
        let wear = self.tableau.factors.wear();
        let updates = self.tableau.updates;
        let is_due = match self.period {
            Some(period) => updates >= period,
            None => wear == Wear::Slow || updates > SPARE_UPDATES + self.tableau.matrix.height,
        };
        if wear == Wear::Broken {
            return Upkeep::NeedsRefresh;
        }
        if !is_due {
            return Upkeep::Done;
        }
        let is_intact = self.factor();
        let is_young = self.age < OLD_AGE + self.vertex.places.len() / VARIABLES_PER_STEP;
        if is_intact && is_young { Upkeep::Done } else { Upkeep::NeedsRefresh }
    }

    pub fn aim(&mut self, goal: &BoundsAndCosts) {
        self.vertex.set_goal(goal);
        self.refresh();
    }

    /// Computes all values and reduced costs from fresh factors.
    pub fn refresh(&mut self) {
        if self.tableau.updates > 0 {
            self.factor();
        }
        for variable in self.vertex.variables() {
            self.vertex.put(variable, self.vertex.places[variable]);
        }
        self.find_reduced_costs();
        self.find_values();
        self.age = 0;
    }

    /// Moves each variable that gains to its bound on that side, if it is near.
    pub fn flip_to_gains(&mut self) {
        let vertex = &mut self.vertex;
        let mut has_moved = false;
        for variable in vertex.variables() {
            if vertex.gain(variable) > 0.0 && vertex.can_flip(variable) {
                vertex.put_towards(variable, vertex.reduced_costs[variable]);
                has_moved = true;
            }
        }
        if has_moved {
            self.find_values();
        }
    }

    fn find_values(&mut self) {
        let Self { vertex, tableau, .. } = self;
        let mut sums = vec![0.0; tableau.matrix.height];
        for (variable, value) in vertex.values.iter_mut().enumerate() {
            if vertex.places[variable] == BasisStatus::Basic {
                *value = 0.0;
            } else if *value != 0.0 {
                add_to(&mut sums, &tableau.matrix.columns[variable], -*value);
            }
        }
        add_to(&mut vertex.values, &tableau.values(sums), 1.0);
        let sizes = vertex.values.iter().zip(&vertex.bounds);
        let sizes = sizes.map(|(&value, bounds)| larger(value.abs(), bounds.nearest(value).abs()));
        vertex.value_tolerance.adapt(sizes.fold(0.0, larger));
    }

    fn find_reduced_costs(&mut self) {
        let Self { vertex, tableau, .. } = self;
        let duals = tableau.duals(vertex.costs.iter().copied(), &vertex.places);
        let mut largest = duals.iter().map(|dual| dual.abs()).fold(0.0, larger);
        for (variable, reduced_cost) in vertex.reduced_costs.iter_mut().enumerate() {
            *reduced_cost = match vertex.places[variable] {
                BasisStatus::Basic => 0.0,
                _ => vertex.costs[variable] - dot(&tableau.matrix.columns[variable], &duals),
            };
            if vertex.freedoms[variable].allows(*reduced_cost) {
                largest = larger(reduced_cost.abs(), largest);
            }
        }
        vertex.cost_tolerance.adapt(largest);
    }
}
