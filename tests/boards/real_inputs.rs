//! The boards against what the official referees sent in two games. Those transcripts are not
//! part of the project, so `.ci/boards.sh` runs these tests where it finds them.

use cgkit::board::{Graph, Hex, HexDir, HexMap, SquareMap};
use cgkit::grid::{Dir, Pos};
use cgkit::path::AllPairs;
use std::collections::{HashMap, HashSet};

/// The lines of each message of this `kind`.
fn messages(game: &str, kind: &str) -> Vec<Vec<String>> {
    let folder = std::env::var("SDK_TRANSCRIPTS").expect("SDK_TRANSCRIPTS names their folder");
    let file = std::fs::read_to_string(format!("{folder}/{game}.jsonl")).unwrap();
    let lines = |entry| {
        let entry: serde_json::Value = serde_json::from_str(entry).unwrap();
        let (header, body) = entry["text"].as_str()?.split_once('\n')?;
        header
            .contains(kind)
            .then(|| body.lines().map(String::from).collect())
    };
    file.lines().filter_map(lines).collect()
}

fn numbers(line: &str) -> Vec<i32> {
    line.split(' ')
        .filter_map(|word| word.parse().ok())
        .collect()
}

#[test]
#[ignore = "needs the transcripts"]
fn the_spiral_and_its_directions_are_those_of_spring_2021() {
    let inputs = messages("spring-2021-forest", "NEXT_PLAYER_INPUT");
    assert_eq!(inputs[0][0], "37");
    let cells: Vec<_> = inputs[0][1..38].iter().map(|line| numbers(line)).collect();
    let map = HexMap::hexagon(3);
    for cell in &cells {
        let hex = Hex::from_spiral(cell[0] as usize);
        let around =
            HexDir::ALL.map(|dir| map.step(hex, dir).map_or(-1, |hex| hex.spiral() as i32));
        assert_eq!(around, cell[2..]);
    }
    let graph = Graph::from_neighbours(cells.iter().map(|cell| cell[2..].to_vec())).unwrap();
    let table = AllPairs::new(&graph).unwrap();
    for from in 0..37 {
        for to in 0..37 {
            let distance = Hex::from_spiral(from).distance(Hex::from_spiral(to));
            assert_eq!(table.distance(from, to), Some(distance));
        }
    }
}

#[test]
#[ignore = "needs the transcripts"]
fn the_maze_of_spring_2020_wraps_and_its_pacs_take_shortest_ways() {
    let mut inputs = messages("spring-2020-pacman", "NEXT_PLAYER_INPUT");
    // The player who is put out gets an empty input at the end.
    inputs.retain(|input| !input.is_empty());
    let height = numbers(&inputs[0][0])[1] as usize;
    let walled = SquareMap::from_text(&inputs[0][1..=height]).unwrap();
    let map = walled.clone().wrapping_x();
    let table = AllPairs::new(&map).unwrap();
    let unwrapped = AllPairs::new(&walled).unwrap();

    // Each opening in the left edge is a tunnel to the right one, and there is no other way out.
    let mouths: Vec<_> = map
        .cells()
        .filter(|&pos| pos.x == 0 && map.is_free(pos))
        .collect();
    assert!(!mouths.is_empty());
    for mouth in mouths {
        let far_side = Pos::new(map.width() - 1, mouth.y);
        assert_eq!(table.first_step(mouth, far_side), Some(Dir::Left));
        assert_eq!(table.distance(mouth, far_side), Some(1));
        assert!(unwrapped.distance(mouth, far_side) >= Some(map.width() as u32 - 1));
    }

    // Both players' first inputs start with the map; after that, the players take turns.
    for input in &mut inputs[..2] {
        input.drain(..=height);
    }
    let own_pacs = |input: &[String]| -> HashMap<i32, Pos> {
        let pacs = input[2..][..numbers(&input[1])[0] as usize]
            .iter()
            .map(|line| numbers(line));
        pacs.filter(|pac| pac[1] == 1)
            .map(|pac| (pac[0], Pos::at(pac[2], pac[3])))
            .collect()
    };
    let answers = messages("spring-2020-pacman", "SET_PLAYER_OUTPUT");
    let mut moves = HashSet::new();
    for (turn, answer) in answers.iter().enumerate().take(inputs.len() - 2) {
        let orders = answer.iter().flat_map(|line| line.split('|'));
        for order in orders
            .filter(|order| order.starts_with("MOVE"))
            .map(numbers)
        {
            let target = Pos::at(order[1], order[2]);
            let before = own_pacs(&inputs[turn])[&order[0]];
            let after = own_pacs(&inputs[turn + 2])[&order[0]];
            if after != before {
                assert_eq!(table.distance(before, after), Some(1));
                assert_eq!(
                    table.distance(after, target).map(|steps| steps + 1),
                    table.distance(before, target)
                );
                moves.insert((before, after));
            }
        }
    }
    assert!(moves.len() > 30, "{}", moves.len());
}
