//! What no recording shows: the lower levels and the round limit.

use super::*;

fn game(level: u32, grid: &[&str], units: Value) -> Amazonial {
    let setup = json!({ "grid": grid, "units": units });
    Amazonial::new(
        &Start {
            players: 2,
            setup,
            ..Start::default()
        }
        .at_level(level),
    )
    .unwrap()
}

fn below_a_tower(level: u32) -> Amazonial {
    game(level, &["230", "000", "000"], json!([[[0, 0]], [[0, 1]]]))
}

#[test]
fn at_level_0_height_3_wins_and_going_out_loses() {
    for (answer, ranks, scores) in [
        ("MOVE&BUILD 0 E E", [0, 1], [1, 0]),
        ("ACCEPT-DEFEAT", [1, 0], [-1, 0]),
        ("", [1, 0], [-1, 0]),
    ] {
        let mut game = below_a_tower(0);
        game.submit(&[Some(answer)]);
        let outcome = game.outcome().unwrap();
        assert_eq!(outcome.ranks, ranks, "{answer}");
        assert_eq!(outcome.scores.unwrap(), scores, "{answer}");
    }
}

#[test]
fn at_level_1_height_3_only_scores_and_nobody_pushes() {
    let mut game = below_a_tower(1);
    assert!(!game.input(0).contains("PUSH"));
    game.submit(&[Some("move&build 0 e e  hello")]);
    assert_eq!((game.scores, game.to_move()), ([1, 0], vec![1]));
}

#[test]
fn level_2_shows_what_level_3_hides() {
    let units = json!([[[0, 0], [1, 0]], [[2, 1], [3, 3]]]);
    let input = |level| game(level, &["0000"; 4], units.clone()).input(0);
    assert!(input(2).contains("\n2 1\n3 3\n") && input(2).contains("PUSH&BUILD 1 SE S\n"));
    assert!(input(3).contains("\n2 1\n-1 -1\n"));
}

#[test]
fn the_game_stops_after_200_rounds() {
    let mut game = below_a_tower(1);
    game.rounds_played = ROUND_LIMIT - 1;
    game.submit(&[Some("MOVE&BUILD 0 E E")]);
    assert_eq!(game.outcome(), None);
    game.submit(&[Some("MOVE&BUILD 0 S E")]);
    assert_eq!(game.outcome().unwrap().end, "turn limit; score 1-0");
}

#[test]
fn answers_are_read_as_the_site_reads_them() {
    for good in [
        "PUSH&BUILD 1 n ne ",
        "MOVE&BUILD\t0  N S hi",
        "accept-defeat gg",
    ] {
        assert!(Answer::parse(good).is_ok(), "{good}");
    }
    for bad in [
        "push&build 1 N NE",
        " MOVE&BUILD 0 N S",
        "MOVE&BUILD 00 N S",
        "MOVE&BUILD 0 N",
    ] {
        assert!(Answer::parse(bad).is_err(), "{bad}");
    }
}
