//! The one route from a path to everything that is shown, exported or checked.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::deck::{Deck, Selection};
use crate::diagnostic::{Diagnostic, Located, Outcome, Span};
use crate::edit::Target;
use crate::files::{Drafts, Files, Inputs};
use crate::parse;
use crate::render::{self, Colours, Rendered};
use crate::theme::{self, Theme};

/// What the command line says about how to read a deck.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) path: PathBuf,
    pub(crate) root: Option<PathBuf>,
    /// Overrides the frontmatter.
    pub(crate) theme: Option<String>,
    pub(crate) allow_scripts: bool,
}

impl Settings {
    pub(crate) fn target(&self) -> Target<'_> {
        Target { path: &self.path, root: self.root.as_deref() }
    }
}

#[derive(Debug)]
pub(crate) struct Build {
    pub(crate) deck: Deck,
    /// The HTML of `deck.slides[slide].versions[version]`.
    pub(crate) rendered: Vec<Vec<Arc<Rendered>>>,
    pub(crate) theme: Theme,
    pub(crate) files: Files,
    /// In the order of their places.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Builds one deck again and again, doing over only what changed.
pub(crate) struct Builder {
    settings: Settings,
    parsed: parse::Cache,
    rendered: render::Cache,
    templates: theme::template::Cache,
    /// What the last attempt read or missed, even if it failed.
    pub(crate) inputs: Inputs,
    /// What a text editor holds. Every build reads it in place of those files.
    pub(crate) unsaved: Drafts,
}

/// Builds a deck once.
pub(crate) fn build(settings: Settings) -> Outcome<Build> {
    Builder::new(settings).build()
}

impl Builder {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            settings,
            parsed: parse::Cache::default(),
            rendered: render::Cache::default(),
            templates: theme::template::Cache::default(),
            inputs: Inputs::new(),
            unsaved: Drafts::new(),
        }
    }

    /// Fails only if there is no deck to show: the file cannot be read, is over a limit, or a flag
    /// is wrong.
    pub(crate) fn build(&mut self) -> Outcome<Build> {
        self.build_talk(&Selection::default())
    }

    /// Builds the deck for an audience that gets only the selected slides and variants.
    pub(crate) fn build_talk(&mut self, selection: &Selection) -> Outcome<Build> {
        self.assemble(Drafts::new(), selection, Colours::Now)
    }

    /// Builds the deck for a first look, which needs no colours in the code of later slides.
    pub(crate) fn build_in_haste(&mut self) -> Outcome<Build> {
        self.assemble(Drafts::new(), &Selection::default(), Colours::Later)
    }

    /// A head start for whoever parses the same deck.
    pub(crate) fn parsed(&self) -> parse::Cache {
        self.parsed.fork()
    }

    /// Builds the deck as it would be with those files changed.
    pub(crate) fn build_with(&mut self, drafts: Drafts) -> Outcome<Build> {
        self.assemble(drafts, &Selection::default(), Colours::Now)
    }

    fn assemble(
        &mut self,
        drafts: Drafts,
        selection: &Selection,
        colours: Colours,
    ) -> Outcome<Build> {
        let drafts = self.unsaved.clone().into_iter().chain(drafts).collect();
        let mut files =
            Files { drafts, allow_scripts: self.settings.allow_scripts, ..Files::default() };
        let read = self.read(&mut files, selection);
        self.inputs = files.inputs();
        let (deck, theme, mut diagnostics) = read?;
        let rendered = render::deck(&deck, &mut self.rendered, colours);
        for (slide, rendered) in deck.slides.iter().zip(&rendered) {
            for (version, rendered) in slide.versions.iter().zip(rendered) {
                let problems = version.body.problems.iter().chain(&rendered.problems);
                diagnostics.extend(
                    problems.map(|(node, problem)| problem.clone().at(version.locate(*node))),
                );
            }
        }
        for (file, source) in files.sources.iter().enumerate() {
            let encoding_warning = source.encoding_warning.clone();
            diagnostics
                .extend(encoding_warning.map(|(at, problem)| problem.at(Span::new(file, at..at))));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        diagnostics.dedup();
        number(&deck, &mut diagnostics);
        Ok(Build { deck, rendered, theme, files, diagnostics })
    }

    fn read(
        &mut self,
        files: &mut Files,
        selection: &Selection,
    ) -> Outcome<(Deck, Theme, Vec<Diagnostic>)> {
        files.open(&self.settings.path, self.settings.root.as_deref())?;
        let (mut deck, mut diagnostics) = parse::parse(files, selection, &mut self.parsed);
        files.within_limits(&diagnostics)?;
        let templates = &mut self.templates;
        let mut reader = theme::Reader { files, templates, diagnostics: &mut diagnostics };
        let theme = theme::load(self.settings.theme.as_deref(), &mut deck, &mut reader)?;
        let options = parse::settings::table::option_words;
        diagnostics.extend(theme::unknown_classes(&deck, &theme.css, options, files));
        Ok((deck, theme, diagnostics))
    }
}

/// Gives each diagnostic the last slide and variant that start before it in its file.
pub(crate) fn number(deck: &Deck, diagnostics: &mut [Diagnostic]) {
    if diagnostics.is_empty() {
        return;
    }
    let mut starts = BTreeMap::new();
    for (index, slide) in deck.slides.iter().enumerate() {
        for version in &slide.versions {
            for span in version.public.iter().chain([&version.span]) {
                starts.entry((span.file, span.start)).or_insert((index + 1, &version.name));
            }
        }
    }
    for diagnostic in diagnostics {
        let (file, start) = (diagnostic.span.file, diagnostic.span.start);
        let owner = starts.range((file, 0)..=(file, start)).next_back().map(|(_, owner)| *owner);
        diagnostic.slide = owner.map(|(number, _)| number).or(diagnostic.slide);
        diagnostic.variant = owner.map(|(_, name)| name.clone()).filter(|name| !name.is_empty());
    }
}

impl Build {
    pub(crate) fn located(&self) -> Vec<Located> {
        self.diagnostics.iter().map(|diagnostic| self.files.place(diagnostic)).collect()
    }

    pub(crate) fn lacks_colours(&self) -> bool {
        self.rendered.iter().flatten().any(|rendered| rendered.lacks_colours)
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The indices of the slide and the version that are written at `offset` of a file. Before the
    /// file's first slide, it is that one.
    pub(crate) fn version_at(&self, path: &Path, offset: usize) -> Option<(usize, usize)> {
        let mut starts = BTreeMap::new();
        for (index, slide) in self.deck.slides.iter().enumerate() {
            for (which, version) in slide.versions.iter().enumerate() {
                let spans = version.public.iter().chain(&version.opener);
                let written = spans.chain([&version.frame, &version.span]);
                for span in written.map(|span| self.files.origin(*span)) {
                    if self.files.sources[span.file].path == path {
                        starts.entry(span.start).or_insert((index, which));
                    }
                }
            }
        }
        starts.range(..=offset).next_back().or(starts.first_key_value()).map(|(_, place)| *place)
    }

    /// Whether `path` leads to a file that the deck is made from.
    pub(crate) fn reads(&self, path: &Path) -> bool {
        dunce::canonicalize(path)
            .is_ok_and(|path| self.files.touched.iter().any(|(input, _)| *input == path))
    }
}
