//! A small bot pays only for the part of the kit that it uses.

mod support;

use assert_cmd::Command;
use std::fs;

const BOT: &str = r#"use cgkit::grid::{Pos, Tile, TileMap};
use cgkit::io::Reader;
use cgkit::path::Bfs;

fn main() {
    let side = Reader::new(std::io::stdin().lock()).value("the side").unwrap();
    let map = TileMap::new(side, side, Tile::OPEN);
    println!("{:?}", Bfs::default().path(&map, Pos::new(0, 0), Pos::new(1, 1)));
}
"#;

/// The checked, unminified bundle of a project that has the kit as a path dependency.
fn reader_and_bfs_bundle() -> String {
    let project = support::project_on_the_kit("small bot");
    fs::write(project.join("src/main.rs"), BOT).unwrap();
    let mut bundler = support::bundler();
    bundler.args(["-o", "-", "--manifest-path"]).arg(project);
    support::stdout(&bundler.assert().success())
}

#[test]
fn a_reader_and_bfs_bot_holds_nothing_else() {
    let bundle = reader_and_bfs_bundle();
    for used in ["struct Reader", "struct Bfs", "struct TileMap"] {
        assert!(bundle.contains(used), "no `{used}`");
    }
    for unused in [
        "mod draw",
        "mod games",
        "mod search",
        "mod bitboard",
        "fn add_wall",
        "fn push",
        "#[doc",
    ] {
        assert!(!bundle.contains(unused), "`{unused}` is in:\n{bundle}");
    }
}

/// As the site is thought to count.
fn size(bundler: &mut Command) -> usize {
    let bundled = bundler.args(["--no-check", "-o", "-"]).assert().success();
    support::stdout(&bundled).encode_utf16().count()
}

#[test]
fn a_new_bot_is_under_12000_characters() {
    let project = support::project_on_the_kit("new bot");
    let mut new = support::arena();
    new.current_dir(&project).args(["new", "gems"]);
    new.assert().success();
    let size = size(support::bundler().current_dir(&project).arg("gems"));
    assert!(size < 12_000, "{size} characters");
}
