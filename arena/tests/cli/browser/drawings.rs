//! What bots draw.

use std::fmt::Write;
use std::time::Instant;

use serde_json::json;

use super::chromium::Browser;
use crate::view::{HOSTILE, drawn_game};

/// Moves the mouse to the middle of a drawn element, and gives the words of the tip.
fn tip_over(browser: &mut Browser, selector: &str) -> String {
    let area = format!("document.querySelector({selector:?}).getBoundingClientRect()");
    let middle = "(area) => ({ x: area.x + area.width / 2, y: area.y + area.height / 2 })";
    browser.point_at(&format!("({middle})({area})"), false);
    browser.wait_for("!document.getElementById('tip').hidden");
    let words = browser.eval("document.getElementById('tip').innerText");
    words.as_str().unwrap().replace('\n', " ")
}

/// The middle of a drawn element, in hundredths of a cell.
fn middle_of(browser: &mut Browser, selector: &str) -> serde_json::Value {
    let middle = "(box) => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round)";
    browser.eval(&format!(
        "({middle})(document.querySelector({selector:?}).getBBox())"
    ))
}

#[test]
#[ignore = "needs Chromium"]
fn each_kind_of_board_puts_a_cell_in_its_place_and_tells_its_values() {
    let mut browser = Browser::start();
    for (board, middle) in [
        ("@draw board 4 5\n", [250, 350]),
        ("", [250, 350]),
        ("@draw hex-rows 4 5\n", [300, 318]),
        ("@draw hex-board 0 0 -1 1 2 3\n", [400, 318]),
        ("@draw plane 0 10 10 0\n", [600, 2100]),
    ] {
        let drawing = "@draw cell goal red 2 3\n@draw heat risk 2 3 0.25 0 0 7\n\
                       @draw heat-rows hidden / / / - - 42\n";
        browser.show(&drawn_game(&[format!("{board}{drawing}")]));
        let cell = ".fills[data-layer=goal] path";
        assert_eq!(middle_of(&mut browser, cell), json!(middle), "{board}");
        let tip = tip_over(&mut browser, cell);
        assert!(
            tip.ends_with(") goal ■ risk 0.25 hidden 42"),
            "{board}: {tip}"
        );
        assert!(
            board.contains("plane") || tip.starts_with("(2, 3)"),
            "{board}: {tip}"
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn layers_are_switched_and_last_one_turn_unless_kept() {
    let mut browser = Browser::start();
    browser.show(&drawn_game(&[
        "@draw board 5 5\n@draw cell map - 1 1\n@draw keep map\n@draw path plan - 0 0 2 0\n\
         @draw arrow plan - 0 0 0 2\n@draw circle plan blue 3 3 1\nthinking\n",
        "",
        "@draw cell map - 4 4\n",
        "",
    ]));
    let (map, plan) = (
        ".fills[data-layer=map] path",
        ".strokes[data-layer=plan] .edged",
    );
    assert_eq!(browser.text("stderr"), "thinking\n");
    assert_eq!((browser.count(map), browser.count(plan)), (1, 2));
    assert_eq!(
        middle_of(&mut browser, &format!("{plan}:last-child")),
        json!([350, 350])
    );
    browser.click("input[value=plan]", 0.5);
    assert_eq!((browser.count(map), browser.count(plan)), (1, 0));
    browser.press(&["l"]);
    assert_eq!(browser.count(map), 0);
    browser.press(&["l", "ArrowRight"]);
    assert_eq!(middle_of(&mut browser, map), json!([150, 150]));
    browser.press(&["ArrowRight"]);
    assert_eq!(middle_of(&mut browser, map), json!([450, 450]));
    browser.press(&["ArrowRight"]);
    assert_eq!(browser.count(map), 0);
}

#[test]
#[ignore = "needs Chromium"]
fn a_huge_value_does_not_flatten_the_heat() {
    let mut browser = Browser::start();
    browser.show(&drawn_game(&[
        "@draw heat-rows steps 0 1 2 / 4294967295 inf NaN\n",
    ]));
    assert_eq!(browser.text("layers"), "steps0 … 2");
    assert_eq!(browser.count(".shades path"), 3);
}

#[test]
#[ignore = "needs Chromium"]
fn numbers_and_times_are_plotted_and_a_click_goes_to_the_turn() {
    let mut browser = Browser::start();
    let turns: Vec<_> = (0..=10)
        .map(|n| format!("@draw number score {}\n", n * n))
        .collect();
    browser.show(&drawn_game(&turns));
    let row = |name: &str| format!("document.querySelector('[data-name=\"{name}\"]').textContent");
    browser.click("[data-name=score] svg", 0.7);
    assert_eq!(browser.text("count"), "8 / 11");
    assert_eq!(browser.eval(&row("score")), "score490 … 100");
    browser.click("[data-name='reply ms'] svg", 0.21);
    assert_eq!(browser.text("count"), "3 / 11");
    assert_eq!(browser.eval(&row("reply ms")), "reply ms30 … 6");
}

#[test]
#[ignore = "needs Chromium"]
fn names_and_texts_in_a_drawing_stay_text() {
    let mut browser = Browser::start();
    let name = HOSTILE.replace(' ', "/");
    browser.show(&drawn_game(&[format!(
        "@draw text {name} - 0 0 {HOSTILE}\n@draw number {name} 1\n@draw cell __proto__ - 0 0\n\
         @draw cell a {name} 0 0\n\x1b[31m{HOSTILE}\n"
    )]));
    assert!(tip_over(&mut browser, ".fills path").contains(HOSTILE));
    assert!(browser.text("board").ends_with(HOSTILE));
    assert!(browser.text("layers").starts_with(&name));
    assert!(browser.text("undrawn").contains("is no colour"));
    assert_eq!(browser.count("img"), 0);
}

/// Shows every step, one a frame, and gives each one's milliseconds of script and of whole frame.
const PLAY_ALL: &str = "(async () => {
    const [scripts, frames] = [[], []];
    const nextFrame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    for (let step = 0; step < 599; step++) {
        await nextFrame();
        const start = performance.now();
        document.getElementById('forward').click();
        scripts.push(performance.now() - start);
        frames.push(start);
    }
    const gaps = frames.slice(1).map((start, index) => start - frames[index]);
    const ranks = (times) => [0.5, 0.95].map((rank) => times.sort((a, b) => a - b)[Math.floor(times.length * rank)].toFixed(1));
    return `script ${ranks(scripts).join(' / ')} ms, frame ${ranks(gaps).join(' / ')} ms (median / 95%)`;
})()";

/// The times are printed, not judged. What keeps them low is judged: few nodes on any board.
#[test]
#[ignore = "needs Chromium"]
fn a_long_game_with_a_full_heat_map_a_turn_takes_few_nodes() {
    let mut browser = Browser::start();
    for (width, height) in [(30, 20), (64, 64)] {
        let turn = |turn: usize| {
            let mut text = format!(
                "@draw board {width} {height}\n@draw number turn {turn}\n@draw heat-rows h"
            );
            for cell in 0..width * height {
                let end = if cell % width == width - 1 { " /" } else { "" };
                write!(text, " {}{end}", (cell * 7919 + turn * 31) % 1000).unwrap();
            }
            text + "\n"
        };
        let game = drawn_game(&(0..600).map(turn).collect::<Vec<_>>());
        let start = Instant::now();
        browser.show(&game);
        let opening = start.elapsed();
        let times = browser.eval(PLAY_ALL);
        println!(
            "{width} x {height}: saved, written and opened in {opening:.1?}; {}",
            times.as_str().unwrap()
        );
        assert_eq!(browser.text("count"), "600 / 600");
        let cells = "[...document.querySelectorAll('.shades path')].flatMap((path) => path.getAttribute('d').match(/z/g)).length";
        assert_eq!(browser.eval(cells), width * height);
        assert!(browser.count("#board *") < 150);
    }
}
