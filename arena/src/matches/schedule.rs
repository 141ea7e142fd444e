//! Who sits where, on which seed.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::pool::Pool;

/// The `index`th of `count` parts of a match, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = |(index, count): (&str, &str)| {
            Some(Self {
                index: index.parse().ok()?,
                count: count.parse().ok()?,
            })
        };
        let shard = text
            .split_once('/')
            .and_then(parse)
            .filter(|shard| (1..=shard.count).contains(&shard.index));
        shard.ok_or_else(|| "expected I/N with I from 1 to N, such as 2/4".to_owned())
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// One game to play.
#[derive(Clone, Debug, PartialEq)]
pub struct Fixture {
    /// Its number in the whole match, from 1.
    pub number: u64,
    pub seed: i64,
    /// The bot at each seat.
    pub seats: Vec<usize>,
}

/// Each seed is played once with each bot in each seat; against a pool, so for each candidate.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub seats: usize,
    pub pool: Option<Pool>,
    /// In the whole match, whatever the shard.
    pub games: u64,
    pub first_seed: i64,
    pub shard: Option<Shard>,
}

impl Schedule {
    fn candidates(self) -> usize {
        self.pool.map_or(1, |pool| pool.candidates)
    }

    pub fn games_a_seed(self) -> u64 {
        (self.seats * self.candidates()) as u64
    }

    /// The starts of this shard, each with the number of games played on it.
    fn starts(self) -> impl Iterator<Item = (u64, u64)> {
        let Shard { index, count } = self.shard.unwrap_or(Shard { index: 1, count: 1 });
        let each = self.games_a_seed();
        let starts = (index - 1..self.games.div_ceil(each)).step_by(count as usize);
        starts.map(move |start| (start, each.min(self.games - start * each)))
    }

    pub fn game_count(self) -> u64 {
        self.starts().map(|(_, games)| games).sum()
    }

    pub fn fixtures(self) -> impl Iterator<Item = Fixture> {
        self.starts()
            .flat_map(move |(start, games)| (0..games).map(move |game| self.fixture(start, game)))
    }

    /// One of the games of a start. Both count from 0.
    pub fn fixture(self, start: u64, game: u64) -> Fixture {
        let seed = self.first_seed.wrapping_add_unsigned(start);
        let mut seats = vec![game as usize % self.candidates()];
        match self.pool {
            Some(pool) => seats.extend(pool.draw(seed)),
            // Rotation alone would always seat the same bot right after the first.
            None if start % 2 == 1 => seats.extend((1..self.seats).rev()),
            None => seats.extend(1..self.seats),
        }
        seats.rotate_right(game as usize / self.candidates());
        Fixture {
            number: start * self.games_a_seed() + game + 1,
            seed,
            seats,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const THREE: Schedule = Schedule {
        seats: 3,
        pool: None,
        games: 20,
        first_seed: -1,
        shard: None,
    };

    #[test]
    fn two_seeds_give_three_bots_every_order() {
        let games: Vec<_> = THREE
            .fixtures()
            .take(6)
            .map(|game| (game.seed, game.seats))
            .collect();
        let orders = [
            [0, 1, 2],
            [2, 0, 1],
            [1, 2, 0],
            [0, 2, 1],
            [1, 0, 2],
            [2, 1, 0],
        ];
        let expected: Vec<_> = [-1, -1, -1, 0, 0, 0]
            .into_iter()
            .zip(orders.map(Vec::from))
            .collect();
        assert_eq!(games, expected);
    }

    #[test]
    fn shards_split_the_games_exactly() {
        for count in 1..10 {
            let shards = (1..=count).map(|index| Schedule {
                shard: Some(Shard { index, count }),
                ..THREE
            });
            let mut games: Vec<_> = shards.clone().flat_map(Schedule::fixtures).collect();
            games.sort_by_key(|game| game.number);
            assert_eq!(games, THREE.fixtures().collect::<Vec<_>>());
            assert_eq!(shards.map(Schedule::game_count).sum::<u64>(), 20);
        }
        assert!(
            ["0/2", "3/2", "1/0", "1"]
                .iter()
                .all(|text| text.parse::<Shard>().is_err())
        );
    }
}
