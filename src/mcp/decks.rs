//! What is kept of each deck between calls, and the one route by which tools read and write it.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};

use serde_json::json;

use super::answer::Answer;
use super::folder;
use super::inbox::Inbox;
use crate::build::{Build, Builder, Settings};
use crate::check;
use crate::deck::Selection;
use crate::diagnostic::{Outcome, Severity};
use crate::edit::{self, Change, Review};
use crate::mutex::hold;
use crate::threads::off_thread;

type Shared<T> = Arc<Mutex<T>>;
type PathAndTheme = (PathBuf, Option<String>);

#[derive(Default)]
pub(super) struct Decks {
    allow_scripts: bool,
    builders: Mutex<HashMap<PathAndTheme, Shared<Builder>>>,
    inboxes: Mutex<HashMap<PathBuf, Shared<Inbox>>>,
}

/// A deck as it is now.
pub(super) struct Deck {
    pub(super) settings: Settings,
    pub(super) build: Arc<Build>,
    builder: Shared<Builder>,
    inbox: Shared<Inbox>,
}

impl Decks {
    pub(super) fn new(allow_scripts: bool) -> Self {
        Self { allow_scripts, ..Self::default() }
    }

    pub(super) async fn open(&self, name: &str) -> Outcome<Deck> {
        self.open_in_theme(name, None).await
    }

    pub(super) async fn open_in_theme(&self, name: &str, theme: Option<String>) -> Outcome<Deck> {
        self.open_talk(name, theme, Selection::default()).await
    }

    pub(super) async fn open_talk(
        &self,
        name: &str,
        theme: Option<String>,
        selection: Selection,
    ) -> Outcome<Deck> {
        let path = folder::deck(name)?;
        let theme = folder::theme(theme)?;
        let key = (path.clone(), theme.clone());
        let settings = Settings {
            path,
            theme,
            root: Some(folder::root().to_owned()),
            allow_scripts: self.allow_scripts,
        };
        let new = || Arc::new(Mutex::new(Builder::new(settings.clone())));
        let builder = hold(&self.builders).entry(key.clone()).or_insert_with(new).clone();
        let build = rebuild(&builder, selection)
            .await
            .inspect_err(|_| _ = hold(&self.builders).remove(&key))?;
        let inbox = hold(&self.inboxes)
            .entry(key.0)
            .or_insert_with(|| Arc::new(Inbox::new(&build).into()))
            .clone();
        Ok(Deck { settings, build, builder, inbox })
    }
}

impl Deck {
    pub(super) fn inbox(&self) -> MutexGuard<'_, Inbox> {
        hold(&self.inbox)
    }

    /// Answers with the new version, every error, and the warnings that the deck did not have
    /// before.
    pub(super) async fn write(
        &self,
        if_version: Option<String>,
        changes: Vec<Change>,
    ) -> Outcome<Answer> {
        let settings = self.settings.clone();
        let is_comment = matches!(changes.as_slice(), [Change::Review(Review::Comment { .. })]);
        let applied = off_thread(move || {
            Ok(edit::apply(settings.target(), if_version.as_deref(), &changes)?)
        })
        .await?;
        let build = rebuild(&self.builder, Selection::default()).await?;
        let mut found = build.located();
        let old = &self.build.diagnostics;
        found.retain(|it| {
            it.problem.severity == Severity::Error
                || !old.iter().any(|old| old.problem == it.problem)
        });
        let mut fields = json!({ "version": applied.version, "slides": applied.slides });
        if let Some(id) = applied.comment {
            found.extend(
                check::stray_pin(&build, &id)
                    .filter(|_| is_comment)
                    .map(|it| build.files.place(&it)),
            );
            fields["id"] = id.into();
        }
        if !applied.done.is_empty() {
            fields["done"] = applied.done.join(" ").into();
        }
        Ok(Answer::new(fields).with_diagnostics(found))
    }
}

async fn rebuild(builder: &Shared<Builder>, selection: Selection) -> Outcome<Arc<Build>> {
    let builder = builder.clone();
    off_thread(move || hold(&builder).build_talk(&selection).map(Arc::new)).await
}
