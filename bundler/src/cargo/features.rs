//! The features that `cargo run --package` gives each package.
//!
//! `cargo metadata` cannot say: it mixes in what tests and the other workspace members ask for.

use std::collections::BTreeSet;
use std::rc::Rc;

use anyhow::{Result, ensure};
use cargo_metadata::{Dependency, DependencyKind, Package, Target};

use super::settings::Settings;
use super::workspace::Workspace;
use crate::lang::cfg::platform_is_site;
use crate::sources::Sources;

/// The feature flags, as cargo spells them.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct FeatureRequest {
    /// Features to turn on, separated by commas or spaces
    #[arg(short = 'F', long, value_name = "LIST")]
    pub features: Vec<String>,
    /// Turn on all the package's features
    #[arg(long)]
    pub all_features: bool,
    /// Leave the package's `default` feature off
    #[arg(long)]
    pub no_default_features: bool,
}

impl FeatureRequest {
    /// The same request, to hand to cargo.
    pub fn arguments(&self) -> Vec<&str> {
        let lists = self.features.iter();
        let mut arguments: Vec<_> = lists.flat_map(|list| ["--features", list]).collect();
        arguments.extend(self.all_features.then_some("--all-features"));
        arguments.extend(self.no_default_features.then_some("--no-default-features"));
        arguments
    }
}

/// A package whose source is at hand.
pub struct Node {
    pub package: Rc<Package>,
    /// Entries as a `[features]` table has them: `name`, `dep:name`, `name/feature`, `name?/feature`.
    pub wanted: BTreeSet<String>,
    /// The dependencies that its code can name.
    pub dependencies: Vec<(Dependency, Location)>,
    /// The packages that lead to it, as `bot -> proconio`.
    pub chain: String,
}

pub enum Location {
    /// The index of its node.
    Local(usize),
    /// One of the site's crates, or one that has not been asked for.
    Registry,
    /// Cargo could not fetch it. That matters only if the bot uses it.
    Unavailable(String),
}

impl Node {
    fn new(package: Rc<Package>, chain: String) -> Self {
        Self {
            chain,
            package,
            wanted: BTreeSet::new(),
            dependencies: Vec::new(),
        }
    }

    pub fn features(&self) -> impl Iterator<Item = &String> {
        self.wanted
            .iter()
            .filter(|entry| self.package.features.contains_key(*entry))
    }

    /// Adds an entry and all it implies in this package. Returns whether it is new.
    fn want(&mut self, entry: &str) -> bool {
        if !self.wanted.insert(entry.to_owned()) {
            return false;
        }
        let package = self.package.clone();
        for implied in package.features.get(entry).into_iter().flatten() {
            self.want(implied);
        }
        if let Some((name, _)) = entry.split_once('/')
            && package
                .dependencies
                .iter()
                .any(|dependency| dependency.optional && key(dependency) == name)
        {
            self.want(&format!("dep:{name}"));
            self.want(name);
        }
        true
    }

    fn features_for(&self, dependency: &Dependency) -> Vec<String> {
        let forwarded = self.wanted.iter().filter_map(|entry| entry.split_once('/'));
        let forwarded = forwarded.filter(|(name, _)| name.trim_end_matches('?') == key(dependency));
        let mut features = dependency.features.clone();
        features.extend(forwarded.map(|(_, feature)| feature.to_owned()));
        features.extend(
            dependency
                .uses_default_features
                .then(|| "default".to_owned()),
        );
        features
    }
}

fn key(dependency: &Dependency) -> &str {
    dependency.rename.as_ref().unwrap_or(&dependency.name)
}

/// The package, first, and every package at hand that it depends on.
pub fn resolve(
    workspace: &mut Workspace,
    package: &Rc<Package>,
    target: &Target,
    request: &FeatureRequest,
    settings: &Settings,
    sources: &mut Sources,
) -> Result<Vec<Node>> {
    let mut nodes = vec![requested(package, request)?];
    let mut stale = vec![0];
    while let Some(index) = stale.pop() {
        let user = nodes[index].package.clone();
        sources.follow(user.manifest_path.as_ref());
        let mut dependencies = Vec::new();
        for dependency in &user.dependencies {
            let is_on = !dependency.optional
                || nodes[index]
                    .wanted
                    .contains(&format!("dep:{}", key(dependency)));
            let on_site = dependency
                .target
                .as_ref()
                .is_none_or(|target| platform_is_site(&target.to_string(), &settings.flags.cfg));
            let is_linked = on_site
                && match dependency.kind {
                    DependencyKind::Development => index == 0 && target.is_example(),
                    kind => kind == DependencyKind::Normal,
                };
            // The first resolver lets test, build and other targets' dependencies turn features on.
            let leaks = settings.first_resolver
                && (dependency.path.is_some() || workspace.reads_registry)
                && (index == 0 || dependency.kind != DependencyKind::Development);
            if !is_on || !(is_linked || leaks) {
                continue;
            }
            if let Some(folder) = &dependency.path {
                sources.follow(folder.join("Cargo.toml").as_ref());
            }
            let is_patched = settings.patched.contains(&dependency.name);
            let found = match workspace.locate(&user, dependency, is_patched) {
                Ok(None) => Location::Registry,
                Err(error) => Location::Unavailable(format!("{error:#}")),
                Ok(Some(package)) => {
                    let known = nodes.iter().position(|node| node.package.id == package.id);
                    let used = known.unwrap_or(nodes.len());
                    let chain = format!("{} -> {}", nodes[index].chain, package.name);
                    let mut changed = known.is_none();
                    nodes.extend(changed.then(|| Node::new(package, chain)));
                    for feature in nodes[index].features_for(dependency) {
                        changed |= nodes[used].want(&feature);
                    }
                    stale.extend(changed.then_some(used));
                    Location::Local(used)
                }
            };
            dependencies.extend(is_linked.then(|| (dependency.clone(), found)));
        }
        nodes[index].dependencies = dependencies;
    }
    Ok(nodes)
}

fn requested(package: &Rc<Package>, request: &FeatureRequest) -> Result<Node> {
    let mut node = Node::new(package.clone(), package.name.to_string());
    for feature in package.features.keys() {
        if request.all_features || (feature == "default" && !request.no_default_features) {
            node.want(feature);
        }
    }
    let own_prefix = format!("{}/", package.name);
    let listed = request
        .features
        .iter()
        .flat_map(|list| list.split([',', ' ']));
    for entry in listed.filter(|entry| !entry.is_empty()) {
        let entry = entry.strip_prefix(&own_prefix).unwrap_or(entry);
        let is_known = match entry.split_once('/') {
            Some((name, _)) => package
                .dependencies
                .iter()
                .any(|dependency| key(dependency) == name.trim_end_matches('?')),
            None => package.features.contains_key(entry),
        };
        let known = package
            .features
            .keys()
            .cloned()
            .collect::<Vec<_>>()
            .join(", ");
        let known = if known.is_empty() { "none" } else { &known };
        ensure!(
            is_known,
            "the package `{}` has no feature `{entry}`; its features are: {known}",
            package.name
        );
        node.want(entry);
    }
    Ok(node)
}
