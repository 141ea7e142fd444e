//! `cgkit.toml`.

use serde_json::json;

use super::mock::*;
use crate::support::*;

#[test]
fn the_file_says_it_once_for_every_command_and_options_override_it() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "referees/sums.rs",
        std::fs::read(fixture("sums_referee.rs")).unwrap(),
    );
    let table = "\u{FEFF}[games.sums]\r\nreferee = 'referees/sums.rs sdk'\r\nprotocol = 'sdk'\r\nlevel = 4\r\n\
                 puzzle = 'sums'\r\npool = ['a']\r\n[games.amazonial]\r\nlevel = 1";
    sandbox.write("cgkit.toml", table);
    sandbox.write("src/note", "");
    let run = |args: &[&str]| Output::of(sandbox.command(args).current_dir(sandbox.path("src")), 0);
    let duel = ["match", "sums", &player("2"), &player("1"), "-n2", "--json"];
    let result = run(&[&duel[..], &["--save=games"]].concat()).json();
    assert_eq!(json!([result["level"], result["wins"]]), json!([4, 2]));
    run(&["verify", "games"]).says("2 passed");
    assert_eq!(
        run(&[&duel[..], &["--level=2"]].concat()).json()["level"],
        2
    );
    let result = run(&[&duel[..], &["--referee", &referee("brutaltester")]].concat()).json();
    assert_eq!(json!([result["level"], result["wins"]]), json!([null, 2]));
    let bot = bot("amazonial", "");
    run(&["match", "amazonial", &bot, &bot, "-n1", UNHURRIED]).says("amazonial, level 1");
}

#[test]
fn an_unknown_key_or_a_wrong_path_is_named() {
    let sandbox = Sandbox::new();
    let cases = [
        (
            "skd = 'a.jar'".to_owned(),
            "cgkit.toml: line 2, `skd = 'a.jar'`: unknown key `skd`",
        ),
        (
            "sdk = 'gone.jar'".to_owned(),
            "`sdk` of [games.sums]: there is no file or folder",
        ),
        (
            "referee = './gone'".to_owned(),
            "`referee` of [games.sums]: there is no",
        ),
        (
            format!(
                "referee = {:?}\nprotocol = 'sdk'\ncases = 'gone'",
                referee("sdk")
            ),
            "`cases` of [games.sums]: there is no folder",
        ),
        (String::new(), "[games.sums] in cgkit.toml"),
    ];
    for (lines, message) in cases {
        sandbox.write("cgkit.toml", format!("[games.sums]\n{lines}"));
        sandbox.run(2, &["match", "sums", "a", "b"]).says(message);
    }
}
