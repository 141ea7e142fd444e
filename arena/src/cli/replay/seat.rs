//! The unit of work of `replay`.

use std::sync::Arc;

use crate::recording::Recording;

/// One seat of one recording.
pub struct Seat {
    pub name: String,
    pub recording: Arc<Recording>,
    pub seat: usize,
}
