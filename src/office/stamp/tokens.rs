//! Text as words and marks of punctuation, each with a short hash, and how two rows of those align.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;
use xxhash_rust::xxh3::xxh3_64;

/// Twelve bits: enough to follow a word through an edit, and too few to tell which word it was.
pub(crate) type Hash = u16;

const HASHES: u64 = 1 << 12;
/// The hashes below this are those of punctuation.
const FIRST_WORD: u64 = 256;
/// The most cells of the table that aligns two rows. Past it, only their ends are aligned.
const MAX_CELLS: usize = 4 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) range: Range<usize>,
    pub(crate) hash: Hash,
}

pub(crate) fn is_word(hash: Hash) -> bool {
    u64::from(hash) >= FIRST_WORD
}

/// A Chinese, Japanese or Korean character is a word by itself.
pub(crate) fn tokens(text: &str) -> Vec<Token> {
    let joins = |c: char| c.is_alphanumeric() && c.width() != Some(2);
    let (mut found, mut end) = (Vec::new(), 0);
    for (start, c) in text.char_indices() {
        if start < end || c.is_whitespace() || c.width().unwrap_or(0) == 0 {
            continue;
        }
        let rest = &text[start..];
        let length = if joins(c) { rest.find(|c| !joins(c)) } else { Some(c.len_utf8()) };
        end = start + length.unwrap_or(rest.len());
        let hash = xxh3_64(&text.as_bytes()[start..end]);
        let hash = match c.is_alphanumeric() {
            true => FIRST_WORD + hash % (HASHES - FIRST_WORD),
            false => hash % FIRST_WORD,
        };
        found.push(Token { range: start..end, hash: hash as Hash });
    }
    found
}

pub(crate) fn hashes(text: &str) -> Vec<Hash> {
    tokens(text).iter().map(|token| token.hash).collect()
}

/// The words of a text, without its punctuation.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    tokens(text).into_iter().filter(|token| is_word(token.hash)).map(|token| &text[token.range])
}

/// The pairs of indices of a longest common subsequence, in order.
pub(crate) fn common<T: PartialEq>(old: &[T], new: &[T]) -> Vec<(usize, usize)> {
    let head = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = ends.take_while(|(a, b)| a == b).count();
    let (old_end, new_end) = (old.len() - tail, new.len() - tail);
    let middle = common_by_table(&old[head..old_end], &new[head..new_end]);
    (0..head)
        .map(|at| (at, at))
        .chain(middle.into_iter().map(|(a, b)| (head + a, head + b)))
        .chain((0..tail).map(|at| (old_end + at, new_end + at)))
        .collect()
}

fn common_by_table<T: PartialEq>(old: &[T], new: &[T]) -> Vec<(usize, usize)> {
    let width = new.len() + 1;
    if (old.len() + 1).saturating_mul(width) > MAX_CELLS {
        return Vec::new();
    }
    // The length of the longest common subsequence of what follows each pair.
    let mut longest = vec![0u16; (old.len() + 1) * width];
    for a in (0..old.len()).rev() {
        for b in (0..new.len()).rev() {
            longest[a * width + b] = match old[a] == new[b] {
                true => longest[(a + 1) * width + b + 1] + 1,
                false => longest[(a + 1) * width + b].max(longest[a * width + b + 1]),
            };
        }
    }
    let (mut a, mut b, mut pairs) = (0, 0, Vec::new());
    while a < old.len() && b < new.len() {
        if old[a] == new[b] {
            pairs.push((a, b));
            (a, b) = (a + 1, b + 1);
        } else if longest[(a + 1) * width + b] >= longest[a * width + b + 1] {
            a += 1;
        } else {
            b += 1;
        }
    }
    pairs
}

/// The stretches of `old` that differ, each with what `new` has in its place.
pub(crate) fn differences<T: PartialEq>(old: &[T], new: &[T]) -> Vec<[Range<usize>; 2]> {
    let mut next = (0, 0);
    let pairs = common(old, new).into_iter().chain([(old.len(), new.len())]);
    let gaps = pairs.filter_map(|(a, b)| {
        let from = std::mem::replace(&mut next, (a + 1, b + 1));
        (from != (a, b)).then_some([from.0..a, from.1..b])
    });
    gaps.collect()
}

/// The tokens of Markdown that a reader would see, as far as their lines tell.
pub(crate) fn shown_tokens(markdown: &str) -> Vec<Token> {
    let mut all = Vec::new();
    let mut start = 0;
    for line in markdown.split_inclusive('\n') {
        let markup = markup(line);
        let is_shown = |token: &Token| !markup.iter().any(|it| it.contains(&token.range.start));
        let shown = tokens(line).into_iter().filter(is_shown);
        all.extend(
            shown.map(|it| Token { range: start + it.range.start..start + it.range.end, ..it }),
        );
        start += line.len();
    }
    all
}

