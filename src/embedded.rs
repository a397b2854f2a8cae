//! The files that are built into the binary.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::css;

#[derive(rust_embed::Embed)]
#[folder = "static/"]
struct Static;

#[derive(rust_embed::Embed)]
#[folder = "themes/"]
struct Themes;

pub(crate) const GUIDE: &str = include_str!("../AGENT.md");

/// A file by its path under `static/`. The math fonts come from their crate, and a style sheet
/// gets its imports in place, so that it takes one request, and is made to pass an author's classes
/// by.
pub(crate) fn file(path: &str) -> Option<Cow<'static, [u8]>> {
    // A debug build reads these from disk.
    if path.contains("..") || path.contains('\\') || path.starts_with('/') {
        return None;
    }
    let Some(file) = Static::get(path) else {
        return ratex_katex_fonts::ttf_bytes(path.strip_prefix("fonts/")?);
    };
    // The sheets of fonts are the longest, and name no class.
    if path.ends_with(".css") && !path.ends_with("fonts.css") {
        let part = |name: &str| {
            let file = Static::get(&format!("css/{name}")).ok_or(())?;
            String::from_utf8(file.data.into_owned()).map_err(drop)
        };
        let sheet =
            css::with_imports(String::from_utf8(file.data.into_owned()).ok()?, part).ok()?;
        return Some(css::own::passing_authors_by(&sheet).into_bytes().into());
    }
    Some(file.data)
}

/// A text file by its path under `static/`.
pub(crate) fn text(path: &str) -> Option<String> {
    String::from_utf8(file(path)?.into_owned()).ok()
}

/// A style sheet by its path under `themes/`.
pub(crate) fn theme(path: &str) -> Option<String> {
    String::from_utf8(Themes::get(path)?.data.into_owned()).ok()
}

/// One for each file under `static/` and `themes/`. A release build has them ready.
pub(crate) fn checksums() -> impl Iterator<Item = [u8; 32]> {
    let (own, themes) = (
        Static::iter().map(|path| Static::get(&path)),
        Themes::iter().map(|path| Themes::get(&path)),
    );
    own.chain(themes).flatten().map(|file| file.metadata.sha256_hash())
}

/// Where those files were when the binary was built.
pub(crate) fn sources() -> impl Iterator<Item = PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let own = Static::iter().map(|path| root.join("static").join(&*path));
    own.chain(Themes::iter().map(|path| root.join("themes").join(&*path)))
}

/// Our licence and those of the files that we embed, each with the name of what it covers.
pub(crate) fn licences() -> impl Iterator<Item = (String, String)> {
    let named = |path: Cow<str>| {
        Some((path.rsplit('/').next()?.strip_suffix("-LICENSE.txt")?.into(), text(&path)?))
    };
    [(env!("CARGO_PKG_NAME").into(), include_str!("../LICENSE").into())]
        .into_iter()
        .chain(Static::iter().filter_map(named))
}

/// The families that a theme can name.
pub(crate) fn font_families() -> Vec<String> {
    let sheet = text("css/fonts.css").unwrap_or_default();
    let faces = css::rules(&sheet).into_iter().filter_map(|face| face.block);
    let declarations = faces.flat_map(css::rules).filter_map(|rule| rule.declaration());
    let names = declarations.filter(|(name, _)| *name == "font-family").map(|(_, value)| value);
    let names: BTreeSet<_> = names.map(|name| name.trim_matches(['"', '\'']).to_owned()).collect();
    names.into_iter().filter(|name| !name.starts_with("KaTeX_")).collect()
}
