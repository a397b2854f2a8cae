//! The typed model of a deck. Everything in it leads back to its place in a source file.

mod blocks;
mod body;
mod component;
mod definition;
mod excerpt;
mod identity;
mod layout;
mod meta;
mod picture;
mod private;
mod question;
mod table;
mod talk;
mod walk;

use std::collections::BTreeSet;
use std::sync::Arc;

pub(crate) use blocks::*;
pub(crate) use body::*;
pub(crate) use component::{Component, Content, Nature, Page, Section};
pub(crate) use definition::{Definition, Name, tex_command};
pub(crate) use excerpt::Excerpt;
pub(crate) use layout::{Columns, Fills, Layout, NamedLayout, PictureSlot, Placement, Slots};
pub(crate) use meta::{Brand, Font, Footer, LogoLook, Meta};
pub(crate) use picture::{Image, Look, Picture};
pub(crate) use private::{Note, Remark, Thread};
pub(crate) use question::{Citation, CitedWork, Question, Reference, Series};
pub(crate) use table::{Align, Column, Join, Row, Table};
pub(crate) use talk::{Pages, Selection, Standing};

use crate::diagnostic::{Failure, Outcome, Span};
use crate::files::{Asset, Files};

#[derive(Debug)]
pub(crate) struct Deck {
    /// A hash of the deck's file and those that it includes.
    pub(crate) version: String,
    pub(crate) meta: Meta,
    /// Never empty. A slide's number is its index plus one, hidden slides included.
    pub(crate) slides: Vec<Slide>,
}

#[derive(Debug)]
pub(crate) struct Slide {
    pub(crate) id: Option<String>,
    /// The main version, then the variants.
    pub(crate) versions: Vec<Version>,
}

#[derive(Debug)]
pub(crate) struct Version {
    /// Empty for the main version.
    pub(crate) name: String,
    pub(crate) standing: Standing,
    /// Its text between separators, in the file that holds it.
    pub(crate) span: Span,
    /// The same, unless all of that is in an included file: then, the text with the `include` in
    /// it.
    pub(crate) frame: Span,
    /// The separator line before it.
    pub(crate) opener: Option<Span>,
    /// The parts of the sources that hold no private text.
    pub(crate) public: Vec<Span>,
    /// The Markdown that `body` was read from.
    pub(crate) excerpt: Excerpt,
    /// The offset of each pause in the excerpt.
    pub(crate) pauses: Vec<usize>,
    pub(crate) body: Arc<Body>,
    /// The definitions that it and its notes take from other slides.
    pub(crate) uses: Vec<Arc<Definition>>,
    pub(crate) layout: Layout,
    /// Set with the theme, if that is a template.
    pub(crate) placement: Option<Placement>,
    pub(crate) options: Options,
    pub(crate) notes: Vec<Note>,
    pub(crate) ai_notes: Vec<Remark>,
    pub(crate) comments: Vec<Thread>,
}

/// What `<!-- slide: … -->` sets.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) id: Option<String>,
    pub(crate) background: Option<Background>,
    pub(crate) backdrop: Option<Target>,
    pub(crate) classes: Vec<String>,
    pub(crate) layout: Option<NamedLayout>,
    /// What `layout=` says if it is none of ours. A template may have it.
    pub(crate) other_layout: Option<String>,
    /// The share of the width that a picture at one side takes, in percent.
    pub(crate) split: Option<u8>,
    /// How much a picture is dimmed behind text, in percent.
    pub(crate) scrim: Option<u8>,
    /// All of it is dimmed, and not only what is behind the text.
    pub(crate) whole_scrim: bool,
    pub(crate) valign: Option<&'static str>,
    /// How it arrives. Left out, as the deck says.
    pub(crate) transition: Option<&'static str>,
    pub(crate) seconds: Option<u32>,
    pub(crate) hidden: bool,
    /// Each list item takes a step.
    pub(crate) incremental: Option<bool>,
    /// It is in the appendix. The parser passes this on to the slides after the one that says so.
    pub(crate) appendix: bool,
    pub(crate) uncounted: bool,
    /// The words that are no options, and were taken for classes.
    pub(crate) bare_words: Vec<String>,
}

