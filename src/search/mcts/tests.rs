use super::position::MctsPosition;
use super::search::Mcts;
use crate::search::clock::Clock;
use crate::search::rng::Rng;

const MEMORY: usize = 1 << 22;

/// A game tree drawn from a seed. A side may move twice in a row, and results come in five grades.
#[derive(Clone, PartialEq)]
struct Drawn {
    key: u64,
    moves_left: u32,
}

impl Drawn {
    fn new(seed: u64, moves_left: u32) -> Self {
        // A root that is the searching player's, and has no result.
        let key = (0..)
            .map(|salt| Rng::mix(seed + (salt << 32)))
            .find(|key| key & 1 == 0 && key % 11 > 0);
        Self {
            key: key.unwrap(),
            moves_left,
        }
    }

    fn ends_early(&self) -> bool {
        matches!(self.key % 11, 0)
    }

    fn after(&self, choice: u64) -> Self {
        let mut next = self.clone();
        next.play(choice);
        next
    }

    fn minimax(&self) -> f32 {
        if let Some(result) = self.result() {
            return result;
        }
        let mut moves = Vec::new();
        self.moves(&mut moves);
        let values = moves.iter().map(|&choice| self.after(choice).minimax());
        values
            .reduce(if self.is_my_turn() {
                f32::max
            } else {
                f32::min
            })
            .unwrap()
    }
}

impl MctsPosition for Drawn {
    type Move = u64;

    fn is_my_turn(&self) -> bool {
        self.key & 1 == 0
    }

    fn moves(&self, moves: &mut Vec<u64>) {
        moves.extend(0..2 + self.key % 3);
    }

    fn play(&mut self, choice: u64) {
        self.key = Rng::mix(self.key ^ choice);
        self.moves_left -= 1;
    }

    fn result(&self) -> Option<f32> {
        let is_over = self.moves_left == 0 || self.ends_early();
        is_over.then(|| (self.key % 5) as f32 / 2.0 - 1.0)
    }
}

/// A walk that never ends, judged by how far right the searching player has pulled it.
#[derive(Clone, PartialEq)]
struct TugOfWar {
    place: i32,
    turn: u32,
}

impl MctsPosition for TugOfWar {
    type Move = i32;

    fn is_my_turn(&self) -> bool {
        self.turn & 1 == 0
    }

    fn moves(&self, moves: &mut Vec<i32>) {
        moves.extend([-1, 0, 1]);
    }

    fn play(&mut self, pull: i32) {
        self.place += pull;
        self.turn += 1;
    }

    fn result(&self) -> Option<f32> {
        None
    }

    fn estimate(self, _: &mut Rng, _: &mut Vec<i32>) -> f32 {
        (self.place as f32 / 4.0).clamp(-1.0, 1.0)
    }
}

const START: TugOfWar = TugOfWar { place: 0, turn: 0 };

fn visits<P: MctsPosition>(search: &Mcts<P>) -> u32 {
    search.root_moves().map(|stats| stats.visits).sum()
}

#[test]
fn proves_what_minimax_finds_through_whole_games() {
    for seed in 0..200 {
        let mut search = Mcts::new(MEMORY, Rng::new(seed));
        let mut position = Drawn::new(seed, 6);
        while position.result().is_none() {
            let best = search
                .choose(&position, &mut Clock::with_work(u64::MAX))
                .unwrap();
            let sign = if position.is_my_turn() { 1.0 } else { -1.0 };
            assert!(best.is_proven, "seed {seed}");
            assert_eq!(sign * best.value, position.minimax(), "seed {seed}");
            for stats in search.root_moves().filter(|stats| stats.is_proven) {
                assert_eq!(sign * stats.value, position.after(stats.choice).minimax());
            }
            position.play(seed % 2);
        }
    }
}

#[test]
fn finds_good_moves_long_before_a_proof() {
    let mut right = 0;
    let mut right_by_chance = 0;
    for seed in 0..100 {
        let root = Drawn::new(seed, 8);
        let mut search = Mcts::new(MEMORY, Rng::new(seed));
        let best = search.choose(&root, &mut Clock::with_work(1000)).unwrap();
        right += usize::from(root.after(best.choice).minimax() == root.minimax());
        right_by_chance += usize::from(root.after(0).minimax() == root.minimax());
    }
    assert!(
        right >= 90 && right_by_chance < 70,
        "{right}, {right_by_chance}"
    );
}

#[test]
fn an_evaluation_can_replace_the_playout() {
    let mut search = Mcts::new(MEMORY, Rng::new(0));
    let best = search.choose(&START, &mut Clock::with_work(2000)).unwrap();
    assert!(best.choice == 1 && !best.is_proven);
    assert_eq!(visits(&search), 2000);
}

#[test]
fn the_tree_is_kept_only_for_a_position_that_follows() {
    let mut search = Mcts::new(MEMORY, Rng::new(0));
    for (place, turn, is_kept) in [
        (0, 0, true),
        (0, 2, true),
        (0, 4, true),
        (0, 6, false),
        (3, 2, false),
    ] {
        search.choose(&TugOfWar { place: 9, turn: 9 }, &mut Clock::with_work(0));
        search.choose(&START, &mut Clock::with_work(20_000));
        let mut clock = Clock::with_work(1000);
        search.choose(&TugOfWar { place, turn }, &mut clock);
        assert_eq!(visits(&search) > 1000, is_kept, "{place} in turn {turn}");
    }
}

#[test]
fn a_small_tree_and_a_short_clock_never_spoil_a_proof() {
    let mut proofs = 0;
    for seed in 0..300 {
        let mut rng = Rng::new(seed);
        let mut search = Mcts::new(rng.below(20_000), rng.clone());
        let mut position = Drawn::new(seed, 7);
        while position.result().is_none() {
            let work = rng.below(300) as u64;
            let mut clock = Clock::with_work(work);
            let best = search.choose(&position, &mut clock).unwrap();
            assert!(clock.spent() <= work + 1);
            let sign = if position.is_my_turn() { 1.0 } else { -1.0 };
            position.play(best.choice);
            if best.is_proven {
                assert_eq!(sign * best.value, position.minimax(), "seed {seed}");
                proofs += 1;
            }
        }
    }
    assert!(proofs > 300, "{proofs}");
}

#[test]
fn has_a_move_without_time_or_memory() {
    let mut search = Mcts::new(0, Rng::new(0));
    assert_eq!(search.root_moves().count(), 0);
    let best = search.choose(&START, &mut Clock::with_work(0)).unwrap();
    assert!(best.visits == 0 && best.value == 0.0 && !best.is_proven);
    assert_eq!(
        search
            .choose(&START, &mut Clock::with_work(99))
            .unwrap()
            .choice,
        1
    );
}
