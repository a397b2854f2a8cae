//! A build as JSON for the pages. `static/js/core/types.js` is generated from these types.

use std::borrow::Cow;

use serde::Serialize;

use crate::build::Build;
use crate::deck::{self, Footer};
use crate::{render, theme};

/// Who the data is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Audience {
    /// Gets nothing but the main versions of the slides that are not hidden.
    Public,
    Owner,
}

/// The public deck, as the page's `<script id="deck" type="application/json">` holds it.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Deck<'a> {
    meta: Meta<'a>,
    slides: Vec<Slide<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Meta<'a> {
    title: &'a str,
    author: &'a str,
    date: &'a str,
    lang: &'a str,
    #[cfg_attr(test, schemars(extend("enum" = ["ltr", "rtl"])))]
    dir: &'static str,
    /// Of the canvas, in CSS pixels.
    width: u32,
    height: u32,
    /// Plain text, with fields such as `{n}` unfilled.
    footer: &'a Footer,
    /// Its URL.
    logo: Option<&'a str>,
    #[serde(rename = "logoLook")]
    logo_look: deck::LogoLook,
    /// The length of the talk in seconds.
    duration: Option<u32>,
    /// For a slide with no `data-transition` of its own.
    transition: &'static str,
    /// The `terminal-variant`.
    palette: &'static str,
    /// The `terminal-effects`.
    effects: bool,
    /// Each slide has a bar that shows how far the talk has come.
    progress: bool,
    /// The deck's own theme first, then the other built-in ones.
    themes: Vec<ThemeLink>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct ThemeLink {
    name: &'static str,
    href: String,
}

/// Its number is its index plus one, hidden slides included.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Slide<'a> {
    /// Names the slide across saves. It may change when the server restarts.
    key: String,
    /// The target of `#id` links.
    id: Option<&'a str>,
    hidden: bool,
    counting: deck::Counting,
    /// The main one first. The public deck holds that alone, and none of a hidden slide.
    versions: Vec<Version<'a>>,
}

/// The main version of a slide, or one of its variants. Only owners get its notes, comments and
/// time, and only over the socket.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Version<'a> {
    /// Empty for the main version.
    name: &'a str,
    /// Plain text, which may be empty.
    title: &'a str,
    /// One `<section class="slide">`.
    html: Cow<'a, str>,
    /// The number of states, 1 or more.
    steps: usize,
    #[serde(flatten)]
    private: Option<Private<'a>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Private<'a> {
    notes: Vec<Note>,
    comments: Vec<Thread<'a>>,
    /// Planned or estimated.
    seconds: u32,
    /// `seconds` is its `time` option, and no estimate.
    timed: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Note {
    /// The step that it belongs to, from 0.
    step: usize,
    /// Safe HTML.
    html: String,
}

/// A review comment and its replies. Every string is plain text.
#[derive(Hash, Serialize, schemars::JsonSchema)]
pub(crate) struct Thread<'a> {
    pub(crate) id: &'a str,
    pub(crate) author: &'a str,
    pub(crate) text: &'a str,
    /// The words that it is pinned to.
    pub(crate) on: Option<&'a str>,
    resolved: bool,
    pub(crate) replies: Vec<Reply<'a>>,
}

#[derive(Hash, Serialize, schemars::JsonSchema)]
pub(crate) struct Reply<'a> {
    pub(crate) author: &'a str,
    pub(crate) text: &'a str,
}

pub(crate) fn meta(build: &Build) -> Meta<'_> {
    let meta = &build.deck.meta;
    let (width, height) = meta.canvas();
    let others = theme::BUILT_IN.into_iter().filter(|name| *name != build.theme.name);
    let themes = std::iter::once(build.theme.name).chain(others);
    let query = theme_query(build);
    Meta {
        title: &meta.title,
        author: &meta.author,
        date: &meta.date,
        lang: &meta.lang,
        dir: if meta.rtl { "rtl" } else { "ltr" },
        width,
        height,
        footer: &meta.footer,
        logo: meta.brand.logo.as_ref().map(deck::Target::url),
        logo_look: meta.brand.logo_look,
        duration: meta.duration,
        transition: meta.transition,
        palette: meta.palette,
        effects: meta.effects,
        progress: meta.progress,
        themes: themes
            .map(|name| ThemeLink { name, href: format!("themes/{name}.css?{query}") })
            .collect(),
    }
}

