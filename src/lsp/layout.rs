//! The findings that take a browser. They are measured after a save, and each stays with its slide
//! until that slide is changed.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use tokio::sync::mpsc::UnboundedSender;
use tokio::task::JoinHandle;

use super::Event;
use crate::browser::{Launch, Options};
use crate::build::Build;
use crate::check;
use crate::diagnostic::{Diagnostic, Outcome, Span};

/// By the text of a version of a slide. A span counts from the start of that text.
#[derive(Default)]
pub(super) struct Findings(HashMap<String, Vec<Diagnostic>>);

pub(super) struct Checker {
    browser: Option<Options>,
    events: UnboundedSender<Event>,
    /// By the deck's path. A browser lives for one check, so an idle editor keeps none.
    running: HashMap<PathBuf, JoinHandle<()>>,
}

impl Checker {
    pub(super) fn new(browser: Option<Options>, events: UnboundedSender<Event>) -> Self {
        Self { browser, events, running: HashMap::new() }
    }

    /// Takes the place of the deck's last check, if that is still under way.
    pub(super) fn start(&mut self, build: Arc<Build>) {
        let Some(browser) = self.browser.clone() else { return };
        let (deck, events) = (build.files.sources[0].path.clone(), self.events.clone());
        let path = deck.clone();
        let task = tokio::spawn(async move {
            let _ = events.send(Event::Measured(path, measure(&browser, &build).await));
        });
        self.running.insert(deck, task).inspect(JoinHandle::abort);
    }

    pub(super) async fn close(self) {
        for task in self.running.into_values() {
            task.abort();
            let _ = task.await;
        }
    }
}

async fn measure(browser: &Options, build: &Arc<Build>) -> Outcome<Findings> {
    let mut browser = Launch::begin(browser)?.finish().await?;
    Ok(Findings::new(build, check::measure(&mut browser, build).await?))
}

impl Findings {
    fn new(build: &Build, measured: Vec<Diagnostic>) -> Self {
        let mut all = Self::default();
        for found in measured {
            let Some(slide) = build.deck.slides.get(found.slide.unwrap_or(1) - 1) else { continue };
            let name = found.variant.as_deref().unwrap_or_default();
            let version = &slide.versions[slide.require(name).unwrap_or(0)];
            let own = version.span;
            // What lies in the frontmatter or an included text is shown at the slide's start.
            let is_inside = found.span.file == own.file && own.range().contains(&found.span.start);
            let span = if is_inside { found.span } else { version.start(&build.files) };
            let shift = |offset: usize| offset.clamp(own.start, own.end) - own.start;
            let span = Span::new(0, shift(span.start)..shift(span.end));
            let text = build.files.text(own).trim_end().to_owned();
            all.0.entry(text).or_default().push(Diagnostic { span, ..found });
        }
        all
    }

    /// Those whose slides are as they were, in their present places.
    pub(super) fn still_in(&self, build: &Build) -> Vec<Diagnostic> {
        let mut kept = Vec::new();
        for (index, slide) in build.deck.slides.iter().enumerate() {
            for version in &slide.versions {
                let own = version.span;
                let shift = |offset: usize| (own.start + offset).min(own.end);
                let found = self.0.get(build.files.text(own).trim_end()).into_iter().flatten();
                kept.extend(found.map(|found| Diagnostic {
                    span: Span::new(own.file, shift(found.span.start)..shift(found.span.end)),
                    slide: Some(index + 1),
                    ..found.clone()
                }));
            }
        }
        kept
    }
}
