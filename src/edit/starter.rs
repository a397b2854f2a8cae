//! The deck that a new one starts from.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::diagnostic::{Failure, Outcome};
use crate::{files, theme};

const TEMPLATE: &str = include_str!("../../starter/deck.slides");

/// Writes `NAME.slides`, and never replaces a file.
pub(crate) fn create(name: &Path, theme: &str, aspect: &str) -> Outcome<PathBuf> {
    let (width, height) = crate::terms::value::aspect(aspect)?;
    let path = files::deck_path(name)?;
    let theme =
        if theme::is_path(theme) { from_deck(theme, &path)? } else { theme::named(theme)?.into() };
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    // These would mean something to Markdown, and are no loss to a title that is about to be
    // rewritten.
    let harmless =
        |text: &str| text.replace(|c: char| c.is_control() || "`<>*[]$\\\"%#|".contains(c), "");
    let text = TEMPLATE
        .replace("%THEME%", &theme)
        .replace("%ASPECT%", &format!("{width}:{height}"))
        .replace("%FILE%", &harmless(&file))
        .replace(
            "%TITLE%",
            &title(&harmless(&path.file_stem().unwrap_or_default().to_string_lossy())),
        );
    write_new(&path, &text)?;
    Ok(path)
}

/// A theme's file as the frontmatter of the deck at `path` names it.
fn from_deck(theme: &str, path: &Path) -> Outcome<String> {
    let file = files::Files::default().resolve_unconfined(Path::new(theme))?;
    let folder = files::absolute(path).parent().and_then(|it| dunce::canonicalize(it).ok());
    let relative = folder.and_then(|folder| Some(files::below(&folder, &file)?.to_owned()));
    let relative = relative.ok_or_else(|| {
        Failure::new(
            format!("{theme} is not in the new deck's folder"),
            "copy it there, and name the copy",
        )
    })?;
    Ok(serde_json::Value::from(relative.to_string_lossy().replace('\\', "/")).to_string())
}

/// Writes a deck, with the folders that lead to it, unless the name is taken.
pub(crate) fn write_new(path: &Path, text: &str) -> Outcome<()> {
    files::check_name(path)?;
    let write = || {
        std::fs::create_dir_all(path.parent().unwrap_or(path))?;
        let mut file = std::fs::File::create_new(path)?;
        file.write_all(text.as_bytes()).inspect_err(|_| _ = std::fs::remove_file(path))
    };
    write().map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => {
            Failure::new(format!("{} already exists", path.display()), "choose another name")
        }
        _ => Failure::new(
            format!("cannot write {}: {error}", path.display()),
            "choose another folder",
        ),
    })
}

/// `q3-review` becomes `Q3 review`.
fn title(stem: &str) -> String {
    let words = stem.replace(['-', '_'], " ");
    let mut characters = words.trim().chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
