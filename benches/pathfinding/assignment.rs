//! assignment: 30 units and 40 targets.

use crate::harness::Contender;
use cgkit::grid::Pos;
use cgkit::path::Assignment;
use cgkit::search::Rng;
use pathfinding::prelude::{kuhn_munkres_min, Matrix};

const UNITS: usize = 30;
const TARGETS: usize = 40;

/// By turns: distances on a 30 x 20 map, which often tie, and unrelated costs below 1,000.
fn costs(seed: u64) -> Matrix<i32> {
    let mut rng = Rng::new(seed);
    let places = [(); UNITS + TARGETS].map(|()| Pos::new(rng.below(30), rng.below(20)));
    Matrix::from_fn(UNITS, TARGETS, |(unit, target)| match seed % 2 {
        0 => places[unit].manhattan(places[UNITS + target]) as i32,
        _ => rng.below(1000) as i32,
    })
}

/// Cheapest pairings are not unique, so the contenders are compared on cost. Both find the pairs.
pub fn units_to_targets(inputs: u64) -> Vec<Contender> {
    let matrices: Vec<_> = (0..inputs).map(costs).collect();
    let cgkit = Contender::new(
        "cgkit",
        &matrices,
        |matrix| matrix.to_vec(),
        |assignment: &mut Assignment, costs| {
            let cost = |unit, target| Some(costs[unit * TARGETS + target]);
            assignment.solve::<i32>(UNITS, TARGETS, cost).cost
        },
        |_, cost| vec![cost as u64],
    );
    let by_crate = Contender::new(
        "pathfinding",
        &matrices,
        Matrix::clone,
        |(), matrix| kuhn_munkres_min(matrix),
        |(), (cost, _)| vec![cost as u64],
    );
    vec![cgkit, by_crate]
}
