//! Serves the tests' mock of the API, to try `cargo site` without the site. See docs/site.md.

#[allow(
    dead_code,
    unused_imports,
    reason = "mishaps and the list of requests are for the tests"
)]
#[path = "../mock/mod.rs"]
mod mock;

use std::path::PathBuf;
use std::{env, thread};

use anyhow::Result;
use cgkit_arena::tooling::read_any_encoding;
use clap::Parser;

use self::mock::Mock;
use self::mock::machine::{RealGames, tool};
use self::mock::state::State;

/// A stand-in for CodinGame's API on this machine. It compiles the code that it gets, and plays it with the arena.
#[derive(Parser)]
struct Args {
    /// A built-in game, or one that has a referee in the current folder's cgkit.toml
    game: String,
    /// The id of its puzzle and contest [default: GAME]
    #[arg(long)]
    id: Option<String>,
    /// Its stub.txt
    #[arg(long, value_name = "FILE")]
    stub: Option<PathBuf>,
    /// Its rules, as Markdown
    #[arg(long, value_name = "FILE")]
    statement: Option<PathBuf>,
    /// The boss and every other player, named as in a match [default: the code that is sent]
    #[arg(long, value_name = "BOT")]
    opponent: Option<String>,
    /// The seats of a game
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u8).range(2..=8))]
    players: u8,
    /// The ranking games of a submission, which are played when they are first listed
    #[arg(long, value_name = "N", default_value_t = 2)]
    battles: u64,
    /// The port [default: any free one]
    #[arg(long, default_value_t = 0, hide_default_value = true)]
    port: u16,
}

fn main() -> Result<()> {
    let args = Args::parse();
    let id = args.id.unwrap_or(args.game.clone());
    let games = RealGames {
        arena: tool("cgkit-arena")?,
        project: env::current_dir()?,
        game: args.game,
        opponent: args.opponent,
    };
    let mut state = State::new(&id, games.machine());
    state.players = args.players.into();
    state.ranking_games = args.battles;
    for (text, file) in [
        (&mut state.stub, args.stub),
        (&mut state.statement, args.statement),
    ] {
        if let Some(file) = file {
            (*text, _) = read_any_encoding(&file)?;
        }
    }
    let mock = Mock::start(args.port, state)?;
    println!("CGKIT_SITE_URL={}", mock.url());
    eprintln!("serving the puzzle and contest {id} until Ctrl-C; a login needs no approval");
    loop {
        thread::park();
    }
}
