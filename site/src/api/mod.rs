//! The site's API: what is sent, what comes back, and when to ask again.

mod address;
pub mod battles;
mod client;
pub mod device_flow;
mod http;
mod limits;
mod listing;
mod log;
mod problem;
pub mod ranking;
pub mod test_games;
mod token;

pub use self::address::Address;
pub use self::client::Client;
pub use self::http::Trouble;
pub use self::listing::{Kind, Listing};
pub use self::log::{BotError, Log};
pub use self::problem::Problem;
pub use self::token::{TOKEN_VARIABLE, Token};
