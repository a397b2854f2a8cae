//! Brings what reviewers did to an exported file back into the deck: their comments as threads,
//! and their rewording as variants.

mod matching;
mod receipts;
mod variant;

use std::path::Path;

use serde::Serialize;

use self::matching::Traits;
use self::receipts::Receipts;
use self::variant::Proposal;
use super::comments::{self, Authors};
use super::{Converter, for_each_slide, notes};
use crate::build::Build;
use crate::deck::Slide;
use crate::diagnostic::{Failure, Outcome};
use crate::edit::{Change, Operation, Review, Said, SlideRef, Thread};
use crate::import::kind::Kind;
use crate::import::{Job, read};
use crate::office::Presentation;
use crate::office::stamp::SUMS;

const VARIANT: &str = "reviewed";
/// The deck is read again after each change, so their number is bounded.
const MAX_REMARKS: usize = 2000;

/// What `comment --from --json` prints.
#[derive(Default, Serialize)]
pub(crate) struct Report {
    /// How many were added, and how many threads were closed.
    pub(crate) comments: usize,
    pub(crate) replies: usize,
    pub(crate) resolved: usize,
    pub(crate) variants: Vec<Variant>,
    /// How many comments, replies and variants were brought in before, and are gone since.
    pub(crate) deleted: usize,
    pub(crate) not_placed: Vec<Unplaced>,
}

#[derive(Serialize)]
pub(crate) struct Variant {
    /// In the deck.
    pub(crate) slide: usize,
    pub(crate) name: String,
    /// What to know before picking it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) caution: Option<&'static str>,
}

#[derive(Serialize)]
pub(crate) struct Unplaced {
    /// In the reviewed file.
    pub(crate) slide: usize,
    pub(crate) title: String,
    pub(crate) reason: &'static str,
    /// All its words, if they are not in the deck.
    pub(crate) text: String,
    pub(crate) comments: Vec<Thread>,
}

/// The changes that bring in what the deck does not have yet. Nothing is written.
pub(crate) fn plan(build: &Build, path: &Path) -> Outcome<(Vec<Change>, Report)> {
    let name = path.display().to_string();
    let bytes = read(path, &name)?;
    if Kind::of(path, &bytes)? != Kind::Pptx {
        let hint = "comments come back from a .pptx file that `slidewright export` wrote";
        return Err(Failure::new(format!("{name} is not a PowerPoint file"), hint));
    }
    let file = Presentation::open(&name, bytes.into())?;
    let (authors, sums) = (Authors::of(&file)?, exported_sums(&file));
    let mut theirs = Vec::new();
    for_each_slide(&file, |entry, pages| {
        theirs.push(Traits::of_file(entry, pages)?);
        Ok(())
    })?;
    let mut places = matching::places(&build.deck, &theirs).into_iter().zip(theirs);

    let job = Job {
        name: &name,
        bytes: &[],
        folder: variant::FOLDER,
        has_theme: true,
        ocr: false,
        progress: &|_, _| {},
    };
    let receipts = Receipts::of(&build.deck.meta);
    let mut plan =
        Plan { build, changes: Vec::new(), report: Report::default(), receipts, remarks: 0 };
    let mut number = 1;
    for_each_slide(&file, |_, pages| {
        let Some((place, traits)) = places.next() else { return Ok(()) };
        let mut threads = Vec::new();
        for page in pages {
            threads.extend(comments::threads(page, &authors)?);
        }
        plan.count(&threads)?;
        let mut unplaced = Unplaced {
            slide: number,
            title: traits.title,
            reason: "",
            text: String::new(),
            comments: Vec::new(),
        };
        number += pages.len();
        let Some(place @ (index, which)) = place else {
            let reason = "no slide of the deck is clearly this one";
            plan.report.not_placed.push(Unplaced {
                reason,
                text: traits.text,
                comments: threads,
                ..unplaced
            });
            return Ok(());
        };
        plan.add_threads(place, &unplaced.title, threads);
        let ours = variant::Ours {
            files: &build.files,
            slide: &build.deck.slides[index],
            which,
            html: &build.rendered[index][which].html,
        };
        let (proposal, rest) = ours.compare(&mut Converter::new(&job, false), pages, &sums)?;
        if let Some(proposal) = proposal {
            let mut words = traits.text;
            for page in pages {
                words.extend(notes::paragraphs(page)?.iter().map(|it| it.text()));
            }
            plan.add_variant(index, proposal, words);
        }
        if let Some(reason) = rest {
            unplaced.reason = reason;
            plan.report.not_placed.push(unplaced);
        }
        Ok(())
    })?;
    plan.changes.extend(plan.receipts.change());
    Ok((plan.changes, plan.report))
}

