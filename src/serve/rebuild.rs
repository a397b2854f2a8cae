//! Builds the deck again on every save, and keeps the last good one up when that fails.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::sync_channel;
use std::sync::{Arc, Mutex, Once};

use tokio::sync::watch;

use super::snapshot::Snapshot;
use super::{State, memory};
use crate::build::{Build, Builder};
use crate::diagnostic::{Failure, Located, Outcome, Problem};
use crate::files::Inputs;
use crate::files::source::Source;
use crate::files::watch::Watcher;
use crate::mutex::hold;

/// How many reports may wait for a terminal that takes no output. Later ones are dropped.
const BACKLOG: usize = 8;

pub(crate) type Report<'a> = Result<&'a Build, &'a Failure>;

/// `inputs` are those of the last save. The builder's own may be those of the editor's preview.
pub(super) fn on_every_save(
    builder: &Mutex<Builder>,
    mut watcher: Watcher,
    mut inputs: Inputs,
    state: &watch::Sender<State>,
    mut report: impl FnMut(Report) + Send + 'static,
) {
    // A full pipe, Ctrl-S or a selection in a Windows console blocks whoever prints.
    let (reports, waiting) = sync_channel::<Outcome<Arc<Build>>>(BACKLOG);
    std::thread::spawn(move || waiting.iter().for_each(|outcome| report(outcome.as_deref())));
    let release_memory = Once::new();
    loop {
        if !state.borrow().is_hasty {
            release_memory.call_once(memory::release_after_start);
        }
        watcher.wait(&inputs);
        let last = state.borrow().snapshot.clone();
        let outcome = {
            let mut builder = hold(builder);
            let outcome = attempt(&mut builder, &last.build);
            inputs.clone_from(&builder.inputs);
            outcome
        };
        if watcher.is_busy() {
            continue;
        }
        let outcome = outcome.map(Arc::new);
        match &outcome {
            Ok(build) => show(state, build, &last),
            Err(failure) => show_failure(state, failure, &last.build),
        }
        let _ = reports.try_send(outcome);
    }
}

fn show(state: &watch::Sender<State>, build: &Arc<Build>, last: &Snapshot) {
    let diagnostics = build.located().into();
    let snapshot = Arc::new(Snapshot::new(build.clone(), Some(last)));
    let has_new_theme = named_theme(build) != named_theme(&last.build);
    state.send_modify(|state| {
        (state.snapshot, state.diagnostics, state.is_hasty) = (snapshot, diagnostics, false);
        // The file wins over a theme that was being tried, with no window open too.
        let talk = state.talk.as_ref().filter(|_| has_new_theme);
        if let Some(talk) = talk.and_then(|talk| talk.without_theme()) {
            state.talk = Some(Arc::new(talk));
        }
    });
}

/// The `last` good build stays up, with this as its only problem.
fn show_failure(state: &watch::Sender<State>, failure: &Failure, last: &Build) {
    let problem = Problem::error("unreadable", &failure.message, &failure.hint);
    let file = last.files.sources[0].name.clone();
    let located =
        Located { problem, file, line: 1, column: 1, slide: None, variant: None, pixels: None };
    state.send_modify(|state| (state.diagnostics, state.is_hasty) = (Arc::new([located]), false));
}

fn named_theme(build: &Build) -> Option<&str> {
    build.deck.meta.theme.as_ref().map(|(name, _)| name.as_str())
}

/// A build, unless one of the deck's files has gone, as it does in the middle of some saves.
fn attempt(builder: &mut Builder, last: &Build) -> Outcome<Build> {
    // A bug that one save runs into must not end the updates for all later ones.
    let outcome = catch_unwind(AssertUnwindSafe(|| builder.build()));
    let build = outcome.unwrap_or_else(|_| {
        Err(Failure::new("cannot build the deck", "undo the edit, and report this bug"))
    })?;
    let is_gone = |old: &&Arc<Source>| {
        !old.text.is_empty()
            && !builder.unsaved.contains_key(&old.path)
            && builder.inputs.get(&old.path).is_some_and(|stamp| stamp.is_missing_or_empty())
    };
    let Some(gone) = last.files.sources.iter().find(is_gone) else { return Ok(build) };
    // An edit elsewhere shows that the writer is at work and means it.
    let is_edited = |new: &Arc<Source>| {
        !new.text.is_empty() && last.files.sources.iter().all(|old| old.bytes != new.bytes)
    };
    if build.files.sources.iter().any(is_edited) {
        return Ok(build);
    }
    Err(Failure::new(
        format!("{} is missing or empty", gone.name),
        "the last good deck stays up until it is saved again",
    ))
}
