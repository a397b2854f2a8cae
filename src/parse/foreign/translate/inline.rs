//! Changes within one line of prose.

use std::ops::Range;

use super::piece::{Kind, Piece};
use super::{pictures, tag};
use crate::parse::split::lines::list_marker;
use crate::parse::split::scan::code_span_end;
use crate::strings::single_spaced;
use crate::strings::splice;
use crate::terms::icon;

/// The line with each code span filled with letters, so that a search finds nothing in one, and
/// offsets hold.
pub(crate) fn without_code(line: &str) -> String {
    let mut masked = line.to_owned();
    for span in code_spans(line) {
        masked.replace_range(span.clone(), &"x".repeat(span.len()));
    }
    masked
}

fn code_spans(line: &str) -> Vec<Range<usize>> {
    let (mut spans, mut at) = (Vec::new(), 0);
    while let Some(start) = line[at..].find('`').map(|offset| at + offset) {
        at = code_span_end(line.as_bytes(), start);
        spans.push(start..at);
    }
    spans
}

/// Replaces each stretch from `open` to `close` outside code for which `change` gives something.
pub(crate) fn replace_between(
    line: &str,
    (open, close): (&str, &str),
    mut change: impl FnMut(&str) -> Option<String>,
) -> String {
    if !line.contains(open) {
        return line.to_owned();
    }
    let (masked, mut edits, mut at) = (without_code(line), Vec::new(), 0);
    while let Some(start) = masked[at..].find(open).map(|offset| at + offset + open.len()) {
        let Some(end) = masked[start..].find(close).map(|offset| start + offset) else { break };
        at = end + close.len();
        edits.extend(change(&line[start..end]).map(|new| (start - open.len()..at, new)));
    }
    splice(line, edits)
}

/// Makes edits that come in any order. One that overlaps an earlier one is not made.
pub(crate) fn splice_apart(line: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    edits.dedup_by(|(next, _), (kept, _)| next.start < kept.end);
    splice(line, edits)
}

/// MathJax's `\(x\)` and `\[x\]`, which people also put in backticks to keep Markdown out of them.
fn mathjax(line: &str) -> String {
    let formula = |span: Range<usize>| {
        let code = line[span.clone()].trim_matches('`');
        let enclosed = |open, close| code.strip_prefix(open)?.strip_suffix(close).map(str::trim);
        let displayed = enclosed("$$", "$$").or(enclosed("\\[", "\\]"));
        let within = enclosed("\\(", "\\)").or(enclosed("$", "$")).filter(|it| !it.is_empty());
        let written = displayed.map(|tex| format!("$${tex}$$"));
        Some((span, written.or(within.map(|tex| format!("${tex}$")))?))
    };
    let line = splice(line, code_spans(line).into_iter().filter_map(formula));
    let line = replace_between(&line, ("\\\\(", "\\\\)"), |tex| Some(format!("${}$", tex.trim())));
    let line = replace_between(&line, ("\\(", "\\)"), |tex| Some(format!("${}$", tex.trim())));
    let is_tex = |tex: &str| tex.contains(['\\', '^', '_', '=']);
    replace_between(&line, ("\\[", "\\]"), |tex| is_tex(tex).then(|| format!("$${tex}$$")))
}

/// These tools run Markdown over a formula before MathJax sees it, so people escape its marks.
/// MathJax also allows spaces just inside the dollar signs.
pub(crate) fn unescape_formulas(piece: &mut Piece) {
    let unescape = |tex: &str| {
        let escapes =
            [("\\\\\\\\", "\\\\"), ("\\_", "_"), ("\\*", "*"), ("&lt;", "<"), ("&gt;", ">")];
        escapes.iter().fold(tex.to_owned(), |tex, (escaped, plain)| tex.replace(escaped, plain))
    };
    if piece.kind == Kind::Math {
        piece.text = unescape(&piece.text);
    } else if piece.kind == Kind::Prose {
        let mark = if piece.text.contains("$$") { "$$" } else { "$" };
        let formula = |tex: &str| {
            tex.contains(['\\', '^', '&']).then(|| format!("{mark}{}{mark}", unescape(tex).trim()))
        };
        piece.text = mathjax(&replace_between(&piece.text, (mark, mark), formula));
    }
}

/// Drops the R code in a line that would only give an icon or an emoji.
pub(crate) fn without_ornaments_of_r(line: &str) -> String {
    let is_ornament = |span: &Range<usize>| {
        ["`r fontawesome::", "`r icons::", "`r emo::"]
            .iter()
            .any(|start| line[span.clone()].starts_with(start))
    };
    splice(line, code_spans(line).into_iter().filter(is_ornament).map(|span| (span, String::new())))
}

/// Our icon for a name in another set, such as `arrow-right` or `logo-github`.
pub(crate) fn icon(name: &str) -> Option<String> {
    const STYLES: [&str; 9] =
        ["logo", "line", "fill", "filled", "outline", "bold", "duotone", "alt", "round"];
    let words: Vec<_> = name.split('-').filter(|word| !STYLES.contains(word)).collect();
    icon::find(&words.join("-")).map(|icon| format!(".icon{{{}}}", icon.name()))
}

/// The words of a line of Markdown, for a place that takes plain text.
pub(crate) fn plain(line: &str) -> String {
    let line = splice(line, pictures::find(line).into_iter().map(|it| (it.range, String::new())));
    let line = splice(&line, tag::tags(&line).into_iter().map(|tag| (tag.range, " ".into())));
    let words = pulldown_cmark::Parser::new(&line).filter_map(|event| match event {
        pulldown_cmark::Event::Text(text) | pulldown_cmark::Event::Code(text) => Some(text),
        _ => None,
    });
    let words: String = words.map(|text| text.to_string()).collect();
    single_spaced(&words)
}

/// Older Markdown takes `#Title` for a heading.
pub(crate) fn space_heading(line: &mut String) {
    let level = line.bytes().take_while(|byte| *byte == b'#').count();
    if (1..=6).contains(&level) && line[level..].starts_with(|c: char| !c.is_whitespace()) {
        line.insert(level, ' ');
    }
}

/// For a tool in which each line end in a paragraph breaks the line.
pub(crate) fn keep_line_breaks(pieces: &mut [Piece]) {
    let is_words = |piece: &Piece| {
        let line = piece.text.trim();
        piece.kind == Kind::Prose
            && !line.is_empty()
            && !line.starts_with(['#', '|', '=', ':'])
            && !line.starts_with("[^")
            && !pictures::is_alone(line)
            && !tag::tags(line).first().is_some_and(|tag| tag.is_alone_on(line))
    };
    for index in 1..pieces.len() {
        let next = pieces[index].text.trim_start_matches([' ', '\t', '>']);
        let goes_on = is_words(&pieces[index]) && !next.is_empty() && list_marker(next).is_none();
        let line = &mut pieces[index - 1];
        let is_broken = line.text.trim_end().ends_with(['\\', '>']) && line.text.contains("<br");
        if goes_on && is_words(line) && !is_broken {
            line.text = format!("{}  ", line.text.trim_end());
        }
    }
}
