//! The block of settings at the top of a deck. It looks like YAML, but a value is the text that was
//! typed: YAML would read `1.10` as 1.1 and `#f60` as nothing, and refuse `Rust: a tour`.

use std::ops::Range;

use super::options;
use super::table::FRONTMATTER;
use crate::deck::{Font, Meta};
use crate::diagnostic::{Diagnostic, Problem, Span, suggest};
use crate::files::Files;
use crate::parse::foreign;
use crate::parse::split::lines::{Separator, lines, next_line, separator};
use crate::terms::{self, unquote, value};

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

/// Reads the deck's settings, and returns where its slides start.
pub(crate) fn parse(files: &mut Files, diagnostics: &mut Vec<Diagnostic>) -> (Meta, usize) {
    let deck = files.sources[0].clone();
    let text = &deck.text;
    let mut meta = Meta::default();
    let Some(frontmatter) = find(text) else { return (meta, 0) };
    let entries = entries(text, &frontmatter);
    let mut seen = std::collections::HashSet::new();
    for entry in &entries {
        if diagnostics.len() > 2 * crate::parse::limits::MAX_DIAGNOSTICS {
            crate::parse::limits::shorten(diagnostics);
        }
        let span = Span::new(0, entry.range.clone());
        let value = value_of(&text[entry.range.clone()], &entry.key);
        if !entry.key.is_empty() && !seen.insert(&entry.key) {
            let message = format!("`{}` is set twice, and the last one holds", entry.key);
            diagnostics
                .push(Problem::warning("duplicate-key", message, "remove one of them").at(span));
        }
        if let Err(problem) = set(&mut meta, &entry.key, value, span, files) {
            diagnostics.push(problem.at(span));
        }
    }
    (meta, frontmatter.end)
}

fn set(
    meta: &mut Meta,
    key: &str,
    text: String,
    span: Span,
    files: &mut Files,
) -> Result<(), Problem> {
    let Some(term) = terms::find(FRONTMATTER, key) else { return set_unknown(meta, key, text) };
    let deck = files.sources[0].clone();
    match key {
        _ if text.is_empty() => {}
        "title" => meta.title = text,
        "author" => meta.author = text,
        "date" => meta.date = text,
        "theme" => meta.theme = Some((text, span)),
        "bibliography" => meta.bibliography = Some((text, span)),
        "citation-style" => meta.citation_style = Some((text, span)),
        "aspect" => meta.aspect = value::aspect(&text)?,
        "footer" => return footer(&mut meta.footer.center, text),
        "footer-left" => return footer(&mut meta.footer.left, text),
        "footer-right" => return footer(&mut meta.footer.right, text),
        "terminal-variant" => meta.palette = term.choice(&text)?,
        "terminal-effects" => meta.effects = value::switch(key, &text)?,
        "accent" => meta.brand.accent = Some(value::colour(key, &text)?),
        "font-heading" => meta.brand.heading_font = Some(font(&text, files)?),
        "font-body" => meta.brand.body_font = Some(font(&text, files)?),
        "logo" => meta.brand.logo = Some(options::target(files, deck.folder(), &text)?),
        "logo-position" => meta.brand.logo_look.position = Some(term.choice(&text)?),
        "logo-height" => meta.brand.logo_look.height = Some(logo_height(key, &text)?),
        "logo-plate" => meta.brand.logo_look.plate = Some(value::switch(key, &text)?),
        "lang"
            if text.len() <= 35
                && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)) =>
        {
            meta.lang = text.replace('_', "-");
        }
        "lang" => {
            return Err(value::bad(key, &text, "write a language tag such as `de` or `pt-BR`"));
        }
        "dir" => meta.rtl = term.choice(&text)? == "rtl",
        "duration" => {
            meta.duration = Some(value::seconds(key, &text)?).filter(|seconds| *seconds > 0)
        }
        "transition" => meta.transition = term.choice(&text)?,
        "incremental" => meta.incremental = Some(value::switch(key, &text)?),
        "valign" => meta.valign = Some(term.choice(&text)?),
        "progress" => meta.progress = value::switch(key, &text)?,
        "reviewed" => meta.reviewed = text,
        "split" => meta.split_headings = term.choice(&text)? == "headings",
        _ => return set_unknown(meta, key, text),
    }
    Ok(())
}

fn set_unknown(meta: &mut Meta, key: &str, text: String) -> Result<(), Problem> {
    match key {
        "" => {
            let hint = "write `key: value`, or move the line below the frontmatter's closing `---`";
            return Err(Problem::warning(
                "unknown-key",
                "this frontmatter line is not a setting",
                hint,
            ));
        }
        // It says how the slides are read, and the splitter sees to that.
        "marp" => {}
        "ratio" => {
            return Err(Problem::warning(
                "unknown-key",
                "unknown key `ratio`",
                "did you mean `aspect`?",
            ));
        }
        _ => {
            let unknown = || {
                Problem::warning(
                    "unknown-key",
                    format!("unknown key `{key}`"),
                    suggest(key, &terms::spellings(FRONTMATTER)),
                )
            };
            let problem = foreign::setting(key, &text).unwrap_or_else(unknown);
            // Marp's header is text on each slide, which must not go missing.
            if key == "header" && meta.footer.left.is_empty() {
                meta.footer.left = text;
            }
            return Err(problem);
        }
    }
    Ok(())
}

fn footer(part: &mut String, text: String) -> Result<(), Problem> {
    const FIELDS: [&str; 7] = ["n", "page", "total", "title", "section", "author", "date"];
    *part = text;
    let mut names = part.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let is_unknown = |name: &&str| !FIELDS.contains(name) && name.starts_with(char::is_alphabetic);
    let Some(name) = names.find(is_unknown) else { return Ok(()) };
    let hint = format!("the fields are {{{}}}", FIELDS.join("}, {"));
    Err(Problem::warning(
        "bad-value",
        format!("`{{{name}}}` is no field, so the footer shows it as typed"),
        hint,
    ))
}

fn logo_height(key: &str, text: &str) -> Result<u8, Problem> {
    let pixels = text.trim_end_matches("px").parse().ok().filter(|it| (16..=120).contains(it));
    pixels.ok_or_else(|| value::bad(key, text, "write pixels, from 16 to 120"))
}

fn font(text: &str, files: &mut Files) -> Result<Font, Problem> {
    if [".woff2", ".woff", ".ttf", ".otf"]
        .iter()
        .any(|extension| text.to_lowercase().ends_with(extension))
    {
        let deck = files.sources[0].clone();
        return options::target(files, deck.folder(), text).map(Font::File);
    }
    Ok(Font::Families(text.split(',').map(|name| unquote(name.trim()).to_owned()).collect()))
}
