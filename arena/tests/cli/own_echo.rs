//! `import` where the echo is a player's own, or is not there at all.

use serde_json::{Value, json};

use crate::support::*;

const STDERR: &str = "Standard Error Stream:";
const STDOUT: &str = "Standard Output Stream:";

/// A console of one stderr block and one stdout block a turn.
fn console(turns: &[(&str, &str)]) -> String {
    let blocks =
        |(stderr, stdout): &(&str, &str)| format!("{STDERR}\n{stderr}\n{STDOUT}\n{stdout}\n");
    turns.iter().map(blocks).collect()
}

/// A replay in which player 1 has these turns, each after one of its rival and an empty frame.
fn replay(turns: &[(&str, &str)]) -> String {
    let mut frames = vec![json!({ "agentId": -1, "view": "0\n{}" })];
    for (stderr, stdout) in turns {
        frames.push(json!({ "agentId": 0, "stdout": "WAIT\n" }));
        frames.push(json!({ "agentId": 1, "stdout": "" }));
        frames.push(json!({ "agentId": 1, "stderr": stderr, "stdout": stdout }));
    }
    json!({ "frames": Value::from(frames), "refereeInput": "seed=5\n", "scores": [3, 1] })
        .to_string()
}

#[track_caller]
fn import(status: i32, text: &str, options: &[&str]) -> (Sandbox, Output) {
    let sandbox = Sandbox::new();
    sandbox.write("site.txt", text);
    let args = ["import", "site.txt", "-o", "game.jsonl"];
    let output = sandbox.run(status, &[&args, options].concat());
    assert_eq!(sandbox.path("game.jsonl").exists(), status == 0);
    (sandbox, output)
}

#[track_caller]
fn imported(text: &str, options: &[&str]) -> cgkit_arena::Recording {
    import(0, text, options).0.load("game.jsonl")
}

#[test]
fn frame_counters_are_no_part_of_an_answer() {
    let text = console(&[
        (
            "in 5",
            &format!("DRAW\n01\n40\n02\n40\nGame Summary:\ndraws\n{STDOUT}\nDRAW\n03\n40"),
        ),
        ("in 4\ndepth 2", "PLAY 4\n04\n40\n05\n40"),
        ("in 3", "06\n40"),
        ("in 2", "3\n4"),
    ]);
    let game = imported(&text, &["--game=cards", "--prefix=in "]);
    let answers = game
        .turns
        .iter()
        .map(|turn| turn.output.as_deref().unwrap());
    assert_eq!(answers.collect::<Vec<_>>(), ["DRAW", "PLAY 4", "", "3\n4"]);
    assert_eq!(game.turns[1].stderr, "depth 2\n");
}

#[test]
fn talk_is_never_imported_as_input() {
    let talk = console(&[("thinking hard", "WAIT"), ("best score: 4", "WAIT")]);
    let mixed = console(&[("4 4", "WAIT"), ("2 2\nd=5", "WAIT")]);
    for options in [&[][..], &["--game=bees"], &["--game=great-escape"]] {
        import(1, &talk, options).1.says("no echo is in it");
    }
    import(1, &mixed, &["--game=bees"])
        .1
        .says("\"d=5\" looks like the bot's own talk");
    import(1, &talk, &["--prefix=>"])
        .1
        .says("no line of stderr starts with \">\"");

    let marked = console(&[("in 5", "DRAW"), ("in 4", "DRAW")]);
    let (_, refusal) = import(1, &marked, &["--game=cards"]);
    refusal.says("pass --prefix \"in \"");

    let bare = console(&[("4 4\nWALL #..#", "A"), ("none\ne2e4", "B")]);
    let inputs = [
        (0, "4 4\nWALL #..#\n", Some("A")),
        (0, "none\ne2e4\n", Some("B")),
    ];
    assert_eq!(exchanges(&imported(&bare, &["--game=bees"])), inputs);
    let words = imported(&format!("Ada\n{talk}"), &["--game=bees", "--prefix="]);
    assert_eq!(words.turns[0].input, "thinking hard\n");
}

#[test]
fn the_sites_names_mean_our_games() {
    let first = "9 9 2 0\n0 3 10\n8 5 10\n0\n";
    let text = console(&[
        (&format!("{first}depth 4"), "RIGHT"),
        ("1 3 10\n7 5 10\n0", "RIGHT"),
    ]);
    let game = imported(&text, &["--game=the-great-escape"]);
    assert_eq!(game.header.game, "great-escape");
    assert_eq!(
        (&*game.turns[0].input, &*game.turns[0].stderr),
        (first, "depth 4\n")
    );
    for (site, ours) in [
        ("TheGreatEscape", "great-escape"),
        ("X-mas Rush", "xmas-rush"),
        ("tron-battle", "line-racing"),
        ("multiplayer/bot-programming/line-racing/", "line-racing"),
        ("Wondev Woman", "amazonial"),
    ] {
        assert_eq!(cgkit_arena::Game::named(site).unwrap().name, ours);
    }
    assert!(cgkit_arena::Game::named("amazons").is_err());
}

#[test]
fn a_players_own_echo_in_a_replay_gives_its_inputs() {
    let wanted = [
        (1, "4 4\n1 2\n", Some("FLY 2 2")),
        (1, "2 2\n", Some("REST")),
    ];
    let cases: [([&str; 2], &[&str]); 3] = [
        (
            [">>4 4\n>>1 2\ndepth 3\n", ">>2 2\ndepth 5\n"],
            &["--prefix=>>"],
        ),
        (["IN\n4 4\n1 2\n/IN\ndepth 3\n", "IN\n2 2\n/IN\n"], &[]),
        (["4 4\n1 2\n", "2 2"], &["--game=bees"]),
    ];
    for ([first, second], options) in cases {
        let text = replay(&[(first, "FLY 2 2\n"), (second, "REST\n")]);
        assert_eq!(exchanges(&imported(&text, options)), wanted);
    }
    let marked = replay(&[(">>4 4", "A"), ("depth 1", "B"), (">>2 2", "C")]);
    import(1, &marked, &["--game=bees"])
        .1
        .says("pass --prefix \">>\"");
    let (_, gap) = import(1, &marked, &["--prefix=>>"]);
    gap.says("turns 2 to 3: player 1: answered, but not echoed");
}

#[test]
fn an_input_that_was_too_long_gets_advice_that_can_help() {
    let text = console(&[(
        "cgkit:in:1:0/0:fd0c5087:;\ncgkit:out:1:1/1:8eaf7da0:WAIT;",
        "WAIT",
    )]);
    let (_, output) = import(1, &text, &["--game=fields"]);
    let message = output.says("too long").says("packs long inputs").stderr;
    assert!(!message.contains("copy it again") && !message.contains("--skip-damaged"));
}

#[test]
fn a_file_from_the_site_is_replayed_as_it_is_or_explained() {
    let sandbox = Sandbox::new();
    let own = bot("great-escape", "");
    let stderr = echo("in", 1, "9 9 2 0\n0 3 10\n8 5 10\n0\n");
    sandbox.write("console.txt", console(&[(&stderr, "RIGHT")]));
    sandbox
        .run(0, &["replay", "console.txt", "--bot", &own])
        .says("is imported")
        .says("1 turn: 0 failed");
    sandbox.write("replay.json", replay(&[("x\n", "REST\n")]));
    sandbox
        .run(1, &["replay", "replay.json", "--bot", &own])
        .says("replay.json is a replay from the site; make a recording of it first");
}
