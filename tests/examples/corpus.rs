//! Real programs: the files of Debian packages.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub const PACKAGES: [&str; 4] = ["lua-penlight", "luarocks", "lua-check", "neovim-runtime"];

pub fn lua_files() -> Result<Vec<(PathBuf, Vec<u8>)>, String> {
    files(&PACKAGES, ".lua")
}

/// Each file's path and contents, sorted by path. Fails unless all the packages are installed.
pub fn files(packages: &[&str], ending: &str) -> Result<Vec<(PathBuf, Vec<u8>)>, String> {
    let listing = Command::new("dpkg-query")
        .arg("--listfiles")
        .args(packages)
        .output()
        .ok()
        .filter(|output| output.status.success())
        .ok_or_else(|| format!("needs `apt-get install {}`", packages.join(" ")))?;
    let mut paths: Vec<PathBuf> = String::from_utf8_lossy(&listing.stdout)
        .lines()
        .filter(|line| line.ends_with(ending))
        .map(PathBuf::from)
        // Lua's packages link each file into a folder for every version of Lua.
        .filter(|path| path.is_file() && !path.is_symlink())
        .collect();
    paths.sort();
    let read = |path: PathBuf| match fs::read(&path) {
        Ok(contents) => Ok((path, contents)),
        Err(error) => Err(format!("cannot read {}: {error}", path.display())),
    };
    paths.into_iter().map(read).collect()
}
