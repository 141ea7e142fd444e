//! One line of a bot's drawing: `@draw VERB [NAME] [COLOUR] NUMBERS... [TEXT]`.
//!
//! `docs/drawing.md` describes the verbs. The script draws what passes here without checking again.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::system::text::quoted;

/// The same as the kit's constants.
const COLOURS: [(&str, &str); 12] = [
    ("red", "#f87171"),
    ("orange", "#fb923c"),
    ("yellow", "#fde047"),
    ("green", "#4ade80"),
    ("cyan", "#22d3ee"),
    ("blue", "#60a5fa"),
    ("purple", "#c084fc"),
    ("pink", "#f472b6"),
    ("white", "#eef2f7"),
    ("grey", "#64748b"),
    ("gray", "#64748b"),
    ("black", "#080b10"),
];

/// Each verb with what follows it.
const FORMS: [&str; 14] = [
    "board WIDTH HEIGHT",
    "hex-rows WIDTH HEIGHT",
    "hex-board Q R Q R...",
    "plane WIDTH HEIGHT",
    "plane LEFT TOP RIGHT BOTTOM",
    "number NAME VALUE",
    "keep LAYER",
    "heat LAYER X Y VALUE X Y VALUE...",
    "heat-rows LAYER VALUE... / VALUE...",
    "cell LAYER COLOUR X Y X Y...",
    "path LAYER COLOUR X Y X Y...",
    "arrow LAYER COLOUR X Y X Y",
    "circle LAYER COLOUR X Y RADIUS",
    "text LAYER COLOUR X Y TEXT",
];

const MAX_SIDE: f64 = 256.0;
const PLANE_RULE: &str = "a side is from 1e-6 to 1e12 long";
/// Of layers, and of numbers. A name with the turn in it would fill the page with them.
const MAX_NAMES: usize = 64;

/// A line that can be drawn.
#[derive(Debug, Default, PartialEq, Serialize)]
pub struct Drawing<'a> {
    verb: &'a str,
    /// Of the layer or the number.
    name: &'a str,
    /// As `#RGB`, `#RRGGBB` or either with an opacity; `None` for the layer's own.
    colour: Option<&'a str>,
    numbers: &'a str,
    text: &'a str,
}

/// The names that a game has used so far.
#[derive(Default)]
pub struct Names<'a> {
    layers: BTreeSet<&'a str>,
    numbers: BTreeSet<&'a str>,
}

impl<'a> Names<'a> {
    fn admit(&mut self, drawing: &Drawing<'a>) -> Result<(), String> {
        let (used, kind) = match drawing.verb {
            _ if drawing.name.is_empty() => return Ok(()),
            "number" => (&mut self.numbers, "numbers"),
            _ => (&mut self.layers, "layers"),
        };
        if used.len() == MAX_NAMES && !used.contains(drawing.name) {
            return Err(format!("a game may have {MAX_NAMES} {kind}"));
        }
        used.insert(drawing.name);
        Ok(())
    }
}

impl<'a> Drawing<'a> {
    /// Reads what follows the mark.
    pub fn parse(words: &'a str, names: &mut Names<'a>) -> Result<Self, String> {
        let mut rest = words.trim_ascii();
        let verb = take_word(&mut rest);
        let is_for_verb = |form: &&str| form.split(' ').next() == Some(verb);
        let forms: Vec<_> = FORMS.into_iter().filter(is_for_verb).collect();
        let Some(form) = forms.first() else {
            let verb = quoted(verb);
            return Err(format!(
                "{verb} is no verb, such as board, cell, heat, path or number"
            ));
        };
        let drawing = Self::in_form(verb, form, rest)
            .map_err(|why| format!("{why}; expected `{}`", forms.join("` or `")))?;
        names.admit(&drawing)?;
        Ok(drawing)
    }

    /// `rest` follows the verb, and must have the parts that `form` names.
    fn in_form(verb: &'a str, form: &str, mut rest: &'a str) -> Result<Self, String> {
        let mut drawing = Self {
            verb,
            ..Self::default()
        };
        if form.contains("LAYER") || form.contains("NAME") {
            drawing.name = take_word(&mut rest);
            if drawing.name.is_empty() {
                return Err("the name is missing".to_owned());
            }
        }
        if form.contains("COLOUR") {
            drawing.colour = parse_colour(take_word(&mut rest))?;
        }
        if form.contains("X Y TEXT") {
            drawing.text = rest;
            take_word(&mut drawing.text);
            take_word(&mut drawing.text);
        }
        drawing.numbers = rest[..rest.len() - drawing.text.len()].trim_ascii();
        check_numbers(verb, drawing.numbers)?;
        Ok(drawing)
    }
}

fn take_word<'a>(rest: &mut &'a str) -> &'a str {
    let (word, after) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
    *rest = after.trim_ascii_start();
    word
}

fn parse_colour(word: &str) -> Result<Option<&str>, String> {
    let is_hex = |digits: &str| {
        matches!(digits.len(), 3 | 4 | 6 | 8) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
    };
    match COLOURS
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(word))
    {
        Some((_, hex)) => Ok(Some(hex)),
        None if word == "-" => Ok(None),
        None if word.strip_prefix('#').is_some_and(is_hex) => Ok(Some(word)),
        None => Err(format!(
            "{} is no colour, such as red, #ff8800 or -",
            quoted(word)
        )),
    }
}

