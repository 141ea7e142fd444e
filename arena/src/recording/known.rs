//! The header of a recording that holds inputs only.

use super::format::Header;
use crate::games::Game;

/// What the caller knows of the game. The rest is recognised from the first input, if it can be.
#[derive(Clone, Debug, Default)]
pub struct Known {
    /// Any name; the site's names for a game with a referee become ours.
    pub game: Option<String>,
    /// Counted from 0.
    pub seat: Option<usize>,
}

impl Known {
    /// The header and the seat for a recording of one seat.
    pub(crate) fn header(&self, first_input: &str, about: &str) -> (Header, usize) {
        let game = match &self.game {
            Some(name) => Game::named(name).ok(),
            None => Game::recognise(first_input),
        };
        let seating = game.and_then(|game| {
            let mut view = game.seat_view();
            view.observe(first_input).ok().map(|()| view.seating())
        });
        let seat = self.seat.or(seating.map(|(seat, _)| seat)).unwrap_or(0);
        let header = Header {
            game: game
                .map(|game| game.name)
                .or(self.game.as_deref())
                .unwrap_or("unknown")
                .to_owned(),
            players: seating
                .map(|(_, players)| players)
                .filter(|&players| seat < players),
            about: about.to_owned(),
            ..Header::default()
        };
        (header, seat)
    }
}
