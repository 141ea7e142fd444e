//! Build scripts. Cargo runs them, and the bundle takes their options, variables and files.

use anyhow::{Context, Result, bail};
use cargo_metadata::{DependencyKind, Message, Package};

use super::command::command;
use super::progress::with_progress;
use super::project::{Project, ScriptRun};
use crate::lang::cfg;
use crate::lang::syntax::CrateId;
use crate::sources::Sources;

/// Many players run another bundler from `build.rs`. It tells the compiler nothing, takes long to
/// build, and fails on code that this one can bundle.
fn only_bundles(package: &Package, script: &str) -> bool {
    let mut tools = package
        .dependencies
        .iter()
        .filter(|tool| tool.kind == DependencyKind::Build)
        .peekable();
    tools.peek().is_some()
        && tools.all(|tool| tool.name.contains("bundle"))
        && !["rustc-", "OUT_DIR", "mod "]
            .iter()
            .any(|sign| script.contains(sign))
}

/// The tool with which a `-sys` package finds or compiles its library, which may take minutes.
fn native_tool(package: &Package) -> Option<&str> {
    const TOOLS: [&str; 6] = [
        "bindgen",
        "cc",
        "cmake",
        "pkg-config",
        "system-deps",
        "vcpkg",
    ];
    package.links.as_ref()?;
    let tools = package.dependencies.iter();
    let tools = tools.filter(|tool| tool.kind == DependencyKind::Build && !tool.optional);
    tools
        .map(|tool| &*tool.name)
        .find(|name| TOOLS.contains(name))
}

impl Project {
    /// Takes in what the crate's build script, if it has one, tells the compiler.
    pub fn apply_build_script(&mut self, id: CrateId, sources: &mut Sources) -> Result<()> {
        let package = self.get(id).package.clone();
        let Some(script) = package
            .targets
            .iter()
            .find(|target| target.is_custom_build())
        else {
            return Ok(());
        };
        if only_bundles(&package, &sources.read_text(script.src_path.as_ref())?) {
            return Ok(());
        }
        let (name, chain) = (&package.name, self.get(id).chain.clone());
        if let Some(tool) = native_tool(&package) {
            bail!(
                "the crate `{name}` links native code through `{tool}`, which one file cannot hold ({chain})"
            );
        }
        if self.build_scripts.is_none() {
            self.build_scripts = Some(self.run_build_scripts()?);
        }
        let run = self.build_scripts.as_ref().expect("set just above");
        let Some(output) = run
            .scripts
            .iter()
            .find(|output| output.package_id == package.id)
        else {
            bail!(
                "cargo could not run {}, the build script of `{name}` ({chain}):\n{}",
                script.src_path,
                run.complaint
            );
        };
        if let Some(library) = output.linked_libs.first() {
            bail!(
                "{}, the build script of `{name}`, links the native library `{library}`, which one file cannot hold ({chain})",
                script.src_path
            );
        }
        // Cargo keeps what the script printed beside its output folder.
        let printed =
            std::fs::read_to_string(output.out_dir.with_file_name("output")).unwrap_or_default();
        for (_, input) in printed
            .lines()
            .filter_map(|line| line.split_once(":rerun-if-changed="))
        {
            sources.follow(package.manifest_path.with_file_name(input).as_ref());
        }
        let krate = &mut self.crates[usize::from(id.0)];
        for option in &output.cfgs {
            krate.cfg.extend(cfg::parse_option(option));
        }
        krate.build_env.extend(output.env.iter().cloned());
        krate
            .build_env
            .insert("OUT_DIR".to_owned(), output.out_dir.to_string());
        Ok(())
    }

    /// A fault in the bot itself is no matter here: the scripts have run by then.
    fn run_build_scripts(&self) -> Result<ScriptRun> {
        let manifest = &self.get(CrateId::MAIN).package.manifest_path;
        let mut cargo = command();
        cargo.args([
            "check",
            "--release",
            "--keep-going",
            "--message-format=json-render-diagnostics",
        ]);
        cargo
            .arg("--manifest-path")
            .arg(manifest)
            .current_dir(manifest.with_file_name(""));
        match self.target.is_example() {
            _ if self.main_is_library => cargo.arg("--lib"),
            true => cargo.args(["--example", &self.target.name]),
            false => cargo.args(["--bin", &self.target.name]),
        };
        cargo.args(self.features.arguments());
        let output =
            with_progress(&mut cargo, "running the build scripts").context("cannot run cargo")?;
        let scripts =
            Message::parse_stream(&output.stdout[..]).filter_map(|message| match message {
                Ok(Message::BuildScriptExecuted(script)) => Some(script),
                _ => None,
            });
        let complaint = String::from_utf8_lossy(&output.stderr)
            .trim_end()
            .to_owned();
        Ok(ScriptRun {
            scripts: scripts.collect(),
            complaint,
        })
    }
}
