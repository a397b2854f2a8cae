//! A deck in memory while changes are made to it. After each, it is parsed again and compared with
//! what was meant.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::comment_ids::CommentIds;
use super::definitions::{Redefining, Uses};
use super::reach::Reach;
use super::save::Write;
use super::text::Splice;
use super::{Change, Operation, Review, SlideRef, Target, document};
use crate::deck::{Deck, Selection, Slide, Thread, Version};
use crate::diagnostic::{Diagnostic, Failure, Outcome, Span};
use crate::files::{Drafts, Files};
use crate::parse;

pub(super) struct Session<'a> {
    target: Target<'a>,
    pub(super) files: Files,
    pub(super) deck: Deck,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// This and `done` become those of [`super::Applied`].
    pub(super) comment: Option<String>,
    pub(super) done: Vec<String>,
    cache: parse::Cache,
    /// Only for a file that is translated.
    reach: Option<Rc<Reach>>,
    /// The bytes on disk of each file that has a draft.
    originals: BTreeMap<PathBuf, Vec<u8>>,
}

impl<'a> Session<'a> {
    pub(super) fn open(target: Target<'a>) -> Outcome<Self> {
        Self::open_with(target, Drafts::new(), parse::Cache::default())
    }

    pub(super) fn open_with(
        target: Target<'a>,
        unsaved: Drafts,
        mut cache: parse::Cache,
    ) -> Outcome<Self> {
        let (files, deck, diagnostics, reach) = read(target, unsaved, &mut cache)?;
        Ok(Self {
            target,
            files,
            deck,
            diagnostics,
            comment: None,
            done: Vec::new(),
            cache,
            reach,
            originals: BTreeMap::new(),
        })
    }

    pub(super) fn change_all(&mut self, changes: &[Change]) -> Outcome<()> {
        for (index, change) in changes.iter().enumerate() {
            self.change_and_keep(change).map_err(|failure| match changes.len() {
                1 => failure,
                _ => Failure::new(
                    format!("operation {}: {}", index + 1, failure.message),
                    failure.hint + "; nothing was written",
                ),
            })?;
        }
        Ok(())
    }

    /// Makes a change, and then mends what it did to the slides that it did not name.
    fn change_and_keep(&mut self, change: &Change) -> Outcome<()> {
        let before = self.reach.clone();
        let (uses, ids) = (Uses::of(&self.deck), CommentIds::of(&self.deck));
        self.change(change)?;
        self.keep_comment_ids(&ids)?;
        match change {
            Change::Edit(Operation::Delete { .. }) => {
                self.keep_definitions(&uses, Redefining::Refused)?;
            }
            // Whoever types in a slide's source sees its definitions, and may mean to take one out.
            Change::Review(Review::SetSource { .. }) => {}
            _ => self.keep_definitions(&uses, Redefining::Allowed)?,
        }
        before.map_or(Ok(()), |before| before.verify(change, self.shown()))
    }

    /// The deck as the user sees it.
    pub(super) fn shown(&self) -> &Deck {
        self.reach.as_ref().map_or(&self.deck, |reach| &reach.shown)
    }

    fn change(&mut self, change: &Change) -> Outcome<()> {
        match change {
            Change::Edit(operation) => match operation {
                Operation::Insert { after, text } => self.insert(after.as_ref(), text),
                Operation::Replace { slide, variant, text } => {
                    self.replace(slide, variant.as_deref(), text)
                }
                Operation::Move { slide, after } => self.move_slide(slide, after),
                Operation::Delete { slide } => self.discard(self.slide(slide)?),
                Operation::SetNotes { slide, variant, text } => {
                    self.set_notes(slide, variant.as_deref(), text)
                }
                Operation::AddVariant { slide, name, text } => {
                    self.add_variant(self.slide(slide)?, name, text)
                }
                Operation::SetMeta { key, value } => self.set_meta(key, value),
            },
            Change::Review(review) => match review {
                Review::Comment { slide, variant, author, on, text } => self.add_comment(
                    slide,
                    variant.as_deref(),
                    author.as_deref(),
                    on.as_deref(),
                    text,
                ),
                Review::Reply { id, author, text } => self.reply(id, author.as_deref(), text),
                Review::Resolve { id } => self.resolve(id),
                Review::Thread { slide, variant, thread } => {
                    self.add_thread(slide, variant.as_deref(), thread)
                }
                Review::Pick { name, slide } => self.each_variant(name, slide.as_ref(), Self::pick),
                Review::Drop { name, slide } => {
                    self.each_variant(name, slide.as_ref(), Self::drop_variant)
                }
                Review::SetHidden { slide, hidden } => self.set_hidden(self.slide(slide)?, *hidden),
                Review::SetSource { slide, variant, base, text } => {
                    self.set_source(slide, variant.as_deref(), base.as_deref(), text)
                }
            },
        }
    }

    pub(super) fn slide(&self, slide: &SlideRef) -> Outcome<usize> {
        match &self.reach {
            Some(reach) => reach.written(slide),
            None => self.deck.require(&slide.to_string()),
        }
    }

