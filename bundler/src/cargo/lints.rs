//! The `[lints.rust]` table of a package.

use std::path::Path;

use anyhow::Result;
use toml::Value;

use super::config::{entries, get, read_table};
use crate::lang::lints::is_denied_by_default;
use crate::sources::Sources;

/// The lints that would stop the compiler, were they not allowed or made warnings in `manifest`.
pub fn relaxed_lints(manifest: &Path, sources: &mut Sources) -> Result<Vec<String>> {
    let own = read_table(manifest, sources)?;
    let table = match get(&own, &["lints", "workspace"]) {
        Some(_) => workspace_of(&own, manifest, sources)?,
        None => own,
    };
    let mut relaxed = Vec::new();
    for (name, entry) in entries(&table, &["lints", "rust"]) {
        let name = name.replace('-', "_");
        let level = entry.get("level").unwrap_or(entry).as_str();
        if matches!(level, Some("allow" | "warn")) && is_denied_by_default(&name) {
            relaxed.push(name);
        }
    }
    Ok(relaxed)
}

/// The `[workspace]` table that a package inherits from.
fn workspace_of(own: &Value, manifest: &Path, sources: &mut Sources) -> Result<Value> {
    let named = get(own, &["package", "workspace"]).and_then(Value::as_str);
    let start = manifest.with_file_name(named.unwrap_or_default());
    for folder in start.ancestors() {
        let candidate = folder.join("Cargo.toml");
        if candidate.is_file()
            && let Some(workspace) = read_table(&candidate, sources)?.get("workspace")
        {
            return Ok(workspace.clone());
        }
    }
    Ok(own.clone())
}
