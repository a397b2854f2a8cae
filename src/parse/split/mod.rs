//! The slide splitter: from the tokens of a deck and its includes to a draft for each version of
//! each slide.

pub(crate) mod directive;
pub(super) mod draft;
mod include;
pub(crate) mod lines;
pub(crate) mod remark;
pub(crate) mod scan;
pub(super) mod slips;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use self::directive::Keyword;
use self::draft::Draft;
use self::lines::{Separator, separator};
use self::scan::{Token, scan};
use super::foreign::Dialect;
use super::limits::Budget;
use super::settings::options;
use crate::diagnostic::{Diagnostic, Problem, Span, TOO_LARGE};
use crate::files::Files;
use crate::terms::unquote;

const MAX_SLIDES: usize = 10_000;

pub(super) struct Splitter<'a> {
    pub(super) files: &'a mut Files,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
    /// The frontmatter says `split: headings`.
    at_headings: bool,
    pub(super) done: Vec<Draft>,
    pub(super) draft: Draft,
    /// The chain of files being read.
    open: Vec<usize>,
    /// The tokens of each included file, which may be included again.
    scanned: HashMap<usize, Rc<[Token]>>,
    budget: Budget,
    /// That of the file being read.
    pub(super) dialect: Dialect,
    /// The messages that are given only once.
    pub(super) told: HashSet<String>,
    /// An included file's last slide is complete, so more words start a new one.
    pub(super) sealed: bool,
    /// The deck is over a limit, and no more of it is read.
    refused: bool,
}

/// Splits the deck from `start`, the end of its frontmatter.
pub(super) fn split(
    files: &mut Files,
    start: usize,
    at_headings: bool,
    budget: Budget,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Draft> {
    let tokens = scan(&files.sources[0].text, 0, start, diagnostics);
    let mut splitter = Splitter {
        budget,
        dialect: Dialect::default(),
        told: HashSet::new(),
        files,
        diagnostics,
        at_headings,
        done: Vec::new(),
        draft: Draft::default(),
        open: Vec::new(),
        scanned: HashMap::new(),
        sealed: false,
        refused: false,
    };
    splitter.read(0, &tokens);
    if !splitter.draft.is_blank() || splitter.draft.variant.is_some() {
        splitter.finish();
    }
    splitter.done
}

impl Splitter<'_> {
    fn read(&mut self, file: usize, tokens: &[Token]) {
        let source = self.files.sources[file].clone();
        let outer = self.dialect;
        self.dialect = Dialect::of(&source, tokens, outer);
        self.open.push(file);
        self.head_settings(&source.text, file);
        // A separator before any of the file's content, or in an included file after all of it,
        // adds no slide.
        let mut leading = self.draft.is_blank();
        for token in tokens {
            match token {
                _ if self.refused => break,
                Token::Foreign(mark, range)
                    if self.foreign(mark, &source, Span::new(file, range.clone())) => {}
                Token::Foreign(_, range) if range.is_empty() => {}
                Token::Text(range) | Token::Foreign(_, range) => {
                    self.text(&source.text, Span::new(file, range.clone()))
                }
                Token::Comment(range) => {
                    self.comment(&source.text[range.clone()], Span::new(file, range.clone()))
                }
                Token::Garbled(range) => {
                    self.draft.cut_comment();
                    self.draft.cover(Span::new(file, range.clone()), self.depth(), false);
                }
                Token::Heading(level) if self.draft.has_text && self.divides_at(*level) => {
                    self.finish()
                }
                Token::Heading(_) => {}
                Token::Separator(range) => {
                    let skip_blank = std::mem::take(&mut leading) || self.sealed;
                    self.separate(&source.text, file, range, skip_blank);
                }
            }
            leading &= self.draft.is_blank();
        }
        self.open.pop();
        self.dialect = outer;
        self.draft.open_note.take_if(|note| note.file == file);
    }

    /// How many includes deep the file being read is.
    pub(super) fn depth(&self) -> usize {
        self.open.len() - 1
    }

    fn divides_at(&self, level: u8) -> bool {
        (self.at_headings && level <= 2) || self.dialect.divides_at(level)
    }

    fn text(&mut self, source: &str, span: Span) {
        let text = &source[span.range()];
        if self.draft.open_note.is_some() {
            return self.continue_note(text, span);
        }
        let has_text = !text.trim().is_empty();
        if has_text && self.sealed {
            self.break_slide();
        }
        self.draft.last_comment.take_if(|_| has_text);
        self.draft.cover(span, self.depth(), has_text);
        self.draft.push_text(source, span);
    }

    /// With `skip_blank`, nothing but white space before the line makes no slide.
    fn separate(&mut self, text: &str, file: usize, line: &Range<usize>, skip_blank: bool) {
        let span = Span::new(file, line.clone());
        let kind = separator(text[line.clone()].trim_end());
        let is_variant = matches!(kind, Some(Separator::Variant(_)));
        let inherited = if skip_blank && self.draft.is_blank() && !is_variant {
            self.sealed = false;
            std::mem::take(&mut self.draft).id
        } else {
            self.finish();
            None
        };
        self.draft.opener = Some(span);
        match kind {
            Some(Separator::Variant(name)) => self.draft.variant = Some(unquote(name).to_owned()),
            Some(Separator::Slide(id)) => self.draft.id = id.map(str::to_owned).or(inherited),
            None => {}
        }
    }

    /// Starts a new slide where no separator asks for one.
    pub(super) fn break_slide(&mut self) {
        if self.draft.is_blank() {
            (self.draft, self.sealed) = (Draft::default(), false);
        } else {
            self.finish();
        }
    }

    pub(super) fn finish(&mut self) {
        self.take_last_comment();
        let draft = std::mem::take(&mut self.draft);
        self.sealed = false;
        if self.done.len() >= MAX_SLIDES {
            let message = "the deck is over the limit of 10,000 slides, variants included";
            self.refuse(
                Problem::error(TOO_LARGE, message, "split it into several decks"),
                draft.span(),
            );
        } else {
            self.done.push(draft);
        }
    }

    fn refuse(&mut self, problem: Problem, span: Span) {
        if !std::mem::replace(&mut self.refused, true) {
            self.diagnostics.push(problem.at(span));
        }
    }

    fn comment(&mut self, text: &str, span: Span) {
        self.draft.cut_comment();
        let directive = directive::parse(text);
        // An unclosed directive may have swallowed a note.
        let is_public = text.ends_with("-->") && !text[4..].contains("<!--");
        if let Some(include) =
            directive.as_ref().filter(|it| it.keyword == Keyword::Include && is_public)
        {
            return self.include(unquote(include.rest.trim()), span);
        }
        self.draft.cover(span, self.depth(), false);
        let Some(directive) = directive else {
            if let Some(keyword) = directive::misspelt(text) {
                return self.diagnostics.push(directive::dropped(keyword).at(span));
            }
            return self.foreign_comment(text, span);
        };
        let mut problems = Vec::new();
        match directive.keyword {
            Keyword::Include | Keyword::Slide if !is_public => return,
            Keyword::Pause => {
                self.draft.pauses.push(self.draft.excerpt.text.len());
                self.draft.keep(span);
            }
            Keyword::Slide => {
                let source = self.files.sources[span.file].clone();
                problems = options::parse(
                    directive.rest,
                    &mut self.draft.options,
                    self.files,
                    source.folder(),
                );
                self.draft.keep(span);
            }
            _ => problems.extend(self.draft.push_remark(&directive, span).err()),
        }
        self.draft.has_directives = true;
        self.diagnostics.extend(problems.into_iter().map(|problem| problem.at(span)));
    }
}

