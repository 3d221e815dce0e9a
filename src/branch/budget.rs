//! The limits on a search, and how much of them is spent.

use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    pub nodes: usize,
    /// Bytes of open nodes.
    pub memory: usize,
}

impl Limits {
    pub const NONE: Self = Self { time: Duration::MAX, nodes: usize::MAX, memory: usize::MAX };
}

pub struct Budget {
    pub limits: Limits,
    pub nodes: usize,
    start: Instant,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, nodes: 0, start: Instant::now() }
    }

    pub fn is_timed(&self) -> bool {
        self.limits.time != Duration::MAX
    }

    pub fn is_late(&self) -> bool {
        self.is_timed() && self.start.elapsed() >= self.limits.time
    }

    pub fn is_spent(&self) -> bool {
        self.nodes >= self.limits.nodes || self.is_late()
    }
}
