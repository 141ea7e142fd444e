//! Generating impls, in all the places where one can stand.

use super::program::Line;
use super::world::{Member, Scope, Sort, ThingId, World};

/// With `&self`, and without.
pub const METHODS: [&str; 2] = ["m", "n"];
pub const ASSOCIATED: [&str; 3] = ["p", "q", "P"];

/// The types that a trait is implemented for, around a type `@` of the program.
const SHAPES: [&str; 10] = [
    "@",
    "@",
    "@",
    "@",
    "&'static @",
    "[@; 1]",
    "[u8; <@>::N]",
    "[u16; @::N]",
    "Option<@>",
    "Box<@>",
];

impl World {
    pub fn add_impl(&mut self, module: usize) -> Option<()> {
        let scope = self.modules[module].scope.clone();
        let owner = self.thing(Sort::Type, &scope)?;
        let is_own = self.modules[self.things[owner].home].krate == self.krate(&scope);
        let owner_name = self.spell(owner, &scope);
        let number = self.number();
        let (head, written, body) = match self.random.below(12) {
            0..4 if is_own => (String::new(), owner_name, self.inherent_member(owner)?),
            4 if is_own => {
                let tally = format!(
                    "{}::DROPPED.fetch_add({number}, std::sync::atomic::Ordering::SeqCst);",
                    self.module_path(0, &scope)
                );
                let head = self.random.pick(&["Drop for", "std::ops::Drop for"]);
                (
                    head.to_owned(),
                    owner_name,
                    format!("fn drop(&mut self) {{ {tally} }}"),
                )
            }
            5 if is_own => (
                "std::ops::Deref for".to_owned(),
                owner_name,
                self.deref_members(owner, &scope)?,
            ),
            6 | 7 if is_own => {
                let argument = self.thing(Sort::Type, &scope)?;
                self.sums.push((owner, argument));
                let argument = format!(
                    "{}{}",
                    self.random.pick(&["", "", "&'static "]),
                    self.spell(argument, &scope)
                );
                let body =
                    format!("type Output = u32; fn add(self, _: {argument}) -> u32 {{ {number} }}");
                (format!("std::ops::Add<{argument}> for"), owner_name, body)
            }
            _ => {
                let implemented = self.thing(Sort::Trait, &scope)?;
                let is_own_trait =
                    self.modules[self.things[implemented].home].krate == self.krate(&scope);
                (is_own || is_own_trait).then_some(())?;
                let shape = if is_own_trait {
                    self.random.pick(&SHAPES)
                } else {
                    "@"
                };
                let body = self.trait_members(owner, shape, implemented)?;
                (
                    format!("{} for", self.spell(implemented, &scope)),
                    shape.replace('@', &owner_name),
                    body,
                )
            }
        };
        let line = self.placed(&head, &written, &body, &scope);
        self.modules[module].lines.push(line);
        Some(())
    }

    fn inherent_member(&mut self, owner: ThingId) -> Option<String> {
        let name = self
            .random
            .pick(&[&METHODS[..], &METHODS, &ASSOCIATED].concat());
        let is_same = |member: &Member| {
            member.owner == owner && member.name == name && member.from_trait.is_none()
        };
        (!self.members.iter().any(is_same)).then_some(())?;
        let earlier: Vec<_> = self
            .members
            .iter()
            .filter(|member| member.owner == owner && member.shape == "@")
            .collect();
        // A member calls only names after its own, so no call comes back to it.
        let later = self
            .random
            .pick_any(&earlier)
            .map(|member| member.name)
            .filter(|&other| other > name);
        let mut value = self.number().to_string();
        match later {
            Some("n") if name == "m" => value += " + 1000 * self.n()",
            Some(other @ ("p" | "q")) if name != "P" => {
                value += &format!(" + 1000 * Self::{other}()")
            }
            _ => {}
        }
        self.members.push(Member {
            owner,
            shape: "@",
            name,
            from_trait: None,
        });
        let visibility = self.visibility();
        Some(match name {
            "P" => format!("{visibility}const P: u32 = {value};"),
            "p" | "q" => format!("{visibility}fn {name}() -> u32 {{ {value} }}"),
            _ => format!("{visibility}fn {name}(&self) -> u32 {{ {value} }}"),
        })
    }

    fn deref_members(&mut self, owner: ThingId, scope: &Scope) -> Option<String> {
        let target = self
            .thing(Sort::Type, scope)
            .filter(|&target| target < owner)?;
        let lent = self
            .members
            .iter()
            .filter(|member| member.owner == target && METHODS.contains(&member.name));
        let lent: Vec<_> = lent
            .map(|member| Member {
                owner,
                ..member.clone()
            })
            .collect();
        self.members.extend(lent);
        let target = self.spell(target, scope);
        Some(format!(
            "type Target = {target}; fn deref(&self) -> &Self::Target {{ Box::leak(Box::default()) }}"
        ))
    }

    fn trait_members(
        &mut self,
        owner: ThingId,
        shape: &'static str,
        implemented: ThingId,
    ) -> Option<String> {
        let from_trait = Some(implemented);
        let is_same = |member: &Member| {
            (member.owner, member.shape, member.from_trait) == (owner, shape, from_trait)
        };
        (!self.members.iter().any(is_same)).then_some(())?;
        let method = self.things[implemented].method;
        for name in [method, method, "p", "P"] {
            self.members.push(Member {
                owner,
                shape,
                name,
                from_trait,
            });
        }
        let number = self.number();
        let all = [
            format!("fn {method}(&self) -> u32 {{ {number} }}"),
            format!("fn p() -> u32 {{ {number} }}"),
            format!("const P: u32 = {number};"),
        ];
        Some(all.into_iter().filter(|_| !self.random.one_in(3)).collect())
    }

    /// The impl, written out or by a macro, in a module or in some body.
    fn placed(&mut self, head: &str, written: &str, body: &str, scope: &Scope) -> Line {
        let plain = format!("impl {head} {written} {{ {body} }}");
        let item = match self.random.below(9) {
            0 => format!(
                "{}!(<{written}> [{head}] {body});",
                self.helper("implement", scope)
            ),
            1 => format!(
                "{}!({written}, [{head}] {body});",
                self.helper("forward", scope)
            ),
            2 => format!("{};", self.template(&plain, scope)),
            3 => format!("{}! {{ {plain} }}", self.helper("items", scope)),
            _ => plain.clone(),
        };
        let name = format!("Unused{}", self.number());
        let line = match self.random.below(16) {
            0 => format!("fn {name}() {{ {item} }}"),
            1 => format!("const _: () = {{ {item} }};"),
            2 => format!("struct {name}; impl {name} {{ fn unused() {{ {item} }} }}"),
            3 => format!("trait {name} {{ fn unused() {{ {item} }} }}"),
            4 => format!("struct {name}([u8; {{ {item} 1 }}]);"),
            5 => {
                format!("fn {name}() {{ type Local = {written}; impl {head} Local {{ {body} }} }}")
            }
            6 => format!("mod {name} {{ use super::*; {item} }}"),
            _ => item,
        };
        vec![plain, line]
    }
}
