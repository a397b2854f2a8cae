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
use xxhash_rust::xxh3::xxh3_128;

use self::cascade::Usage;
use self::fonts::Needs;
use self::names::{Names, number_scopes};
use self::payload::Payload;
use self::shown::Sizes;
use super::Extras;
use crate::build::Build;
use crate::deck::{Target, Version};
use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::embedded;
use crate::files::Asset;
use crate::sheets::Choice;
use crate::site::{data, page};
use crate::theme::BUILT_IN;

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

/// The chosen slides, in the forms that the steps of the export read.
struct Talk<'a> {
    build: &'a Build,
    choices: &'a [Choice],
    has_notes: bool,
    /// The HTML of all the slides.
    markup: String,
    /// As the pages get it, with the notes if they go in.
    json: Box<RawValue>,
}

/// Returns the file, and a warning for each thing that stays on the web.
pub(crate) fn make(
    build: &Build,
    choices: &[Choice],
    extras: Extras,
) -> Outcome<(Vec<u8>, Vec<Diagnostic>)> {
    let talk = Talk::new(build, choices, extras.notes)?;
    let pages = talk.pages()?;
    let named = |prefix| pages.values().flat_map(move |page| values_after(page, prefix));
    let modules = modules::reached(named(" src=\"static/js/"), &talk.markup)?;
    let sheets = talk.sheets(named(" href=\"static/css/"))?;
    let assets = talk.assets(&sheets);
    let mut payload = talk.payload(&assets, extras.full_pictures)?;
    for css in sheets.values().filter(|css| css.contains("/fonts/")) {
        payload.add_fonts(css)?;
    }

    let names = Names::of(assets.into_iter());
    // The nonce is made from the slides, so that none of them can hold it.
    let nonce = xxh3_128(&names.apply(number_scopes(&talk.markup, talk.keys())));
    let unpack = modules::without_comments(&built_in("js/pages/unpack.js")?);
    let values = context! {
        scripts => build.files.allow_scripts,
        nonce => format!("{nonce:x}"),
        unpack => Value::from_safe_string(unpack),
    };
    let bundle = Bundle { deck: &talk.json, pages, sheets, modules };
    let html = page::render_standalone("standalone.html", build, &bundle, values)?;
    // The sheet's URL holds a hash of its text, and so of the URLs in it.
    let html = number_scopes(&html, talk.keys()).replace(&talk.theme_href(), "themes/deck.css");
    let (before, after) =
        html.split_once(FILES_MARK).ok_or_else(|| broken("its page has no place for files"))?;
    Ok((names.apply(payload.between(before, after)), remote::warnings(build, &talk.markup)))
}

impl<'a> Talk<'a> {
    fn new(build: &'a Build, choices: &'a [Choice], has_notes: bool) -> Outcome<Self> {
        let chosen = choices.iter().map(|choice| (choice.slide, choice.version));
        let json = to_raw_value(&data::standalone(build, chosen, has_notes))
            .map_err(|error| broken(&error.to_string()))?;
        let talk = Self { build, choices, has_notes, markup: String::new(), json };
        Ok(Self { markup: talk.slides().collect(), ..talk })
    }

    fn versions(&self) -> impl Iterator<Item = &'a Version> + Clone {
        self.choices.iter().map(|choice| choice.of(&self.build.deck))
    }

    /// The HTML of each.
    fn slides(&self) -> impl Iterator<Item = &'a str> {
        self.choices.iter().map(|it| self.build.rendered[it.slide][it.version].html.as_str())
    }

    /// What scopes the own styles of each slide.
    fn keys(&self) -> impl Iterator<Item = u64> {
        self.choices.iter().map(|it| self.build.rendered[it.slide][it.version].key)
    }

    fn theme_href(&self) -> String {
        data::theme_href(self.build, self.build.theme.name)
    }

    /// The viewer's page, and the presenter's if the notes go in.
    fn pages(&self) -> Outcome<BTreeMap<&'static str, String>> {
        let page = |role| {
            let template = format!("{role}.html");
            Ok((role, page::render_standalone(&template, self.build, &(), context! {})?))
        };
        ["viewer"].into_iter().chain(self.has_notes.then_some("presenter")).map(page).collect()
    }

    /// The theme, and the sheets of the controls with those names, each by its URL. The blocks and
    /// the fonts that the talk does not use are taken out.
    fn sheets<'b>(
        &self,
        names: impl Iterator<Item = &'b str>,
    ) -> Outcome<BTreeMap<String, String>> {
        let mut sheets = BTreeMap::new();
        for name in names {
            sheets.insert(format!("static/css/{name}"), built_in(&format!("css/{name}"))?);
        }
        let (theme, json) = (self.build.theme.css.as_str(), self.json.get());
        let slide_css = [theme].into_iter().chain(self.versions().map(|it| it.body.style.as_str()));
        let is_scripted = self.versions().any(|version| !version.body.scripts.is_empty());
        let has_italic_notes = self.has_notes && json.contains("<em>");
        let usages = [
            Usage::of_slides(slide_css.clone(), &self.markup, is_scripted),
            Usage::of_controls(sheets.values().map(String::as_str), has_italic_notes),
        ];
        let needs = Needs::new(usages, slide_css.chain(outside_formulas(json)));
        // A script may add any markup. The deck's JSON has that of the notes too.
        let theme =
            if is_scripted { theme.into() } else { selector::without_unused_blocks(theme, json) };
        sheets.insert(self.theme_href(), theme);
        sheets.values_mut().for_each(|css| *css = needs.prune(css));
        Ok(sheets)
    }

    /// The deck's files that the `sheets`, the slides and the notes show.
    fn assets(&self, sheets: &BTreeMap<String, String>) -> Vec<&'a Asset> {
        let is_named = |asset: &&Asset| sheets.values().any(|css| css.contains(asset.route()));
        let styled = self.build.theme.assets.iter().filter(is_named);
        let logo = self.build.deck.meta.brand.logo.as_ref().and_then(Target::asset);
        let notes = self.versions().filter(|_| self.has_notes).flat_map(|version| &version.notes);
        let on_slides = self.versions().flat_map(Version::assets);
        styled.chain(logo).chain(on_slides).chain(notes.flat_map(|it| &it.body.assets)).collect()
    }

    fn payload(&self, assets: &[&Asset], full_pictures: bool) -> Outcome<Payload> {
        let Build { deck, theme, .. } = self.build;
        let is_built_in = BUILT_IN.contains(&theme.name);
        let sizes =
            (!full_pictures).then(|| Sizes::of(self.slides(), deck.meta.canvas(), is_built_in));
        let json = self.json.get();
        let mut payload = Payload::default();
        payload.add_assets(assets, |url| {
            let sizes = sizes.as_ref()?;
            Some(sizes.of_picture(url, json.matches(url).count() + theme.css.matches(url).count()))
        })?;
        Ok(payload)
    }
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

/// The CSS of each `style` attribute.
fn inline_styles(html: &str) -> impl Iterator<Item = String> {
    values_after(html, " style=\"").map(|style| style.replace("&quot;", "\""))
}

fn built_in(path: &str) -> Outcome<String> {
    embedded::text(path).ok_or_else(|| broken(&format!("{path} is missing")))
}

fn broken(cause: &str) -> Failure {
    Failure::new(format!("cannot make the HTML file: {cause}"), "report this bug")
}
