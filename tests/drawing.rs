//! From a bot's calls of `draw` to the viewer's page.

mod support;

use cgkit_arena::{Header, Recording, Turn};
use std::fs;
use std::path::{Path, PathBuf};
use support::{arena, bundler, command, project_on_the_kit, rustc};

const BOT: &str = r#"use cgkit::draw::{self, Colour};
use cgkit::grid::Pos;

fn main() {
    if std::env::args().len() > 1 {
        draw::switch_on();
    }
    draw::hex_board([(0, 0), (-1, 1)]);
    draw::hex_rows(23, 21);
    draw::plane(16000.0, 9000);
    draw::plane_between((0, 3000), (7000, 0));
    draw::board(3_usize, 2_u8);
    draw::number("my score", -1.5);

    let way = vec![Pos::new(0, 0), Pos::new(1, 0)];
    draw::layer("plan").path(&way).arrow(way[1], (2, 1)).circle((0.5, 1), 2);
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
    String::from_utf8(viewed.success().stderr("").get_output().stdout.clone()).unwrap()
}

fn compiled_bot(project: &Path) -> PathBuf {
    fs::write(project.join("src/main.rs"), BOT).unwrap();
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
    let bot = compiled_bot(&project);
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
