//! Where the API is.

use std::env::{self, VarError};
use std::net::IpAddr;

use anyhow::{Context, Result, bail, ensure};
use cgkit_arena::tooling::wrong_call;
use ureq::http::Uri;

const VARIABLE: &str = "CGKIT_SITE_URL";
const CODINGAME: &str = "https://www.codingame.com/api/v1";

/// A base address that a token may travel to.
#[derive(Clone, Debug)]
pub struct Address {
    /// The scheme, the host and the port.
    origin: String,
    path: String,
    pub is_loopback: bool,
}

impl Address {
    /// CodinGame's, unless the variable names another. An empty variable is a slip, not a wish for the real site.
    pub fn configured() -> Result<Self> {
        let parsed = match env::var(VARIABLE) {
            Ok(text) => Self::parse(&text),
            Err(VarError::NotPresent) => Self::parse(CODINGAME),
            Err(error) => Err(error.into()),
        };
        parsed.map_err(|error| wrong_call(format!("{VARIABLE}: {error:#}")))
    }

    fn parse(text: &str) -> Result<Self> {
        let expected = || format!("expected an address such as {CODINGAME}");
        let uri: Uri = text.trim().parse().ok().with_context(expected)?;
        let (scheme, authority) = uri
            .scheme_str()
            .zip(uri.authority())
            .with_context(expected)?;
        ensure!(
            !text.contains(['@', '?', '#']),
            "the address takes no user name, query or fragment"
        );
        let host = authority.host().trim_matches(['[', ']']);
        let is_loopback = host.eq_ignore_ascii_case("localhost")
            || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback());
        match scheme {
            "https" => {}
            "http" if is_loopback => {}
            _ => bail!("the token travels only over https, or over http to this machine"),
        }
        Ok(Self {
            origin: format!("{scheme}://{authority}").to_lowercase(),
            path: uri.path().trim_end_matches('/').to_owned(),
            is_loopback,
        })
    }

    pub fn origin(&self) -> &str {
        &self.origin
    }

    pub fn join(&self, path: &str) -> String {
        format!("{}{}{path}", self.origin, self.path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_http_is_for_this_machine_only() {
        for text in [
            "http://127.0.0.1:80/v1/",
            "http://LocalHost/v1",
            "http://[::1]:9/v1",
        ] {
            let address = Address::parse(text).unwrap();
            assert!(
                address.is_loopback && address.join("/me").ends_with("/v1/me"),
                "{text}"
            );
        }
        assert!(!Address::parse(CODINGAME).unwrap().is_loopback);
        for text in [
            "",
            "localhost:80",
            "http://site.invalid/v1",
            "http://localhost.invalid",
            "http://127.0.0.1.invalid",
            "http://127.0.0.1@site.invalid",
            "https://site.invalid/v1?a=b",
            "ftp://localhost",
        ] {
            assert!(Address::parse(text).is_err(), "{text}");
        }
    }
}
