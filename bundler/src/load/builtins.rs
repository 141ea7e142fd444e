//! The standard macros whose value depends on files, on cargo, or on where they are written.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail};

use super::folder::join;
use super::loader::{Loader, UNEXPANDED};
use super::place::Place;
use crate::cargo::EnvValue;
use crate::lang::cfg::Predicate;
use crate::lang::std_names::gives_position;
use crate::lang::syntax::{Origin, Token, TokenSlice, quote, text_of};

impl Loader<'_> {
    /// The tokens that stand for a call of any of these macros but `include!`.
    pub(super) fn builtin_value(
        &mut self,
        name: &Token,
        arguments: &[Token],
        at: Origin,
        place: Place,
    ) -> Result<Vec<Token>> {
        let code = match name.name() {
            "include_bytes" => {
                let path = self.included_path(arguments, at, place)?;
                format!("b\"{}\"", self.sources.read_bytes(&path)?.escape_ascii())
            }
            "include_str" => string_literal(&self.builtin_text(name, arguments, at, place)?),
            "option_env" => match self.variable(arguments, at, place)?.1 {
                Some(value) => format!("std::option::Option::Some({value:?})"),
                None => "std::option::Option::<&str>::None".to_owned(),
            },
            "cfg" => {
                let predicate =
                    Predicate::parse(arguments).context("this `cfg!` predicate is malformed")?;
                let left = predicate.simplify(&self.project.get(place.krate).cfg);
                left.value()
                    .map_or_else(|| format!("cfg!({left})"), |value| value.to_string())
            }
            "line" | "column" => format!("{}u32", self.builtin_text(name, arguments, at, place)?),
            _ => format!("{:?}", self.builtin_text(name, arguments, at, place)?),
        };
        Ok(quote(&code, name.origin))
    }

    pub(super) fn included_path(
        &mut self,
        arguments: &[Token],
        at: Origin,
        place: Place,
    ) -> Result<PathBuf> {
        let relative = self.first_text(arguments, place)?;
        let file = &self.sources.file(place.call_site.unwrap_or(at).file).path;
        Ok(join(file.parent().unwrap_or(file), &relative))
    }

    /// The name that the arguments give, and that variable's value.
    fn variable(
        &mut self,
        arguments: &[Token],
        at: Origin,
        place: Place,
    ) -> Result<(String, Option<String>)> {
        let name = self.first_text(arguments, place)?;
        let value = match self.project.env(place.krate, &name) {
            EnvValue::FromProject(value) => Some(value),
            EnvValue::FromShell(value) => {
                self.notes.warn(
                    at,
                    format!("this shell's value of {name} is written into the bundle"),
                );
                Some(value)
            }
            EnvValue::Unset => None,
        };
        Ok((name, value))
    }

    fn first_text(&mut self, arguments: &[Token], place: Place) -> Result<String> {
        self.text(arguments.first_of_list(), place)
    }

    /// Evaluates an expression as `concat!` does.
    fn text(&mut self, expression: &[Token], place: Place) -> Result<String> {
        let unknown = || {
            anyhow!(
                "cannot work out the text of `{}`",
                text_of(expression).trim()
            )
        };
        match expression {
            [group] if group.is("(") => self.text(group.inner(), place),
            [word] if word.is("true") || word.is("false") => Ok(word.text.to_string()),
            [literal] => match literal.literal().ok_or_else(unknown)? {
                syn::Lit::Str(text) => Ok(text.value()),
                syn::Lit::Char(character) => Ok(character.value().to_string()),
                syn::Lit::Int(number) => Ok(number.base10_digits().to_owned()),
                syn::Lit::Float(number) => Ok(number.base10_digits().to_owned()),
                _ => Err(unknown()),
            },
            [minus, _] if minus.is("-") => Ok(format!("-{}", self.text(&expression[1..], place)?)),
            [.., name, bang, call] if bang.is("!") => {
                let place = Place {
                    call_site: place.call_site.or(Some(name.origin)),
                    ..place
                };
                match self.expansion_of(expression, expression.len() - 3, place)? {
                    Some(expansion) => {
                        self.nested(name.origin, |loader| loader.text(&expansion, place))
                    }
                    None => self.builtin_text(name, call.inner(), name.origin, place),
                }
            }
            _ => Err(unknown()),
        }
    }

    fn builtin_text(
        &mut self,
        name: &Token,
        arguments: &[Token],
        at: Origin,
        place: Place,
    ) -> Result<String> {
        let site = place.call_site.unwrap_or(at);
        if place.template.is_some() && gives_position(name.name()) {
            bail!(UNEXPANDED);
        }
        Ok(match name.name() {
            "concat" => arguments
                .list()
                .map(|part| self.text(part, place))
                .collect::<Result<_>>()?,
            "stringify" => text_of(arguments),
            "include_str" => {
                let path = self.included_path(arguments, at, place)?;
                self.sources.read_text(&path)?
            }
            "env" => match self.variable(arguments, name.origin, place)? {
                (_, Some(value)) => value,
                (name, None) => bail!("the environment variable {name} is not set"),
            },
            "file" => {
                let path = &self.sources.file(site.file).path;
                path.strip_prefix(&self.project.workspace_root)
                    .unwrap_or(path)
                    .display()
                    .to_string()
            }
            "line" => self.sources.position(site).0.to_string(),
            "column" => self.sources.position(site).1.to_string(),
            "module_path" => place.module.to_owned(),
            other => bail!("cannot work out the text of `{other}!`"),
        })
    }
}

/// A literal for `text` that keeps its lines, and survives an editor's treatment of line ends.
fn string_literal(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '\n' | '\'' => literal.push(character),
            _ => write!(literal, "{}", character.escape_debug()).expect("a string takes any text"),
        }
    }
    literal + "\""
}

/// Whether the call at `index` is spelt so that it can be the standard library's.
pub fn may_be_std(tokens: &[Token], index: usize) -> bool {
    let start = tokens.path_start(index);
    start == index
        || tokens[start..index]
            .iter()
            .any(|segment| segment.is("std") || segment.is("core"))
}
