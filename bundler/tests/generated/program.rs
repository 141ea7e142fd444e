//! A generated program: a library and a binary, as lines that each hold one item.
//!
//! The generator only guesses at what compiles. A line that rustc rejects gives way to its next
//! version, or to nothing, so the programs hold more than the generator understands.

pub const LIBRARY: usize = 0;
pub const BINARY: usize = 1;

/// Each is bundled alone, so that what it needs stays for no other reason.
pub const PROBES: usize = 4;

/// The versions of a line that have not been rejected, best last.
pub type Line = Vec<String>;

pub struct Program {
    pub seed: u64,
    /// The lines of the library and of the binary. Their top-level names hold the seed.
    pub crates: [Vec<Line>; 2],
}

impl Program {
    pub fn text(&self, krate: usize) -> String {
        let lines = self.crates[krate].iter();
        lines
            .flat_map(|line| [line.last().map_or("", String::as_str), "\n"])
            .collect()
    }

    pub fn library_name(&self) -> String {
        format!("lib{}", self.seed)
    }

    /// Whether each probe still has the function that prints its results.
    pub fn can_run(&self) -> bool {
        let text = self.text(BINARY);
        (0..PROBES).all(|probe| text.contains(&format!("pub fn run{probe}()")))
    }

    /// The statement that prints one probe's results.
    pub fn call(&self, probe: usize) -> String {
        format!("bin{}::run{probe}();", self.seed)
    }

    /// Renames the top-level items in `code`, so that the bundles of all probes fit in one file.
    pub fn set_apart(&self, probe: usize, code: &str) -> String {
        let seed = self.seed;
        code.replace(&format!("lib{seed}"), &format!("lib{seed}p{probe}"))
            .replace(&format!("bin{seed}"), &format!("bin{seed}p{probe}"))
    }
}
