//! Name resolution for a merged program: its modules, their items, and what imports lead to.
//!
//! Where rustc would pick one meaning, this gives every meaning a name could have. Keeping too
//! much is safe; missing something is not.

mod build;
mod index;
mod lookup;

pub use build::Expansions;
pub use index::{Found, ImportId, Index, NodeId, ScopeId, Target};
pub use lookup::Namespaces;
