//! The stand-in that a referee starts in place of each bot, and the folder that they share.
//!
//! A referee splits a bot's command at spaces and knows no quotes or variables. So it is given the
//! plain `cgkit-arena seat N`, which finds the real one in its environment, and records it.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::{env, thread};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tempfile::TempDir;

use crate::bot::Bot;
use crate::play::capture::record;
use crate::play::players::Player;
use crate::recording::{Known, Recording, Turn};

/// Locked for as long as the arena lives, however it ends.
const LIFELINE: &str = "lifeline";
/// Holds the referee's process group.
const GROUP: &str = "group";

#[derive(Serialize, Deserialize)]
struct Order {
    bot: Bot,
    /// Where the bot runs, which need not be where the referee does.
    folder: PathBuf,
    table: PathBuf,
}

fn variable(seat: usize) -> String {
    format!("CGKIT_SEAT_{seat}")
}

fn recording_file(table: &Path, seat: usize) -> PathBuf {
    table.join(format!("{seat}.jsonl"))
}

/// It exists if the seat's bot ended by itself.
fn quit_file(table: &Path, seat: usize) -> PathBuf {
    table.join(format!("{seat}.quit"))
}

/// The arena's side: one game's folder.
pub struct Table {
    _lifeline: File,
    folder: TempDir,
}

impl Table {
    pub fn new() -> Result<Self> {
        let folder = tempfile::Builder::new().prefix("cgkit-game").tempdir()?;
        let lifeline = File::create(folder.path().join(LIFELINE))?;
        lifeline.lock()?;
        Ok(Self {
            _lifeline: lifeline,
            folder,
        })
    }

    pub fn log_file(&self) -> PathBuf {
        self.folder.path().join("log.json")
    }

    /// Adds the players to a referee's command.
    pub fn seat(&self, players: &[&Player], command: &mut Command) -> Result<()> {
        let own_name = reachable_own_name(command)?;
        for (seat, player) in players.iter().enumerate() {
            let order = Order {
                bot: player.bot.clone(),
                folder: env::current_dir()?,
                table: std::path::absolute(self.folder.path())?,
            };
            command.env(variable(seat), serde_json::to_string(&order)?);
            command.args([format!("-p{}", seat + 1), format!("{own_name} seat {seat}")]);
        }
        Ok(())
    }

    pub fn note_group(&self, referee: u32) -> io::Result<()> {
        fs::write(self.folder.path().join(GROUP), referee.to_string())
    }

    pub fn is_untouched(&self) -> bool {
        !recording_file(self.folder.path(), 0).exists()
    }

    pub fn has_quit(&self, seat: usize) -> bool {
        quit_file(self.folder.path(), seat).exists()
    }

    /// Every seat's turns, in the order in which they began.
    pub fn turns(&self, players: usize) -> Vec<Turn> {
        let mut turns = Vec::new();
        for player in 0..players {
            // A bot that was never asked anything leaves an empty file.
            let recording = Recording::load(recording_file(self.folder.path(), player));
            let recorded = recording.unwrap_or_default().turns.into_iter();
            turns.extend(recorded.map(|turn| Turn { player, ..turn }));
        }
        turns.sort_by_key(|turn| turn.at);
        turns
    }
}

/// The stand-in's side: runs the seat's bot until it ends.
pub fn stand_in(seat: usize) -> Result<ExitStatus> {
    let variable = variable(seat);
    let order =
        env::var(&variable).with_context(|| format!("the referee did not pass {variable} on"))?;
    let Order { bot, folder, table } = serde_json::from_str(&order)?;
    let lifeline = File::open(table.join(LIFELINE))?;
    let file = File::create(recording_file(&table, seat))?;
    let quit = quit_file(&table, seat);
    thread::spawn(move || {
        if lifeline.lock_shared().is_ok() {
            abandon(&table);
        }
    });
    let known = Known {
        game: None,
        seat: Some(seat),
    };
    let ended = record(&bot, Some(&folder), file, known)?;
    if ended.unprompted {
        File::create(quit)?;
    }
    Ok(ended.status)
}

/// The arena has died, so nobody else will end the referee and the bots, or clear up.
fn abandon(table: &Path) -> ! {
    let group = fs::read_to_string(table.join(GROUP));
    let _ = fs::remove_dir_all(table);
    #[cfg(unix)]
    if group.is_ok_and(|group| group == rustix::process::getpgrp().as_raw_nonzero().to_string()) {
        let _ = rustix::process::kill_current_process_group(rustix::process::Signal::KILL);
    }
    #[cfg(not(unix))]
    drop(group);
    std::process::exit(1)
}

/// A bot that gives a seat's recorded answers, each after as much input as was recorded.
pub fn play_back(recording: &Recording, seat: usize) -> io::Result<()> {
    let (mut stdin, mut stdout) = (io::stdin().lock(), io::stdout().lock());
    for turn in recording.turns_of(seat) {
        stdin.read_exact(&mut vec![0; turn.input.len()])?;
        let Some(answer) = turn.timely_output() else {
            return Ok(());
        };
        writeln!(stdout, "{answer}")?;
        stdout.flush()?;
    }
    // It ends when the referee does, or asks for more.
    stdin.read(&mut [0]).map(drop)
}

/// A name for this program that holds no space. If its path does, its folder goes on the `PATH`.
fn reachable_own_name(command: &mut Command) -> Result<String> {
    let path = env::current_exe()?;
    let text = path.to_string_lossy();
    if !text.contains(|c: char| c.is_whitespace() || c == '\'' || c == '"') {
        return Ok(text.into_owned());
    }
    let old = env::var_os("PATH").unwrap_or_default();
    let folders = path
        .parent()
        .map(Path::to_owned)
        .into_iter()
        .chain(env::split_paths(&old));
    command.env("PATH", env::join_paths(folders)?);
    Ok(path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned())
}
