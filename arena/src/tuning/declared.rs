//! Finding a bot's parameters. The kit's `params!` leaves a line of text in the executable for each
//! one that the bot can reach, so those of other bots in the same project do not show.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use syn::Lit;

use super::parameter::{Parameter, Range, Request, Source};
use crate::bot::{Bot, PARAM_PREFIX};
use crate::system::scramble::digest;

const MARK: &str = "cgkit-param\t";
/// Anything larger is an interpreter, not a bot.
const LARGEST_PROGRAM: u64 = 32 << 20;

fn content(path: &Path) -> Vec<u8> {
    let is_small = fs::metadata(path).is_ok_and(|it| it.is_file() && it.len() <= LARGEST_PROGRAM);
    let bytes = is_small.then(|| fs::read(path).ok());
    bytes.flatten().unwrap_or_default()
}

/// Changes with the bot's program, and with any script that it is given.
pub fn build_of(bot: &Bot) -> String {
    let program = digest(0, &content(&bot.program));
    let arguments = bot.args.iter();
    let whole = arguments.fold(program, |all, word| digest(all, &content(Path::new(word))));
    format!("{whole:016x}")
}

/// The value of a Rust literal such as `-1_000`, and whether it is an integer.
pub fn number(text: &str) -> Option<(f64, bool)> {
    let (sign, digits) = match text.strip_prefix('-') {
        Some(digits) => (-1.0, digits),
        None => (1.0, text),
    };
    let (digits, is_whole) = match syn::parse_str(digits).ok()? {
        Lit::Int(it) => (it.base10_digits().to_owned(), !it.suffix().starts_with('f')),
        Lit::Float(it) => (it.base10_digits().to_owned(), false),
        _ => return None,
    };
    Some((sign * digits.parse::<f64>().ok()?, is_whole))
}

fn declaration(name: &str, numbers: [&str; 3], file: &str) -> Result<Parameter> {
    let [Some((default, is_whole)), Some((low, _)), Some((high, _))] = numbers.map(number) else {
        bail!("its default and its range must be numbers");
    };
    let range = Range {
        low,
        high,
        is_whole,
    }
    .check()?;
    ensure!(
        !is_whole || (low.fract() == 0.0 && high.fract() == 0.0),
        "it is an integer, and its range is not"
    );
    ensure!(
        (low..=high).contains(&default),
        "its default is outside its range"
    );
    Ok(Parameter {
        name: name.to_owned(),
        range,
        original: Some(default),
        source: Some(Source {
            file: file.to_owned(),
            default,
        }),
    })
}

fn declared_in(program: &[u8]) -> Result<Vec<Parameter>> {
    let mut found: Vec<Parameter> = Vec::new();
    for rest in String::from_utf8_lossy(program).split(MARK).skip(1) {
        let line = rest.split('\n').next().unwrap_or_default();
        let fields: Vec<_> = line.split('\t').collect();
        let [name, default, low, high, file] = fields[..] else {
            continue;
        };
        let parameter = declaration(name, [default, low, high], file)
            .with_context(|| format!("{file}: parameter {name}"))?;
        match found.iter().find(|other| other.name == name) {
            None => found.push(parameter),
            Some(other) if *other == parameter => {}
            Some(other) => bail!(
                "{name} is declared twice, in {} and in {file}; one variable cannot set both",
                other.source.as_ref().map_or("", |it| &it.file)
            ),
        }
    }
    found.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(found)
}

fn requested(request: &Request, declared: &[Parameter]) -> Result<Parameter> {
    let known = declared.iter().find(|it| it.name == request.name);
    match (known.cloned(), request.range) {
        (Some(known), None) => Ok(known),
        (Some(known), Some(range)) => {
            let is_whole = known.range.is_whole;
            ensure!(range.is_whole || !is_whole, "the bot declares an integer");
            let range = Range { is_whole, ..range };
            Ok(Parameter { range, ..known })
        }
        (None, _) if !declared.is_empty() => {
            let names: Vec<_> = declared.iter().map(|it| it.name.as_str()).collect();
            bail!("the bot's parameters are {}", names.join(", "))
        }
        (None, range) => Ok(Parameter {
            name: request.name.clone(),
            range: range.context("it needs a range, as in NAME=1..9")?,
            original: None,
            source: None,
        }),
    }
}

/// Those that are requested, or else all that the bot declares. Its own variables set their start.
pub fn parameters(bot: &Bot, requests: &[Request]) -> Result<Vec<Parameter>> {
    let declared = declared_in(&content(&bot.program))?;
    let mut chosen: Vec<Parameter> = Vec::new();
    for request in requests {
        let name = &request.name;
        let is_new = chosen.iter().all(|it| it.name != *name);
        ensure!(is_new, "--param {name} is given twice");
        chosen.push(requested(request, &declared).with_context(|| format!("--param {name}"))?);
    }
    if requests.is_empty() {
        chosen = declared;
    }
    ensure!(
        !chosen.is_empty(),
        "{} has nothing to tune. Declare its constants with `cgkit::params!` and name the \
         project's binary, not a bundle; or read {PARAM_PREFIX}NAME and pass --param NAME=LOW..HIGH",
        bot.name
    );
    for parameter in &mut chosen {
        let variable = parameter.variable();
        let own = bot.env.iter().rfind(|(name, _)| *name == variable);
        let inherited = || std::env::var(&variable).ok();
        if let Some(text) = own.map(|(_, text)| text.clone()).or_else(inherited) {
            let is_whole = parameter.range.is_whole;
            let fits = |value: &f64| value.is_finite() && (!is_whole || value.fract() == 0.0);
            let value = text.trim().parse().ok().filter(fits);
            let kind = if is_whole { "integer" } else { "number" };
            let complaint = || format!("{variable} is {text:?}, which is no {kind}");
            parameter.original = Some(value.with_context(complaint)?);
        }
    }
    Ok(chosen)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn declarations_are_read_from_among_other_bytes() {
        let program = b"\xff\0cgkit-param\tB\t-0.5\t-1\t1e1\ta.rs\n\xfecgkit-param\tno\n\
                        cgkit-param\tA\t0x10\t1_0\t20u8\tb.rs\n";
        let found = declared_in(program).unwrap();
        let summary =
            |it: &Parameter| (it.original, it.range.low, it.range.high, it.range.is_whole);
        assert_eq!(
            Vec::from_iter(found.iter().map(summary)),
            [
                (Some(16.0), 10.0, 20.0, true),
                (Some(-0.5), -1.0, 10.0, false)
            ]
        );
    }

    #[test]
    fn a_faulty_declaration_is_named() {
        for (lines, complaint) in [
            (
                "A\t5\t1\t4\ta.rs\n",
                "a.rs: parameter A: its default is outside",
            ),
            ("A\t5\t9\t1\ta.rs\n", "from low to high"),
            ("A\t5\t0.5\t9\ta.rs\n", "it is an integer"),
            ("A\ttrue\t0\t1\ta.rs\n", "must be numbers"),
            (
                "A\t5\t1\t9\ta.rs\ncgkit-param\tA\t5\t1\t9\tb.rs\n",
                "in a.rs and in b.rs",
            ),
        ] {
            let error = declared_in(format!("{MARK}{lines}").as_bytes()).unwrap_err();
            assert!(format!("{error:#}").contains(complaint), "{error:#}");
        }
    }
}
