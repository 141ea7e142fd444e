//! A beam of 1,000 over walks that collect the coins of a 16 x 16 torus.
//!
//! `sorted` is the usual first version: clone every child, drop duplicates by a `HashSet`, and
//! sort. Both call the same game code, and both return the whole plan.

use crate::harness::{timed, Contender};
use cgkit::search::{Beam, BeamProblem, Clock, Rng};
use std::collections::HashSet;
use std::hint::black_box;

const WIDTH: usize = 1000;
pub const DEPTH: usize = 50;
const MAPS: u64 = 8;
const SIDE: usize = 16;
const CELLS: usize = SIDE * SIDE;
const WORD: usize = u64::BITS as usize;

/// Coins are worth up to 2^32, so that different walks hardly ever tie and the searches agree.
struct Coins {
    values: [u32; CELLS],
    /// Random words for a cell that is emptied, and for the walker on it.
    emptied_keys: [u64; CELLS],
    walker_keys: [u64; CELLS],
}

#[derive(Clone, Default)]
struct Walker {
    emptied: [u64; CELLS / WORD],
    emptied_key: u64,
    collected: u64,
    cell: usize,
}

/// A step to a cell.
type Step = u8;

impl Coins {
    fn random(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let mut words = || [(); CELLS].map(|()| rng.next_u64());
        Self {
            values: words().map(|word| word as u32),
            emptied_keys: words(),
            walker_keys: words(),
        }
    }
}

impl BeamProblem for Coins {
    type State = Walker;
    type Move = Step;

    fn moves(&self, walker: &Walker, moves: &mut Vec<Step>) {
        let x = walker.cell % SIDE;
        let y = walker.cell / SIDE;
        let back = SIDE - 1;
        let neighbours = [(x + 1, y), (x + back, y), (x, y + 1), (x, y + back)];
        moves.extend(neighbours.map(|(x, y)| (y % SIDE * SIDE + x % SIDE) as Step));
    }

    fn play(&self, walker: &mut Walker, step: Step) {
        let cell = usize::from(step);
        let bit = 1 << (cell % WORD);
        walker.cell = cell;
        if walker.emptied[cell / WORD] & bit == 0 {
            walker.emptied[cell / WORD] |= bit;
            walker.emptied_key ^= self.emptied_keys[cell];
            walker.collected += u64::from(self.values[cell]);
        }
    }

    /// The cell only breaks ties between walks that end on different cells.
    fn score(&self, walker: &Walker) -> f64 {
        (walker.collected * CELLS as u64 + walker.cell as u64) as f64
    }

    fn key(&self, walker: &Walker) -> u64 {
        walker.emptied_key ^ self.walker_keys[walker.cell]
    }
}

pub fn contenders() -> Vec<Contender> {
    let mut beam = Beam::new(WIDTH, DEPTH);
    let by_cgkit = move |coins: &Coins| {
        let mut clock = Clock::with_work(u64::MAX);
        beam.search(coins, &Walker::default(), DEPTH, &mut clock)
            .to_vec()
    };
    vec![
        contender("cgkit", by_cgkit),
        contender("sorted", by_sorting),
    ]
}

fn contender(
    name: &'static str,
    mut search: impl FnMut(&Coins) -> Vec<Step> + 'static,
) -> Contender {
    let maps: Vec<_> = (0..MAPS).map(Coins::random).collect();
    let collected = |coins: &Coins| {
        let mut walker = Walker::default();
        for step in search(coins) {
            coins.play(&mut walker, step);
        }
        vec![walker.collected]
    };
    let answers = maps.iter().map(collected).collect();
    Contender::with_pass(name, 0.0, answers, move || {
        timed(|| {
            for coins in black_box(&maps) {
                black_box(search(coins));
            }
        })
    })
}

struct Child {
    walker: Walker,
    score: f64,
    parent: usize,
    step: Step,
}

fn by_sorting(coins: &Coins) -> Vec<Step> {
    let mut layer = vec![Walker::default()];
    let mut history: Vec<Vec<(usize, Step)>> = Vec::new();
    let mut children = Vec::new();
    let mut seen = HashSet::new();
    let mut moves = Vec::new();
    for _ in 0..DEPTH {
        seen.clear();
        for (parent, before) in layer.iter().enumerate() {
            moves.clear();
            coins.moves(before, &mut moves);
            for &step in &moves {
                let mut walker = before.clone();
                coins.play(&mut walker, step);
                // Here equal keys mean equal scores, so the first of them will do.
                if seen.insert(coins.key(&walker)) {
                    let score = coins.score(&walker);
                    children.push(Child {
                        walker,
                        score,
                        parent,
                        step,
                    });
                }
            }
        }
        children.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
        children.truncate(WIDTH);
        history.push(
            children
                .iter()
                .map(|child| (child.parent, child.step))
                .collect(),
        );
        layer.clear();
        layer.extend(children.drain(..).map(|child| child.walker));
    }
    let mut plan = Vec::new();
    let mut index = 0;
    for links in history.iter().rev() {
        let (parent, step) = links[index];
        plan.push(step);
        index = parent;
    }
    plan.reverse();
    plan
}
