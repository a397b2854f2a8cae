//! Text to model. Parsing never fails: it returns the deck that it could read, and diagnostics.

mod block_needs;
mod body;
mod cache;
mod deckwide;
mod fences;
pub(crate) mod foreign;
mod limits;
mod markdown;
mod markers;
#[cfg(test)]
mod reference;
mod scholarship;
pub(crate) mod settings;
pub(crate) mod split;

use std::path::Path;
use std::sync::Arc;

pub(crate) use body::WORDS_A_MINUTE;
pub(crate) use cache::Cache;
pub(crate) use deckwide::citations::{ListedWork, citation_styles, listed_works};
pub(crate) use deckwide::definitions::footnotes;
pub(crate) use markdown::OPTIONS as MARKDOWN;
pub(crate) use markdown::mask::mask;
pub(crate) use markers::{Marker, marker};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use self::deckwide::names;
use self::deckwide::versions::{self, Outline};
use self::foreign::translate::{Translated, translate};
use self::split::draft::Draft;
use crate::deck::{Deck, Excerpt, Meta, Selection, Standing};
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::files::Files;
use crate::files::source::Source;

/// Reads the deck that `files` was opened on, as the talk that `selection` asks for.
/// Problems inside a slide's Markdown stay with its body.
pub(crate) fn parse(
    files: &mut Files,
    selection: &Selection,
    cache: &mut Cache,
) -> (Deck, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let (meta, mut drafts) = read(files, &mut diagnostics);
    let file_name = Path::new(&files.sources[0].name)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    if drafts.is_empty() {
        drafts.push(title_only(&meta, &file_name, files, &mut diagnostics));
    }
    for draft in &mut drafts {
        draft.options.inherit(&meta);
    }
    let mut outlines = outline(drafts, &mut diagnostics);
    choose(&mut outlines, selection);
    extend_appendix(&mut outlines);
    cache.bibliography.open(&meta, files, &mut diagnostics);
    let slides = versions::read(outlines, &meta, files, cache, &mut diagnostics);
    cache.sweep();

    let version =
        files.sources.iter().fold(0, |hash, source| xxh3_64_with_seed(&source.bytes, hash));
    let mut deck = Deck { version: format!("{version:016x}"), meta, slides };
    if deck.meta.title.is_empty() {
        let first =
            deck.shown().map(|(_, version)| version.title()).find(|title| !title.is_empty());
        deck.meta.title = first.map_or(file_name, str::to_owned);
    }
    cache.bibliography.report(files, &mut diagnostics);
    names::settle(&mut deck, &mut diagnostics);
    limits::shorten(&mut diagnostics);
    (deck, diagnostics)
}

/// Text from elsewhere as a deck, unless it names a file. None can be read, since it has no folder.
pub(crate) fn alone(text: &str) -> Option<Deck> {
    let nowhere = Path::new("\0");
    let source = Source::new(nowhere.join("text"), String::new(), text.into()).ok()?;
    let mut files =
        Files { root: nowhere.into(), sources: vec![source.into()], ..Files::default() };
    let (deck, _) = parse(&mut files, &Selection::default(), &mut Cache::default());
    files.touched.is_empty().then_some(deck)
}

