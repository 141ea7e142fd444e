//! A child's pipes on Unix: one `poll` serves all three, so a turn costs no thread switch.

use std::io::{self, ErrorKind, Write};
use std::os::fd::AsFd;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout};
use std::time::Duration;

use rustix::buffer::spare_capacity;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{Errno, ioctl_fionbio, ioctl_fionread};

use super::received::{Reading, Received};

/// A whole pipe, so that one read takes all the stderr that came before an answer.
const PIPE_BYTES: usize = 64 << 10;

pub struct Pipes {
    stdin: Option<ChildStdin>,
    stdout: ChildStdout,
    stderr: ChildStderr,
    unsent: Vec<u8>,
    last_input_bytes: u64,
}

impl Pipes {
    /// Takes the child's piped stdout and stderr, and its stdin unless that is gone.
    pub fn take_from(child: &mut Child) -> io::Result<Self> {
        let (stdout, stderr) = child
            .stdout
            .take()
            .zip(child.stderr.take())
            .ok_or(ErrorKind::NotConnected)?;
        let stdin = child.stdin.take();
        for pipe in stdin
            .iter()
            .map(AsFd::as_fd)
            .chain([stdout.as_fd(), stderr.as_fd()])
        {
            ioctl_fionbio(pipe, true)?;
        }

        Ok(Self {
            stdin,
            stdout,
            stderr,
            unsent: vec![],
            last_input_bytes: 0,
        })
    }

    /// Sends what the pipe takes at once; [`exchange`](Self::exchange) sends the rest.
    pub fn send(&mut self, input: &[u8]) {
        self.last_input_bytes = input.len() as u64;
        self.unsent.extend_from_slice(input);
        self.write_some();
    }

    fn write_some(&mut self) {
        let Some(stdin) = &mut self.stdin else { return };
        match stdin.write(&self.unsent) {
            Ok(count) => drop(self.unsent.drain(..count)),
            Err(error) if is_transient(&error) => {}
            Err(_) => self.stdin = None,
        }
    }

    /// Waits up to `wait` for anything to happen, and moves the bytes that are ready.
    pub fn exchange(&mut self, wait: Duration, received: &mut Received) -> io::Result<()> {
        // In this order, stderr that was written before an answer is seen with that answer.
        let stdout = (!received.stdout_closed).then(|| (self.stdout.as_fd(), PollFlags::IN));
        let stderr = (!received.stderr_closed).then(|| (self.stderr.as_fd(), PollFlags::IN));
        let stdin = self.stdin.as_ref().filter(|_| !self.unsent.is_empty());
        let wanted = [
            stdout,
            stderr,
            stdin.map(|stdin| (stdin.as_fd(), PollFlags::OUT)),
        ];
        let mut watched: Vec<_> = wanted
            .iter()
            .flatten()
            .map(|&(pipe, flags)| PollFd::from_borrowed_fd(pipe, flags))
            .collect();
        match poll(&mut watched, Timespec::try_from(wait).ok().as_ref()) {
            Ok(_) | Err(Errno::INTR) => {}
            Err(error) => return Err(error.into()),
        }
        let mut events = watched.iter().map(|pipe| !pipe.revents().is_empty());
        let [stdout, stderr, stdin] =
            wanted.map(|pipe| pipe.is_some() && events.next() == Some(true));
        if stdout {
            received.stdout_closed = read_some(&self.stdout, &mut received.stdout)?;
        }
        if stderr {
            received.stderr_closed = read_some(&self.stderr, &mut received.stderr)?;
        }
        if stdin {
            self.write_some();
        }
        Ok(())
    }

    /// Nothing to do: the stderr that was written before an answer has come with it.
    pub fn catch_up(&mut self, _received: &mut Received) {}

    /// Takes what a process that is ending has left in its pipes.
    pub fn drain(&mut self, received: &mut Received) {
        // An error here only means that there is nothing more to read.
        let _ = self.exchange(Duration::ZERO, received);
    }

    /// Linux tells a writer how full its pipe is. Elsewhere only a full pipe gives a deaf bot away.
    pub fn reading(&self) -> Reading {
        let Some(stdin) = &self.stdin else {
            return Reading::Closed;
        };
        let unread = ioctl_fionread(stdin).unwrap_or(0) + self.unsent.len() as u64;
        if unread < self.last_input_bytes.max(1) {
            return Reading::Begun;
        }
        let mut watched = [PollFd::new(stdin, PollFlags::OUT)];
        let _ = poll(&mut watched, Some(&Timespec::default()));
        match watched[0]
            .revents()
            .intersects(PollFlags::ERR | PollFlags::HUP)
        {
            true => Reading::Closed,
            false => Reading::NotBegun,
        }
    }
}

/// Reads once, and tells whether the pipe has closed.
fn read_some(pipe: impl AsFd, into: &mut Vec<u8>) -> io::Result<bool> {
    into.reserve(PIPE_BYTES);
    match rustix::io::read(pipe, spare_capacity(into)).map_err(io::Error::from) {
        Ok(count) => Ok(count == 0),
        Err(error) if is_transient(&error) => Ok(false),
        Err(error) => Err(error),
    }
}

fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}
