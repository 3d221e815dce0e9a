//! Names for variables and constraints that one model cannot mistake for another's.

use std::sync::atomic::{self, AtomicU32};

/// A variable of one model. It indexes the [`Solution`](super::Solution).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(Handle);

/// A constraint of one model, for [`Solution::dual`](super::Solution::dual).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constraint(Handle);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Handle {
    index: u32,
    /// Tells this handle from the one at the same index of another model.
    serial: u32,
}

/// The handles that a model has given out, in order.
#[derive(Clone, Debug, Default)]
pub struct Handles {
    vars: Vec<Handle>,
    constraints: Vec<Handle>,
}

impl Handles {
    pub fn new_var(&mut self) -> Var {
        Var(issue(&mut self.vars))
    }

    pub fn new_constraint(&mut self) -> Constraint {
        Constraint(issue(&mut self.constraints))
    }

    pub fn column(&self, Var(handle): Var) -> usize {
        find(&self.vars, handle, "variable")
    }

    pub fn row(&self, Constraint(handle): Constraint) -> usize {
        find(&self.constraints, handle, "constraint")
    }
}

fn issue(all: &mut Vec<Handle>) -> Handle {
    static SERIAL: AtomicU32 = AtomicU32::new(0);
    let handle =
        Handle { index: all.len() as u32, serial: SERIAL.fetch_add(1, atomic::Ordering::Relaxed) };
    all.push(handle);
    handle
}

fn find(all: &[Handle], handle: Handle, what: &str) -> usize {
    let index = handle.index as usize;
    assert!(all.get(index) == Some(&handle), "model: {} {} is not in this model", what, index);
    index
}
