//! Step 4. Removing what provably plays no part in the program.
//!
//! A removal is harmless unless a name, a method call or a trait bound of the kept code then means
//! something else. So kept code keeps *all* that each of its names may mean, and an item is dropped
//! only on one of these grounds:
//!
//! - no name of the kept code can mean it;
//! - it is a member, and its type is dead or no kept code uses its name in a way that could reach it;
//! - it is an impl, and its trait, its outermost type or, where inference cannot pick it, the
//!   trait's argument is proved to be a dead item.
//!
//! Where names cannot be followed, as past a local alias or in a macro's arguments, the code is read
//! as bare words, each of which may mean anything within its reach.

mod arity;
mod context;
mod fact;
mod format;
mod habits;
mod header;
mod hidden;
mod implicit;
mod marker;
mod parts;
mod paths;
mod reach;
mod rivals;
mod roots;
mod rules;
mod scan;
mod sweep;
mod traits;

use anyhow::Result;
use rustc_hash::FxHashMap;

pub use marker::OutsideName;
pub use parts::{Part, Removed};
pub use roots::{Methods, Roots};

use crate::lang::resolve::{Expansions, Index, LateHider};
use crate::lang::syntax::{Stream, Token};
use habits::{Habits, MacroHabits};
use marker::Marker;
use rules::Rules;

#[derive(Clone, Copy)]
pub enum Pruning<'p> {
    /// These parts stay as well, with what they need.
    Sparing(&'p [Part]),
    Off,
}

impl Pruning<'_> {
    pub const ON: Self = Self::Sparing(&[]);
}

pub struct Pruned {
    /// The outside names that are left in the program.
    pub outside: Vec<OutsideName>,
    pub removed: Vec<Removed>,
    pub late_hiders: Vec<LateHider>,
}

pub fn prune(program: &mut Stream, roots: &Roots, pruning: Pruning) -> Result<Pruned> {
    let pruned = mark(&program.tokens, roots, pruning)?;
    sweep::sweep(program);
    Ok(pruned)
}

fn mark(program: &[Token], roots: &Roots, pruning: Pruning) -> Result<Pruned> {
    let expansions = Expansions::new();
    let index = Index::new(program, &expansions, &|_| None);
    let macros = MacroHabits::new(program, &index);
    let habits = index
        .nodes()
        .map(|node| (node, hidden::habits_of(node, &index, &macros)));
    let habits: FxHashMap<_, _> = habits
        .filter(|&(_, habits)| habits != Habits::default())
        .collect();

    let mut rules = Rules::default();
    let keeps_api = matches!(roots, Roots::Modules { methods, .. } if *methods == Methods::Public);
    let self_types = implicit::add_rules(&mut rules, &index, keeps_api);
    hidden::add_rules(&mut rules, &index, &macros, &habits);

    let mut marker = Marker::new(&index, rules);
    marker.mark_roots(roots)?;
    let spared = match pruning {
        Pruning::Sparing(parts) => parts.to_vec(),
        Pruning::Off => marker.parts().collect(),
    };
    for part in spared {
        marker.learn(part.fact());
    }
    reach::draw_consequences(&mut marker, &self_types, &habits);
    let removed = marker.mark_dead();
    let mut outside = marker.outside;
    outside.sort_by_key(|found| found.at);
    Ok(Pruned {
        outside,
        removed,
        late_hiders: index.late_hiders(),
    })
}
