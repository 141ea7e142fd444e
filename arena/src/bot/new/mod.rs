//! Starting a bot for a new game, from the stub that the site shows for it.
//!
//! [`stub::read`] makes a [`Plan`] of a stub, and [`create`] or [`update`] writes its code.

mod code;
mod main_file;
mod names;
mod place;
mod plan;
mod protocol_file;
mod sample;
mod seal;
pub mod stub;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};

use self::place::Place;
pub use self::place::check_name;
pub use self::plan::Plan;
pub(crate) use self::sample::SAMPLE_GAME;
use crate::recording::{Recording, files_under};
use crate::system::files;
use crate::system::text::{counted, quoted};

/// Stands in where there is no stub: a map, some units and `WAIT`.
pub(crate) const BLANK_STUB: &str = include_str!("blank.stub");

/// What [`create`] or [`update`] has done.
pub struct Written {
    /// The files that are new or rewritten.
    pub files: Vec<PathBuf>,
    /// What is left for the player to do or to know.
    pub notes: Vec<String>,
    /// The folder of the bot's replay tests.
    pub tests: PathBuf,
    /// Whether the project is the template itself, which has the cargo aliases.
    pub has_aliases: bool,
}

impl Written {
    fn nothing(place: &Place) -> Self {
        Self {
            files: vec![],
            notes: vec![],
            tests: place.tests.clone(),
            has_aliases: place.package.is_the_kit,
        }
    }

    fn write(&mut self, path: PathBuf, content: &[u8]) -> Result<()> {
        files::write(&path, true, content)?;
        self.files.push(path);
        Ok(())
    }
}

/// Writes a bot and its replay-test folder, in the project around the current folder.
/// It replaces no file, and leaves no half of a bot behind.
pub fn create(name: &str, plan: &Plan) -> Result<Written> {
    let place = Place::of(name)?;
    if let Some(binary) = &place.namesake {
        bail!(
            "this project has a binary {binary} already; choose another name, \
             or pass --update to give it a new league's input"
        );
    }
    let folder = &place.sources;
    for taken in [folder, &folder.with_extension("rs")] {
        let is_free = taken.symlink_metadata().is_err();
        ensure!(is_free, "{} exists; choose another name", taken.display());
    }
    let write_all = || {
        let mut written = Written::nothing(&place);
        let main = main_file::text(plan, name, &place.package.kit);
        let main = code::formatted(main, &place.package);
        written.write(folder.join("main.rs"), main.as_bytes())?;
        written.write(
            folder.join("protocol.rs"),
            protocol(&place, plan, true).as_bytes(),
        )?;
        add_sample(plan, &mut written)?;
        Ok(written)
    };
    write_all().inspect_err(|_| drop(fs::remove_dir_all(folder)))
}

/// Writes a bot's `protocol.rs` and its made-up sample again, for another league's stub.
///
/// What the player has added at the end of `protocol.rs` stays there. If the generated code itself
/// was edited, the old file is kept beside the new one. No other file is touched.
pub fn update(name: &str, plan: &Plan) -> Result<Written> {
    let place = Place::of(name)?;
    let path = place.sources.join("protocol.rs");
    let old = fs::read(&path).with_context(|| {
        format!(
            "--update needs a bot that `new` wrote, and cannot read {}",
            path.display()
        )
    })?;
    let old_text = String::from_utf8_lossy(&old);
    let mut written = Written::nothing(&place);

    // An older bot for a game without start-up lines has no `Setup` in its `main.rs`.
    let had_setup = old_text.contains("struct Setup");
    let has_setup = had_setup || !plan.setup.reads.is_empty();
    let mut text = protocol(&place, plan, has_setup);
    match str::from_utf8(&old).ok().and_then(seal::additions) {
        Some(additions) => text += additions,
        None => {
            let copy = files::write_numbered(&path.with_extension("old"), &old)?;
            written.notes.push(format!(
                "protocol.rs may hold edits of yours, so it is kept as {}; \
                 code at the end of the new one stays through later updates",
                copy.display()
            ));
        }
    }
    written.write(path, text.as_bytes())?;

    if has_setup && !had_setup {
        let note = "this stub has start-up lines, so `fn main` needs `run_with_setup`";
        written.notes.push(note.to_owned());
    }
    let main = fs::read(place.sources.join("main.rs")).unwrap_or_default();
    (written.notes).extend(main_file::misfits(plan, &String::from_utf8_lossy(&main)));
    add_sample(plan, &mut written)?;
    let mut recordings = files_under(&[&place.tests]).unwrap_or_default();
    recordings.retain(|file| !written.files.contains(file));
    if !recordings.is_empty() {
        written.notes.push(format!(
            "{} in {} may be of the old league, and no longer pass",
            counted(recordings.len(), "recording"),
            place.tests.display()
        ));
    }
    Ok(written)
}

fn protocol(place: &Place, plan: &Plan, has_setup: bool) -> String {
    let text = protocol_file::text(plan, &place.package.kit, has_setup);
    seal::sealed(&code::formatted(text, &place.package))
}

/// Writes the sample into an empty folder, or over a sample that is still made up.
fn add_sample(plan: &Plan, written: &mut Written) -> Result<()> {
    let folder = &written.tests;
    let path = folder.join("sample.jsonl");
    let entries = fs::create_dir_all(folder).and_then(|()| fs::read_dir(folder));
    let mut entries = entries.with_context(|| format!("cannot write to {}", folder.display()))?;
    let old = Recording::load(&path).ok().filter(sample::is_untouched);
    let is_wanted = old.is_some() || entries.next().is_none();
    let Some(sample) = sample::recording(plan).filter(|_| is_wanted) else {
        return Ok(());
    };
    let last_answer = |sample: &Recording| sample.turns.last()?.output.clone();
    if let Some(answer) = last_answer(&sample)
        && old.is_some_and(|old| last_answer(&old).as_ref() != Some(&answer))
    {
        let note = format!(
            "this stub answers {}; see to `Bot::answer`",
            quoted(&answer)
        );
        written.notes.push(note);
    }
    written.write(path, &sample.to_bytes())
}
