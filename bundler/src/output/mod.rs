//! Step 6. Holding the bundle against the site's limit, and handing it over.

mod clipboard;
mod destination;
mod size;

pub use clipboard::copy;
pub use destination::{Destination, HeldOpen, print};
pub use size::ensure_fits;
