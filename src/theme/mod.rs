//! From a theme's name or path to one style sheet.

mod brand;
mod classes;
pub(crate) mod template;
mod user;

use std::path::Path;
use std::sync::Arc;

pub(crate) use self::classes::unknown_classes;
use self::template::{Cache, Template, is_template};
use crate::deck::{Brand, Deck, Meta};
use crate::diagnostic::{Diagnostic, Outcome, Problem, Span, suggest};
use crate::files::{Asset, Files};
use crate::{css, embedded};

pub(crate) const BUILT_IN: [&str; 8] =
    ["default", "light", "corporate", "minimal", "vibrant", "terminal", "paper", "neon"];
/// Colours over `default` or `light`. Those that fall short of 4.5 to 1 in the editors' themes of
/// these names are adjusted.
const SCHEMES: [&str; 14] = [
    "catppuccin",
    "dracula",
    "github-dark",
    "github-light",
    "gruvbox",
    "monokai",
    "nord",
    "one-dark",
    "solarized-dark",
    "solarized-light",
    "tokyo-night",
    "forest",
    "ocean",
    "sunset",
];
/// What a theme from a file is called in URLs and in the viewer.
const CUSTOM: &str = "custom";

#[derive(Debug)]
pub(crate) struct Theme {
    /// A built-in name, or `custom`.
    pub(crate) name: &'static str,
    /// The base and the theme. Its URLs are relative to `themes/`.
    pub(crate) css: String,
    pub(crate) assets: Vec<Asset>,
    /// The PowerPoint template that it is, or that it imports.
    pub(crate) template: Option<Arc<Template>>,
}

/// The theme given on the command line, or else in the frontmatter, with the deck's brand over it.
/// A template also sets the deck's aspect, and the layouts of its slides.
pub(crate) fn load(flag: Option<&str>, deck: &mut Deck, reader: &mut Reader) -> Outcome<Theme> {
    let mut theme = reader.choose(flag, &deck.meta)?;
    if let Some(template) = theme.template.clone() {
        let named = deck.meta.theme.as_ref().filter(|_| flag.is_none());
        let origin = named.map_or(Span::default(), |(_, span)| *span);
        template.apply(deck, &mut theme, origin, reader.diagnostics)?;
    }
    Ok(theme.branded(&deck.meta.brand))
}

/// What reading a theme from files takes.
pub(crate) struct Reader<'a> {
    pub(crate) files: &'a mut Files,
    pub(crate) templates: &'a mut Cache,
    pub(crate) diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn choose(&mut self, flag: Option<&str>, meta: &Meta) -> Result<Theme, Problem> {
        match (flag, &meta.theme) {
            (Some(flag), _) if is_template(flag) => {
                let found = self.files.resolve_unconfined(Path::new(flag));
                self.template(flag, found, Span::default()).map(Theme::of_template)
            }
            (Some(flag), _) if is_path(flag) => {
                user::load(self.files.load_unconfined(Path::new(flag))?, self)
            }
            (Some(flag), _) => Theme::built_in(named(flag)?),
            (None, Some((name, span))) => self.in_frontmatter(name, *span).or_else(|problem| {
                self.diagnostics.push(problem.at(*span));
                Theme::built_in(BUILT_IN[0])
            }),
            (None, None) => Theme::built_in(BUILT_IN[0]),
        }
    }

    fn in_frontmatter(&mut self, name: &str, span: Span) -> Result<Theme, Problem> {
        let deck = self.files.sources[0].clone();
        if is_template(name) {
            let found = self.files.resolve(deck.folder(), name);
            self.template(name, found, span).map(Theme::of_template)
        } else if is_path(name) {
            user::load(self.files.load(deck.folder(), name)?, self)
        } else {
            Theme::built_in(named(name)?)
        }
    }

    /// If the file has gone bad since the last build, that is reported, and the last good one
    /// serves.
    fn template(
        &mut self,
        name: &str,
        found: Result<std::path::PathBuf, Problem>,
        span: Span,
    ) -> Result<Arc<Template>, Problem> {
        let (template, fault) = self.templates.load(name, found)?;
        self.diagnostics.extend(fault.map(|problem| problem.at(span)));
        Ok(template)
    }
}

pub(crate) fn is_path(theme: &str) -> bool {
    theme.to_lowercase().ends_with(".css") || is_template(theme)
}

/// The themes, and then the colour schemes.
pub(crate) fn names() -> Vec<&'static str> {
    [&BUILT_IN[..], &SCHEMES].concat()
}

fn file_of(name: &str) -> String {
    format!("{}{name}.css", if SCHEMES.contains(&name) { "schemes/" } else { "" })
}

/// The built-in theme of that name, in any letter case.
pub(crate) fn named(name: &str) -> Result<&'static str, Problem> {
    let name = name.strip_prefix("builtin:").unwrap_or(name);
    names().into_iter().find(|known| known.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let hint = format!(
            "{} (or give the path of a .css, .potx or .pptx file)",
            suggest(name, &names())
        );
        Problem::warning("unknown-theme", format!("unknown theme `{name}`"), hint)
    })
}

/// The comment that a built-in theme starts with.
pub(crate) fn description(name: &str) -> Result<String, Problem> {
    let css = sheet(&file_of(name))?;
    Ok(css.lines().take(1).map(|line| line.trim_matches(['/', '*', ' '])).collect())
}

impl Theme {
    pub(crate) fn branded(mut self, brand: &Brand) -> Self {
        self.css.push_str(&brand::css(brand));
        self.assets.extend(brand::assets(brand).cloned());
        self
    }

    pub(crate) fn built_in(name: &'static str) -> Result<Self, Problem> {
        Ok(Self { name, css: base()? + &flatten(name)?, assets: Vec::new(), template: None })
    }

    /// It has no style sheet until the template is applied to a deck.
    fn of_template(template: Arc<Template>) -> Self {
        Self { name: CUSTOM, css: String::new(), assets: Vec::new(), template: Some(template) }
    }
}

/// What every theme is laid over.
pub(crate) fn base() -> Result<String, Problem> {
    flatten("base")
}

/// A built-in style sheet with its imports in place.
fn flatten(name: &str) -> Result<String, Problem> {
    with_imports(sheet(&file_of(name))?)
}

fn with_imports(css: String) -> Result<String, Problem> {
    css::with_imports(css, sheet)
}

fn sheet(path: &str) -> Result<String, Problem> {
    embedded::theme(path).ok_or_else(|| {
        Problem::error("missing-file", format!("this build lacks themes/{path}"), "report this bug")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_built_in_sheet_is_an_error() {
        let problem = with_imports("@import 'base/txet.css';".into()).unwrap_err();
        assert_eq!(problem.message, "this build lacks themes/base/txet.css");
        assert!(Theme::built_in("none").is_err() && description("none").is_err());
    }
}
