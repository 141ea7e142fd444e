//! The environment in which cargo would run rustc, for `env!` and `option_env!`.

use super::project::Project;
use super::workspace::RUST_VERSION_KEY;
use crate::lang::syntax::CrateId;

pub enum EnvValue {
    /// Fixed by the project: the manifest, the configuration or a build script.
    FromProject(String),
    /// Whatever this shell happens to hold.
    FromShell(String),
    Unset,
}

impl Project {
    pub fn env(&self, id: CrateId, name: &str) -> EnvValue {
        let own = self.get(id).build_env.get(name).cloned();
        if let Some(value) = own
            .or_else(|| self.cargo_variable(id, name))
            .or_else(|| self.settings.env.get(name).cloned())
        {
            return EnvValue::FromProject(value);
        }
        // Under `cargo run` this process has the bundler's own values for these.
        let is_cargos = matches!(name, "OUT_DIR" | "CARGO_BIN_NAME" | "CARGO_PRIMARY_PACKAGE");
        std::env::var(name)
            .ok()
            .filter(|_| !is_cargos)
            .map_or(EnvValue::Unset, EnvValue::FromShell)
    }

    fn cargo_variable(&self, id: CrateId, name: &str) -> Option<String> {
        fn or_empty(value: Option<&impl ToString>) -> String {
            value.map(ToString::to_string).unwrap_or_default()
        }
        let package = &self.get(id).package;
        Some(match name.strip_prefix("CARGO_")? {
            "BIN_NAME" if id == CrateId::MAIN => self.target.name.clone(),
            "CRATE_NAME" => self.get(id).name.clone(),
            "MANIFEST_DIR" => package.manifest_path.parent()?.to_string(),
            "MANIFEST_PATH" => package.manifest_path.to_string(),
            "PRIMARY_PACKAGE" if package.id == self.get(CrateId::MAIN).package.id => "1".to_owned(),
            "PKG_AUTHORS" => package.authors.join(":"),
            "PKG_DESCRIPTION" => or_empty(package.description.as_ref()),
            "PKG_HOMEPAGE" => or_empty(package.homepage.as_ref()),
            "PKG_LICENSE" => or_empty(package.license.as_ref()),
            "PKG_LICENSE_FILE" => or_empty(package.license_file.as_ref()),
            "PKG_NAME" => package.name.to_string(),
            "PKG_README" => or_empty(package.readme.as_ref()),
            "PKG_REPOSITORY" => or_empty(package.repository.as_ref()),
            "PKG_RUST_VERSION" => or_empty(
                package
                    .metadata
                    .get(RUST_VERSION_KEY)
                    .and_then(|version| version.as_str())
                    .as_ref(),
            ),
            "PKG_VERSION" => package.version.to_string(),
            "PKG_VERSION_MAJOR" => package.version.major.to_string(),
            "PKG_VERSION_MINOR" => package.version.minor.to_string(),
            "PKG_VERSION_PATCH" => package.version.patch.to_string(),
            "PKG_VERSION_PRE" => package.version.pre.to_string(),
            _ => return None,
        })
    }
}
