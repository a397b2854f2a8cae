//! HTML tags and lists of attributes, as far as a translator needs to read and write them. What is
//! safe is decided later, by the parser.

use std::ops::Range;

use super::inline::without_code;

/// A longer tag, such as one with a picture in it, is left as it is.
const MAX_TAG: usize = 4000;

#[derive(Debug, Default)]
pub(crate) struct Attributes(pub(crate) Vec<(String, String)>);

pub(crate) struct Tag<'a> {
    pub(crate) name: &'a str,
    pub(crate) attributes: Attributes,
    pub(crate) is_end: bool,
    pub(crate) closes_itself: bool,
    pub(crate) range: Range<usize>,
}

impl Attributes {
    /// Reads HTML's `a="b" c` and Pandoc's `.class #id a=b` alike.
    pub(crate) fn read(mut text: &str) -> Self {
        let mut found = Self::default();
        let is_gap = |c: char| c.is_whitespace() || c == ',';
        loop {
            text = text.trim_start_matches(is_gap);
            let (key, rest) =
                text.split_at(text.find(|c| is_gap(c) || c == '=').unwrap_or(text.len()));
            if text.is_empty() {
                return found;
            }
            let (value, rest) = match rest.trim_start().strip_prefix('=').map(str::trim_start) {
                Some(rest) if rest.starts_with(['"', '\'']) => quoted(rest),
                Some(rest) => rest.split_at(rest.find(is_gap).unwrap_or(rest.len())),
                None => ("", rest),
            };
            match (key.strip_prefix('.'), key.strip_prefix('#')) {
                (Some(class), _) => found.0.push(("class".into(), class.into())),
                (_, Some(id)) if value.is_empty() => found.0.push(("id".into(), id.into())),
                _ => found.0.push((key.into(), value.into())),
            }
            text = rest;
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| known == key).map(|(_, value)| value.as_str())
    }

    pub(crate) fn classes(&self) -> impl Iterator<Item = &str> {
        let lists = self.0.iter().filter(|(key, _)| key == "class");
        lists.flat_map(|(_, list)| list.split_whitespace())
    }

    pub(crate) fn has_class(&self, name: &str) -> bool {
        self.classes().any(|class| class == name)
    }
}

impl Tag<'_> {
    pub(crate) fn is_alone_on(&self, line: &str) -> bool {
        line.trim().len() == self.range.len()
    }
}

pub(crate) fn start_tag(
    name: &str,
    attributes: &[(String, String)],
    closes_itself: bool,
) -> String {
    let spell = |(key, value): &(String, String)| match value.as_str() {
        "" if key != "alt" => format!(" {key}"),
        _ => format!(" {key}=\"{}\"", value.replace('"', "&quot;")),
    };
    let attributes: String = attributes.iter().map(spell).collect();
    format!("<{name}{attributes}{}>", if closes_itself { " /" } else { "" })
}

/// The tags of a line that stand outside its code.
pub(crate) fn tags(line: &str) -> Vec<Tag<'_>> {
    let mut found: Vec<Tag> = Vec::new();
    if !line.contains('<') {
        return found;
    }
    for (at, _) in without_code(line).match_indices('<') {
        let is_free = found.last().is_none_or(|last| last.range.end <= at);
        if is_free && !line[..at].ends_with('\\') {
            found.extend(tag_at(line, at).ok().flatten());
        }
    }
    found
}

/// Whether the line starts with a tag, and ends before its last tag does.
pub(crate) fn is_left_open(line: &str) -> bool {
    let last = line.rfind('<').filter(|_| line.trim_start().starts_with('<'));
    last.is_some_and(|at| tag_at(line, at).is_err())
}

/// An error if the line ends inside the tag.
fn tag_at(line: &str, at: usize) -> Result<Option<Tag<'_>>, ()> {
    let text = &line[at + 1..line.floor_char_boundary(at + MAX_TAG)];
    let named = text.strip_prefix('/').unwrap_or(text);
    let length = named.bytes().take_while(|it| it.is_ascii_alphanumeric() || b"-:_".contains(it));
    let (name, rest) = named.split_at(length.count());
    let is_tag = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && !name.ends_with(':')
        && (rest.is_empty() || rest.starts_with([' ', '\t', '>']) || rest.starts_with("/>"));
    if !is_tag {
        return Ok(None);
    }
    let mut quote = None;
    for (offset, c) in rest.char_indices() {
        match (c, quote) {
            (_, Some(closer)) => quote = quote.filter(|_| c != closer),
            ('"' | '\'', _) if rest[..offset].trim_end().ends_with('=') => quote = Some(c),
            ('<', _) => return Ok(None),
            ('>', _) => {
                let inside = rest[..offset].trim_end();
                return Ok(Some(Tag {
                    name,
                    attributes: Attributes::read(inside.trim_end_matches('/')),
                    is_end: named.len() < text.len(),
                    closes_itself: inside.ends_with('/'),
                    range: at..at + 1 + text.len() - rest.len() + offset + 1,
                }));
            }
            _ => {}
        }
    }
    if line.len() - at < MAX_TAG { Err(()) } else { Ok(None) }
}

/// What stands in the quotes that `text` starts with, and what follows. Pandoc escapes a quote with
/// a backslash.
fn quoted(text: &str) -> (&str, &str) {
    let (quote, inside) = text.split_at(1);
    let mut ends = inside.match_indices(quote).map(|(at, _)| at);
    let end = ends.find(|at| !inside[..*at].ends_with('\\')).or_else(|| inside.find(quote));
    end.map_or((inside, ""), |end| (&inside[..end], &inside[end + 1..]))
}
