//! amazonial-voronoi, on positions with two units a side.

use crate::harness::{Answer, Contender, PORTABLE};
use cgkit::grid::{Bitboard, Board64, Compass, KingMap, Pos};
use cgkit::path::Ties;
use cgkit::search::Rng;

type Cells = Board64<8, 8>;

struct Position {
    ground: Cells,
    /// The cells of height 1 or more, up to 4.
    at_least: [Cells; 4],
    units: [Cells; 4],
}

impl Position {
    /// One of the game's three kinds of map, after up to 60 random moves and builds.
    fn new(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let holes = rng.next_u64() & rng.next_u64() & rng.next_u64();
        let ground = Cells::from_fn(|Pos { x, y }| match seed % 3 {
            0 => x < 5 && y < 5,
            1 => x.abs_diff(3) + y.abs_diff(3) <= 3,
            _ => x < 6 && y < 6 && holes >> (x.min(5 - x) + 8 * y) & 1 == 0,
        });
        let mut position = Self {
            ground,
            at_least: [Cells::EMPTY; 4],
            units: [Cells::EMPTY; 4],
        };
        for unit in 0..4 {
            position.units[unit] = pick(&mut rng, position.free());
        }
        for turn in 0..rng.below(61) {
            let unit = turn % 2 * 2 + rng.below(2);
            let moves = position.map().neighbours(position.units[unit]);
            if !moves.is_empty() {
                position.units[unit] = pick(&mut rng, moves);
                let sites = KingMap::from_free(position.free()).neighbours(position.units[unit]);
                let site = pick(&mut rng, sites);
                let level = position
                    .at_least
                    .iter_mut()
                    .find(|cells| !cells.meets(site));
                level.into_iter().for_each(|cells| *cells = *cells | site);
            }
        }
        position
    }

    fn free(&self) -> Cells {
        let [ours, theirs] = self.sides();
        self.ground & !(self.at_least[3] | ours | theirs)
    }

    fn sides(&self) -> [Cells; 2] {
        [self.units[0] | self.units[1], self.units[2] | self.units[3]]
    }

    fn map(&self) -> KingMap<Cells> {
        KingMap::from_heights(self.free(), &self.at_least[..3])
    }
}

fn pick(rng: &mut Rng, cells: Cells) -> Cells {
    let pos = cells.cells().nth(rng.below(cells.count() as usize));
    pos.map_or(Cells::EMPTY, Cells::cell)
}

fn baseline(&[n, ne, e, se, s, sw, w, nw]: &[u64; 8], sides: [u64; 2]) -> ([u64; 2], [u32; 2]) {
    let step = |from: u64| {
        let north = (from & nw) >> 9 | (from & n) >> 8 | (from & ne) >> 7;
        let south = (from & sw) << 7 | (from & s) << 8 | (from & se) << 9;
        north | south | (from & w) >> 1 | (from & e) << 1
    };
    let ([mut ours, mut theirs], mut owned) = (sides, sides);
    let mut visited = ours | theirs;
    while ours | theirs != 0 {
        (ours, theirs) = (step(ours) & !visited, step(theirs) & !visited);
        owned = [owned[0] | (ours & !theirs), owned[1] | (theirs & !ours)];
        visited |= ours | theirs;
    }
    (owned, owned.map(u64::count_ones))
}

fn answer((): &(), (cells, counts): ([u64; 2], [u32; 2])) -> Answer {
    [counts.map(u64::from), cells].concat()
}

pub fn voronoi(inputs: u64) -> Vec<Contender> {
    let positions: Vec<_> = (0..inputs).map(Position::new).collect();
    let cgkit = |name| {
        Contender::new(
            name,
            &positions,
            |position| (position.map(), position.sides()),
            |(), (map, sides)| map.voronoi(*sides, Ties::Neutral),
            |(), found| answer(&(), (found.cells.map(Cells::bits), found.counts)),
        )
    };
    let article = Contender::new(
        "article",
        &positions,
        |position| {
            let map = position.map();
            (
                Compass::ALL.map(|dir| map.exits(dir).bits()),
                position.sides().map(Cells::bits),
            )
        },
        |(), (exits, sides)| baseline(exits, *sides),
        answer,
    );
    vec![cgkit("cgkit"), article, cgkit(PORTABLE)]
}
