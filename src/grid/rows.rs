//! Rows of text as a rectangle of cells.

use super::pos::Pos;
use std::fmt;

/// The most columns, and the most rows.
pub const MAX_SIDE: usize = 1024;

/// Why a text is not a map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapError {
    /// The tile at fault.
    pub pos: Pos,
    /// What is wrong there.
    pub cause: String,
}

impl fmt::Display for MapError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Pos { x, y } = self.pos;
        write!(f, "map tile x={x} y={y}: {}", self.cause)
    }
}

impl std::error::Error for MapError {}

pub struct Rectangle<T> {
    pub width: usize,
    pub height: usize,
    /// In reading order.
    pub cells: Vec<T>,
}

/// Reads each `#` as `wall`, and any other character as `floor`.
pub fn read_floor<T: Copy>(
    rows: impl IntoIterator<Item = impl AsRef<str>>,
    floor: T,
    wall: T,
) -> Result<Rectangle<T>, MapError> {
    let cell = |glyph: char| match glyph {
        '#' => Ok(wall),
        _ if glyph.is_control() => Err(format!("{glyph:?} is a control character")),
        _ => Ok(floor),
    };
    read_rows(rows, |row| row.chars().map(cell).collect())
}

/// Every reader takes a byte-order mark, line ends, and empty lines around the map.
pub fn read_rows<T>(
    rows: impl IntoIterator<Item = impl AsRef<str>>,
    parse: impl Fn(&str) -> Vec<Result<T, String>>,
) -> Result<Rectangle<T>, MapError> {
    let mut cells = Vec::new();
    let mut width = 0;
    let mut height = 0;
    let mut ended = false;
    for row in rows {
        let row = parse(row.as_ref().trim_matches(['\u{feff}', '\r', '\n']));
        if row.is_empty() {
            ended = height > 0;
            continue;
        }
        let error = |x, cause| MapError {
            pos: Pos::new(x, height),
            cause,
        };
        // An empty line inside the map counts as a row of no tiles.
        let found = if ended { 0 } else { row.len() };
        if height == 0 {
            width = found;
        }
        if width > MAX_SIDE || height == MAX_SIDE {
            return Err(error(width - 1, "a side is over 1024".into()));
        }
        if found != width {
            let cause = format!("the row has {found} tiles, the first has {width}");
            return Err(error(found.min(width), cause));
        }
        for (x, tile) in row.into_iter().enumerate() {
            cells.push(tile.map_err(|cause| error(x, cause))?);
        }
        height += 1;
    }
    Ok(Rectangle {
        width,
        height,
        cells,
    })
}
