//! Has rustc build a `#![no_std]` program that has no allocator, and whose panic handler calls a
//! function that does not exist. Such a program links only if no path in it can panic.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::cargo::{self, output};

/// The root of each program. It needs a `fn serve(input: &[u8]) -> core::fmt::Result`.
const ROOT: &str = include_str!("guest/bare.rs");

/// Optimised for speed, with nothing across crates, and with overflows checked.
pub const CHECKED: &[&str] = &["-Copt-level=3", "-Coverflow-checks=on"];
/// As firmware is usually built.
pub const SMALL: &[&str] = &["-Copt-level=z", "-Clto", "-Ccodegen-units=1"];

static MACROS: LazyLock<PathBuf> = LazyLock::new(|| {
    let built = cargo::build(&["--lib"]);
    let macros = built
        .iter()
        .find(|it| it["target"]["name"] == "cps_lr_macros");
    let path = macros.and_then(|it| it["filenames"][0].as_str());
    path.expect("cargo names the macros").into()
});

/// The program that has the items of `source`, or else what the linker says.
pub fn link(name: &str, source: &str, profile: &[&str]) -> Result<PathBuf, String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("bare-{name}"));
    fs::create_dir_all(&folder).unwrap();
    let rustc = |root: &Path| {
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args([
            "--edition=2024",
            "-Dwarnings",
            "-Adead_code",
            "-Cpanic=abort",
        ]);
        rustc.args(profile).arg(root).arg("--out-dir").arg(&folder);
        rustc
            .arg("-L")
            .arg(&folder)
            .arg("-L")
            .arg(MACROS.parent().unwrap());
        rustc
    };
    let library = |name: &str| {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("cps-lr-{name}/src/lib.rs"));
        let mut rustc = rustc(&root);
        rustc.args(["--crate-type=rlib", &format!("--crate-name=cps_lr_{name}")]);
        rustc
    };
    let extern_of = |name: &str, library: &str| {
        let file = folder.join(format!("libcps_lr_{library}.rlib"));
        format!("--extern={name}={}", file.display())
    };
    output(&mut library("base"));
    let macros = format!("--extern=cps_lr_macros={}", MACROS.display());
    output(library("direct").args([extern_of("cps_lr_base", "base"), macros]));

    let root = folder.join("program.rs");
    fs::write(&root, format!("{ROOT}\n{source}")).unwrap();
    let result = rustc(&root)
        .arg(extern_of("cps_lr", "direct"))
        .output()
        .unwrap();
    match result.status.success() {
        true => Ok(folder.join("program")),
        false => Err(String::from_utf8_lossy(&result.stderr).into_owned()),
    }
}

/// What the program prints for these requests, which `guest/bare.rs` tells apart again.
pub fn run(program: &Path, requests: &[Vec<u8>]) -> String {
    let mut input = Vec::new();
    for request in requests {
        input.extend(u16::try_from(request.len()).unwrap().to_le_bytes());
        input.extend(request);
    }
    let path = program.with_extension("input");
    fs::write(&path, input).unwrap();
    output(Command::new(program).stdin(File::open(path).unwrap()))
}
