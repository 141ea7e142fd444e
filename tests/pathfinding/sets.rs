//! Bitboards as sets of cells.

use cgkit::grid::*;
use cgkit::search::Rng;

fn acts_as_a_list_of_cells<B: Bitboard>() {
    let mut rng = Rng::new(1);
    for density in 0..=20 {
        let all = (0..B::WIDTH * B::HEIGHT).map(|i| Pos::new(i % B::WIDTH, i / B::WIDTH));
        let list: Vec<_> = all.filter(|_| rng.below(20) < density).collect();
        let set = list.iter().fold(B::EMPTY, |set, &pos| set | B::cell(pos));
        assert_eq!(set.cells().collect::<Vec<_>>(), list);
        assert_eq!(set.count() as usize, list.len());
        assert_eq!((!set).count() as usize, B::WIDTH * B::HEIGHT - list.len());
        assert_eq!(B::from_words(|index| set.word(index)), set);
        for dir in Dir::ALL {
            let moved = B::from_fn(|pos| set.contains(pos.step(dir.opposite())));
            assert_eq!(set.shift(dir), moved);
        }
    }
    assert_eq!(B::from_words(|_| u128::MAX), B::FULL);
}

#[test]
fn every_board_acts_as_a_list_of_cells() {
    acts_as_a_list_of_cells::<Board64<7, 7>>();
    acts_as_a_list_of_cells::<Board64<8, 8>>();
    acts_as_a_list_of_cells::<Board64<64, 1>>();
    acts_as_a_list_of_cells::<Board64<1, 64>>();
    acts_as_a_list_of_cells::<Board128<9, 9>>();
    acts_as_a_list_of_cells::<Board128<16, 8>>();
    acts_as_a_list_of_cells::<Wide32<30, 20>>();
    acts_as_a_list_of_cells::<Wide32<32, 1>>();
    acts_as_a_list_of_cells::<Wide64<64, 3>>();
    acts_as_a_list_of_cells::<Wide128<96, 5>>();
}
