//! `verify`, and the referees against recordings that other referees wrote.

use cgkit_arena::{Game, Recording, Start, Verified, files_under, verify};

use crate::support::*;

fn all_recordings() -> Vec<Recording> {
    let files = files_under(&[fixture("recordings")]).unwrap();
    files
        .iter()
        .map(|file| Recording::load(file).unwrap())
        .collect()
}

#[test]
fn the_referees_agree_with_the_outside_ones() {
    Sandbox::new()
        .run(0, &["verify", &fixture("recordings")])
        .says("17 passed, 0 failed, 0 skipped");
}

#[test]
fn a_difference_names_the_file_turn_and_line() {
    let sandbox = Sandbox::new();
    let mut altered = recorded_game("great-escape/04");
    altered.turns[3].input = altered.turns[3].input.replace("\n0\n", "\n0 \n");
    sandbox.save("altered.jsonl", &altered);
    sandbox
        .run(1, &["verify", "altered.jsonl", "absent.jsonl", &recording("amazonial/14")])
        .says(r#"altered.jsonl: turn 2, player 1: input line 3: recorded "0 \n", but the referee sends "0\n""#)
        .says("cannot read absent.jsonl")
        .says("1 passed, 2 failed");
}

#[test]
fn every_kind_of_alteration_is_caught() {
    let alterations: [fn(&mut Recording); 6] = [
        |game| game.turns.last_mut().unwrap().input.push(' '),
        |game| game.turns[1].output = Some("nonsense".to_owned()),
        |game| game.turns.swap(0, 1),
        |game| drop(game.turns.pop()),
        |game| game.turns.push(game.turns[0].clone()),
        |game| game.outcome.as_mut().unwrap().ranks[0] += 1,
    ];
    for original in all_recordings() {
        for (index, alter) in alterations.iter().enumerate() {
            let mut altered = original.clone();
            alter(&mut altered);
            assert!(
                verify(&altered).is_err(),
                "alteration {index} of {:?}",
                original.header
            );
        }
    }
    let original = recorded_game("xmas-rush/22");
    let alterations: [fn(&mut Recording); 4] = [
        |game| game.header.seed = Some(1),
        |game| game.header.setup["quest_order"][0][2] = "SWORDFISH".into(),
        |game| game.outcome.as_mut().unwrap().scores = Some(vec![0, 3]),
        |game| game.outcome.as_mut().unwrap().end = "deadlock".to_owned(),
    ];
    for (index, alter) in alterations.iter().enumerate() {
        let mut altered = original.clone();
        alter(&mut altered);
        assert!(verify(&altered).is_err(), "alteration {index}");
    }
}

#[test]
fn a_game_starts_from_its_setup_or_its_seed_alone() {
    for original in all_recordings() {
        let mut unseeded = original.clone();
        unseeded.header.seed = None;
        assert_eq!(verify(&unseeded).unwrap(), Verified::Whole);
        let mut bare = original.clone();
        (bare.header.setup, bare.outcome) = (serde_json::Value::Null, None);
        assert_eq!(verify(&bare).unwrap(), Verified::Inputs);
    }
}

#[test]
fn what_cannot_be_played_again_is_not_called_verified() {
    let sandbox = Sandbox::new();
    sandbox.save("seat.jsonl", &one_seat(&recorded_game("xmas-rush/22"), 1));
    sandbox.write(
        "other.jsonl",
        "{\"game\":\"chess\"}\n{\"input\":\"e4\\n\"}\n",
    );
    sandbox
        .run(1, &["verify", "."])
        .says("0 passed, 0 failed, 2 skipped")
        .says("nothing could be verified");
}

/// Random play tries answers of every kind, and a seat that knows only its inputs must judge each
/// as the referee does.
#[test]
fn one_seat_judges_as_the_referee_does() {
    let mut random = fastrand::Rng::with_seed(5);
    let recordings = all_recordings();
    for game in Game::all() {
        let of_game = recordings
            .iter()
            .filter(|recording| recording.header.game == game.name);
        let answers: Vec<&str> = of_game
            .flat_map(|game| &game.turns)
            .filter_map(|turn| turn.output.as_deref())
            .collect();
        let (mut legal, mut illegal) = (0, 0);
        for seed in 0..30 {
            let players = random.usize(game.players.clone());
            let level = game.levels.map(|levels| random.u32(0..=levels.highest));
            let mut referee = game
                .start(&Start::seeded(players, seed).at_level(level))
                .unwrap();
            assert_eq!(Game::recognise(&referee.input(0)).unwrap().name, game.name);
            let mut views: Vec<_> = (0..players).map(|_| game.seat_view()).collect();
            while referee.outcome().is_none() {
                let (mut chosen, mut expected) = (Vec::new(), Vec::new());
                for seat in referee.to_move() {
                    views[seat].observe(&referee.input(seat)).unwrap();
                    let tries = if random.u8(..25) == 0 { 1 } else { 60 };
                    let draws: Vec<_> = (0..tries)
                        .map(|_| *random.choice(&answers).unwrap())
                        .collect();
                    let answer = draws
                        .iter()
                        .find(|answer| views[seat].judge(answer).is_ok())
                        .unwrap_or(&draws[0]);
                    expected.push(views[seat].judge(answer));
                    chosen.push(Some(*answer));
                }
                assert_eq!(
                    referee.submit(&chosen),
                    expected,
                    "{} seed {seed}",
                    game.name
                );
                expected.iter().for_each(|verdict| {
                    *if verdict.is_ok() {
                        &mut legal
                    } else {
                        &mut illegal
                    } += 1
                });
            }
        }
        assert!(
            legal > 100 && illegal > 3,
            "{}: {legal} legal, {illegal} illegal",
            game.name
        );
    }
}

#[test]
fn a_recording_reads_the_same_however_it_was_saved() {
    let sandbox = Sandbox::new();
    let text = std::fs::read_to_string(recording("great-escape/32")).unwrap();
    let windows = format!("\u{FEFF}{}", text.replace('\n', " \r\n\r\n"));
    sandbox.write("games/windows.jsonl", &windows);
    sandbox.write(
        "games/utf16.JSONL",
        windows
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    sandbox.write(
        "games/spread.jsonl",
        text.replace("{\"", "{\n  \"").trim_end(),
    );
    sandbox.write("games/._windows.jsonl", [0, 5, 22, 7]);
    sandbox
        .run(0, &["verify", "games"])
        .says("3 passed, 0 failed");
}

#[test]
fn a_level_0_game_of_amazonial_verifies_with_either_way_of_scoring_a_player_out() {
    let sandbox = Sandbox::new();
    let [sound, crash] = ["", "crash"].map(|style| bot("amazonial", style));
    sandbox.run(
        0,
        &[
            "match",
            "amazonial",
            &sound,
            &crash,
            "-n1",
            "--level=0",
            "--save=games",
            UNHURRIED,
        ],
    );
    let mut game = sandbox.load_folder("games").remove(0);
    assert_eq!(game.outcome.as_ref().unwrap().scores, Some(vec![0, -1]));
    for (scores, holds) in [([0, -1], true), ([1, 0], true), ([2, 0], false)] {
        game.outcome.as_mut().unwrap().scores = Some(scores.to_vec());
        assert_eq!(verify(&game).is_ok(), holds, "{scores:?}");
    }
}
