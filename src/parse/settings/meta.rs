//! What the frontmatter's keys mean.

use std::collections::HashSet;

use super::table::FRONTMATTER;
use super::{frontmatter, options};
use crate::deck::{Font, Meta};
use crate::diagnostic::{Diagnostic, Problem, Span, suggest};
use crate::files::{FONT_EXTENSIONS, Files};
use crate::parse::{foreign, limits};
use crate::terms::{self, unquote, value};

/// Reads the deck's settings, and returns where its slides start.
pub(crate) fn parse(files: &mut Files, diagnostics: &mut Vec<Diagnostic>) -> (Meta, usize) {
    let deck = files.sources[0].clone();
    let text = &deck.text;
    let mut meta = Meta::default();
    let Some(found) = frontmatter::find(text) else { return (meta, 0) };
    let entries = frontmatter::entries(text, &found);
    let mut seen = HashSet::new();
    for entry in &entries {
        if diagnostics.len() > 2 * limits::MAX_DIAGNOSTICS {
            limits::shorten(diagnostics);
        }
        let span = Span::new(0, entry.range.clone());
        let value = frontmatter::value_of(&text[entry.range.clone()], &entry.key);
        if !entry.key.is_empty() && !seen.insert(&entry.key) {
            let message = format!("`{}` is set twice, and the last one holds", entry.key);
            diagnostics
                .push(Problem::warning("duplicate-key", message, "remove one of them").at(span));
        }
        if let Err(problem) = set(&mut meta, &entry.key, value, span, files) {
            diagnostics.push(problem.at(span));
        }
    }
    (meta, found.end)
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
        "lang" => meta.lang = language(key, &text)?,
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
    let unknown = |hint| Problem::warning("unknown-key", format!("unknown key `{key}`"), hint);
    let problem = match key {
        "" => {
            let hint = "write `key: value`, or move the line below the frontmatter's closing `---`";
            Problem::warning("unknown-key", "this frontmatter line is not a setting", hint)
        }
        // It says how the slides are read, and the splitter sees to that.
        "marp" => return Ok(()),
        "ratio" => unknown("did you mean `aspect`?".into()),
        _ => foreign::setting(key, &text)
            .unwrap_or_else(|| unknown(suggest(key, &terms::spellings(FRONTMATTER)))),
    };
    // Marp's header is text on each slide, which must not go missing.
    if key == "header" && meta.footer.left.is_empty() {
        meta.footer.left = text;
    }
    Err(problem)
}

fn language(key: &str, text: &str) -> Result<String, Problem> {
    const LONGEST_TAG: usize = 35;
    let tag = text.replace('_', "-");
    if tag.len() > LONGEST_TAG || !tag.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
        return Err(value::bad(key, text, "write a language tag such as `de` or `pt-BR`"));
    }
    Ok(tag)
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
    let extension = text.rsplit_once('.').unwrap_or_default().1.to_lowercase();
    if FONT_EXTENSIONS.contains(&extension.as_str()) {
        let deck = files.sources[0].clone();
        return options::target(files, deck.folder(), text).map(Font::File);
    }
    Ok(Font::Families(text.split(',').map(|name| unquote(name.trim()).to_owned()).collect()))
}
