//! Step 3. Joining crates into one: each library becomes a top-level module, and paths follow it.

mod exports;
mod imports;
mod linker;
mod names;
mod paths;
mod renaming;
mod roots;
mod stand_in;

use rustc_hash::FxHashMap;

pub use roots::{ALLOWED_LINTS, is_bundle, make_pasteable};

use crate::cargo::Project;
use crate::lang::syntax::{CrateId, Origin, Stream, quote, stringifying_macros};
use crate::load::Crates;
use crate::sources::{Notes, Sources};
use exports::Exports;
use linker::Linker;
use names::module_names;

/// The merged program.
#[derive(Clone)]
pub struct Program {
    pub stream: Stream,
    /// The top-level module of each library.
    pub modules: FxHashMap<CrateId, String>,
}

pub fn link(
    mut crates: Crates,
    project: &Project,
    sources: &Sources,
    notes: &mut Notes,
) -> Program {
    let mut linker = Linker {
        project,
        sources,
        notes,
        modules: module_names(&crates, project),
        preludes: FxHashMap::default(),
        stringifying: crates
            .iter()
            .flat_map(|(_, code)| stringifying_macros(&code.tokens))
            .map(str::to_owned)
            .collect(),
        inner_attributes: Vec::new(),
        extern_crates: Vec::new(),
    };
    for (krate, code) in &crates {
        linker.read_prelude(*krate, &code.tokens);
    }
    let exports = Exports::find(&crates, &linker.modules);
    for (krate, code) in &mut crates {
        linker.rename_macros(*krate, code, &exports);
        linker.tidy_root(*krate, code);
        linker.rewrite_paths(*krate, code);
    }
    let mut stream = linker.assemble(crates);
    linker.import_crates(&mut stream);
    Program {
        stream,
        modules: linker.modules,
    }
}

impl Linker<'_> {
    /// Libraries go first, so that the binary's macros are not in their textual scope.
    fn assemble(&mut self, crates: Crates) -> Stream {
        let mut program = Stream::from(self.allowed_lints(&crates));
        program.tokens.append(&mut self.inner_attributes);
        program.tokens.append(&mut self.extern_crates);
        for (krate, mut code) in crates {
            if let Some(module) = self.modules.get(&krate) {
                let origin = code
                    .tokens
                    .first()
                    .map_or(Origin::default(), |first| first.origin);
                let mut wrapper = quote(&format!("\n\npub mod {module} {{}}"), origin);
                wrapper[3].body = Some(Box::new(code));
                program.tokens.extend(wrapper);
            } else if let Some(first) = code.tokens.first_mut() {
                first.lead = format!("\n\n{}", first.lead.trim_start()).into();
                program.tokens.append(&mut code.tokens);
                program.tail = code.tail;
            }
        }
        program
    }
}
