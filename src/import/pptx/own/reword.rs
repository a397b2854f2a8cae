//! Makes in a slide's Markdown the changes that someone made to its words in PowerPoint, so that
//! its blocks, pauses and pictures stay as they were written.

use std::ops::Range;

use crate::import::words;
use crate::office::stamp::Line;
use crate::office::stamp::tokens::{self, Hash, Token, is_word, list_marker};

/// What emphasis, a colour or a link leaves behind when all its words are gone.
const HUSKS: [&str; 5] = ["****", "{}", "[]", "~~~~", "===="];

type Place = Option<Range<usize>>;

/// A change to a paragraph, with its index among those that were exported or that are there now.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::import::pptx) enum Edit {
    Removed(usize),
    Changed(usize, usize),
    /// `after` is the number of exported paragraphs that come before it.
    Added {
        line: usize,
        after: usize,
    },
}

/// The paragraphs that differ. In a stretch of them, those that share the most are paired.
pub(in crate::import::pptx) fn edits(exported: &[Vec<Hash>], now: &[Line]) -> Vec<Edit> {
    let now: Vec<_> = now.iter().map(|line| tokens::hashes(&line.text)).collect();
    let mut edits = Vec::new();
    for [mut old, mut new] in tokens::differences(exported, &now) {
        while !old.is_empty() || !new.is_empty() {
            let shared = |a: usize, b: usize| tokens::common(&exported[a], &now[b]).len();
            let (a, b) = (old.start, new.start);
            let edit = match old.len().cmp(&new.len()) {
                _ if old.is_empty() => Edit::Added { line: b, after: a },
                _ if new.is_empty() => Edit::Removed(a),
                order if order.is_gt() && shared(a + 1, b) > shared(a, b) => Edit::Removed(a),
                order if order.is_lt() && shared(a, b + 1) > shared(a, b) => {
                    Edit::Added { line: b, after: a }
                }
                _ => Edit::Changed(a, b),
            };
            old.start += usize::from(!matches!(edit, Edit::Added { .. }));
            new.start += usize::from(!matches!(edit, Edit::Removed(_)));
            edits.push(edit);
        }
    }
    edits
}

/// None if a change has no clear place in the Markdown.
pub(in crate::import::pptx) fn reword(
    markdown: &str,
    exported: &[Vec<Hash>],
    now: &[Line],
) -> Option<String> {
    let mut all = tokens::places(markdown, &exported.concat()).into_iter();
    let places: Vec<Vec<Place>> =
        exported.iter().map(|hashes| all.by_ref().take(hashes.len()).collect()).collect();
    let mut patch = Patch { markdown, splices: Vec::new() };
    for edit in edits(exported, now) {
        match edit {
            Edit::Removed(old) => patch.remove_paragraph(&exported[old], &places[old])?,
            Edit::Changed(old, new) => {
                patch.change(&exported[old], &places[old], &now[new].text)?
            }
            Edit::Added { line, after } => patch.add_paragraph(&places, after, now, line)?,
        }
    }
    patch.finish()
}

struct Patch<'a> {
    markdown: &'a str,
    splices: Vec<(Range<usize>, String)>,
}

