//! macOS scans a new executable at its first launch, which takes longer than a turn may.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::system::files::cache_name;
use crate::system::process::Tree;

/// Several times what a scan takes. Only a bot that ignores the end of its input uses it up.
const LONGEST_WAIT: Duration = Duration::from_secs(1);

/// Has the scan over with before any clock runs. `word` is how the user named the program.
pub fn get_over(word: &str, program: &Path) {
    // A command on the PATH, such as an interpreter, is no bot and has been run before.
    let is_command = || {
        !word.contains(std::path::is_separator)
            && which::which(word).is_ok_and(|found| found == program)
    };
    if cfg!(target_os = "macos") && !is_command() {
        launch_if_new(program, &env::temp_dir().join("cgkit-launched"));
    }
}

/// Runs `program` without input, unless a file in `marks` says that this version has been run.
fn launch_if_new(program: &Path, marks: &Path) {
    let modified = fs::metadata(program).and_then(|file| file.modified());
    let mark = marks.join(cache_name((program, modified.ok())));
    if mark.exists() {
        return;
    }
    // The game will report a program that cannot start.
    let Ok(mut tree) = Tree::spawn(&mut Command::new(program)) else {
        return;
    };
    drop(tree.child().stdin.take());
    let started = Instant::now();
    while started.elapsed() < LONGEST_WAIT && matches!(tree.child().try_wait(), Ok(None)) {
        thread::sleep(Duration::from_millis(5));
    }
    // Without its mark it is only run once more.
    let _ = fs::create_dir_all(marks).and_then(|()| File::create(mark));
}

#[cfg(unix)]
#[cfg(test)]
mod tests {
    use std::os::unix::fs::PermissionsExt;
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn each_version_of_a_program_is_launched_once() {
        let folder = tempfile::tempdir().unwrap();
        let program = folder.path().join("bot");
        fs::write(&program, "#!/bin/sh\nread line\necho ran >> \"$0.log\"\n").unwrap();
        fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
        let launches = || {
            launch_if_new(&program, &folder.path().join("marks"));
            let log = fs::read_to_string(folder.path().join("bot.log"));
            log.unwrap().lines().count()
        };
        assert_eq!([launches(), launches()], [1, 1]);
        let file = File::open(&program).unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        assert_eq!(launches(), 2);
    }
}