/// The parts of a line that are addresses, names of blocks and colours, tags or formulas.
fn markup(line: &str) -> Vec<Range<usize>> {
    const PAIRS: [(&str, &str); 5] =
        [("](", ")"), ("){", "}"), ("<!--", "-->"), ("[^", "]"), ("[!", "]")];
    let rest = line.trim_start();
    let lead = match rest {
        _ if [":::", "```", "~~~"].iter().any(|start| rest.starts_with(start)) => rest.len(),
        _ if rest.starts_with("::") => rest.find(' ').unwrap_or(rest.len()),
        _ => list_marker(rest).len(),
    };
    let mut found = Vec::new();
    found.push(0..line.len() - rest.len() + lead);
    let mut formula_end = 0;
    for (at, c) in line.char_indices() {
        let (rest, after) = (&line[at..], &line[at + c.len_utf8()..]);
        let name = after.bytes().take_while(|it| it.is_ascii_lowercase() || *it == b'-').count();
        let length = match c {
            '.' if name > 0 && after[name..].starts_with(['{', '[']) => Some(name + 2),
            '<' if name > 0 || after.starts_with('/') => after.find('>').map(|end| end + 2),
            '$' if at >= formula_end && !after.starts_with(|c: char| c.is_ascii_digit()) => {
                after.find('$').map(|end| end + 2).inspect(|length| formula_end = at + length)
            }
            _ => PAIRS.iter().find_map(|(open, close)| {
                Some(open.len() + rest.strip_prefix(open)?.find(close)? + close.len())
            }),
        };
        found.extend(length.map(|length| at..at + length));
    }
    found
}

/// The indentation and the bullet or number that a line starts with. It is empty unless the line
/// starts an item of a list.
pub(crate) fn list_marker(line: &str) -> &str {
    let rest = line.trim_start_matches(' ');
    let after_number = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let marks: &[char] =
        if after_number.len() < rest.len() { &['.', ')'] } else { &['-', '*', '+'] };
    let text = after_number.strip_prefix(marks).and_then(|text| text.strip_prefix(' '));
    text.map_or("", |text| &line[..line.len() - text.len()])
}

/// Where each of a slide's tokens stands in its Markdown, if it does.
pub(crate) fn places(markdown: &str, slide: &[Hash]) -> Vec<Option<Range<usize>>> {
    let source = shown_tokens(markdown);
    let mut found: Vec<Option<usize>> = vec![None; slide.len()];
    let mut taken = vec![false; source.len()];
    // The second pass is for words that the slide has in another order, such as a footnote's.
    for _ in 0..2 {
        let free = |at: &usize| is_word(source[*at].hash) && !taken[*at];
        let ours: Vec<_> = (0..source.len()).filter(free).collect();
        let open = |at: &usize| is_word(slide[*at]) && found[*at].is_none();
        let theirs: Vec<_> = (0..slide.len()).filter(open).collect();
        let old: Vec<_> = ours.iter().map(|at| source[*at].hash).collect();
        let new: Vec<_> = theirs.iter().map(|at| slide[*at]).collect();
        for (a, b) in common(&old, &new) {
            (taken[ours[a]], found[theirs[b]]) = (true, Some(ours[a]));
        }
    }
    // Punctuation is looked for only next to a placed token, since markup is made of it too.
    let forwards = (1..slide.len()).map(|at| (at, at - 1, 1));
    let backwards = (1..slide.len()).rev().map(|at| (at - 1, at, -1));
    for (at, neighbour, direction) in forwards.chain(backwards) {
        let (None, Some(from)) = (found[at], found[neighbour]) else { continue };
        let near = std::iter::successors(Some(from), |at| at.checked_add_signed(direction)).skip(1);
        let mut marks = near.take_while(|at| source.get(*at).is_some_and(|it| !is_word(it.hash)));
        if let Some(mark) = marks.find(|mark| !taken[*mark] && source[*mark].hash == slide[at]) {
            (taken[mark], found[at]) = (true, Some(mark));
        }
    }
    found.into_iter().map(|at| Some(source[at?].range.clone())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn differences_are_the_gaps_between_what_is_common() {
        let found = differences(b"abcdef", b"xabdyf");
        assert_eq!(found, [[0..0, 0..1], [2..3, 3..3], [4..5, 4..5]]);
    }

    #[test]
    fn a_word_is_placed_in_the_text_and_not_in_the_markup() {
        let markdown = ":::card green\n- .green{green} [card](card.png), $x$ x\n:::";
        let found = places(markdown, &hashes("green card, x"));
        let starts: Vec<_> = found.into_iter().map(|place| place.unwrap().start).collect();
        assert_eq!(starts, [23, 31, 46, 52]);
    }
}
