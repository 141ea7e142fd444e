//! The referee's input, as types. When a league changes it, `new NAME --stub FILE --update`
//! writes this file again, and keeps what you add at its end.
//! Checksum: 3f360cf8
#![allow(dead_code)]

use cgkit::io::{InputError, Reader};
use std::io::BufRead;

/// What the referee sends once, before the first turn.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    /// Count of checkpoints to read
    pub checkpoints: i32,
    pub checkpoints_2: Vec<Checkpoint>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Checkpoint {
    /// Position X
    pub checkpoint_x: i32,
    /// Position Y
    pub checkpoint_y: i32,
}

/// What the referee sends each turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    /// Index of the checkpoint to lookup in the checkpoints input, initially 0
    pub checkpoint_index: i32,
    /// Position X
    pub x: i32,
    /// Position Y
    pub y: i32,
    /// horizontal speed. Positive is right
    pub vx: i32,
    /// vertical speed. Positive is downwards
    pub vy: i32,
    /// facing angle of this car
    pub angle: i32,
}

impl Setup {
    pub fn read(input: &mut Reader<impl BufRead>) -> Result<Self, InputError> {
        let checkpoints = input.value("checkpoints")?;
        let mut checkpoints_2 = Vec::new();
        for _ in 0..checkpoints {
            let mut line = input.line("checkpoint_x")?;
            checkpoints_2.push(Checkpoint {
                checkpoint_x: line.token("checkpoint_x")?,
                checkpoint_y: line.token("checkpoint_y")?,
            });
        }
        Ok(Self {
            checkpoints,
            checkpoints_2,
        })
    }
}

impl Turn {
    pub fn read(input: &mut Reader<impl BufRead>, _: &Setup) -> Result<Self, InputError> {
        let mut line = input.line("checkpoint_index")?;
        Ok(Self {
            checkpoint_index: line.token("checkpoint_index")?,
            x: line.token("x")?,
            y: line.token("y")?,
            vx: line.token("vx")?,
            vy: line.token("vy")?,
            angle: line.token("angle")?,
        })
    }
}
