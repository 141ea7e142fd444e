//! Asking cargo and git about the project in the current folder.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cargo_metadata::{DependencyKind, Message, Metadata, MetadataCommand, Package};

const KIT: &str = "cgkit";
const TUNING_FEATURE: &str = "tune";

/// The workspace around the current folder.
pub struct Project(Metadata);

/// A package whose binaries can use the kit.
pub struct KitPackage {
    pub folder: PathBuf,
    pub edition: &'static str,
    /// What its code calls the kit.
    pub kit: String,
    /// Whether it is the template itself, which has the cargo aliases.
    pub is_the_kit: bool,
}

/// A binary or an example of the workspace.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub package: &'a str,
    pub name: &'a str,
    pub is_example: bool,
}

impl KitPackage {
    fn of(package: &Package) -> Option<Self> {
        let library = package.targets.iter().find(|target| target.is_lib());
        let own = library.filter(|library| library.name == KIT);
        let mut dependencies = package.dependencies.iter();
        let dependency =
            dependencies.find(|it| it.name == KIT && it.kind == DependencyKind::Normal);
        let kit = dependency.map(|kit| kit.rename.as_ref().unwrap_or(&kit.name));
        Some(Self {
            folder: package.manifest_path.parent()?.into(),
            edition: package.edition.as_str(),
            kit: own.map(|own| &own.name).or(kit)?.replace('-', "_"),
            is_the_kit: own.is_some(),
        })
    }
}

impl Project {
    /// The error says why there is none.
    pub fn find() -> Result<Self, String> {
        let here = env::current_dir().unwrap_or_default();
        if !here
            .ancestors()
            .any(|folder| folder.join("Cargo.toml").is_file())
        {
            return Err("this folder is in no cargo project".to_owned());
        }
        let metadata = MetadataCommand::new().no_deps().exec();
        metadata
            .map(Self)
            .map_err(|error| format!("cargo cannot read this project: {error}"))
    }

    /// The folder of the workspace's manifest.
    pub fn root(&self) -> &Path {
        self.0.workspace_root.as_std_path()
    }

    /// Where cargo builds.
    pub fn target_folder(&self) -> &Path {
        self.0.target_directory.as_std_path()
    }

    /// Each binary's name, after its package's.
    pub fn binaries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.packages.iter().flat_map(|package| {
            let binaries = package.targets.iter().filter(|target| target.is_bin());
            binaries.map(|target| (package.name.as_str(), target.name.as_str()))
        })
    }

    /// The binary of that name, or else the example.
    pub(crate) fn program(&self, name: &str) -> Option<Program<'_>> {
        let programs = self.0.packages.iter().flat_map(|package| {
            let targets = package.targets.iter();
            let runnable = targets.filter(|target| target.is_bin() || target.is_example());
            runnable.map(|target| Program {
                package: package.name.as_str(),
                name: &target.name,
                is_example: target.is_example(),
            })
        });
        let named = programs.filter(|program| program.name == name);
        named.min_by_key(|program| program.is_example)
    }

    /// Of the packages that can use the kit, the nearest around `here`, or else the only one.
    pub(crate) fn kit_package(&self, here: &Path) -> Result<KitPackage> {
        let mut packages: Vec<_> = self.0.packages.iter().filter_map(KitPackage::of).collect();
        let nearness = |package: &KitPackage| {
            let is_around = here.starts_with(&package.folder);
            is_around.then(|| package.folder.components().count())
        };
        packages.sort_by_key(nearness);
        let nearest = packages.pop().context(
            "a new bot is written on the kit, which this project does not use; \
             add it with `cargo add cgkit --git URL`, or `--path FOLDER` for a checkout",
        )?;
        ensure!(
            packages.is_empty() || nearness(&nearest).is_some(),
            "several packages use the kit; run this in the folder of one"
        );
        Ok(nearest)
    }

    /// The feature under which a package's parameters are read from variables, if it uses the kit.
    pub(crate) fn tuning_feature(&self, package: &str) -> Option<String> {
        let package = self
            .0
            .packages
            .iter()
            .find(|it| it.name.as_str() == package)?;
        if KitPackage::of(package)?.is_the_kit {
            return Some(TUNING_FEATURE.to_owned());
        }
        let kit = package.dependencies.iter().find(|it| it.name == KIT)?;
        Some(format!(
            "{}/{TUNING_FEATURE}",
            kit.rename.as_ref().unwrap_or(&kit.name)
        ))
    }

    /// The commit that a revision names.
    pub fn commit(&self, revision: &str) -> Result<String> {
        let commit = format!("{revision}^{{commit}}");
        run(self
            .git()
            .args(["rev-parse", "--verify", "--end-of-options", &commit]))
        .with_context(|| format!("git knows no revision {revision:?}"))
    }

    /// Writes a commit's files under `scratch`, and gives the project's folder among them.
    /// The repository, its index and its working tree are left as they are.
    pub fn export(&self, commit: &str, scratch: &Path) -> Result<PathBuf> {
        let top = run(self.git().args(["rev-parse", "--show-toplevel"]))?;
        let inside = run(self.git().args(["rev-parse", "--show-prefix"]))?;
        let files = scratch.join("files");
        let with_own_index = |args: &[&str]| {
            run(self
                .git()
                .current_dir(&top)
                .env("GIT_INDEX_FILE", scratch.join("index"))
                .args(args))
        };
        with_own_index(&["read-tree", commit])?;
        with_own_index(&[
            "checkout-index",
            "--all",
            &format!("--prefix={}/", files.display()),
        ])?;
        Ok(files.join(inside))
    }

    fn git(&self) -> Command {
        let mut git = Command::new("git");
        git.current_dir(self.root());
        git
    }
}

/// Builds one program with optimisation, and gives its path.
pub fn cargo_build(
    folder: &Path,
    program: Program,
    feature: Option<&str>,
    target: &Path,
) -> Result<PathBuf> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(folder).args([
        "build",
        "--release",
        "--quiet",
        "--package",
        program.package,
        if program.is_example {
            "--example"
        } else {
            "--bin"
        },
        program.name,
    ]);
    cargo
        .arg("--message-format=json-render-diagnostics")
        .arg("--target-dir")
        .arg(target);
    cargo.args(feature.map(|feature| format!("--features={feature}")));
    let messages = match run(&mut cargo) {
        // An older kit has no such feature, and its bots may read the variables themselves.
        Err(error) if feature.is_some() && lacks_feature(&error.to_string()) => {
            return cargo_build(folder, program, None, target);
        }
        messages => messages?,
    };
    let executable = Message::parse_stream(messages.as_bytes())
        .flatten()
        .find_map(|message| match message {
            Message::CompilerArtifact(artifact) if artifact.target.name == program.name => {
                artifact.executable
            }
            _ => None,
        });
    Ok(executable.context("cargo named no executable")?.into())
}

fn lacks_feature(complaint: &str) -> bool {
    complaint.contains("feature")
        && complaint.contains(TUNING_FEATURE)
        && !complaint.contains("could not compile")
}

/// Runs a tool and gives its stdout. Its stderr is shown only when it fails.
pub fn run(command: &mut Command) -> Result<String> {
    let tool = Path::new(command.get_program())
        .file_stem()
        .unwrap_or_default()
        .display()
        .to_string();
    let output = command
        .stdin(Stdio::null())
        .output()
        .with_context(|| format!("cannot run {tool}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "{tool} failed:\n{}",
        complaint.trim_end()
    );
    Ok(String::from_utf8_lossy(&output.stdout)
        .trim_end()
        .to_owned())
}
