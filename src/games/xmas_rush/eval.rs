//! How good a position is between a MOVE turn and the next PUSH turn.

use super::board::{Board, Cells, Seat, Spot, RIM};
use super::outlook::Outlook;
use super::state::Roaming;
use crate::grid::{Bitboard, Dir};
use crate::path::cpu::accelerated;
use crate::search::learning::advantage;

/// Something that can be counted about one player.
#[derive(Clone, Copy, Debug)]
pub enum Feature {
    /// With fewer than three quests open, each takes longer.
    QuestsLeft,
    /// The lines on which a push would win an item.
    LinesForOne,
    /// The lines on which it would win two.
    LinesForTwo,
    /// The lines on which it would win the last quest, in place of `LinesForOne`.
    LinesForLast,
    /// The room that the elf has, on a square-root scale.
    Region,
    /// The cells that it can reach after some push, in fives.
    Range,
    /// The openings of the hand tile, plus 3 if the elf can reach the rim.
    Hand,
    /// For each open item, its [`Place`].
    Item,
    /// The same for an item on the rim, which a push can take in hand.
    RimItem,
    /// The same for the last item.
    LastItem,
    /// For each open item, the cells in range from which a push wins it, on a square-root scale.
    Approaches,
    /// For each open item, its tile's openings, plus 3 if a push wins it now.
    ItemTile,
    /// The next item to open: 1 in range, 2 in the region; plus 3 if a push wins another now.
    NextItem,
}

/// How near an open item is to being collected.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A push wins it.
    OnePush,
    /// A push brings the elf to where a second wins it.
    TwoPushes,
    /// Further than that.
    Far,
    /// In the owner's hand, and no push wins it.
    InHand,
    /// In the owner's hand, and a push wins it.
    InHandOnePush,
    /// In the other hand.
    InOtherHand,
    /// In the elf's region, where its quest has just opened.
    InRegion,
}

/// The counts that a table tells apart.
pub const COUNTS: usize = 8;
/// What a feature's yes or no adds to its count.
const IF_SO: usize = 3;
const CELLS_A_RANGE: usize = 5;

/// For each [`Feature`], what a count of 0 to 7 is worth, in quests.
pub type Weights = [[f32; COUNTS]; Feature::NextItem as usize + 1];

/// Learnt by `cargo run --release --example train-xmas-rush`.
#[rustfmt::skip]
pub static WEIGHTS: Weights = [
    [ 0.00, -0.18, -0.13, -0.07,  0.04,  0.00, -0.06, -0.26], // QuestsLeft
    [-0.21, -0.10,  0.04,  0.12,  0.22,  0.30,  0.37,  0.39], // LinesForOne
    [ 0.01,  0.10,  0.18,  0.35,  0.56,  0.45,  0.53,  0.41], // LinesForTwo
    [ 0.04,  0.21,  0.39,  0.30,  0.44,  0.60,  0.58,  0.71], // LinesForLast
    [ 0.00, -0.03, -0.03,  0.00,  0.01,  0.03, -0.01,  0.02], // Region
    [ 0.00,  0.00,  0.02,  0.01, -0.01, -0.04, -0.06, -0.09], // Range
    [ 0.00,  0.00, -0.05, -0.08, -0.11,  0.00, -0.03,  0.05], // Hand
    [-0.08, -0.11, -0.16, -0.03,  0.07,  0.09, -0.02,  0.00], // Item
    [-0.02, -0.02, -0.06,  0.00,  0.00,  0.00,  0.21,  0.00], // RimItem
    [-0.11,  0.04,  0.04,  0.06,  0.18,  0.05,  0.00,  0.00], // LastItem
    [-0.09, -0.09, -0.06, -0.03, -0.02, -0.03, -0.02, -0.01], // Approaches
    [ 0.00,  0.00, -0.09,  0.00,  0.00, -0.06,  0.04,  0.00], // ItemTile
    [-0.11, -0.07, -0.01, -0.12, -0.06,  0.04,  0.00,  0.00], // NextItem
];

