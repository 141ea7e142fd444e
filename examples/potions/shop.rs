//! The rules for one witch, among the orders and the tome that one turn shows.

use crate::ingredients::{Change, Inventory, CAPACITY};
use crate::protocol::{Action as Line, Inv, Turn};
use crate::set::Set;

pub const ME: usize = 0;
pub const RIVAL: usize = 1;
const TURNS: usize = 100;
pub const MAX_ORDERS: usize = 5;
const MAX_PAGES: usize = 6;

/// One turn's answer. The numbers are indices into the shop's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Brew(u8),
    Cast {
        spell: u8,
        times: u8,
    },
    /// The tome's pages are the first spells of each witch's list.
    Learn(u8),
    Rest,
}

pub struct Order {
    pub id: i32,
    pub change: Change,
    /// With the bonus that it has in this turn.
    pub price: i32,
}

impl Order {
    fn new(line: &Line) -> Self {
        Self {
            id: line.action_id,
            change: change(line),
            price: line.price,
        }
    }
}

fn change(line: &Line) -> Change {
    Change::new([line.delta_0, line.delta_1, line.delta_2, line.delta_3])
}

#[derive(Clone, Copy)]
pub struct Spell {
    pub id: i32,
    pub change: Change,
    pub is_repeatable: bool,
    /// For a page of the tome, the tier 0 ingredients that lie on it.
    pub tax: i32,
}

impl Spell {
    fn new(line: &Line) -> Self {
        Self {
            id: line.action_id,
            change: change(line),
            is_repeatable: line.repeatable,
            tax: line.tax_count,
        }
    }
}

/// All that a witch's own actions change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Witch {
    pub inventory: Inventory,
    pub known: Set,
    /// The spells that she can cast before her next rest.
    pub fresh: Set,
    /// The orders of this turn that she has delivered.
    pub delivered: Set,
    pub rupees: i32,
}

impl Witch {
    /// Her list of `spells` starts with so many `pages` of the tome.
    fn new(held: &Inv, spells: &[&Line], pages: u8) -> Option<Self> {
        if spells.len() > Set::CAPACITY {
            return None;
        }
        let mut known = Set::default();
        let mut fresh = Set::default();
        for index in pages..spells.len() as u8 {
            known.insert(index);
            if spells[usize::from(index)].castable {
                fresh.insert(index);
            }
        }
        let amounts = [held.inv_0, held.inv_1, held.inv_2, held.inv_3];
        Some(Self {
            inventory: Inventory::EMPTY.after(Change::new(amounts))?,
            known,
            fresh,
            delivered: Set::default(),
            rupees: held.score,
        })
    }
}

pub struct Shop {
    pub orders: Vec<Order>,
    /// For each witch, the pages of the tome and then her own spells.
    pub spells: [Vec<Spell>; 2],
    pub pages: u8,
    pub witches: [Witch; 2],
    pub turns_left: usize,
}

impl Shop {
    /// The position in the turn with this `number`, from 1.
    pub fn new(turn: &Turn, number: usize) -> Option<Self> {
        let of_type = |name| {
            turn.actions
                .iter()
                .filter(move |line| line.action_type == name)
        };
        let orders: Vec<_> = of_type("BREW").map(Order::new).collect();
        let pages = of_type("LEARN").count();
        let lines = ["CAST", "OPPONENT_CAST"]
            .map(|own| of_type("LEARN").chain(of_type(own)).collect::<Vec<_>>());
        let is_usual = orders.len() <= MAX_ORDERS && pages <= MAX_PAGES;
        let witch = |side: usize| Witch::new(&turn.invs[side], &lines[side], pages as u8);
        is_usual.then_some(Self {
            orders,
            pages: pages as u8,
            witches: [witch(ME)?, witch(RIVAL)?],
            spells: lines.map(|own| own.into_iter().map(Spell::new).collect()),
            turns_left: (TURNS + 1).saturating_sub(number),
        })
    }

    /// Appends all that `witch` can do.
    #[inline(always)]
    pub fn list_actions(&self, side: usize, witch: &Witch, actions: &mut Vec<Action>) {
        for (index, order) in (0..).zip(&self.orders) {
            if !witch.delivered.contains(index) && witch.inventory.after(order.change).is_some() {
                actions.push(Action::Brew(index));
            }
        }
        for spell in witch.fresh.each() {
            let Spell {
                change,
                is_repeatable,
                ..
            } = self.spells[side][usize::from(spell)];
            let most = if is_repeatable { CAPACITY as u8 } else { 1 };
            let possible = (1..=most)
                .take_while(|&times| witch.inventory.after(change.times(times)).is_some());
            possible.for_each(|times| actions.push(Action::Cast { spell, times }));
        }
        for page in 0..self.pages {
            if !witch.known.contains(page) && fee(witch, page) <= witch.inventory.amount(0) {
                actions.push(Action::Learn(page));
            }
        }
        if witch.fresh != witch.known {
            actions.push(Action::Rest);
        }
    }

    /// Carries out a listed action. New orders and pages are not known, so none appear.
    #[inline(always)]
    pub fn act(&self, side: usize, witch: &mut Witch, action: Action) {
        match action {
            Action::Brew(index) => {
                let order = &self.orders[usize::from(index)];
                witch.inventory = witch.inventory.plus(order.change);
                witch.rupees += order.price;
                witch.delivered.insert(index);
            }
            Action::Cast { spell, times } => {
                let change = self.spells[side][usize::from(spell)].change;
                witch.inventory = witch.inventory.plus(change.times(times));
                witch.fresh.remove(spell);
            }
            Action::Learn(page) => {
                let fee = fee(witch, page);
                let tax = self.spells[side][usize::from(page)].tax;
                let gain = (tax - fee).min(witch.inventory.room());
                witch.inventory = witch.inventory.plus(Change::of_tier_0(gain));
                witch.known.insert(page);
                witch.fresh.insert(page);
            }
            Action::Rest => witch.fresh = witch.known,
        }
    }

    /// The bot's action in the referee's words.
    pub fn command(&self, action: Action) -> String {
        let spell_id = |index| self.spells[ME][usize::from(index)].id;
        match action {
            Action::Brew(order) => format!("BREW {}", self.orders[usize::from(order)].id),
            Action::Cast { spell, times } => format!("CAST {} {times}", spell_id(spell)),
            Action::Learn(page) => format!("LEARN {}", spell_id(page)),
            Action::Rest => "REST".to_string(),
        }
    }
}

/// Learning a page costs a tier 0 ingredient for each that is still before it.
#[inline(always)]
fn fee(witch: &Witch, page: u8) -> i32 {
    i32::from(page) - witch.known.count_below(page) as i32
}
