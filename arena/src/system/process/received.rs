//! What the two kinds of pipes report.

/// What has come out of a process and has not been used yet.
#[derive(Default)]
pub struct Received {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub stdout_closed: bool,
    pub stderr_closed: bool,
}

/// How far a process has got with the last input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    Begun,
    #[cfg_attr(not(unix), allow(dead_code, reason = "only a polled pipe tells"))]
    NotBegun,
    Closed,
}
