//! A tuning's file: JSON Lines that are only ever added to, so a crash costs the last line at most.

use std::fs::{self, File, TryLockError};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};

use crate::matches::GameResult;
use crate::system::{files, text};

const FORMAT: u64 = 1;

/// A step that has been played.
pub struct Step {
    /// From 0. One whose games the referee failed is missing.
    pub number: u64,
    pub lead: f64,
    /// Each parameter's place in its range afterwards.
    pub centre: Vec<f64>,
}

pub struct Journal {
    pub path: PathBuf,
    file: File,
    /// The bot's, when the tuning began.
    pub build: String,
    pub steps: Vec<Step>,
    /// The games of final matches in earlier runs, each after its subject.
    pub checks: Vec<(String, GameResult)>,
}

impl Journal {
    /// Begins a file, or goes on with one that has the same `setup`.
    pub fn open(path: &Path, setup: &Value, build: &str) -> Result<Self> {
        let mut journal = Self {
            path: path.to_owned(),
            file: locked(path).with_context(|| format!("cannot use {}", path.display()))?,
            build: build.to_owned(),
            steps: vec![],
            checks: vec![],
        };
        journal
            .load(setup)
            .with_context(|| path.display().to_string())?;
        Ok(journal)
    }

    /// Moves a tuning's file out of the way, if there is one, and tells where to.
    pub fn set_aside(path: &Path) -> Result<Option<PathBuf>> {
        if !path.is_file() {
            return Ok(None);
        }
        drop(locked(path).with_context(|| format!("cannot use {}", path.display()))?);
        let (content, _) = text::read_any_encoding(path)?;
        let is_ours = content.is_empty() || content.contains("\"setup\":");
        ensure!(is_ours, "{}: it is not a file of `tune`", path.display());
        let (_, aside) = files::create_numbered(path)?;
        fs::rename(path, &aside).with_context(|| format!("cannot move {}", path.display()))?;
        Ok(Some(aside))
    }

    fn load(&mut self, setup: &Value) -> Result<()> {
        let mut bytes = Vec::new();
        self.file.read_to_end(&mut bytes)?;
        // A crash can leave zeros, or half a character.
        let written = bytes
            .iter()
            .rposition(|&byte| byte != 0)
            .map_or(0, |at| at + 1);
        let content = text::decode(&bytes)
            .unwrap_or_else(|_| String::from_utf8_lossy(&bytes[..written]).into_owned());
        let content = content.trim_end_matches('\0').trim_end();
        let mut sound = String::new();
        let mut lines = (1..).zip(content.lines()).peekable();
        while let Some((number, line)) = lines.next() {
            let read = match serde_json::from_str::<Value>(line) {
                _ if line.trim().is_empty() => continue,
                Err(error) if error.is_eof() && lines.peek().is_none() && !sound.is_empty() => {
                    break;
                }
                Ok(header) if sound.is_empty() => self.read_header(&header, setup),
                Ok(entry) => self.read_entry(entry, setup),
                Err(_) if sound.is_empty() => bail!("it is not a file of `tune`"),
                Err(error) => Err(error.into()),
            };
            read.with_context(|| format!("line {number}"))?;
            sound += line;
            sound.push('\n');
        }
        // What follows must continue whole lines of UTF-8.
        if !bytes.starts_with(sound.as_bytes()) {
            self.file.rewind()?;
            self.file.write_all(sound.as_bytes())?;
        }
        self.file.set_len(sound.len() as u64)?;
        self.file.seek(std::io::SeekFrom::End(0))?;
        match sound.is_empty() {
            true => self.add(&json!({ "tuning": FORMAT, "setup": setup, "build": self.build })),
            false => Ok(()),
        }
    }

    fn read_header(&mut self, header: &Value, setup: &Value) -> Result<()> {
        let format = header["tuning"]
            .as_u64()
            .context("it is not a file of `tune`")?;
        ensure!(
            format == FORMAT,
            "its format is {format}, and this version reads {FORMAT}"
        );
        // Reading may change a number's last digit, so both sides are read.
        let setup: Value = serde_json::from_str(&setup.to_string())?;
        let keys = [&setup, &header["setup"]]
            .into_iter()
            .filter_map(Value::as_object);
        for key in keys.flat_map(|object| object.keys()) {
            let (there, here) = (&header["setup"][key], &setup[key]);
            ensure!(
                there == here,
                "it is another tuning: `{key}` is {there} there and {here} here. \
                 Name another file, or pass --restart"
            );
        }
        self.build = header["build"].as_str().unwrap_or_default().to_owned();
        Ok(())
    }

    fn read_entry(&mut self, mut entry: Value, setup: &Value) -> Result<()> {
        if let Some(subject) = entry["check"].as_str().map(str::to_owned) {
            let result: GameResult = serde_json::from_value(entry["result"].take())?;
            ensure!(
                result.is_consistent(),
                "its bots, seats and ranks do not fit each other"
            );
            self.checks.push((subject, result));
            return Ok(());
        }
        let read = || {
            let place = |place: &Value| place.as_f64().filter(|it| (0.0..=1.0).contains(it));
            let centre: Vec<f64> = entry["centre"]
                .as_array()?
                .iter()
                .map_while(place)
                .collect();
            (centre.len() == setup["params"].as_array()?.len()).then_some(Step {
                number: entry["step"].as_u64().filter(|&it| it < u64::MAX)?,
                lead: entry["lead"].as_f64()?,
                centre,
            })
        };
        let step = read().context("it is no step of this tuning")?;
        self.steps.push(step);
        Ok(())
    }

    fn add(&mut self, entry: &Value) -> Result<()> {
        let written = self.file.write_all(format!("{entry}\n").as_bytes());
        written.with_context(|| format!("cannot write {}", self.path.display()))
    }

    pub fn add_step(&mut self, step: Step) -> Result<()> {
        self.add(&json!({ "step": step.number, "lead": step.lead, "centre": step.centre }))?;
        self.steps.push(step);
        Ok(())
    }

    /// `subject` tells apart the final matches of different values or builds.
    pub fn add_check(&mut self, subject: &str, result: &GameResult) -> Result<()> {
        self.add(&json!({ "check": subject, "result": result }))
    }
}

fn locked(path: &Path) -> Result<File> {
    fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    let mut options = File::options();
    let file = options
        .read(true)
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)?;
    ensure!(file.metadata()?.is_file(), "it is no ordinary file");
    // Some network drives have no locks.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        bail!("another `tune` is at work on it");
    }
    Ok(file)
}
