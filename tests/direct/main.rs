//! Direct parsers, and the lists that are collected without a `Vec`.

#[cfg(target_os = "linux")]
#[path = "../common/bare.rs"]
mod bare;
#[cfg(target_os = "linux")]
#[path = "../common/cargo.rs"]
mod cargo;
mod depth;
mod errors;
#[cfg(target_os = "linux")]
mod linking;
mod lists;
