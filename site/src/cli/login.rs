//! `login` and `logout`.

use std::io::{self, Write};

use anyhow::Result;
use cgkit_arena::tooling::tell;

use super::options::Access;
use crate::api::TOKEN_VARIABLE;
use crate::api::device_flow::Approval;

const TOKENS_PAGE: &str = "https://www.codingame.com/settings/tokens";

pub fn login(access: &Access) -> Result<()> {
    let store = access.store()?;
    store.prepare()?;
    let client = access.anonymous();
    let approval = Approval::request(&client)?;
    eprintln!(
        "Open {} and approve the code {}",
        approval.page(),
        approval.user_code
    );
    store.save(&approval.await_token(&client)?)?;
    writeln!(
        io::stdout(),
        "logged in; the token is in {}",
        store.file.display()
    )?;
    warn_of_variable(access);
    Ok(())
}

pub fn logout(access: &Access) -> Result<()> {
    let words = match access.store()?.remove()? {
        true => format!("logged out; the API cannot revoke a token, but {TOKENS_PAGE} can"),
        false => "you were not logged in".to_owned(),
    };
    writeln!(io::stdout(), "{words}")?;
    warn_of_variable(access);
    Ok(())
}

fn warn_of_variable(access: &Access) {
    if access.given_token.is_some() {
        tell::note(format!(
            "{TOKEN_VARIABLE} is set, and is used for as long as it is"
        ));
    }
}
