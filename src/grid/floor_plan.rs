//! Building a map from rooms and areas.

use super::dir::Dir;
use super::pos::Pos;
use super::tile::Tile;
use super::tile_map::TileMap;
use std::collections::HashSet;

/// How a new area meets the floor that is already there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Join {
    /// It is walled off all round, even where it covers older floor.
    Isolated,
    /// It opens onto all the floor that it touches.
    Joined,
}

/// Solid rock into which rooms and areas are dug.
///
/// ```
/// use cgkit::grid::{FloorPlan, Join, Pos};
///
/// let mut plan = FloorPlan::new(5, 2);
/// plan.add_room(Pos::new(0, 0), 2, 2, Join::Isolated);
/// plan.add_room(Pos::new(2, 0), 2, 2, Join::Isolated);
/// plan.add_area([Pos::new(4, 1)], Join::Joined);
/// assert_eq!(plan.map().to_drawing(), "┌┐┌┐#\n└┘└┴╴\n");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FloorPlan {
    map: TileMap,
    /// The tiles cannot tell a room of one cell from rock.
    floor: Vec<bool>,
}

impl FloorPlan {
    /// All rock.
    ///
    /// # Panics
    /// If a side is over [`TileMap::MAX_SIDE`].
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            map: TileMap::new(width, height, Tile::CLOSED),
            floor: vec![false; width * height],
        }
    }

    /// The map so far.
    pub fn map(&self) -> &TileMap {
        &self.map
    }

    /// Whether `pos` has been dug; false off the map.
    pub fn is_floor(&self, pos: Pos) -> bool {
        self.map.contains(pos) && self.floor[self.map.index(pos)]
    }

    /// Digs the rectangle whose top left cell is `corner`.
    ///
    /// # Panics
    /// If a cell is off the map. Nothing is dug then.
    pub fn add_room(&mut self, corner: Pos, width: usize, height: usize, join: Join) {
        let row = |y| (0..width).map(move |x| Pos::new(corner.x + x, corner.y + y));
        self.add_area((0..height).flat_map(row), join);
    }

    /// Digs an area of any shape. Its cells open onto each other.
    ///
    /// # Panics
    /// If a cell is off the map. Nothing is dug then.
    pub fn add_area(&mut self, cells: impl IntoIterator<Item = Pos>, join: Join) {
        let mut area = HashSet::new();
        for pos in cells {
            assert!(self.map.contains(pos), "{pos:?} is off the map");
            area.insert(pos);
        }
        for &pos in &area {
            self.floor[self.map.index(pos)] = true;
            for dir in Dir::ALL {
                let next = pos.step(dir);
                if area.contains(&next) || (join == Join::Joined && self.is_floor(next)) {
                    self.map.remove_wall(pos, dir);
                } else {
                    self.map.add_wall(pos, dir);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Rng;

    #[test]
    fn the_later_area_decides_each_edge() {
        let mut rng = Rng::new(1);
        for _ in 0..100 {
            let mut plan = FloorPlan::new(40, 4);
            let mut last_dug = vec![None; 160];
            for room in 0..25 {
                let corner = Pos::new(rng.below(40), rng.below(4));
                let width = 1 + rng.below(5.min(40 - corner.x));
                let height = 1 + rng.below(4 - corner.y);
                let join = [Join::Isolated, Join::Joined][rng.below(2)];
                plan.add_room(corner, width, height, join);
                for y in corner.y..corner.y + height {
                    last_dug[y * 40 + corner.x..][..width].fill(Some((room, join == Join::Joined)));
                }
            }
            let map = plan.map();
            let dug = |pos| {
                map.contains(pos)
                    .then(|| last_dug[map.index(pos)])
                    .flatten()
            };
            for pos in map.positions() {
                assert_eq!(plan.is_floor(pos), dug(pos).is_some());
                for dir in Dir::ALL {
                    let both = dug(pos).zip(dug(pos.step(dir)));
                    let open = both.is_some_and(|(here, there)| here == there || here.max(there).1);
                    assert_eq!(map.step(pos, dir).is_some(), open);
                }
            }
        }
    }

    #[test]
    #[should_panic(expected = "Pos { x: 4, y: 0 } is off the map")]
    fn a_room_must_fit() {
        FloorPlan::new(4, 4).add_room(Pos::new(2, 0), usize::MAX, 1, Join::Joined);
    }
}
