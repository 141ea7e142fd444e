//! What there is to learn from: positions, and how they turned out.

/// The chance of winning less that of losing, from -1 to 1, for a player who is `lead` ahead.
/// `doubt`, which must be positive, is how much can still happen: a lead of its square root wins
/// 85% of games.
#[inline(always)]
pub fn advantage(lead: f32, doubt: f32) -> f32 {
    lead / (lead * lead + doubt).sqrt()
}

/// A position, and the [`advantage`] that it turned out to hold.
#[derive(Clone, Debug)]
pub struct Example {
    /// The part of the lead that needs no weights.
    pub base: f32,
    /// The rest of it: the index of a weight, and what to multiply that by.
    pub terms: Vec<(usize, f32)>,
    /// How much could still happen.
    pub doubt: f32,
    /// The advantage to aim for.
    pub target: f32,
}

/// A position of a game of self-play.
#[derive(Clone, Debug)]
pub struct Played {
    /// The position, with its own search's result as the target.
    pub example: Example,
    /// Whether a random move followed, so that the rest of the game says nothing about it.
    pub explored: bool,
}

/// The examples of one game, each with its target moved by the share `hindsight` towards that of
/// the next position, and the last one towards the game's `outcome`: TD(λ).
pub fn with_hindsight(mut game: Vec<Played>, outcome: Option<f32>, hindsight: f32) -> Vec<Example> {
    let mut later = outcome;
    for Played { example, explored } in game.iter_mut().rev() {
        if let Some(later) = later.filter(|_| !*explored) {
            example.target += hindsight * (later - example.target);
        }
        later = Some(example.target);
    }
    game.into_iter().map(|played| played.example).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hindsight_stops_at_a_random_move() {
        let played = |explored| Played {
            example: Example {
                base: 0.0,
                terms: Vec::new(),
                doubt: 1.0,
                target: 0.0,
            },
            explored,
        };
        let game = [false, true, false, false].map(played).to_vec();
        let examples = with_hindsight(game, Some(1.0), 0.5);
        let targets: Vec<_> = examples.iter().map(|example| example.target).collect();
        assert_eq!(targets, [0.0, 0.0, 0.25, 0.5]);
    }
}
