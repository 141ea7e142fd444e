//! The tuned and the portable code in turn.

use cgkit::path::cpu;
use std::sync::{Mutex, PoisonError};

/// Runs `check` on the portable code, then on the tuned code if this machine has it.
pub fn both_ways(check: impl Fn()) {
    // The choice holds for the whole process, so the tests take turns.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    assert!(!cpu::allow_tuned(false) && !cpu::is_tuned());
    check();
    if cpu::allow_tuned(true) {
        check();
    }
}
