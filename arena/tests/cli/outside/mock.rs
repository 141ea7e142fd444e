//! Calling the mock referee and its bot.

use cgkit_arena::bot::words;

use crate::support::*;

/// `how` is the protocol, and perhaps a quirk.
pub fn referee(how: &str) -> String {
    format!("{} {how}", words::join(&[fixture("sums_referee.rs")]))
}

/// `how` is the number that it answers, and perhaps a style.
pub fn player(how: &str) -> String {
    format!("{} {how}", words::join(&[fixture("sums_bot.rs")]))
}

/// Runs the arena with the options that choose the mock referee.
#[track_caller]
pub fn under(sandbox: &Sandbox, status: i32, how: &str, args: &[&str]) -> Output {
    let protocol = how.split(' ').next().unwrap();
    sandbox.run(
        status,
        &[args, &["--referee", &referee(how), "--protocol", protocol]].concat(),
    )
}

#[track_caller]
pub fn play(sandbox: &Sandbox, status: i32, how: &str, bots: &[&str], options: &[&str]) -> Output {
    let bots: Vec<_> = bots.iter().map(|how| player(how)).collect();
    let bots: Vec<_> = bots.iter().map(String::as_str).collect();
    under(
        sandbox,
        status,
        how,
        &[&["match", "sums"], &bots[..], options].concat(),
    )
}
