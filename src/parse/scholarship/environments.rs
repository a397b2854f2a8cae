//! LaTeX's environments for displayed formulas, which need no `$$` around them.
//!
//! `multline` is set as `gather` is, and `flalign` and `eqnarray` as `align` is.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser};

use crate::parse::split::lines::content;

/// Each may have a star, which takes away its numbers.
pub(super) const DISPLAYED: [&str; 8] =
    ["equation", "align", "alignat", "gather", "multline", "flalign", "eqnarray", "displaymath"];

/// The name in the `\begin{…}` at the start of `text`.
pub(super) fn begun(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("\\begin{")?;
    let length =
        rest.bytes().take_while(|byte| byte.is_ascii_alphabetic() || *byte == b'*').count();
    rest[length..].starts_with('}').then(|| &rest[..length])
}

pub(super) fn is_displayed(name: &str) -> bool {
    DISPLAYED.contains(&name.strip_suffix('*').unwrap_or(name))
}

/// The environment that the line at `at` starts with, if it is closed before the next begins.
pub(crate) fn on_line(text: &str, at: usize, line: &str) -> Option<Range<usize>> {
    if !line.contains("\\begin{") {
        return None;
    }
    let start = at + line.len() - content(line).len();
    let name = begun(&text[start..]).filter(|name| is_displayed(name))?;
    let braced = format!("{{{name}}}");
    let (next, _) = text[start..].match_indices(&braced).nth(1)?;
    text[..start + next].ends_with("\\end").then(|| start..start + next + braced.len())
}

/// Makes each environment look like a `$$` formula to the Markdown parser. One that it still does
/// not take for a formula stands in indented code or in HTML, and is put back.
pub(crate) fn mask(text: &str, environments: &[Range<usize>], masked: &mut String) {
    if environments.is_empty() {
        return;
    }
    for range in environments {
        masked.replace_range(range.clone(), &format!("$${}$$", "x".repeat(range.len() - 4)));
    }
    let events = Parser::new_ext(masked, Options::ENABLE_MATH).into_offset_iter();
    let formulas = events.filter(|(event, _)| matches!(event, Event::DisplayMath(_)));
    let starts: Vec<usize> = formulas.map(|(_, range)| range.start).collect();
    for range in environments.iter().filter(|range| starts.binary_search(&range.start).is_err()) {
        masked.replace_range(range.clone(), &text[range.clone()]);
    }
}
