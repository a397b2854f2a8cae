//! HTML: the viewer's own pages, modules and style sheets in one file, with the deck and its files.
//!
//! `static/js/pages/unpack.js` turns each of them into a `blob:` URL, and then starts the page as
//! the server would.

mod cascade;
mod fonts;
mod modules;
mod names;
mod payload;
mod remote;
mod selector;
mod shown;

use std::collections::BTreeMap;

use minijinja::{Value, context};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

use self::cascade::Usage;
use self::fonts::Needs;
use self::names::{Names, number_scopes};
use self::payload::Payload;
use self::shown::Sizes;
use super::Extras;
use crate::build::Build;
use crate::deck::{Target, Version};
use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::sheets::Choice;
use crate::site::{data, page};
use crate::{embedded, theme};

/// Where `standalone.html` takes the files. No text of the user's can look like it, since none has
/// a bare `<`.
const FILES_MARK: &str = "<!-- files -->";

/// `Bundle` in `static/js/pages/unpack.js`.
#[derive(Serialize)]
struct Bundle<'a> {
    deck: &'a RawValue,
    pages: BTreeMap<&'static str, String>,
    sheets: BTreeMap<String, String>,
    modules: BTreeMap<String, String>,
}

/// Returns the file, and a warning for each thing that stays on the web.
pub(crate) fn make(
    build: &Build,
    choices: &[Choice],
    Extras { notes, full_pictures, .. }: Extras,
) -> Outcome<(Vec<u8>, Vec<Diagnostic>)> {
    let versions: Vec<&Version> = choices.iter().map(|choice| choice.of(&build.deck)).collect();
    let slides = choices.iter().map(|choice| &*build.rendered[choice.slide][choice.version].html);
    let markup: String = slides.clone().collect();
    let chosen = choices.iter().map(|choice| (choice.slide, choice.version));
    let deck = to_raw_value(&data::standalone(build, chosen, notes))
        .map_err(|error| broken(&error.to_string()))?;

    let mut pages = BTreeMap::new();
    for role in ["viewer"].into_iter().chain(notes.then_some("presenter")) {
        pages.insert(
            role,
            page::render_standalone(&format!("{role}.html"), build, &(), context! {})?,
        );
    }
    let named = |prefix| pages.values().flat_map(move |page| values_after(page, prefix));
    let modules = modules::reached(named(" src=\"static/js/"), &markup)?;
    let mut sheets = BTreeMap::new();
    for name in named(" href=\"static/css/") {
        sheets.insert(format!("static/css/{name}"), built_in(&format!("css/{name}"))?);
    }

    let slide_css =
        [&*build.theme.css].into_iter().chain(versions.iter().map(|version| &*version.body.style));
    let is_scripted = versions.iter().any(|version| !version.body.scripts.is_empty());
    let usages = [
        Usage::of_slides(slide_css.clone(), &markup, is_scripted),
        Usage::of_controls(sheets.values().map(|css| &**css), notes && deck.get().contains("<em>")),
    ];
    let needs = Needs::new(usages, slide_css.chain(outside_formulas(deck.get())));
    let theme_href = data::theme_href(build, build.theme.name);
    // A script may add any markup. The deck's JSON has that of the notes too.
    let css = &build.theme.css;
    let css =
        if is_scripted { css.clone() } else { selector::without_unused_blocks(css, deck.get()) };
    sheets.insert(theme_href.clone(), css);
    sheets.values_mut().for_each(|css| *css = needs.prune(css));

    let mut payload = Payload::default();
    let logo = build.deck.meta.brand.logo.as_ref().and_then(Target::asset);
    let styled = build
        .theme
        .assets
        .iter()
        .filter(|asset| sheets.values().any(|css| css.contains(asset.route())));
    let spoken = versions.iter().filter(|_| notes).flat_map(|version| &version.notes);
    let shown = versions
        .iter()
        .flat_map(|version| version.assets())
        .chain(spoken.flat_map(|note| &note.body.assets));
    let assets: Vec<_> = styled.chain(logo).chain(shown).collect();
    let is_built_in = theme::BUILT_IN.contains(&build.theme.name);
    let sizes = (!full_pictures).then(|| Sizes::of(slides, build.deck.meta.canvas(), is_built_in));
    payload.add_assets(&assets, |url| {
        let mentions = deck.get().matches(url).count() + build.theme.css.matches(url).count();
        Some(sizes.as_ref()?.of_picture(url, mentions))
    })?;
    let names = Names::of(assets.into_iter());
    let keys = || choices.iter().map(|choice| build.rendered[choice.slide][choice.version].key);
    sheets
        .values()
        .filter(|css| css.contains("/fonts/"))
        .try_for_each(|css| payload.add_fonts(css))?;

    let values = context! {
        scripts => build.files.allow_scripts,
        // Made from the slides, so that none of them can hold it.
        nonce => format!("{:x}", xxhash_rust::xxh3::xxh3_128(&names.apply(number_scopes(&markup, keys())))),
        unpack => Value::from_safe_string(modules::without_comments(&built_in("js/pages/unpack.js")?)),
    };
    let html = page::render_standalone(
        "standalone.html",
        build,
        &Bundle { deck: &deck, pages, sheets, modules },
        values,
    )?;
    // The sheet's URL holds a hash of its text, and so of the URLs in it.
    let html = number_scopes(&html, keys()).replace(&theme_href, "themes/deck.css");
    let (before, after) =
        html.split_once(FILES_MARK).ok_or_else(|| broken("its page has no place for files"))?;
    Ok((names.apply(payload.between(before, after)), remote::warnings(build, &markup)))
}

/// The deck's JSON in pieces, without the glyphs that are set in a math font.
fn outside_formulas(json: &str) -> impl Iterator<Item = &str> {
    let mut pieces = json.split(r#" font-family=\"KaTeX_"#);
    pieces
        .next()
        .into_iter()
        .chain(pieces.map(|piece| piece.split_once("</text>").map_or(piece, |(_, rest)| rest)))
}

/// The rest of each quoted attribute that starts with `prefix`, in HTML that we wrote.
fn values_after<'a>(html: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    html.split(prefix).skip(1).filter_map(|rest| Some(rest.split_once('"')?.0))
}

fn built_in(path: &str) -> Outcome<String> {
    embedded::text(path).ok_or_else(|| broken(&format!("{path} is missing")))
}

fn broken(cause: &str) -> Failure {
    Failure::new(format!("cannot make the HTML file: {cause}"), "report this bug")
}
