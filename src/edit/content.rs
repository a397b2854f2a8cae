//! Rewriting what one slide says.

use std::ops::Range;

use super::options::Relied;
use super::session::{Session, ensure};
use super::text::{Given, Splice, core, rewrite, starts_file, trim};
use super::{SlideRef, document, remark};
use crate::deck::Deck;
use crate::diagnostic::{Failure, Outcome};
use crate::files::{Drafts, Files};
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::scan::{Token, scan};

impl Session<'_> {
    pub(super) fn replace(
        &mut self,
        slide: &SlideRef,
        variant: Option<&str>,
        text: &str,
    ) -> Outcome<()> {
        let (place @ (index, which), _) = self.version(slide, variant)?;
        if which > 0 {
            return self.replace_version(place, &Given::single(text)?);
        }
        let given = Given::new(text)?;
        if given.has_more_slides {
            return Err(Failure::new(
                "the text holds more than one slide",
                "replace this one, then `insert` the others",
            ));
        }
        self.replace_version(place, &given.main)?;
        for (name, text) in &given.variants {
            match self.deck.slides[index].require(name) {
                Ok(which) if which > 0 => self.replace_version((index, which), text)?,
                _ => self.add_variant(index, name, text)?,
            }
        }
        if given.id.is_none() || given.id == self.deck.slides[index].id {
            return Ok(());
        }
        self.check_id(given.id.as_deref(), Some(index))?;
        let mut opener = self.extent(index)?;
        opener.end = self.deck.slides[index].main().frame.start;
        self.splice(&[index], vec![Splice::new(opener, given.opener() + "\n")])?;
        ensure(self.deck.slides.get(index).is_some_and(|slide| slide.id == given.id))
    }

    fn replace_version(&mut self, place: (usize, usize), text: &str) -> Outcome<()> {
        let version = &self.deck.slides[place.0].versions[place.1];
        let mut new = carry_over(self.files.text(version.span), text);
        // A note in reveal.js's syntax is no comment, so it is kept as one of ours.
        let has_notes = asides(text).iter().any(|aside| aside.keyword == Some(Keyword::Note));
        for note in version.notes.iter().map(|note| &note.remark).filter(|_| !has_notes) {
            let is_comment = self.files.text(note.span).starts_with("<!--");
            if note.span.file == version.span.file
                && !is_comment
                && !text.contains(self.files.text(note.span))
            {
                new += &format!(
                    "\n\n{}",
                    remark::write(
                        &self.files.sources[note.span.file],
                        "note",
                        None,
                        None,
                        &note.text
                    )
                );
            }
        }
        let relied = Relied::of(&self.deck.slides[place.0]);
        self.set_text(place, &new)?;
        let has_options = asides(text).iter().any(|aside| aside.keyword == Some(Keyword::Slide));
        if has_options { Ok(()) } else { self.keep_options(place.0, &relied) }
    }

    pub(super) fn set_source(
        &mut self,
        slide: &SlideRef,
        variant: Option<&str>,
        base: Option<&str>,
        text: &str,
    ) -> Outcome<()> {
        let (place, version) = self.version(slide, variant)?;
        let (text, now) = (Given::single(text)?, self.files.text(core(&self.files, version.span)));
        let lines = |text: &str| format!("{text}\n");
        let merged = diffy::merge(&lines(base.unwrap_or(now)), &lines(&text), &lines(now))
            .map_err(|_| {
                Failure::new(
                    "the same lines of this slide have changed in the file",
                    "compare the two, or save yours as a variant",
                )
            })?;
        self.set_text(place, trim(&merged))
    }

    fn set_text(&mut self, (index, which): (usize, usize), text: &str) -> Outcome<()> {
        require_text(text)?;
        let before = shape(&self.deck, index);
        self.splice(&[index], vec![self.rewritten((index, which), text)])?;
        ensure(shape(&self.deck, index) == before)
    }

    pub(super) fn rewritten(&self, place: (usize, usize), text: &str) -> Splice {
        rewritten(&self.files, &self.deck, place, text)
    }
}

/// The files with other source for one version of a slide. It parses nothing, so whoever builds
/// them must then call [`ensure_same_shape`].
pub(crate) fn draft_source(
    files: &Files,
    deck: &Deck,
    place: (usize, usize),
    text: &str,
) -> Outcome<Drafts> {
    let text = Given::single(text)?;
    require_text(&text)?;
    let splice = rewritten(files, deck, place, &text);
    let source = &files.sources[splice.span.file];
    let mut drafts = files.drafts.clone();
    drafts.insert(source.path.clone(), document::splice(source, &[splice])?);
    Ok(drafts)
}

/// Refuses new source for a slide that has added or swallowed a slide or a variant.
pub(crate) fn ensure_same_shape(before: &Deck, after: &Deck, index: usize) -> Outcome<()> {
    ensure(shape(before, index) == shape(after, index))
}

