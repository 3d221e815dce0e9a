//! The limits on a search, and how much of them is used.

use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub struct Limits {
    pub max_time: Duration,
    pub max_nodes: usize,
    /// For the open nodes.
    pub max_bytes: usize,
    pub start: Instant,
    pub nodes: usize,
}

impl Limits {
    pub fn new(max_bytes: usize) -> Self {
        let (max_time, max_nodes) = (Duration::MAX, usize::MAX);
        Self { max_time, max_nodes, max_bytes, start: Instant::now(), nodes: 0 }
    }

    pub fn is_timed(&self) -> bool {
        self.max_time != Duration::MAX
    }

    pub fn is_out_of_time(&self) -> bool {
        self.is_timed() && self.start.elapsed() >= self.max_time
    }

    pub fn are_reached(&self) -> bool {
        self.nodes >= self.max_nodes || self.is_out_of_time()
    }
}
