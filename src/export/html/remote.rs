//! What a deck loads from the web. The export fetches nothing, so these stay there.

use std::collections::BTreeSet;

use super::{inline_styles, values_after};
use crate::build::Build;
use crate::css;
use crate::deck::Target;
use crate::diagnostic::{Diagnostic, Problem};
use crate::files::is_remote;

pub(super) fn warnings(build: &Build, markup: &str) -> Vec<Diagnostic> {
    let styled = inline_styles(markup).flat_map(|style| references(&style));
    let sheets = markup.split("<style>").skip(1).filter_map(|rest| rest.split("</style>").next());
    let in_sheets = sheets.chain([build.theme.css.as_str()]).flat_map(references);
    let sources = values_after(markup, " src=\"").chain(values_after(markup, " poster=\""));
    let logo = build.deck.meta.brand.logo.as_ref().map(Target::url);
    let in_markup =
        sources.chain(logo).map(str::to_owned).chain(styled).map(|url| url.replace("&amp;", "&"));
    let remote: BTreeSet<_> = in_markup.chain(in_sheets).filter(|url| is_on_the_web(url)).collect();
    let warning = |url: String| {
        let hint =
            "it shows only with a network; to include it, keep a copy of the file beside the deck";
        let problem =
            Problem::warning("remote-file", format!("{url} is not in the HTML file"), hint);
        problem.at(build.files.find(&url).unwrap_or_default())
    };
    remote.into_iter().map(warning).collect()
}

/// The files and imports that CSS names.
fn references(style: &str) -> Vec<String> {
    // Most styles hold no address, and need not be read.
    if !style.contains("//") {
        return Vec::new();
    }
    let imports = css::rules(style).into_iter().filter_map(|rule| Some(rule.import()?.target));
    css::urls(style).into_iter().map(|(_, url)| url).chain(imports).collect()
}

fn is_on_the_web(url: &str) -> bool {
    is_remote(url) && url.split_once("//").is_some_and(|(scheme, _)| scheme.len() <= "https:".len())
}
