//! `new` in a project of its own: the bot compiles, reads the right values and passes its test.

mod support;

use assert_cmd::assert::Assert;
use cgkit_arena::{import::import, Recording};
use std::fs;
use std::path::{Path, PathBuf};
use support::{arena, bundler, command, project_on_the_kit, rustc, stderr, stdout};

const EVERY_CONSTRUCT: &str = include_str!("stubs/every-construct.txt");
const EVERY_COMMAND: &str = include_str!("stubs/every-command.txt");
const GUIDE: &str = include_str!("../docs/new-game.md");

fn new(project: &Path, args: &[&str], stub: impl Into<Vec<u8>>) -> Assert {
    let mut new = arena();
    new.current_dir(project).arg("new").args(args);
    new.write_stdin(stub).assert()
}

fn source(project: &Path, bot: &str, file: &str) -> String {
    fs::read_to_string(project.join("src/bin").join(bot).join(file)).unwrap()
}

/// The bot's bundle, compiled.
fn program(project: &Path, bot: &str) -> PathBuf {
    bundler().current_dir(project).arg(bot).assert().success();
    let folder = project.join("dist").join(bot);
    let program = folder.join(format!("bot{}", std::env::consts::EXE_SUFFIX));
    let mut compile = rustc("2024");
    compile.arg(folder.join("main.rs")).arg("-o").arg(&program);
    compile.assert().success();
    program
}

fn passes_its_sample(project: &Path, bot: &str) {
    let program = program(project, bot);
    let mut replay = arena();
    replay.arg("replay").arg("--bot").arg(program);
    let replayed = replay.arg(project.join("tests/replays").join(bot)).assert();
    let report = stdout(&replayed);
    assert!(report.contains("turns: 0 failed, 0 unlike"), "{report}");
    replayed.success();
}

