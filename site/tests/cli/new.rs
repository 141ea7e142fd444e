//! `new`.

use crate::support::Player;

#[test]
fn a_new_bot_is_ready_to_submit_and_follows_a_promotion() {
    let player = Player::with_kit();
    let settings = "# Mine.\r\n[games.gems]\r\nlevel = 2\r\n";
    player.write("cgkit.toml", settings);
    player.mock.state().statement += "\u{1b}[2J";
    player.mock.state().stub += "\nINPUT\nsize: a side */ \u{202e} of the map\n";
    player
        .site("new gems --contest mock-game")
        .exits(0)
        .prints("src/bin/gems/statement.md\ncgkit.toml\n");
    assert_eq!(
        player.read("src/bin/gems/statement.md"),
        "# Mock Game, Wood 2\n\n## Goal\n\nWin.\\u{1b}[2J\n"
    );
    assert_eq!(
        player.read("cgkit.toml"),
        settings.replace("level", "contest = \"mock-game\"\r\nlevel")
    );
    player.site("submit gems --yes").exits(0);
    assert_eq!(
        player
            .mock
            .requests("POST /challenges/mock-game/submissions")
            .len(),
        1
    );

    let main = player.read("src/bin/gems/main.rs") + "// Mine.\n";
    player.write("src/bin/gems/main.rs", &main);
    player.site("new gems").exits(1).says("--update");
    player.mock.state().statement = "Bombs.".to_owned();
    player.mock.state().stub =
        "read size:int\ngameloop\nread x:int y:int bombCount:int\nwrite WAIT\n".to_owned();
    player
        .site("new gems --update")
        .exits(0)
        .says("the old one is src/bin/gems/statement-old.md");
    assert!(
        player
            .read("src/bin/gems/protocol.rs")
            .contains("bomb_count")
    );
    assert!(
        player
            .read("src/bin/gems/statement.md")
            .ends_with("Bombs.\n")
    );
    assert_eq!(player.read("src/bin/gems/main.rs"), main);
}

#[test]
fn the_settings_file_is_made_or_else_left_whole() {
    let player = Player::with_kit();
    std::fs::remove_file(player.path("cgkit.toml")).unwrap();
    player.site("new one --puzzle mock-game").exits(0);
    assert_eq!(
        player.read("cgkit.toml"),
        "[games.one]\npuzzle = \"mock-game\"\n"
    );

    let settings = "games = { two = { level = 1 }, three = { puzzle = 'other' } }";
    player.write("cgkit.toml", settings);
    player
        .site("new two --puzzle mock-game")
        .exits(0)
        .says("add `puzzle = \"mock-game\"` to [games.two]");
    player
        .site("new three --puzzle mock-game")
        .exits(0)
        .says("the puzzle other for [games.three], which stays");
    assert_eq!(player.read("cgkit.toml"), settings);
}

#[test]
fn nothing_is_written_without_the_rules_and_a_readable_stub() {
    let player = Player::with_kit();
    player.site("new gems").exits(2).says("pass --puzzle ID");
    player.site("new ../gems --puzzle mock-game").exits(2);
    player.mock.state().stub = "read x:int\njump\u{1b}".to_owned();
    player
        .site("new gems --puzzle mock-game")
        .exits(1)
        .says("cannot read the site's stub");
    player.mock.state().is_registered = false;
    player
        .site("new gems --contest mock-game")
        .exits(1)
        .says("The rules come after registering.")
        .says("register at");
    assert!(!player.path("src/bin/gems").exists() && !player.read("cgkit.toml").contains("gems"));
}
