//! A theme from the user's own CSS files.

use std::sync::Arc;

use super::template::{Template, is_template};
use super::{CUSTOM, Reader, Theme, base, flatten, named};
use crate::css;
use crate::diagnostic::{Problem, Span};
use crate::files::{Asset, MAX_TEXT, is_remote};

/// Counts every import, so it also ends files that each import the next one twice.
const MAX_IMPORTS: usize = 64;
/// Rules, declarations and URLs. The largest frameworks have a fifth of this.
const MAX_PARTS: usize = 200_000;

struct Loader<'a, 'b> {
    reader: &'a mut Reader<'b>,
    template: Option<Arc<Template>>,
    /// A browser honours these only at the very top.
    remote_imports: String,
    assets: Vec<Asset>,
    /// The files that are being read, the outermost first.
    open: Vec<usize>,
    /// What has been read so far, to be held against the limits.
    imports: usize,
    bytes: usize,
    parts: usize,
    /// A limit was reached, so nothing more is imported.
    is_spent: bool,
}

pub(super) fn load(file: usize, reader: &mut Reader) -> Result<Theme, Problem> {
    let mut loader = Loader {
        reader,
        template: None,
        remote_imports: String::new(),
        assets: Vec::new(),
        open: Vec::new(),
        imports: 0,
        bytes: 0,
        parts: 0,
        is_spent: false,
    };
    let css = loader.sheet(file);
    let Loader { remote_imports, assets, template, .. } = loader;
    // A template brings the base itself.
    let base = if template.is_some() { String::new() } else { base()? };
    Ok(Theme { name: CUSTOM, css: remote_imports + &base + &css, assets, template })
}

impl Loader<'_, '_> {
    fn sheet(&mut self, file: usize) -> String {
        let source = self.reader.files.sources[file].clone();
        let mut out = String::new();
        if let Err(problem) = self.spend(&source.text) {
            self.reader.diagnostics.push(problem.at(Span::new(file, 0..0)));
            return out;
        }
        self.open.push(file);
        for rule in css::rules(&source.text) {
            let (text, span) =
                (&source.text[rule.range.clone()], Span::new(file, rule.range.clone()));
            if !rule.missing.is_empty() {
                let hint = format!("close it with `{}`", rule.missing.trim());
                self.reader.diagnostics.push(
                    Problem::warning("unclosed", "this CSS rule is never closed", hint).at(span),
                );
            }
            match rule.import() {
                Some(import) if is_remote(&import.target) => {
                    self.remote_imports.push_str(&format!("{};\n", rule.prelude))
                }
                Some(_) if rule.block.is_some() => {
                    let problem = Problem::error(
                        "bad-css",
                        "this `@import` runs into the next rule",
                        "end it with `;`",
                    );
                    self.reader.diagnostics.push(problem.at(span));
                }
                Some(import) => match self.import(span, &import.target) {
                    Ok(css) => out.push_str(&import.around(css)),
                    Err(problem) => self.reader.diagnostics.push(problem.at(span)),
                },
                None if rule.is_at(&["charset"]) => {}
                None => out.extend([self.with_assets(text, span), rule.missing]),
            }
            out.push('\n');
        }
        self.open.pop();
        out
    }

    /// Counts a sheet towards the limits.
    fn spend(&mut self, css: &str) -> Result<(), Problem> {
        self.bytes += css.len();
        self.parts += css.bytes().filter(|byte| matches!(byte, b'{' | b';' | b'(')).count();
        if self.bytes <= MAX_TEXT && self.parts <= MAX_PARTS {
            return Ok(());
        }
        self.is_spent = true;
        let message = format!(
            "the theme is over the limit of {} MB or {MAX_PARTS} declarations",
            MAX_TEXT >> 20
        );
        Err(Problem::error(
            "limit",
            message,
            "keep only the rules that slides use, and fonts in files of their own",
        ))
    }

    fn import(&mut self, span: Span, target: &str) -> Result<String, Problem> {
        if self.is_spent {
            return Ok(String::new());
        }
        self.imports += 1;
        if self.imports > MAX_IMPORTS {
            self.is_spent = true;
            let message = format!("the theme is over the limit of {MAX_IMPORTS} imports");
            return Err(Problem::error("limit", message, "merge some of its files"));
        }
        if target.to_lowercase().starts_with("builtin:") {
            return named(&target.to_lowercase()).and_then(flatten);
        }
        let importer = self.reader.files.sources[span.file].clone();
        if is_template(target) {
            if self.template.is_some() {
                let message = "a theme can import only one template";
                return Err(Problem::error("bad-css", message, "remove this import"));
            }
            let found = self.reader.files.resolve(importer.folder(), target);
            self.template = Some(self.reader.template(target, found, span)?);
            return Ok(String::new());
        }
        // The audience gets this text, so it must not be the deck with its notes.
        if !target.to_lowercase().ends_with(".css") {
            let hint = "name a .css or a .potx file, or a built-in theme such as \"builtin:light\"";
            return Err(Problem::error("bad-file", format!("{target} is not a style sheet"), hint));
        }
        let file = self.reader.files.load(importer.folder(), target)?;
        if self.open.contains(&file) {
            return Err(Problem::error(
                "include-cycle",
                format!("{target} imports itself"),
                "remove this import",
            ));
        }
        Ok(self.sheet(file))
    }

    /// The rule with our URLs for its files, which are noted.
    fn with_assets(&mut self, rule: &str, span: Span) -> String {
        let source = self.reader.files.sources[span.file].clone();
        css::rewrite_urls(rule, |range, reference| {
            if is_remote(reference) {
                return None;
            }
            match self.reader.files.asset(source.folder(), reference) {
                Ok(asset) => {
                    let url = format!("../{}", asset.url);
                    self.assets.push(asset);
                    Some(url)
                }
                Err(problem) => {
                    self.reader.diagnostics.push(problem.at(Span::new(
                        span.file,
                        span.start + range.start..span.start + range.end,
                    )));
                    Some(css::NO_FILE.into())
                }
            }
        })
    }
}
