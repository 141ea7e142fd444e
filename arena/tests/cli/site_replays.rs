//! `import` of replays saved from the site, made here from recordings.

use cgkit_arena::{Game, Recording, Turn};
use serde_json::{Value, json};

use crate::support::*;

fn replay(prefix: &str, echoing: &[usize]) -> (Recording, Value) {
    replay_of(recorded_game(prefix), echoing)
}

/// A recording and its result object, in which the seats of `echoing` carry the kit's echo.
fn replay_of(game: Recording, echoing: &[usize]) -> (Recording, Value) {
    let (header, outcome) = (&game.header, game.outcome.as_ref().unwrap());
    let start = |seat: usize, axis: usize| header.setup["starts"][seat][axis].as_i64().unwrap_or(0);
    let settings = match header.game.as_str() {
        "great-escape" => format!(
            "width=9\nheight=9\npositions={} {} {} 0\nsymmetric=false\n",
            start(0, 1),
            8 - start(1, 1),
            8 - start(2, 0)
        ),
        "line-racing" => (0..outcome.ranks.len())
            .map(|seat| format!("({},{})", start(seat, 0), start(seat, 1)))
            .collect(),
        _ => format!("seed={}\n", header.seed.unwrap()),
    };
    let scores: Vec<f64> = match (&outcome.scores, outcome.end.split_once("; score ")) {
        (Some(scores), _) => scores.iter().map(|&score| score as f64).collect(),
        (_, Some((_, scores))) => scores
            .split('-')
            .map(|score| score.parse().unwrap())
            .collect(),
        _ => outcome
            .ranks
            .iter()
            .map(|&rank| 9.0 - rank as f64)
            .collect(),
    };
    let mut frames = vec![json!({ "agentId": -1, "view": " 0\nSomeGame\n", "keyframe": true })];
    let mut counts = [0; 4];
    for turn in &game.turns {
        counts[turn.player] += 1;
        let stderr = echoing
            .contains(&turn.player)
            .then(|| echoed_turn(counts[turn.player], turn));
        let (stdout, view) = (
            format!("{}\n", turn.output.as_ref().unwrap()),
            format!(" {}\n", frames.len()),
        );
        frames.push(json!({ "agentId": turn.player, "stdout": stdout, "stderr": stderr, "view": view, "summary": "¤RED¤Ouch§RED§" }));
    }
    let agents = json!([{ "index": 0, "codingamer": { "pseudo": "SomeNickname" } }]);
    let result =
        json!({ "frames": frames, "refereeInput": settings, "scores": scores, "agents": agents });
    (game, result)
}

#[track_caller]
fn import(sandbox: &Sandbox, status: i32, replay: &Value, options: &[&str]) -> Output {
    sandbox.write("replay.json", format!("{replay:#}"));
    sandbox.run(
        status,
        &[
            &["import", "replay.json", "-o", "game.jsonl", "--force"],
            options,
        ]
        .concat(),
    )
}

#[test]
fn settings_and_answers_give_every_seats_input() {
    let wrappings: [fn(Value) -> Value; 4] = [
        |result| result,
        |result| json!({ "success": result }),
        |result| json!({ "success": { "viewer": "", "gameResult": result } }),
        |result| json!({ "gameResult": result }),
    ];
    let games = [
        "xmas-rush/22",
        "xmas-rush/57",
        "xmas-rush/09",
        "great-escape/26",
        "great-escape/38",
        "line-racing/14",
        "amazonial/12",
    ];
    for (prefix, wrap) in games.into_iter().zip(wrappings.iter().cycle()) {
        let (sandbox, (game, result)) = (Sandbox::new(), replay(prefix, &[]));
        import(&sandbox, 0, &wrap(result), &[]);
        let imported = sandbox.load("game.jsonl");
        assert_eq!(
            (exchanges(&imported), imported.turns[0].info.as_str()),
            (exchanges(&game), "Ouch\n"),
            "{prefix}"
        );
        assert!(!sandbox.read("game.jsonl").contains("SomeNickname"));
        sandbox.run(0, &["verify", "game.jsonl"]);
    }
}

