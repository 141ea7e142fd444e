//! Writing tuned values into the declarations that they come from. No other byte changes.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use proc_macro2::{TokenStream, TokenTree};

use super::declared::number;
use super::parameter::Parameter;
use crate::system::files;

/// The places of a declaration's default, low end and high end.
type Places = [Range<usize>; 3];

/// Finds each `const NAME: TYPE = DEFAULT in LOW..=HIGH`. Comments and strings hold no tokens.
fn find(tokens: TokenStream, name: &str, found: &mut Vec<Places>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is = |token: &TokenTree, text: &str| {
        !matches!(token, TokenTree::Group(_)) && token.to_string() == text
    };
    for statement in tokens.split(|token| is(token, ";")) {
        let names_it = |pair: &[TokenTree]| is(&pair[0], "const") && is(&pair[1], name);
        let start = statement.windows(2).position(names_it);
        let rest = &statement[start.unwrap_or(statement.len())..];
        let mut numbers = Vec::new();
        for pair in rest.windows(2) {
            if let TokenTree::Literal(literal) = &pair[1] {
                let first = &pair[usize::from(!is(&pair[0], "-"))];
                numbers.push(first.span().byte_range().start..literal.span().byte_range().end);
            }
        }
        if rest.iter().any(|token| is(token, "in")) {
            found.extend(Places::try_from(numbers));
        }
    }
    for token in tokens {
        if let TokenTree::Group(group) = token {
            find(group.stream(), name, found);
        }
    }
}

/// The source with a new default. A range that does not hold it grows to the one that was tuned.
fn rewritten(source: &str, parameter: &Parameter, default: f64, value: f64) -> Result<String> {
    let code = source.trim_start_matches('\u{FEFF}');
    let tokens = code
        .parse()
        .map_err(|_| anyhow!("the file is not Rust as it stands"))?;
    let mut found = Vec::new();
    find(tokens, &parameter.name, &mut found);
    let [places] = &found[..] else {
        bail!("it is declared {} times there", found.len());
    };
    let [now, low, high] = places
        .clone()
        .map(|place| number(&code[place]).map(|it| it.0));
    ensure!(
        now == Some(default) || now == Some(value),
        "its default is now {}, not the {} that was tuned",
        &code[places[0].clone()],
        parameter.range.text(default)
    );
    let changes = [
        (now != Some(value)).then_some(value),
        (low > Some(value)).then_some(parameter.range.low),
        (high < Some(value)).then_some(parameter.range.high),
    ];
    let mut edited = code.to_owned();
    for (place, change) in places.iter().zip(changes).rev() {
        if let Some(number) = change {
            edited.replace_range(place.clone(), &parameter.range.text(number));
        }
    }
    Ok(source[..source.len() - code.len()].to_owned() + &edited)
}

/// Gives the files that declare the parameters. If one value cannot be placed, none is written.
pub fn write(root: &Path, parameters: &[Parameter], values: &[f64]) -> Result<Vec<PathBuf>> {
    let mut edited: BTreeMap<PathBuf, String> = BTreeMap::new();
    for (parameter, &value) in parameters.iter().zip(values) {
        let source = parameter.source.as_ref().context("it has no source")?;
        let path = root.join(&source.file);
        let text = edited.remove(&path);
        let text = text.map_or_else(|| fs::read_to_string(&path), Ok);
        let text = text
            .map_err(Into::into)
            .and_then(|text| rewritten(&text, parameter, source.default, value))
            .with_context(|| {
                format!("nothing is written: {} in {}", parameter.name, source.file)
            })?;
        edited.insert(path, text);
    }
    // All are opened before any is replaced, since a file may be read-only.
    let mut outputs = Vec::new();
    for (path, text) in &edited {
        let mut output = files::stream(path, true)?;
        std::io::Write::write_all(&mut output, text.as_bytes())
            .with_context(|| format!("cannot write {}", path.display()))?;
        outputs.push(output);
    }
    outputs.into_iter().try_for_each(files::Output::finish)?;
    Ok(edited.into_keys().collect())
}

#[cfg(test)]
mod tests {
    use super::super::parameter::Request;
    use super::*;

    fn rewrite(source: &str, request: &str, default: f64, value: f64) -> Result<String> {
        let Request { name, range } = request.parse().unwrap();
        let parameter = Parameter {
            name,
            range: range.unwrap(),
            original: None,
            source: None,
        };
        rewritten(source, &parameter, default, value)
    }

    #[test]
    fn only_the_default_changes() {
        let source = "\u{FEFF}// é const A: f32 = -0.5 in 0..=1;\r\nconst A: f32 = -0.5;\r\n\
                      fn f() { params! {\r\n/// A = 3 é\r\npub const A : f32 = /* é */ - 0.5 in -1.0..=1.0; // was 2\r\n\
                      const AB: i32 = 1 in 0..=2; } \"const A: f32 = -0.5 in 0..=1;\" }";
        let tuned = rewrite(source, "A=-1.0..1.0", -0.5, 1.0).unwrap();
        assert_eq!(tuned, source.replace("- 0.5", "1.0"));
        assert_eq!(rewrite(&tuned, "A=-1.0..1.0", -0.5, 1.0).unwrap(), tuned);
    }

    #[test]
    fn a_range_grows_to_hold_the_value_and_an_edit_is_not_overwritten() {
        let source = "params! { const A: i32 = 5 in 1..=9; }";
        assert_eq!(
            rewrite(source, "A=-20..20", 5.0, -12.0).unwrap(),
            "params! { const A: i32 = -12 in -20..=9; }"
        );
        let error = rewrite(source, "A=1..9", 4.0, 7.0).unwrap_err();
        assert_eq!(
            error.to_string(),
            "its default is now 5, not the 4 that was tuned"
        );
        assert!(rewrite(source, "B=1..9", 5.0, 7.0).is_err());
    }
}
