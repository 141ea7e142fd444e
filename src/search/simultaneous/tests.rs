use super::decoupled::DecoupledUct;
use super::game::SimultaneousGame;
use super::smitsimax::Smitsimax;
use crate::search::clock::Clock;
use crate::search::rng::Rng;

const MEMORY: usize = 1 << 22;
const MAX_TURNS: usize = 8;

/// A game that only notes what was played, and asks a function what that is worth.
#[derive(Clone)]
struct Scripted<const N: usize> {
    actions: usize,
    turns: usize,
    played: [[usize; N]; MAX_TURNS],
    turn: usize,
    score: fn(&[[usize; N]]) -> [f32; N],
    is_legal: fn(&[[usize; N]], usize, usize) -> bool,
}

impl<const N: usize> Scripted<N> {
    fn new(actions: usize, turns: usize, score: fn(&[[usize; N]]) -> [f32; N]) -> Self {
        let played = [[0; N]; MAX_TURNS];
        Self {
            actions,
            turns,
            played,
            turn: 0,
            score,
            is_legal: |_, _, _| true,
        }
    }
}

impl<const N: usize> SimultaneousGame<N> for Scripted<N> {
    fn action_count(&self, _agent: usize) -> usize {
        self.actions
    }

    fn is_legal(&self, agent: usize, action: usize) -> bool {
        (self.is_legal)(&self.played[..self.turn], agent, action)
    }

    fn play(&mut self, actions: [usize; N], _: &mut Rng) {
        assert!((0..N).all(|agent| self.is_legal(agent, actions[agent])));
        self.played[self.turn] = actions;
        self.turn += 1;
    }

    fn is_over(&self) -> bool {
        self.turn == self.turns
    }

    fn scores(&self) -> [f32; N] {
        (self.score)(&self.played[..self.turn])
    }
}

/// What Smitsimax chooses, then what decoupled UCT does.
fn both<const N: usize>(
    game: &impl SimultaneousGame<N>,
    depth: usize,
    memory: usize,
    work: u64,
) -> [[usize; N]; 2] {
    let clock = || Clock::with_work(work);
    [
        Smitsimax::new(memory, Rng::new(work)).choose(game, depth, &mut clock()),
        DecoupledUct::new(memory, Rng::new(work)).choose(game, depth, &mut clock()),
    ]
}

/// Checks both players' mixes under both searches.
fn assert_mixes_near(game: &Scripted<2>, equilibrium: [f32; 3], tolerance: f32) {
    for seed in 0..5 {
        let mut smitsimax = Smitsimax::new(MEMORY, Rng::new(seed)).with_mixing();
        let mut decoupled = DecoupledUct::new(MEMORY, Rng::new(seed + 5)).with_mixing();
        smitsimax.choose(game, 1, &mut Clock::with_work(100_000));
        decoupled.choose(game, 1, &mut Clock::with_work(100_000));
        for agent in 0..2 {
            let shares: Vec<_> = smitsimax.mix(agent).chain(decoupled.mix(agent)).collect();
            let mut pairs = shares.iter().zip(equilibrium.iter().cycle());
            assert!(
                pairs.all(|(share, exact)| (share - exact).abs() < tolerance),
                "{shares:?}"
            );
        }
    }
}

fn zero_sum([row, column]: [usize; 2], payoffs: [[f32; 3]; 3]) -> [f32; 2] {
    [payoffs[row][column], -payoffs[row][column]]
}

#[test]
fn rock_paper_and_scissors_get_a_third_each() {
    const PAYOFFS: [[f32; 3]; 3] = [[0.0, -1.0, 1.0], [1.0, 0.0, -1.0], [-1.0, 1.0, 0.0]];
    let game = Scripted::new(3, 1, |played| zero_sum(played[0], PAYOFFS));
    assert_mixes_near(&game, [1.0 / 3.0; 3], 0.03);
}

#[test]
fn paper_gets_half_where_a_win_with_rock_counts_twice() {
    const PAYOFFS: [[f32; 3]; 3] = [[0.0, -1.0, 2.0], [1.0, 0.0, -1.0], [-2.0, 1.0, 0.0]];
    let game = Scripted::new(3, 1, |played| zero_sum(played[0], PAYOFFS));
    assert_mixes_near(&game, [0.25, 0.5, 0.25], 0.03);
}

#[test]
fn a_saddle_point_beats_the_action_that_is_best_against_chance() {
    const PAYOFFS: [[f32; 3]; 3] = [[0.0, -1.0, 9.0], [1.0, 0.0, 1.0], [-9.0, -1.0, 0.0]];
    let game = Scripted::new(3, 1, |played| zero_sum(played[0], PAYOFFS));
    assert_eq!(both(&game, 1, MEMORY, 30_000), [[1, 1]; 2]);
}

