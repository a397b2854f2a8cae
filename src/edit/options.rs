//! Hides and shows a slide. Keeps its id, and keeps it hidden, when the text that said so is
//! rewritten or dropped.

use super::session::{Session, ensure};
use super::text::{Splice, append, remove};
use crate::deck::Slide;
use crate::diagnostic::{Outcome, Span};
use crate::files::Files;
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::scan::{Token, scan};
use crate::terms::words;

/// What others rely on: links on the id, and the speaker on the slide being out of the talk.
pub(super) struct Relied {
    id: Option<String>,
    hidden: bool,
}

impl Relied {
    pub(super) fn of(slide: &Slide) -> Self {
        Self { id: slide.id.clone(), hidden: slide.hidden() }
    }
}

impl Session<'_> {
    pub(super) fn set_hidden(&mut self, index: usize, hidden: bool) -> Outcome<()> {
        if hidden {
            return self.keep_options(index, &Relied { id: None, hidden });
        }
        let span = self.deck.slides[index].main().span;
        let text = &self.files.sources[span.file].text[..span.end];
        let splices =
            scan(text, span.file, span.start, &mut Vec::new()).into_iter().filter_map(|token| {
                let Token::Comment(range) = token else { return None };
                without_hidden(&self.files, Span::new(span.file, range))
            });
        self.splice(&[index], splices.collect())?;
        ensure(self.deck.slides.get(index).is_some_and(|slide| !slide.hidden()))
    }

    /// Adds a `slide:` line for what the slide has lost, whichever tool's syntax had set it.
    pub(super) fn keep_options(&mut self, index: usize, before: &Relied) -> Outcome<()> {
        let slide = &self.deck.slides[index];
        let hidden = (before.hidden && !slide.hidden()).then(|| "hidden".to_owned());
        let id = before.id.as_ref().filter(|_| slide.id.is_none()).map(|id| format!("id={id}"));
        let lost: Vec<String> = hidden.into_iter().chain(id).collect();
        if lost.is_empty() {
            return Ok(());
        }
        let line = format!("<!-- slide: {} -->", lost.join(", "));
        self.splice(&[index], vec![append(&self.files, slide.main().span, &line)])?;
        ensure(self.deck.slides.get(index).is_some_and(|slide| slide.hidden() || !before.hidden))
    }
}

/// Takes that option out of a comment that has it, and the comment too if it has no other.
fn without_hidden(files: &Files, comment: Span) -> Option<Splice> {
    let options =
        directive::parse(files.text(comment)).filter(|it| it.keyword == Keyword::Slide)?;
    Some(match other_options(options.rest)?.as_str() {
        "" => remove(files, comment),
        others => Splice::new(comment, format!("<!-- slide: {others} -->")),
    })
}

/// The options but `hidden`, if that is among them.
fn other_options(options: &str) -> Option<String> {
    let mut all = words(options);
    let is_hidden =
        |word: &&str| word.split('=').next().is_some_and(|it| it.eq_ignore_ascii_case("hidden"));
    let at = all.iter().position(is_hidden)?;
    // Spaces around its `=` make up to three words of it.
    let is_joined = |pair: &&[&str]| pair[0].ends_with('=') || pair[1].starts_with('=');
    let length = 1 + all[at..].windows(2).take_while(is_joined).count();
    all.drain(at..at + length);
    let others = all.join(" ").replace(" , ,", " ,").replace(" ,", ",");
    Some(others.trim_matches([' ', ',']).to_owned())
}

#[cfg(test)]
mod tests {
    use super::other_options;

    #[test]
    fn hidden_goes_with_its_value_however_it_is_spaced() {
        for hidden in ["hidden", "hidden=true", "hidden = true", "hidden= true", "hidden =true"] {
            let others = other_options(&format!("id=a, {hidden}, bg=red"));
            assert_eq!(others.as_deref(), Some("id=a, bg=red"), "{hidden}");
        }
    }

    #[test]
    fn the_other_options_keep_their_spacing() {
        assert_eq!(other_options("hidden, id = a").as_deref(), Some("id = a"));
    }
}
