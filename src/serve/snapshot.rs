//! A build with a lasting key for each slide, and what tells whether a window's copy of a slide is
//! out of date.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use serde::Serialize;
use xxhash_rust::xxh3::Xxh3Default;

use super::identity::{self, Side};
use crate::build::Build;
use crate::site::data::{self, Audience};

pub(super) struct Snapshot {
    pub(super) build: Arc<Build>,
    pub(super) slides: Vec<Entry>,
    /// Each slide's index by its key.
    index: HashMap<u64, usize>,
    /// The slide and the version that the save changed.
    pub(super) edited: Option<(usize, usize)>,
    pub(super) meta: serde_json::Value,
}

/// A slide, as far as the windows' copies of it are concerned.
pub(super) struct Entry {
    pub(super) key: u64,
    /// Hashes of all that a guest gets of it, and of all that an owner gets.
    public: u64,
    private: u64,
    lacks_colours: bool,
    /// For each version, a hash of what its author writes. A comment that arrives does not move the
    /// preview.
    pub(super) authored: Vec<u64>,
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A new key comes from the content, so that most are the same after a restart. `copies` counts the
/// keys that have been made of this content.
fn fresh_key(content: u64, copies: &mut u64, is_free: impl Fn(&u64) -> bool) -> u64 {
    loop {
        let key = hash((content, *copies));
        *copies += 1;
        if is_free(&key) {
            return key;
        }
    }
}

/// A key as the windows know it.
pub(super) fn key_name(key: u64) -> String {
    format!("{key:x}")
}

impl Entry {
    fn new(build: &Build, index: usize) -> Self {
        let (slide, rendered) = (&build.deck.slides[index], &build.rendered[index]);
        let authored = slide.versions.iter().zip(rendered).map(|(version, rendered)| {
            let notes =
                version.notes.iter().fold(0, |all, note| hash((all, note.step, note.body.key)));
            hash((&version.name, rendered.key, notes, version.options.seconds))
        });
        let authored: Vec<u64> = authored.collect();
        let comments =
            slide.versions.iter().flat_map(|version| &version.comments).map(data::thread);
        let private = hash((
            &slide.id,
            slide.hidden(),
            slide.counting(),
            &authored,
            comments.collect::<Vec<_>>(),
        ));
        let public =
            hash((!slide.hidden()).then_some((&slide.id, slide.counting(), rendered[0].key)));
        let lacks_colours = rendered.iter().any(|rendered| rendered.lacks_colours);
        Self { key: 0, public, private, lacks_colours, authored }
    }

    /// Equal for two slides that `audience` gets the same data of.
    pub(super) fn fingerprint(&self, audience: Audience) -> u64 {
        let content = match audience {
            Audience::Public => self.public,
            Audience::Owner => self.private,
        };
        content ^ u64::from(self.lacks_colours)
    }
}

impl Snapshot {
    pub(super) fn new(build: Arc<Build>, last: Option<&Self>) -> Self {
        let mut slides: Vec<Entry> =
            (0..build.deck.slides.len()).map(|index| Entry::new(&build, index)).collect();
        let origins = last.map(|last| {
            let old = Side { deck: &last.build.deck, entries: &last.slides };
            identity::origins(old, Side { deck: &build.deck, entries: &slides })
        });
        let origin = |index: usize| Some(&last?.slides[origins.as_ref()?[index]?]);
        let mut index = HashMap::with_capacity(slides.len());
        let mut copies: HashMap<u64, u64> = HashMap::new();
        let mut edited = None;
        for (at, entry) in slides.iter_mut().enumerate() {
            let is_free = |key: &u64| {
                !index.contains_key(key) && last.is_none_or(|last| !last.index.contains_key(key))
            };
            entry.key = match origin(at) {
                Some(old) => old.key,
                None => fresh_key(entry.public, copies.entry(entry.public).or_default(), is_free),
            };
            index.insert(entry.key, at);
            if last.is_some() && edited.is_none() {
                let is_new =
                    |version: &u64| origin(at).is_none_or(|old| !old.authored.contains(version));
                edited = entry.authored.iter().position(is_new).map(|version| (at, version));
            }
        }
        let meta = serde_json::to_value(data::meta(&build)).unwrap_or_default();
        Self { build, slides, index, edited, meta }
    }

    pub(super) fn entry(&self, key: u64) -> Option<&Entry> {
        self.index.get(&key).map(|&index| &self.slides[index])
    }

    /// The index of the slide that a window calls `key`.
    pub(super) fn find(&self, key: &str) -> Option<usize> {
        self.index.get(&u64::from_str_radix(key, 16).ok()?).copied()
    }

    pub(super) fn slide(&self, index: usize, audience: Audience) -> data::Slide<'_> {
        data::slide(&self.build, index, key_name(self.slides[index].key), audience)
    }

    /// Of the slide that a talk begins on.
    pub(super) fn first_link(&self) -> Option<String> {
        let index = self.build.deck.slides.iter().position(|slide| !slide.hidden())?;
        Some(format!("#{}", index + 1))
    }

    /// What a page starts from. It is the same for everyone, so no page source can hold private
    /// text.
    pub(super) fn public_deck(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Deck<'a> {
            meta: &'a serde_json::Value,
            slides: Vec<data::Slide<'a>>,
        }
        Deck {
            meta: &self.meta,
            slides: (0..self.slides.len())
                .map(|index| self.slide(index, Audience::Public))
                .collect(),
        }
    }
}
