//! `status`, and through it what every command does about problems, limits and bad replies.

use std::time::Duration;

use serde_json::{Value, json};

use crate::mock::server::{Delivery, Reply};
use crate::mock::state::{TOKEN, Window};
use crate::mock::{Mishap, problem};
use crate::support::Player;

fn status_of(progress: Value) -> String {
    let player = Player::new();
    player
        .mock
        .spoil("GET /progress", Mishap::Instead(Reply::new(200, progress)));
    player.site("status").exits(0).stdout
}

#[test]
fn a_watch_shows_each_change_until_the_ranking_is_over() {
    let player = Player::new();
    player
        .site("status")
        .exits(0)
        .prints("no submission yet\nWood 2 league\n");
    player.mock.state().submissions.push(String::new());
    let expected = "\
submission 321, in Rust
Wood 2 league, rank 68 of 400, rank 180 of 3500 overall, score 10.00, 40% of its games played
the boss is Boss 2, rank 9, score 24.10
Wood 2 league, rank 28 of 400, rank 140 of 3500 overall, score 20.00, 80% of its games played
Wood 2 league, rank 8 of 400, rank 120 of 3500 overall, score 25.00, all its games played
the boss is Boss 2, rank 9, score 24.10, you are promoted in 21 min
";
    assert_eq!(
        player
            .site("status --contest mock-game --watch --interval 1")
            .exits(0)
            .stdout,
        expected
    );
    assert_eq!(
        player
            .mock
            .requests("GET /challenges/mock-game/progress")
            .len(),
        3
    );
}

#[test]
fn members_may_be_left_out_or_unknown() {
    assert_eq!(status_of(json!({"novel": [1]})), "no submission yet\n");
    let solo = json!({"submission_id": 5, "rank": 3, "criteria": "Fuel", "criteria_score": 2410});
    assert_eq!(
        status_of(solo),
        "submission 5\nrank 3 overall, Fuel 2410, all its games played\n"
    );
    let duel = json!({"league_boss": {}, "boss_battle_wins_required": 3});
    assert_eq!(
        status_of(duel),
        "no submission yet\nthe boss, promotion takes 3 wins against it\n"
    );
}

#[test]
fn the_sites_words_stay_text() {
    let shown = status_of(json!({"league": "\u{1b}[2J\nGold"}));
    assert_eq!(shown, "no submission yet\n<u{1b}[2J Gold league\n");
    let player = Player::new();
    let quoting = problem(
        403,
        "forbidden",
        &format!("Not {TOKEN}\u{7}"),
        "\u{202e}Ask.",
    );
    player.mock.spoil("GET", Mishap::Instead(quoting));
    player
        .site("status")
        .exits(1)
        .says("Not [token]")
        .says("Ask.");
}

#[test]
fn a_problem_shows_its_detail_its_hint_and_the_tools_way_out() {
    let player = Player::new();
    player.site("status --puzzle other").exits(1).says(
        "GET /puzzles/other/progress: the site answered 404, Not found, PUZZLE_NOT_FOUND: \
         There is no such thing.\n  hint: Check the id.\n",
    );
    let moved = problem(409, "puzzle-in-contest", "Moved.", "Use it.")
        .member("challenge_public_id", "fall");
    player.mock.spoil("GET", Mishap::Instead(moved));
    player
        .site("status")
        .exits(1)
        .says("help: use --contest fall");
    player.mock.state().is_registered = false;
    player
        .site("status")
        .exits(1)
        .says("hint: Register, then retry.")
        .says("on the contest's page");
}

#[test]
fn a_short_retry_after_is_waited_for_and_a_long_one_is_told() {
    let player = Player::new();
    let limited = |seconds| {
        Mishap::Instead(
            problem(429, "rate-limited", "Full.", "Wait.").header("Retry-After", seconds),
        )
    };
    player.mock.spoil("GET", limited(2));
    player.site("status").exits(0).says("waiting 2 s");
    let requests = player.mock.requests("");
    assert!(requests[1].came - requests[0].came >= Duration::from_secs(2));

    player.mock.spoil("GET", limited(3000));
    player
        .site("status")
        .exits(1)
        .says("Full.")
        .says("try again in 50 min");
    assert_eq!(player.mock.requests("").len(), 3);

    (0..9).for_each(|_| player.mock.spoil("GET", limited(0)));
    player.site("status").exits(1).says("429");
    assert_eq!(player.mock.requests("").len(), 3 + 4);
}

#[test]
fn a_used_up_window_is_waited_for_without_a_429() {
    let player = Player::new();
    player.mock.state().submissions.push(String::new());
    player.mock.state().requests = Window::new("requests_1m", 1, 2);
    player.site("status --watch --interval 1").exits(0);
    assert_eq!(player.mock.requests("").len(), 3);
}

#[test]
fn a_slow_or_endless_reply_is_given_up() {
    let player = Player::new();
    for delivery in [Delivery::Silent, Delivery::Drip] {
        player.mock.spoil("GET", Mishap::After(delivery));
        player
            .site("status --timeout 1")
            .exits(1)
            .says("no whole reply in 1 s");
    }
    player.mock.spoil("GET", Mishap::After(Delivery::Flood));
    player
        .site("status")
        .exits(1)
        .says("over the limit of 16 MiB");
}

#[test]
fn a_read_that_is_cut_or_malformed_has_three_tries() {
    let wrong_type = || Mishap::Instead(Reply::new(200, json!({"league_boss": {"rank": "first"}})));
    let gateway = || {
        Mishap::Instead(Reply {
            status: 502,
            delivery: Delivery::NotJson,
            ..Reply::default()
        })
    };
    let cases: [(&(dyn Fn() -> Mishap + Sync), &str); 6] = [
        (&|| Mishap::After(Delivery::Cut), "cut short"),
        (&|| Mishap::After(Delivery::HangUp), "cut short"),
        (&|| Mishap::After(Delivery::NotHttp), "malformed"),
        (&|| Mishap::After(Delivery::NotJson), "it is not JSON"),
        (&wrong_type, "`league_boss.rank` has an unexpected value"),
        (&gateway, "the site answered 502\n"),
    ];
    std::thread::scope(|scope| {
        for (mishap, message) in cases {
            scope.spawn(move || {
                let player = Player::new();
                (0..4).for_each(|_| player.mock.spoil("GET", mishap()));
                player.site("status").exits(1).says(message);
                player.site("status").exits(0);
                assert_eq!(player.mock.requests("").len(), 5);
            });
        }
    });
}

#[test]
fn a_wrong_call_sends_nothing() {
    let player = Player::new();
    player
        .site("status --puzzle ../me")
        .exits(2)
        .says("is no id");
    player.site("status --puzzle a --contest b").exits(2);
    player.site("losses --count 51").exits(2);
    player
        .site("submit other --yes")
        .exits(2)
        .says("--game with one of these: bot");
    player.write(
        "cgkit.toml",
        "[games.a]\npuzzle = 'a'\n[games.b]\ncontest = 'b'\n",
    );
    player
        .site("status")
        .exits(2)
        .says("name one of these: a, b");
    player.write("cgkit.toml", "[games.a]\npuzzle = 'a?b'\n");
    player.site("status").exits(2).says("`puzzle` of [games.a]");
    assert!(player.mock.requests("").is_empty());
}
