//! The four games, and the panes.

use cgkit_arena::NewAnswer;
use serde_json::json;

use super::chromium::Browser;
use crate::support::*;
use crate::view::{HOSTILE, hostile_recording};

#[test]
#[ignore = "needs Chromium"]
fn every_game_is_drawn_and_follows_the_keys() {
    let mut browser = Browser::start();
    for (prefix, pieces) in [
        ("xmas-rush/40", 2),
        ("great-escape/26", 3),
        ("line-racing/14", 4),
        ("amazonial/12", 4),
    ] {
        let whole = recorded_game(prefix);
        for game in [one_seat(&whole, 1), whole.clone()] {
            browser.show(&game);
            let first_board = browser.board();
            let moves: [(&[&str], usize); 5] = [
                (&[], 0),
                (&["ArrowRight"; 3], 3),
                (&["ArrowLeft"], 2),
                (&["PageDown"], 12),
                (&["Home", "ArrowLeft"], 0),
            ];
            for (keys, index) in moves {
                browser.press(keys);
                let turn = &game.turns[index];
                assert_eq!(
                    (browser.text("input"), Some(browser.text("answer"))),
                    (turn.input.clone(), turn.output.clone())
                );
                assert_eq!(
                    browser.board() == first_board,
                    index == 0,
                    "{prefix}, step {index}"
                );
            }
        }
        let is_piece = "(disc) => disc.nextSibling?.tagName === 'text' && disc.getBoundingClientRect().width > 5";
        assert_eq!(
            browser.eval(&format!(
                "[...document.querySelectorAll('circle')].filter({is_piece}).length"
            )),
            pieces
        );
        browser.press(&["5"]);
        let steps = whole.turns.len() + 1;
        assert_eq!(
            browser.text("count"),
            format!("{} / {steps}", steps / 2 + 1)
        );
        browser.press(&["+", "+", "+", "+", " "]);
        browser.wait_for("document.getElementById('play').textContent === 'Play'");
        assert_eq!(browser.text("where"), "End of the game");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn text_from_bots_stays_text_and_other_games_get_the_panes() {
    let mut browser = Browser::start();
    let mut game = hostile_recording();
    browser.show(&game);
    assert_eq!(browser.text("stderr"), HOSTILE);
    browser.press(&["f"]);
    assert!(browser.text("problem").contains("no route"));
    browser.press(&["End"]);
    assert!(browser.text("info").ends_with(HOSTILE));
    assert_eq!(browser.eval("document.images.length"), 0);

    (game.header.game, game.turns[3].input) = (HOSTILE.to_owned(), HOSTILE.to_owned());
    browser.show(&game);
    browser.press(&["p", "p", "ArrowRight"]);
    assert_eq!(browser.text("input"), HOSTILE);
    assert_eq!(
        browser.eval("[document.images.length, document.getElementById('stage').hidden]"),
        json!([0, true])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_answer_is_on_the_board_and_a_new_one_is_marked() {
    let mut browser = Browser::start();
    for prefix in [
        "xmas-rush/40",
        "great-escape/26",
        "line-racing/14",
        "amazonial/12",
    ] {
        browser.show(&recorded_game(prefix));
        for _ in 0..6 {
            assert_eq!(
                (browser.count(".answer"), browser.count(".illegal")),
                (1, 0),
                "{prefix}"
            );
            browser.press(&["ArrowRight"]);
        }
    }

    let mut game = recorded_game("great-escape/26");
    for (index, turn) in game
        .turns
        .iter_mut()
        .enumerate()
        .filter(|(_, turn)| turn.player == 1)
    {
        let differs = [4, 13].contains(&index);
        let answer = if differs {
            Some("2 3 V".to_owned())
        } else {
            turn.output.clone()
        };
        turn.replayed = Some(NewAnswer {
            answer,
            differs,
            problem: None,
        });
    }
    browser.show(&game);
    assert!(browser.text("facts").contains("replayed, 2 of "));
    assert!(
        browser.text("where").contains("Player 1"),
        "the replayed seat is followed"
    );
    assert_eq!(browser.count(".answer.new"), 0);
    browser.press(&["d"]);
    assert!(browser.text("count").starts_with("5 /"));
    assert_eq!(Some(browser.text("answer")), game.turns[4].output);
    assert_eq!(browser.text("new-answer"), "2 3 V");
    let middle = "((box) => [box.x + box.width / 2, box.y + box.height / 2])(document.querySelector('.answer.new').getBBox())";
    assert_eq!(browser.eval(middle), json!([200, 400]));
    browser.click("[data-name=differs] svg", 0.9);
    assert!(browser.text("count").starts_with("14 /"));
}

#[test]
#[ignore = "needs Chromium"]
fn stderr_has_its_colours_and_the_echo_is_folded() {
    let mut browser = Browser::start();
    let mut game = recorded_game("great-escape/32");
    let echo = echo("in", 1, &game.turns[0].input);
    game.turns[0].stderr = format!(
        "{echo}\x1b[2J\x1b[1;31mred\x1b[22;44m on blue\x1b[m plain\x07\x1b[38;5;196m 196\x1b[38;2;1;2;3m rgb\x1b]0;title\x07\r\n"
    );
    browser.show(&game);
    assert_eq!(browser.text("stderr"), "red on blue plain 196 rgb\n");
    let styles = "[...document.getElementById('stderr').children].slice(0, 5).map(({ style }) => [style.color, style.backgroundColor, style.fontWeight].join('|'))";
    let expected = [
        "rgb(248, 113, 113)||bold",
        "rgb(248, 113, 113)|rgb(96, 165, 250)|",
        "||",
        "rgb(255, 0, 0)||",
        "rgb(1, 2, 3)||",
    ];
    assert_eq!(browser.eval(styles), json!(expected));

    let is_visible = "document.getElementById('echo').checkVisibility()";
    assert_eq!(browser.eval(is_visible), false);
    browser.click("#echo-fold summary", 0.1);
    assert_eq!(
        (browser.eval(is_visible), browser.text("echo")),
        (json!(true), echo)
    );
}
