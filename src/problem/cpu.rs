//! Runs a loop with AVX2 and FMA if this CPU has them. Judges compile without CPU flags.

use super::super::dictionary::Float;

/// Loops work on this many numbers at a time, which fill four vectors and so keep the CPU busy.
pub const LANES: usize = 16;

/// Adds them in halves, so that no addition waits for many others.
#[inline(always)]
pub fn sum_of_lanes<T: Float>(mut lanes: [T; LANES]) -> T {
    for half in [8, 4, 2, 1] {
        for lane in 0..half {
            lanes[lane] = lanes[lane] + lanes[lane + half];
        }
    }
    lanes[0]
}

/// The instructions that the surrounding code was compiled with.
#[derive(Clone, Copy, PartialEq)]
pub enum Cpu {
    Portable,
    Fused,
}

impl Cpu {
    /// `p * q + term`. Without the instruction, a fused product would be a slow library call.
    #[inline(always)]
    pub fn mul_add<T: Float>(self, p: T, q: T, term: T) -> T {
        if self == Self::Fused { p.mul_add(q, term) } else { p * q + term }
    }
}

/// Only code that is inlined here gets the faster instructions, so mark `work` and what it calls
/// `#[inline(always)]`.
#[inline(always)]
pub fn on_best_cpu<T: Float, R>(work: impl FnOnce(Cpu) -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if T::TUNED && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        #[target_feature(enable = "avx2,fma")]
        unsafe fn enter<R>(work: impl FnOnce(Cpu) -> R) -> R {
            work(Cpu::Fused)
        }
        // SAFETY: the CPU has just reported both features.
        return unsafe { enter(work) };
    }
    work(Cpu::Portable)
}