impl Options {
    /// Takes from the frontmatter what the slide has not set.
    pub(crate) fn inherit(&mut self, meta: &Meta) {
        self.incremental = self.incremental.or(meta.incremental);
    }
}

/// Which of the footer's numbers a slide takes.
#[derive(Clone, Copy, Debug, Hash, serde::Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Counting {
    Talk,
    Appendix,
    Uncounted,
}

#[derive(Clone, Debug, Hash)]
pub(crate) struct Background {
    /// A colour or gradient, checked to be nothing else.
    pub(crate) css: String,
    /// Unknown for a variable or a colour that lets the theme show through.
    pub(crate) dark: Option<bool>,
    /// The contrast ratio that white or black text has on it, rounded down.
    pub(crate) contrast: Option<u8>,
}

/// Where a picture or a video comes from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Target {
    File(Asset),
    Remote(String),
}

impl Deck {
    /// The index of the slide that a link such as `pricing` or `7` names.
    pub(crate) fn find(&self, reference: &str) -> Option<usize> {
        let by_id = self.slides.iter().position(|slide| slide.id.as_deref() == Some(reference));
        by_id.or_else(|| {
            reference
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&index| index < self.slides.len())
        })
    }

    /// Like [`Self::find`], for a link, which may name a step too: `7.2` is the second step of
    /// slide 7.
    pub(crate) fn find_link(&self, target: &str) -> Option<usize> {
        let slide = || target.rsplit_once('.').filter(|(_, step)| step.parse::<usize>().is_ok());
        self.find(target).or_else(|| self.find(slide()?.0))
    }

    /// Like [`Self::find`], for a slide that a user asks for.
    pub(crate) fn require(&self, reference: &str) -> Outcome<usize> {
        self.find(reference.trim().trim_start_matches('#')).ok_or_else(|| {
            let ids: Vec<_> =
                self.slides.iter().filter_map(|slide| slide.id.as_deref()).take(20).collect();
            let ids = if ids.is_empty() {
                String::new()
            } else {
                format!(", and the ids {}", ids.join(", "))
            };
            Failure::new(
                format!("there is no slide {reference}"),
                format!("the deck has slides 1 to {}{ids}", self.slides.len()),
            )
        })
    }

    /// The version of each slide that is in the talk, with the slide's index.
    pub(crate) fn talk(&self) -> impl Iterator<Item = (usize, &Version)> {
        let chosen = self.slides.iter().map(|slide| &slide.versions[slide.chosen()]);
        chosen.enumerate().filter(|(_, version)| version.standing.is_in_talk())
    }

    /// The talk without the slides that `--pages` cuts.
    pub(crate) fn shown(&self) -> impl Iterator<Item = (usize, &Version)> {
        self.talk().filter(|(_, version)| version.standing == Standing::Shown)
    }

    /// How long the talk takes.
    pub(crate) fn seconds(&self) -> u64 {
        self.talk().map(|(_, version)| u64::from(version.talk_seconds())).sum()
    }

    /// Refuses a name that no slide has a variant of.
    pub(crate) fn require_variant(&self, name: &str) -> Outcome<()> {
        let mut variants = self.slides.iter().flat_map(|slide| &slide.versions[1..]);
        let all = variants.clone();
        if variants.any(|variant| variant.name == name) {
            Ok(())
        } else {
            Err(no_variant(name, "the deck", all))
        }
    }
}

fn no_variant<'a>(name: &str, owner: &str, variants: impl Iterator<Item = &'a Version>) -> Failure {
    let known: BTreeSet<&str> = variants.map(|variant| variant.name.as_str()).collect();
    let hint = match Vec::from_iter(known).as_slice() {
        [] => format!("{owner} has no variants; start one with a line `---variant: NAME`"),
        known => format!("{owner}'s variants are: {}", known.join(", ")),
    };
    Failure::new(format!("there is no variant `{name}`"), hint)
}

impl Slide {
    /// The index of the version with that name. The main one has none.
    pub(crate) fn require(&self, name: &str) -> Outcome<usize> {
        let found = self.versions.iter().position(|version| version.name == name);
        found.ok_or_else(|| no_variant(name, "this slide", self.versions[1..].iter()))
    }

