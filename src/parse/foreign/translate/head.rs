//! The frontmatter of another tool's file, and the settings of ours that follow from it.

use super::context::Context;
use super::inline::plain;
use super::piece::Place;
use crate::files::source::Source;
use crate::parse::settings::frontmatter::{self, normal_key, value_of};
use crate::terms::{unquote, value};

#[derive(Default)]
pub(crate) struct Head {
    pub(crate) entries: Vec<Setting>,
    /// Where the slides start.
    pub(crate) end: usize,
}

#[derive(Clone)]
pub(crate) struct Setting {
    /// In lower case, with hyphens.
    pub(crate) key: String,
    /// The key and all its lines, as they are written.
    pub(crate) written: String,
    pub(crate) place: Place,
}

impl Setting {
    pub(crate) fn new(written: &str, place: Place) -> Option<Self> {
        let (key, _) = written.split_once(':')?;
        Some(Self { key: normal_key(key), written: written.to_owned(), place })
    }

    pub(crate) fn value(&self) -> String {
        value_of(&self.written, &self.key)
    }

    /// A value of several lines, such as CSS.
    pub(crate) fn block(&self) -> &str {
        let value = self.written.split_once(':').map_or("", |(_, value)| value.trim());
        unquote(value.trim_start_matches(['|', '>']).trim_start_matches(['-', '+']))
    }
}

impl Head {
    pub(crate) fn read(source: &Source, file: usize) -> Self {
        let Some(found) = frontmatter::find(&source.text) else { return Self::default() };
        let setting = |entry: frontmatter::Entry| {
            let place = Place { file, line: source.line(entry.range.start) };
            Setting::new(&source.text[entry.range], place)
        };
        let entries = frontmatter::entries(&source.text, &found).into_iter().filter_map(setting);
        Self { entries: entries.collect(), end: found.end }
    }

    pub(crate) fn find(&self, key: &str) -> Option<&Setting> {
        self.entries.iter().rfind(|entry| entry.key == key)
    }

    pub(crate) fn get(&self, key: &str) -> Option<String> {
        self.find(key).map(Setting::value).filter(|value| !value.is_empty())
    }

    /// The value of a key at any depth, as in Quarto's `format: revealjs: theme: dark`.
    pub(crate) fn nested(&self, key: &str) -> Option<String> {
        let lines = self.entries.iter().flat_map(|entry| entry.written.lines());
        let mut settings =
            lines.filter_map(|line| Setting::new(line.trim_start(), Place::default()));
        settings.find(|it| it.key == key).map(|it| it.value()).filter(|value| !value.is_empty())
    }

    /// The names under `author` or `authors`, without their affiliations and addresses.
    pub(crate) fn authors(&self) -> Option<String> {
        self.names("author").or_else(|| self.names("authors"))
    }

    /// A name, or a list of names, on one line.
    pub(crate) fn names(&self, key: &str) -> Option<String> {
        let (_, value) = self.find(key)?.written.split_once(':')?;
        Some(value_of(&format!("author:{value}"), "author"))
    }

    /// Takes the keys that mean the same here, unless the translator has set them.
    pub(crate) fn carry_over(&self, context: &mut Context) {
        for Setting { key, place, .. } in
            self.entries.iter().filter(|it| frontmatter::is_known(&it.key))
        {
            let value = self.get(key).unwrap_or_default();
            match key.as_str() {
                "theme" => {}
                "title" | "date" | "footer" => context.set(key, &plain(&value), *place),
                "author" => context.set(key, &plain(&self.authors().unwrap_or_default()), *place),
                "transition" => context.set(key, transition(&value).unwrap_or_default(), *place),
                "duration" if value::seconds(key, &value).is_err() => {}
                _ => context.set(key, &value, *place),
            }
        }
        // A theme of ours was put there for us.
        let theme =
            self.find("theme").filter(|entry| super::tools::is_our_theme(&entry.value(), context));
        if let Some(entry) = theme {
            context.settings.retain(|(key, ..)| key != "theme");
            context.set("theme", &entry.value(), entry.place);
        }
        context
            .settings
            .sort_by_key(|(key, ..)| !["title", "author", "date"].contains(&key.as_str()));
    }
}

/// The nearest of our transitions.
pub(crate) fn transition(name: &str) -> Option<&'static str> {
    let kinds = [
        ("none", "none"),
        ("fade", "fade"),
        ("zoom", "zoom"),
        ("morph", "morph"),
        ("view", "morph"),
    ];
    let known = kinds.into_iter().find(|(start, _)| name.starts_with(start)).map(|(_, ours)| ours);
    known.or((!name.is_empty()).then_some("slide"))
}
