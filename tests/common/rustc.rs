//! Has rustc compile a program against the library that this test was built with, which spares a
//! second build of the library.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::cargo::{self, output};

static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let built = cargo::build(&["--lib"]);
    let library = built.iter().find(|it| it["target"]["name"] == "cps_lr");
    let path = library.and_then(|it| it["filenames"][0].as_str());
    path.expect("cargo names the library").into()
});

/// A run of rustc on the crate whose root is `root`.
pub fn command(root: &Path) -> Command {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "-Dwarnings", "-Adead_code"]);
    rustc.args([
        "-Ccodegen-units=1",
        "-Cembed-bitcode=no",
        "-Cstrip=debuginfo",
    ]);
    rustc.arg(format!("--extern=cps_lr={}", LIBRARY.display()));
    rustc.arg("-L").arg(LIBRARY.with_file_name("deps"));
    rustc.arg(root);
    rustc
}

/// The program whose crate root is `root`. It is put beside that file.
pub fn compile(root: &Path, flags: &[&str]) -> PathBuf {
    let program = root.with_extension(std::env::consts::EXE_EXTENSION);
    output(command(root).args(flags).arg("-o").arg(&program));
    program
}
