//! A property test: however a path to an item is spelt, the bundle reaches that same item.
//!
//! Three crates share the same few module and item names. Each item prints its own address, so a
//! path that leads elsewhere after merging or pruning shows in the output.

mod common;

use common::{Project, compile_and_run};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Each crate's root file, and the name by which the crates before it know it.
const CRATES: [(&str, &str); 3] = [
    ("src/main.rs", ""),
    ("src/lib.rs", "bot"),
    ("deep/src/lib.rs", "kit"),
];
/// Modules named like the crates hide those crates from their parent.
const MODULES: [&[&str]; 6] = [
    &[],
    &["a"],
    &["a", "a"],
    &["a", "kit"],
    &["b"],
    &["b", "bot"],
];

#[derive(Clone, Copy, Debug)]
struct Place {
    krate: usize,
    module: &'static [&'static str],
}

#[derive(Clone, Debug)]
struct Use {
    from: Place,
    to: Place,
    /// Picks among the ways to start the path.
    start: usize,
    /// Picks among the ways to use it.
    form: usize,
}

impl Place {
    fn address(self) -> String {
        format!("{}/{}", self.krate, self.module.join("/"))
    }

    fn below(self, start: &str) -> String {
        [&[start], self.module].concat().join("::")
    }

    fn has_child(self, name: &str) -> bool {
        MODULES.contains(&&[self.module, &[name]].concat()[..])
    }
}

impl Use {
    fn module_path(&self) -> String {
        let name = CRATES[self.to.krate].1;
        let starts = match self.from.krate == self.to.krate {
            true => vec![
                "crate".to_owned(),
                format!("self{}", "::super".repeat(self.from.module.len())),
            ],
            false if self.from.has_child(name) => vec![format!("::{name}")],
            false => vec![format!("::{name}"), name.to_owned()],
        };
        self.to.below(&starts[self.start % starts.len()])
    }

    fn code(&self, number: usize) -> String {
        let path = self.module_path();
        let (items, body) = match self.form % 8 {
            0 => (String::new(), format!("{path}::id().into()")),
            1 => (
                format!("use {path}::id as id{number};"),
                format!("id{number}().into()"),
            ),
            2 => (
                format!("use {path}::{{Unit as U{number}, id as _}};"),
                format!("U{number}::new().get().into()"),
            ),
            3 => (
                String::new(),
                format!("use {path}::{{ID as X}}; format!(\"{{X}}\")"),
            ),
            4 => (
                String::new(),
                format!("format!(\"{{}}\", vec![{path}::ID][0])"),
            ),
            5 => (
                format!("macro_rules! m{number} {{ () => {{ {path}::id() }} }}"),
                format!("m{number}!().into()"),
            ),
            6 => (
                format!("macro_rules! m{number} {{ ($t:ty) => {{ <$t>::new().get() }} }}"),
                format!("m{number}!({path}::Unit).into()"),
            ),
            _ => (
                String::new(),
                format!("let (bot, kit) = (1, 2); {path}::ID[bot + kit - 3..].into()"),
            ),
        };
        format!("{items}\npub fn use{number}() -> String {{ {body} }}\n")
    }
}

fn module_code(place: Place, uses: &[Use]) -> String {
    let mut code = format!(
        "pub const ID: &str = {0:?};\npub fn id() -> &'static str {{ {0:?} }}\npub struct Unit;\n\
         impl Unit {{ pub fn new() -> Self {{ Unit }} pub fn get(&self) -> &'static str {{ {0:?} }} }}\n",
        place.address()
    );
    for module in MODULES.into_iter().filter(|module| {
        module
            .split_last()
            .is_some_and(|(_, parent)| parent == place.module)
    }) {
        code += &format!(
            "pub mod {} {{\n{}}}\n",
            module[module.len() - 1],
            module_code(Place { module, ..place }, uses)
        );
    }
    let here = uses
        .iter()
        .enumerate()
        .filter(|(_, found)| found.from.address() == place.address());
    here.fold(code, |code, (number, found)| code + &found.code(number))
}

fn uses() -> impl Strategy<Value = Vec<Use>> {
    let place = || {
        (0..CRATES.len(), prop::sample::select(&MODULES[..]))
            .prop_map(|(krate, module)| Place { krate, module })
    };
    let one = (place(), place(), 0..2usize, 0..8usize).prop_map(|(a, b, start, form)| {
        let (from, to) = if a.krate <= b.krate { (a, b) } else { (b, a) };
        Use {
            from,
            to,
            start,
            form,
        }
    });
    prop::collection::vec(one, 1..40)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 16, max_shrink_iters: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_path_reaches_the_item_it_did(uses in uses()) {
        let project = Project::unpack("-- Cargo.toml --\n[dependencies]\nkit = { path = \"deep\", package = \"deep\" }\n-- deep/Cargo.toml --");
        let calls = uses.iter().enumerate().map(|(number, found)| {
            let start = if found.from.krate == 0 { "crate" } else { CRATES[found.from.krate].1 };
            format!("println!(\"{{}}\", {}::use{number}());\n", found.from.below(start))
        });
        let main = format!("fn main() {{\n{}}}\n", calls.collect::<String>());
        for (krate, (file, _)) in CRATES.into_iter().enumerate() {
            project.write(file, module_code(Place { krate, module: &[] }, &uses) + if krate == 0 { &main } else { "" });
        }
        let bundle = project.bundle(&["--no-check", "-o", "-"]).succeeded().stdout;
        let expected: String = uses.iter().map(|found| found.to.address() + "\n").collect();
        prop_assert_eq!(compile_and_run(&bundle, "2024").stdout, expected);
    }
}
