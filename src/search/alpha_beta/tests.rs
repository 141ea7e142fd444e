use super::search::{AlphaBeta, MoveOrder};
use crate::search::clock::Clock;
use crate::search::position::{Position, Score, WIN};
use crate::search::rng::Rng;

/// Players add 1 to 4 to one of three piles; scores and ends are random but fixed, and many
/// move orders lead to the same position.
#[derive(Clone)]
struct Piles {
    seed: u64,
    players: u64,
    turn: u64,
    piles: [u64; 3],
}

impl Position for Piles {
    type Move = (usize, u64);

    fn is_my_turn(&self) -> bool {
        self.turn.is_multiple_of(self.players)
    }

    fn moves(&self, _: u32, moves: &mut Vec<Self::Move>) {
        moves.extend([(0, 1), (0, 2), (1, 1), (1, 3), (2, 4)]);
    }

    fn play(&self, (pile, count): Self::Move) -> Option<Self> {
        let mut next = Self {
            turn: self.turn + 1,
            ..*self
        };
        next.piles[pile] += count;
        (pile == 0 || !next.key().is_multiple_of(7)).then_some(next)
    }

    fn result(&self) -> Option<Score> {
        [WIN, 0, -WIN]
            .get((self.key() % 41) as usize)
            .copied()
            .filter(|_| self.turn > 0)
    }

    fn evaluate(&self) -> Score {
        (self.key() % 201) as Score - 100
    }

    fn key(&self) -> u64 {
        let digits = self
            .piles
            .iter()
            .fold(self.seed * 64 + self.turn, |key, pile| key * 64 + pile);
        Rng::new(digits).next_u64()
    }
}

fn minimax(position: &Piles, depth: u32, ply: Score) -> Score {
    if let Some(result) = position.result() {
        return result - result.signum() * ply;
    }
    if depth == 0 {
        return position.evaluate();
    }
    let mut moves = Vec::new();
    position.moves(depth, &mut moves);
    let children = moves.iter().filter_map(|&choice| position.play(choice));
    let scores = children.map(|child| minimax(&child, depth - 1, ply + 1));
    if position.is_my_turn() {
        scores.max()
    } else {
        scores.min()
    }
    .unwrap()
}

#[test]
fn agrees_with_minimax_for_two_to_four_players() {
    for seed in 0..600 {
        let root = Piles {
            seed,
            players: 2 + seed % 3,
            turn: 0,
            piles: [0; 3],
        };
        // A tiny table also tests what happens when entries collide.
        let mut search = AlphaBeta::new(if seed % 2 == 0 { 3 } else { 12 });
        if seed >= 300 {
            search = search.with_order(MoveOrder::WinsFirst);
        }
        let choice = search
            .choose_within(&root, 6, &mut Clock::with_work(u64::MAX))
            .unwrap();
        assert_eq!(choice.score, minimax(&root, 6, 0), "seed {seed}");
        assert_eq!(
            choice.score,
            minimax(&root.play(choice.best).unwrap(), 5, 1),
            "seed {seed}"
        );
    }
}

#[test]
fn has_a_legal_move_however_little_time_there_is() {
    let root = Piles {
        seed: 1,
        players: 2,
        turn: 0,
        piles: [0; 3],
    };
    let mut search = AlphaBeta::new(8);
    for work in 0..50 {
        let mut clock = Clock::with_work(work);
        assert!(root
            .play(search.choose(&root, &mut clock).unwrap().best)
            .is_some());
        assert!(clock.spent() <= work + 1);
    }
}
