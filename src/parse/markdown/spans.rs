//! Inline colours, sizes, badges and icons: `.red{text}`, `.red ` at the start of a line,
//! `.badge-green{text}`, `.icon{clock}`.

use crate::deck::{Colour, Inline, Style, plain};
use crate::diagnostic::Problem;
use crate::parse::body::MAX_DEPTH;
use crate::terms::icon;

/// The sizes and alignments, each with its class.
const SETTINGS: [(&str, &str); 5] = [
    ("small", "inline-small"),
    ("large", "inline-large"),
    ("huge", "inline-huge"),
    ("center", "inline-center"),
    ("right", "inline-right"),
];

#[derive(Clone, Copy)]
enum Opener {
    Styled(Style),
    Icon,
    /// A brace that is only text, and must not close the span around it.
    Plain,
}

/// A span that is waiting for its closing brace.
struct Open {
    opener: Opener,
    written: String,
    /// Where its content starts in the output.
    start: usize,
}

pub(crate) fn apply(inlines: Vec<Inline>, problems: &mut Vec<Problem>) -> Vec<Inline> {
    braces(styled_lines(inlines), problems)
}

fn style_named(name: &str) -> Option<Style> {
    let setting = SETTINGS.iter().find(|(known, _)| *known == name);
    setting.map(|(_, class)| Style::Set(class)).or_else(|| Colour::named(name).map(Style::Colour))
}

fn line_style(text: &str) -> Option<(Style, &str)> {
    let (name, rest) = text.strip_prefix('.')?.split_once(' ')?;
    Some((style_named(name)?, rest))
}

/// A line with a style keeps a line to itself.
fn styled_lines(inlines: Vec<Inline>) -> Vec<Inline> {
    let is_styled = |line: &str| line_style(line).is_some();
    let has_one =
        |inline: &Inline| matches!(inline, Inline::Text(text) if text.lines().any(is_styled));
    if !inlines.iter().any(has_one) {
        return inlines;
    }
    let mut out = Vec::new();
    let mut after_style = false;
    for (index, (after_break, mut line)) in lines(inlines).into_iter().enumerate() {
        // A colour, a size and an alignment.
        let mut styles = Vec::new();
        while styles.len() < 3
            && let Some(Inline::Text(text)) = line.first_mut()
            && let Some((found, rest)) = line_style(text)
        {
            *text = rest.to_owned();
            styles.push(found);
        }
        if index > 0 {
            out.push(if after_break || after_style || !styles.is_empty() {
                Inline::Break
            } else {
                Inline::Text("\n".into())
            });
        }
        after_style = !styles.is_empty();
        let within = |inner, style| vec![Inline::Styled(style, inner)];
        out.extend(styles.into_iter().rev().fold(line, within));
    }
    out
}

/// The content of each line, and whether a hard break comes before it.
fn lines(inlines: Vec<Inline>) -> Vec<(bool, Vec<Inline>)> {
    let (mut done, mut line) = (Vec::new(), (false, Vec::new()));
    for inline in inlines {
        match inline {
            Inline::Text(text) => {
                for (index, piece) in text.split('\n').enumerate() {
                    if index > 0 {
                        done.push(std::mem::take(&mut line));
                    }
                    line.1.push(Inline::Text(piece.to_owned()));
                }
            }
            Inline::Break => done.push(std::mem::replace(&mut line, (true, Vec::new()))),
            other => line.1.push(other),
        }
    }
    done.push(line);
    done
}

fn braces(inlines: Vec<Inline>, problems: &mut Vec<Problem>) -> Vec<Inline> {
    let mut out = Vec::with_capacity(inlines.len());
    let mut open: Vec<Open> = Vec::new();
    for inline in inlines {
        match inline {
            Inline::Text(text) if text.contains(['{', '}']) => {
                text.split_inclusive(['{', '}'])
                    .for_each(|piece| brace(piece, &mut open, &mut out, problems));
            }
            Inline::Styled(style, text) => out.push(Inline::Styled(style, braces(text, problems))),
            Inline::Step(step, text) => out.push(Inline::Step(step, apply(text, problems))),
            Inline::Link { url, title, text } => {
                out.push(Inline::Link { url, title, text: braces(text, problems) })
            }
            other => out.push(other),
        }
    }
    for unclosed in open.into_iter().rev() {
        out.insert(unclosed.start, Inline::Text(unclosed.written));
    }
    out
}

/// Takes text that ends in a brace, or has none.
fn brace(piece: &str, open: &mut Vec<Open>, out: &mut Vec<Inline>, problems: &mut Vec<Problem>) {
    if let Some(text) = piece.strip_suffix('{').filter(|_| open.len() < MAX_DEPTH) {
        let (at, opener) = opener(text).unwrap_or((text.len(), Opener::Plain));
        out.extend((at > 0).then(|| Inline::Text(text[..at].to_owned())));
        open.push(Open { opener, written: piece[at..].to_owned(), start: out.len() });
    } else if let Some(text) = piece.strip_suffix('}')
        && let Some(Open { opener, written, start }) = open.pop()
    {
        out.push(Inline::Text(text.to_owned()));
        let inner = out.split_off(start);
        match opener {
            Opener::Styled(style) => return out.push(Inline::Styled(style, inner)),
            Opener::Icon => match icon::named(&plain(&inner)) {
                Ok(icon) => return out.push(Inline::Icon(icon)),
                Err(problem) => problems.push(problem),
            },
            Opener::Plain => {}
        }
        out.extend(
            [Inline::Text(written)].into_iter().chain(inner).chain([Inline::Text("}".into())]),
        );
    } else {
        out.push(Inline::Text(piece.to_owned()));
    }
}

/// The `.name` that `text` ends in, and where it starts. After a letter, as in `p.red{`, it is
/// somebody's CSS.
fn opener(text: &str) -> Option<(usize, Opener)> {
    let (before, name) = text
        .rsplit_once('.')
        .filter(|(before, _)| !before.ends_with(|c: char| c.is_ascii_alphabetic()))?;
    let opener = match name.strip_prefix("badge-") {
        Some(colour) => Opener::Styled(Style::Badge(Colour::named(colour)?)),
        None if name == "badge" => Opener::Styled(Style::Badge(Colour::Accent)),
        None if name == "icon" => Opener::Icon,
        None => Opener::Styled(style_named(name)?),
    };
    Some((before.len(), opener))
}
