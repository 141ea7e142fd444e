//! What holds for the bots in `src/bin` beyond their answers.

mod support;

use cgkit_arena::Recording;
use support::{
    binary, bots, bundler, command, entries, recordings, seat_inputs, stderr, stdout, stem,
};

/// The first seat's input from the bot's first recording, for the bots of games with a referee.
/// In another game a turn may be one line, or start with a blank one.
fn sample_inputs() -> Vec<(String, String)> {
    let sample = |bot: String| {
        let file = recordings(&bot).into_iter().next()?;
        Recording::load_all(&file).unwrap().first()?.game()?;
        Some((bot, seat_inputs(&file).into_iter().next()?.0))
    };
    bots().into_iter().filter_map(sample).collect()
}

fn run(bot: &str, input: impl Into<Vec<u8>>) -> assert_cmd::assert::Assert {
    command(binary(bot))
        .env("CGKIT_WORK", "100")
        .write_stdin(input)
        .assert()
}

#[test]
fn a_bundle_holds_no_tests_docs_or_other_games() {
    let games: Vec<_> = entries("src/games")
        .iter()
        .filter(|path| path.is_dir())
        .map(|path| stem(path))
        .collect();
    for bot in bots() {
        let source = stdout(&bundler().args([&bot, "-o", "-"]).assert().success());
        for unwanted in ["#[test]", "cfg(test)"] {
            assert!(!source.contains(unwanted), "{bot} holds {unwanted}");
        }
        let is_held = |game: &&String| source.contains(&format!("mod {game} "));
        let held = games.iter().filter(is_held).count();
        assert!(held <= 1, "{bot} holds another game");
        // A doc comment is bundled as an attribute. A player's own macro may need some. Those in
        // the games' `params!` go only while `lib.rs` declares `param` first.
        assert!(held == 0 || !source.contains("#[doc"), "{bot} holds docs");
        assert!(
            held == 0 || !source.contains("\t// "),
            "{bot} holds the kit's comments"
        );
    }
}

#[test]
fn the_end_of_the_input_is_no_error() {
    for (bot, _) in sample_inputs() {
        run(&bot, "").success().stdout("").stderr("");
    }
}

#[test]
fn a_file_saved_on_windows_gets_the_same_answers() {
    for (bot, input) in sample_inputs() {
        let clean = stdout(&run(&bot, input.clone()).success());
        run(&bot, format!("\u{feff}{}\r\n", input.replace('\n', "\r\n")))
            .success()
            .stdout(clean);
    }
}

#[test]
fn a_turn_that_is_cut_off_is_named() {
    for (bot, input) in sample_inputs() {
        let last_line = input.trim_end().rfind('\n').unwrap();
        let failed = run(&bot, &input[..=last_line]).code(1);
        let errors = stderr(&failed);
        let message = errors.lines().last().unwrap();
        assert!(
            message.starts_with("error: turn ") && message.ends_with("found the end of the input"),
            "{bot}: {message}"
        );
    }
}
