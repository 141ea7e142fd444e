//! `replay --save`: each file again, with the bot's new answers in it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::seat::Seat;
use crate::recording::Recording;
use crate::review::replay::Run;
use crate::system::exit::wrong_call;
use crate::system::files;

/// Takes the seats in the order of their files.
pub struct Saving {
    target: PathBuf,
    is_folder: bool,
    force: bool,
    /// The file whose seats are coming, and its recordings so far, each after its name.
    source: PathBuf,
    recordings: Vec<(String, Recording)>,
}

impl Saving {
    /// Fails at once where a file could not be saved in the end.
    pub fn to(target: &Path, sources: &[PathBuf], force: bool) -> Result<Self> {
        if target == Path::new("-") {
            return Err(wrong_call("--save takes a file or a folder"));
        }
        let saving = Self {
            target: target.to_owned(),
            is_folder: files::names_folder_of_recordings(target),
            force,
            source: PathBuf::new(),
            recordings: Vec::new(),
        };
        let mut paths = HashSet::new();
        for path in sources.iter().map(|source| saving.path_for(source)) {
            files::check_free(&path, force)?;
            if !paths.insert(path.clone()) {
                return Err(wrong_call(format!(
                    "--save would put several files in {}; name a folder, and files of different names",
                    path.display()
                )));
            }
        }
        Ok(saving)
    }

    fn path_for(&self, source: &Path) -> PathBuf {
        let stem = source.file_stem().unwrap_or_default().display();
        match self.is_folder {
            true => self.target.join(format!("{stem}.jsonl")),
            false => self.target.clone(),
        }
    }

    pub fn add(&mut self, seat: &Seat, run: &Run) -> Result<()> {
        if seat.file != self.source {
            self.write_file()?;
            self.source.clone_from(&seat.file);
        }
        let last = self.recordings.pop_if(|(name, _)| *name == seat.name);
        let mut recording = last.map_or_else(|| Recording::clone(&seat.recording), |it| it.1);
        run.add_to(&mut recording);
        self.recordings.push((seat.name.clone(), recording));
        Ok(())
    }

    /// Writes the file whose seats were added last.
    pub fn write_file(&mut self) -> Result<()> {
        let recordings = self.recordings.drain(..);
        let content: Vec<Vec<u8>> = recordings.map(|(_, it)| it.to_bytes()).collect();
        if !content.is_empty() {
            let path = self.path_for(&self.source);
            files::write(&path, self.force, &content.concat())?;
            eprintln!("saved {}", path.display());
        }
        Ok(())
    }
}
