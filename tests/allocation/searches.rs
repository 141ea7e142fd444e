//! The game searches allocate no more than their stated cap, and nothing once they are made.

use crate::counting_allocator::bytes_allocated;
use cgkit::search::*;
use std::hint::black_box;

/// Small enough for the trees to fill up.
const MEMORY: usize = 100_000;
/// The move list and the path, which the cap on a tree leaves out.
const LISTS: usize = 10_000;
const MOVES: u8 = 5;

/// A game for every search, in which all that happens is drawn from the moves so far.
#[derive(Clone, Copy, Default, PartialEq)]
struct Noise {
    key: u64,
    turn: u32,
}

impl Noise {
    fn after(self, choice: u8) -> Self {
        Self {
            key: Rng::mix(self.key ^ u64::from(choice)),
            turn: self.turn + 1,
        }
    }

    fn value(self) -> f32 {
        Rng::new(self.key).fraction()
    }
}

impl Position for Noise {
    type Move = u8;

    fn is_my_turn(&self) -> bool {
        self.turn & 1 == 0
    }
    fn moves(&self, _depth: u32, moves: &mut Vec<u8>) {
        moves.extend(0..MOVES);
    }
    fn play(&self, choice: u8) -> Option<Self> {
        Some(self.after(choice))
    }
    fn result(&self) -> Option<Score> {
        None
    }
    fn evaluate(&self) -> Score {
        (100.0 * self.value()) as Score
    }
    fn key(&self) -> u64 {
        self.key
    }
}

impl MctsPosition for Noise {
    type Move = u8;

    fn is_my_turn(&self) -> bool {
        self.turn & 1 == 0
    }
    fn moves(&self, moves: &mut Vec<u8>) {
        moves.extend(0..MOVES);
    }
    fn play(&mut self, choice: u8) {
        *self = self.after(choice);
    }
    fn result(&self) -> Option<f32> {
        (self.turn == 40).then(|| self.value())
    }
}

impl SimultaneousGame<3> for Noise {
    fn action_count(&self, _agent: usize) -> usize {
        MOVES.into()
    }
    fn play(&mut self, actions: [usize; 3], _: &mut Rng) {
        *self = actions
            .iter()
            .fold(*self, |noise, &action| noise.after(action as u8));
    }
    fn is_over(&self) -> bool {
        false
    }
    fn scores(&self) -> [f32; 3] {
        [0, 1, 2].map(|agent| self.after(agent).value())
    }
}

impl BeamProblem for Noise {
    type State = Self;
    type Move = u8;

    fn moves(&self, _: &Self, moves: &mut Vec<u8>) {
        moves.extend(0..MOVES);
    }
    fn play(&self, state: &mut Self, choice: u8) {
        *state = state.after(choice);
    }
    fn score(&self, state: &Self) -> f64 {
        state.value().into()
    }
    fn key(&self, state: &Self) -> u64 {
        state.key
    }
}

impl PlanProblem for Noise {
    type Step = u8;

    fn score(&self, plan: &[u8]) -> f64 {
        plan.iter()
            .fold(*self, |noise, &step| noise.after(step))
            .value()
            .into()
    }
    fn mutate(&self, plan: &mut [u8], rng: &mut Rng) {
        plan[rng.below(plan.len())] = rng.below(MOVES.into()) as u8;
    }
}

/// Makes a search within `cap` bytes, then plays turns with it that get ever more time.
fn check<S>(
    cap: usize,
    make: impl FnOnce() -> S,
    mut turn: impl FnMut(&mut S, &Noise, &mut Clock) -> u8,
) {
    let mut made = None;
    let reserved = bytes_allocated(|| made = Some(make()));
    assert!((cap / 2..=cap).contains(&reserved), "{reserved} of {cap}");
    let mut search = made.unwrap();
    let mut position = Noise::default();
    for work in (0..8).map(|turn| 500 << turn) {
        let mut clock = Clock::with_work(work);
        let mut choice = 0;
        let bytes = bytes_allocated(|| choice = turn(&mut search, &position, &mut clock));
        assert_eq!(bytes, 0, "with {work} units of work");
        position = position.after(choice).after(0);
    }
}

#[test]
fn mcts() {
    let make = || Mcts::new(MEMORY, Rng::new(0));
    check(MEMORY + LISTS, make, |search, root, clock| {
        search.choose(root, clock).unwrap().choice
    });
}

#[test]
fn smitsimax() {
    let make = || Smitsimax::new(MEMORY, Rng::new(0));
    check(MEMORY + LISTS, make, |search, root, clock| {
        search.choose(root, 6, clock)[0] as u8
    });
}

#[test]
fn decoupled_uct() {
    let make = || DecoupledUct::new(MEMORY, Rng::new(0));
    check(MEMORY + LISTS, make, |search, root, clock| {
        search.choose(root, 6, clock)[0] as u8
    });
}

#[test]
fn beam() {
    const WIDTH: usize = 300;
    const DEPTH: usize = 20;
    const LINK: usize = 8;
    let cap = WIDTH * (2 * size_of::<Noise>() + 64 + (DEPTH + 2) * LINK);
    check(
        cap,
        || Beam::new(WIDTH, DEPTH),
        |search, root, clock| search.search(root, root, DEPTH, clock)[0],
    );
}

#[test]
fn annealing() {
    const STEPS: usize = 10;
    let cooling = Cooling {
        start: 1.0,
        end: 0.1,
    };
    let make = || Annealing::new(vec![0; STEPS], cooling, Rng::new(0));
    check(3 * STEPS, make, |search, root, clock| {
        let first = search.improve(root, clock)[0];
        search.shift(0);
        first
    });
}

#[test]
fn alpha_beta_once_it_has_been_as_deep() {
    let mut search = AlphaBeta::new(10);
    let mut turn = |root: Noise| {
        bytes_allocated(|| {
            black_box(search.choose_within(&root, 6, &mut Clock::with_work(u64::MAX)));
        })
    };
    assert!(turn(Noise::default()) > 0);
    assert_eq!(turn(Noise::default().after(1).after(2)), 0);
}