pub(crate) fn theme_href(build: &Build, name: &str) -> String {
    format!("themes/{name}.css?{}", theme_query(build))
}

/// It changes when the deck's own style sheet does, and so its brand, or when a built-in theme may.
pub(super) fn theme_query(build: &Build) -> String {
    let css = build.theme.css.as_bytes();
    format!("v={:x}", xxhash_rust::xxh3::xxh3_64_with_seed(css, super::version::current()))
}

pub(crate) fn slide(build: &Build, index: usize, key: String, audience: Audience) -> Slide<'_> {
    let slide = &build.deck.slides[index];
    let count = match audience {
        Audience::Owner => slide.versions.len(),
        Audience::Public => usize::from(!slide.hidden()),
    };
    let mut data = empty_slide(build, index, key);
    (0..count).for_each(|which| data.add_version(build, (index, which), audience));
    data
}

/// It only keeps the slide's place, and tells nothing that its author wrote.
pub(crate) fn empty_slide(build: &Build, index: usize, key: String) -> Slide<'_> {
    let slide = &build.deck.slides[index];
    Slide {
        key,
        id: None,
        hidden: slide.hidden(),
        counting: slide.counting(),
        versions: Vec::new(),
    }
}

impl<'a> Slide<'a> {
    pub(crate) fn add_version(
        &mut self,
        build: &'a Build,
        (index, which): (usize, usize),
        audience: Audience,
    ) {
        self.id = build.deck.slides[index].id.as_deref();
        self.versions.push(version(build, index, which, audience));
    }
}

pub(crate) fn version(
    build: &Build,
    slide: usize,
    which: usize,
    audience: Audience,
) -> Version<'_> {
    let version = &build.deck.slides[slide].versions[which];
    Version {
        name: &version.name,
        title: version.title(),
        html: build.rendered[slide][which].html.as_str().into(),
        steps: version.body.steps,
        private: (audience == Audience::Owner).then(|| Private {
            comments: version.comments.iter().map(thread).collect(),
            ..spoken(version, render::note)
        }),
    }
}

/// What the speaker needs, with no comments.
fn spoken(version: &deck::Version, html: fn(&deck::Body) -> String) -> Private<'_> {
    Private {
        notes: version
            .notes
            .iter()
            .map(|note| Note { step: note.step, html: html(&note.body) })
            .collect(),
        comments: Vec::new(),
        seconds: version.seconds(),
        timed: version.options.seconds.is_some(),
    }
}

/// The deck for a file that is handed out: the `chosen` version of some slides, and nothing of the
/// others.
pub(crate) fn standalone(
    build: &Build,
    chosen: impl Iterator<Item = (usize, usize)>,
    notes: bool,
) -> impl Serialize {
    let all = &build.deck.slides;
    let public = |index: usize| slide(build, index, index.to_string(), Audience::Public);
    let mut slides: Vec<_> =
        (0..all.len()).map(|at| Slide { id: None, versions: Vec::new(), ..public(at) }).collect();
    for (index, which) in chosen {
        let source = &all[index].versions[which];
        slides[index].id = all[index].id.as_deref();
        slides[index].versions.push(Version {
            name: "",
            html: render::for_handing_out(
                &build.deck,
                index,
                source,
                &build.rendered[index][which],
            ),
            private: notes.then(|| spoken(source, render::note_for_handing_out)),
            ..version(build, index, which, Audience::Public)
        });
    }
    let mut meta = meta(build);
    meta.themes.truncate(1);
    Deck { meta, slides }
}

pub(crate) fn thread(thread: &deck::Thread) -> Thread<'_> {
    Thread {
        id: &thread.id,
        author: &thread.remark.author,
        text: &thread.remark.text,
        on: thread.on.as_deref(),
        resolved: thread.resolved,
        replies: thread
            .replies
            .iter()
            .map(|reply| Reply { author: &reply.author, text: &reply.text })
            .collect(),
    }
}
