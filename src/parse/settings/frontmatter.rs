//! The block of settings at the top of a deck. It looks like YAML, but a value is the text that was
//! typed: YAML would read `1.10` as 1.1 and `#f60` as nothing, and refuse `Rust: a tour`.

use std::ops::Range;

use super::table::FRONTMATTER;
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::parse::foreign;
use crate::parse::split::lines::{Separator, lines, next_line, separator};
use crate::terms::{self, unquote};

/// The YAML parser is slow on deep brackets, and no list of authors is longer.
const MAX_LIST_BYTES: usize = 4096;

pub(crate) struct Frontmatter {
    /// The lines between the two `---`.
    pub(crate) inner: Range<usize>,
    /// Where the slides start.
    pub(crate) end: usize,
}

/// A key with its value, which may go on over indented lines.
pub(crate) struct Entry {
    /// In lower case, with hyphens. Empty for a line that is no setting.
    pub(crate) key: String,
    /// Without the last line end.
    pub(crate) range: Range<usize>,
}

pub(crate) fn find(text: &str) -> Option<Frontmatter> {
    let mut lines = lines(text, 0).skip_while(|(_, line)| line.trim().is_empty());
    let (open, _) = lines.next().filter(|(_, line)| line.trim_end() == "---")?;
    let (close, closer) =
        lines.find(|(_, line)| matches!(separator(line), Some(Separator::Slide(_))))?;
    let inner = next_line(text, open)..close;
    let block = &text[inner.clone()];
    // A closing line with an id is left for the splitter, which gives the id to the first slide.
    let end = if closer.trim_end() == "---" { next_line(text, close) } else { close };
    (block.trim().is_empty() || block.lines().any(|line| key(line).is_some()))
        .then_some(Frontmatter { inner, end })
}

/// Where the slides start.
pub(crate) fn end(text: &str) -> usize {
    find(text).map_or(0, |found| found.end)
}

/// Where an included file's slides start. Its settings are not used, so a slide that is taken for
/// them is reported.
pub(crate) fn skip(text: &str, file: usize, diagnostics: &mut Vec<Diagnostic>) -> usize {
    let Some(found) = find(text) else { return 0 };
    let is_setting =
        |key: &str| is_known(key) || key == "marp" || foreign::setting(key, "").is_some();
    if let Some(entry) = entries(text, &found).into_iter().find(|entry| !is_setting(&entry.key)) {
        let message = "this is read as the included file's frontmatter, and is not shown";
        let problem =
            Problem::warning("unknown-key", message, "if it is a slide, remove the `---` above it");
        diagnostics.push(problem.at(Span::new(file, entry.range)));
    }
    found.end
}

pub(crate) fn is_known(key: &str) -> bool {
    terms::find(FRONTMATTER, key).is_some()
}

pub(crate) fn normal_key(key: &str) -> String {
    key.trim().to_lowercase().replace(['_', ' '], "-")
}

pub(crate) fn key(line: &str) -> Option<String> {
    let (word, rest) = line.split_once(':')?;
    let name = normal_key(word);
    let is_word = word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
        && (rest.is_empty() || rest.starts_with([' ', '\t']));
    (is_word || is_known(&name)).then_some(name)
}

pub(crate) fn entries(text: &str, frontmatter: &Frontmatter) -> Vec<Entry> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut entries: Vec<Entry> = Vec::new();
    let (mut margin, mut is_waiting) = (0, false);
    for (at, line) in lines(&text[..frontmatter.inner.end], frontmatter.inner.start) {
        let range = at..at + line.trim_end().len();
        match entries.last_mut() {
            _ if line.trim().is_empty() || line.starts_with('#') => {}
            Some(entry) if continues(is_waiting, line, indent(line) > margin) => {
                entry.range.end = range.end;
            }
            _ if line.trim_start().starts_with('#') => {}
            _ => {
                (margin, is_waiting) =
                    (indent(line), line.trim_end().ends_with([':', '|', '>', '-']));
                entries.push(Entry { key: key(line.trim_start()).unwrap_or_default(), range });
            }
        }
    }
    entries
}

/// A known key that was indented by mistake starts an entry, unless the one above is waiting for
/// its value.
fn continues(is_waiting: bool, line: &str, indented: bool) -> bool {
    let is_setting = key(line.trim_start()).is_some_and(|key| is_known(&key));
    if is_waiting { indented || line.starts_with("- ") } else { indented && !is_setting }
}

pub(crate) fn value_of(entry: &str, key: &str) -> String {
    let raw = entry.split_once(':').map_or("", |(_, raw)| raw).trim();
    // Aliases, which need both of these characters, can make a short list expand without bound.
    let is_tame = || raw.len() <= MAX_LIST_BYTES && !(raw.contains('&') && raw.contains('*'));
    let is_list = key == "author" && (raw.starts_with('[') || raw.starts_with("- ")) && is_tame();
    if raw.starts_with(['"', '\'', '|', '>']) || is_list {
        let after_key = entry.split_once(':').map_or(entry, |(_, after)| after);
        let document = format!("value: {after_key}");
        let read = serde_yaml::from_str::<serde_yaml::Value>(&document).ok();
        match read.as_ref().and_then(|document| document.get("value")) {
            Some(serde_yaml::Value::String(text)) => return text.trim().replace('\n', " "),
            Some(serde_yaml::Value::Sequence(items)) if key == "author" => {
                let names = items
                    .iter()
                    .filter_map(|item| item.as_str().or_else(|| item.get("name")?.as_str()));
                return names.collect::<Vec<_>>().join(", ");
            }
            _ => {}
        }
    }
    // `Episode #4` is a title; `light # for now` is a value and a YAML comment.
    let lines = raw.lines().map(|line| line.find(" # ").map_or(line, |at| &line[..at]).trim());
    let joined = lines.filter(|line| !line.starts_with("# ")).collect::<Vec<_>>().join(" ");
    let inside = unquote(&joined);
    if inside.contains(['"', '“']) { joined } else { inside.to_owned() }
}

/// A value on one line, in quotes if [`value_of`] would otherwise read it differently.
pub(crate) fn spell(key: &str, value: &str) -> String {
    let value = value.replace(char::is_control, " ").trim().to_owned();
    let reads_back = value_of(&format!("{key}: {value}"), key) == value;
    if reads_back { value } else { serde_json::Value::String(value).to_string() }
}
