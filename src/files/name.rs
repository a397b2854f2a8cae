//! Names for new files: readable ones, and none that Windows would take for something else.

use std::path::Path;

use crate::diagnostic::{Failure, Outcome};

const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
const NUMBERED_DEVICES: [&str; 2] = ["COM", "LPT"];
/// What follows a colon names a hidden stream of the file before it, and no error is given.
const FORBIDDEN: &str = "<>:\"|?*";
/// In characters.
const MAX_NAME: usize = 40;

/// Checks the name of a file that is to be written, and those of the folders to be made for it.
pub(crate) fn check_name(path: &Path) -> Outcome<()> {
    if !cfg!(windows) {
        return Ok(());
    }
    let mut names = path.ancestors().take_while(|it| !it.is_dir()).filter_map(Path::file_name);
    match names.find_map(|name| objection(&name.to_string_lossy())) {
        Some(why) => Err(Failure::new(
            format!("cannot write {}: {why}", path.display()),
            "choose another name",
        )),
        None => Ok(()),
    }
}

/// Whether every system allows a file of this name.
pub(crate) fn is_fit_name(name: &str) -> bool {
    objection(name).is_none()
}

/// The first words of `text` in lower case, with hyphens between them.
pub(crate) fn slug(text: &str, fallback: &str) -> String {
    let mut name = String::new();
    for word in text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        if name.is_empty() {
            name.extend(word.chars().take(MAX_NAME));
        } else if name.chars().count() + word.chars().count() < MAX_NAME {
            name = format!("{name}-{word}");
        } else {
            break;
        }
    }
    if name.is_empty() { fallback.to_owned() } else { name.to_lowercase() }
}

fn objection(name: &str) -> Option<String> {
    if let Some(character) = name.chars().find(|c| FORBIDDEN.contains(*c) || *c < ' ') {
        return Some(format!("Windows allows no {character:?} in a name"));
    }
    if name.ends_with(['.', ' ']) {
        return Some("Windows drops a dot or a space at the end of a name".into());
    }
    // No extension makes a device's name safe.
    let stem = name.split('.').next().unwrap_or(name).trim_end_matches(' ').to_ascii_uppercase();
    let unnumbered = stem.strip_suffix(|c| matches!(c, '1'..='9' | '¹' | '²' | '³'));
    let is_device = DEVICES.contains(&stem.as_str())
        || unnumbered.is_some_and(|kind| NUMBERED_DEVICES.contains(&kind));
    is_device.then(|| format!("Windows keeps the name {stem} for a device"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn devices_streams_and_trailing_dots_are_objected_to() {
        for (name, word) in [
            ("con.slides", "CON"),
            ("Nul .tar.gz", "NUL"),
            ("com1.pdf", "COM1"),
            ("lpt²", "LPT²"),
            ("Q3: review.slides", "':'"),
            ("why?.pdf", "'?'"),
            ("talk.", "dot"),
            ("talk ", "space"),
        ] {
            assert!(objection(name).is_some_and(|why| why.contains(word)), "{name}");
        }
        for name in ["conference.slides", "com.pdf", "com10.pdf", "my.con", ".aux", "Доклад 1.md"]
        {
            assert_eq!(objection(name), None, "{name}");
        }
    }
}
