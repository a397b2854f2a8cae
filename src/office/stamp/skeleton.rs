//! A slide's Markdown with a hole for each word that the slide itself holds. A word that someone
//! deletes in PowerPoint is then gone from the file.

use serde::{Deserialize, Serialize};

use super::Line;
use super::tokens::{self, Hash, is_word};

/// Each stands before a number and a semicolon. They are private characters, which no font draws.
const WORD: char = '\u{e000}';
pub(crate) const PICTURE: char = '\u{e001}';
pub(crate) const NOTE: char = '\u{e003}';
/// What a word starts with that stands in for one that is gone.
const GONE: &str = "zqgone";

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Skeleton {
    text: String,
    /// For each [`PICTURE`], the index of its page and the id of its shape.
    pub(crate) pictures: Vec<(usize, String)>,
    /// For each [`NOTE`], about how many words it has.
    pub(crate) notes: Vec<usize>,
}

impl Skeleton {
    /// `exported` has the hashes of the slide's tokens.
    pub(crate) fn new(
        markdown: &str,
        exported: &[Hash],
        pictures: Vec<(usize, String)>,
        notes: Vec<usize>,
    ) -> Self {
        let places = tokens::places(markdown, exported).into_iter().enumerate();
        let words = places.filter(|(index, _)| is_word(exported[*index]));
        let mut holes: Vec<_> = words.filter_map(|(index, place)| Some((place?, index))).collect();
        holes.sort_by_key(|(place, _)| place.start);
        let (mut text, mut copied) = (String::new(), 0);
        for (place, index) in holes {
            text += &format!("{}{WORD}{index};", &markdown[copied..place.start]);
            copied = place.end;
        }
        Self { text: text + &markdown[copied..], pictures, notes }
    }

    /// Whether the Markdown has a character that would be taken for a hole.
    pub(crate) fn is_ambiguous(markdown: &str) -> bool {
        markdown.contains(['\u{e000}', '\u{e001}', '\u{e002}', '\u{e003}'])
    }

    /// The Markdown as it was exported, with the slide's present words. One that is gone has a
    /// stand-in with its hash.
    pub(crate) fn filled(&self, exported: &[Hash], now: &[Line]) -> Option<String> {
        let present = now.iter().flat_map(|line| {
            tokens::tokens(&line.text).into_iter().map(move |it| (it.hash, &line.text[it.range]))
        });
        let (hashes, texts): (Vec<_>, Vec<_>) = present.unzip();
        let mut words: Vec<Option<String>> = vec![None; exported.len()];
        tokens::common(exported, &hashes)
            .into_iter()
            .for_each(|(old, new)| words[old] = Some(texts[new].to_owned()));
        let mut by_hash: std::collections::HashMap<_, _> =
            hashes.iter().copied().zip(texts.iter().map(|it| it.to_string())).collect();
        let mut stand_ins = (0..1 << 17).map(|count| format!("{GONE}{count}"));
        fill_in(&self.text, WORD, |index| {
            let hash = *exported.get(index)?;
            while words[index].is_none() && !by_hash.contains_key(&hash) {
                let word = stand_ins.next()?;
                by_hash.entry(*tokens::hashes(&word).first()?).or_insert(word);
            }
            words[index].take().or_else(|| by_hash.get(&hash).cloned())
        })
    }

    pub(crate) fn has_stand_in(markdown: &str) -> bool {
        markdown.contains(GONE)
    }
}

/// Replaces each `sign` and the number after it. None if one has nothing to take its place.
pub(crate) fn fill_in(
    text: &str,
    sign: char,
    mut filling: impl FnMut(usize) -> Option<String>,
) -> Option<String> {
    let mut pieces = text.split(sign);
    let mut out = pieces.next()?.to_owned();
    for piece in pieces {
        let (number, rest) = piece.split_once(';')?;
        out.extend([filling(number.parse().ok()?)?.as_str(), rest]);
        (out.len() <= crate::files::MAX_TEXT).then_some(())?;
    }
    Some(out)
}