    /// How many slides come before the place after `slide`.
    pub(super) fn place(&self, after: &SlideRef) -> Outcome<usize> {
        match &self.reach {
            _ if after.to_string() == "0" => Ok(0),
            Some(reach) => reach.written_up_to(after),
            None => Ok(self.slide(after)? + 1),
        }
    }

    /// The number by which the user knows a slide.
    pub(super) fn number(&self, index: usize) -> usize {
        self.reach.as_ref().map_or(index + 1, |reach| reach.number(index))
    }

    /// The indices of a slide and one of its versions, and that version.
    pub(super) fn version(
        &self,
        slide: &SlideRef,
        variant: Option<&str>,
    ) -> Outcome<((usize, usize), &Version)> {
        let index = self.slide(slide)?;
        let which = self.deck.slides[index].require(variant.unwrap_or_default())?;
        Ok(((index, which), &self.deck.slides[index].versions[which]))
    }

    /// Makes splices that should change no slide but those in `touched`, and refuses if they do.
    pub(super) fn splice(&mut self, touched: &[usize], splices: Vec<Splice>) -> Outcome<()> {
        // A file that is included twice changes in both places.
        let spans: Vec<Span> =
            touched.iter().map(|&index| self.deck.slides[index].main().span).collect();
        let others = self
            .deck
            .slides
            .iter()
            .filter(|slide| !spans.contains(&slide.main().span) && !self.is_empty());
        let others: Vec<Vec<String>> = others.map(|slide| self.all_text(slide)).collect();
        self.splice_unchecked(splices)?;
        let mut now = self.deck.slides.iter().map(|slide| self.all_text(slide));
        ensure(others.iter().all(|old| now.any(|new| new == *old)))
    }

    pub(super) fn splice_unchecked(&mut self, mut splices: Vec<Splice>) -> Outcome<()> {
        let mut drafts = self.files.drafts.clone();
        splices.sort_by_key(|splice| splice.span);
        for in_file in splices.chunk_by(|a, b| a.span.file == b.span.file) {
            let source = &self.files.sources[in_file[0].span.file];
            self.originals.entry(source.path.clone()).or_insert_with(|| source.bytes.clone());
            drafts.insert(source.path.clone(), document::splice(source, in_file)?);
        }
        (self.files, self.deck, self.diagnostics, self.reach) =
            read(self.target, drafts, &mut self.cache)?;
        Ok(())
    }

    /// The deck has only the stand-in for a slide.
    pub(super) fn is_empty(&self) -> bool {
        let [only] = self.deck.slides.as_slice() else { return false };
        only.versions.len() == 1 && only.main().span.range().is_empty()
    }

    /// All that a slide says, wherever it stands.
    pub(super) fn all_text(&self, slide: &Slide) -> Vec<String> {
        let versions = slide.versions.iter().flat_map(|version| {
            let threads = version.comments.iter().flat_map(Thread::remarks);
            let notes = version.notes.iter().map(|note| &note.remark);
            let remarks = notes.chain(&version.ai_notes).chain(threads);
            let assets = version.assets().map(|asset| asset.path.display().to_string());
            let content = version.content(&self.files).trim().to_owned();
            let public = [version.name.clone(), content, version.options.hidden.to_string()];
            public.into_iter().chain(remarks.map(|remark| remark.text.clone())).chain(assets)
        });
        slide.id.iter().cloned().chain(versions).collect()
    }

    pub(super) fn writes(&self) -> Vec<Write> {
        let write = |(path, before): (&PathBuf, &Vec<u8>)| {
            let after = self.files.drafts.get(path).filter(|after| *after != before)?;
            Some(Write { path: path.clone(), before: before.clone(), after: after.clone() })
        };
        self.originals.iter().filter_map(write).collect()
    }
}

type Reading = (Files, Deck, Vec<Diagnostic>, Option<Rc<Reach>>);

/// A change is made to the text as it is written, so another tool's file is read once more without
/// its translation.
fn read(target: Target, drafts: Drafts, cache: &mut parse::Cache) -> Outcome<Reading> {
    let mut parse = |drafts, as_written| {
        let mut files = Files { drafts, as_written, ..Files::default() };
        files.open(target.path, target.root)?;
        let (deck, diagnostics) = parse::parse(&mut files, &Selection::default(), cache);
        files.within_limits(&diagnostics).map(|()| (files, deck, diagnostics))
    };
    let (files, shown, diagnostics) = parse(drafts, false)?;
    if files.origins.is_empty() {
        return Ok((files, shown, diagnostics, None));
    }
    let translated = files;
    let (files, written, diagnostics) = parse(translated.drafts.clone(), true)?;
    let written = Deck { version: shown.version.clone(), ..written };
    let reach = Reach::of(shown, &translated, &written, &files);
    Ok((files, written, diagnostics, Some(Rc::new(reach))))
}

/// Refuses a change whose result does not read as it was meant.
pub(super) fn ensure(as_meant: bool) -> Outcome<()> {
    let hint = "something near it is never closed, or it spans included files; fix that, or make \
                the change by hand";
    as_meant.then_some(()).ok_or_else(|| {
        Failure::new("this change would alter more of the deck than it should", hint)
    })
}
