//! Adding, answering and resolving review comments.

use super::session::{Session, ensure};
use super::text::{Splice, append};
use super::{SlideRef, remark};
use crate::deck::{Deck, Thread};
use crate::diagnostic::{Failure, Outcome, Span};
use crate::parse::split::directive::first_word;
use crate::parse::split::lines::next_line;

/// A thread and the indices of its slide and version.
pub(crate) type Listed<'a> = ((usize, usize), &'a Thread);

/// Every thread in the order of the deck. An open one's number is its place among the open ones.
pub(crate) fn listing(deck: &Deck) -> impl Iterator<Item = Listed<'_>> {
    deck.slides.iter().enumerate().flat_map(|(index, slide)| {
        let versions = slide.versions.iter().enumerate();
        versions.flat_map(move |(which, version)| {
            version.comments.iter().map(move |thread| ((index, which), thread))
        })
    })
}

/// The name of whoever runs this program.
fn default_author() -> String {
    let name = ["USER", "USERNAME"]
        .into_iter()
        .find_map(|key| std::env::var(key).ok().filter(|name| !name.is_empty()));
    name.unwrap_or_else(|| "me".into())
}

/// A name as it is written into a comment, unless none was given.
pub(crate) fn author_name(given: Option<&str>) -> Option<&str> {
    given.map(|name| name.trim().trim_start_matches('@')).filter(|name| !name.is_empty())
}

fn author_or_default(given: Option<&str>) -> String {
    author_name(given).map_or_else(default_author, str::to_owned)
}

fn require_words(text: &str) -> Outcome<()> {
    if text.trim().is_empty() {
        Err(Failure::new("the comment is empty", "give it some text"))
    } else {
        Ok(())
    }
}

impl Session<'_> {
    pub(super) fn add_comment(
        &mut self,
        slide: &SlideRef,
        variant: Option<&str>,
        author: Option<&str>,
        on: Option<&str>,
        text: &str,
    ) -> Outcome<()> {
        require_words(text)?;
        let (place, version) = self.version(slide, variant)?;
        let (author, on, count) =
            (author_or_default(author), on.filter(|on| !on.is_empty()), version.comments.len());
        let comment = remark::write(
            &self.files.sources[version.span.file],
            "comment",
            Some(&author),
            on,
            text,
        );
        self.splice(&[place.0], vec![append(&self.files, version.span, &comment)])?;
        let added =
            listing(&self.deck).filter(|(at, _)| *at == place).nth(count).map(|(_, thread)| thread);
        let added = added.filter(|it| {
            it.remark.text == text && it.remark.author == author && it.on.as_deref() == on
        });
        self.comment = added.map(|thread| thread.id.clone());
        ensure(self.comment.is_some())
    }

    pub(super) fn add_thread(
        &mut self,
        slide: &SlideRef,
        variant: Option<&str>,
        thread: &super::Thread,
    ) -> Outcome<()> {
        let first = &thread.first;
        self.add_comment(slide, variant, Some(&first.author), thread.on.as_deref(), &first.text)?;
        let id = self.comment.clone().unwrap_or_default();
        thread.replies.iter().try_for_each(|it| self.reply(&id, Some(&it.author), &it.text))?;
        if thread.resolved { self.resolve(&id) } else { Ok(()) }
    }

    pub(super) fn reply(&mut self, id: &str, author: Option<&str>, text: &str) -> Outcome<()> {
        require_words(text)?;
        let ((index, _), thread) = self.thread(id)?;
        let (id, last) = (thread.id.clone(), thread.replies.last().unwrap_or(&thread.remark).span);
        let source = &self.files.sources[last.file];
        let reply = remark::write(source, "reply", Some(&author_or_default(author)), None, text);
        // A line break in the middle of a paragraph or a table row would change the slide.
        let indent = &source.text[source.line_start(last.start)..last.start];
        let own_line = indent.trim().is_empty()
            && source.text[last.end..next_line(&source.text, last.end)].trim().is_empty();
        let lead = if own_line { format!("\n{indent}") } else { String::new() };
        self.splice(&[index], vec![Splice::at(last.file, last.end, lead + &reply)])?;
        ensure(self.thread(&id).is_ok_and(|(_, thread)| {
            thread.replies.last().is_some_and(|reply| reply.text == text)
        }))?;
        self.comment = Some(id);
        Ok(())
    }

    pub(super) fn resolve(&mut self, id: &str) -> Outcome<()> {
        let ((index, _), thread) = self.thread(id)?;
        let (id, span) = (thread.id.clone(), thread.remark.span);
        if !thread.resolved {
            let word = first_word(self.files.text(span));
            let keyword = Span::new(span.file, span.start + word.start..span.start + word.end);
            self.splice(&[index], vec![Splice::new(keyword, "resolved")])?;
        }
        self.comment = Some(id);
        Ok(())
    }

    /// By its id, or by its number among the open ones.
    fn thread(&self, id: &str) -> Outcome<Listed<'_>> {
        let open = || listing(&self.deck).filter(|(_, thread)| !thread.resolved);
        let by_number = || open().nth(id.parse::<usize>().ok()?.checked_sub(1)?);
        listing(&self.deck).find(|(_, thread)| thread.id == id).or_else(by_number).ok_or_else(
            || {
                let ids: Vec<_> = open().take(20).map(|(_, thread)| thread.id.as_str()).collect();
                let hint = if ids.is_empty() {
                    "no comment is open".into()
                } else {
                    format!("the open ones are {}", ids.join(", "))
                };
                Failure::new(format!("there is no comment {id}"), hint)
            },
        )
    }
}
