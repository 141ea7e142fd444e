//! What is known about the code being read.

use crate::lang::resolve::{NodeId, ScopeId, Target};
use crate::lang::syntax::Origin;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Code,
    /// Arguments of a standard macro: code in which strings may capture names.
    Formatting,
    /// A macro's text: code with holes.
    Template,
    /// A name may be anything: a member of any type, or an item of any module that such code names.
    /// So it is in the arguments of other macros, and in code that renames.
    Loose,
}

#[derive(Clone)]
pub struct Context<'t> {
    pub scope: ScopeId,
    pub mode: Mode,
    /// What `Self` is, where that is certain.
    pub self_type: Option<NodeId>,
    /// What `use` declarations in the blocks around bind. A glob has no name.
    pub local_imports: Vec<(Option<&'t str>, Vec<Target>)>,
    /// The innermost of those declarations.
    pub last_import: Option<Origin>,
    /// Whether the item may have aliases, imports or modules that the scan does not follow.
    pub renames: bool,
}