    pub(crate) fn main(&self) -> &Version {
        &self.versions[0]
    }

    /// Its text and that of its variants, in the file that holds the main version.
    pub(crate) fn span(&self) -> Span {
        let main = self.main().span;
        let ends = self
            .versions
            .iter()
            .filter(|version| version.span.file == main.file)
            .map(|version| version.span.end);
        Span { end: ends.max().unwrap_or(main.end), ..main }
    }

    /// The index of the version that the talk takes, or would take if the slide were not hidden.
    pub(crate) fn chosen(&self) -> usize {
        self.versions.iter().position(|version| version.standing != Standing::Unchosen).unwrap_or(0)
    }

    pub(crate) fn counting(&self) -> Counting {
        match self.versions[self.chosen()].options {
            _ if self.hidden() => Counting::Uncounted,
            Options { uncounted: true, .. } => Counting::Uncounted,
            Options { appendix: true, .. } => Counting::Appendix,
            _ => Counting::Talk,
        }
    }

    pub(crate) fn hidden(&self) -> bool {
        self.versions[self.chosen()].standing == Standing::Hidden
    }
}

impl Version {
    /// The separator line, if it stands right before the frame.
    pub(crate) fn own_opener(&self) -> Option<Span> {
        self.opener
            .filter(|opener| opener.file == self.frame.file && opener.end == self.frame.start)
    }

    /// Its text from the first thing written in it, or else the separator that opens it.
    pub(crate) fn start(&self, files: &Files) -> Span {
        let text = files.text(self.span).trim_start();
        match self.opener {
            Some(opener) if text.is_empty() => opener,
            _ if text.is_empty() => self.span,
            _ => Span { start: self.span.end - text.len(), ..self.span },
        }
    }

    /// The text of its first heading; may be empty.
    pub(crate) fn title(&self) -> &str {
        &self.body.title
    }

    pub(crate) fn open_comments(&self) -> impl Iterator<Item = &Thread> {
        self.comments.iter().filter(|thread| !thread.resolved)
    }

    /// The planned time, or else how long the notes take to say.
    pub(crate) fn seconds(&self) -> u32 {
        let spoken =
            || self.notes.iter().map(|note| note.body.spoken_seconds).sum::<f64>().round() as u32;
        self.options.seconds.unwrap_or_else(spoken)
    }

    /// What it adds to the length of the talk.
    pub(crate) fn talk_seconds(&self) -> u32 {
        if self.options.appendix { 0 } else { self.seconds() }
    }

    /// Where a node of its body stands in the sources.
    pub(crate) fn locate(&self, node: NodeId) -> Span {
        self.body.ranges.get(node).and_then(|range| self.excerpt.locate(range)).unwrap_or(self.span)
    }

    /// Its Markdown, without notes, AI notes and comments.
    pub(crate) fn content(&self, files: &Files) -> String {
        let mut content = String::new();
        for span in &self.public {
            let mut text = files.text(*span);
            // Private text that had lines of its own leaves no empty lines behind.
            if content.trim_end_matches([' ', '\t']).ends_with('\n')
                && text.trim_start_matches(' ').starts_with('\n')
            {
                content.truncate(content.trim_end_matches([' ', '\t']).len());
                text = &text.trim_start_matches(' ')[1..];
                if content.ends_with("\n\n") {
                    text = text.trim_start_matches('\n');
                }
            }
            content.push_str(text);
        }
        content.trim_start_matches('\n').trim_end().to_owned()
    }

    /// The files that the audience needs to see it.
    pub(crate) fn assets(&self) -> impl Iterator<Item = &Asset> {
        self.body.assets.iter().chain(self.options.backdrop.as_ref().and_then(Target::asset))
    }
}

impl Target {
    pub(crate) fn url(&self) -> &str {
        match self {
            Self::File(asset) => &asset.url,
            Self::Remote(url) => url,
        }
    }

    pub(crate) fn asset(&self) -> Option<&Asset> {
        match self {
            Self::File(asset) => Some(asset),
            Self::Remote(_) => None,
        }
    }
}
