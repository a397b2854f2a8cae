//! The files that go in a folder beside the deck. Their names are ours, so that no name in a
//! stranger's file can choose a path.

use std::collections::{BTreeMap, HashMap};

use xxhash_rust::xxh3::xxh3_128;

use crate::diagnostic::{Failure, Outcome};
use crate::files::{is_fit_name, slug};

/// All the files together. They are held in memory until the deck is whole.
pub(super) const MAX_BYTES: usize = 400 << 20;
const MAX_EXTENSION: usize = 5;

#[derive(Debug)]
pub(super) struct Beside {
    pub(super) folder: String,
    /// The content of each file, by its name in the folder.
    pub(super) files: BTreeMap<String, Vec<u8>>,
    names_by_content: HashMap<u128, String>,
    /// How often each name has been asked for.
    uses: HashMap<String, usize>,
    bytes: usize,
}

impl Beside {
    pub(super) fn new(folder: &str) -> Self {
        Self {
            folder: folder.to_owned(),
            files: BTreeMap::new(),
            names_by_content: HashMap::new(),
            uses: HashMap::new(),
            bytes: 0,
        }
    }

    /// Returns the path for the deck to write, which needs no quotes or escapes. The name is made
    /// from `about`: any words, such as an alt text or a slide's title. The same bytes are kept
    /// once.
    pub(super) fn add(&mut self, about: &str, extension: &str, bytes: Vec<u8>) -> Outcome<String> {
        let content = xxh3_128(&bytes);
        if let Some(name) = self.names_by_content.get(&content) {
            return Ok(format!("{}/{name}", self.folder));
        }
        self.bytes += bytes.len();
        if self.bytes > MAX_BYTES {
            return Err(Failure::new(
                format!("the pictures and videos are over the limit of {} MB", MAX_BYTES >> 20),
                "save a copy without its videos, or with smaller pictures",
            ));
        }
        let name = self.free_name(&slug(about, "picture"), extension);
        self.names_by_content.insert(content, name.clone());
        let path = format!("{}/{name}", self.folder);
        self.files.insert(name, bytes);
        Ok(path)
    }

    fn free_name(&mut self, stem: &str, extension: &str) -> String {
        let letters = extension.chars().filter(char::is_ascii_alphanumeric).take(MAX_EXTENSION);
        let extension = letters.collect::<String>().to_lowercase();
        let extension = if extension.is_empty() { "bin" } else { &extension };
        let uses = self.uses.entry(format!("{stem}.{extension}")).or_default();
        loop {
            *uses += 1;
            let number = if *uses == 1 { String::new() } else { format!("-{uses}") };
            let name = format!("{stem}{number}.{extension}");
            if !self.files.contains_key(&name) && is_fit_name(&name) {
                return name;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_readable_distinct_and_never_a_path() {
        let mut beside = Beside::new("talk-files");
        let mut add = |about, extension, bytes: &str| {
            beside.add(about, extension, bytes.into()).unwrap().replace("talk-files/", "")
        };
        assert_eq!(add("Our Team, 2027!", "PNG", "a"), "our-team-2027.png");
        assert_eq!(add("Our team 2027", "png", "b"), "our-team-2027-2.png");
        assert_eq!(add("The same bytes", "png", "a"), "our-team-2027.png");
        assert_eq!(add("../../x", "/../y", "c"), "x.y");
        assert_eq!(add("…", "", "d"), "picture.bin");
        assert_eq!(add("CON", "png", "e"), "con-2.png");
    }
}
