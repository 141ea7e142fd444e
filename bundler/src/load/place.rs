//! What is known about the code being walked.

use super::folder::Folder;
use crate::lang::syntax::{CrateId, Origin};

#[derive(Clone, Copy)]
pub struct Place<'p> {
    pub krate: CrateId,
    /// As `module_path!` gives it.
    pub module: &'p str,
    pub folder: &'p Folder,
    /// The bracket around this code, or "" directly in a module.
    pub bracket: &'p str,
    /// The outermost macro call being expanded, which is where `include!` and `line!` look.
    pub call_site: Option<Origin>,
    pub arguments: Arguments,
    /// Inside a `macro_rules!` template, and whether other crates can call it.
    pub template: Option<Reach>,
    /// Under a target `cfg` that is false on the site, where a missing file is no fault.
    pub off_site: bool,
}

/// How much may change in code that is the argument of a macro.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arguments {
    /// Not in a macro call, or in one of the standard library's.
    None,
    /// The macro passes attributes on unread, so docs may go.
    WithoutDocs,
    /// The macro may count or read any token.
    Exact,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    OwnCrate,
    Exported,
}

impl<'p> Place<'p> {
    pub fn root(krate: CrateId, module: &'p str, folder: &'p Folder) -> Self {
        Self {
            krate,
            module,
            folder,
            bracket: "",
            call_site: None,
            arguments: Arguments::None,
            template: None,
            off_site: false,
        }
    }
}
