//! Importing a site's replay through a referee.

use serde_json::{Value, json};

use super::mock::*;
use crate::support::*;

/// A game at level 3, in which the seats answer 2 and 1.
fn replay() -> Value {
    let mut frames = vec![json!({ "agentId": -1 })];
    frames.extend((0..2).map(|seat| json!({ "agentId": seat, "stdout": "" })));
    for (lines, answered) in [(1, 1), (2, 3), (1, 4)] {
        for (seat, value) in [(0, 2), (1, 1)] {
            let summary = format!("¤GREEN¤${seat} has {}§GREEN§\n", answered * value * 3);
            frames.push(json!({ "agentId": seat, "stdout": format!("{value}\n").repeat(lines), "summary": summary }));
        }
    }
    json!({ "frames": frames, "refereeInput": "seed=-4242521069953939500\nwidth=7\n", "scores": [24.0, 12.0] })
}

#[track_caller]
fn import(sandbox: &Sandbox, status: i32, replay: &Value, options: &[&str]) -> Output {
    sandbox.write("replay.json", replay.to_string());
    let args = ["import", "replay.json", "--game=sums", "-o", "game.jsonl"];
    under(sandbox, status, "sdk", &[&args, options].concat())
}

#[test]
fn the_level_is_found_and_every_seat_gets_its_inputs() {
    let sandbox = Sandbox::new();
    import(&sandbox, 0, &replay(), &[]).says("at level 3, it ends 24 to 12");
    let game = sandbox.load("game.jsonl");
    let opening = "map seed=-4242521069953939500 width=7 level=3\nround 1 1\n";
    assert_eq!(
        exchanges(&game)[1..3],
        [(1, opening, Some("1")), (0, "round 2 2\n", Some("2\n2"))]
    );
    under(&sandbox, 0, "sdk", &["verify", "game.jsonl"]).says("1 passed");
}

#[test]
fn a_timeout_is_played_again_even_with_half_an_answer() {
    for stdout in ["", "1\n"] {
        let (sandbox, mut replay) = (Sandbox::new(), replay());
        replay["frames"][6] = json!({ "agentId": 1, "stdout": stdout });
        replay["frames"].as_array_mut().unwrap().pop();
        replay["scores"][1] = json!(-1);
        import(&sandbox, 0, &replay, &[]).says("24 to -1");
        assert!(sandbox.load("game.jsonl").turns[3].fault.is_some());
    }
}

#[test]
fn a_replay_that_no_level_gives_is_refused_with_the_turn_where_it_parts() {
    let (sandbox, mut changed) = (Sandbox::new(), replay());
    changed["frames"][6]["stdout"] = json!("1\n5\n");
    import(&sandbox, 1, &changed, &[]).says("level 3 comes nearest: it parts at turn 2, player 1");
    import(&sandbox, 1, &replay(), &["--level=2"]).says("it parts at turn 1, player 0");
    assert!(!sandbox.path("game.jsonl").exists());
}
