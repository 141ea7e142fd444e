//! Starting an SDK referee's JVM cheaply. A game is so short that starting is most of its cost.

use std::env::{self, consts::EXE_SUFFIX};
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::{class_path, sdk_messages};
use crate::games::Start;
use crate::system::dialogue::Dialogue;
use crate::system::exit::wrong_call;
use crate::system::files::cache_name;
use crate::system::heartbeat::Heartbeat;
use crate::system::parallel::Stop;

const MAIN_CLASS: &str = "com.codingame.gameengine.core.RefereeMain";
const OPTIONS: [&str; 13] = [
    // Java 8 knows only some of the others.
    "-XX:+IgnoreUnrecognizedVMOptions",
    // Guice 4 needs it on Java 17.
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "-Dfile.encoding=UTF-8",
    "-Dstdout.encoding=UTF-8",
    // The JVM's own warnings would go to stdout.
    "-Xlog:disable",
    // The rest saves time: the quick compiler, the plainest collector, no check of the
    // bytecode, and no Log4j.
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-BytecodeVerificationRemote",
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
    cache: PathBuf,
    /// `None` inside where this Java or these classes allow no archive.
    archive: OnceLock<Option<Archive>>,
}

/// The referee's classes, parsed ahead of time.
struct Archive {
    file: PathBuf,
    /// The class path that it goes with. Java archives only from jars, so folders are packed.
    jars: Vec<PathBuf>,
}

impl Jvm {
    /// `class_path` is relative to `folder`. The archive of classes goes under `cache`.
    pub fn find(class_path: &str, folder: &Path, cache: &Path) -> Result<Self> {
        let entries = class_path::entries(class_path, folder);
        Ok(Self {
            entries: entries.map_err(wrong_call)?,
            java: java()?,
            cache: std::path::absolute(cache)?.join("java"),
            archive: OnceLock::new(),
        })
    }

    pub fn command(&self, properties: &[String], start: &Start, stop: &Stop) -> Command {
        match self
            .archive
            .get_or_init(|| self.archived(properties, start, stop).ok())
        {
            Some(Archive { file, jars }) => {
                self.command_with(properties, jars, Some(("-XX:SharedArchiveFile=", file)))
            }
            None => self.command_with(properties, &self.entries, None),
        }
    }

    fn command_with(
        &self,
        properties: &[String],
        entries: &[PathBuf],
        archive: Option<(&str, &Path)>,
    ) -> Command {
        let mut command = Command::new(&self.java);
        command.args(OPTIONS).args(properties);
        if let Some((option, path)) = archive {
            command.arg(OsString::from_iter([option.as_ref(), path.as_os_str()]));
        }
        let entries: Vec<_> = entries.iter().map(|entry| entry.as_os_str()).collect();
        let separator = OsStr::new(if cfg!(windows) { ";" } else { ":" });
        command
            .arg("-cp")
            .arg(entries.join(separator))
            .arg(MAIN_CLASS);
        command
    }

    /// The archive for these very classes, made in a short game of its own if there is none yet.
    fn archived(&self, properties: &[String], start: &Start, stop: &Stop) -> Result<Archive> {
        let java = fs::canonicalize(&self.java)?;
        let sources = [self.entries.as_slice(), std::slice::from_ref(&java)].concat();
        let shelf = self.cache.join(cache_name(&sources));
        let folder = shelf.join(cache_name(class_path::stamps(&sources)?));
        let as_jar = |(index, entry): (usize, &PathBuf)| match entry.is_dir() {
            true => folder.join(format!("{index}.jar")),
            false => entry.clone(),
        };
        let archive = Archive {
            file: folder.join("classes.jsa"),
            jars: self.entries.iter().enumerate().map(as_jar).collect(),
        };
        if !archive.file.exists() {
            ensure!(
                self.shares_classes(stop)?,
                "this Java has no archive to build on"
            );
            let _heartbeat = Heartbeat::start("preparing the referee".to_owned());
            fs::create_dir_all(&shelf)?;
            // Another arena may be making it just now.
            let lock = File::create(shelf.join("lock"))?;
            lock.lock()?;
            if !archive.file.exists() {
                for older in fs::read_dir(&shelf)?.flatten() {
                    let _ = fs::remove_dir_all(older.path());
                }
                fs::create_dir_all(&folder)?;
                self.pack_folders(&java, &archive.jars, stop)?;
                self.rehearse(&archive, properties, start, stop)?;
            }
        }
        ensure!(
            fs::metadata(&archive.file)?.len() > 0,
            "these classes cannot be archived"
        );
        Ok(archive)
    }

    fn pack_folders(&self, java: &Path, jars: &[PathBuf], stop: &Stop) -> Result<()> {
        for (folder, jar) in self
            .entries
            .iter()
            .zip(jars)
            .filter(|(entry, jar)| entry != jar)
        {
            let beside_java = java.with_file_name(format!("jar{EXE_SUFFIX}"));
            let mut command =
                Command::new(which::which(beside_java).or_else(|_| which::which("jar"))?);
            command.arg("c0Mf").arg(jar).arg("-C").arg(folder).arg(".");
            let status = Dialogue::listen(&mut command, REHEARSAL_TIMEOUT, stop)?.await_exit()?;
            ensure!(status.success(), "jar failed");
        }
        Ok(())
    }

    fn rehearse(
        &self,
        archive: &Archive,
        properties: &[String],
        start: &Start,
        stop: &Stop,
    ) -> Result<()> {
        let partial = archive.file.with_file_name("partial.jsa");
        let option = Some(("-XX:ArchiveClassesAtExit=", partial.as_path()));
        let mut command = self.command_with(properties, &archive.jars, option);
        let mut referee = Dialogue::start(&mut command, REHEARSAL_TIMEOUT, stop)?;
        // No seat answers, and the last line ends a referee that would play on.
        let timeouts = sdk_messages::timeout().repeat(REHEARSAL_FRAMES);
        referee.send(&(sdk_messages::init(start)? + &timeouts + "end\n"));
        referee.await_exit()?;
        ensure!(!stop.is_requested(), "interrupted");
        // An empty file saves trying again.
        Ok(fs::rename(&partial, &archive.file).or_else(|_| fs::write(&archive.file, ""))?)
    }

    fn shares_classes(&self, stop: &Stop) -> Result<bool> {
        let mut command = Command::new(&self.java);
        let mut java = Dialogue::listen(command.arg("-version"), REHEARSAL_TIMEOUT, stop)?;
        java.await_exit()?;
        Ok(java.dismiss().contains("sharing"))
    }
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
