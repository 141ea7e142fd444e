//! Generating expressions whose value tells what their names meant.

use super::impls::METHODS;
use super::world::{Member, Scope, Sort, ThingId, World};

impl World {
    /// A block that gives a `u32`.
    pub fn probe(&mut self, module: usize) -> Option<String> {
        let mut scope = self.modules[module].scope.clone();
        let mut setup = String::new();
        let value = match self.random.below(9) {
            2 => self.sum(&mut scope, &mut setup)?,
            0 => self.function_call(&mut scope, &mut setup)?,
            1 => self.constant_use(&mut scope, &mut setup)?,
            _ => self.member_use(&mut scope, &mut setup)?,
        };
        let value = match self.random.below(12) {
            0 => format!("{}!({value})", self.helper("same", &scope)),
            1 => self.template(&value, &scope),
            2 => format!(
                "{}!({}, {value})",
                self.helper("callback", &scope),
                self.helper("same", &scope)
            ),
            3 => {
                return Some(format!(
                    "{{ macro_rules! local {{ () => {{ {value} }} }} {{ {setup} local!() }} }}"
                ));
            }
            4 => format!("format!(\"{{}}\", {value}).parse::<u32>().unwrap()"),
            _ => value,
        };
        Some(format!("{{ {setup} {value} }}"))
    }

    /// Spells a thing, often after giving it a name of the block's own.
    fn local(&mut self, thing: ThingId, scope: &mut Scope, setup: &mut String) -> String {
        if !self.random.one_in(3) {
            return self.spell(thing, scope);
        }
        let sort = self.things[thing].sort;
        let mut name = self.random.pick(sort.names()).to_owned();
        let path = self.path(thing, scope);
        let (module, last) = path.rsplit_once("::").expect("a path has a module");
        let inner = format!("inner{}", self.number());
        let choice = self.random.below(7);
        if choice >= 4 {
            name = last.to_owned();
        }
        let item = match choice {
            0 | 1 if sort == Sort::Type => format!("type {name} = {path};"),
            2 if sort == Sort::Type => format!("{}!({name}, {path});", self.helper("alias", scope)),
            4 => format!("use {module}::*;"),
            5 => format!(
                "{}!({});",
                self.helper("glob", scope),
                module.trim_start_matches("::")
            ),
            6 => format!("mod {inner} {{ pub use {module}::*; }} use {inner}::*;"),
            _ => format!("use {path} as {name};"),
        };
        *setup += &match self.random.below(8) {
            0 => format!("{}! {{ {item} }}", self.helper("same", scope)),
            1 => format!("{};", self.template(&item, scope)),
            _ => item,
        };
        scope.names.push((name.clone(), thing));
        name
    }

    fn function_call(&mut self, scope: &mut Scope, setup: &mut String) -> Option<String> {
        let function = self.thing(Sort::Function, scope)?;
        let path = self.local(function, scope, setup);
        Some(match path.rsplit_once("::") {
            Some((module, name)) if self.random.one_in(3) => {
                format!("{}!([{module}] {name})()", self.helper("join", scope))
            }
            _ => format!("{path}()"),
        })
    }

    fn constant_use(&mut self, scope: &mut Scope, setup: &mut String) -> Option<String> {
        let constant = self.thing(Sort::Constant, scope)?;
        let path = self.local(constant, scope, setup);
        // In a pattern, a name that is no constant binds.
        let any_name = self.random.pick(Sort::Constant.names());
        Some(match self.random.below(4) {
            0 => format!("match 0u32 {{ {any_name} => 1u32, _ => 2 }}"),
            1 => format!("match 0u32 {{ {path} => 1u32, _ => 2 }}"),
            2 if !path.contains(':') => format!("format!(\"{{{path}}}\").parse::<u32>().unwrap()"),
            _ => path,
        })
    }

    /// Often only inference knows what is added.
    fn sum(&mut self, scope: &mut Scope, setup: &mut String) -> Option<String> {
        let (left, right) = self.random.pick_any(&self.sums)?;
        (self.is_usable(left, scope) && self.is_usable(right, scope)).then_some(())?;
        let left = self.local(left, scope, setup);
        let right = match self.random.below(3) {
            0 => format!("{}::default()", self.local(right, scope, setup)),
            1 => "&*Box::leak(Box::default())".to_owned(),
            _ => "Default::default()".to_owned(),
        };
        Some(format!("({left}::default() + {right})"))
    }

    fn member_use(&mut self, scope: &mut Scope, setup: &mut String) -> Option<String> {
        let is_usable = |member: &&Member| {
            [Some(member.owner), member.from_trait]
                .into_iter()
                .flatten()
                .all(|thing| self.is_usable(thing, scope))
        };
        let usable: Vec<_> = self.members.iter().filter(is_usable).cloned().collect();
        let Member {
            owner,
            shape,
            name,
            from_trait,
        } = self.random.pick_any(&usable)?;
        let owner_name = self.local(owner, scope, setup);
        let written = shape.replace('@', &owner_name);
        let value = match shape {
            "&'static @" => format!("(&*Box::leak(Box::<{owner_name}>::default()))"),
            // The length without its name, which the impl's header alone then has.
            "[u8; <@>::N]" => format!("[0u8; {}]", owner + 1),
            "[u16; @::N]" => format!("[0u16; {}]", owner + 1),
            "Option<@>" if self.random.one_in(2) => "None".to_owned(),
            _ => format!("<{written}>::default()"),
        };
        let arguments = match name {
            "P" => String::new(),
            _ if METHODS.contains(&name) => format!("(&{value})"),
            _ => "()".to_owned(),
        };
        if let Some(implemented) = from_trait {
            if self.random.one_in(5) {
                let bound = self.local(implemented, scope, setup);
                return Some(format!("<{written} as {bound}>::{name}{arguments}"));
            }
            if self.random.one_in(6) && !METHODS.contains(&name) {
                // A parameter hides the type of that name.
                let (parameter, bound) = (
                    self.random.pick(Sort::Type.names()),
                    self.spell(implemented, scope),
                );
                *setup += &format!(
                    "fn generic<{parameter}: {bound}>() -> u32 {{ {parameter}::{name}{arguments} }}"
                );
                return Some(format!("generic::<{written}>()"));
            }
            self.bring_into_scope(implemented, scope, setup);
        }
        Some(match self.random.below(6) {
            0 if METHODS.contains(&name) => {
                format!("{}!({value}, {name})", self.helper("method", scope))
            }
            1..5 if METHODS.contains(&name) => format!("{value}.{name}()"),
            0 if shape == "@" => format!(
                "{}!([{written}] {name}){arguments}",
                self.helper("join", scope)
            ),
            1..5 if shape == "@" => format!("{written}::{name}{arguments}"),
            _ => format!("<{written}>::{name}{arguments}"),
        })
    }

    fn bring_into_scope(&mut self, implemented: ThingId, scope: &mut Scope, setup: &mut String) {
        if self
            .visible(scope)
            .iter()
            .any(|(_, thing)| *thing == implemented)
        {
            return;
        }
        let import = format!("use {} as _;", self.path(implemented, scope));
        match self.random.below(3) {
            0 => self.add(scope.module, import),
            1 => *setup += &import,
            _ => drop(self.local(implemented, scope, setup)),
        }
    }
}
