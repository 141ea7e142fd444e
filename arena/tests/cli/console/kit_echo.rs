//! With the kit's echo.

use super::*;

#[test]
fn the_game_and_the_seat_are_recognised_in_either_language() {
    for (prefix, headings) in ONE_OF_EACH
        .into_iter()
        .zip([ENGLISH, FRENCH, FRENCH, ENGLISH])
    {
        let game = recorded_game(prefix);
        for seat in game.seats() {
            let imported = import(console(&game, &[seat], headings, echoed_turn), &[]);
            assert_eq!(
                (&imported.header.game, imported.header.players),
                (&game.header.game, game.header.players)
            );
            assert_eq!(exchanges(&imported), exchanges(&one_seat(&game, seat)));
            assert_eq!(
                (
                    imported.turns[1].stderr.as_str(),
                    imported.turns.last().unwrap().info.as_str()
                ),
                ("depth 2 é\n", "Ada has lost\n")
            );
        }
    }
}

#[test]
fn a_paste_reads_the_same_however_it_was_saved() {
    let game = recorded_game("xmas-rush/22");
    let text = console(&game, &[1], FRENCH, echoed_turn);
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\u{A0} \r\n\r\n"));
    let wrapped: String = text
        .lines()
        .flat_map(|line| {
            line.chars()
                .collect::<Vec<_>>()
                .chunks(37)
                .map(|row| String::from_iter(row) + "\n")
                .collect::<Vec<_>>()
        })
        .collect();
    let dump: String = (1..)
        .zip(game.turns_of(1))
        .map(|(number, turn)| echoed_turn(number, turn))
        .collect();
    let powershell = dump.replacen("cgkit", "bot.exe : cgkit", 1).replacen(";\n", ";\nAt line:1 char:1\n + CategoryInfo : NotSpecified: (cgkit:in:1:1/4:...:String) [], RemoteException\n", 1);
    let (early, late) = (
        &text[..text.find("cgkit:in:5:2").unwrap() + 40],
        &text[text.find("cgkit:in:3:1").unwrap()..],
    );
    let forms: [Vec<u8>; 8] = [
        windows.clone().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars()
            .map(|c| u8::try_from(c).unwrap_or(0x92))
            .collect(),
        wrapped.into(),
        dump.replace("é\n", "no line end ").into(),
        powershell.into(),
        text.replace("cgkit:", "    [12:00:01] cgkit:").into(),
        format!("{early}\n{late}").into(),
    ];
    for (index, form) in forms.iter().enumerate() {
        assert_eq!(
            exchanges(&import(form, &[])),
            exchanges(&one_seat(&game, 1)),
            "form {index}"
        );
    }
}

#[test]
fn damage_is_named_and_never_imported() {
    let game = recorded_game("xmas-rush/22");
    let text = console(&game, &[0], ENGLISH, echoed_turn);
    let at = |mark: &str| text.find(mark).unwrap();
    let without =
        |from: usize, to: usize, filler: &str| format!("{}{filler}{}", &text[..from], &text[to..]);
    let payload = at("cgkit:in:3:2") + 30;
    let cases = [
        (
            without(payload, payload + 1, "7"),
            "turn 3 (line 32): its echo is cut or altered",
        ),
        (
            without(payload, payload + 20, "\n...\n"),
            "turn 3 (line 32): its echo is cut or altered",
        ),
        (
            without(at("cgkit:in:3:2"), at("cgkit:in:3:3"), ""),
            "line 2 of 4 of its echo is missing",
        ),
        (
            without(at("cgkit:in:3:1"), at("cgkit:out:3:1"), ""),
            "turn 3 (line 32): only its answer is there",
        ),
        (
            without(at("cgkit:in:3:1"), at("cgkit:in:6:1"), ""),
            "turns 3 to 5 (line 32): missing",
        ),
        (
            without(payload, text.len(), ""),
            "line 2 of 4 of its echo is cut short",
        ),
        (
            without(0, at("cgkit:in:2:1"), ""),
            "turn 1 (line 1): missing",
        ),
        (
            without(
                at("cgkit:in:3:1"),
                at("cgkit:out:3:1"),
                "cgkit:in:3:0/0:00000000:;\n",
            ),
            "too long",
        ),
    ];
    for (damaged, message) in cases {
        refusal(&damaged, &[]).says(message).says("--skip-damaged");
        let rest = import(&damaged, &["--skip-damaged", "--seat=0"]);
        assert_eq!(rest.header.gaps.len(), 1);
        assert!(
            rest.turns
                .iter()
                .all(|turn| turn.input == game.turns[2 * turn.turn as usize - 2].input)
        );
    }
}

#[test]
fn what_makes_no_recording_is_explained() {
    let race = console(
        &recorded_game("great-escape/04"),
        &[0],
        ENGLISH,
        echoed_turn,
    );
    refusal(
        &race[race.find("cgkit:in:2:").unwrap()..],
        &["--skip-damaged", "--game=great-escape"],
    )
    .says("no first input");
    refusal(
        &(console(
            &recorded_game("great-escape/32"),
            &[0],
            ENGLISH,
            echoed_turn,
        ) + &race),
        &[],
    )
    .says("one game at a time");
    refusal("Standard Output Stream:\nRIGHT\n", &[]).says("no echo is in it");
    let both = console(
        &recorded_game("great-escape/04"),
        &[0, 1],
        ENGLISH,
        echoed_turn,
    );
    refusal(&both.replacen("9_9_2_0", "9_9_2", 1), &[])
        .says("turn 1 (line 6): its echo is cut or altered");
    refusal("\n", &[]).says("empty");
}

#[test]
fn the_turn_of_a_timeout_is_kept_without_an_answer() {
    let game = recorded_game("great-escape/04");
    let text = console(&game, &[0], ENGLISH, echoed_turn);
    let imported = import(&text[..text.find("cgkit:out:4:").unwrap()], &[]);
    assert_eq!(
        exchanges(&imported)[3..],
        [(0, game.turns[6].input.as_str(), None)]
    );
}

#[test]
fn a_bot_that_plays_itself_gives_every_seat() {
    for prefix in ["xmas-rush/22", "great-escape/26", "line-racing/14"] {
        let game = recorded_game(prefix);
        assert_eq!(
            exchanges(&import(
                console(&game, &game.seats(), ENGLISH, echoed_turn),
                &[]
            )),
            exchanges(&game)
        );
    }
}
