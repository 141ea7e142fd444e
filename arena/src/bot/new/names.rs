//! Names for what a stub leaves unnamed: its lists and their items.

use std::collections::HashSet;

use heck::ToUpperCamelCase;

use super::plan::{Count, List, Read, fields};

/// What the generated files use or define themselves.
const RESERVED_TYPES: [&str; 11] = [
    "Setup",
    "Turn",
    "Reader",
    "InputError",
    "BufRead",
    "Result",
    "Ok",
    "Option",
    "Self",
    "String",
    "Vec",
];

/// Words that only say that a variable is a count.
const COUNT_WORDS: [&str; 9] = [
    "count", "num", "number", "nb", "nbr", "n", "of", "total", "amount",
];

/// Hands out names that clash with nothing.
pub struct Names {
    /// Every identifier in the stub, and those made up for the whole file.
    stub: HashSet<String>,
    /// Those made up within the current function.
    made: HashSet<String>,
    types: HashSet<String>,
}

impl Names {
    pub fn new(stub: HashSet<String>) -> Self {
        Self {
            stub,
            made: HashSet::new(),
            types: RESERVED_TYPES.map(String::from).into(),
        }
    }

    /// The turn's reader is another function than the set-up's, and may use its names again.
    pub fn next_function(&mut self) {
        self.made.clear();
    }

    /// Like [`Self::variable`], for a name that every function uses.
    pub fn shared_variable(&mut self, wanted: &str) -> String {
        let name = self.variable(wanted);
        self.stub.insert(name.clone());
        name
    }

    /// `wanted`, or `wanted_2` and so on.
    pub fn variable(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while self.stub.contains(&name) || !is_identifier(&name) || !self.made.insert(name.clone())
        {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }

    /// A list named after its count where that tells what it holds, otherwise after its fields.
    pub fn list(&mut self, count: Option<Count>, mut body: Vec<Read>) -> List {
        let counted = count.as_ref().and_then(counted_thing);
        let names: Vec<String> = body.iter().filter_map(Read::name).map(words).collect();
        let (name, item) = match (&names[..], body.last_mut()) {
            ([_], Some(Read::List(inner))) => {
                let row = self.variable("row");
                let cells = std::mem::replace(&mut inner.name, row);
                let name = counted.map(|thing| self.variable(&plural(&thing)));
                (name.unwrap_or(cells), None)
            }
            ([only], _) => (self.variable(&plural(only)), None),
            _ => {
                let thing = counted.or_else(|| shared_word(&body));
                let thing = thing.unwrap_or_else(|| unnamed_thing(count.as_ref()).to_owned());
                (self.variable(&plural(&thing)), Some(self.item(&thing)))
            }
        };
        List {
            name,
            item,
            count,
            body,
            comments: Vec::new(),
        }
    }

    /// The same things often come twice: what is fixed in the set-up, and their state each turn.
    fn item(&mut self, thing: &str) -> String {
        let wanted = thing.to_upper_camel_case();
        let (mut name, mut number) = (wanted.clone(), 0);
        while !self.types.insert(name.clone()) {
            number += 1;
            name = match number {
                1 => format!("{wanted}State"),
                _ => format!("{wanted}{number}"),
            };
        }
        name
    }
}

/// Whether it can name a variable in every edition.
pub fn is_identifier(name: &str) -> bool {
    name != "gen" && !is_keyword(name)
}

/// Whether a word of letters, digits and `_` is no name to the parser. `_` is a pattern.
pub fn is_keyword(word: &str) -> bool {
    word != "_" && syn::parse_str::<syn::Ident>(word).is_err()
}

/// A keyword as the site renames it: `_type`.
pub fn unreserved(word: &str) -> String {
    match is_keyword(word) {
        true => format!("_{word}"),
        false => word.to_owned(),
    }
}

/// A name without what only serves the compiler, as in `_type` or `r#type`.
fn words(name: &str) -> String {
    let words = name.trim_start_matches("r#").trim_matches('_');
    match words.starts_with(char::is_alphabetic) {
        true => words.to_owned(),
        false => "value".to_owned(),
    }
}

/// `entity` from `entity_count`, `cell` from `number_of_cells`.
fn counted_thing(count: &Count) -> Option<String> {
    let Count::Variable(variable) = count else {
        return None;
    };
    let name = words(&variable.name);
    let (marks, thing): (Vec<_>, Vec<_>) =
        name.split('_').partition(|word| COUNT_WORDS.contains(word));
    let thing = thing.join("_");
    (!marks.is_empty() && thing.starts_with(char::is_alphabetic)).then(|| singular(&thing))
}

/// `player` from `player_x`, `player_y` and `score`: what most of the fields start with.
fn shared_word(body: &[Read]) -> Option<String> {
    let first_word = |read: &Read| Some(words(read.name()?).split_once('_')?.0.to_owned());
    let firsts: Vec<String> = body.iter().filter_map(first_word).collect();
    let is_common = |word: &&String| {
        2 * firsts.iter().filter(|other| other == word).count() > fields(body).count()
    };
    firsts.iter().find(is_common).cloned()
}

fn unnamed_thing(count: Option<&Count>) -> &'static str {
    match count {
        Some(Count::Variable(variable)) if ["width", "w"].contains(&&*variable.name) => "cell",
        _ => "entry",
    }
}

fn singular(word: &str) -> String {
    let endings = [
        ("ies", "y"),
        ("sses", "ss"),
        ("uses", "us"),
        ("xes", "x"),
        ("oes", "o"),
        ("ches", "ch"),
        ("ss", "ss"),
        ("us", "us"),
        ("s", ""),
    ];
    let replaced = endings.iter().find_map(|(ending, replacement)| {
        let stem = word.strip_suffix(ending).filter(|stem| stem.len() > 1)?;
        Some(format!("{stem}{replacement}"))
    });
    replaced.unwrap_or_else(|| word.to_owned())
}

fn plural(word: &str) -> String {
    let ends_in = |endings: &[&str]| endings.iter().any(|ending| word.ends_with(ending));
    match word.strip_suffix('y') {
        _ if word.len() == 1 || word.ends_with(char::is_numeric) => format!("{word}_list"),
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u', '_']) => format!("{stem}ies"),
        _ if ends_in(&["ss", "us", "ox", "ex", "ch", "sh", "hero"]) => format!("{word}es"),
        _ if word.ends_with('s') => format!("{word}_list"),
        _ => format!("{word}s"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn singular_and_plural_undo_each_other() {
        for (one, many) in [
            ("entity", "entities"),
            ("key", "keys"),
            ("box", "boxes"),
            ("hero", "heroes"),
            ("bonus", "bonuses"),
            ("site", "sites"),
        ] {
            assert_eq!((singular(many), plural(one)), (one.into(), many.into()));
            assert_eq!(singular(one), one);
        }
        assert_eq!(plural("a"), "a_list");
    }

    #[test]
    fn a_made_up_name_is_free_and_no_keyword() {
        let mut names = Names::new(["rows".to_owned()].into());
        let made = ["rows", "rows", "gen", "as"].map(|wanted| names.variable(wanted));
        assert_eq!(made, ["rows_2", "rows_3", "gen_2", "as_2"]);
        let items = ["turn", "zone", "zone", "zone"].map(|thing| names.item(thing));
        assert_eq!(items, ["TurnState", "Zone", "ZoneState", "Zone2"]);
    }
}
