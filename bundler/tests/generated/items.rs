//! Generating modules, definitions and imports.

use super::impls::METHODS;
use super::world::{Module, Scope, Sort, Thing, ThingId, World};

impl World {
    pub fn add_module(&mut self, krate: usize, parent: Option<usize>, name: &str) -> usize {
        let index = self.modules.len();
        let path = parent.map_or(name.to_owned(), |parent| {
            format!("{}::{name}", self.modules[parent].path)
        });
        let scope = Scope {
            module: index,
            ..Scope::default()
        };
        self.modules.push(Module {
            krate,
            parent,
            path,
            scope,
            lines: Vec::new(),
        });
        if let Some(parent) = parent {
            let thing = self.define(Sort::Module, parent, name);
            self.things[thing].module = index;
        }
        index
    }

    pub fn define(&mut self, sort: Sort, home: usize, name: &str) -> ThingId {
        let method = self.random.pick(&METHODS);
        self.things.push(Thing {
            sort,
            home,
            name: name.to_owned(),
            module: 0,
            method,
        });
        self.modules[home]
            .scope
            .names
            .push((name.to_owned(), self.things.len() - 1));
        self.things.len() - 1
    }

    pub fn free_name(&mut self, sort: Sort, module: usize) -> Option<&'static str> {
        let name = self.random.pick(sort.names());
        self.modules[module]
            .scope
            .names
            .iter()
            .all(|(known, _)| known != name)
            .then_some(name)
    }

    pub fn add(&mut self, module: usize, item: String) {
        let line = self.through_macro(item, &self.modules[module].scope.clone());
        self.modules[module].lines.push(vec![line]);
    }

    /// At times, a macro call that gives the item.
    fn through_macro(&mut self, item: String, scope: &Scope) -> String {
        match self.random.below(14) {
            0 => format!("{}! {{ {item} }}", self.helper("same", scope)),
            1 => format!("{}! {{ {item} }}", self.helper("items", scope)),
            2 => format!("{};", self.template(&item, scope)),
            _ => item,
        }
    }

    pub fn add_definition(&mut self, module: usize, sort: Sort) -> Option<()> {
        let name = self.free_name(sort, module)?;
        let thing = self.define(sort, module, name);
        let number = self.number();
        let visibility = self.visibility();
        let item = match sort {
            Sort::Type => {
                let body = match self.random.below(3) {
                    0 => format!("struct {name};"),
                    1 => format!("struct {name} {{ pub m: u8 }}"),
                    _ => format!("enum {name} {{ #[default] One }}"),
                };
                let length = format!("impl {name} {{ pub const N: usize = {}; }}", thing + 1);
                self.modules[module].lines.push(vec![length]);
                format!("#[derive(Default)] {visibility}{body}")
            }
            Sort::Trait => {
                let method = self.things[thing].method;
                let others = format!("fn p() -> u32 {{ {number} }} const P: u32 = {number};");
                format!(
                    "{visibility}trait {name} {{ fn {method}(&self) -> u32 {{ {number} }} {others} }}"
                )
            }
            Sort::Constant => format!("{visibility}const {name}: u32 = {number};"),
            _ => format!("{visibility}fn {name}() -> u32 {{ {number} }}"),
        };
        self.add(module, item);
        Some(())
    }

    pub fn add_import(&mut self, module: usize) -> Option<()> {
        let scope = self.modules[module].scope.clone();
        let visibility = self.visibility();
        if self.random.one_in(3) {
            let from = self.random.below(self.modules.len());
            (from != module
                && !scope.globs.contains(&from)
                && self.modules[from].krate <= self.krate(&scope))
            .then_some(())?;
            let path = self.module_path(from, &scope);
            self.modules[module].scope.globs.push(from);
            self.add(module, format!("{visibility}use {path}::*;"));
            return Some(());
        }
        let sort = self.random.pick(&[
            Sort::Type,
            Sort::Type,
            Sort::Trait,
            Sort::Module,
            Sort::Function,
            Sort::Constant,
        ]);
        let thing = self.thing(sort, &scope)?;
        let name = self.free_name(sort, module)?;
        let path = self.path(thing, &scope);
        let (parent, last) = path.rsplit_once("::")?;
        let item = match self.random.below(3) {
            0 if sort == Sort::Type => format!("type {name} = {path};"),
            1 => format!("use {parent}::{{{last} as {name}}};"),
            _ if last == name => format!("use {path};"),
            _ => format!("use {path} as {name};"),
        };
        self.modules[module]
            .scope
            .names
            .push((name.to_owned(), thing));
        self.add(module, format!("{visibility}{item}"));
        Some(())
    }
}
