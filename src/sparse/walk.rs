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

/// Makes a pivot or a flip, or only corrects a weight. `End::Stopped` means a doubtful pivot.
type Step = fn(&mut Walk) -> Result<(), End>;

impl Walk {
    /// Steps from a fresh vertex until the method ends. `start` takes note of each fresh vertex.
    pub fn run(&mut self, start: fn(&mut Self), step: Step) -> End {
        start(self);
        for _ in 0..SPARE_STEPS + STEPS_PER_VARIABLE * self.vertex.places.len() {
            let is_fresh = self.vertex.age == 0;
            match step(self) {
                Ok(()) => {
                    let needs_refresh = self.vertex.factor_if_due();
                    if !needs_refresh {
                        continue;
                    }
                    self.vertex.refresh();
                }
                Err(End::Optimal) => return End::Optimal,
                // The errors of earlier steps may be to blame.
                Err(_) if !is_fresh => self.vertex.refresh(),
                // The entering variable is now held, so the next step takes another.
                Err(End::Stopped) => {}
                Err(end) => return end,
            }
            start(self);
        }
        End::Stopped
    }
}
