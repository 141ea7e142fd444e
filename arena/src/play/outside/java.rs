//! Starting an SDK referee's JVM cheaply. A game is so short that starting is most of its cost.

use std::env::{self, consts::EXE_SUFFIX};
use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::sdk_messages;
use crate::games::Start;
use crate::system::Usage;
use crate::system::dialogue::Dialogue;
use crate::system::heartbeat::Heartbeat;
use crate::system::parallel::Stop;

const MAIN_CLASS: &str = "com.codingame.gameengine.core.RefereeMain";
const OPTIONS: [&str; 11] = [
    // Java 8 knows only some of the others.
    "-XX:+IgnoreUnrecognizedVMOptions",
    // Guice 4 needs it on Java 17.
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "-Dfile.encoding=UTF-8",
    "-Dstdout.encoding=UTF-8",
    // The JVM's own warnings would go to stdout.
    "-Xlog:disable",
    // The rest saves time: the quick compiler, the plainest collector, and no Log4j.
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    "-Xshare:auto",
    "-Dorg.apache.commons.logging.LogFactory=org.apache.commons.logging.impl.LogFactoryImpl",
    "-Dorg.apache.commons.logging.Log=org.apache.commons.logging.impl.NoOpLog",
];
const REHEARSAL_TIMEOUT: Duration = Duration::from_secs(60);
/// Enough for the start-up frames of any game, and for every seat to fail.
const REHEARSAL_FRAMES: usize = 200;

pub struct Jvm {
    java: PathBuf,
    entries: Vec<PathBuf>,
    class_path: OsString,
    cache: PathBuf,
    /// The referee's classes, parsed ahead of time; `None` inside where this Java cannot do that.
    archive: OnceLock<Option<PathBuf>>,
}

impl Jvm {
    /// `class_path` is relative to `folder`. The archive of classes goes under `cache`.
    pub fn find(class_path: &str, folder: &Path, cache: &Path) -> Result<Self> {
        let mut entries = Vec::new();
        for entry in env::split_paths(class_path) {
            if !entry.as_os_str().is_empty() {
                let expanded = expand(&folder.join(entry));
                entries.extend(expanded.map_err(|error| Usage(format!("{error:#}")))?);
            }
        }
        ensure!(
            !entries.is_empty(),
            Usage("the class path is empty".to_owned())
        );
        Ok(Self {
            java: java()?,
            class_path: env::join_paths(&entries)?,
            entries,
            cache: cache.join("java"),
            archive: OnceLock::new(),
        })
    }

    pub fn command(&self, properties: &[String], start: &Start, stop: &Stop) -> Command {
        let archive = self
            .archive
            .get_or_init(|| self.archived(properties, start, stop).ok());
        let option = archive
            .as_ref()
            .map(|path| ("-XX:SharedArchiveFile=", path.as_path()));
        self.command_with(properties, option)
    }

    fn command_with(&self, properties: &[String], archive: Option<(&str, &Path)>) -> Command {
        let mut command = Command::new(&self.java);
        command.args(OPTIONS).args(properties);
        if let Some((option, path)) = archive {
            command.arg(OsString::from_iter([option.as_ref(), path.as_os_str()]));
        }
        command.arg("-cp").arg(&self.class_path).arg(MAIN_CLASS);
        command
    }

    /// The archive for these very jars, made in a short game of its own if there is none yet.
    fn archived(&self, properties: &[String], start: &Start, stop: &Stop) -> Result<PathBuf> {
        let java = fs::canonicalize(&self.java)?;
        let files = || self.entries.iter().chain([&java]);
        let stamp = |file| {
            fs::metadata(file)
                .ok()
                .map(|file| (file.len(), file.modified().ok()))
        };
        let folder = self.cache.join(digest(&Vec::from_iter(files())));
        let archive = folder.join(digest(&Vec::from_iter(files().map(stamp))) + ".jsa");
        if !archive.exists() {
            ensure!(
                self.shares_classes(stop)?,
                "this Java has no archive to build on"
            );
            let _heartbeat = Heartbeat::start("preparing the referee".to_owned());
            fs::create_dir_all(&folder)?;
            let scratch = tempfile::tempdir_in(&folder)?;
            let partial = scratch.path().join("partial.jsa");
            let mut command =
                self.command_with(properties, Some(("-XX:ArchiveClassesAtExit=", &partial)));
            let mut referee = Dialogue::start(&mut command, REHEARSAL_TIMEOUT, stop)?;
            // No seat answers, and the last line ends a referee that would play on.
            referee.send(
                &(sdk_messages::init(start)?
                    + &sdk_messages::timeout().repeat(REHEARSAL_FRAMES)
                    + "end\n"),
            );
            referee.await_exit()?;
            ensure!(!stop.is_requested(), "interrupted");
            for older in fs::read_dir(&folder)?.flatten() {
                let _ = fs::remove_file(older.path());
            }
            // An empty file saves trying again.
            fs::rename(&partial, &archive).or_else(|_| fs::write(&archive, ""))?;
        }
        ensure!(
            fs::metadata(&archive)?.len() > 0,
            "these classes cannot be archived"
        );
        Ok(archive)
    }

    fn shares_classes(&self, stop: &Stop) -> Result<bool> {
        let mut command = Command::new(&self.java);
        let mut java = Dialogue::listen(command.arg("-version"), REHEARSAL_TIMEOUT, stop)?;
        java.await_exit()?;
        Ok(java.dismiss().contains("sharing"))
    }
}

fn digest(value: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn java() -> Result<PathBuf> {
    let in_home = || {
        let home = PathBuf::from(env::var_os("JAVA_HOME")?);
        Some(home.join("bin").join(format!("java{EXE_SUFFIX}"))).filter(|java| java.is_file())
    };
    which::which("java").ok().or_else(in_home).context(
        "an SDK referee needs `java`, which is neither on the PATH nor under JAVA_HOME; \
         install Java 17 or later",
    )
}

/// The files of one entry. Java would pass over a missing one without a word.
fn expand(entry: &Path) -> Result<Vec<PathBuf>> {
    if entry.file_name().is_none_or(|name| name != "*") {
        ensure!(
            entry.exists(),
            "there is no file or folder {}",
            entry.display()
        );
        return Ok(vec![std::path::absolute(entry)?]);
    }
    let folder = std::path::absolute(entry.with_file_name("."))?;
    let listing =
        fs::read_dir(&folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut jars: Vec<_> = listing.flatten().map(|file| file.path()).collect();
    jars.retain(|file| {
        file.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("jar"))
    });
    jars.sort();
    ensure!(!jars.is_empty(), "{} holds no jar", folder.display());
    Ok(jars)
}
