//! What `cgkit-site` borrows, to write files and report as the arena does. It is no stable API.

pub use crate::system::Usage;
pub use crate::system::files::{shown, slug, write as write_file, write_numbered};
pub use crate::system::heartbeat::Heartbeat;
pub use crate::system::text::read_any_encoding;
