//! Writes a note or a comment so that any text comes back as it was, and none can break out.

use super::directive::reference;
use super::lines::shared_indent;

pub(crate) fn write(
    keyword: &str,
    author: Option<&str>,
    on: Option<&str>,
    text: &str,
    ascii_only: bool,
) -> String {
    let escape = |text: &str, special: &str| escape(text, special, ascii_only);
    let on = on.map(|on| format!(", on=\"{}\"", escape(on, "\"\\\n"))).unwrap_or_default();
    let author = author.map(|author| escape(author, "()=,\"'“\n"));
    let arguments = author.map(|author| format!("(@{author}{on})")).unwrap_or_default();
    format!("<!-- {keyword}{arguments}: {} -->", escape(text, ""))
}

fn escape(text: &str, special: &str, ascii_only: bool) -> String {
    // The reader takes off the white space around the text, and the indentation that its later
    // lines share.
    let words = text.len() - text.trim_start().len()..text.trim_end().len();
    let is_indented = shared_indent(text.split('\n').skip(1)) > 0;
    let mut out = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let (before, rest) = text.split_at(at);
        let starts_line = before.ends_with('\n');
        match c {
            '&' if reference(rest).is_some() => out.push_str("&amp;"),
            '>' if before.ends_with("--") || before.ends_with("--!") => out.push_str("&gt;"),
            '<' if rest.starts_with("<!--") => out.push_str("&lt;"),
            _ if !words.contains(&at)
                || special.contains(c)
                || (c.is_control() && !"\n\t".contains(c))
                || (ascii_only && !c.is_ascii())
                || (starts_line
                    && (rest.starts_with("---") || (is_indented && " \t".contains(c)))) =>
            {
                out.push_str(&format!("&#{};", u32::from(c)));
            }
            _ => out.push(c),
        }
    }
    out
}
