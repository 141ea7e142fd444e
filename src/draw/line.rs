//! Whether to draw, and the line on stderr that each drawing is.

use super::point::Point;
use std::fmt::{Display, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::LazyLock;

static ON: LazyLock<AtomicBool> = LazyLock::new(|| {
    let asked = std::env::var_os("CGKIT_DRAW").is_some_and(|on| on == "1");
    AtomicBool::new(asked)
});

/// Whether drawings are written. Ask before work that only a drawing needs.
pub fn is_on() -> bool {
    ON.load(Relaxed)
}

/// Draws from now on, also on the site. There, drawings share a turn's 4,096 bytes of stderr with
/// the echo.
pub fn switch_on() {
    ON.store(true, Relaxed);
}

/// A value of this turn, which the viewer plots over the game.
pub fn number(name: &str, value: impl Display) {
    send("number", |line| {
        line.name(name);
        line.word(value);
    });
}

/// Writes one line, in one piece. `fill` runs only if drawing is on.
pub(super) fn send(verb: &str, fill: impl FnOnce(&mut Line)) {
    if is_on() {
        let mut line = Line(format!("@draw {verb}"));
        fill(&mut line);
        // A line end in a text would start another line.
        let text = line.0.replace(['\n', '\r'], " ") + "\n";
        eprint!("{text}");
    }
}

/// Words with spaces between them.
pub(super) struct Line(String);

impl Line {
    pub(super) fn word(&mut self, word: impl Display) {
        // Writing to a `String` cannot fail.
        let _ = write!(self.0, " {word}");
    }

    /// Any name, made into one word.
    pub(super) fn name(&mut self, name: &str) {
        match name {
            "" => self.word('_'),
            _ => self.word(name.replace(char::is_whitespace, "_")),
        }
    }

    pub(super) fn point(&mut self, point: impl Point) {
        let (x, y) = point.xy();
        self.word(x);
        self.word(y);
    }

    pub(super) fn points(&mut self, points: impl IntoIterator<Item = impl Point>) {
        points.into_iter().for_each(|point| self.point(point));
    }
}
