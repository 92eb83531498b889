//! A crate outside the workspace, built as a user would build it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::program;

/// A package in a folder of its own. It takes its versions from the workspace's lock file.
///
/// Its `target` folder lies beside it, so that packages in one folder build their dependencies once.
#[derive(Debug)]
pub struct Scratch(PathBuf);

impl Scratch {
    /// Writes the package. In `dependencies`, `RNCK` stands for the path of the runtime crate.
    pub fn new(folder: &Path, dependencies: &str) -> Self {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let dependencies = dependencies.replace("RNCK", &format!("{:?}", workspace.join("rnck")));
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n\
             [profile.dev]\ndebug = false\n"
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self(folder.to_owned())
    }

    /// Writes a file in `src`.
    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.join("src").join(name), text).unwrap();
    }

    /// The command for an action of Cargo on this package.
    pub fn command(&self, action: &str) -> Command {
        let mut command = program::cargo(action);
        command.current_dir(&self.0).env("CARGO_TARGET_DIR", self.0.with_file_name("target"));
        // A path dependency would be built incrementally, unlike one from a registry.
        command.env("CARGO_INCREMENTAL", "0");
        command
    }

    /// Runs Cargo. Panics unless it succeeds, and returns all that it printed.
    pub fn cargo(&self, action: &str) -> String {
        let run = program::run(&mut self.command(action));
        let warnings = run.err.clone();
        run.success() + &warnings
    }
}
