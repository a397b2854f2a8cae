//! A deck as JSON for agents. Fields may be added, never changed.

use schemars::JsonSchema;
use serde::Serialize;

use crate::build::Build;
use crate::deck::Version;
use crate::diagnostic::{Located, Outcome, Span};
use crate::site::data::{self, Thread};

/// A deck, as `slidewright agent-context` prints it.
#[derive(Serialize, JsonSchema)]
pub(crate) struct Context<'a> {
    /// A hash of the deck's source files.
    version: String,
    meta: Meta<'a>,
    /// The `seconds` of all the slides that are not hidden, to set against `meta.duration`.
    seconds: u64,
    slides: Vec<Slide<'a>>,
    diagnostics: Vec<Located>,
}

#[derive(Serialize, JsonSchema)]
struct Meta<'a> {
    title: &'a str,
    author: &'a str,
    date: &'a str,
    /// A built-in name, or the path of a CSS file.
    theme: &'a str,
    aspect: String,
    lang: &'a str,
    /// The length of the talk in seconds.
    duration: Option<u32>,
}

#[derive(Serialize, JsonSchema)]
struct Slide<'a> {
    /// From 0.
    index: usize,
    /// From 1, hidden slides included.
    number: usize,
    id: Option<&'a str>,
    title: &'a str,
    layout: &'static str,
    hidden: bool,
    file: &'a str,
    /// The first and the last line of its text, variants included.
    lines: [usize; 2],
    /// The number of states: 1 with no pause.
    steps: usize,
    /// Its `time` option, or an estimate from its notes.
    seconds: u32,
    /// The names of its variants.
    variants: Vec<&'a str>,
    /// Comments that are not resolved, those on variants included.
    open_comments: usize,
    /// Left out of an outline.
    #[serde(flatten)]
    details: Option<Details<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct Details<'a> {
    #[serde(flatten)]
    text: Text<'a>,
    variant_details: Vec<Variant<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct Variant<'a> {
    name: &'a str,
    #[serde(flatten)]
    text: Text<'a>,
}

#[derive(Serialize, JsonSchema)]
struct Text<'a> {
    /// The Markdown, without notes, AI notes and comments.
    content: String,
    notes: Vec<&'a str>,
    /// For each note, the step that it belongs to, from 1.
    note_steps: Vec<usize>,
    ai_notes: Vec<&'a str>,
    comments: Vec<Thread<'a>>,
}

pub(crate) fn schema() -> schemars::Schema {
    schemars::generate::SchemaSettings::default()
        .for_serialize()
        .into_generator()
        .into_root_schema_for::<Context>()
}

/// The whole deck, or only the slide with a number or an id. An outline has titles and counts, and
/// no text.
pub(crate) fn context<'a>(
    build: &'a Build,
    only: Option<&str>,
    outline: bool,
) -> Outcome<Context<'a>> {
    let only = only.map(|slide| build.deck.require(slide)).transpose()?;
    let meta = &build.deck.meta;
    let is_file = !crate::theme::names().contains(&build.theme.name);
    let mut diagnostics = build.located();
    diagnostics
        .retain(|found| only.zip(found.slide).is_none_or(|(index, number)| index + 1 == number));
    let indices = only.map_or(0..build.deck.slides.len(), |index| index..index + 1);
    Ok(Context {
        version: build.deck.version.clone(),
        meta: Meta {
            title: &meta.title,
            author: &meta.author,
            date: &meta.date,
            theme: meta
                .theme
                .as_ref()
                .filter(|_| is_file)
                .map_or(build.theme.name, |(path, _)| path),
            aspect: meta.aspect_name(),
            lang: &meta.lang,
            duration: meta.duration,
        },
        seconds: build.deck.seconds(),
        slides: indices.map(|index| slide(build, index, outline)).collect(),
        diagnostics,
    })
}

fn slide(build: &Build, index: usize, outline: bool) -> Slide<'_> {
    let slide = &build.deck.slides[index];
    let (main, variants) = (slide.main(), &slide.versions[1..]);
    let span = slide.span();
    let whole = build.files.text(span);
    let first = span.start + (whole.len() - whole.trim_start().len()).min(whole.trim_end().len());
    let last = span.start + whole.trim_end().len();
    let place = |offset| build.files.file_and_line(Span::new(span.file, offset..offset));
    let ((file, first), (_, last)) = (place(first), place(last));
    Slide {
        index,
        number: index + 1,
        id: slide.id.as_deref(),
        title: main.title(),
        layout: main.layout_name(),
        hidden: slide.hidden(),
        file,
        lines: [first, last.max(first)],
        steps: main.body.steps,
        seconds: main.seconds(),
        variants: variants.iter().map(|variant| variant.name.as_str()).collect(),
        open_comments: slide.versions.iter().flat_map(Version::open_comments).count(),
        details: (!outline).then(|| Details {
            text: text(build, main),
            variant_details: variants
                .iter()
                .map(|it| Variant { name: &it.name, text: text(build, it) })
                .collect(),
        }),
    }
}

fn text<'a>(build: &Build, version: &'a Version) -> Text<'a> {
    Text {
        content: version.content(&build.files),
        notes: version.notes.iter().map(|note| note.remark.text.as_str()).collect(),
        note_steps: version.notes.iter().map(|note| note.step + 1).collect(),
        ai_notes: version.ai_notes.iter().map(|note| note.text.as_str()).collect(),
        comments: version.comments.iter().map(data::thread).collect(),
    }
}
