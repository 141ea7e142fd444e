//! `losses`.

use std::process::Command;

use cgkit_arena::{Recording, files_under};
use serde_json::json;

use crate::mock::machine::log_of;
use crate::mock::server::Reply;
use crate::mock::{Mishap, problem};
use crate::support::{ARENA, Player, exchanges, scripted};

/// The player loses games 1000, 1002 and so on, whose seeds are 1, 3 and so on.
fn with_battles(player: Player, count: u64) -> Player {
    let mut state = player.mock.state();
    state.submissions.push(String::new());
    (0..count).for_each(|_| state.play_battle());
    drop(state);
    player
}

fn fetched(player: &Player) -> Vec<u64> {
    let requests = player.mock.requests("GET");
    requests
        .iter()
        .filter_map(|request| request.path.strip_prefix("/api/v1/games/")?.parse().ok())
        .collect()
}

#[test]
fn the_latest_losses_are_saved_once_with_every_seats_input() {
    let player = with_battles(Player::of_xmas_rush(), 6);
    player
        .mock
        .state()
        .battles
        .push(json!({"game_id": 2000, "done": false}));
    player
        .site("losses -n 2")
        .exits(0)
        .prints("recordings/xmas-rush/1004.jsonl: lost against Bob");
    assert_eq!(fetched(&player), [1004, 1002]);
    assert_eq!(
        exchanges(&player.recording("recordings/xmas-rush/1002.jsonl")),
        exchanges(&scripted(3))
    );

    player.write("recordings/xmas-rush/1004.jsonl", "mine");
    player
        .site("losses")
        .exits(0)
        .prints("1002.jsonl: saved before");
    assert_eq!(fetched(&player), [1004, 1002, 1000]);
    assert_eq!(player.read("recordings/xmas-rush/1004.jsonl"), "mine");
}

#[test]
fn without_a_referee_the_answers_are_saved_until_there_is_one() {
    let player = with_battles(Player::new(), 1);
    player
        .site("losses -o lost")
        .exits(0)
        .says("only the answers are saved")
        .says("--repeat GAME_ID");
    let bare = player.recording("lost/1000.jsonl");
    assert_eq!(exchanges(&bare)[4], (0, "", Some("JUMP")));
    assert_eq!(bare.outcome.unwrap().ranks, [1, 0]);
    player
        .other_tool(&*ARENA, "view lost/1000.jsonl -o page.html")
        .exits(0);
    player
        .other_tool(&*ARENA, "replay lost --bot bot")
        .exits(1)
        .says("can only be viewed");

    player
        .site("losses xmas-rush --puzzle mock-game -o lost")
        .exits(0);
    assert_eq!(
        exchanges(&player.recording("lost/1000.jsonl")),
        exchanges(&scripted(1))
    );
}

#[test]
fn pages_are_followed_as_far_as_needed_and_no_further_than_the_bound() {
    let player = with_battles(Player::of_xmas_rush(), 3);
    let add_wins = |ids: std::ops::Range<u64>| {
        let wins = ids.map(|id| json!({"game_id": id, "done": true, "my_position": 0}));
        player.mock.state().battles.extend(wins);
    };
    add_wins(2000..2250);
    player.site("losses").exits(0);
    assert_eq!(fetched(&player), [1002, 1000]);
    let pages = player.mock.requests("GET /battles");
    let asked: Vec<_> = pages
        .iter()
        .map(|page| (page.number("before"), page.number("submission")))
        .collect();
    assert_eq!(
        asked,
        [
            (None, None),
            (Some(2150), Some(321)),
            (Some(2050), Some(321))
        ]
    );

    add_wins(3000..4000);
    player
        .site("losses")
        .exits(0)
        .says("no lost game among its last 500");
    assert_eq!(player.mock.requests("GET /battles").len(), 3 + 5);
}

#[test]
fn pages_that_run_in_a_circle_end() {
    let player = with_battles(Player::of_xmas_rush(), 1);
    let page = json!({"battles": [{"game_id": 1000, "my_position": 1}], "next_before": 1000});
    (0..9).for_each(|_| {
        player.mock.spoil(
            "GET /battles",
            Mishap::Instead(Reply::new(200, page.clone())),
        )
    });
    assert_eq!(player.site("losses").exits(0).stdout.lines().count(), 1);
    assert_eq!(player.mock.requests("GET /battles").len(), 2);
}

#[test]
fn one_missing_game_does_not_cost_the_others_but_a_dead_token_ends_the_run() {
    let player = with_battles(Player::of_xmas_rush(), 6);
    player.mock.spoil(
        "GET /games/1004",
        Mishap::Instead(problem(401, "invalid-token", "Revoked.", "Log in.")),
    );
    player.site("losses").exits(1).says("Revoked.");
    assert_eq!(fetched(&player), [1004]);
    player.mock.state().logs.remove(&1002);
    player
        .site("losses")
        .exits(1)
        .says("GAME_NOT_FOUND")
        .says("1 of 3 games")
        .prints("1000.jsonl");
}

#[test]
fn there_has_to_be_a_submission() {
    let player = Player::new();
    player
        .site("losses")
        .exits(1)
        .says("you have submitted nothing to the puzzle mock-game");
    player
        .site("losses --submission 7")
        .exits(1)
        .says("SUBMISSION_NOT_FOUND");
}

#[test]
fn the_referee_of_the_settings_gives_every_seats_input() {
    let player = Player::new();
    player.write(
        "referee.rs",
        include_str!("../../../arena/tests/fixtures/sums_referee.rs"),
    );
    let bot = include_str!("../../../arena/tests/fixtures/sums_bot.rs");
    player.write("sums.rs", bot);
    let settings = "[games.sums]\npuzzle = 'mock-game'\nreferee = 'referee.rs sdk'\nprotocol = 'sdk'\nlevel = 2\n";
    player.write("cgkit.toml", settings);
    let mut arena = Command::new(&*ARENA);
    arena.args([
        "match",
        "sums",
        "sums.rs 1",
        "sums.rs 2",
        "--games=1",
        "--time-factor=100",
        "--save=local",
    ]);
    assert!(
        arena
            .current_dir(player.path(""))
            .output()
            .unwrap()
            .status
            .success()
    );
    let played = Recording::load(&files_under(&[player.path("local")]).unwrap()[0]).unwrap();
    let log = log_of(&played, |_| false);
    player.mock.state().machine = Box::new(move |_| log.clone());

    let player = with_battles(player, 1);
    player.site("losses").exits(0).prints("lost against Bob");
    assert_eq!(
        exchanges(&player.recording("recordings/sums/1000.jsonl")),
        exchanges(&played)
    );

    player.write("cgkit.toml", &settings.replace("referee.rs", "gone.rs"));
    player
        .site("losses -o other")
        .exits(0)
        .says("only the answers are saved")
        .says("gone.rs");
}

#[test]
fn a_built_in_game_is_known_by_its_id_under_any_name() {
    let player = with_battles(Player::new(), 1);
    player.mock.state().id = "xmas-rush".to_owned();
    player.write("cgkit.toml", "[games.elf]\npuzzle = 'xmas-rush'\n");
    player.site("losses").exits(0);
    assert_eq!(
        exchanges(&player.recording("recordings/elf/1000.jsonl")),
        exchanges(&scripted(1))
    );
}
