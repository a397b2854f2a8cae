//! From an element of a slide's HTML back to the source.

use serde::Deserialize;

use crate::build::Build;
use crate::deck::{NodeId, Version};
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::sheets::Choice;

/// `Place` in `static/js/export/check/survey.js`.
#[derive(Clone, Debug, Default, Deserialize)]
pub(super) struct Place {
    pub(super) node: Option<NodeId>,
    /// Of a code listing, from 0.
    pub(super) line: Option<usize>,
    /// Words to look for in the node's source.
    pub(super) quote: Option<String>,
    /// The slide option or frontmatter key that it comes from.
    pub(super) setting: Option<String>,
}

impl Place {
    pub(super) fn span(&self, build: &Build, version: &Version) -> Span {
        let set = self
            .setting
            .as_deref()
            .and_then(|key| option(build, version, key).or_else(|| setting(build, key)));
        let within = || self.within(version).or_else(|| Some(version.locate(self.node?)));
        set.or_else(within).unwrap_or_else(|| version.start(&build.files))
    }

    /// A problem here, in that version of a slide.
    pub(super) fn report(&self, build: &Build, choice: Choice, problem: Problem) -> Diagnostic {
        let version = choice.of(&build.deck);
        let variant = (choice.version > 0).then(|| version.name.clone());
        Diagnostic {
            slide: Some(choice.slide + 1),
            variant,
            ..problem.at(self.span(build, version))
        }
    }

    fn within(&self, version: &Version) -> Option<Span> {
        let all = &version.excerpt.text;
        let range = self
            .node
            .and_then(|node| version.body.ranges.get(node))
            .cloned()
            .unwrap_or(0..all.len());
        let own = all.get(range.clone())?;
        let (at, length) = if let Some(line) = self.line {
            // A listing from a file has no lines between its fences.
            let lines: Vec<_> = own.split_inclusive('\n').collect();
            let index = line + usize::from(own.trim_start().starts_with(['`', '~']));
            lines.get(index + 1)?;
            (lines[..index].concat().len(), lines[index].trim_end().len())
        } else {
            let quote = self.quote.as_deref().filter(|quote| !quote.is_empty())?;
            // The node of an HTML element is only its start tag.
            let text = if own.starts_with('<') { &all[range.start..] } else { own };
            let starts_word =
                |at: &usize| !text[..*at].ends_with(|c: char| c.is_alphanumeric() || c == '/');
            let whole = text.match_indices(quote).map(|(at, _)| at).find(starts_word);
            (whole.or_else(|| text.find(quote))?, quote.len())
        };
        version.excerpt.locate(&(range.start + at..range.start + at + length))
    }
}

fn option(build: &Build, version: &Version, key: &str) -> Option<Span> {
    let start = version.span.start + build.files.text(version.span).find(&format!("{key}="))?;
    Some(Span::new(version.span.file, start..start + key.len()))
}

/// The frontmatter's first key that starts with `key`.
pub(super) fn setting(build: &Build, key: &str) -> Option<Span> {
    let start = build.files.sources[0].text.find(&format!("\n{key}"))? + 1;
    Some(Span::new(0, start..start + key.len()))
}
