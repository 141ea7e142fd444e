//! Where code comes from: its crate, its file and its place in that.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CrateId(pub u16);

impl CrateId {
    /// The binary, whose root is the root of the bundle.
    pub const MAIN: Self = Self(0);
    /// The library of the binary's own package.
    pub const OWN_LIBRARY: Self = Self(1);
}

/// One load of a source file. A file loaded as two modules has two ids.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// Where a token was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Origin {
    pub file: FileId,
    /// Bytes from the start of the file's normalised text.
    pub offset: u32,
}
