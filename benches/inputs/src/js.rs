//! Real JavaScript: jQuery, Underscore and Lodash as Debian ships them, each plain and minified.

use crate::{Files, corpus};

const PACKAGES: [&str; 3] = ["libjs-jquery", "libjs-underscore", "libjs-lodash"];

/// Fails unless the packages are installed.
///
/// The example's grammar is ECMAScript 5.1, and Debian's Lodash goes beyond it. Its `fp` files have
/// arrow functions, and are left out. Its main files have a `const`, which becomes a `var`.
pub fn files() -> Result<Files, String> {
    let mut files = corpus::files(&PACKAGES, ".js")?;
    files.retain(|(path, _)| !path.iter().any(|folder| folder == "fp"));
    let without_const = |text: &[u8]| String::from_utf8_lossy(text).replace("const ", "var ");
    let texts = files
        .iter()
        .map(|(_, text)| without_const(text).into_bytes());
    Ok(Files::of_debian(&PACKAGES, texts.collect()))
}
