//! Generated parsers build without a warning in `no_std` crates of each edition, however these
//! depend on cps-lr and logos.

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The handler clashes with that of `std` if any dependency links it.
const PRELUDE: &str = "#![no_std]
#![deny(warnings, future_incompatible)]
extern crate alloc;
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! { loop {} }
";
const WITHOUT_LOGOS: &str = include_str!("guest/tokens.rs");
const WITH_LOGOS: &str = include_str!("guest/lexed.rs");

/// A user's library.
struct Guest {
    edition: u16,
    logos: Option<&'static str>,
    link: Link,
}

/// How a guest reaches cps-lr and logos.
#[derive(Clone, Copy, Debug)]
enum Link {
    Direct,
    Renamed,
    /// Through another crate, which the option `crate` names.
    Reexported,
}

const GUESTS: [Guest; 9] = [
    Guest::new(2018, Some("0.15"), Link::Direct),
    Guest::new(2018, Some("0.16"), Link::Renamed),
    Guest::new(2018, None, Link::Reexported),
    Guest::new(2021, Some("0.15"), Link::Renamed),
    Guest::new(2021, Some("0.16"), Link::Reexported),
    Guest::new(2021, None, Link::Direct),
    Guest::new(2024, Some("0.15"), Link::Reexported),
    Guest::new(2024, Some("0.16"), Link::Direct),
    Guest::new(2024, None, Link::Renamed),
];

impl Guest {
    const fn new(edition: u16, logos: Option<&'static str>, link: Link) -> Self {
        Self {
            edition,
            logos,
            link,
        }
    }

    fn name(&self) -> String {
        let logos = self.logos.unwrap_or("none").replace('.', "");
        format!("{:?}-{}-logos-{logos}", self.link, self.edition).to_lowercase()
    }

    fn dependencies(&self) -> String {
        let (ours, lexer) = match self.link {
            Link::Direct => (
                format!("cps-lr = {{ path = {ROOT:?}, default-features = false }}"),
                "logos",
            ),
            Link::Renamed => (
                format!("generator = {{ package = 'cps-lr', path = {ROOT:?} }}"),
                "scanner",
            ),
            Link::Reexported => ("toolkit.path = '../toolkit'".into(), "logos"),
        };
        let Some(version) = self.logos else {
            return ours;
        };
        format!(
            "{ours}\n{lexer} = {{ package = 'logos', version = '{version}', \
            default-features = false, features = ['export_derive'] }}"
        )
    }

    fn source(&self) -> String {
        let lexed = self.logos.map_or("", |_| WITH_LOGOS);
        let source = format!("{PRELUDE}{WITHOUT_LOGOS}{lexed}");
        match self.link {
            Link::Direct => source,
            Link::Renamed => source
                .replace("cps_lr::", "generator::")
                .replace("logos::", "scanner::")
                .replace("#[logos(", "#[logos(crate = scanner, "),
            Link::Reexported => source
                .replace("cps_lr::", "toolkit::inner::")
                .replace("cps_grammar(", "cps_grammar(crate = toolkit::inner, "),
        }
    }
}

fn write_crate(folder: &Path, name: &str, edition: u16, dependencies: &str, source: &str) {
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '{edition}'\n[lib]\npath = 'lib.rs'\n\
        [dependencies]\n{dependencies}\n"
    );
    let folder = folder.join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("lib.rs"), source).unwrap();
}

fn write_workspace(folder: &Path) {
    let ours = format!("cps-lr.path = {ROOT:?}");
    let toolkit = "#![no_std]\npub use cps_lr as inner;\n";
    write_crate(folder, "toolkit", 2024, &ours, toolkit);
    for guest in &GUESTS {
        let (dependencies, source) = (guest.dependencies(), guest.source());
        write_crate(folder, &guest.name(), guest.edition, &dependencies, &source);
    }
    let members = GUESTS.map(|guest| guest.name());
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = {members:?}\n");
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
}

#[test]
#[ignore = "downloads logos 0.15"]
fn every_guest_builds_without_a_warning() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compatibility");
    write_workspace(&folder);
    build(&folder);
}

/// A static library is refused if anything in it needs an allocator.
#[test]
#[ignore = "builds the macro again"]
fn the_serial_example_builds_without_an_allocator() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let source = format!(
        "{}#[path = {:?}] pub mod serial {{ pub mod command; pub mod device; }}",
        PRELUDE.replace("extern crate alloc;", ""),
        Path::new(ROOT).join("examples/serial"),
    );
    let dependencies = format!(
        "cps-lr = {{ package = 'cps-lr-direct', path = '{ROOT}/cps-lr-direct', features = ['heapless'] }}
        heapless = '0.9'
        logos = {{ version = '0.16', default-features = false, features = ['export_derive'] }}
        [profile.dev]
        panic = 'abort'
        [workspace]"
    );
    write_crate(scratch, "firmware", 2024, &dependencies, &source);
    let folder = scratch.join("firmware");
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    let manifest = manifest.replace("[lib]", "[lib]\ncrate-type = ['staticlib']");
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    build(&folder);
}

fn build(folder: &Path) {
    fs::copy(
        Path::new(ROOT).join("Cargo.lock"),
        folder.join("Cargo.lock"),
    )
    .unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["build", "--keep-going", "--target-dir"])
        .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("guests"))
        .env("CARGO_TERM_COLOR", "never")
        .current_dir(folder)
        .output()
        .unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    // Cargo also warns of a dependency that a future compiler will refuse.
    let is_warning = |line: &str| line.starts_with("warning") && !line.contains("network");
    assert!(
        output.status.success() && !messages.lines().any(is_warning),
        "{messages}"
    );
}