#[test]
fn a_level_in_doubt_is_mentioned_unless_the_echo_settles_it() {
    // A deadlock from the first turn ends 0-0 on every board.
    let mut game = Recording::default();
    (game.header.game, game.header.seed) = ("xmas-rush".to_owned(), Some(-9));
    let mut referee = Game::named("xmas-rush")
        .unwrap()
        .start(&game.start().at_level(6))
        .unwrap();
    for answer in ["PUSH 3 UP", "PASS"].into_iter().cycle().take(19) {
        let turn = |player| Turn {
            player,
            input: referee.input(player),
            output: Some(answer.to_owned()),
            ..Turn::default()
        };
        game.turns.extend([0, 1].map(turn));
        referee.submit(&[Some(answer); 2]);
    }
    game.outcome = referee.outcome();

    let sandbox = Sandbox::new();
    import(&sandbox, 0, &replay_of(game.clone(), &[]).1, &[]).says("level 4 is assumed");
    assert!(
        !import(&sandbox, 0, &replay_of(game, &[1]).1, &[])
            .stderr
            .contains("assumed")
    );
    let settled = sandbox.load("game.jsonl");
    assert_eq!(
        (settled.header.league, settled.turns[1].stderr.as_str()),
        (Some(6), "depth 1 é\n")
    );
}

#[test]
fn an_empty_frame_is_a_timeout_only_after_a_seats_last_answer() {
    let (sandbox, (game, mut result)) = (Sandbox::new(), replay("great-escape/32", &[]));
    let frames = result["frames"].as_array_mut().unwrap();
    frames
        .iter_mut()
        .for_each(|frame| frame["view"] = json!("{}"));
    frames.last_mut().unwrap()["stdout"] = json!("");
    frames.insert(3, json!({ "agentId": 0, "stdout": "" }));
    import(&sandbox, 0, &result, &[]);
    let imported = sandbox.load("game.jsonl");
    assert_eq!(
        (imported.turns.len(), &imported.turns.last().unwrap().output),
        (game.turns.len(), &None)
    );
}

#[test]
fn the_echo_serves_where_no_referee_does() {
    let (sandbox, (game, mut result)) = (Sandbox::new(), replay("line-racing/05", &[1]));
    result["refereeInput"] = json!("seed=4");
    import(&sandbox, 0, &result, &[]).says("only the echo is used");
    assert_eq!(
        exchanges(&sandbox.load("game.jsonl")),
        exchanges(&one_seat(&game, 1))
    );
    result["frames"][60]["stderr"] = json!("");
    import(&sandbox, 1, &result, &[]).says("turn 30: player 1: answered, but not echoed");
}

#[test]
fn a_replay_that_does_not_add_up_is_refused() {
    let sandbox = Sandbox::new();
    let refused = |alter: fn(&mut Value), message| {
        let mut result = replay("xmas-rush/22", &[]).1;
        alter(&mut result);
        import(&sandbox, 1, &result, &["--level=0"]).says(message);
    };
    refused(
        |result| drop(result["frames"].as_array_mut().unwrap().remove(5)),
        "frame 5 is missing",
    );
    refused(
        |result| result["frames"].as_array_mut().unwrap().truncate(7),
        "turn 4, player 0: the replay ends before the game does",
    );
    refused(
        |result| result["scores"] = json!([1, 3]),
        "the replay's scores are [1.0, 3.0]",
    );
    refused(|result| result["refereeInput"] = json!(null), "no seed");
    refused(
        |result| result["frames"][1]["stdout"] = json!(7),
        "frames[1].stdout",
    );
    let other_game = |result: &mut Value| {
        result["frames"].as_array_mut().unwrap()[1..]
            .iter_mut()
            .for_each(|frame| frame["stdout"] = json!("FIRE\n"))
    };
    refused(
        other_game,
        "no referee for SomeGame, and the replay holds no echo",
    );
    sandbox.write(
        "cut.json",
        &replay("xmas-rush/22", &[]).1.to_string()[..900],
    );
    sandbox.run(1, &["import", "cut.json"]).says("cut short");
}

#[test]
fn a_note_that_quotes_the_replay_cannot_drive_the_terminal() {
    let (sandbox, (_, mut result)) = (Sandbox::new(), replay("great-escape/04", &[1]));
    result["refereeInput"] = json!("positions=\u{1b}[2J\u{202e}");
    sandbox.write("replay.json", result.to_string());
    for command in ["view", "import"] {
        let output = sandbox.run(0, &[command, "replay.json"]);
        output.says(r"`positions=\u{1b}[2J\u{202e}`");
    }
}
