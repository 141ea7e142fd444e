//! Joining crates into one: each library becomes a top-level module, and paths follow it.

mod exports;
mod imports;
mod paths;
mod roots;

use rustc_hash::{FxHashMap, FxHashSet};

pub use roots::{is_bundle, make_pasteable};

use crate::cargo::{CrateId, Extern, Project};
use crate::load::Crates;
use crate::macros::stringifying_macros;
use crate::notes::Notes;
use crate::site;
use crate::sources::{Origin, Sources};
use crate::std_names::is_std_crate;
use crate::syntax::{ItemKind, Stream, Token, TokenSlice, items, quote, use_leaves};

/// What a name in a crate's extern prelude stands for in the bundle.
#[derive(Clone, PartialEq, Eq)]
enum Linked {
    Crate(CrateId),
    /// A crate that stays outside, under its real name.
    Outside(String),
}

/// The merged program.
pub struct Program {
    pub stream: Stream,
    /// The top-level module of each library.
    pub modules: FxHashMap<CrateId, String>,
}

struct Linker<'a> {
    project: &'a Project,
    sources: &'a Sources,
    notes: &'a mut Notes,
    modules: FxHashMap<CrateId, String>,
    /// For each crate, the names that no longer work by themselves.
    preludes: FxHashMap<CrateId, Vec<(String, Linked)>>,
    /// Macros that may print their arguments, so that rewriting those would show.
    stringifying: FxHashSet<String>,
    /// What has to stand at the top of the bundle.
    inner_attributes: Vec<Token>,
    extern_crates: Vec<Token>,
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
    let exports = exports::Exports::find(&crates, &linker.modules);
    for (krate, code) in &mut crates {
        exports.rewrite(*krate, code, &linker);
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
    fn linked(&self, krate: CrateId, name: &str) -> Option<&Linked> {
        self.preludes
            .get(&krate)?
            .iter()
            .rev()
            .find(|(known, _)| known == name)
            .map(|(_, linked)| linked)
    }

    /// The path from anywhere in the bundle to a crate.
    fn path_to(&self, linked: &Linked) -> String {
        match linked {
            Linked::Crate(id) => self
                .modules
                .get(id)
                .map_or("crate".to_owned(), |module| format!("crate::{module}")),
            Linked::Outside(name) => format!("::{name}"),
        }
    }

    /// What `extern crate name` means in `krate`.
    fn dependency(&self, krate: CrateId, name: &str) -> Linked {
        match self.project.get(krate).externs.get(name) {
            _ if name == "self" => Linked::Crate(krate),
            Some(Extern::Inlined(id)) => Linked::Crate(*id),
            Some(Extern::Site(site)) => Linked::Outside(site.name.clone()),
            _ => Linked::Outside(name.to_owned()),
        }
    }

    fn read_prelude(&mut self, krate: CrateId, code: &[Token]) {
        let given = self
            .project
            .get(krate)
            .externs
            .keys()
            .map(|name| (name.as_str(), name.as_str()));
        let declared = items(code).filter(|item| item.kind == ItemKind::ExternCrate);
        let declared = declared.map(|item| (item.extern_alias().name(), item.name()));
        let all = given
            .chain(declared)
            .map(|(alias, name)| (alias.to_owned(), self.dependency(krate, name)));
        let moved = all.filter(|(alias, linked)| match linked {
            Linked::Crate(id) => *id == krate || self.modules.contains_key(id),
            Linked::Outside(name) => name != alias,
        });
        self.preludes
            .insert(krate, moved.filter(|(alias, _)| alias != "_").collect());
    }

    /// Libraries go first, so that the binary's macros are not in their textual scope.
    fn assemble(&mut self, crates: Crates) -> Stream {
        let mut program = Stream::from(self.allowed_lints(&crates));
        program.tokens.append(&mut self.inner_attributes);
        program.tokens.append(&mut self.extern_crates);
        for (krate, mut code) in crates {
            let Some(first) = code
                .tokens
                .first_mut()
                .filter(|_| !self.modules.contains_key(&krate))
            else {
                let origin = code
                    .tokens
                    .first()
                    .map_or(Origin::default(), |first| first.origin);
                if let Some(module) = self.modules.get(&krate) {
                    let mut wrapper = quote(&format!("\n\npub mod {module} {{}}"), origin);
                    wrapper[3].body = Some(Box::new(code));
                    program.tokens.extend(wrapper);
                }
                continue;
            };
            first.lead = format!("\n\n{}", first.lead.trim_start()).into();
            program.tokens.append(&mut code.tokens);
            program.tail = code.tail;
        }
        program
    }
}

/// Names each library's module after the crate, unless that could clash with anything.
fn module_names(crates: &Crates, project: &Project) -> FxHashMap<CrateId, String> {
    let mut taken: FxHashSet<String> = site::CRATES
        .iter()
        .map(|(name, _)| (*name).to_owned())
        .collect();
    let main = crates
        .iter()
        .find(|(krate, _)| *krate == CrateId::MAIN)
        .map_or(&[][..], |(_, code)| &code.tokens);
    for (_, code) in crates {
        code.tokens.walk(&mut |tokens, at| {
            if matches!(
                tokens.text_before(at, 1),
                "mod" | "struct" | "enum" | "union" | "type" | "trait" | "as"
            ) {
                taken.insert(tokens[at].name().to_owned());
            }
        });
    }
    for item in items(main) {
        match item.kind {
            ItemKind::Use => taken.extend(
                use_leaves(item.signature())
                    .iter()
                    .filter_map(|leaf| Some(leaf.alias?.name().to_owned())),
            ),
            ItemKind::MacroCall => item.inner().walk(&mut |tokens, at| {
                taken.extend((tokens.text(at + 1) != "::").then(|| tokens[at].name().to_owned()))
            }),
            _ => {}
        }
    }
    let direct = &project.get(CrateId::MAIN).externs;
    let mut modules = FxHashMap::default();
    for &(krate, _) in crates
        .iter()
        .rev()
        .filter(|(krate, _)| *krate != CrateId::MAIN)
    {
        let is_this = |target: &Extern| matches!(target, Extern::Inlined(id) if *id == krate);
        let wish = direct
            .iter()
            .find(|(_, target)| is_this(target))
            .map_or(&project.get(krate).name, |(name, _)| name);
        let is_free = |name: &String| {
            let is_keyword = !Token::new(crate::syntax::Kind::Ident, name, Origin::default())
                .is_name()
                || name == "gen";
            !taken.contains(name)
                && !is_keyword
                && !is_std_crate(name)
                && direct.get(name).is_none_or(is_this)
        };
        let name = unique_name(wish, "_crate", is_free);
        taken.insert(name.clone());
        modules.insert(krate, name);
    }
    modules
}

/// The first free one of `wish`, `wish_suffix`, `wish_suffix2`, ...
fn unique_name(wish: &str, suffix: &str, is_free: impl Fn(&String) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{wish}{suffix}{number}"));
    let mut candidates = [wish.to_owned(), format!("{wish}{suffix}")]
        .into_iter()
        .chain(numbered);
    candidates
        .find(is_free)
        .expect("the numbers do not run out")
}

/// The index after the inner attributes that start a module.
fn after_inner_attributes(tokens: &[Token]) -> usize {
    let mut index = 0;
    while let Some(attribute) =
        crate::syntax::attribute_at(tokens, index).filter(|found| found.is_inner)
    {
        index = attribute.range.end;
    }
    index
}
