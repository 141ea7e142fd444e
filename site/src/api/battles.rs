//! The ranking games of the player's submissions, and whom they may test against.

use anyhow::{Result, bail, ensure};
use serde::Deserialize;

use super::client::Client;
use super::listing::Listing;
use crate::text::Text;

const PAGE: usize = 100;
/// As far back as the site lets a test game take an opponent from.
const MOST_PAGES: usize = 5;
/// The most battles that are looked through.
pub const MOST_SEARCHED: usize = PAGE * MOST_PAGES;

#[derive(Deserialize)]
pub struct Battle {
    pub game_id: u64,
    /// 0 for the winner, and left out while the game goes on.
    my_position: Option<u32>,
    #[serde(default)]
    players: Vec<Player>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Player {
    nickname: Text,
    agent_id: Option<i64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Page {
    submission_id: Option<u64>,
    battles: Vec<Battle>,
    next_before: Option<u64>,
}

impl Battle {
    pub fn is_lost(&self) -> bool {
        self.my_position.is_some_and(|position| position > 0)
    }
}

/// The newest `count` battles that are `wanted`, of that submission or else the current one.
pub fn newest(
    client: &Client,
    listing: &Listing,
    mut submission: Option<u64>,
    count: usize,
    wanted: impl Fn(&Battle) -> bool,
) -> Result<Vec<Battle>> {
    let mut found = Vec::new();
    let mut before = None;
    for _ in 0..MOST_PAGES {
        let mut path = listing.path(&format!("/battles?limit={PAGE}"));
        path.extend(submission.map(|id| format!("&submission={id}")));
        path.extend(before.map(|id| format!("&before={id}")));
        let page: Page = client.get(&path)?;
        // The pages stay those of one submission, even if another is made meanwhile.
        submission = submission.or(page.submission_id);
        ensure!(
            submission.is_some() || !page.battles.is_empty(),
            "you have submitted nothing to {listing}"
        );
        let is_new = |battle: &Battle| before.is_none_or(|before| battle.game_id < before);
        found.extend(page.battles.into_iter().filter(is_new).filter(&wanted));
        before = page
            .next_before
            .filter(|&next| before.is_none_or(|before| next < before));
        if before.is_none() || found.len() >= count {
            break;
        }
    }
    found.truncate(count);
    Ok(found)
}

/// The agent of the player or boss with that name, from the list of opponents or a recent battle.
pub fn agent_named(client: &Client, listing: &Listing, name: &str) -> Result<i64> {
    #[derive(Default, Deserialize)]
    #[serde(default)]
    struct Opponents {
        opponents: Vec<Player>,
    }
    let lowercase = name.to_lowercase();
    let agent_among = |players: &[Player]| {
        let is_named = |player: &&Player| player.nickname.raw().to_lowercase() == lowercase;
        players
            .iter()
            .filter(is_named)
            .find_map(|player| player.agent_id)
    };
    let Opponents { opponents } = client.get(&listing.path("/opponents"))?;
    if let Some(agent) = agent_among(&opponents) {
        return Ok(agent);
    }
    let met = newest(client, listing, None, 1, |battle| {
        agent_among(&battle.players).is_some()
    });
    // Without a submission there are no battles, and the list has said all there is.
    if let Some(agent) = met
        .iter()
        .flatten()
        .find_map(|battle| agent_among(&battle.players))
    {
        return Ok(agent);
    }
    let names = || opponents.iter().map(|player| &player.nickname);
    let alike = |other: &&Text| other.raw().to_lowercase().contains(&lowercase);
    let some = names()
        .filter(alike)
        .chain(names().filter(|other| !alike(other)));
    let some: Vec<_> = some.take(8).map(Text::to_string).collect();
    bail!(
        "{name:?} is not among the {} opponents that your league allows: {}{}",
        opponents.len(),
        some.join(", "),
        if some.len() < opponents.len() {
            ", ..."
        } else {
            ""
        }
    )
}
