//! The documents that the editor has open, and the decks that they are part of.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::layout::Findings;
use super::position::Encoding;
use super::view::View;
use super::{includers, uri};
use crate::build::{Build, Builder, Settings};
use crate::check;
use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::files::source::Source;
use crate::files::{self, Drafts, Inputs, Stamp};

pub(super) struct Document {
    /// As the editor spells it.
    pub(super) uri: String,
    pub(super) version: Option<i64>,
    pub(super) text: String,
    /// It differed from its file when it last changed. One whose file has changed since is only
    /// out of date.
    is_unsaved: bool,
}

pub(super) struct OpenDeck {
    builder: Builder,
    /// Those of `build`. The builder's own may be those of a fix that was tried.
    inputs: Inputs,
    pub(super) build: Outcome<Arc<Build>>,
    /// What the browser found at the last save.
    measured: Findings,
    sound: check::Sound,
    pub(super) diagnostics: Vec<Diagnostic>,
}

pub(super) struct Workspace {
    settings: Settings,
    /// Both are by real path.
    pub(super) documents: BTreeMap<PathBuf, Document>,
    pub(super) decks: BTreeMap<PathBuf, OpenDeck>,
    /// The files that have changed since the last builds.
    changed: BTreeSet<PathBuf>,
    /// The document that was last opened or typed in.
    pub(super) latest: Option<String>,
}

impl Workspace {
    pub(super) fn new(settings: Settings) -> Self {
        let (documents, decks, changed) = Default::default();
        Self { settings, documents, decks, changed, latest: None }
    }

    pub(super) fn write(&mut self, uri: String, version: Option<i64>, text: String) -> Outcome<()> {
        let path = uri::real_path(&uri).ok_or_else(|| {
            Failure::new(format!("{uri} is not a file"), "save it, so that it has a folder")
        })?;
        let is_unsaved = !is_on_disk(&path, &text);
        self.latest = Some(uri.clone());
        self.documents.insert(path.clone(), Document { uri, version, text, is_unsaved });
        self.changed.insert(path);
        Ok(())
    }

    pub(super) fn saved(&mut self, uri: &str) {
        let Some(path) = self.path_of(uri) else { return };
        if let Some(document) = self.documents.get_mut(&path) {
            document.is_unsaved = !is_on_disk(&path, &document.text);
        }
        self.changed.insert(path);
    }

    pub(super) fn close(&mut self, uri: &str) {
        let Some(path) = self.path_of(uri) else { return };
        self.documents.remove(&path);
        self.changed.insert(path);
    }

    pub(super) fn measured(&mut self, path: &Path, found: Findings) {
        if let Some(deck) = self.decks.get_mut(path) {
            deck.measured = found;
            self.changed.insert(path.to_owned());
        }
    }

    pub(super) fn look_at_disk(&mut self) {
        let inputs = self.decks.values().flat_map(|deck| &deck.inputs);
        let changed = inputs.filter(|(path, stamp)| Stamp::of(path) != **stamp);
        self.changed.extend(changed.map(|(path, _)| path.clone()));
    }

    /// Builds what has changed, and returns whether anything had.
    pub(super) fn refresh(&mut self) -> bool {
        let changed = std::mem::take(&mut self.changed);
        if changed.is_empty() {
            return false;
        }
        let drafts = self.drafts();
        let is_stale = |deck: &&mut OpenDeck| changed.iter().any(|it| deck.inputs.contains_key(it));
        self.decks.values_mut().filter(is_stale).for_each(|deck| deck.rebuild(drafts.clone()));
        for path in drafts.keys() {
            if self.deck_of(path).is_none() {
                let open =
                    |path: PathBuf| (path.clone(), OpenDeck::new(self.settings(&path), &drafts));
                let mut includers = includers::of(path).into_iter().map(open);
                let found = includers.find(|(_, deck)| deck.holds(path));
                let (path, deck) = found.unwrap_or_else(|| open(path.clone()));
                self.decks.insert(path, deck);
            }
        }
        let needed: BTreeSet<_> =
            drafts.keys().filter_map(|it| self.deck_of(it)).cloned().collect();
        self.decks.retain(|path, _| needed.contains(path));
        true
    }

