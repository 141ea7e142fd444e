//! A process and all that it starts, ended together: a process group on Unix, a job on Windows.

use std::collections::BTreeSet;
use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// The first process of each living tree.
static ROOTS: Mutex<BTreeSet<u32>> = Mutex::new(BTreeSet::new());

fn roots() -> MutexGuard<'static, BTreeSet<u32>> {
    ROOTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether Ctrl-C, or a request to terminate, has come since [`take_charge`].
pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::SeqCst)
}

/// For a program that from now on starts nothing but bots. Ctrl-C then ends them all and sets
/// [`interrupted`], and on Linux even the children that leave a bot's group are found and ended.
pub fn take_charge() -> Result<()> {
    #[cfg(target_os = "linux")]
    super::strays::adopt();
    let on_signal = || {
        let again = INTERRUPTED.swap(true, Ordering::SeqCst);
        #[cfg(unix)]
        roots().iter().copied().for_each(kill_group);
        if again {
            std::process::exit(1);
        }
    };
    // SAFETY: ignoring a signal runs no code of ours.
    #[cfg(unix)]
    let ignore_hangup = || unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) };
    #[cfg(unix)]
    let under_nohup = ignore_hangup() == libc::SIG_IGN;
    ctrlc::set_handler(on_signal).context("cannot catch Ctrl-C")?;
    #[cfg(unix)]
    if under_nohup {
        ignore_hangup();
    }
    Ok(())
}

#[cfg(unix)]
fn kill_group(root: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    // It fails only when the group is already gone.
    let _ = Pid::from_raw(root as i32).map(|group| kill_process_group(group, Signal::KILL));
}

/// On Linux, makes a command's process die with the thread that starts it, even by `kill -9`,
/// and keep its orphaned descendants below it.
pub fn end_with_parent(command: &mut Command) -> &mut Command {
    #[cfg(target_os = "linux")]
    {
        use std::os::unix::process::CommandExt;

        use rustix::process::{
            Signal, getpid, set_child_subreaper, set_parent_process_death_signal,
        };
        let prepare = || {
            // A sandbox may refuse either; the process group still holds.
            let _ = set_parent_process_death_signal(Some(Signal::KILL));
            let _ = set_child_subreaper(Some(getpid()));
            Ok(())
        };
        // SAFETY: the closure makes only system calls, which are safe between fork and exec.
        unsafe { command.pre_exec(prepare) };
    }
    command
}

pub struct Tree {
    child: Child,
    ended: bool,
    #[cfg(windows)]
    job: Option<win32job::Job>,
}

impl Tree {
    /// Starts a command with all three streams piped, out of reach of the terminal's Ctrl-C.
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        end_with_parent(command)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        #[cfg(windows)]
        {
            const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
            std::os::windows::process::CommandExt::creation_flags(
                command,
                CREATE_NEW_PROCESS_GROUP,
            );
        }
        // Held across the start, so that neither Ctrl-C nor a sweep meets an unlisted root.
        let mut roots = roots();
        if interrupted() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let child = command.spawn()?;
        roots.insert(child.id());
        Ok(Self {
            #[cfg(windows)]
            job: job_for(&child),
            child,
            ended: false,
        })
    }

    pub fn child(&mut self) -> &mut Child {
        &mut self.child
    }

    /// Tells the tree to die without waiting for it, so that several can die at once.
    pub fn doom(&mut self) {
        if !self.ended {
            #[cfg(unix)]
            kill_group(self.child.id());
            #[cfg(not(unix))]
            self.end();
        }
    }

    /// Ends every process of the tree. Gives the root's exit status if it had ended by itself.
    pub fn end(&mut self) -> Option<ExitStatus> {
        if std::mem::replace(&mut self.ended, true) {
            return None;
        }
        let own_exit = self.kill();
        let mut roots = roots();
        roots.remove(&self.child.id());
        #[cfg(target_os = "linux")]
        super::strays::sweep(&roots);
        drop(roots);
        own_exit
    }

    #[cfg(unix)]
    fn kill(&mut self) -> Option<ExitStatus> {
        use std::os::unix::process::ExitStatusExt;
        kill_group(self.child.id());
        // The root may have moved to another group.
        let _ = self.child.kill();
        self.child
            .wait()
            .ok()
            .filter(|status| status.signal() != Some(libc::SIGKILL))
    }

    #[cfg(not(unix))]
    fn kill(&mut self) -> Option<ExitStatus> {
        let own_exit = self.child.try_wait().ok().flatten();
        #[cfg(windows)]
        drop(self.job.take());
        let _ = self.child.kill();
        let _ = self.child.wait();
        own_exit
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        self.end();
    }
}

/// A job that ends its processes when it is dropped, or when the arena dies.
#[cfg(windows)]
fn job_for(child: &Child) -> Option<win32job::Job> {
    use std::os::windows::io::AsRawHandle;
    let mut limits = win32job::ExtendedLimitInfo::new();
    limits.limit_kill_on_job_close();
    let job = win32job::Job::create_with_limit_info(&limits).ok()?;
    job.assign_process(child.as_raw_handle() as isize).ok()?;
    Some(job)
}
