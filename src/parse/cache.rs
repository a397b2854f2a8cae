//! Parsed bodies by content, so that a save parses only the slides that it changed.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::path::PathBuf;
use std::sync::Arc;

use xxhash_rust::xxh3::{Xxh3DefaultBuilder, xxh3_64_with_seed};

use super::body::{self, Input};
use super::deckwide::citations::Bibliography;
use crate::deck::Body;
use crate::files::{Files, Stamp};

#[derive(Default)]
pub(crate) struct Cache {
    entries: HashMap<u64, Entry>,
    pub(super) bibliography: Bibliography,
}

#[derive(Clone)]
struct Entry {
    body: Arc<Body>,
    /// The files that it read or missed.
    needs: Vec<(PathBuf, Stamp)>,
    used: bool,
}

impl Cache {
    /// Another cache that starts with the same bodies and citations.
    pub(crate) fn fork(&self) -> Self {
        Self { entries: self.entries.clone(), bibliography: self.bibliography.clone() }
    }

    pub(super) fn body(&mut self, input: Input, files: &mut Files) -> Arc<Body> {
        let key = key(input, files);
        if let Some(entry) = self.entries.get_mut(&key)
            && entry.needs.iter().all(|(path, stamp)| Stamp::of(path) == *stamp)
        {
            entry.used = true;
            files.touched.extend_from_slice(&entry.needs);
            return entry.body.clone();
        }
        let before = files.touched.len();
        let mut body = body::parse(input, files);
        let needs = files.touched[before..].to_vec();
        body.key = Xxh3DefaultBuilder.hash_one((key, &needs));
        let body = Arc::new(body);
        self.entries.insert(key, Entry { body: body.clone(), needs, used: true });
        body
    }

    /// Forgets what the last parse did not use.
    pub(super) fn sweep(&mut self) {
        self.entries.retain(|_, entry| std::mem::take(&mut entry.used));
    }
}

fn key(input: Input, files: &Files) -> u64 {
    let text = &input.excerpt.text;
    let mut key = if text.contains('[') { input.definitions.key } else { 0 };
    let mut mix = |bytes: &[u8]| key = xxh3_64_with_seed(bytes, key);
    mix(text.as_bytes());
    mix(input.macros.as_bytes());
    mix(&[u8::from(input.incremental)]);
    input.pauses.iter().for_each(|pause| mix(&pause.to_le_bytes()));
    if !input.answers.is_empty() {
        mix(&Xxh3DefaultBuilder.hash_one(input.answers).to_le_bytes());
    }
    // Paths are relative to the file that each piece came from.
    let mut file = usize::MAX;
    for (start, span) in &input.excerpt.pieces {
        if std::mem::replace(&mut file, span.file) != span.file {
            mix(&start.to_le_bytes());
            mix(files.sources[span.file].path.as_os_str().as_encoded_bytes());
        }
    }
    key
}
