//! What a translator knows and decides about the whole deck.

use std::sync::Arc;

use super::Tool;
use super::piece::Place;
use crate::files::source::Source;
use crate::files::{Files, MAX_TEXT};
use crate::parse::limits::Budget;

const MAX_INCLUDE_DEPTH: usize = 16;
/// Our themes that stand in for another tool's.
const DARK: &str = "default";
const LIGHT: &str = "light";

pub(crate) struct Context<'a> {
    pub(crate) files: &'a mut Files,
    pub(crate) tool: Tool,
    /// The source that is the deck as it is written.
    pub(crate) file: usize,
    /// Our frontmatter.
    pub(crate) settings: Vec<(String, String, Place)>,
    /// CSS for every slide.
    pub(crate) style: String,
    pub(crate) is_dark: bool,
    pub(crate) losses: Vec<(Place, String)>,
    /// The chain of files being read.
    open: Vec<usize>,
    budget: Budget,
    repeated: usize,
}

impl<'a> Context<'a> {
    pub(crate) fn new(files: &'a mut Files, tool: Tool, file: usize) -> Self {
        Self {
            files,
            tool,
            file,
            settings: Vec::new(),
            style: String::new(),
            is_dark: false,
            losses: Vec::new(),
            open: vec![0],
            budget: Budget::default(),
            repeated: 0,
        }
    }

    pub(crate) fn start(&self) -> Place {
        Place { file: self.file, line: 1 }
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.settings.iter().any(|(known, ..)| known == key)
    }

    /// The first value for a key holds.
    pub(crate) fn set(&mut self, key: &str, value: &str, place: Place) {
        if !self.has(key) && !value.trim().is_empty() {
            self.settings.push((key.to_owned(), value.to_owned(), place));
        }
    }

    /// Takes the light or the dark of the deck's theme.
    pub(crate) fn set_tone(&mut self, is_dark: bool) {
        self.is_dark = is_dark;
        self.set("theme", if is_dark { DARK } else { LIGHT }, self.start());
    }

    pub(crate) fn number_slides(&mut self) {
        self.set("footer-right", "{n}", self.start());
    }

    pub(crate) fn lose(&mut self, place: Place, message: impl Into<String>) {
        self.losses.push((place, message.into()));
    }

    /// Whether so many more bytes may be copied from one place to another.
    pub(crate) fn may_repeat(&mut self, bytes: usize) -> bool {
        self.repeated += bytes;
        self.repeated <= MAX_TEXT
    }

    /// Reads a file that the line at `place` brings in.
    pub(crate) fn include<T: Default>(
        &mut self,
        (name, place): (&str, Place),
        read: impl FnOnce(&mut Self, &Source, usize) -> T,
    ) -> T {
        match self.open_include(name, place) {
            Ok((source, file)) => {
                self.open.push(file);
                let found = read(self, &source, file);
                self.open.pop();
                found
            }
            Err(cause) => {
                self.lose(place, format!("{name} is left out: {cause}"));
                T::default()
            }
        }
    }

    fn open_include(&mut self, name: &str, place: Place) -> Result<(Arc<Source>, usize), String> {
        let (folder, name) = self.folder_for(name, place);
        let file = self.files.load(&folder, name).map_err(|problem| problem.message)?;
        if self.open.contains(&file) || self.open.len() > MAX_INCLUDE_DEPTH {
            return Err(format!("files include each other, or go over {MAX_INCLUDE_DEPTH} deep"));
        }
        let source = self.files.sources[file].clone();
        self.budget.spend(&source.text).map_err(|problem| problem.message)?;
        Ok((source, file))
    }

    /// The folder that a path starts from, and the path from there. `/` and `@/` are the deck's.
    pub(crate) fn folder_for<'n>(
        &self,
        name: &'n str,
        place: Place,
    ) -> (std::path::PathBuf, &'n str) {
        let from_deck = name.strip_prefix("@/").or(name.strip_prefix('/'));
        let file = if from_deck.is_some() { self.file } else { place.file };
        (self.files.sources[file].folder().to_owned(), from_deck.unwrap_or(name))
    }
}
