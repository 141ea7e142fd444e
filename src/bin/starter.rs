//! The first bot to read.

// This is a whole bot for The Great Escape: each turn it reads the input, builds a map, searches
// it, and takes one step along a shortest path to its side of the board.
//
//     cargo bundle starter                                  writes the file to paste on the site
//     cargo arena match great-escape starter great-escape   plays it against the real bot
//     cargo arena new NAME --stub FILE                      starts a bot for another game

use cgkit::draw;
use cgkit::grid::{Dir, Pos, Tile, TileMap};
use cgkit::io::{Budget, InputError, Reader, TurnLoop};
use cgkit::path::Bfs;
use std::io::BufRead;
use std::process::ExitCode;

// The game's time limits, and what to leave of them for the site's stalls.
const BUDGET: Budget = Budget {
    first_turn_ms: 1000,
    later_turns_ms: 100,
    margin_ms: 20,
};

struct Setup {
    width: usize,
    height: usize,
    players: usize,
    my_id: usize,
}

struct Turn {
    me: Pos,
    map: TileMap,
}

fn main() -> ExitCode {
    // One search serves the whole game, so it allocates only once.
    let mut bfs = Bfs::new();
    // The loop prints each answer. A bot that looks ahead would think until the deadline.
    TurnLoop::new(BUDGET).run_with_setup(read_setup, read_turn, |setup, turn, _deadline| {
        let is_goal = |pos: Pos| match setup.my_id {
            0 => pos.x == setup.width - 1,
            1 => pos.x == 0,
            _ => pos.y == setup.height - 1,
        };
        let found = bfs.nearest(&turn.map, turn.me, usize::MAX, is_goal);
        let steps = found.map_or(&[][..], |found| found.steps);
        draw_plan(turn.me, steps);
        // The rules always leave a way open. A `Dir` prints as UP, RIGHT, DOWN or LEFT.
        steps.first().copied().unwrap_or(Dir::Right)
    })
}

// `cargo arena view` shows this on a saved game. On the site it writes nothing.
fn draw_plan(start: Pos, steps: &[Dir]) {
    let (mut cells, mut end) = (vec![start], start);
    for &step in steps {
        end = end.step(step);
        cells.push(end);
    }
    draw::layer("path").path(cells).circle(end, 0.3);
    draw::number("steps to go", steps.len());
}

// Each read names what it expects, so bad input gives a message with the turn, line and cause.
fn read_setup(input: &mut Reader<impl BufRead>) -> Result<Setup, InputError> {
    let mut line = input.line("the start-up line")?;
    let width = line.token_in("the width", 1..=TileMap::MAX_SIDE)?;
    let height = line.token_in("the height", 1..=TileMap::MAX_SIDE)?;
    let players = line.token("the player count")?;
    Ok(Setup {
        width,
        height,
        players,
        my_id: line.token_in("my id", 0..players)?,
    })
}

fn read_turn(input: &mut Reader<impl BufRead>, setup: &Setup) -> Result<Turn, InputError> {
    let mut me = Pos::new(0, 0);
    for id in 0..setup.players {
        let mut line = input.line("a player")?;
        if id == setup.my_id {
            me.x = line.token_in("my x", 0..setup.width)?;
            me.y = line.token_in("my y", 0..setup.height)?;
        }
    }

    // Each tile knows which of its four sides are open, and a wall closes one side of two tiles.
    let mut map = TileMap::new(setup.width, setup.height, Tile::OPEN);
    for _ in 0..input.value::<usize>("the wall count")? {
        let mut line = input.line("a wall")?;
        let start = Pos::new(line.token("a wall's x")?, line.token("a wall's y")?);
        let (side, along) = line.token_with("H or V", |letter| match letter {
            "H" => Some((Dir::Up, Dir::Right)),
            "V" => Some((Dir::Left, Dir::Down)),
            _ => None,
        })?;
        for pos in [start, start.step(along)] {
            if !map.contains(pos) {
                return Err(line.error("a wall on the board", "one over its edge"));
            }
            map.add_wall(pos, side);
        }
    }
    Ok(Turn { me, map })
}
