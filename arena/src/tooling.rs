//! What `cgkit-site` borrows, to write files and report as the arena does. It is no stable API.

pub use crate::system::exit::{failure, wrong_call};
pub use crate::system::files::{shown, slug, write as write_file, write_numbered};
pub use crate::system::heartbeat::Heartbeat;
pub use crate::system::tell;
pub use crate::system::text::{printable, read_any_encoding};
