//! With an echo that has no checksums.

use super::*;

#[test]
fn an_unmarked_echo_is_split_by_the_games_protocol() {
    for prefix in ONE_OF_EACH {
        let game = recorded_game(prefix);
        let own = one_seat(&game, 1);
        let pasted = console(&game, &[1], ENGLISH, |number, turn| {
            format!("{}depth {number}\n", turn.input.replace(' ', "\u{A0}"))
        });
        assert_eq!(exchanges(&import(pasted, &[])), exchanges(&own), "{prefix}");

        let dump: String = own
            .turns
            .iter()
            .map(|turn| format!("{}\n", turn.input))
            .collect();
        let inputs = |game: &Recording| {
            game.turns
                .iter()
                .map(|turn| turn.input.clone())
                .collect::<Vec<_>>()
        };
        assert_eq!(inputs(&import(&dump, &[])), inputs(&own), "{prefix}");
        let cut = dump.trim_end().rsplit_once('\n').unwrap().0;
        refusal(cut, &[])
            .says(&format!("turn {} (line", own.turns.len()))
            .says("found the end of the input");
    }
}

#[test]
fn a_players_own_marks_serve_for_any_game() {
    let turn = |input: &str, answer: &str| Turn {
        input: input.to_owned(),
        output: Some(answer.to_owned()),
        ..Turn::default()
    };
    let game = Recording {
        turns: vec![turn("4 2\n. # \n", "MOVE 1 0"), turn("1 0\n\n", "7")],
        ..Recording::default()
    };
    let marked = |_, turn: &Turn| {
        turn.input
            .lines()
            .map(|line| format!("in|{line}\n"))
            .collect::<String>()
            + "near\n"
    };
    let text = console(&game, &[0], ENGLISH, marked);
    let imported = import(&text, &["--prefix", "in|", "--game", "coins"]);
    assert_eq!(
        (imported.header.game.as_str(), exchanges(&imported)),
        ("coins", exchanges(&game))
    );
    refusal(
        &text.replace("1 0\nin|", "1\n...\nin|"),
        &["--prefix", "in|"],
    )
    .says("turn 2")
    .says("cut its middle");
}
