//! Name resolution for a merged program: its modules, their items, and what imports lead to.
//!
//! Where rustc would pick one meaning, `lookup` gives every meaning that a name could have, and
//! `exact` gives that one or none.

mod build;
mod exact;
mod expand;
mod globs;
mod index;
mod late_hiders;
mod lookup;
mod namespaces;

pub use exact::Exact;
pub use expand::Expansions;
pub use index::{Found, Import, ImportId, Index, NodeId, ScopeId, Target};
pub use late_hiders::LateHider;
pub use namespaces::Namespaces;
