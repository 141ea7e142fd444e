//! The whole way from a game on the site to a regression test, for each bundled bot:
//! echo, console text, import, replay, pinned test.

mod support;

use assert_cmd::assert::Assert;
use cgkit_arena::{Game, Recording, Turn};
use std::fs;
use std::path::Path;
use support::{stderr, stdout, Recipe};

/// What the site keeps of a bot's stderr on one turn.
const STDERR_LIMIT: usize = 4096;
const SEAT: usize = 1;

/// Runs the arena in `folder`, with the bots on fixed work.
fn arena(folder: &Path, args: &[&str]) -> Assert {
    let mut arena = support::arena();
    arena.current_dir(folder).env("CGKIT_WORK", "300");
    arena.args(args).assert()
}

/// What the IDE shows the player at `SEAT`: its own stderr, everybody's stdout and a counter.
fn console_text(game: &Recording) -> String {
    let mut text =
        "Console outputGame informationAction (Output Stream)Debug (Errors Stream)\n".to_owned();
    for turn in &game.turns {
        if turn.player == SEAT {
            assert!(turn.stderr.len() <= STDERR_LIMIT);
            text += &format!("Sortie d'erreur\u{A0}:\n{}other output\n", turn.stderr);
        }
        text += &format!(
            "Sortie standard\u{A0}:\n{}\n",
            turn.output.as_ref().unwrap()
        );
        if turn.player == 0 {
            text += &format!("{:03}\n{}\n", turn.turn, game.turns.len());
        }
    }
    text
}

/// As PowerShell's `Get-Clipboard > file` saves it.
fn as_saved_on_windows(text: &str) -> Vec<u8> {
    let text = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn walk(game: &str) {
    let folder = &support::empty_folder(&format!("site to test {game}"));
    let program = support::compiled_bundle(game, Recipe::SITE);
    let bot = &cgkit_arena::bot::words::join(&[program.to_str().unwrap()]);

    // The arena's referee stands in for the site's.
    let echoing = format!("CGKIT_ECHO=1 {bot}");
    arena(
        folder,
        &[
            "referee",
            game,
            bot,
            &echoing,
            "--seed=7",
            "--time-factor=1000",
            "--save=site.jsonl",
        ],
    )
    .success();
    let on_site = Recording::load(folder.join("site.jsonl")).unwrap();
    let console = console_text(&on_site);
    fs::write(folder.join("console.txt"), as_saved_on_windows(&console)).unwrap();

    arena(folder, &["import", "console.txt", "-o", "lost.jsonl"]).success();
    let imported = Recording::load(folder.join("lost.jsonl")).unwrap();
    let exchange = |turn: &Turn| {
        (
            turn.turn,
            turn.player,
            turn.input.clone(),
            turn.output.clone(),
        )
    };
    let played: Vec<_> = on_site.turns_of(SEAT).map(exchange).collect();
    assert_eq!(imported.header.game, game);
    assert_eq!(
        imported.turns.iter().map(exchange).collect::<Vec<_>>(),
        played
    );

    let turns = played.len();
    let replayed = arena(folder, &["replay", "lost.jsonl", "--bot", bot]).success();
    let report = stdout(&replayed);
    assert!(
        report.contains(&format!(
            "{turns} turns: 0 failed, 0 unlike the recorded answer"
        )),
        "{report}"
    );

    // Pinned as right, the last answer passes. Pinned as the blunder, it fails until it is fixed.
    let last = format!("--turn={turns}");
    let answer = played[turns - 1].3.as_deref().unwrap();
    arena(
        folder,
        &[
            "replay",
            "lost.jsonl",
            &last,
            "--bot",
            bot,
            "--pin",
            "right/",
        ],
    )
    .success();
    arena(
        folder,
        &[
            "replay",
            "lost.jsonl",
            &last,
            "--reject",
            answer,
            "--pin",
            "blunder/",
        ],
    )
    .success();
    let pinned =
        Recording::load(folder.join(format!("right/lost-seat-{SEAT}-turn-{turns}.jsonl"))).unwrap();
    assert_eq!(
        pinned.turns[turns - 1].expect,
        [Game::named(game).unwrap().action(answer)]
    );
    arena(folder, &["replay", "right", "--bot", bot]).success();
    let failed = arena(folder, &["replay", "blunder", "--bot", bot]).code(1);
    assert!(stdout(&failed).contains("FAILED rejected"));

    // The console cuts long output in the middle of a line.
    let cut = console.find("cgkit:in:2:").unwrap() + 28;
    fs::write(
        folder.join("cut.txt"),
        format!("{}\n...\n{}", &console[..cut], &console[cut + 2..]),
    )
    .unwrap();
    let refused = arena(folder, &["import", "cut.txt", "-o", "cut.jsonl"]).code(1);
    assert!(stderr(&refused).contains("turn 2 (line"));
    assert!(!folder.join("cut.jsonl").exists());
}

#[test]
fn a_game_on_the_site_becomes_a_pinned_test() {
    // A bot that is named after a game, and tested on it, plays that game.
    let plays = |bot: &&String| {
        let files = support::recordings(bot);
        let mut games = files
            .iter()
            .flat_map(|file| Recording::load_all(file).unwrap());
        games.any(|recording| recording.game().is_some_and(|game| game.name == *bot))
    };
    support::bots()
        .iter()
        .filter(plays)
        .for_each(|bot| walk(bot));
}
