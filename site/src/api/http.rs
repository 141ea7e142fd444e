//! One request and its reply. Nothing here repeats a request or follows a redirect.

use std::fmt;
use std::io::ErrorKind;
use std::time::Duration;

use serde_json::Value;
use ureq::tls::{RootCerts, TlsConfig, TlsProvider};
use ureq::{Agent, Error, Proxy, RequestBuilder, Timeout};

use super::address::Address;
use super::token::Token;

/// A log of 600 frames with full stderr takes about 3 MiB.
const MOST_MIB: u64 = 16;
const CONNECT_TIME: Duration = Duration::from_secs(10);

pub struct Request<'a> {
    /// From the base address, with its query.
    pub path: &'a str,
    /// A request with a body is a POST.
    pub body: Option<&'a Value>,
    /// How long the site is asked to hold its reply back.
    pub wait: Duration,
}

pub struct Reply {
    pub status: u16,
    pub retry_after: Option<u64>,
    /// Without the token.
    pub json: serde_json::Result<Value>,
}

/// Why there is no reply to use.
#[derive(Debug)]
pub enum Trouble {
    /// The request cannot have arrived.
    Unreachable(String),
    /// The name or the certificate, say; no kind of error tells for sure that nothing was sent.
    Failed(String),
    Late(Duration),
    Broken(String),
    TooLarge,
}

impl fmt::Display for Trouble {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unreachable(cause) => write!(f, "cannot reach {cause}"),
            Self::Failed(cause) => write!(f, "the connection failed: {cause}"),
            Self::Late(limit) => write!(
                f,
                "the site gave no whole reply in {} s; --timeout allows more",
                limit.as_secs()
            ),
            Self::Broken(cause) => write!(f, "the reply is cut short or malformed: {cause}"),
            Self::TooLarge => write!(f, "the reply is over the limit of {MOST_MIB} MiB"),
        }
    }
}

impl std::error::Error for Trouble {}

impl Trouble {
    /// Whether it concerns the way to the site, and not one reply.
    pub fn is_of_connection(&self) -> bool {
        matches!(self, Self::Unreachable(_) | Self::Failed(_) | Self::Late(_))
    }
}

pub struct Http {
    agent: Agent,
    address: Address,
    pub token: Option<Token>,
    timeout: Duration,
}

impl Http {
    pub fn new(address: Address, token: Option<Token>, timeout: Duration) -> Self {
        let tls = TlsConfig::builder()
            .provider(tls_provider())
            .root_certs(RootCerts::PlatformVerifier);
        let config = Agent::config_builder()
            .tls_config(tls.build())
            // A proxy would get plain HTTP, and the token in it.
            .proxy(Proxy::try_from_env().filter(|_| !address.is_loopback))
            .max_redirects(0)
            // A kept connection may have gone stale, and a submission has one try.
            .max_idle_connections(0)
            .http_status_as_error(false)
            .timeout_connect(Some(CONNECT_TIME))
            .user_agent(concat!("cgkit-site/", env!("CARGO_PKG_VERSION")))
            .accept("application/json, application/problem+json");
        Self {
            agent: config.build().into(),
            address,
            token,
            timeout,
        }
    }

    pub fn send(&self, request: &Request) -> Result<Reply, Trouble> {
        let url = self.address.join(request.path);
        let limit = self.timeout + request.wait;
        let response = match request.body {
            None => self.prepare(self.agent.get(url), limit).call(),
            Some(body) => self
                .prepare(self.agent.post(url), limit)
                .content_type("application/json")
                .send(body.to_string()),
        };
        let mut response = response.map_err(|error| self.trouble(error, limit))?;
        let body = response
            .body_mut()
            .with_config()
            .limit(MOST_MIB << 20)
            .read_to_vec();
        let mut json = serde_json::from_slice(&body.map_err(|error| self.trouble(error, limit))?);
        if let (Ok(json), Some(token)) = (&mut json, &self.token) {
            token.hide_in(json);
        }
        let retry_after = response.headers().get("retry-after");
        Ok(Reply {
            status: response.status().as_u16(),
            retry_after: retry_after.and_then(|value| value.to_str().ok()?.trim().parse().ok()),
            json,
        })
    }

    fn prepare<B>(&self, request: RequestBuilder<B>, limit: Duration) -> RequestBuilder<B> {
        let request = request.config().timeout_global(Some(limit)).build();
        match &self.token {
            Some(token) => request.header("Authorization", format!("Bearer {}", token.reveal())),
            None => request,
        }
    }

    fn trouble(&self, error: Error, limit: Duration) -> Trouble {
        let cause = format!("{}: {error}", self.address.origin());
        match &error {
            Error::HostNotFound
            | Error::ConnectionFailed
            | Error::ConnectProxyFailed(_)
            | Error::Timeout(Timeout::Resolve | Timeout::Connect) => Trouble::Unreachable(cause),
            Error::Timeout(_) => Trouble::Late(limit),
            Error::BodyExceedsLimit(_) => Trouble::TooLarge,
            Error::Protocol(_) | Error::LargeResponseHeader(..) => {
                Trouble::Broken(error.to_string())
            }
            Error::Io(io) => match io.kind() {
                ErrorKind::ConnectionRefused => Trouble::Unreachable(cause),
                ErrorKind::UnexpectedEof
                | ErrorKind::ConnectionReset
                | ErrorKind::ConnectionAborted
                | ErrorKind::BrokenPipe => Trouble::Broken(io.to_string()),
                _ => Trouble::Failed(cause),
            },
            _ => Trouble::Failed(cause),
        }
    }
}

#[cfg(any(windows, target_vendor = "apple"))]
fn tls_provider() -> TlsProvider {
    TlsProvider::NativeTls
}

#[cfg(not(any(windows, target_vendor = "apple")))]
fn tls_provider() -> TlsProvider {
    // Deprecated for its lack of post-quantum key exchange, but aws-lc is a far longer C build.
    #[allow(deprecated)]
    let provider = rustls::crypto::ring::default_provider();
    // This fails only where it has been done before.
    let _ = provider.install_default();
    TlsProvider::Rustls
}
