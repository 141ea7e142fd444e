//! `--engine rust-bundler-cp`: having that crate merge the module tree.
//!
//! It gets a staged copy that suits it. Every module is a `mod.rs` in a folder of its own, as it
//! takes the wrong file otherwise. The libraries sit in one staged library that no path names, as
//! it deletes `use` lines that do. All other code is wrapped in a macro call, so that `syn` 1
//! meets no newer syntax. What comes back is checked against the staged code, token by token.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::lang::syntax::{FileId, ItemKind, Stream, Token, TokenSlice, items, lex, text_of};

const MANIFEST: &str =
    "[package]\nname = \"staged\"\nversion = \"0.0.0\"\nedition = \"2021\"\n\n[workspace]\n";
const WRAPPER: &str = "staged_code";

/// The child process. The crate panics and exits on faults, which must not end a `--watch`.
pub fn merge_staged(folder: &Path) -> String {
    rust_bundler_cp::bundle_specific_binary(folder, None, HashMap::new())
}

pub fn merge(program: Stream) -> Result<Stream> {
    let stage = tempfile::tempdir().context("cannot make a folder to stage the project in")?;
    let (folder, mut count) = (stage.path(), 0);
    fs::write(folder.join("Cargo.toml"), MANIFEST)?;
    // The crate pipes its result through rustfmt, which reads this.
    fs::write(
        folder.join("rustfmt.toml"),
        "disable_all_formatting = true\n",
    )?;
    stage_module(&program.tokens, &folder.join("src"), "lib.rs", &mut count)?;
    fs::write(folder.join("src").join("main.rs"), "extern crate staged;\n")?;

    let mut child = Command::new(env::current_exe()?);
    let output = child
        .arg("--merge-staged")
        .arg(folder)
        .current_dir(folder)
        .output()
        .context("cannot start rust_bundler_cp")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "rust_bundler_cp, which needs rustfmt, failed; try --engine native\n{}",
        complaint.trim()
    );
    let merged = lex(&String::from_utf8_lossy(&output.stdout), FileId::default()).ok();
    let restored = merged.and_then(|merged| restore(&merged.tokens, &program));
    restored.context("rust_bundler_cp changed the program while merging it; use --engine native")
}

/// Cuts a module at its children: each part is the code before a child's braces, and that child.
fn parts(tokens: &[Token]) -> Vec<(&[Token], Option<&Token>)> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for module in items(tokens).filter(|item| item.kind == ItemKind::Mod && item.body().is_some()) {
        parts.push((&tokens[start..module.range().end - 1], module.body()));
        start = module.range().end;
    }
    parts.push((&tokens[start..], None));
    parts
}

/// Modules are staged under numbers, as two may share a name under different `cfg`s.
fn stage_module(tokens: &[Token], folder: &Path, file: &str, count: &mut usize) -> Result<()> {
    let mut text = String::new();
    for (code, child) in parts(tokens) {
        text += &format!("{WRAPPER}! {{ {} }}\n", text_of(code));
        if let Some(child) = child {
            *count += 1;
            let name = format!("m{count}");
            text += &format!("mod {name};\n");
            stage_module(child.inner(), &folder.join(name), "mod.rs", count)?;
        }
    }
    fs::create_dir_all(folder)?;
    Ok(fs::write(folder.join(file), text)?)
}

/// The merged module with the layout and the origins that the crate dropped, if it matches.
fn restore(mut merged: &[Token], original: &Stream) -> Option<Stream> {
    let mut tokens = Vec::new();
    for (code, child) in parts(&original.tokens) {
        merged
            .macro_arguments(0)
            .filter(|call| merged[0].is(WRAPPER) && call.inner().same_tokens(code))?;
        tokens.extend_from_slice(code);
        merged = &merged[3..];
        if let Some(child) = child {
            let body = restore(
                merged.get(2).filter(|_| merged[0].is("mod"))?.inner(),
                child.body.as_ref()?,
            )?;
            tokens.push(Token {
                lead: child.lead.clone(),
                ..Token::group("{", body, child.origin)
            });
            merged = &merged[3..];
        }
    }
    merged.is_empty().then(|| Stream {
        tokens,
        tail: original.tail.clone(),
    })
}
