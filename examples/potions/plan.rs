//! What beam search needs: a witch's moves, and how promising a half-done plan is.
//!
//! The witches meet only at the counter, so each can plan alone, given when the other will take
//! which order.

use crate::ingredients::Inventory;
use crate::shop::{Action, Shop, Witch, MAX_ORDERS};
use cgkit::search::{BeamProblem, Rng};

/// The potions that end the game.
const GOAL: u32 = 6;
const NEVER: usize = usize::MAX;

// These are in rupees, and were tuned by self-play.
/// What a rupee of the next turn is worth in this one.
const DISCOUNT: f32 = 0.95;
/// A new spell, less what each known one and each potion delivered takes off that.
const SPELL: f32 = 6.7;
const SPELL_LESS_A_KNOWN_ONE: f32 = 0.55;
const SPELL_LESS_A_POTION: f32 = 0.5;
/// A rupee's worth of ingredients.
const IN_STOCK: f32 = 0.73;
/// Ending the game with a safe lead, and what such a lead is.
const VICTORY: f32 = 34.0;
const SAFE_LEAD: f32 = 11.0;

/// What the other witch is expected to do.
pub struct Rival {
    /// For each order, the turn of the plan in which she takes it.
    takes: [usize; MAX_ORDERS],
    /// What she would end the game with, after each turn from now.
    final_rupees: Vec<i32>,
    /// The turns until she ends the game.
    ends_after: usize,
}

impl Rival {
    /// One who does nothing.
    pub fn idle(shop: &Shop, side: usize) -> Self {
        Self {
            takes: [NEVER; MAX_ORDERS],
            final_rupees: vec![final_rupees(&shop.witches[side])],
            ends_after: NEVER,
        }
    }

    /// One who follows the `plan` that `planner` made for her.
    pub fn following(planner: &Planner, plan: &[Action]) -> Self {
        let mut rival = Self::idle(planner.shop, planner.side);
        let mut progress = planner.start();
        for (turn, &action) in plan.iter().enumerate() {
            planner.play(&mut progress, action);
            if let Action::Brew(order) = action {
                rival.takes[usize::from(order)] = turn;
            }
            rival.final_rupees.push(final_rupees(&progress.witch));
        }
        if progress.potions >= GOAL {
            rival.ends_after = plan.len();
        }
        rival
    }

    fn final_rupees_after(&self, turns: usize) -> i32 {
        self.final_rupees[turns.min(self.final_rupees.len() - 1)]
    }
}

fn final_rupees(witch: &Witch) -> i32 {
    witch.rupees + witch.inventory.final_rupees()
}

/// A witch some turns into a plan.
#[derive(Clone)]
pub struct Progress {
    witch: Witch,
    turns: usize,
    potions: u32,
    /// What the plan has gained for good, in rupees of this turn.
    gains: f32,
    /// What a rupee is worth by now.
    discount: f32,
}

pub struct Planner<'a> {
    shop: &'a Shop,
    side: usize,
    potions: u32,
    rival: Rival,
}

impl<'a> Planner<'a> {
    /// A planner for the witch on `side`, who has delivered so many `potions`.
    pub fn new(shop: &'a Shop, side: usize, potions: u32, rival: Rival) -> Self {
        Self {
            shop,
            side,
            potions,
            rival,
        }
    }

    pub fn start(&self) -> Progress {
        Progress {
            witch: self.shop.witches[self.side],
            turns: 0,
            potions: self.potions,
            gains: 0.0,
            discount: 1.0,
        }
    }

    fn is_over(&self, progress: &Progress) -> bool {
        progress.potions >= GOAL
            || progress.turns >= self.shop.turns_left.min(self.rival.ends_after)
    }
}

impl BeamProblem for Planner<'_> {
    type State = Progress;
    type Move = Action;

    fn moves(&self, progress: &Progress, actions: &mut Vec<Action>) {
        if progress.turns == 0 || !self.is_over(progress) {
            self.shop.list_actions(self.side, &progress.witch, actions);
        }
    }

    fn play(&self, progress: &mut Progress, action: Action) {
        let gain = match action {
            Action::Brew(order) => {
                progress.potions += 1;
                // Both are paid if they deliver in the same turn.
                let is_in_time = progress.turns <= self.rival.takes[usize::from(order)];
                let price = self.shop.orders[usize::from(order)].price as f32;
                if is_in_time {
                    price
                } else {
                    0.0
                }
            }
            Action::Learn(_) => {
                let by_spells = SPELL_LESS_A_KNOWN_ONE * progress.witch.known.count() as f32;
                let by_potions = SPELL_LESS_A_POTION * progress.potions as f32;
                (SPELL - by_spells - by_potions).max(0.0)
            }
            Action::Cast { .. } | Action::Rest => 0.0,
        };
        self.shop.act(self.side, &mut progress.witch, action);
        progress.gains += progress.discount * gain;
        progress.discount *= DISCOUNT;
        progress.turns += 1;
    }

    fn score(&self, progress: &Progress) -> f64 {
        let Progress { witch, turns, .. } = progress;
        let prospects = if self.is_over(progress) {
            let lead = final_rupees(witch) - self.rival.final_rupees_after(*turns);
            let victory = (lead as f32 / SAFE_LEAD).clamp(-1.0, 1.0);
            VICTORY * victory + witch.inventory.final_rupees() as f32
        } else {
            worth(witch.inventory)
        };
        (progress.gains + progress.discount * prospects).into()
    }

    fn key(&self, progress: &Progress) -> u64 {
        let Witch {
            inventory,
            known,
            fresh,
            delivered,
            ..
        } = progress.witch;
        let words = [known.0, fresh.0, delivered.0];
        words
            .iter()
            .fold(inventory.bits(), |key, word| Rng::mix(key) ^ word)
    }
}

/// A potion's price is about one more than the tier for each of its ingredients.
fn worth(inventory: Inventory) -> f32 {
    let rupees: i32 = (0..4)
        .map(|tier| (tier as i32 + 1) * inventory.amount(tier))
        .sum();
    IN_STOCK * rupees as f32
}