fn check_numbers(verb: &str, words: &str) -> Result<(), String> {
    let mut numbers = Vec::new();
    for word in words.split_ascii_whitespace() {
        let is_value = match verb {
            "heat-rows" if word == "/" => continue,
            "heat-rows" | "number" => true,
            "heat" => numbers.len() % 3 == 2,
            _ => false,
        };
        numbers.push(match word.parse::<f64>() {
            Ok(number) if is_value || number.is_finite() => number,
            _ if is_value && matches!(word, "-" | "true" | "True" | "false" | "False") => 0.0,
            _ => return Err(format!("{} is no number", quoted(word))),
        });
    }
    let is_whole_in =
        |number: &f64, lowest| number.fract() == 0.0 && (lowest..=MAX_SIDE).contains(number);
    let (holds, rule) = match (verb, &numbers[..]) {
        ("board" | "hex-rows", [_, _]) => (
            numbers.iter().all(|side| is_whole_in(side, 1.0)),
            "a side is 1 to 256 cells, and a larger field is a plane",
        ),
        ("hex-board", [_, _, ..]) if numbers.len() % 2 == 0 => (
            numbers.iter().all(|axis| is_whole_in(axis, -MAX_SIDE)),
            "a coordinate is a whole number from -256 to 256",
        ),
        ("plane", &[width, height]) => (is_length(width) && is_length(height), PLANE_RULE),
        ("plane", &[left, top, right, bottom]) => (
            is_length((right - left).abs()) && is_length((bottom - top).abs()),
            PLANE_RULE,
        ),
        ("circle", &[_, _, radius]) => (radius >= 0.0, "the radius is negative"),
        ("keep", [])
        | ("number", [_])
        | ("text", [_, _])
        | ("arrow", [_, _, _, _])
        | ("heat-rows", _) => (true, ""),
        ("cell" | "path", _) => (numbers.len() % 2 == 0, "the last point is not whole"),
        ("heat", _) => (numbers.len() % 3 == 0, "the last cell is not whole"),
        _ => (false, "it has too few or too many numbers"),
    };
    holds.then_some(()).ok_or_else(|| rule.to_owned())
}

fn is_length(side: f64) -> bool {
    (1e-6..=1e12).contains(&side)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(words: &str) -> Result<Drawing<'_>, String> {
        Drawing::parse(words, &mut Names::default())
    }

    #[test]
    fn a_line_is_cut_into_its_parts() {
        let expected = Drawing {
            verb: "text",
            name: "units",
            colour: Some("#f87171"),
            numbers: "3\t-4.5",
            text: "hp  7 é",
        };
        assert_eq!(parse(" text  units RED 3\t-4.5 hp  7 é \r\n"), Ok(expected));
    }

    #[test]
    fn numbers_are_taken_as_languages_print_them() {
        for words in [
            "heat-rows h 1 -2.5 +3 / 1e-07 1.0E9 .5 / inf -Infinity NaN / - True false /",
            "heat h 0 0 inf 1.0 0 -",
            "heat h",
            "path p -",
            "cell c #0f08 1 2",
            "text t - 1 2",
            "board 256.0 1",
            "hex-board 0 0 -3 2",
            "plane 0 3000 7000 0",
        ] {
            assert!(parse(words).is_ok(), "{words}: {:?}", parse(words));
        }
    }

    #[test]
    fn a_bad_line_is_told_its_mistake_and_its_form() {
        for (words, why) in [
            ("", r#""" is no verb"#),
            ("cell walls 1 2", r#""1" is no colour"#),
            (
                "cell walls url(x) 1 2",
                "expected `cell LAYER COLOUR X Y X Y...`",
            ),
            ("cell walls #12345 1 2", "is no colour"),
            ("path p red 1 2 3", "the last point"),
            ("path p red (1, 2)", r#""(1," is no number"#),
            ("heat h 1 2", "the last cell"),
            ("heat h nan 2 3", r#""nan" is no number"#),
            ("heat-rows h 1/2", r#""1/2" is no number"#),
            ("number score", "too few or too many"),
            ("number my score 3", r#""score" is no number"#),
            ("keep", "the name is missing"),
            ("text t red 1", "too few or too many"),
            ("circle c red 1 2 -1", "negative"),
            ("board 16000 9000", "a larger field is a plane"),
            ("hex-rows 0 3", "1 to 256"),
            ("hex-board", "too few or too many"),
            ("hex-board 0.5 0", "a whole number"),
            ("plane 5 0 5 9", "or `plane LEFT TOP RIGHT BOTTOM`"),
        ] {
            let error = parse(words).unwrap_err();
            assert!(error.contains(why), "{words}: {error}");
        }
    }

    #[test]
    fn a_game_has_room_for_so_many_names() {
        let lines: Vec<_> = (0..=MAX_NAMES).map(|n| format!("keep turn{n}")).collect();
        let mut names = Names::default();
        for line in &lines[..MAX_NAMES] {
            Drawing::parse(line, &mut names).unwrap();
        }
        let refused = Drawing::parse(&lines[MAX_NAMES], &mut names);
        assert_eq!(refused.unwrap_err(), "a game may have 64 layers");
        for line in [&lines[0], "number score 1"] {
            Drawing::parse(line, &mut names).unwrap();
        }
    }
}
