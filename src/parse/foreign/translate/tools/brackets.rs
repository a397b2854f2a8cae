//! remark's `.class[…]`, which may hold a word or half a slide.

use crate::deck::Colour;
use crate::parse::foreign::translate::inline::{splice_apart, without_code};
use crate::parse::foreign::translate::piece::{Kind, Piece};

/// The shares of the columns in remark's own theme, which sets only headings at the left.
const NARROW_LEFT: &str = ":::grid 25/75";
/// No slide has more, and a bound keeps deep nesting from taking long.
const MAX_LINES: usize = 200;

/// A `.class[` with its `]`. Each end is a piece's index and an offset in it.
struct Pair {
    classes: String,
    start: (usize, usize),
    /// The offset after the `[`.
    inside: usize,
    end: (usize, usize),
}

impl Pair {
    fn has(&self, class: &str) -> bool {
        self.classes.split('.').any(|own| own == class)
    }

    fn is_column(&self) -> bool {
        let is_one = |class: &str| {
            class.starts_with("pull-") || class.contains("column") || class.starts_with("col-")
        };
        self.classes.split('.').any(is_one)
    }
}

fn pairs(pieces: &[Piece]) -> Vec<Pair> {
    let (mut found, mut open) = (Vec::new(), Vec::new());
    for (index, piece) in pieces.iter().enumerate().filter(|(_, it)| it.kind == Kind::Prose) {
        let line = without_code(&piece.text);
        for (at, bracket) in line.match_indices(['[', ']']) {
            if bracket == "[" {
                let name = line[..at]
                    .bytes()
                    .rev()
                    .take_while(|it| it.is_ascii_alphanumeric() || b".-_".contains(it));
                let word = &line[at - name.count()..at];
                let classes = word
                    .find('.')
                    .map(|dot| &word[dot..])
                    .filter(|it| it[1..].starts_with(char::is_alphabetic));
                open.push(classes.map(|it| (it.to_owned(), (index, at - it.len()), at + 1)));
            } else if let Some(Some((classes, start, inside))) = open.pop() {
                found.push(Pair { classes, start, inside, end: (index, at) });
            }
        }
    }
    found.sort_by_key(|pair| pair.start);
    found
}

fn is_heading_or_blank(piece: &Piece) -> bool {
    piece.text.trim_start().chars().next().is_none_or(|first| "#.".contains(first))
}

pub(super) fn translate(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let pairs = pairs(&pieces);
    let mut edits = vec![Vec::new(); pieces.len()];
    let columns: Vec<_> = pairs.iter().filter(|pair| pair.is_column()).collect();
    let are_neighbours = |a: &Pair, b: &Pair| {
        a.end < b.start
            && !b.classes.contains("left")
            && !pieces[(a.end.0 + 1).min(b.start.0)..b.start.0].iter().any(Piece::shows)
    };
    let mut ends: Vec<(&Pair, String, String)> = Vec::new();
    for row in columns.chunk_by(|a, b| are_neighbours(a, b)) {
        for (index, column) in row.iter().enumerate() {
            let grid = if column.has("left-column")
                && pieces[column.start.0..column.end.0].iter().all(is_heading_or_blank)
            {
                NARROW_LEFT
            } else {
                ":::grid"
            };
            let opener =
                if index == 0 { format!("\n\n{grid}\n::col\n") } else { "\n::col\n".into() };
            let closer = if index + 1 == row.len() { "\n:::\n\n" } else { "\n" };
            ends.push(if row.len() > 1 {
                (column, opener, closer.into())
            } else {
                (column, "\n".into(), "\n".into())
            });
        }
    }
    for pair in pairs.iter().filter(|pair| !pair.is_column()) {
        let is_phrase = pair.start.0 == pair.end.0
            && !pieces[pair.start.0].text[pair.inside..].starts_with(['#', '!']);
        let colour = pair.classes.split('.').find(|class| Colour::named(class).is_some());
        let (opener, closer) = match colour {
            _ if pair.has("footnote") => ("\n\n:::footnote\n".into(), "\n:::\n\n"),
            Some(colour) if is_phrase => (format!("<wbr>.{colour}{{"), "}"),
            _ if is_phrase && pair.has("bold") => ("<b>".into(), "</b>"),
            _ if is_phrase && pair.has("small") => ("<small>".into(), "</small>"),
            _ => (String::new(), ""),
        };
        let follows_word = pieces[pair.start.0].text[..pair.start.1].ends_with(char::is_alphabetic);
        ends.push((
            pair,
            if follows_word { opener } else { opener.replace("<wbr>", "") },
            closer.into(),
        ));
    }
    let mut outdents = vec![0; pieces.len()];
    for (pair, opener, closer) in ends {
        edits[pair.start.0].push((pair.start.1..pair.inside, opener));
        edits[pair.end.0].push((pair.end.1..pair.end.1 + 1, closer));
        // remark takes off the indentation that the lines inside share.
        let inner =
            pair.start.0 + 1..pair.end.0.max(pair.start.0 + 1).min(pair.start.0 + MAX_LINES);
        let shared = pieces[inner.clone()]
            .iter()
            .filter(|it| it.shows() && it.kind != Kind::Ours)
            .map(Piece::indent)
            .min();
        outdents[inner].iter_mut().for_each(|width| *width = shared.unwrap_or(0).max(*width));
    }
    let mut done = Vec::new();
    for ((mut piece, edits), outdent) in pieces.drain(..).zip(edits).zip(outdents) {
        let is_changed = !edits.is_empty();
        piece.text = splice_apart(&piece.text, edits);
        piece.outdent(outdent);
        if !is_changed {
            done.push(piece);
            continue;
        }
        let part = |line: &str| {
            Piece::new(
                if line.starts_with("::") { Kind::Ours } else { Kind::Prose },
                line,
                piece.place,
            )
        };
        done.extend(piece.text.split('\n').map(part));
    }
    done
}
