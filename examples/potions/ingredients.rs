//! Amounts of the four ingredients.

/// The most ingredients that a witch can hold.
pub const CAPACITY: i32 = 10;

/// The tiers, and the lane after them that holds the room that is left.
const TIERS: usize = 4;
const LANE_BITS: usize = 8;
/// The top bit of each lane, which is set in one that has gone below zero.
const SIGNS: i64 = 0x80_8080_8080;

/// What a witch holds. Each tier has a byte, and a fifth has the free room, so that one addition
/// makes a change and one test finds a lack of anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inventory(i64);

/// What a spell or a potion adds to each byte of an [`Inventory`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change(i64);

impl Change {
    pub fn new(amounts: [i32; TIERS]) -> Self {
        let room = -amounts.iter().sum::<i32>();
        let lanes = amounts.into_iter().chain([room]).rev();
        Self(lanes.fold(0, |packed, amount| {
            (packed << LANE_BITS) + i64::from(amount)
        }))
    }

    /// So many of the lowest tier.
    pub fn of_tier_0(amount: i32) -> Self {
        Self::new([amount, 0, 0, 0])
    }

    pub fn times(self, count: u8) -> Self {
        Self(self.0 * i64::from(count))
    }
}

impl Inventory {
    pub const EMPTY: Self = Self((CAPACITY as i64) << (TIERS * LANE_BITS));

    /// `None` if an ingredient or the room runs out.
    #[inline(always)]
    pub fn after(self, change: Change) -> Option<Self> {
        let after = self.plus(change);
        (after.0 & SIGNS == 0).then_some(after)
    }

    /// For a change that is known to be possible.
    #[inline(always)]
    pub fn plus(self, change: Change) -> Self {
        Self(self.0 + change.0)
    }

    #[inline(always)]
    pub fn amount(self, tier: usize) -> i32 {
        (self.0 >> (tier * LANE_BITS)) as u8 as i32
    }

    pub fn room(self) -> i32 {
        self.amount(TIERS)
    }

    /// The rupees that it adds at the end of the game: one for each ingredient above tier 0.
    pub fn final_rupees(self) -> i32 {
        CAPACITY - self.room() - self.amount(0)
    }

    pub fn bits(self) -> u64 {
        self.0 as u64
    }
}