/// The sums of the words of the slides as they were exported, if the file still lists them.
fn exported_sums(file: &Presentation) -> Vec<u32> {
    let properties = file.archive.xml("docProps/custom.xml").unwrap_or_default();
    let ours = properties
        .children()
        .iter()
        .filter(|it| it.value("name").is_some_and(|name| name.starts_with(SUMS)));
    let sums =
        ours.filter_map(|property| property.get("*")).flat_map(|it| it.words().split_whitespace());
    sums.filter_map(|sum| u32::from_str_radix(sum, 16).ok()).collect()
}

struct Plan<'a> {
    build: &'a Build,
    changes: Vec<Change>,
    report: Report,
    receipts: Receipts,
    /// How many comments and replies the file has had so far.
    remarks: usize,
}

impl Plan<'_> {
    fn count(&mut self, threads: &[Thread]) -> Outcome<()> {
        self.remarks += threads.iter().map(|thread| 1 + thread.replies.len()).sum::<usize>();
        if self.remarks > MAX_REMARKS {
            let message =
                format!("the file is over the limit of {MAX_REMARKS} comments and replies");
            return Err(Failure::new(
                message,
                "delete the resolved ones in PowerPoint, or split the file",
            ));
        }
        Ok(())
    }

    /// A thread that the slide has already gets only what is new. One that we resolved stays so,
    /// and one that we deleted comes back only with a new reply.
    fn add_threads(&mut self, (index, which): (usize, usize), title: &str, threads: Vec<Thread>) {
        let slide: &Slide = &self.build.deck.slides[index];
        let mut known: Vec<_> =
            slide.versions.iter().flat_map(|version| &version.comments).collect();
        let is = |said: &Said, remark: &crate::deck::Remark| {
            said.author == remark.author && said.text == remark.text
        };
        for thread in threads {
            let is_new = self.receipts.is_new_remark(title, &thread.first);
            let are_new: Vec<_> =
                thread.replies.iter().map(|it| self.receipts.is_new_remark(title, it)).collect();
            let same = (0..known.len()).filter(|at| is(&thread.first, &known[*at].remark));
            let Some(at) = same.min_by_key(|at| known[*at].on != thread.on) else {
                if !is_new && !are_new.contains(&true) {
                    self.report.deleted += 1;
                    continue;
                }
                self.report.comments += 1;
                self.report.replies += thread.replies.len();
                let variant = Some(slide.versions[which].name.clone());
                self.changes.push(Change::Review(Review::Thread {
                    slide: SlideRef::Number(index + 1),
                    variant,
                    thread,
                }));
                continue;
            };
            let old = known.remove(at);
            let mut answered: Vec<_> = old.replies.iter().collect();
            for (reply, is_new) in thread.replies.into_iter().zip(are_new) {
                if let Some(at) = answered.iter().position(|old| is(&reply, old)) {
                    answered.remove(at);
                    continue;
                }
                if !is_new {
                    self.report.deleted += 1;
                    continue;
                }
                self.report.replies += 1;
                let Said { author, text, .. } = reply;
                self.changes.push(Change::Review(Review::Reply {
                    id: old.id.clone(),
                    author: Some(author),
                    text,
                }));
            }
            if thread.resolved && !old.resolved {
                self.report.resolved += 1;
                self.changes.push(Change::Review(Review::Resolve { id: old.id.clone() }));
            }
        }
    }

    /// `words` are all those of the reviewer's slide.
    fn add_variant(&mut self, index: usize, Proposal { text, caution }: Proposal, words: String) {
        if !self.receipts.is_new(words) {
            self.report.deleted += 1;
            return;
        }
        let slide = index + 1;
        let is_taken = |name: &String| {
            self.build.deck.slides[index].require(name).is_ok()
                || self.report.variants.iter().any(|it| it.slide == slide && it.name == *name)
        };
        let mut names = (1..)
            .map(|count| if count == 1 { VARIANT.into() } else { format!("{VARIANT}-{count}") });
        let name = names.find(|name| !is_taken(name)).unwrap_or_default();
        self.report.variants.push(Variant { slide, name: name.clone(), caution });
        self.changes.push(Change::Edit(Operation::AddVariant {
            slide: SlideRef::Number(slide),
            name,
            text,
        }));
    }
}
