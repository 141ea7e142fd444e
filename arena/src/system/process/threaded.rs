//! A child's pipes where they cannot be polled (Windows): a thread for each.

use std::io::{self, ErrorKind, Read, Write};
use std::process::Child;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::received::{Reading, Received};

/// The longest wait, after which the caller can notice Ctrl-C.
const LONGEST_WAIT: Duration = Duration::from_millis(50);
/// A reader blocks when this many chunks wait, which bounds the memory of a flood.
const QUEUED_CHUNKS: usize = 16;

/// An empty chunk is the end of its stream.
enum Chunk {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
}

pub struct Pipes {
    inputs: Sender<Vec<u8>>,
    input_closed: bool,
    chunks: Receiver<Chunk>,
}

impl Pipes {
    /// Takes the child's piped stdout and stderr, and its stdin unless that is gone.
    pub fn take_from(child: &mut Child) -> io::Result<Self> {
        let (stdout, stderr) = child
            .stdout
            .take()
            .zip(child.stderr.take())
            .ok_or(ErrorKind::NotConnected)?;
        let (sender, chunks) = mpsc::sync_channel(QUEUED_CHUNKS);
        forward(stdout, Chunk::Stdout, sender.clone())?;
        forward(stderr, Chunk::Stderr, sender)?;
        let (inputs, queue) = mpsc::channel::<Vec<u8>>();
        if let Some(mut stdin) = child.stdin.take() {
            thread::Builder::new()
                .spawn(move || queue.iter().try_for_each(|input| stdin.write_all(&input)))?;
        }
        Ok(Self {
            inputs,
            input_closed: false,
            chunks,
        })
    }

    pub fn send(&mut self, input: &[u8]) {
        self.input_closed = self.inputs.send(input.to_vec()).is_err();
    }

    /// Waits up to `wait` for anything to happen, and moves the bytes that are ready.
    pub fn exchange(&mut self, wait: Duration, received: &mut Received) -> io::Result<()> {
        let first = self.chunks.recv_timeout(wait.min(LONGEST_WAIT)).ok();
        for chunk in first
            .into_iter()
            .chain(self.chunks.try_iter().take(QUEUED_CHUNKS))
        {
            let (bytes, into, closed) = match chunk {
                Chunk::Stdout(bytes) => (bytes, &mut received.stdout, &mut received.stdout_closed),
                Chunk::Stderr(bytes) => (bytes, &mut received.stderr, &mut received.stderr_closed),
            };
            *closed = bytes.is_empty();
            into.extend(bytes);
        }
        Ok(())
    }

    /// Takes the stderr that was written before an answer. Its thread may be a moment behind, and
    /// a long text comes in several chunks.
    pub fn catch_up(&mut self, received: &mut Received) {
        for _ in 0..QUEUED_CHUNKS {
            let before = received.stderr.len();
            thread::sleep(Duration::from_micros(500));
            let _ = self.exchange(Duration::ZERO, received);
            if received.stderr.len() == before {
                break;
            }
        }
    }

    /// Takes what a process that is ending has left in its pipes.
    pub fn drain(&mut self, received: &mut Received) {
        let deadline = Instant::now() + 4 * LONGEST_WAIT;
        while !received.stderr_closed && Instant::now() < deadline {
            let _ = self.exchange(LONGEST_WAIT, received);
        }
    }

    /// A blocking pipe does not tell whether it has been read.
    pub fn reading(&self) -> Reading {
        if self.input_closed {
            Reading::Closed
        } else {
            Reading::Begun
        }
    }
}

fn forward(
    mut pipe: impl Read + Send + 'static,
    wrap: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let reader = move || {
        let mut buffer = [0; 8 << 10];
        loop {
            let count = pipe.read(&mut buffer).unwrap_or(0);
            if sender.send(wrap(buffer[..count].to_vec())).is_err() || count == 0 {
                break;
            }
        }
    };
    thread::Builder::new().spawn(reader).map(drop)
}

#[cfg(unix)]
#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;
    use crate::system::process::tree::Tree;

    #[test]
    fn carries_all_three_streams_to_their_end() {
        let mut tree =
            Tree::spawn(Command::new("sh").args(["-c", "read a; echo $a; echo no >&2"])).unwrap();
        let mut pipes = Pipes::take_from(tree.child()).unwrap();
        let mut received = Received::default();
        pipes.send(b"hello\n");
        assert_eq!(pipes.reading(), Reading::Begun);
        pipes.catch_up(&mut received);
        pipes.drain(&mut received);
        while !(received.stdout_closed && received.stderr_closed) {
            pipes
                .exchange(Duration::from_secs(1), &mut received)
                .unwrap();
        }
        assert_eq!(
            (&received.stdout[..], &received.stderr[..]),
            (&b"hello\n"[..], &b"no\n"[..])
        );
    }
}