    pub(super) fn settings(&self, deck: &Path) -> Settings {
        Settings { path: deck.to_owned(), ..self.settings.clone() }
    }

    /// The text of every open document.
    pub(super) fn drafts(&self) -> Drafts {
        self.documents.iter().map(|(path, it)| (path.clone(), it.text.clone().into())).collect()
    }

    pub(super) fn unsaved(&self) -> Drafts {
        let unsaved = self.documents.iter().filter(|(_, document)| document.is_unsaved);
        unsaved.map(|(path, it)| (path.clone(), it.text.clone().into())).collect()
    }

    pub(super) fn builder(&mut self, deck: &Path) -> Option<&mut Builder> {
        self.decks.get_mut(deck).map(|deck| &mut deck.builder)
    }

    /// The file may have gone, or been made, since the document was opened.
    fn path_of(&self, uri: &str) -> Option<PathBuf> {
        let open = self.documents.iter().find(|(_, document)| document.uri == uri);
        open.map(|(path, _)| path.clone()).or_else(|| uri::real_path(uri))
    }

    pub(super) fn uri_of(&self, path: &Path) -> String {
        self.documents.get(path).map_or_else(|| uri::of(path), |document| document.uri.clone())
    }

    /// A deck that includes the file wins over the file as a deck of its own.
    fn deck_of(&self, file: &Path) -> Option<&PathBuf> {
        let holders = self.decks.iter().filter(|(path, deck)| *path == file || deck.holds(file));
        holders.map(|(path, _)| path).min_by_key(|path| *path == file)
    }

    /// Nothing if the document is not open, or its deck cannot be built.
    pub(super) fn view(&self, uri: &str, encoding: Encoding) -> Option<View<'_>> {
        let path = self.path_of(uri)?;
        let build = self.decks.get(self.deck_of(&path)?)?.build.clone().ok()?;
        let source = build.files.written(&path)?.clone();
        Some(View { workspace: self, build, source, encoding })
    }
}

impl OpenDeck {
    fn new(settings: Settings, drafts: &Drafts) -> Self {
        let (builder, build) = (Builder::new(settings), Err(bug()));
        let (inputs, measured, sound, diagnostics) = Default::default();
        let mut deck = Self { builder, inputs, build, measured, sound, diagnostics };
        deck.rebuild(drafts.clone());
        deck
    }

    fn rebuild(&mut self, drafts: Drafts) {
        let examine = || {
            let build = self.builder.build_with(drafts)?;
            let measured = self.measured.still_in(&build);
            self.diagnostics = check::with_measured(&build, measured, &mut self.sound);
            Ok(Arc::new(build))
        };
        self.build = catch_unwind(AssertUnwindSafe(examine)).unwrap_or_else(|_| Err(bug()));
        self.inputs.clone_from(&self.builder.inputs);
    }

    fn holds(&self, file: &Path) -> bool {
        match &self.build {
            Ok(build) => build.files.written(file).is_some(),
            Err(_) => self.inputs.contains_key(file),
        }
    }
}

fn bug() -> Failure {
    Failure::new("cannot build the deck", "undo the edit, and report this bug")
}

/// Whatever the file's encoding and line ends. Neovim adds a last line end that the file may lack.
fn is_on_disk(path: &Path, text: &str) -> bool {
    let decoded = |bytes| Source::new(PathBuf::new(), String::new(), bytes).ok().map(|it| it.text);
    let stored = files::read_up_to(path, "", files::MAX_TEXT).ok().and_then(decoded);
    let typed = decoded(text.into());
    stored.zip(typed).is_some_and(|(a, b)| a.trim_end_matches('\n') == b.trim_end_matches('\n'))
}
