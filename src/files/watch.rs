//! Waits for a build's files to change.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{
    Config, Event, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _,
};

use crate::files::{Inputs, Stamp};

/// WSL and Docker mounts accept a watch and never fire, so the files are also looked at this often.
const POLL: Duration = Duration::from_millis(500);
/// How long a file must be left alone when nothing says that its writer is done.
const QUIET: Duration = Duration::from_millis(20);
/// How long a file that has become missing or empty gets to come back. Editors pass through both in
/// a save.
const GRACE: Duration = Duration::from_millis(250);
/// How long to wait for a silent writer to close its file.
const OPEN_WRITER: Duration = Duration::from_secs(5);
/// Only inotify says when a writer closes a file.
const REPORTS_CLOSE: bool = cfg!(target_os = "linux");
/// Marks the events of a [`Waker`].
const WAKE: &str = "wake";

pub(crate) struct Watcher {
    /// Missing if the system has no watches left. The poll still works.
    notifier: Option<RecommendedWatcher>,
    events: Receiver<notify::Result<Event>>,
    /// It also keeps the channel open when there is no notifier.
    waker: Waker,
    folders: BTreeSet<PathBuf>,
    /// The entries of those folders that are inputs, or lead to one.
    entries: HashSet<PathBuf>,
    /// Files that are open for writing, and when each was last written to.
    writing: HashMap<PathBuf, Instant>,
    /// When to look at the files next, if an event has asked for it.
    due: Option<Instant>,
    /// A writer has finished. Two saves within one tick of the file clock can leave the same stamp.
    written: bool,
}

/// Ends a wait as a save would, for a change that is not on disk.
#[derive(Clone)]
pub(crate) struct Waker(Sender<notify::Result<Event>>);

impl Waker {
    pub(crate) fn wake(&self) {
        let _ = self.0.send(Ok(Event::new(EventKind::Other).set_info(WAKE)));
    }
}

impl Watcher {
    pub(crate) fn new() -> Self {
        let (sender, events) = channel();
        // With opens reported too, our own reads would wake us.
        let config =
            Config::default().with_event_kinds(EventKindMask::CORE | EventKindMask::ACCESS_CLOSE);
        Self {
            notifier: RecommendedWatcher::new(sender.clone(), config).ok(),
            events,
            waker: Waker(sender),
            folders: BTreeSet::new(),
            entries: HashSet::new(),
            writing: HashMap::new(),
            due: None,
            written: false,
        }
    }

    pub(crate) fn waker(&self) -> Waker {
        self.waker.clone()
    }

    /// Blocks until one of `inputs` has changed and its writer is done.
    pub(crate) fn wait(&mut self, inputs: &Inputs) {
        self.wait_unless(inputs, || false);
    }

    /// Like [`Self::wait`], but returns false once `give_up` says so. That is asked at every poll.
    pub(crate) fn wait_unless(&mut self, inputs: &Inputs, give_up: impl Fn() -> bool) -> bool {
        self.follow(inputs);
        let mut seen = Vec::new();
        let mut gone_since = None;
        let mut poll = Instant::now() + POLL;
        while !give_up() {
            let timeout = self.due.unwrap_or(poll).saturating_duration_since(Instant::now());
            if let Ok(event) = self.events.recv_timeout(timeout) {
                self.note(event);
                // Other files in the folder may be busy without end.
                if Instant::now() < self.due.unwrap_or(poll) {
                    continue;
                }
            }
            let busy = self.is_busy();
            let announced = self.due.take().is_some();
            poll = Instant::now() + POLL;
            if busy {
                continue;
            }
            let stamps = inputs.iter().map(|(path, old)| (*old, Stamp::of(path)));
            let changed: Vec<_> = stamps.filter(|(old, new)| old != new).collect();
            if changed.is_empty() && !self.written {
                // A folder on the way to a missing file may have appeared.
                if announced {
                    self.follow(inputs);
                }
                continue;
            }
            let gone = changed
                .iter()
                .any(|(old, new)| new.is_missing_or_empty() && !old.is_missing_or_empty());
            let in_grace = gone && gone_since.get_or_insert_with(Instant::now).elapsed() < GRACE;
            if !in_grace && (announced || changed == seen) {
                self.written = false;
                return true;
            }
            seen = changed;
            poll = Instant::now() + QUIET;
        }
        false
    }

    /// Whether an input is in the middle of being written, so that what was just read of it may be
    /// partial.
    pub(crate) fn is_busy(&mut self) -> bool {
        while let Ok(event) = self.events.try_recv() {
            self.note(event);
        }
        self.writing.retain(|_, since| since.elapsed() < OPEN_WRITER);
        !self.writing.is_empty()
    }

    fn note(&mut self, event: notify::Result<Event>) {
        let event = match event {
            Ok(event) => event,
            // On Windows, a watch ends with its error.
            Err(error) => return error.paths.iter().for_each(|folder| self.unwatch(folder)),
        };
        let now = Instant::now();
        if event.info() == Some(WAKE) {
            (self.due, self.written) = (Some(now), true);
        }
        for path in event.paths {
            if self.folders.contains(&path) && (event.kind.is_remove() || is_rename(event.kind)) {
                // The watch has died with the folder, or gone with it to its new name.
                self.unwatch(&path);
            } else if !self.entries.contains(&path) {
                continue;
            }
            match event.kind {
                EventKind::Modify(ModifyKind::Data(_)) if REPORTS_CLOSE => {
                    _ = self.writing.insert(path, now)
                }
                EventKind::Access(AccessKind::Close(AccessMode::Write)) => {
                    self.writing.remove(&path);
                    (self.due, self.written) = (Some(now), true);
                }
                EventKind::Access(_) => {}
                kind if kind.is_remove() || is_rename(kind) => {
                    self.writing.remove(&path);
                    self.due = Some(now);
                }
                _ => self.due = self.due.filter(|due| *due <= now).or(Some(now + QUIET)),
            }
        }
    }

    /// Watches the folder of each input, or the nearest one above it that exists. A watch on the
    /// file itself would die at the first save by rename.
    fn follow(&mut self, inputs: &Inputs) {
        let mut real: HashMap<&Path, Option<PathBuf>> = HashMap::new();
        let mut entry = |path| {
            Path::ancestors(path).find_map(|path| {
                let folder = path.parent()?;
                let folder = real.entry(folder).or_insert_with(|| dunce::canonicalize(folder).ok());
                Some(folder.as_ref()?.join(path.file_name()?))
            })
        };
        self.entries = inputs.keys().filter_map(|path| entry(path)).collect();
        let wanted: BTreeSet<PathBuf> =
            self.entries.iter().filter_map(|path| Some(path.parent()?.to_owned())).collect();
        for folder in &self.folders - &wanted {
            self.unwatch(&folder);
        }
        for folder in &wanted - &self.folders {
            if self.notifier.as_mut().is_some_and(|notifier| {
                notifier.watch(&folder, RecursiveMode::NonRecursive).is_ok()
            }) {
                self.folders.insert(folder);
                // A file may have changed before the watch began.
                self.due.get_or_insert_with(|| Instant::now() + QUIET);
            }
        }
    }

    fn unwatch(&mut self, folder: &Path) {
        self.folders.remove(folder);
        if let Some(notifier) = &mut self.notifier {
            let _ = notifier.unwatch(folder);
        }
    }
}

fn is_rename(kind: EventKind) -> bool {
    matches!(kind, EventKind::Modify(ModifyKind::Name(_)))
}
