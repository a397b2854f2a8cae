//! What a review has brought into the deck before. The frontmatter keeps a short hash of each
//! comment, reply and variant, so that one which the author has deleted since does not come back.

use std::collections::HashMap;

use xxhash_rust::xxh3::xxh3_64;

use crate::deck::Meta;
use crate::edit::{Change, Operation, Said};

pub(super) struct Receipts {
    earlier: Vec<String>,
    new: Vec<String>,
    /// How often the file has had each thing so far.
    counts: HashMap<String, usize>,
}

impl Receipts {
    pub(super) fn of(meta: &Meta) -> Self {
        let earlier = meta.reviewed.split_whitespace().map(str::to_owned).collect();
        Self { earlier, new: Vec::new(), counts: HashMap::new() }
    }

    /// Takes note of a comment or a reply on the slide with that title in the reviewed file, and
    /// tells whether this is the first time.
    pub(super) fn is_new_remark(&mut self, title: &str, said: &Said) -> bool {
        self.is_new([title, &said.author, &said.time, &said.text].join("\0"))
    }

    /// Likewise for anything else, by all its words.
    pub(super) fn is_new(&mut self, words: String) -> bool {
        let hash = xxh3_64(words.as_bytes());
        let count = self.counts.entry(words).or_default();
        let receipt = format!("{:08x}", hash.wrapping_add(*count as u64) as u32);
        *count += 1;
        let is_new = !self.earlier.contains(&receipt);
        self.new.extend(is_new.then_some(receipt));
        is_new
    }

    /// The change that keeps the new ones, if there are any.
    pub(super) fn change(self) -> Option<Change> {
        (!self.new.is_empty()).then(|| {
            let value = [self.earlier, self.new].concat().join(" ").into();
            Change::Edit(Operation::SetMeta { key: "reviewed".into(), value })
        })
    }
}
