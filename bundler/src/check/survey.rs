//! What the tokens alone tell: things that the site lacks, and things that one file shows otherwise.

use std::collections::BTreeSet;

use crate::cargo::{Crate, Project, SiteCrate};
use crate::lang::cfg::Predicate;
use crate::lang::messages::walk_outside_messages;
use crate::lang::std_names::is_plain_std_macro;
use crate::lang::syntax::{CrateId, Token, TokenSlice, attribute_at, item_at};
use crate::site;
use crate::sources::{Notes, Sources};

/// The crates whose code is in `program`.
pub fn crates_in<'p>(program: &[Token], project: &'p Project, sources: &Sources) -> Vec<&'p Crate> {
    let mut ids: BTreeSet<CrateId> = BTreeSet::new();
    let mut last_file = None;
    program.walk(&mut |tokens, at| {
        let file = tokens[at].origin.file;
        if last_file.replace(file) != Some(file) {
            ids.insert(sources.file(file).owner);
        }
    });
    ids.into_iter().map(|id| project.get(id)).collect()
}

/// Warnings about what the project's build has and the site's has not.
pub fn build_warnings(
    crates: &[&Crate],
    site_crates: &[SiteCrate],
    project: &Project,
) -> Vec<String> {
    let (mut asserting, mut overflowing) = (BTreeSet::new(), BTreeSet::new());
    for krate in crates {
        let name = krate.package.name.as_str();
        asserting.extend(krate.checks.debug_assertions.then_some(name));
        overflowing.extend(krate.checks.overflow.then_some(name));
    }
    let mut warnings = Vec::new();
    for (check, packages) in [
        ("debug-assertions", asserting),
        ("overflow-checks", overflowing),
    ] {
        if !packages.is_empty() {
            warnings.push(format!(
                "the release profile or rustflags turn on {check} for `{}`, which no bundle can ask of the site: there, those checks do not run",
                Vec::from_iter(packages).join("`, `")
            ));
        }
    }
    for (name, _) in &project.settings.flags.cfg {
        warnings.push(format!(
            "rustflags set `--cfg {name}`, so the bundle is made with it on"
        ));
    }
    for conflict in site_crates.iter().filter_map(SiteCrate::conflict) {
        warnings.push(format!("{conflict}, which may behave differently"));
    }
    warnings
}

pub fn note_differences(program: &[Token], project: &Project, notes: &mut Notes) {
    let aborts = project.settings.aborts_on_panic();
    let tunes_cpu = project.settings.flags.tunes_cpu();
    walk_outside_messages(program, &mut |tokens, at| {
        let warning = match tokens.text(at) {
            "type_name" | "type_name_of_val"
                if matches!(tokens.text(at + 1), "::" | "(")
                    && !matches!(tokens.text_before(at, 1), "." | "fn") =>
            {
                "`type_name` gives the project's types other paths in the bundle"
            }
            "caller" if tokens.text_before(at, 2) == "Location" => {
                "`Location::caller` gives a place in the bundle, not in the project"
            }
            "target_feature" if tunes_cpu && tokens.text(at + 1) == "=" => {
                "rustflags turn CPU features on here, but the site compiles with none; detect them at run time"
            }
            name @ ("panic" | "catch_unwind")
                if aborts && (name != "panic" || tokens.text(at + 1) == "=") =>
            {
                "the release profile aborts on a panic, but on the site a panic unwinds"
            }
            _ => return,
        };
        notes.warn(tokens[at].origin, warning);
    });
    refuse_what_the_site_lacks(program, notes);
}

/// Looks at the code that the site is sure to compile: none under a false `cfg` or in a macro.
fn refuse_what_the_site_lacks(tokens: &[Token], notes: &mut Notes) {
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let cause = match &*token.text {
            "#" if is_off_site(tokens, at) => match item_at(tokens, at) {
                Some(item) => {
                    at = item.range().end;
                    continue;
                }
                None => return,
            },
            "#" => lacking_attribute(tokens, at),
            "if" if is_let_guard(tokens, at) => Some(newer("an `if let` guard")),
            "std" | "core" if tokens.text(at + 2).ends_with("assert_matches") => {
                Some(newer("`assert_matches!`"))
            }
            "std" | "core" => other_systems_module(tokens, at),
            "!" if !is_plain_std_macro(tokens.text_before(at, 1)) => {
                let before = at.wrapping_sub(1);
                at += usize::from(tokens.macro_arguments(before).is_some());
                at += 2 * usize::from(tokens.macro_definition(before).is_some());
                None
            }
            _ => {
                refuse_what_the_site_lacks(token.inner(), notes);
                None
            }
        };
        if let Some(cause) = cause {
            notes.refuse(token.origin, cause);
        }
        at += 1;
    }
}

fn newer(thing: &str) -> String {
    format!(
        "{thing} needs another compiler than the site's, which is stable Rust {}",
        site::RUST
    )
}

/// Whether the first argument of a `cfg` or a `cfg_attr` is false on the site.
fn has_false_condition(meta: &[Token]) -> bool {
    let list = meta.get(1).map_or(&[][..], Token::inner);
    Predicate::parse(list.first_of_list()).is_some_and(|condition| !condition.holds_on_site())
}

fn is_off_site(tokens: &[Token], at: usize) -> bool {
    attribute_at(tokens, at)
        .is_some_and(|found| found.meta.text(0) == "cfg" && has_false_condition(found.meta))
}

fn lacking_attribute(tokens: &[Token], at: usize) -> Option<String> {
    const SYSTEM_LIBRARIES: [&str; 7] = ["c", "dl", "gcc_s", "m", "pthread", "rt", "util"];
    let attribute = attribute_at(tokens, at)?;
    if attribute.meta.text(0) == "cfg_attr" && has_false_condition(attribute.meta) {
        return None;
    }
    let meta = attribute.applied();
    let arguments = meta.get(1)?.inner();
    match meta.text(0) {
        "feature" if attribute.is_inner => {
            Some(newer(&format!("`#![feature({})]`", arguments.text(0))))
        }
        "link" => {
            let key = arguments.iter().position(|token| token.is("name"))?;
            let library = arguments.get(key + 2)?.string()?;
            (!SYSTEM_LIBRARIES.contains(&&*library)).then(|| {
                format!("this links the native library `{library}`, which one file cannot hold")
            })
        }
        _ => None,
    }
}

/// An `if` with a `let` whose condition ends in `=>`, not in a block. It came with Rust 1.95.
fn is_let_guard(tokens: &[Token], at: usize) -> bool {
    let (mut has_let, mut is_in_pattern) = (false, false);
    for token in &tokens[at + 1..] {
        match &*token.text {
            "let" => (has_let, is_in_pattern) = (true, true),
            "=" => is_in_pattern = false,
            "=>" => return has_let,
            "{" if is_in_pattern => {}
            "{" | ";" | "if" => break,
            _ => {}
        }
    }
    false
}

fn other_systems_module(tokens: &[Token], at: usize) -> Option<String> {
    let (parent, module) = (tokens.text(at + 2), tokens.text(at + 4));
    let is_foreign = matches!(
        (parent, module),
        ("os", "windows" | "macos" | "darwin") | ("arch", "aarch64" | "x86")
    );
    (is_foreign && tokens.text(at + 1) == "::")
        .then(|| format!("the site is x86-64 Linux, which has no `std::{parent}::{module}`"))
}