#[test]
fn each_of_three_players_plays_for_itself_on_its_own_scale() {
    // Player 0 prefers action 2, player 1 wants to match it, and player 2 to be one below player 1.
    let game = Scripted::new(4, 1, |played| {
        let [first, second, third] = played[0];
        let wins = [first == 2, second == first, third + 1 == second].map(f32::from);
        [wins[0] * 1e-3, wins[1] * 1e6, wins[2] - 50.0]
    });
    assert_eq!(both(&game, 1, MEMORY, 5000), [[2, 2, 1]; 2]);
}

/// A lone agent gets 6 for starting with action 0. Each right step of the code gives 2 instead.
fn safe_cracker(played: &[[usize; 1]]) -> [f32; 1] {
    let code = [2, 0, 1, 1, 2];
    let right = played
        .iter()
        .zip(code)
        .take_while(|([action], digit)| action == digit)
        .count();
    [if played[0] == [0] {
        6.0
    } else {
        2.0 * right as f32
    }]
}

#[test]
fn a_deep_plan_beats_a_quick_gain_within_the_depth_and_the_memory() {
    let game = Scripted::new(3, 5, safe_cracker);
    assert_eq!(both(&game, usize::MAX, MEMORY, 100_000), [[2]; 2]);
    assert_eq!(both(&game, 2, MEMORY, 100_000), [[0]; 2]);
    assert_eq!(both(&game, usize::MAX, 0, 100_000), [[0]; 2]);
}

#[test]
fn four_units_of_one_player_share_out_the_work() {
    // The team scores for each different place that a unit takes in each turn.
    let game = Scripted::<4>::new(4, 2, |played| {
        let taken = |turn: &[usize; 4]| (0..4).filter(|place| turn.contains(place)).count();
        [played.iter().map(taken).sum::<usize>() as f32; 4]
    });
    for mut places in both(&game, 2, MEMORY, 100_000) {
        places.sort();
        assert_eq!(places, [0, 1, 2, 3]);
    }
}

#[test]
fn only_decoupled_uct_sees_that_an_agent_can_react() {
    // Agent 0 can leave with 0.7, or stay and get 1 for repeating agent 1's first action, which
    // agent 1 does not care about.
    let game = Scripted::new(2, 2, |played| match played[0] {
        [0, _] => [0.7, 0.0],
        [_, shown] => [f32::from(played[1][0] == shown), 0.0],
    });
    let [smitsimax, decoupled] = both(&game, 2, MEMORY, 20_000);
    assert_eq!((smitsimax[0], decoupled[0]), (0, 1));
}

#[test]
fn only_legal_actions_are_played_however_little_time_there_is() {
    let mut game = Scripted::<2>::new(5, 4, |played| played[0].map(|action| action as f32));
    // Nobody may start with 4, nor repeat the other's last action.
    game.is_legal =
        |played, agent, action| action != played.last().map_or(4, |last| last[1 - agent]);
    for work in 0..40 {
        assert!(!both(&game, 4, MEMORY, work).as_flattened().contains(&4));
        let mut mixing = DecoupledUct::new(MEMORY, Rng::new(work)).with_mixing();
        assert!(!mixing
            .choose(&game, 4, &mut Clock::with_work(work))
            .contains(&4));
    }
    assert_eq!(both(&game, 4, MEMORY, 20_000), [[3, 3]; 2]);
}

#[test]
fn a_finished_game_and_an_agent_without_actions_get_an_answer() {
    assert_eq!(
        both(&Scripted::new(1, 0, safe_cracker), 3, MEMORY, u64::MAX),
        [[0]; 2]
    );
    assert_eq!(
        both(&Scripted::new(0, 2, safe_cracker), 0, MEMORY, 100),
        [[0]; 2]
    );
}

#[test]
fn the_game_can_supply_the_playout() {
    #[derive(Clone)]
    struct Guided(Scripted<1>);

    impl SimultaneousGame<1> for Guided {
        fn action_count(&self, agent: usize) -> usize {
            self.0.action_count(agent)
        }

        fn play(&mut self, actions: [usize; 1], rng: &mut Rng) {
            self.0.play(actions, rng);
        }

        fn is_over(&self) -> bool {
            self.0.is_over()
        }

        fn scores(&self) -> [f32; 1] {
            self.0.scores()
        }

        fn playout_action(&self, _: usize, _: &mut Rng) -> Option<usize> {
            Some([2, 0, 1, 1, 2][self.0.turn])
        }
    }

    let game = Guided(Scripted::new(3, 5, safe_cracker));
    assert_eq!(both(&game, 5, 0, 1000), [[2]; 2]);
}
