//! Standing in for the extern prelude.
//!
//! A module that mentions a crate gets `use crate::name;`, unless it has its own meaning for the
//! name. So `name::item` needs no rewriting, even in macro arguments, and rustc's own scoping
//! leaves alone whatever only looks like a crate. The pruner removes the imports not needed.

use rustc_hash::FxHashSet;

use super::linker::{Linked, Linker};
use crate::lang::resolve::{Expansions, Index, Namespaces, ScopeId};
use crate::lang::syntax::{
    CrateId, Edit, Item, ItemKind, Stream, Token, TokenSlice, after_inner_attributes, items, quote,
    use_leaves,
};

impl Linker<'_> {
    pub(super) fn import_crates(&self, program: &mut Stream) {
        if self.preludes.values().all(Vec::is_empty) {
            return;
        }
        // Inner modules first, while the addresses of the outer ones still hold.
        for (address, edits) in self.plan(&program.tokens).into_iter().rev() {
            let module = address.iter().fold(&mut *program, |outer, &index| {
                outer.tokens[index]
                    .body
                    .as_mut()
                    .expect("a module's braces")
            });
            module.apply(edits);
        }
    }

    fn plan(&self, program: &[Token]) -> Vec<(Vec<usize>, Vec<Edit>)> {
        let crate_module = |name: &Token| match self
            .linked(self.sources.file(name.origin.file).owner, name.name())?
        {
            Linked::Crate(id) => self.modules.get(id).map(String::as_str),
            Linked::Outside(_) => None,
        };
        let expansions = Expansions::new();
        let index = Index::new(program, &expansions, &crate_module);
        let mut in_templates = FxHashSet::default();
        program.walk(&mut |tokens, at| {
            let rules = tokens.macro_definition(at).map_or(&[][..], Token::inner);
            rules.walk(&mut |inner, at| {
                in_templates.extend(may_name_crate(inner, at).then(|| inner[at].name()))
            });
        });
        let written = index
            .scopes()
            .filter_map(|scope| Some((scope, index[scope].address.clone()?)));
        written
            .map(|(scope, address)| (address, self.edits_for(&index, scope, &in_templates)))
            .collect()
    }

    fn crate_of(&self, index: &Index, scope: ScopeId) -> CrateId {
        let top = index.top_module(scope);
        self.modules
            .iter()
            .find(|(_, module)| Some(module.as_str()) == top)
            .map_or(CrateId::MAIN, |(&id, _)| id)
    }

    fn edits_for(
        &self,
        index: &Index,
        scope: ScopeId,
        in_templates: &FxHashSet<&str>,
    ) -> Vec<Edit> {
        let (krate, tokens) = (self.crate_of(index, scope), index[scope].tokens);
        let nodes = || {
            index[scope]
                .nodes
                .iter()
                .filter(|&&node| !index[node].is_expanded)
        };
        let mut edits = Vec::new();
        // Under `--module` the top of the bundle is no crate's.
        let prelude = self.preludes.get(&krate).map_or(&[][..], Vec::as_slice);
        let mut names: Vec<_> = prelude.iter().map(|(name, _)| name.as_str()).collect();
        names.sort_unstable();
        names.dedup();
        for item in nodes()
            .map(|&node| index[node].item)
            .filter(|item| item.kind != ItemKind::Mod && item.tokens.any_token(&is_module_body))
        {
            let mut tokens = item.tokens.to_vec();
            names
                .iter()
                .for_each(|name| self.import_in_inner_modules(&mut tokens, krate, name));
            edits.push(Edit::replace(item.range(), tokens));
        }
        for name in names {
            let linked = self
                .linked(krate, name)
                .expect("the name is from this prelude");
            let mut is_mentioned = in_templates.contains(name);
            for &node in nodes().filter(|&&node| index[node].own_scope.is_none()) {
                let item = index[node].item;
                let is_crate = || {
                    !index
                        .lookup(scope, name, Namespaces::QUALIFIERS, &|import| {
                            index[import].node == node
                        })
                        .is_bound
                };
                if item.kind == ItemKind::Use
                    && item.tokens[item.keyword + 1].name() == name
                    && is_crate()
                {
                    edits.push(self.rewrite_use(&item, linked));
                } else {
                    is_mentioned = is_mentioned || mentions(item.tokens, name);
                }
            }
            let is_bound = index
                .lookup(scope, name, Namespaces::QUALIFIERS, &|_| false)
                .is_bound;
            if let Some(first) = tokens.first().filter(|_| is_mentioned && !is_bound) {
                edits.push(Edit::insert(
                    after_inner_attributes(tokens),
                    quote(&format!("\n{}", self.import_of(linked, name)), first.origin),
                ));
            }
        }
        edits
    }

    /// Makes a `use` that starts with a crate's name start with the way to its module.
    fn rewrite_use(&self, item: &Item, linked: &Linked) -> Edit {
        let (tree, path) = (item.signature(), self.path_to(linked));
        let range = item.start + item.keyword + 1..item.range().end - 1;
        let mut rest = Stream::from(tree[1..].to_vec());
        // `use name;` and `use name::{self}` bind the name, which the module's may differ from.
        let alias = || quote(&format!(" as {}", tree[0].text), tree[0].origin);
        if path.rsplit("::").next() != Some(&tree[0].text) {
            match &mut rest.tokens[..] {
                [] => rest.tokens = alias(),
                [
                    _,
                    Token {
                        body: Some(list), ..
                    },
                ] => {
                    let bare = (0..list.tokens.len()).find(|&at| {
                        list.tokens[at].is("self") && matches!(list.tokens.text(at + 1), "" | ",")
                    });
                    list.apply(
                        bare.map(|at| Edit::insert(at + 1, alias()))
                            .into_iter()
                            .collect(),
                    );
                }
                _ => {}
            }
        }
        Edit::replace(range, [quote(&path, tree[0].origin), rest.tokens].concat())
    }

    /// Serves the modules inside a function or a macro, which the index does not hold.
    fn import_in_inner_modules(&self, tokens: &mut [Token], krate: CrateId, name: &str) {
        let binds = |item: Item| match item.kind {
            ItemKind::Use => use_leaves(item.signature())
                .iter()
                .any(|leaf| leaf.alias.is_some_and(|alias| alias.name() == name)),
            ItemKind::Fn | ItemKind::Value | ItemKind::MacroRules | ItemKind::MacroCall => false,
            _ => item.name() == name,
        };
        for at in 0..tokens.len() {
            let (is_module, origin) = (is_module_body(tokens, at), tokens[at].origin);
            let Some(body) = &mut tokens[at].body else {
                continue;
            };
            self.import_in_inner_modules(&mut body.tokens, krate, name);
            if is_module
                && mentions(&body.tokens, name)
                && !items(&body.tokens).any(binds)
                && let Some(linked) = self.linked(krate, name)
            {
                let import = quote(&format!(" {}", self.import_of(linked, name)), origin);
                body.apply(vec![Edit::insert(
                    after_inner_attributes(&body.tokens),
                    import,
                )]);
            }
        }
    }
}

fn is_module_body(tokens: &[Token], index: usize) -> bool {
    let keyword = 2 + usize::from(tokens.text_before(index, 2) == "$");
    tokens[index].is("{") && tokens.text_before(index, keyword) == "mod"
}

fn mentions(tokens: &[Token], name: &str) -> bool {
    tokens.any_token(&|inner, at| inner[at].name() == name && may_name_crate(inner, at))
}

fn may_name_crate(tokens: &[Token], index: usize) -> bool {
    tokens[index].is_name() && !matches!(tokens.text_before(index, 1), "::" | "." | "$")
}