/// The number of slides, and of one slide's versions.
fn shape(deck: &Deck, index: usize) -> (usize, Option<usize>) {
    (deck.slides.len(), deck.slides.get(index).map(|slide| slide.versions.len()))
}

fn require_text(text: &str) -> Outcome<()> {
    if text.is_empty() {
        return Err(Failure::new("the slide would be empty", "give it some text, or delete it"));
    }
    Ok(())
}

/// The splice that gives a version other text.
fn rewritten(files: &Files, deck: &Deck, (index, which): (usize, usize), text: &str) -> Splice {
    let version = &deck.slides[index].versions[which];
    // With `split: headings`, its heading may be all that sets it apart from the slide before.
    let is_adrift =
        version.opener.is_none() && !starts_file(files, version.span) && deck.meta.split_headings;
    let has_heading = text.starts_with("# ") || text.starts_with("## ");
    let lead = if is_adrift && !has_heading { "---\n\n" } else { "" };
    rewrite(files, version.span, &format!("{lead}{text}"))
}

/// A comment of any kind, and how many pauses come before it.
struct Aside<'a> {
    range: Range<usize>,
    raw: &'a str,
    keyword: Option<Keyword>,
    said: (String, String),
    pauses: usize,
}

fn asides(text: &str) -> Vec<Aside<'_>> {
    let mut asides: Vec<Aside> = Vec::new();
    for token in scan(text, 0, 0, &mut Vec::new()) {
        let Token::Comment(range) = token else { continue };
        let raw = &text[range.clone()];
        let directive = directive::parse(raw);
        let pauses = asides
            .last()
            .map_or(0, |last| last.pauses + usize::from(last.keyword == Some(Keyword::Pause)));
        let said = directive
            .as_ref()
            .map_or((String::new(), raw.to_owned()), |it| (it.author.clone(), it.text()));
        asides.push(Aside { range, raw, keyword: directive.map(|it| it.keyword), said, pauses });
    }
    asides
}

/// Where each pause of a text starts.
pub(super) fn pauses(text: &str) -> Vec<usize> {
    asides(text)
        .iter()
        .filter(|aside| aside.keyword == Some(Keyword::Pause))
        .map(|aside| aside.range.start)
        .collect()
}

/// `new`, with the options and the private text of `old` that it does not restate. A note goes back
/// to the end of its step.
fn carry_over(old: &str, new: &str) -> String {
    let (old, given) = (asides(old), asides(new));
    let has = |keyword| given.iter().any(|aside| aside.keyword == Some(keyword));
    let restated = |aside: &Aside| given.iter().position(|other| other.said == aside.said);
    let mut insertions: Vec<(usize, String)> = Vec::new();
    // Where the replies go that follow a comment which `new` restates.
    let mut thread_end = None;
    for aside in &old {
        let raw = format!(
            "{}{}",
            aside.raw.trim_end(),
            if aside.raw.ends_with("-->") { "" } else { " -->" }
        );
        let pause = given.iter().filter(|it| it.keyword == Some(Keyword::Pause)).nth(aside.pauses);
        match (aside.keyword, pause) {
            (Some(Keyword::Pause | Keyword::Include), _) => {}
            (Some(keyword @ (Keyword::Note | Keyword::Ai | Keyword::Slide)), _) if has(keyword) => {
            }
            (Some(Keyword::Note), Some(pause)) => {
                let own_line = new[..pause.range.start].ends_with('\n');
                insertions.push((pause.range.start, raw + if own_line { "\n" } else { "" }));
            }
            (Some(Keyword::Comment | Keyword::Resolved | Keyword::Reply) | None, _)
                if restated(aside).is_some() =>
            {
                thread_end =
                    aside.keyword.and(restated(aside)).map(|at| given[at].range.end).or(thread_end);
            }
            (Some(Keyword::Reply), _) if let Some(end) = thread_end => {
                insertions.push((end, format!(" {raw}")))
            }
            (keyword, _) => {
                thread_end = thread_end
                    .filter(|_| !matches!(keyword, Some(Keyword::Comment | Keyword::Resolved)));
                insertions.push((usize::MAX, format!("\n{raw}")));
            }
        }
    }
    insertions.sort_by_key(|(at, _)| *at);
    let (mut out, mut copied) = (String::new(), 0);
    for (at, text) in insertions.iter().filter(|(at, _)| *at <= new.len()) {
        out.extend([&new[copied..*at], text]);
        copied = *at;
    }
    let below: String = insertions
        .iter()
        .filter(|(at, _)| *at > new.len())
        .map(|(_, text)| text.as_str())
        .collect();
    trim(&format!("{out}{}\n{below}", &new[copied..])).to_owned()
}
