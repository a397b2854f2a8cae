//! What our export leaves on a slide so that it can come back: a fingerprint, which tells what a
//! person has changed since, and the slide's Markdown without its words.

mod skeleton;
pub(crate) mod tokens;
mod wording;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub(crate) use self::skeleton::{NOTE, PICTURE, Skeleton, fill_in};
use self::tokens::Hash;
pub(crate) use self::wording::{Line, Wording};
use super::xml::{Element, el};

/// PowerPoint keeps an extension that it does not know.
const EXTENSION: &str = "{5B1D3A52-7C0E-4E7B-9A64-534C49444553}";
/// What the names of the document's properties start with that list the slides' sums. LibreOffice
/// drops extensions, and keeps those.
pub(crate) const SUMS: &str = "slidewright-";
/// A longer stamp is not read. Anybody can forge one, and its words are compared with each other.
const MAX_BYTES: usize = 128 << 10;
/// The lowest id that a slide may have.
const FIRST_SLIDE_ID: u32 = 256;
/// A new slide gets the highest id plus one, and ids end at 2³¹, so ours leave room above.
const SLIDE_IDS: u64 = 1 << 30;

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Stamp {
    /// The id that links name the slide by.
    pub(crate) id: Option<String>,
    /// A slide whose steps take something away has several pages. This one's index, and their number.
    pub(crate) page: (usize, usize),
    /// Three hexadecimal digits for each token, and a space after each paragraph.
    words: String,
    pub(crate) sums: Sums,
    /// On the first page, for them all.
    pub(crate) skeleton: Option<Skeleton>,
}

/// Short hashes of what a page holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sums {
    /// Of its words in any order.
    pub(crate) words: u32,
    pub(crate) notes: u32,
    /// Of its formulas, the numbers of its charts, its links, and how much is stressed or a picture.
    pub(crate) rest: u32,
}

/// The frontmatter that shows on the slides, as keys and values.
pub(crate) type Settings = Vec<(String, String)>;

impl Stamp {
    pub(crate) fn of(wording: &Wording) -> Self {
        let digits =
            |hashes: Vec<Hash>| hashes.iter().map(|it| format!("{it:03x}")).collect::<String>();
        let words = wording.lines.iter().map(|line| digits(tokens::hashes(&line.text)));
        Self { words: words.collect::<Vec<_>>().join(" "), sums: wording.sums, ..Self::default() }
    }

    /// The hashes of each paragraph as it was exported.
    pub(crate) fn paragraphs(&self) -> Vec<Vec<Hash>> {
        let hash = |digits: &[u8]| Hash::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
        let paragraphs = self.words.split_whitespace();
        paragraphs.map(|it| it.as_bytes().chunks(3).filter_map(hash).collect()).collect()
    }
}

/// The `sldId` of the first page of a slide with that identity.
pub(crate) fn slide_id(identity: u64) -> u32 {
    FIRST_SLIDE_ID + (identity % SLIDE_IDS) as u32
}

/// A `p:ext` that holds a [`Stamp`] or [`Settings`].
pub(crate) fn extension(value: &impl Serialize) -> Element {
    let json = serde_json::to_string(value).unwrap_or_default();
    el("p:ext").attr("uri", EXTENSION).child(el("sw:stamp").spaces(&["sw"]).attr("val", json))
}

/// What the root of a slide or a presentation has of ours.
pub(crate) fn read<T: DeserializeOwned>(root: &Element) -> Option<T> {
    let ours = root.all("p:extLst/p:ext").find(|it| it.value("uri") == Some(EXTENSION))?;
    let json = ours.get("sw:stamp")?.value("val").filter(|json| json.len() <= MAX_BYTES)?;
    serde_json::from_str(json).ok()
}
