//! The limits on a search, and how much of them is used.

use std::time::{Duration, Instant};

/// Leaves most of a judge's 256 MB to the relaxation and to the rest of the program.
const DEFAULT_MEMORY: usize = 64 << 20;

/// A limit is `None` unless the caller has set it.
pub struct Limits {
    pub max_time: Option<Duration>,
    pub max_nodes: Option<usize>,
    pub max_bytes: Option<usize>,
    pub start: Instant,
    pub nodes: usize,
}

impl Limits {
    pub fn new() -> Self {
        Self { max_time: None, max_nodes: None, max_bytes: None, start: Instant::now(), nodes: 0 }
    }

    pub fn are_set(&self) -> bool {
        self.max_time.is_some() || self.max_nodes.is_some() || self.max_bytes.is_some()
    }

    /// What the open nodes may take.
    pub fn memory(&self) -> usize {
        self.max_bytes.unwrap_or(DEFAULT_MEMORY)
    }

    pub fn is_out_of_time(&self) -> bool {
        matches!(self.max_time, Some(time) if self.start.elapsed() >= time)
    }

    pub fn are_reached(&self) -> bool {
        self.nodes >= self.max_nodes.unwrap_or(usize::MAX) || self.is_out_of_time()
    }
}
