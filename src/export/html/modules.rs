//! The JavaScript modules that go into the file.

use std::collections::BTreeMap;

use super::built_in;
use crate::diagnostic::Outcome;
use crate::site::modules::resolve;

/// A `blob:` URL has no folder, so an import becomes this and the module's path, which the import
/// map resolves.
const PREFIX: &str = "slidewright/";
/// The module that talks to the server, and the one that takes its place in the file.
const STAND_IN: (&str, &str) = ("sync/live.js", "sync/serverless.js");

/// The modules that the page fetches only for a slide whose HTML has one of these in it.
const OPTIONAL: [(&str, &[&str]); 4] = [
    ("stage/placeholders.js", &[" data-template="]),
    ("chart/chart.js", &["block-chart-plot"]),
    ("pictures/arrange.js", &["<img", "<video", "block-marks"]),
    ("stage/swap.js", &["data-sw-until"]),
];

/// Their text by specifier. The review tools are left out, and so is what the slides' `markup` has
/// no use for.
pub(super) fn reached<'a>(
    entries: impl Iterator<Item = &'a str>,
    markup: &str,
) -> Outcome<BTreeMap<String, String>> {
    let unused = OPTIONAL.iter().filter(|(_, signs)| !signs.iter().any(|it| markup.contains(it)));
    let unused: Vec<&str> = unused.map(|(module, _)| *module).collect();
    let mut modules = BTreeMap::new();
    let mut open: Vec<String> = entries.map(str::to_owned).collect();
    while let Some(name) = open.pop() {
        let specifier = format!("{PREFIX}{name}");
        if name.starts_with("review/")
            || unused.contains(&name.as_str())
            || modules.contains_key(&specifier)
        {
            continue;
        }
        let file = if name == STAND_IN.0 { STAND_IN.1 } else { &name };
        let source = without_comments(&built_in(&format!("js/{file}"))?);
        modules.insert(specifier, with_specifiers(file, &source, &mut open));
    }
    Ok(modules)
}

/// Rewrites each quoted path of a module, and adds that module to `imported`.
fn with_specifiers(module: &str, source: &str, imported: &mut Vec<String>) -> String {
    let pieces = source.split('\'').map(|piece| match resolve(module, piece) {
        Some(name) => {
            let specifier = format!("{PREFIX}{name}");
            imported.push(name);
            specifier
        }
        None => piece.to_owned(),
    });
    pieces.collect::<Vec<_>>().join("'")
}

/// Drops the comments that have lines to themselves, and with them the imports that only name
/// types.
pub(super) fn without_comments(source: &str) -> String {
    let mut out = String::with_capacity(source.len());
    let mut in_comment = false;
    for line in source.lines() {
        let mut code = line;
        if in_comment || line.trim_start().starts_with("/*") {
            let after = line.split_once("*/");
            in_comment = after.is_none();
            code = after.map_or("", |(_, after)| after);
        }
        if !code.trim_start().is_empty() && !code.trim_start().starts_with("//") {
            out.extend([code, "\n"]);
        }
    }
    out
}
