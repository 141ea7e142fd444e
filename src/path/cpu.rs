//! The choice between tuned and portable code.
//!
//! CodinGame's processors have AVX2, BMI2 and POPCNT, but its compiler is not told so. The
//! searches therefore check at run time, and give the same results either way.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNKNOWN: u8 = 0;
const PORTABLE: u8 = 1;
const TUNED: u8 = 2;

/// Only ever `TUNED` after the processor has been asked.
static CHOICE: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Whether the searches are using AVX2, BMI2 and POPCNT.
#[inline]
pub fn is_tuned() -> bool {
    let choice = CHOICE.load(Relaxed);
    choice == TUNED || (choice == UNKNOWN && allow_tuned(true))
}

/// Allows or forbids the tuned code for the whole program, which is allowed at first. Returns
/// whether it is now in use.
#[cold]
pub fn allow_tuned(allowed: bool) -> bool {
    #[cfg(target_arch = "x86_64")]
    let present = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt");
    #[cfg(not(target_arch = "x86_64"))]
    let present = false;
    let tuned = allowed && present;
    CHOICE.store(if tuned { TUNED } else { PORTABLE }, Relaxed);
    tuned
}

/// Runs `work`, compiled with AVX2, BMI2 and POPCNT where the processor has them.
///
/// Only code that is inlined into `work` gains, so mark the closure and the hot functions under
/// it `#[inline(always)]`. Recursion cannot be inlined: in a recursive search, make this call
/// inside the function that recurses.
///
/// ```
/// use cgkit::path::cpu::accelerated;
///
/// let boards = [0b1011_u64, 0b0110];
/// let count = accelerated(
///     #[inline(always)]
///     || boards[0].count_ones() + boards[1].count_ones(),
/// );
/// assert_eq!(count, 5);
/// ```
#[inline(always)]
pub fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if let Some(cpu) = Avx2::detect() {
        return cpu.run(work);
    }
    portable(work)
}

/// Keeps the rarely used form of a search from swelling its caller.
#[inline(never)]
pub(super) fn portable<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Proof that the processor has AVX2, BMI1, BMI2 and POPCNT.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

#[cfg(target_arch = "x86_64")]
impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        is_tuned().then_some(Self(()))
    }

    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` exists only once all four features have been detected.
        // Gain: the "portable" column in docs/pathfinding.md.
        unsafe { enabled(work) }
    }
}
