//! `login`, `logout`, and where the token may go.

use std::fs;
use std::time::Duration;

use serde_json::json;

use crate::mock::Mishap;
use crate::mock::server::{Delivery, Reply};
use crate::mock::state::TOKEN;
use crate::support::{Call, Player};

fn stored(player: &Player, words: &str) -> Call {
    player.call(words).env("CGKIT_TOKEN", "")
}

fn token_files(player: &Player) -> Vec<std::path::PathBuf> {
    let files = fs::read_dir(player.settings_folder().join("cgkit")).unwrap();
    files.map(|file| file.unwrap().path()).collect()
}

#[test]
fn a_login_polls_as_told_and_keeps_the_token_for_its_owner_and_its_host() {
    let player = Player::new();
    stored(&player, "status")
        .run()
        .exits(1)
        .says("not logged in");
    player.mock.state().login_errors = ["authorization_pending", "slow_down"].into();
    stored(&player, "login")
        .run()
        .exits(0)
        .says("?code=BCDF-GHJK and approve the code BCDF-GHJK");

    let asked = &player.mock.requests("POST /auth/device")[0];
    assert_eq!(
        asked.body["scope"],
        "challenge:read challenge:play challenge:submit"
    );
    let polls = player.mock.requests("POST /auth/token");
    assert_eq!(polls.len(), 3);
    assert!(polls[1].came - polls[0].came >= Duration::from_secs(1));
    assert!(polls[2].came - polls[1].came >= Duration::from_secs(2));

    let [file] = &token_files(&player)[..] else {
        panic!("one file is expected")
    };
    assert_eq!(fs::read_to_string(file).unwrap().trim(), TOKEN);
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&fs::metadata(file).unwrap()) & 0o777,
        0o600
    );
    stored(&player, "status").run().exits(0);

    let other = Player::new();
    stored(&player, "status")
        .at(&other.mock, "http")
        .run()
        .exits(1)
        .says("not logged in");
    assert!(other.mock.requests("").is_empty());

    fs::write(file, "cgp_expired_long_ago").unwrap();
    stored(&player, "status")
        .run()
        .exits(1)
        .says("The token has expired.")
        .says("run `cargo site login`");
    player.site("status").exits(0);

    stored(&player, "logout")
        .run()
        .exits(0)
        .prints("logged out");
    assert!(token_files(&player).is_empty());
    stored(&player, "logout")
        .run()
        .exits(0)
        .prints("were not logged in");
}

#[test]
fn a_login_that_is_refused_or_expires_stores_nothing() {
    let player = Player::new();
    for (error, message) in [
        ("access_denied", "was refused"),
        ("expired_token", "not approved in time"),
        ("invalid_grant", "The state is invalid_grant."),
    ] {
        player.mock.state().login_errors = [error].into();
        player.site("login").exits(1).says(message);
    }
    let brief =
        json!({"device_code": "d", "user_code": "U", "verification_uri": "page", "expires_in": 3});
    player
        .mock
        .spoil("POST /auth/device", Mishap::Instead(Reply::new(200, brief)));
    player
        .site("login")
        .exits(1)
        .says("Open page")
        .says("not approved in time");
    assert!(token_files(&player).is_empty());
    assert!(
        player
            .mock
            .requests("")
            .iter()
            .all(|request| request.token.is_none())
    );
}

#[test]
fn a_login_outlasts_lost_polls_and_quotes_no_malformed_token() {
    let player = Player::new();
    player
        .mock
        .spoil("POST /auth/token", Mishap::After(Delivery::HangUp));
    player.site("login").exits(0).says("CGKIT_TOKEN is set");
    for _ in 0..3 {
        player.mock.spoil(
            "POST /auth/token",
            Mishap::Instead(Reply::new(200, format!("{TOKEN:?}").into())),
        );
    }
    player
        .site("login")
        .exits(1)
        .says("not the expected object");
}

#[test]
fn the_token_is_not_stored_in_the_project() {
    let player = Player::new();
    player
        .call("login")
        .env("XDG_CONFIG_HOME", player.path("conf"))
        .run()
        .exits(1)
        .says("lies in the project");
    assert!(!player.path("conf").exists() && player.mock.requests("").is_empty());
}

#[test]
fn a_bad_token_in_the_variable_is_named_and_not_shown() {
    let player = Player::new();
    player
        .call("status")
        .env("CGKIT_TOKEN", "cgp_other")
        .run()
        .exits(1)
        .says("comes from CGKIT_TOKEN");
    player
        .call("status")
        .env("CGKIT_TOKEN", format!("{TOKEN}\nX: y"))
        .run()
        .exits(2)
        .says("one word");
}

#[test]
fn a_bot_cannot_take_the_token_into_its_bundle() {
    let player = Player::new();
    player.write(
        "src/bin/bot/main.rs",
        "fn main() { println!(\"{:?}\", option_env!(\"CGKIT_TOKEN\")); }",
    );
    player.site("submit bot --yes").exits(0);
    assert!(!player.mock.state().submissions[0].contains(TOKEN));
}

#[test]
fn neither_a_redirect_nor_a_failed_handshake_gets_the_token() {
    let (player, other) = (Player::new(), Player::new());
    let moved = Reply::new(307, json!({})).header("Location", other.mock.url());
    player.mock.spoil("GET", Mishap::Instead(moved));
    player
        .site("status")
        .exits(1)
        .says("a redirect is not followed");
    player
        .call("status")
        .at(&other.mock, "https")
        .run()
        .exits(1);
    assert!(other.mock.requests("").is_empty());
}
