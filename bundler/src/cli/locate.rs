//! `--locate`: from a line in the site's panic message back to the source.
//!
//! The same sources always give the same bundle, so bundling again recovers the map.

use anyhow::{Context, Result, bail};

use super::bundle::Bundle;
use super::draft::Draft;
use super::options::Options;
use super::position::Position;
use crate::cargo::Project;
use crate::lang::syntax::{Layout, Printed};
use crate::output::{self, Destination};
use crate::sources::{Sources, shown};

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
        return match Bundle::make(options, project, sources) {
            Ok(bundle) => Ok(bundle.printed),
            Err(_) => Draft::make(options, project, sources)?.print(options.layout()),
        };
    };
    let written = written.replace("\r\n", "\n");
    for no_prune in [false, true] {
        let mut options = Options {
            no_prune,
            no_check: false,
            ..options.clone()
        };
        let draft = match Draft::make(&options, project, sources) {
            Err(_) if no_prune => break,
            draft => draft?,
        };
        for layout in [Layout::AsWritten, Layout::Minified] {
            let printed = draft.print(layout)?;
            if printed.text == written {
                return Ok(printed);
            }
        }
        // Only the check finds the fixes for the site's edition, and the parts that had to be spared.
        for minify in [false, true] {
            options.minify = minify;
            if let Ok(bundle) = Bundle::make(&options, project, sources)
                && bundle.printed.text == written
            {
                return Ok(bundle.printed);
            }
        }
    }
    bail!(
        "{} was made from other sources or features, so its lines cannot be traced; go back to those, or bundle and submit again",
        shown(path)
    )
}
