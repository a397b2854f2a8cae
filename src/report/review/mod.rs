//! The comments and variants of a deck, as the command line and MCP list them.

mod news;

use schemars::JsonSchema;
use serde::Serialize;

pub(crate) use self::news::{Seen, wait};
use crate::build::Build;
use crate::diagnostic::Outcome;
use crate::edit::listing;
use crate::site::data::{self, Thread};

/// Which comments are wanted.
#[derive(Default)]
pub(crate) struct Filter {
    /// A number or an id.
    pub(crate) slide: Option<String>,
    pub(crate) author: Option<String>,
    pub(crate) resolved_too: bool,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Comment<'a> {
    #[serde(flatten)]
    pub(crate) thread: Thread<'a>,
    /// Its place among the deck's open comments, from 1.
    pub(crate) number: Option<usize>,
    /// The slide's number, from 1.
    pub(crate) slide: usize,
    pub(crate) slide_title: &'a str,
    pub(crate) variant: Option<&'a str>,
    file: &'a str,
    line: usize,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Variant<'a> {
    pub(crate) slide: usize,
    pub(crate) name: &'a str,
    pub(crate) title: &'a str,
}

pub(crate) fn comments<'a>(build: &'a Build, filter: &Filter) -> Outcome<Vec<Comment<'a>>> {
    let only = filter.slide.as_deref().map(|slide| build.deck.require(slide)).transpose()?;
    let author =
        filter.author.as_deref().map(|author| author.trim_start_matches('@').to_lowercase());
    let (mut comments, mut open) = (Vec::new(), 0);
    for ((index, which), thread) in listing(&build.deck) {
        open += usize::from(!thread.resolved);
        let is_wanted = only.is_none_or(|only| only == index)
            && author.as_ref().is_none_or(|author| *author == thread.remark.author.to_lowercase())
            && (filter.resolved_too || !thread.resolved);
        let version = &build.deck.slides[index].versions[which];
        let (file, line) = build.files.file_and_line(thread.remark.span);
        comments.extend(is_wanted.then(|| Comment {
            thread: data::thread(thread),
            number: (!thread.resolved).then_some(open),
            slide: index + 1,
            slide_title: version.title(),
            variant: (which > 0).then_some(&version.name),
            file,
            line,
        }));
    }
    Ok(comments)
}

pub(crate) fn variants<'a>(build: &'a Build, slide: Option<&str>) -> Outcome<Vec<Variant<'a>>> {
    let only = slide.map(|slide| build.deck.require(slide)).transpose()?;
    let slides = build
        .deck
        .slides
        .iter()
        .enumerate()
        .filter(|(index, _)| only.is_none_or(|only| only == *index));
    let variants = slides.flat_map(|(index, slide)| {
        slide.versions[1..].iter().map(move |version| Variant {
            slide: index + 1,
            name: &version.name,
            title: version.title(),
        })
    });
    Ok(variants.collect())
}
