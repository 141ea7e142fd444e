//! Signs of life on stderr during a long step.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

const INTERVAL: Duration = Duration::from_secs(3);

/// Says every few seconds that a step is still going on, until it is dropped.
pub struct Heartbeat(Option<(Sender<()>, JoinHandle<()>)>);

impl Heartbeat {
    /// `doing` is such as `building gems`.
    pub fn start(doing: String) -> Self {
        let (sender, dropped) = mpsc::channel();
        let started = Instant::now();
        let beat = move || {
            // A terminal gets one line that is written over, and wiped in the end.
            let in_place = io::stderr().is_terminal();
            let mut width = 0;
            while dropped.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let line = format!("still {doing} ({} s)", started.elapsed().as_secs());
                width = line.len();
                eprint!("{line}{}", if in_place { '\r' } else { '\n' });
            }
            if in_place && width > 0 {
                eprint!("{:width$}\r", "");
            }
        };
        Self(Some((sender, thread::spawn(beat))))
    }
}

impl Drop for Heartbeat {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
