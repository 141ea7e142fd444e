//! `--locate`: from a line in the site's panic message back to the source.
//!
//! The same sources always give the same bundle, so bundling again recovers the map.

use std::str::FromStr;

use anyhow::{Context, Result, bail};

use crate::bundle::{Draft, Pruning};
use crate::cargo::Project;
use crate::cli::Options;
use crate::output::{self, Destination};
use crate::sources::{Sources, shown};
use crate::syntax::{Layout, Printed, print};

/// A place in the bundle, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    line: usize,
    column: Option<usize>,
}

impl FromStr for Position {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once(".rs:")
            .map_or(text, |(_, after)| after)
            .trim_start();
        let mut numbers = numbers
            .split(|c: char| !c.is_ascii_digit())
            .map(|number| number.parse().ok());
        let line = numbers
            .next()
            .flatten()
            .ok_or("expected LINE, LINE:COLUMN or text with main.rs:LINE:COLUMN in it")?;
        Ok(Self {
            line,
            column: numbers.next().flatten(),
        })
    }
}

pub fn locate(
    position: Position,
    destination: &Destination,
    options: &Options,
    project: &mut Project,
    sources: &mut Sources,
) -> Result<()> {
    let printed = as_written(destination, options, project, sources)?;
    let Position { line, column } = position;
    let origin = printed.origin_of(line, column).with_context(|| {
        let place = column.map_or(format!("line {line}"), |column| {
            format!("line {line} with a column {column}")
        });
        format!(
            "the bundle has no {place}; it has {} lines",
            printed.text.lines().count()
        )
    })?;
    output::print(&format!(
        "{}: {}\n",
        sources.place(origin),
        sources.line_text(origin)
    ))
}

/// The bundle that is at `destination`, minified or not; if none is, the one that would be.
fn as_written(
    destination: &Destination,
    options: &Options,
    project: &mut Project,
    sources: &mut Sources,
) -> Result<Printed> {
    let written = match destination {
        Destination::File(path) => std::fs::read_to_string(path).ok().map(|text| (path, text)),
        Destination::StandardOutput => None,
    };
    let Some((path, written)) = written else {
        return print(
            &Draft::make(options, Pruning::On, project, sources)?.stream,
            options.layout(),
        );
    };
    for pruning in [Pruning::On, Pruning::Off] {
        let draft = match Draft::make(options, pruning, project, sources) {
            Err(_) if pruning == Pruning::Off => break,
            draft => draft?,
        };
        for layout in [Layout::AsWritten, Layout::Minified] {
            let printed = print(&draft.stream, layout)?;
            if printed.text == written.replace("\r\n", "\n") {
                return Ok(printed);
            }
        }
    }
    bail!(
        "{} was made from other sources or features, so its lines cannot be traced; go back to those, or bundle and submit again",
        shown(path)
    )
}

#[cfg(test)]
mod tests {
    use super::Position;

    #[test]
    fn a_place_is_read_from_numbers_or_a_panic_message() {
        let read = |text: &str| text.parse().map(|Position { line, column }| (line, column));
        assert_eq!(read("12"), Ok((12, None)));
        assert_eq!(read("12:5"), Ok((12, Some(5))));
        assert_eq!(
            read("thread 'main' (77) panicked at /tmp/Answer.rs:812:31:"),
            Ok((812, Some(31)))
        );
        assert!(read("index 3 is out of bounds").is_err());
    }
}
