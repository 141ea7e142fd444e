//! The fast simulation. Elves never meet, so each player's side is played out by itself.

use super::board::{Board, Cells, Seat, Spot};
use super::protocol::MAX_QUESTS;
use super::push::Push;
use crate::grid::{BitMap, Bitboard};

/// A player's items in the order that their quests open, the open ones first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quests {
    items: [Spot; MAX_QUESTS],
    left: u8,
    open: u8,
    /// How many the league keeps open.
    most_open: u8,
}

impl Quests {
    /// The quests at the start of a turn, when as many are open as the league allows.
    pub fn new(in_order: impl Iterator<Item = Spot>, open: usize) -> Self {
        let mut items = [Spot::default(); MAX_QUESTS];
        let mut left = 0;
        for (slot, spot) in items.iter_mut().zip(in_order) {
            *slot = spot;
            left += 1;
        }
        Self {
            items,
            left,
            open: open as u8,
            most_open: open as u8,
        }
    }

    /// The quests still to be done, open and hidden.
    pub fn left(&self) -> usize {
        self.left.into()
    }

    /// The items that can be collected now.
    pub fn open(&self) -> &[Spot] {
        &self.items[..self.open.into()]
    }

    /// The items whose quests are still hidden, the next to open first.
    pub fn hidden(&self) -> &[Spot] {
        &self.items[self.open.into()..self.left()]
    }

    /// Collects the open items on `cells`.
    #[inline(always)]
    pub fn collect(&mut self, cells: Cells) {
        for index in (0..self.open.into()).rev() {
            if cells.meets(self.items[index].cell()) {
                self.items.copy_within(index + 1.., index);
                self.left -= 1;
                self.open -= 1;
            }
        }
    }

    /// Opens new quests, as the start of a turn does.
    pub fn reveal(&mut self) {
        self.open = self.most_open.min(self.left);
    }
}

/// One player's elf and quests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side {
    /// Where the elf stands.
    pub elf: Spot,
    /// What it is after.
    pub quests: Quests,
}

impl Side {
    /// Puts the elf on `cell` at the start of a turn, where it collects what it stands on.
    pub fn standing_on(mut self, cell: Spot) -> Self {
        self.elf = cell;
        self.quests.collect(cell.cell());
        self
    }

    /// This side after a PUSH turn, with the next turn's quests open.
    #[inline(always)]
    pub fn pushed(mut self, pushes: Pushes) -> Self {
        for (push, seat) in pushes.in_order() {
            self.elf = self.elf.ridden(push);
            for item in &mut self.quests.items {
                *item = item.pushed(push, seat);
            }
            // The referee looks only once after two parallel pushes, but those cannot both move
            // the elf, nor bring it an item without moving it.
            self.quests.collect(self.elf.cell());
        }
        self.quests.reveal();
        self
    }

    /// This side after a MOVE turn that took every item in reach, with the next turn's quests
    /// open. The 20-step limit, which seldom binds, is left to the real route.
    #[inline(always)]
    pub fn walked(mut self, map: &BitMap<Cells>) -> Roaming {
        let region = map.flood(self.elf.cell());
        self.quests.collect(region);
        self.quests.reveal();
        Roaming {
            region,
            quests: self.quests,
        }
    }
}

/// A side whose walk is done but for the choice of its last cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Roaming {
    /// The cells where the walk can end.
    pub region: Cells,
    /// The quests of the next turn.
    pub quests: Quests,
}

impl Roaming {
    /// The side at the next PUSH turn, had the walk ended on `cell`.
    pub fn settled(&self, cell: Spot) -> Side {
        let quests = self.quests;
        Side { elf: cell, quests }.standing_on(cell)
    }
}

/// Both players' pushes in one turn: the bot's, then its opponent's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pushes(pub Push, pub Push);

impl Pushes {
    /// All 28 x 28 pairs, the bot's push changing slowest.
    pub fn all() -> impl Iterator<Item = Self> {
        Push::ALL
            .into_iter()
            .flat_map(|mine| Push::ALL.map(|theirs| Self(mine, theirs)))
    }

    /// The pairs that cancel each other.
    pub fn conflicts() -> impl Iterator<Item = Self> {
        Push::ALL
            .into_iter()
            .flat_map(|push| [Self(push, push), Self(push, push.opposite())])
    }

    /// This pair's entry in a table with a row for each of the bot's pushes.
    #[inline(always)]
    pub fn entry<T>(self, table: &[[T; Push::COUNT]; Push::COUNT]) -> &T {
        let Self(mine, theirs) = self;
        &table[mine.index()][theirs.index()]
    }

    /// The same entry, to be changed.
    #[inline(always)]
    pub fn entry_mut<T>(self, table: &mut [[T; Push::COUNT]; Push::COUNT]) -> &mut T {
        let Self(mine, theirs) = self;
        &mut table[mine.index()][theirs.index()]
    }

    /// Whether they cancel each other.
    pub fn conflict(self) -> bool {
        self.0.conflicts_with(self.1)
    }

    /// The pushes that are carried out: rows first, and none in a conflict.
    #[inline(always)]
    fn in_order(self) -> impl Iterator<Item = (Push, Seat)> {
        let mine = (self.0, Seat::Me);
        let theirs = (self.1, Seat::Foe);
        let order = if self.0.dir().is_horizontal() {
            [mine, theirs]
        } else {
            [theirs, mine]
        };
        order.into_iter().take(if self.conflict() { 0 } else { 2 })
    }

    /// `board` after these pushes.
    #[inline(always)]
    pub fn applied_to(self, mut board: Board) -> Board {
        self.in_order()
            .for_each(|(push, seat)| board.push(push, seat));
        board
    }
}

/// A whole position, with a guess for the order of the hidden quests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    /// The tiles.
    pub board: Board,
    /// The bot, then its opponent.
    pub sides: [Side; 2],
}

impl State {
    /// The result for the bot if the game ended now: 1, 0 or -1.
    pub fn verdict(&self) -> f32 {
        let [mine, theirs] = self.sides.map(|side| side.quests.left());
        f32::from(theirs.cmp(&mine) as i8)
    }

    /// The tiles and the sides after a PUSH turn and the MOVE turn that follows.
    #[inline(always)]
    pub fn after(&self, pushes: Pushes) -> (Board, [Roaming; 2]) {
        let board = pushes.applied_to(self.board);
        let map = board.map();
        let [me, foe] = self.sides;
        let sides = [
            me.pushed(pushes).walked(&map),
            foe.pushed(pushes).walked(&map),
        ];
        (board, sides)
    }
}
