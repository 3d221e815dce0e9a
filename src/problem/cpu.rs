//! Runs a loop with AVX2 and FMA if this CPU has them. Judges compile without CPU flags.

use super::super::dictionary::Float;

/// Loops work on this many numbers at a time, which fill four vectors and so keep the CPU busy.
pub const LANES: usize = 16;

/// Only code that is inlined here gets the faster instructions, so mark `work` and what it calls
/// `#[inline(always)]`. Only `Wide` uses FMA, and the results are the same on every CPU.
pub fn on_best_cpu<T: Float>(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if T::TUNED && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        #[target_feature(enable = "avx2,fma")]
        unsafe fn enter(work: impl FnOnce()) {
            work()
        }
        // SAFETY: the CPU has just reported both features.
        return unsafe { enter(work) };
    }
    work()
}
