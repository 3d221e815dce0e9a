//! The limits on a search, and how much of them is spent.

use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Limits {
    pub most_time: Duration,
    pub most_nodes: usize,
    /// For the open nodes.
    pub most_bytes: usize,
    pub start: Instant,
    pub nodes: usize,
}

impl Limits {
    pub fn new(most_bytes: usize) -> Self {
        let (most_time, most_nodes) = (Duration::MAX, usize::MAX);
        Self { most_time, most_nodes, most_bytes, start: Instant::now(), nodes: 0 }
    }

    pub fn is_timed(&self) -> bool {
        self.most_time != Duration::MAX
    }

    pub fn is_late(&self) -> bool {
        self.is_timed() && self.start.elapsed() >= self.most_time
    }

    pub fn is_spent(&self) -> bool {
        self.nodes >= self.most_nodes || self.is_late()
    }
}