/// Calls `count` with each feature of `side` and its count, from 0 to 7.
#[inline(always)]
pub fn features(board: &Board, seat: Seat, side: &Roaming, mut count: impl FnMut(Feature, usize)) {
    let region = side.region;
    let left = side.quests.left();
    let is_last = left == 1;
    let hand = Spot::hand(seat);
    let outlook = Outlook::new(board, seat, side.quests.open());
    let lines = outlook.paying_lines(region, 1);
    let range = outlook.range(region);

    count(Feature::QuestsLeft, capped(left));
    if is_last {
        count(Feature::LinesForLast, lines);
    } else {
        count(Feature::LinesForOne, lines);
    }
    count(Feature::LinesForTwo, outlook.paying_lines(region, 2));
    count(Feature::Region, on_root_scale(region));
    count(
        Feature::Range,
        capped(range.count() as usize / CELLS_A_RANGE),
    );
    count(
        Feature::Hand,
        openings(board, hand) + if_so(region.meets(RIM)),
    );
    for (&item, &catchment) in side.quests.open().iter().zip(&outlook.catchments) {
        let one_push = catchment.meets(region);
        let place = match item.cell() {
            _ if item == hand && one_push => Place::InHandOnePush,
            _ if item == hand => Place::InHand,
            Cells::EMPTY => Place::InOtherHand,
            cell if cell.meets(region) => Place::InRegion,
            _ if one_push => Place::OnePush,
            _ if catchment.meets(range) => Place::TwoPushes,
            _ => Place::Far,
        };
        let kind = if is_last {
            Feature::LastItem
        } else if item.cell().meets(RIM) {
            Feature::RimItem
        } else {
            Feature::Item
        };
        count(kind, place as usize);
        count(Feature::Approaches, on_root_scale(catchment & range));
        count(Feature::ItemTile, openings(board, item) + if_so(one_push));
    }
    if let Some(next) = side.quests.hidden().first().map(|item| item.cell()) {
        let nearness = usize::from(next.meets(range)) + usize::from(next.meets(region));
        count(Feature::NextItem, nearness + if_so(lines > 0));
    }
}

#[inline(always)]
fn capped(count: usize) -> usize {
    count.min(COUNTS - 1)
}

#[inline(always)]
fn if_so(is_so: bool) -> usize {
    IF_SO * usize::from(is_so)
}

/// The number of `cells`, on a scale that reaches its top at half the board.
#[inline(always)]
fn on_root_scale(cells: Cells) -> usize {
    capped((2.0 * cells.count() as f32).sqrt() as usize)
}

/// The number of open sides of the tile on `spot`.
#[inline(always)]
fn openings(board: &Board, spot: Spot) -> usize {
    let is_open = |&&dir: &&Dir| board.is_open(spot, dir);
    Dir::ALL.iter().filter(is_open).count()
}

/// One player's share of a position.
#[derive(Clone, Copy, Debug, Default)]
pub struct Standing {
    /// The quests it has left.
    pub left: f32,
    /// What its features add up to.
    pub prospects: f32,
}

impl Standing {
    /// By the score alone.
    pub fn by_score(side: &Roaming) -> Self {
        Self {
            left: side.quests.left() as f32,
            prospects: 0.0,
        }
    }

    /// By the score and the features.
    pub fn new(weights: &Weights, board: &Board, seat: Seat, side: &Roaming) -> Self {
        let mut standing = Self::by_score(side);
        let add = |feature, count: usize| standing.prospects += weights[feature as usize][count];
        accelerated(
            #[inline(always)]
            || features(board, seat, side, add),
        );
        standing
    }
}

/// Leading at all is worth this many quests, since the trailer must yield in a conflict.
const LEADERS_BONUS: f32 = 0.2;
const DOUBT_A_QUEST: f32 = 0.8;
const DOUBT_A_ROUND: f32 = 0.28;
/// Keeps the doubt above zero in the last round.
const LEAST_DOUBT: f32 = 1e-4;
/// With this many rounds left, prospects count half.
const HALF_PATIENCE: f32 = 2.0;

/// The rounds that are still to be played.
#[derive(Clone, Copy, Debug)]
pub struct Horizon(pub f32);

impl Horizon {
    /// How much of the prospects there is time to realise.
    #[inline(always)]
    pub fn patience(self) -> f32 {
        self.0 / (self.0 + HALF_PATIENCE)
    }

    /// The lead by score.
    #[inline(always)]
    pub fn lead(mine: Standing, theirs: Standing) -> f32 {
        let lead = theirs.left - mine.left;
        lead + LEADERS_BONUS * lead.clamp(-1.0, 1.0)
    }

    /// How much can still happen, given the quests and the rounds that are left.
    #[inline(always)]
    pub fn doubt(self, mine: Standing, theirs: Standing) -> f32 {
        let by_quests = DOUBT_A_QUEST * (mine.left + theirs.left);
        let by_rounds = DOUBT_A_ROUND * self.0;
        by_quests.min(by_rounds) + LEAST_DOUBT
    }

    /// The bot's chance of winning less its chance of losing.
    #[inline(always)]
    pub fn advantage(self, mine: Standing, theirs: Standing) -> f32 {
        let is_over = mine.left.min(theirs.left) == 0.0;
        if is_over {
            return (theirs.left - mine.left).clamp(-1.0, 1.0);
        }
        let prospects = self.patience() * (mine.prospects - theirs.prospects);
        let lead = Self::lead(mine, theirs) + prospects;
        advantage(lead, self.doubt(mine, theirs))
    }
}
