//! The source of cps-lr that a timed crate depends on.

use std::fs;
use std::path::PathBuf;

pub struct Checkout {
    /// Its heading in a table, and the name of its crate's folder.
    pub name: &'static str,
    root: PathBuf,
}

impl Checkout {
    /// The one that these benchmarks are part of.
    pub fn own() -> Self {
        let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..").into();
        Self {
            name: "cps-lr",
            root,
        }
    }

    pub fn other(path: &str) -> Result<Self, String> {
        let root = fs::canonicalize(path).map_err(|error| format!("{path}: {error}"))?;
        if !root.join("cps-lr-core").is_dir() {
            return Err(format!("{path} is not the root of a checkout of cps-lr"));
        }
        Ok(Self {
            name: "other",
            root,
        })
    }

    /// The lines for a manifest's `[dependencies]`.
    pub fn dependencies(&self) -> String {
        format!("cps-lr = {{ path = {:?} }}\nlogos = \"0.16\"\n", self.root)
    }
}
