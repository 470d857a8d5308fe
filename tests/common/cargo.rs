//! Has cargo build targets of this package, beside the running test.

use std::path::Path;
use std::process::Command;

/// Cargo's messages, which name each target and its files.
pub fn build(targets: &[&str]) -> Vec<serde_json::Value> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--offline",
        "--message-format=json-render-diagnostics",
    ]);
    cargo.args(targets).arg("--target-dir");
    cargo.arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    let messages = output(cargo.current_dir(env!("CARGO_MANIFEST_DIR")));
    messages.lines().flat_map(serde_json::from_str).collect()
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let (status, errors) = (output.status, String::from_utf8_lossy(&output.stderr));
    assert!(status.success(), "{command:?}: {status}\n{errors}");
    String::from_utf8(output.stdout).unwrap()
}
