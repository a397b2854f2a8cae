//! Rewriting what one slide says.

use super::asides::{self, carry_over};
use super::given::Given;
use super::options::Relied;
use super::session::{Session, ensure};
use super::text::{Splice, core, rewrite, starts_file, trim};
use super::{SlideRef, document, remark};
use crate::deck::{Deck, Remark, Version};
use crate::diagnostic::{Failure, Outcome};
use crate::files::{Drafts, Files};
use crate::parse::split::directive::Keyword;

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
        if !asides::has(text, Keyword::Note) {
            new.extend(self.foreign_notes(version, text).map(|note| format!("\n\n{note}")));
        }
        let relied = Relied::of(&self.deck.slides[place.0]);
        self.set_text(place, &new)?;
        if asides::has(text, Keyword::Slide) { Ok(()) } else { self.keep_options(place.0, &relied) }
    }

    /// A note in reveal.js's syntax is no comment. Those that `new` lacks are written as ours.
    fn foreign_notes(&self, version: &Version, new: &str) -> impl Iterator<Item = String> {
        let source = &self.files.sources[version.span.file];
        let is_lost = move |note: &&Remark| {
            let written = self.files.text(note.span);
            note.span.file == version.span.file
                && !written.starts_with("<!--")
                && !new.contains(written)
        };
        let lost = version.notes.iter().map(|note| &note.remark).filter(is_lost);
        lost.map(|note| remark::write(source, "note", None, None, &note.text))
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
