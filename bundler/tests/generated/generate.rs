//! From a seed to a program.

use super::program::{BINARY, LIBRARY, Line, PROBES, Program};
use super::random::Random;
use super::world::{Sort, World};

/// The library's macros. `#` stands for the seed.
const HELPERS: [&str; 9] = [
    "same# { ($($t:tt)*) => { $($t)* }; }",
    "items# { ($($item:item)*) => { $($item)* }; }",
    "callback# { ($($name:ident)::+, $e:expr) => { $($name)::+!($e) }; }",
    "alias# { ($name:ident, $t:ty) => { type $name = $t; }; }",
    "glob# { ($($segment:ident)::+) => { use $($segment)::+::*; }; }",
    "join# { ([$($path:tt)*] $name:ident) => { $($path)*::$name }; }",
    "method# { ($e:expr, $name:ident) => { $e.$name() }; }",
    "implement# { (<$name:ident> [decoy] $($r:tt)*) => {}; (<$t:ty> [$($head:tt)*] $($body:tt)*) => { impl $($head)* $t { $($body)* } }; }",
    "forward# { (@ $name:ident $($r:tt)*) => {}; (@ $t:tt $($r:tt)*) => { $crate::implement#!(<$t> $($r)*); }; ($t:ty, $($r:tt)*) => { $crate::forward#!(@ $t $($r)*); }; }",
];

/// Sums what has been dropped, in whatever order.
const TALLY: &str = "pub static DROPPED: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0); \
                     pub fn tally() -> u32 { DROPPED.swap(0, std::sync::atomic::Ordering::SeqCst) }";

/// How many probes are held ready for each line.
const VERSIONS: usize = 3;

pub fn generate(seed: u64) -> Program {
    let mut world = World {
        seed,
        random: Random(seed),
        modules: Vec::new(),
        things: Vec::new(),
        members: Vec::new(),
        sums: Vec::new(),
        macros: Default::default(),
        last_number: 0,
    };
    let library = world.add_crate(LIBRARY, &format!("kit{seed}"));
    let binary = world.add_crate(BINARY, &format!("bin{seed}"));
    world.modules[library].lines.push(vec![TALLY.to_owned()]);
    for helper in HELPERS {
        let helper = helper.replace('#', &seed.to_string());
        world.macros[LIBRARY].push(vec![format!("#[macro_export] macro_rules! {helper}")]);
    }
    world.add_probes(binary);
    let crates = [library, binary].map(|root| {
        let mut lines = vec![vec![format!("pub mod {} {{", world.modules[root].path)]];
        lines.extend(world.macros[world.modules[root].krate].clone());
        world.write(root, &mut lines);
        lines
    });
    Program { seed, crates }
}

impl World {
    fn add_crate(&mut self, krate: usize, name: &str) -> usize {
        let root = self.add_module(krate, None, name);
        let any_module = |world: &mut Self| root + world.random.below(world.modules.len() - root);
        for _ in 0..3 {
            let parent = any_module(self);
            if let Some(name) = self.free_name(Sort::Module, parent) {
                self.add_module(krate, Some(parent), name);
            }
        }
        for sort in [
            Sort::Type,
            Sort::Type,
            Sort::Trait,
            Sort::Function,
            Sort::Constant,
        ]
        .repeat(2)
        {
            let module = any_module(self);
            self.add_definition(module, sort);
        }
        for step in 0..24 {
            let module = any_module(self);
            if step < 10 {
                self.add_import(module)
            } else {
                self.add_impl(module)
            };
        }
        root
    }

    fn add_probes(&mut self, binary: usize) {
        let scope = self.modules[binary].scope.clone();
        for number in 0..PROBES {
            let module = self.random.below(self.modules.len());
            let mut blocks = vec!["{ 0 }".to_owned()];
            blocks.extend((0..VERSIONS).filter_map(|_| self.probe(module)));
            let versions = blocks
                .iter()
                .map(|block| format!("pub fn probe{number}() -> u32 {block}"));
            self.modules[module].lines.push(versions.collect());
            let (seed, home) = (self.seed, self.module_path(module, &scope));
            let tally = format!("lib{seed}::kit{seed}::tally()");
            let print = format!(
                "let value = {home}::probe{number}(); println!(\"{seed} {{}} {{}}\", value, {tally});"
            );
            self.modules[binary]
                .lines
                .push(vec![format!("pub fn run{number}() {{ {print} }}")]);
        }
    }

    fn write(&self, module: usize, lines: &mut Vec<Line>) {
        lines.extend(self.modules[module].lines.clone());
        for (index, child) in self.modules.iter().enumerate() {
            if child.parent == Some(module) {
                let name = child.path.rsplit("::").next().expect("a path has a name");
                lines.push(vec![format!("pub mod {name} {{")]);
                self.write(index, lines);
            }
        }
        lines.push(vec!["}".to_owned()]);
    }
}