#[cfg(test)]
mod tests {
    use crate::parse::from_text;

    /// The public text of each version of each slide.
    fn versions(text: &str) -> Vec<Vec<String>> {
        let (deck, _, files) = from_text(text);
        let slides = deck
            .slides
            .iter()
            .map(|slide| slide.versions.iter().map(|it| it.content(&files)).collect());
        slides.collect()
    }

    #[test]
    fn exactly_three_dashes_end_a_slide() {
        assert_eq!(versions("A\n---\nB\n\n----\n\nC"), [["A"], ["B\n\n----\n\nC"]]);
    }

    #[test]
    fn a_variant_stays_with_its_slide() {
        assert_eq!(versions("A\n---variant: bold\nB\n---\nC"), [vec!["A", "B"], vec!["C"]]);
    }

    #[test]
    fn a_separator_in_code_math_or_a_comment_is_content() {
        for inside in ["```\n---\n```", "$$\n---\n$$", "<!-- note: a\n---\nb -->"] {
            assert_eq!(versions(&format!("A\n\n{inside}\n\nB")).len(), 1, "{inside}");
        }
    }

    #[test]
    fn what_is_never_closed_ends_with_its_slide_and_keeps_its_notes_private() {
        for open in ["```", "<!-- note: SECRET"] {
            let text = format!("A\n\n{open}\n<!-- note: SECRET\n\n---\n\nB");
            let found = versions(&text);
            assert_eq!(found[1], ["B"], "{open}");
            assert!(!found[0][0].contains("SECRET"), "{found:?}");
            assert!(from_text(&text).1.iter().any(|diagnostic| diagnostic.is_error()), "{open}");
        }
    }

    #[test]
    fn headings_split_only_when_asked() {
        assert_eq!(versions("# A\n## B\n### C").len(), 1);
        assert_eq!(
            versions("---\nsplit: headings\n---\n# A\n## B\n### C"),
            [["# A"], ["## B\n### C"]]
        );
    }
}
