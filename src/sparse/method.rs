//! The loop that the primal and the dual method share.

use super::super::given::End;
use super::vertex::Vertex;

/// A run of steps without progress is a stall once it is this long, plus one for each such number
/// of variables. A perturbation visits them all, so its cost is spread over as many steps.
const PATIENCE: usize = 100;
/// A run may take this many steps for each variable. Few need more than two.
const STEPS_PER_VARIABLE: usize = 20;

pub trait Method {
    fn vertex(&mut self) -> &mut Vertex;

    /// Takes note of values and reduced costs that were computed afresh.
    fn start(&mut self);

    /// Makes one pivot or one flip, and tells by how much the objective has advanced.
    fn step(&mut self) -> Result<f64, End>;

    /// Shifts the goal a little, so that ties in the ratio test become unlikely.
    fn perturb(&mut self);
}

/// Steps until the method ends. The vertex must be fresh.
pub fn run(method: &mut dyn Method) -> End {
    let variables = method.vertex().places.len();
    let mut stalled = 0;
    method.start();
    for _ in 0..STEPS_PER_VARIABLE * (variables + PATIENCE) {
        let needs_refresh = match method.step() {
            Ok(progress) => {
                stalled = if progress > 0.0 { 0 } else { stalled + 1 };
                method.vertex().maintain()
            }
            Err(End::Optimal) => return End::Optimal,
            Err(end) if method.vertex().age == 0 => return end,
            // The errors of earlier steps may be to blame.
            Err(_) => true,
        };
        if needs_refresh {
            method.vertex().refresh();
            method.start();
        }
        if stalled > PATIENCE + variables / PATIENCE {
            method.perturb();
            stalled = 0;
        }
    }
    End::Stopped
}
