//! Tells the tests whether the compiler is the one whose errors are pinned.

use std::env;
use std::process::Command;

/// Another version words the same errors differently.
const PINNED: &str = "rustc 1.95.";

fn main() {
    let version = Command::new(env::var_os("RUSTC").unwrap()).arg("--version").output().unwrap();
    println!("cargo::rustc-check-cfg=cfg(pinned_compiler)\ncargo::rerun-if-changed=build.rs");
    if version.stdout.starts_with(PINNED.as_bytes()) {
        println!("cargo::rustc-cfg=pinned_compiler");
    }
}
