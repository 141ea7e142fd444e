//! Many floods at once.

use crate::kernels::both_ways;
use crate::random::{one_way, scatter, some_cells};
use cgkit::grid::{BitMap, Board64};
use cgkit::path::MapBatch;
use cgkit::search::Rng;

#[test]
fn a_batch_floods_like_its_maps_alone() {
    both_ways(|| {
        let mut rng = Rng::new(2);
        for length in (0..80).step_by(3).chain([32, 64]) {
            let maps: Vec<BitMap<Board64<8, 8>>> = (0..length)
                .map(|_| one_way(&mut rng, length % 11).0)
                .collect();
            let mut cells: Vec<_> = maps.iter().map(|_| some_cells(&mut rng)).collect();
            let alone: Vec<_> = maps
                .iter()
                .zip(&cells)
                .map(|(map, &cells)| map.flood(cells))
                .collect();
            BitMap::flood_each(&maps, &mut cells);
            assert_eq!(cells, alone);
        }
    });
}

#[test]
fn maps_made_side_by_side_flood_like_each_alone() {
    type Cells = Board64<8, 8>;
    let mut rng = Rng::new(4);
    for tenths in 5..=10 {
        let openings =
            [(); 4].map(|()| [(); 12].map(|()| scatter::<Cells>(&mut rng, tenths).bits()));
        let starts = [(); 12].map(|()| some_cells::<Cells>(&mut rng).bits());
        let regions = MapBatch::<Cells, 12>::from_openings(&openings).flood_each(starts);
        for (place, region) in regions.into_iter().enumerate() {
            let map = BitMap::from_openings(openings.map(|sets| Cells::from_bits(sets[place])));
            assert_eq!(region, map.flood(Cells::from_bits(starts[place])).bits());
        }
    }
}
