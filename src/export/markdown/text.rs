//! Plain text in Markdown: escaped, so that it stays text, and between marks that hold.

/// Text that stays text, on one line.
pub(in crate::export) fn escape(text: &str) -> String {
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        let is_entity = c == '&'
            && text[at + 1..].starts_with(|next: char| next.is_alphanumeric() || next == '#');
        if is_entity || "\\`*_[]<|~$#".contains(c) {
            out.push('\\');
        }
        out.push(if c.is_control() { ' ' } else { c });
    }
    out
}

/// Keeps a line of text from starting a list, a quotation or a heading's underline.
pub(super) fn escape_start(line: &str) -> String {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &line[..line.len() - rest.len()];
    let ends_marker =
        rest.starts_with(['.', ')']) && rest[1..].chars().next().is_none_or(char::is_whitespace);
    let is_markup =
        if digits.is_empty() { rest.starts_with(['-', '+', '>', '=']) } else { ends_marker };
    format!("{digits}{}{rest}", if is_markup { "\\" } else { "" })
}

/// Adds a piece of Markdown to a line. A bare `!` before a link would make a picture of it.
pub(super) fn append(mut line: String, piece: String) -> String {
    if line.ends_with('!') && piece.starts_with('[') {
        line.insert(line.len() - 1, '\\');
    }
    line + &piece
}

/// Puts marks around the words. Emphasis does not hold with white space just inside its marks.
pub(super) fn wrap(open: &str, text: &str, close: &str) -> String {
    match text.trim() {
        "" => text.to_owned(),
        words => text.replacen(words, &format!("{open}{words}{close}"), 1),
    }
}

pub(super) fn bold(text: &str) -> String {
    wrap("**", text, "**")
}

/// Only the words of a link to a slide or a file, which cannot be reached from the Markdown.
pub(super) fn link(text: String, url: &str) -> String {
    if !["http:", "https:", "mailto:"].iter().any(|scheme| url.starts_with(scheme)) {
        return text;
    }
    let url = url.replace('<', "%3C").replace('>', "%3E").replace(char::is_whitespace, "%20");
    let target = if url.contains(['(', ')']) { format!("<{url}>") } else { url };
    wrap("[", &text, &format!("]({target})"))
}

/// A table of plain cells, such as a chart's. The first row is its header.
pub(in crate::export) fn plain_table(rows: &[Vec<String>]) -> String {
    let line = |cells: &Vec<String>| {
        cells.iter().map(|cell| format!("| {} ", escape(cell))).collect::<String>() + "|"
    };
    let rule = "|---".repeat(rows.first().map_or(0, Vec::len)) + "|";
    let mut lines = rows.iter().map(line);
    lines.next().into_iter().chain([rule]).chain(lines).collect::<Vec<_>>().join("\n")
}

/// Names what cannot be written out, as in "(Picture: a dot)".
pub(super) fn cue(kind: &str, detail: &str) -> String {
    format!("*({kind}{}{})*", if detail.is_empty() { "" } else { ": " }, escape(detail))
}
