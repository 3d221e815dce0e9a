//! The loop that the primal and the dual method share.

use super::super::given::End;
use super::vertex::Vertex;

/// A run may take this many steps for each variable. Few need more than two.
const STEPS_PER_VARIABLE: usize = 20;
const SPARE_STEPS: usize = 1000;

pub trait Method {
    fn vertex(&mut self) -> &mut Vertex;

    /// Takes note of values and reduced costs that were computed afresh.
    fn start(&mut self);

    /// Makes one pivot or one flip.
    fn step(&mut self) -> Result<(), End>;
}

/// Steps until the method ends. The vertex must be fresh.
pub fn run(method: &mut dyn Method) -> End {
    method.start();
    for _ in 0..SPARE_STEPS + STEPS_PER_VARIABLE * method.vertex().places.len() {
        let needs_refresh = match method.step() {
            Ok(()) => method.vertex().maintain(),
            Err(End::Optimal) => return End::Optimal,
            Err(end) if method.vertex().age == 0 => return end,
            // The errors of earlier steps may be to blame.
            Err(_) => true,
        };
        if needs_refresh {
            method.vertex().refresh();
            method.start();
        }
    }
    End::Stopped
}
