//! The distance after each wall.

use crate::graph::nearest;
use crate::kernels::both_ways;
use crate::random::{one_cell, one_way, scatter, some_cells};
use cgkit::grid::*;
use cgkit::path::Searchable;
use cgkit::search::Rng;
use std::collections::HashMap;

fn check_detours<B: Searchable>(rounds: usize) {
    let mut rng = Rng::new(3);
    for round in 0..rounds {
        let (map, graph, _) = one_way::<B, Dir, 4>(&mut rng, 7 + round % 4);
        let start = one_cell::<B>(&mut rng);
        let goals = some_cells::<B>(&mut rng);
        let candidates = WallSet::all().intersection(WallSet {
            horizontal: scatter::<B>(&mut rng, 9),
            vertical: scatter(&mut rng, 9),
        });
        let mut changed = HashMap::new();
        let distance = map.detours(start, goals, candidates, |wall, detour| {
            assert_eq!(changed.insert(wall, detour), None);
        });
        assert_eq!(distance, nearest(&graph.distances(start), goals));
        let across = map.walls_across_a_path(start, goals);
        assert_eq!(across.map(|(steps, _)| steps), distance);
        for wall in WallSet::<B>::all().walls() {
            let after = map.with_wall(wall).distance(start, goals);
            let reported = after != distance && candidates.contains(wall);
            assert_eq!(changed.remove(&wall), reported.then_some(after));
            assert!(after == distance || across.unwrap().1.contains(wall));
        }
        assert!(changed.is_empty());
    }
}

#[test]
fn detours_are_those_found_by_trying_every_wall() {
    both_ways(|| {
        check_detours::<Board128<9, 9>>(100);
        check_detours::<Board128<8, 15>>(20);
        check_detours::<Board128<5, 5>>(40);
        check_detours::<Wide32<30, 5>>(8);
    });
}
