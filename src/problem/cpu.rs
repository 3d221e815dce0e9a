//! Runs a loop with AVX2 if this CPU has it. Judges compile without CPU flags.

use super::super::dictionary::Float;

/// Loops work on this many numbers at a time, which fill four vectors and so keep the CPU busy.
pub const LANES: usize = 16;

/// Only code that is inlined here gets the faster instructions, so mark `work` and what it calls
/// `#[inline(always)]`. The results are the same on every CPU.
pub fn on_best_cpu<T: Float>(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if T::TUNED && is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        unsafe fn enter(work: impl FnOnce()) {
            work()
        }
        // SAFETY: the CPU has just reported the feature.
        return unsafe { enter(work) };
    }
    work()
}
