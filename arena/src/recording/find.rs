//! Finding the files of recordings, and naming one in a message.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use walkdir::WalkDir;

/// The files named, and the `.jsonl` files under the folders named, in order.
pub fn files_under(paths: &[impl AsRef<Path>]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        if !path.is_dir() {
            files.push(path.to_owned());
            continue;
        }
        let before = files.len();
        // Hidden files are editors' and archivers' leavings, such as macOS's `._game.jsonl`.
        let visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        for entry in WalkDir::new(path)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(visible)
        {
            let file = entry?.into_path();
            if file.is_file()
                && file
                    .extension()
                    .is_some_and(|e| e.eq_ignore_ascii_case("jsonl"))
            {
                files.push(file);
            }
        }
        ensure!(
            files.len() > before,
            "{} holds no .jsonl file",
            path.display()
        );
    }
    Ok(files)
}

/// Names a recording, with its number if its file holds several.
pub fn name_in_file(file: &Path, index: usize, of: usize) -> String {
    if of == 1 {
        file.display().to_string()
    } else {
        format!("{} #{}", file.display(), index + 1)
    }
}
