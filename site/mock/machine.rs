//! The mock's code machine: it compiles what it is sent, and has the arena play it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cgkit_arena::bot::words;
use cgkit_arena::{FaultKind, Recording, Turn, files_under};
use serde_json::{Value, json};

use super::state::{Machine, Pairing};

/// Builds a tool of the template beside this package's own output, and gives its path.
pub fn tool(name: &str) -> Result<PathBuf> {
    let own = env::current_exe()?;
    let target = own
        .ancestors()
        .nth(3)
        .context("this program is in no target folder")?;
    let status = Command::new(env!("CARGO"))
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))
        .args(["build", "--quiet", "--package", name, "--target-dir"])
        .arg(target)
        .status()?;
    ensure!(status.success(), "{name} does not build");
    Ok(target
        .join("debug")
        .join(name)
        .with_extension(env::consts::EXE_EXTENSION))
}

pub struct RealGames {
    pub arena: PathBuf,
    /// The arena runs here, and finds the game's referee in the `cgkit.toml`.
    pub project: PathBuf,
    pub game: String,
    /// Plays for the boss and all others; the player's code does if there is none.
    pub opponent: Option<String>,
}

impl RealGames {
    pub fn machine(self) -> Machine {
        Box::new(move |pairing| {
            self.play(pairing).unwrap_or_else(|error| {
                json!({"frames": [{"frame": 0, "agent": 0, "error": {"message": format!("{error:#}")}}]})
            })
        })
    }

    fn play(&self, pairing: &Pairing) -> Result<Value> {
        let folder = tempfile::tempdir()?;
        let program = folder
            .path()
            .join("Answer")
            .with_extension(env::consts::EXE_EXTENSION);
        fs::write(folder.path().join("Answer.rs"), pairing.code)?;
        run(Command::new("rustc").current_dir(&folder).args([
            "--edition=2021",
            "-Copt-level=1",
            "Answer.rs",
        ]))?;

        // The site does not ask for drawings.
        let own = words::join(&["CGKIT_DRAW=0".to_owned(), program.display().to_string()]);
        let bot = |seat| {
            self.opponent
                .as_ref()
                .filter(|_| !pairing.is_own(seat))
                .unwrap_or(&own)
        };
        let saved = folder.path().join("games");
        run(Command::new(&self.arena)
            .current_dir(&self.project)
            .args(["match", &self.game])
            .args((0..pairing.agents.len()).map(bot))
            .args([
                "--games=1",
                "--time-factor=20",
                &format!("--seed={}", pairing.seed()),
                "--save",
            ])
            .arg(&saved))?;
        let first = files_under(&[saved])?.into_iter().next();
        let recording = Recording::load(&first.context("the arena saved no game")?)?;
        Ok(log_of(&recording, |seat| pairing.is_own(seat)))
    }
}

fn run(command: &mut Command) -> Result<()> {
    let output = command.output()?;
    ensure!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(())
}

/// What the site would keep of a game: no input, and stderr only for the player's own seats.
pub fn log_of(recording: &Recording, is_own: impl Fn(usize) -> bool) -> Value {
    let frame = |(index, turn): (usize, &Turn)| {
        let mut frame = json!({"frame": index + 1, "agent": turn.player});
        let stderr = turn.stderr.trim_end_matches('\n');
        if is_own(turn.player) && !stderr.is_empty() {
            frame["stderr"] = stderr.into();
        }
        match (&turn.output, turn.fault.as_ref().map(|fault| fault.kind)) {
            (Some(answer), _) => frame["stdout"] = answer.as_str().into(),
            (None, Some(FaultKind::Crash)) if is_own(turn.player) => {
                frame["error"] = json!({"message": "exit code 101"})
            }
            (None, _) => {
                frame["referee"] =
                    format!("${} has not provided 1 lines in time", turn.player).into()
            }
        }
        frame
    };
    let start = json!({"frame": 0, "referee": "Game starts"});
    let frames: Value = [start]
        .into_iter()
        .chain(recording.turns.iter().enumerate().map(frame))
        .collect();

    let outcome = recording.outcome.clone().unwrap_or_default();
    let mut ranking: Vec<usize> = (0..outcome.ranks.len()).collect();
    ranking.sort_by_key(|&seat| outcome.ranks[seat]);
    let by_rank = || {
        outcome
            .ranks
            .iter()
            .map(|rank| (ranking.len() - rank) as i64)
            .collect()
    };
    let scores: Vec<f64> = outcome
        .scores
        .clone()
        .unwrap_or_else(by_rank)
        .into_iter()
        .map(|score| score as f64)
        .collect();
    json!({"frames": frames, "scores": scores, "ranking": ranking})
}
