//! The notice that has to go with other people's code.

use std::fmt::Write;
use std::fs;

use cargo_metadata::Package;

use super::crates::{Crate, is_from_registry};

/// A longer licence, such as Apache's, is named and not quoted.
const LONGEST_QUOTED: usize = 3000;

/// Comment lines with each crate's name, licence and copyright, and each licence's text once.
pub fn licence_notice(crates: &[&Crate]) -> String {
    let mut credits = String::new();
    let mut terms: Vec<(String, Vec<&str>)> = Vec::new();
    for krate in crates.iter().filter(|krate| needs_credit(&krate.package)) {
        let package = &krate.package;
        let texts = licence_texts(package);
        let licence = package.license.as_deref().unwrap_or("none named");
        let (name, version) = (&package.name, &package.version);
        comment(
            &mut credits,
            &format!("{name} {version}, licence: {licence}"),
        );
        for line in copyright(krate, &texts) {
            comment(&mut credits, &line);
        }
        for text in texts.iter().filter(|text| text.len() <= LONGEST_QUOTED) {
            let body = text
                .lines()
                .filter(|line| !is_copyright(line) && !is_title(line));
            let body = squeezed(&Vec::from_iter(body).join(" "));
            match terms.iter_mut().find(|(known, _)| *known == body) {
                Some((_, names)) => names.push(name),
                None => terms.push((body, vec![name])),
            }
        }
    }
    for (body, names) in terms {
        comment(&mut credits, &format!("For {}: {body}", names.join(", ")));
    }
    match credits.is_empty() {
        true => credits,
        false => format!("\n// This file holds code from:\n{credits}"),
    }
}

/// What comes from git without a licence is most likely the player's own.
fn needs_credit(package: &Package) -> bool {
    is_from_registry(package) || (package.source.is_some() && package.license.is_some())
}

/// The package's licence files and notices. Of licences to choose from, only the shortest.
fn licence_texts(package: &Package) -> Vec<String> {
    let folder = package.manifest_path.with_file_name("");
    let named = package.license_file().map(|path| path.into_std_path_buf());
    let (mut licences, mut notices) = (Vec::new(), Vec::new());
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().to_uppercase();
        let is_licence = name.starts_with("LICEN") || Some(entry.path()) == named;
        let list = match is_licence || name.starts_with("COPYING") {
            true => &mut licences,
            false if name.starts_with("NOTICE") => &mut notices,
            false => continue,
        };
        list.extend(fs::read_to_string(entry.path()));
    }
    // A file that only points to the others is shorter still.
    let grants = |text: &String| text.to_lowercase().contains("as is");
    licences.sort_by_key(|text| (!grants(text), text.len(), text.clone()));
    notices.sort();
    let expression = package.license.as_deref().unwrap_or_default();
    if !expression.contains(" AND ") {
        licences.truncate(1);
    }
    [licences, notices].concat()
}

/// The copyright lines of the licence, else of the crate's first lines, else its authors.
fn copyright(krate: &Crate, texts: &[String]) -> Vec<String> {
    let stated = texts.iter().flat_map(|text| text.lines());
    let mut lines: Vec<_> = stated.filter(|line| is_copyright(line)).collect();
    let code = fs::read_to_string(&krate.root).unwrap_or_default();
    if lines.is_empty() {
        let head = code.lines().map_while(|line| line.strip_prefix("//"));
        lines.extend(head.filter(|line| is_copyright(line)));
    }
    let mut lines: Vec<_> = lines.into_iter().map(squeezed).collect();
    lines.dedup();
    let authors = &krate.package.authors;
    if lines.is_empty() && !authors.is_empty() {
        lines.push(format!("By {}", authors.join(", ")));
    }
    lines
}

/// Leaves out the form at the end of Apache's licence.
fn is_copyright(line: &str) -> bool {
    line.trim_start().starts_with("Copyright ") && !line.contains("yyyy")
}

/// Copies of the MIT licence differ in little else.
fn is_title(line: &str) -> bool {
    let title = line.trim_matches(['#', ' ']);
    matches!(
        title,
        "MIT License" | "The MIT License" | "The MIT License (MIT)"
    )
}

fn squeezed(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// Adds `text` as one line. rustc refuses a comment with a mark that turns the text's direction.
fn comment(notice: &mut String, text: &str) {
    let turns = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let text = squeezed(&text.replace(turns, ""));
    writeln!(notice, "// {text}").expect("a string takes any text");
}