#[test]
fn every_construct_is_read_into_the_right_field() {
    let project = &project_on_the_kit("every construct");
    new(project, &["game", "--stub", "-"], EVERY_CONSTRUCT).success();
    passes_its_sample(project, "game");
    let input = "2 2 9000000000\n # \n#  \n1\nMINE 1.5\n4 5\n? 0 3 1\n7 0 ? 1\n\n-1 8\nGO  N \n2\n";
    let mut bot = command(program(project, "game"));
    let answers = "2 {0}\nSAY GO  N\nWAIT\nWAIT\n";
    bot.write_stdin(input).assert().success().stdout(answers);

    let main = source(project, "game", "main.rs");
    let both = main.clone() + &source(project, "game", "protocol.rs");
    for comment in [
        "//! A made-up game with every construct",
        "/// columns, \"quoted\" {braced} // é",
        "/// a space is floor",
        "// where to start",
        "/// read twice",
        "/// ? if unknown",
        "// WAIT | MOVE <x> <y>",
    ] {
        assert!(both.contains(comment), "no {comment:?} in:\n{both}");
    }

    let showing = main.replace("lines.join(\"\\n\")", "format!(\"{setup:?}\\n{turn:?}\")");
    fs::write(project.join("src/bin/game/main.rs"), showing).unwrap();
    let values = r##"2 {0}
Setup { width: 2, height: 2, gen_2: 9000000000, lines: [" # ", "#  "], num_sites: 1, sites: [Site { type: "MINE", radius: 1.5 }] }
Turn { sites: [SiteState { input: 4, input_3: 5 }], cells: [[Cell { ore: "?", hole: 0 }, Cell { ore: "3", hole: 1 }], [Cell { ore: "7", hole: 0 }, Cell { ore: "?", hole: 1 }]], tiles: [], setups: [[-1, 8]], orders: "GO  N", hero_count: 2 }
"##;
    let mut bot = command(program(project, "game"));
    bot.write_stdin(input).assert().success().stdout(values);
    let damaged = bot.write_stdin(input.replace("7 0 ?", "7 x ?")).assert();
    let message = stderr(&damaged.code(1));
    assert!(message.contains(r#"turn 2, line 3: expected hole, found "x""#));
}

#[test]
fn every_command_of_the_stub_language_is_read_into_the_right_field() {
    let project = &project_on_the_kit("every command");
    new(project, &["game", "--stub", "-"], EVERY_COMMAND).success();
    passes_its_sample(project, "game");
    let main = source(project, "game", "main.rs");
    let both = main.clone() + &source(project, "game", "protocol.rs");
    for comment in [
        "//! A made-up game",
        "/// a space is floor",
        "// where to start",
        "/// ? if unknown",
        "// two lines a hero",
    ] {
        assert!(both.contains(comment), "no {comment:?} in:\n{both}");
    }

    let showing = "format!(\"{setup:?}\\n{turn:?}\\n{lines:?}\")";
    let showing = main.replace("lines.join(\"\\n\")", showing);
    fs::write(project.join("src/bin/game/main.rs"), showing).unwrap();
    let values = r##"password
START-2
Setup { width: 2, height: 1, seed: 9000000000, rows: [" #"], _type: "ICE" }
Turn { cells: [[Cell { ore: "?", hole: false }, Cell { ore: "3", hole: true }]], hero_count: 1, my_id: 7, x_1_list: [0.5, -2.0], matches: [4] }
["WAIT", "REST"]
"##;
    let mut bot = command(program(project, "game"));
    bot.write_stdin("2 1 9000000000\n #\nICE\n? 0 3 1\n1 7\n0.5\n-2\n4\n");
    let echo = stderr(&bot.assert().success().stdout(values));
    let turns = imported(&echo).turns;
    let first = (turns[0].turn, &*turns[0].input, turns[0].output.as_deref());
    assert_eq!((first, turns.len()), ((0, "", Some("password")), 3));
}

fn imported(echo: &str) -> Recording {
    let imported = import(echo, &Default::default()).unwrap();
    assert_eq!(imported.damage, []);
    imported.recording
}

#[test]
fn a_24_by_12_board_of_seven_numbers_comes_back_from_the_echo() {
    let project = &project_on_the_kit("long echo");
    let stub = "read width:int height:int\ngameloop\n\
        loop height loop width read a:int b:int c:int d:int e:int f:int g:int\nwrite WAIT";
    new(project, &["tiles", "--stub", "-"], stub).success();
    let mut random = cgkit::search::Rng::new(1);
    let mut board = |bound: usize| -> String {
        let end = |index| if index % 7 == 0 { '\n' } else { ' ' };
        let number = |index| format!("{}{}", random.below(bound) as i32 - 1, end(index));
        (1..=24 * 12 * 7).map(number).collect()
    };
    let mut inputs = [1, 2, 3, 11, 40, 100].map(&mut board);
    inputs[0].insert_str(0, "24 12\n");

    let mut bot = command(program(project, "tiles"));
    let echo = stderr(&bot.write_stdin(inputs.concat()).assert().success());
    assert!(echo
        .split_inclusive("WAIT;\n")
        .all(|turn| turn.len() <= 4096));
    let turns = imported(&echo).turns;
    assert_eq!(Vec::from_iter(turns.into_iter().map(|it| it.input)), inputs);
    let altered = echo.replacen(":%z", ":%z?", 1);
    assert_eq!(
        import(&altered, &Default::default()).unwrap().damage.len(),
        1
    );
    let bundle = fs::read_to_string(project.join("dist/tiles/main.rs")).unwrap();
    assert!(bundle.len() < 12_000, "{} characters", bundle.len());
}

#[test]
fn a_new_league_changes_the_protocol_and_nothing_of_the_players() {
    let project = &project_on_the_kit("new league");
    let update = ["game", "--stub", "-", "--update"];
    let wood = "gameloop\nread x:int\nwrite WAIT";
    let bronze = "read size:int\ngameloop\nread y:int x:int\nwrite WAIT";
    assert!(stderr(&new(project, &update, wood).code(1)).contains("needs a bot that `new` wrote"));
    new(project, &update[..3], wood).success();

    // This bot remembers its own moves, and has a method of its own in `protocol.rs`.
    let answer = "let played = cgkit::io::recorded_answer().unwrap_or_default();
        format!(\"WAIT{}{played}\", turn.blanks())";
    let main = source(project, "game", "main.rs").replace("\"WAIT\".to_string()", answer);
    let own = "\nimpl Turn { pub fn blanks(&self) -> String { \" \".repeat(self.x as usize) } }\n";
    let protocol = source(project, "game", "protocol.rs") + own;
    let folder = project.join("src/bin/game");
    fs::write(folder.join("main.rs"), &main).unwrap();
    fs::write(folder.join("protocol.rs"), protocol).unwrap();
    let sample = project.join("tests/replays/game/sample.jsonl");
    let real = sample.with_file_name("real.jsonl");
    fs::write(&real, "mine").unwrap();

    assert!(stderr(&new(project, &update, bronze).success()).contains("1 recording in"));
    assert_eq!(source(project, "game", "main.rs"), main);
    assert_eq!(fs::read_to_string(real).unwrap(), "mine");
    assert!(source(project, "game", "protocol.rs").ends_with(own));
    assert_eq!(Recording::load(&sample).unwrap().turns[0].input, "3\n0 0\n");
    let mut replay = arena();
    replay
        .args(["replay", "--bot"])
        .arg(program(project, "game"));
    let report = stdout(&replay.arg(&sample).assert());
    assert!(
        report.contains("WAITWAIT") && !report.contains("diverged"),
        "{report}"
    );

    // An edit within the generated code cannot be carried over, and a pinned sample is a test.
    let edited = source(project, "game", "protocol.rs").replace("y: i32", "y: u8");
    fs::write(folder.join("protocol.rs"), &edited).unwrap();
    let pinned = fs::read_to_string(&sample)
        .unwrap()
        .replace("\"output\"", "\"expect\"");
    fs::write(&sample, &pinned).unwrap();
    let greeting = format!("write HELLO\n\n{wood}");
    let notes = stderr(&new(project, &update, greeting).success());
    assert!(notes.contains("protocol.old") && notes.contains("an answer before any input"));
    assert_eq!(source(project, "game", "protocol.old"), edited);
    assert_eq!(fs::read_to_string(&sample).unwrap(), pinned);
}

#[test]
fn the_guide_shows_what_is_generated() {
    let blocks = GUIDE.split("```rust\n").skip(1);
    let blocks: Vec<_> = blocks.map(|it| it.split("```").next().unwrap()).collect();
    let [stub, types, bot] = blocks[..] else {
        panic!("the guide has {} blocks of Rust", blocks.len());
    };
    let project = &project_on_the_kit("guide");
    new(project, &["gems", "--stub", "-"], stub).success();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let protocol = source(project, "gems", "protocol.rs");
    assert!(words(&protocol).contains(&words(types)), "{protocol}");
    passes_its_sample(project, "gems");

    let in_stub_language = GUIDE.split("```text\n").nth(1).unwrap();
    let in_stub_language = in_stub_language.split("```").next().unwrap();
    new(project, &["same", "--stub", "-"], in_stub_language).success();
    assert_eq!(source(project, "same", "protocol.rs"), protocol);

    let main = source(project, "gems", "main.rs");
    let main = main[..main.find("/// What the bot remembers").unwrap()].to_owned() + bot;
    fs::write(project.join("src/bin/gems/main.rs"), main).unwrap();
    let mut bot = command(program(project, "gems"));
    bot.write_stdin("3 2\n # \n   \n0 0\n1\n2 0 5\n0 1\n0\n");
    bot.assert().success().stdout("DOWN\nWAIT\n");
}

#[test]
fn a_stub_as_people_save_it_gives_the_same_bot() {
    let project = &project_on_the_kit("saved stubs");
    let windows = format!("\u{feff}{}", EVERY_CONSTRUCT.replace('\n', "\r\n"));
    let variants: [Vec<u8>; 5] = [
        EVERY_CONSTRUCT.into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        EVERY_CONSTRUCT.chars().map(|latin1| latin1 as u8).collect(),
        EVERY_CONSTRUCT.replace("  ", "\u{a0} ").into(),
        format!("```rust\n{EVERY_CONSTRUCT}```\n").into(),
    ];
    for (index, stub) in variants.into_iter().enumerate() {
        let name = &format!("v{index}");
        new(project, &[name, "--stub", "-"], stub).success();
        let [this, first] = [name, "v0"].map(|bot| source(project, bot, "protocol.rs"));
        assert_eq!(this, first);
    }
}

#[test]
fn it_needs_no_stub_and_replaces_nothing() {
    let project = &project_on_the_kit("no stub");
    new(project, &["2048"], "").success();
    passes_its_sample(project, "2048");

    fs::write(project.join("src/bin/2048/main.rs"), "// mine").unwrap();
    assert!(stderr(&new(project, &["2048"], "").code(1)).contains("binary 2048 already"));
    assert_eq!(source(project, "2048", "main.rs"), "// mine");

    fs::create_dir(project.join("src/bin/notes")).unwrap();
    fs::write(project.join("src/bin/notes/protocol.rs"), "// mine").unwrap();
    assert!(stderr(&new(project, &["notes"], "").code(1)).contains("notes exists"));
    assert_eq!(source(project, "notes", "protocol.rs"), "// mine");

    let sample = project.join("tests/replays/early/sample.jsonl");
    fs::create_dir(sample.parent().unwrap()).unwrap();
    fs::write(&sample, "mine").unwrap();
    new(project, &["early"], "").success();
    assert_eq!(fs::read_to_string(sample).unwrap(), "mine");
}

#[test]
fn a_refusal_leaves_nothing_behind() {
    let project = &project_on_the_kit("refusals");
    for name in ["../up", "two words", "é", "NUL", ""] {
        new(project, &[name], "").code(2);
    }
    let edited = EVERY_CONSTRUCT.replace("// where to start", "let mut seen = Vec::new();");
    let refused = new(project, &["game", "--stub", "-"], edited).code(1);
    assert!(stderr(&refused).contains("line 33: this is no part of the site's default code"));

    fs::write(project.join("tests"), "a file in the folder's place").unwrap();
    assert!(stderr(&new(project, &["game"], "").code(1)).contains("cannot write to"));
    assert!(!project.join("src/bin/game").exists());

    let without_kit = "[package]\nname = \"plain\"\nedition = \"2021\"\n[workspace]\n";
    fs::write(project.join("Cargo.toml"), without_kit).unwrap();
    assert!(stderr(&new(project, &["game"], "").code(1)).contains("cargo add cgkit"));
}
