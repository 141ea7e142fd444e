//! Submissions, and how the current one ranks.

use anyhow::Result;
use cgkit_arena::tooling::tell;
use serde::Deserialize;
use serde_json::json;

use super::client::Client;
use super::http::Trouble;
use super::limits::Quota;
use super::listing::{LANGUAGE, Listing};
use super::problem::Problem;
use crate::text::Text;

/// The site leaves out whatever has no value.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub submission_id: Option<u64>,
    pub language: Option<Text>,
    pub in_progress: bool,
    pub percentage: Option<f64>,
    pub score: Option<f64>,
    pub rank: Option<u64>,
    pub total: Option<u64>,
    pub league: Option<Text>,
    pub league_rank: Option<u64>,
    pub league_total: Option<u64>,
    pub league_boss: Option<Boss>,
    pub eligible_for_promotion: bool,
    pub next_promotion_in_seconds: Option<i64>,
    pub boss_battle_wins_required: Option<u32>,
    pub next_league_opens_at: Option<Text>,
    pub criteria: Option<Text>,
    pub criteria_score: Option<f64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Boss {
    pub name: Option<Text>,
    pub rank: Option<u64>,
    pub score: Option<f64>,
}

#[derive(Deserialize)]
struct Submission {
    submission_id: u64,
    /// Only where one submission is asked for.
    code: Option<String>,
}

pub fn progress(client: &Client, listing: &Listing) -> Result<Progress> {
    client.get(&listing.path("/progress"))
}

/// Sends the code exactly once, and gives the submission's id.
pub fn submit(client: &Client, listing: &Listing, code: &str) -> Result<u64> {
    client.await_room(Quota::Submissions)?;
    let before = newest(client, listing);
    let body = json!({"language": LANGUAGE, "code": code});
    let error = match client.post_once::<Submission>(&listing.path("/submissions"), &body) {
        Ok(submission) => return Ok(submission.submission_id),
        Err(error) if may_have_arrived(&error) => error,
        Err(error) => return Err(error.context("nothing was submitted")),
    };
    match before.and_then(|before| arrived(client, listing, before, code)) {
        Ok(Some(id)) => {
            tell::warning(format!("{error:#}\nthe site lists the submission all the same"));
            Ok(id)
        }
        _ => Err(error.context(
            "the submission may have arrived, and is not sent again; see `cargo site status` before you repeat it",
        )),
    }
}

fn may_have_arrived(error: &anyhow::Error) -> bool {
    match error.downcast_ref::<Problem>() {
        Some(problem) => !(400..500).contains(&problem.status),
        None => !matches!(error.downcast_ref(), None | Some(Trouble::Unreachable(_))),
    }
}

fn newest(client: &Client, listing: &Listing) -> Result<Option<u64>> {
    #[derive(Default, Deserialize)]
    #[serde(default)]
    struct History {
        submissions: Vec<Submission>,
    }
    let history: History = client.get(&listing.path("/submissions"))?;
    Ok(history
        .submissions
        .first()
        .map(|submission| submission.submission_id))
}

/// The newest submission, if it is another than `before` and holds this code.
fn arrived(
    client: &Client,
    listing: &Listing,
    before: Option<u64>,
    code: &str,
) -> Result<Option<u64>> {
    let Some(id) = newest(client, listing)?.filter(|&id| Some(id) != before) else {
        return Ok(None);
    };
    let submission: Submission = client.get(&listing.path(&format!("/submissions/{id}")))?;
    Ok(submission
        .code
        .filter(|theirs| theirs.trim() == code.trim())
        .map(|_| id))
}