impl Patch<'_> {
    fn change(&mut self, old: &[Hash], places: &[Place], text: &str) -> Option<()> {
        let new = tokens::tokens(text);
        let hashes: Vec<_> = new.iter().map(|token| token.hash).collect();
        for [gone, come] in tokens::differences(old, &hashes) {
            let before = gone.start.checked_sub(1).and_then(|at| places[at].clone());
            let after = places.get(gone.end).cloned().flatten();
            let removed: Vec<_> = places[gone].iter().cloned().collect::<Option<_>>()?;
            let first = match (removed.first(), &before, &after) {
                (Some(first), ..) => first.clone(),
                (None, Some(before), _) if come.start > 0 => before.end..before.end,
                (None, _, after) => after.as_ref().map(|after| after.start..after.start)?,
            };
            let words = self.escape(first.start, stretch(text, &new[come.clone()]))?;
            let mut pieces = self.joined(&removed, first);
            // The spaces around the change are taken from the new text, unless markup is in them.
            let has_gap = |at: usize| {
                (1..new.len()).contains(&at) && new[at - 1].range.end < new[at].range.start
            };
            let (start, end) = (pieces[0].start, pieces[pieces.len() - 1].end);
            let left = before.map(|it| it.end..start).filter(|gap| self.is_blank(gap));
            let right = after.map(|it| end..it.start).filter(|gap| self.is_blank(gap));
            let space = |is_wanted: bool| if is_wanted { " " } else { "" };
            let lead = space(left.is_some() && has_gap(come.start) && !come.is_empty());
            let is_parted = !come.is_empty() || left.is_some();
            let tail = space(right.is_some() && has_gap(come.end) && is_parted);
            pieces[0].start = left.map_or(start, |gap| gap.start);
            pieces.last_mut()?.end = right.map_or(end, |gap| gap.end);
            let texts = std::iter::repeat_n(String::new(), pieces.len());
            let mut splices: Vec<_> = pieces.into_iter().zip(texts).collect();
            splices[0].1 = format!("{lead}{words}");
            splices.last_mut()?.1.push_str(tail);
            self.splices.extend(splices);
        }
        Some(())
    }

    /// The ranges, with those made one that only spaces part. It holds at least `first`.
    fn joined(&self, ranges: &[Range<usize>], first: Range<usize>) -> Vec<Range<usize>> {
        let mut joined = vec![first];
        for range in ranges.iter().skip(1) {
            match joined.last_mut() {
                Some(last) if self.is_blank(&(last.end..range.start)) => last.end = range.end,
                _ => joined.push(range.clone()),
            }
        }
        joined
    }

    fn remove_paragraph(&mut self, old: &[Hash], places: &[Place]) -> Option<()> {
        if old.iter().zip(places).any(|(hash, place)| is_word(*hash) && place.is_none()) {
            return None;
        }
        let placed: Vec<_> = places.iter().flatten().cloned().collect();
        let (first, last) = (placed.first()?, placed.last()?);
        let lines = self.line(first.start).start..self.line(last.start).end;
        let text = self.markdown.get(lines.clone())?;
        let words =
            |hashes: &mut dyn Iterator<Item = Hash>| hashes.filter(|it| is_word(*it)).count();
        let on_lines = words(&mut tokens::shown_tokens(text).iter().map(|token| token.hash));
        let is_alone = on_lines == words(&mut old.iter().copied());
        if is_alone && !text.trim_start().starts_with(['|', '!']) && !text.contains("<!--") {
            let end = self.markdown.len().min(lines.end + 1);
            self.splices.push((lines.start..end, String::new()));
        } else {
            let pieces = self.joined(&placed, first.clone());
            self.splices.extend(pieces.into_iter().map(|range| (range, String::new())));
        }
        Some(())
    }

    /// It takes after a neighbour in its own box. A new box goes at the end.
    fn add_paragraph(
        &mut self,
        places: &[Vec<Place>],
        after: usize,
        now: &[Line],
        index: usize,
    ) -> Option<()> {
        let text = &now[index].text;
        let follows = |at: usize| now.get(at).is_some_and(|line| line.follows);
        let previous = after.checked_sub(1).map(|at| &places[at]).filter(|_| follows(index));
        let next = places.get(after).filter(|_| follows(index + 1));
        let Some(model) = previous.or(next) else {
            let end = self.markdown.trim_end().len();
            self.splices.push((end..end, format!("\n\n{}", words::line(text))));
            return Some(());
        };
        let mut placed = model.iter().flatten();
        let first = self.line(placed.next()?.start);
        let last = placed.next_back().map_or(first.clone(), |place| self.line(place.start));
        let line = &self.markdown[first.clone()];
        let (words, marker) = (self.escape(first.start, text)?, list_marker(line));
        let gap = match line.trim_start().chars().next() {
            _ if !marker.is_empty() || self.is_in_fence(first.start) => "\n",
            Some('|' | ':' | '[' | '<' | '>' | '!') => return None,
            _ => "\n\n",
        };
        self.splices.push(match previous {
            Some(_) => (last.end..last.end, format!("{gap}{marker}{words}")),
            None => (first.start..first.start, format!("{marker}{words}{gap}")),
        });
        Some(())
    }

    /// Words as they must be written at that place to stay words.
    fn escape(&self, at: usize, text: &str) -> Option<String> {
        let before = &self.markdown[self.line(at).start..at];
        if self.is_in_fence(at) || before.matches('`').count() % 2 == 1 {
            let is_safe = !text.contains(['`', '\n']) && !text.contains("~~~");
            return is_safe.then(|| text.to_owned());
        }
        let written = words::line(text);
        Some(if before.trim_start().starts_with('|') { words::cell(&written) } else { written })
    }

    fn is_in_fence(&self, at: usize) -> bool {
        let is_fence = |line: &&str| ["```", "~~~"].iter().any(|it| line.trim().starts_with(it));
        self.markdown[..at].lines().filter(is_fence).count() % 2 == 1
    }

    fn is_blank(&self, range: &Range<usize>) -> bool {
        self.markdown.get(range.clone()).is_some_and(|text| text.trim().is_empty())
    }

    /// Without its line end.
    fn line(&self, at: usize) -> Range<usize> {
        let start = self.markdown[..at].rfind('\n').map_or(0, |end| end + 1);
        start..self.markdown[at..].find('\n').map_or(self.markdown.len(), |end| at + end)
    }

    fn finish(mut self) -> Option<String> {
        self.splices.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut out, mut copied) = (String::new(), 0);
        for (range, text) in &self.splices {
            out.extend([self.markdown.get(copied..range.start)?, text]);
            copied = range.end;
        }
        out.push_str(&self.markdown[copied..]);
        let is_new =
            |husk: &&str| out.matches(*husk).count() > self.markdown.matches(*husk).count();
        (!HUSKS.iter().any(is_new)).then(|| out.trim_end().to_owned())
    }
}