/// Gathers each slide's versions, and names them.
fn outline(drafts: Vec<Draft>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Outline> {
    let mut outlines: Vec<Outline> = Vec::with_capacity(drafts.len());
    for mut draft in drafts {
        let id = draft.id.take().or_else(|| draft.options.id.clone());
        match (draft.variant.take(), outlines.last_mut()) {
            (Some(name), Some(slide)) => {
                let opener = draft.opener.unwrap_or_default();
                draft.variant = Some(names::variant(name, &slide.versions, opener, diagnostics));
                slide.id = slide.id.take().or(id);
                slide.versions.push(draft);
            }
            _ => outlines.push(Outline { id, versions: vec![draft] }),
        }
    }
    outlines
}

/// Gives each version its standing in the talk, before anything is derived from its text.
fn choose(outlines: &mut [Outline], selection: &Selection) {
    for (slide, Outline { versions, .. }) in outlines.iter_mut().enumerate() {
        let described: Vec<_> =
            versions.iter().map(|draft| (draft.name(), draft.options.hidden)).collect();
        let standings = selection.standings(slide, &described);
        versions.iter_mut().zip(standings).for_each(|(draft, standing)| draft.standing = standing);
    }
}

/// Every slide after the talk's first that says `appendix` is in the appendix too.
fn extend_appendix(outlines: &mut [Outline]) {
    let starts = |draft: &Draft| draft.options.appendix && draft.standing != Standing::Unchosen;
    let appendix = outlines.iter_mut().skip_while(|slide| !slide.versions.iter().any(starts));
    appendix.flat_map(|slide| &mut slide.versions).for_each(|draft| draft.options.appendix = true);
}

fn read(files: &mut Files, diagnostics: &mut Vec<Diagnostic>) -> (Meta, Vec<Draft>) {
    let mut budget = limits::Budget::default();
    if let Err(problem) = budget.spend(&files.sources[0].text) {
        diagnostics.push(problem.at(Span::default()));
        return (Meta::default(), Vec::new());
    }
    if !files.as_written
        && let Some(translated) = translate(files, &mut |_, _| None, diagnostics)
    {
        budget = limits::Budget::default();
        if let Err(problem) =
            budget.spend(&translated.text).and_then(|()| stand_in(translated, files, diagnostics))
        {
            diagnostics.push(problem.at(Span::default()));
            return (Meta::default(), Vec::new());
        }
    }
    let (meta, start) = settings::meta::parse(files, diagnostics);
    let drafts = split::split(files, start, meta.split_headings, budget, diagnostics);
    (meta, drafts)
}

/// Puts a translation in the place of the deck's own text.
fn stand_in(
    translated: Translated,
    files: &mut Files,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(), Problem> {
    let written = &files.sources[0];
    let mut source =
        Source::new(written.path.clone(), written.name.clone(), translated.text.into_bytes())?;
    source.bytes.clone_from(&written.bytes);
    (files.sources[0], files.origins) = (Arc::new(source), translated.origins);
    diagnostics.extend(translated.losses);
    Ok(())
}

/// The slide of a deck that has none.
fn title_only(
    meta: &Meta,
    file_name: &str,
    files: &Files,
    diagnostics: &mut Vec<Diagnostic>,
) -> Draft {
    let end = files.sources[0].text.len();
    let span = Span::new(0, end..end);
    if meta.title.is_empty() {
        let problem = Problem::warning(
            "empty-deck",
            "the deck has no slides",
            "start with a heading: `# My talk`",
        );
        diagnostics.push(problem.at(span));
    }
    let title = if meta.title.is_empty() { file_name } else { &meta.title };
    let escape = |c: char| if c.is_ascii_punctuation() { format!("\\{c}") } else { c.to_string() };
    let mut draft = Draft::default();
    draft.excerpt =
        Excerpt::detached(format!("# {}", title.chars().map(escape).collect::<String>()), span);
    draft.cover(span, 0, false);
    draft
}

/// The deck that `text` is, in a folder that has `photo.svg`, `sales.csv` and `refs.bib`.
#[cfg(test)]
pub(crate) fn from_text(text: &str) -> (Deck, Vec<Diagnostic>, Files) {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in [
        ("talk.slides", text),
        ("photo.svg", "<svg/>"),
        ("sales.csv", "a,b\nx,1"),
        ("refs.bib", "@book{knuth, author={Knuth, D.}, title={Literate programming}, year=1992}"),
    ] {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    let mut files = Files::default();
    files.open(&folder.path().join("talk.slides"), None).unwrap();
    let (deck, diagnostics) = parse(&mut files, &Selection::default(), &mut Cache::default());
    (deck, diagnostics, files)
}
