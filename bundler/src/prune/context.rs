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
    /// Arguments of any other macro, where a name may end up as anything.
    Arguments,
}

#[derive(Clone)]
pub struct Context<'t> {
    pub scope: ScopeId,
    pub mode: Mode,
    /// What `Self` is, where that is certain.
    pub self_types: Vec<NodeId>,
    /// What `use` declarations in the blocks around bind. A glob has no name.
    pub local_imports: Vec<(Option<&'t str>, Vec<Target>)>,
    /// The innermost of those declarations.
    pub last_import: Option<Origin>,
    /// How many modules inside the item are around; the index does not know them.
    pub inner_modules: usize,
}
