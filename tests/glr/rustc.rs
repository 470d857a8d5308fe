//! Has rustc compile a program against the library that this test was built with, which spares a
//! second build of the library.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--lib", "--offline", "--message-format=json"]);
    cargo.arg("--target-dir");
    cargo.arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    let messages = output(cargo.current_dir(env!("CARGO_MANIFEST_DIR")));
    let library = messages.lines().find_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let path = message["filenames"][0].as_str()?;
        (message["target"]["name"] == "cps_lr").then(|| path.into())
    });
    library.expect("cargo names the library")
});

/// The program whose crate root is `root`. It is put beside that file.
pub fn compile(root: &Path) -> PathBuf {
    let program = root.with_extension(std::env::consts::EXE_EXTENSION);
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "-Dwarnings", "-Adead_code"]);
    rustc.args([
        "-Ccodegen-units=1",
        "-Cembed-bitcode=no",
        "-Cstrip=debuginfo",
    ]);
    rustc.arg(format!("--extern=cps_lr={}", LIBRARY.display()));
    rustc.arg("-L").arg(LIBRARY.with_file_name("deps"));
    output(rustc.arg(root).arg("-o").arg(&program));
    program
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let (status, errors) = (output.status, String::from_utf8_lossy(&output.stderr));
    assert!(status.success(), "{command:?}: {status}\n{errors}");
    String::from_utf8(output.stdout).unwrap()
}
