//! The loop that the primal and the dual method share.

use super::super::given::End;
use super::pricing::Pricing;
use super::ratio::RatioTest;
use super::vertex::Vertex;

/// A run may take this many steps for each variable, and some more. Few need over two a variable.
const STEPS_PER_VARIABLE: usize = 20;
const SPARE_STEPS: usize = 1000;

pub struct Walk {
    pub vertex: Vertex,
    pub pricing: Pricing,
    pub ratio_test: RatioTest,
}

/// Makes one pivot or one flip. It fails with `End::Stopped` if it doubts its pivot.
type Step = fn(&mut Walk) -> Result<(), End>;

impl Walk {
    /// Steps from a fresh vertex until the method ends. `start` takes note of each fresh vertex.
    pub fn run(&mut self, start: fn(&mut Self), step: Step) -> End {
        start(self);
        for _ in 0..SPARE_STEPS + STEPS_PER_VARIABLE * self.vertex.places.len() {
            let is_fresh = self.vertex.age == 0;
            match step(self) {
                Ok(()) if !self.vertex.maintain() => continue,
                Err(End::Optimal) => return End::Optimal,
                Err(End::Stopped) if is_fresh => {}
                Err(end) if is_fresh => return end,
                // The errors of earlier steps may be to blame.
                _ => self.vertex.refresh(),
            }
            start(self);
        }
        End::Stopped
    }
}
