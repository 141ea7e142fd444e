//! From a bot's calls of `draw` to the viewer's page.

mod support;

use cgkit_arena::{Header, Recording, Turn};
use std::fs;
use std::path::{Path, PathBuf};
use support::{
    arena, binary, bundler, command, empty_folder, entries, project_on_the_kit, rustc, stderr,
    stdout,
};

const BOT: &str = r#"use cgkit::board::Hex;
use cgkit::draw::{self, Colour};
use cgkit::grid::Pos;
use cgkit::plane::Vec2;

fn main() {
    if std::env::args().len() > 1 {
        draw::switch_on();
    }
    draw::hex_board([Hex::CENTRE, Hex::new(-1, 1)]);
    draw::hex_rows(23, 21);
    draw::plane(16000.0, 9000);
    draw::plane_between((0, 3000), (7000, 0));
    draw::board(3_usize, 2_u8);
    draw::number("my score", -1.5);

    let way = vec![Pos::new(0, 0), Pos::new(1, 0)];
    draw::layer("plan").path(&way).arrow(way[1], (2, 1)).circle(Vec2::new(0.5, 1.0), 2);
    draw::layer("").colour(Colour::BLACK).cell((1, 1)).cells(&way).keep();
    draw::layer("notes").colour(Colour(0xff)).text((0, 1), "two\nlines");
    draw::layer("a").heat(way[0], f64::INFINITY).heat_map(way.iter().zip([3, 4]));
    draw::layer("b").heat_rows(&vec![vec![true, false]; 2]).heat_rows([1, 2, 3].chunks(2));
    draw::layer("lazy").cells(way.iter().inspect(|_| assert!(draw::is_on())));
}
"#;

const LINES: &str = "\
@draw hex-board 0 0 -1 1
@draw hex-rows 23 21
@draw plane 16000 9000
@draw plane 0 3000 7000 0
@draw board 3 2
@draw number my_score -1.5
@draw path plan - 0 0 1 0
@draw arrow plan - 1 0 2 1
@draw circle plan - 0.5 1 2
@draw cell _ #080b10 1 1
@draw cell _ #080b10 0 0 1 0
@draw keep _
@draw text notes #0000ff 0 1 two lines
@draw heat a 0 0 inf
@draw heat a 0 0 3 1 0 4
@draw heat-rows b true false / true false /
@draw heat-rows b 1 2 / 3 /
@draw cell lazy - 0 0 1 0
";

/// The page for a recording, which must come without a warning.
fn page(recording: &Path) -> String {
    let viewed = arena()
        .arg("view")
        .arg(recording)
        .args(["-o", "-"])
        .assert();
    stdout(&viewed.success().stderr(""))
}

fn compiled_bot(project: &Path, code: &str) -> PathBuf {
    fs::write(project.join("src/main.rs"), code).unwrap();
    let source = project.join("bundle.rs");
    let program = project.join(format!("bot{}", std::env::consts::EXE_SUFFIX));
    let mut bundler = bundler();
    bundler.args(["--no-check", "--manifest-path"]).arg(project);
    bundler.arg("-o").arg(&source).assert().success();
    rustc("2021")
        .arg(source)
        .arg("-o")
        .arg(&program)
        .assert()
        .success();
    program
}

#[test]
fn every_call_writes_a_line_that_the_viewer_takes_and_only_when_asked() {
    let project = project_on_the_kit("drawing bot");
    let bot = compiled_bot(&project, BOT);
    command(&bot).assert().success().stderr("");
    command(&bot).env("CGKIT_DRAW", "0").assert().stderr("");
    command(&bot).env("CGKIT_DRAW", "1").assert().stderr(LINES);
    command(&bot).arg("on").assert().stderr(LINES);

    let recording = Recording {
        header: Header {
            game: "other".to_owned(),
            ..Header::default()
        },
        turns: vec![Turn {
            stderr: LINES.to_owned(),
            ..Turn::default()
        }],
        outcome: None,
    };
    let file = project.join("game.jsonl");
    recording
        .write(&mut fs::File::create(&file).unwrap())
        .unwrap();
    assert_eq!(
        page(&file).matches(r#""verb":"#).count(),
        LINES.lines().count()
    );
}

#[test]
fn the_starter_draws_its_path_in_a_saved_match() {
    let folder = empty_folder("starter games");
    let starter = binary("starter");
    let mut play = arena();
    play.args(["match", "great-escape"])
        .args([&starter, &starter]);
    play.args(["--games", "2", "--time-factor", "100", "--save"])
        .arg(&folder);
    play.assert().success();

    let file = &entries(&folder)[0];
    let first = &Recording::load(file).unwrap().turns[0];
    let my_line = first.input.lines().nth(1).unwrap();
    let row = my_line.split(' ').nth(1).unwrap();
    let cells: String = (0..9).map(|x| format!(" {x} {row}")).collect();
    assert!(
        first
            .stderr
            .contains(&format!("@draw path path -{cells}\n")),
        "{}",
        first.stderr
    );
    assert!(page(file).contains(r#""name":"steps_to_go""#));
}

/// Walks straight on in The Great Escape, with 80,000 bytes of heat a turn.
const PAINTER: &str = r#"use cgkit::draw;

fn main() {
    if std::env::var_os("ALWAYS").is_some() {
        draw::switch_on();
    }
    let mut lines = std::io::stdin().lines().map(Result::unwrap);
    let way = if lines.next().unwrap().ends_with('0') { "RIGHT" } else { "LEFT" };
    for _wall_count in lines.filter(|line| line == "0") {
        draw::layer("heat").heat_rows([[7; 200]; 200]);
        println!("{way}");
    }
}
"#;

#[test]
fn a_large_drawing_is_saved_whole_and_warned_of_only_if_the_site_would_get_it() {
    let project = project_on_the_kit("painter");
    let painter = compiled_bot(&project, PAINTER);
    let warns = |prepare: &dyn Fn(&mut assert_cmd::Command)| {
        let mut play = arena();
        play.args(["match", "great-escape", "--games=2", "--time-factor=100"]);
        prepare(play.args([&painter, &painter]));
        let played = play.assert().success();
        (stdout(&played) + &stderr(&played)).contains("4,096")
    };
    let folder = project.join("games");
    assert!(!warns(&|_| {}), "an unsaved match asks for no drawings");
    assert!(warns(&|play| _ = play.env("ALWAYS", "1")));
    assert!(!warns(&|play| _ = play.arg("--save").arg(&folder)));

    let line = format!(
        "@draw heat-rows heat{}\n",
        (" 7".repeat(200) + " /").repeat(200)
    );
    let turns = Recording::load(&entries(&folder)[0]).unwrap().turns;
    let all: String = turns
        .iter()
        .filter(|turn| turn.player == 0)
        .map(|turn| &*turn.stderr)
        .collect();
    assert!(all == line.repeat(8), "{} bytes", all.len());
}
