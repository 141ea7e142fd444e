//! Choosing the target to bundle among a workspace's packages.

use std::rc::Rc;

use anyhow::{Result, bail, ensure};
use cargo_metadata::{CrateType, Package, Target, TargetKind};

use super::crates::library;
use super::workspace::Workspace;
use crate::sources::{Sources, shown};

/// Which target of a project is wanted.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    Binary(Option<&'a str>),
    Example(&'a str),
    /// The library if there is one, else the binary.
    Library(Option<&'a str>),
}

impl Workspace {
    pub fn select(&self, wanted: Wanted, sources: &mut Sources) -> Result<(Rc<Package>, Target)> {
        let name = match wanted {
            Wanted::Binary(name) => name,
            Wanted::Example(name) => {
                return self
                    .program(Some(name), TargetKind::Example)
                    .inspect_err(|_| {
                        self.follow_folders(&["examples"], sources);
                    });
            }
            Wanted::Library(name) => {
                let mut libraries = self
                    .current
                    .iter()
                    .filter_map(|package| Some((package, library(package)?)));
                match (name, libraries.next(), libraries.next()) {
                    (None, Some((package, target)), None) => {
                        return Ok((package.clone(), target.clone()));
                    }
                    _ => name,
                }
            }
        };
        let mut defaults = self
            .current
            .iter()
            .filter_map(|package| package.default_run.as_deref());
        let name = name.or(defaults.next().filter(|_| defaults.next().is_none()));
        self.program(name, TargetKind::Bin)
            .inspect_err(|_| self.follow_folders(&["src", "src/bin"], sources))
    }

    /// Lets `--watch` see a target that is yet to be written.
    fn follow_folders(&self, folders: &[&str], sources: &mut Sources) {
        for package in &self.current {
            for folder in folders {
                sources.follow(package.manifest_path.with_file_name(folder).as_ref());
            }
        }
    }

    /// The programs of a kind in the current packages, or if those have none, in all members.
    fn programs(&self, name: Option<&str>, kind: &TargetKind) -> Vec<(Rc<Package>, Target)> {
        let mut found = Vec::new();
        for packages in [&self.current, &self.members] {
            for package in packages {
                let fits = |target: &&Target| {
                    target.kind.contains(kind)
                        && target.crate_types.contains(&CrateType::Bin)
                        && name.is_none_or(|name| target.name == name)
                };
                for target in package.targets.iter().filter(fits) {
                    found.push((package.clone(), target.clone()));
                }
            }
            if !found.is_empty() {
                break;
            }
        }
        found
    }

    fn program(&self, name: Option<&str>, kind: TargetKind) -> Result<(Rc<Package>, Target)> {
        let mut found = self.programs(name, &kind);
        if found.len() == 1 {
            return Ok(found.remove(0));
        }
        let (noun, form) = match kind {
            TargetKind::Example => ("example", "example"),
            _ => ("bot", "binary"),
        };
        if let Some(name) = name.filter(|_| found.is_empty()) {
            ensure!(
                self.programs(Some(name), &TargetKind::Example).is_empty(),
                "no bot is named `{name}`, but an example is; pass --example {name}"
            );
        }
        let mut known: Vec<_> = self
            .programs(None, &kind)
            .into_iter()
            .map(|(_, target)| target.name)
            .collect();
        known.sort();
        ensure!(
            !known.is_empty(),
            "{} has no {form} to bundle",
            shown(&self.manifest)
        );
        let known = known.join(", ");
        match name {
            None => bail!("there are several bots, so name one: {known}"),
            Some(name) if found.is_empty() => {
                bail!("no {noun} is named `{name}`; the {noun}s are: {known}")
            }
            Some(name) => {
                let manifests: Vec<_> = found
                    .iter()
                    .map(|(package, _)| shown(package.manifest_path.as_ref()))
                    .collect();
                bail!(
                    "several packages have the {form} `{name}`; pick one with --manifest-path: {}",
                    manifests.join(", ")
                )
            }
        }
    }
}
