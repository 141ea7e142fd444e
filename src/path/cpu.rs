//! The choice between tuned and portable code.
//!
//! CodinGame's processors have AVX2, BMI2 and POPCNT, but its compiler is not told so. The
//! searches therefore check at run time, and give the same results either way.

use std::hint::black_box;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const UNKNOWN: u8 = 0;
const PORTABLE: u8 = 1;
/// In an unoptimised build each instruction is a call, and some kernels lose by that.
const TUNED_IN_PART: u8 = 2;
const TUNED: u8 = 3;

/// Only ever above `PORTABLE` after the processor has been asked.
static CHOICE: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Whether the searches are using AVX2, BMI2 and POPCNT.
#[inline]
pub fn is_tuned() -> bool {
    has_chosen(TUNED_IN_PART)
}

#[inline(always)]
fn has_chosen(least: u8) -> bool {
    let choice = CHOICE.load(Relaxed);
    choice >= least || (choice == UNKNOWN && choose() >= least)
}

#[cold]
fn choose() -> u8 {
    if allow_tuned(true) && !is_optimised() {
        CHOICE.store(TUNED_IN_PART, Relaxed);
    }
    CHOICE.load(Relaxed)
}

/// No `cfg` tells: the site turns debug assertions off either way. But only an optimiser drops an
/// array that nothing reads, so the depth of the stack does.
fn is_optimised() -> bool {
    const PADDING: usize = 4096;

    #[inline(never)]
    fn depth() -> usize {
        let mark = 0_u8;
        black_box(&raw const mark) as usize
    }

    #[inline(never)]
    fn depth_under_padding() -> usize {
        let padding = [0_u8; PADDING];
        depth() + padding.iter().take(0).count()
    }

    depth().abs_diff(depth_under_padding()) < PADDING
}

/// Allows all the tuned code or forbids it, for the whole program, and returns whether it is now
/// in use. Without this call, an unoptimised build uses only the kernels that gain there.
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

    /// For the kernels that an unoptimised build runs more slowly than their portable code.
    #[inline(always)]
    pub fn if_optimised() -> Option<Self> {
        has_chosen(TUNED).then_some(Self(()))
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
