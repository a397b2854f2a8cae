//! Attributes in braces after words, as Pandoc and Slidev have them.

use super::inline;
use super::tag::{self, Attributes};
use crate::markdown::PAUSE;

/// `[words]{.class}` keeps its style or its step. Attributes after a link or code are dropped.
pub(crate) fn translate(line: &str) -> String {
    let masked = inline::without_code(line);
    let (mut edits, mut open) = (Vec::new(), Vec::new());
    for (at, sign) in masked.match_indices(['[', ']', '{']) {
        let braces = |from: usize| {
            let inside = masked[from..].strip_prefix('{')?;
            let inside = &inside[..inside.bytes().take(400).position(|byte| byte == b'}')?];
            let is_list =
                inside.starts_with(['.', '#']) || inside.contains("=\"") || inside.contains("='");
            is_list.then(|| {
                (
                    Attributes::read(&line[from + 1..from + 1 + inside.len()]),
                    from + inside.len() + 2,
                )
            })
        };
        match sign {
            "[" => open.push(at),
            "]" => {
                let Some((start, (attributes, end))) = open.pop().zip(braces(at + 1)) else {
                    continue;
                };
                let (before, after) = match attributes.get("style") {
                    _ if attributes.has_class("fragment") => (PAUSE.to_owned(), ""),
                    _ if attributes.has_class("underline") => ("<u>".into(), "</u>"),
                    Some(style) => (
                        tag::start_tag("span", &[("style".into(), style.into())], false),
                        "</span>",
                    ),
                    None => (String::new(), ""),
                };
                edits.extend([(start..start + 1, before), (at..end, after.to_owned())]);
            }
            _ if line[..at].ends_with([')', '`']) => {
                edits.extend(braces(at).map(|(_, end)| (at..end, String::new())))
            }
            _ => {}
        }
    }
    inline::splice_apart(line, edits)
}