/// The text from the first of those tokens to the last.
fn stretch<'a>(text: &'a str, tokens: &[Token]) -> &'a str {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or("", |(first, last)| &text[first.range.start..last.range.end])
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In `before` and `after`, a bar parts two boxes and a slash two paragraphs of one.
    fn reworded(markdown: &str, before: &str, after: &str) -> Option<String> {
        let exported: Vec<_> = before.split(['|', '/']).map(tokens::hashes).collect();
        let paragraphs = after.split('|').flat_map(|shape| shape.split('/').enumerate());
        let now: Vec<_> =
            paragraphs.map(|(at, text)| Line { text: text.into(), follows: at > 0 }).collect();
        reword(markdown, &exported, &now)
    }

    #[test]
    fn words_change_and_the_markup_stays() {
        let markdown = "## Orders rose 12%\n\n:::card\n- **One** field, gone\n- No fraud\n:::";
        let before = "Orders rose 12%|One field, gone/No fraud";
        let cases = [
            ("Orders rose 15%|One field, gone/No fraud", ("12", "15")),
            ("Orders rose 12%|Two field, gone/No fraud", ("One", "Two")),
            ("Our Orders rose 12%|One field, gone/No fraud", ("Orders", "Our Orders")),
            ("Orders 12%|One field, gone/No fraud", (" rose", "")),
            ("Orders rose 12%|One field is gone/No fraud", (",", " is")),
            ("Orders rose 12%|One field, gone/No fraud, *yet*", ("fraud", "fraud, \\*yet\\*")),
            ("Orders rose 12%|One field, gone/New/No fraud", ("- No", "- New\n- No")),
            ("Orders rose 12%|New/One field, gone/No fraud", ("- **", "- New\n- **")),
            ("Orders rose 12%|No fraud", ("- **One** field, gone\n", "")),
            ("Orders rose 12%|One field, gone/No fraud|A box", ("d\n:::", "d\n:::\n\nA box")),
        ];
        for (after, (old, new)) in cases {
            assert_eq!(reworded(markdown, before, after), Some(markdown.replace(old, new)));
        }
    }

    #[test]
    fn a_change_without_a_place_is_refused() {
        assert_eq!(reworded("Since reworded", "The old words", "The new words"), None);
        assert_eq!(reworded("| a | b |\n|---|---|", "a/b", "a/b/c/d"), None);
        assert_eq!(reworded("A **bold** word", "A bold word", "A word"), None);
    }
}
