//! A crate that exists to be built.

use std::fs;
use std::ops::Sub;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use bench_common::process::{self, is_installed, run};

/// Cargo builds a path dependency incrementally, which is slower the first time, and no other.
const AS_FROM_A_REGISTRY: &str = r#"--config=profile.dev.package."*".incremental=false"#;

/// What Cargo is asked to do.
#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Check,
    Debug,
    Release,
}

impl Job {
    pub fn name(self) -> &'static str {
        match self {
            Self::Check => "cargo check",
            Self::Debug => "debug build",
            Self::Release => "release build",
        }
    }

    fn arguments(self) -> &'static [&'static str] {
        match self {
            Self::Check => &["check"],
            Self::Debug => &["build"],
            Self::Release => &["build", "--release"],
        }
    }
}

/// The last two need GNU time.
#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: Option<f64>,
    /// Of the largest process.
    pub gibibytes: Option<f64>,
}

/// In KiB.
#[derive(Clone, Copy)]
pub struct Size {
    /// The machine code.
    pub code: f64,
    /// All else that is loaded from the file, the tables for unwinding included.
    pub data: f64,
}

impl Size {
    pub fn total(self) -> f64 {
        self.code + self.data
    }
}

impl Sub for Size {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let (code, data) = (self.code - other.code, self.data - other.data);
        Self { code, data }
    }
}

pub struct Project {
    folder: PathBuf,
}

impl Project {
    /// Starts from nothing, but with the dependencies downloaded.
    pub fn new(name: &str, dependencies: &str) -> Result<Self, String> {
        let project = Self {
            folder: process::scratch("build")?.join(name),
        };
        if project.folder.exists() {
            fs::remove_dir_all(&project.folder)
                .map_err(|error| format!("cannot clean {name}: {error}"))?;
        }
        let package = "[workspace]\n\n[package]\nname = \"parser\"\nedition = \"2024\"\n";
        project.write(
            "Cargo.toml",
            &format!("{package}\n[dependencies]\n{dependencies}"),
        )?;
        project.write("src/lib.rs", "")?;
        run(Command::new(env!("CARGO"))
            .arg("fetch")
            .current_dir(&project.folder))?;
        Ok(project)
    }

    pub fn write(&self, file: &str, contents: &str) -> Result<(), String> {
        process::write(&self.folder.join(file), contents)
    }

    /// Writes the module `elsewhere`, which has nothing to do with the grammar. Two editions differ
    /// in the body of a function. If the crate declares the module, Cargo then compiles it again.
    pub fn edit_elsewhere(&self, edition: u32) -> Result<(), String> {
        let function = format!("pub fn edition() -> u32 {{\n    {edition}\n}}\n");
        self.write("src/elsewhere.rs", &function)
    }

    pub fn clean(&self, job: Job) -> Result<(), String> {
        self.remove(match job {
            Job::Check | Job::Debug => "debug",
            Job::Release => "release",
        })
    }

    /// The next job then compiles the crate itself from nothing, but none of its dependencies.
    pub fn forget_own_build(&self) -> Result<(), String> {
        self.remove("debug/incremental")?;
        self.edit_elsewhere(0)
    }

    fn remove(&self, folder: &str) -> Result<(), String> {
        let built = self.folder.join("target").join(folder);
        if built.exists() {
            fs::remove_dir_all(&built)
                .map_err(|error| format!("cannot clean {}: {error}", built.display()))?;
        }
        Ok(())
    }

    pub fn run(&self, job: Job) -> Result<Cost, String> {
        let mut words = vec![env!("CARGO")];
        words.extend(job.arguments());
        words.extend(["--offline", "--target-dir=target", AS_FROM_A_REGISTRY]);
        if cfg!(target_os = "linux") && is_installed("time") {
            words.splice(..0, ["time", "--format=%U %S %M", "--output=usage"]);
        }
        let start = Instant::now();
        run(Command::new(words[0])
            .args(&words[1..])
            .current_dir(&self.folder))?;
        let seconds = start.elapsed().as_secs_f64();
        let usage = fs::read_to_string(self.folder.join("usage")).unwrap_or_default();
        let usage: Vec<f64> = usage
            .split_whitespace()
            .filter_map(|word| word.parse().ok())
            .collect();
        let (cpu_seconds, gibibytes) = match usage[..] {
            [user, system, kibibytes] => (Some(user + system), Some(kibibytes / 1024.0 / 1024.0)),
            _ => (None, None),
        };
        Ok(Cost {
            seconds,
            cpu_seconds,
            gibibytes,
        })
    }

    /// What the debug build prints for a file.
    pub fn output(&self, file: &Path) -> Result<String, String> {
        run(Command::new(self.folder.join("target/debug/parser")).arg(file))
    }

    /// That of the release build.
    pub fn size(&self) -> Result<Size, String> {
        let program = self.folder.join("target/release/parser");
        let (totals, sections) = (
            run(Command::new("size").arg(&program))?,
            run(Command::new("size").arg("-A").arg(&program))?,
        );
        let kibibytes = |word: &str| Some(word.parse::<f64>().ok()? / 1024.0);
        let total: f64 = totals
            .split_whitespace()
            .filter_map(kibibytes)
            .take(2)
            .sum();
        let mut words = sections.split_whitespace().skip_while(|&it| it != ".text");
        let code = words
            .nth(1)
            .and_then(kibibytes)
            .ok_or("the program has no `.text`")?;
        let data = total - code;
        Ok(Size { code, data })
    }
}
