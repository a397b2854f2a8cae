//! Setting a key of the frontmatter.

use serde_json::Value;

use super::session::Session;
use super::text::{Splice, remove};
use crate::diagnostic::{Failure, Outcome, Span, suggest};
use crate::parse::settings::frontmatter;
use crate::parse::settings::table::FRONTMATTER;
use crate::{terms, theme};

impl Session<'_> {
    pub(super) fn set_meta(&mut self, key: &str, value: &Value) -> Outcome<()> {
        let key = frontmatter::normal_key(key);
        let old = self.entries(&key);
        let value = match value {
            Value::Null => {
                return self.set(&key, old.iter().map(|span| remove(&self.files, *span)).collect());
            }
            _ if !frontmatter::is_known(&key) => {
                return Err(Failure::new(
                    format!("unknown key `{key}`"),
                    suggest(&key, &terms::spellings(FRONTMATTER)),
                ));
            }
            Value::String(text) => text.trim().to_owned(),
            Value::Bool(_) | Value::Number(_) => value.to_string(),
            _ => {
                return Err(Failure::new(
                    format!("`{key}` cannot be a list or an object"),
                    "give it as text",
                ));
            }
        };
        if key == "theme" && !theme::is_path(&value) {
            theme::named(&value)?;
        }
        let value = frontmatter::spell(&key, &value);
        let text = &self.files.sources[0].text;
        let splice = match (old.last(), frontmatter::find(text)) {
            (Some(span), _) => {
                let colon = self.files.text(*span).find(':').unwrap_or_default();
                Splice::new(Span { start: span.start + colon, ..*span }, format!(": {value}"))
            }
            (None, Some(found)) => Splice::at(0, found.inner.end, format!("{key}: {value}\n")),
            (None, None) => Splice::at(0, 0, format!("---\n{key}: {value}\n---\n\n")),
        };
        self.set(&key, vec![splice])?;
        let written = self.entries(&key).pop();
        let fault = self
            .diagnostics
            .iter()
            .find(|found| Some(found.span) == written && found.problem.code != "duplicate-key");
        fault.map_or(Ok(()), |fault| Err(fault.problem.clone().into()))
    }

    fn set(&mut self, key: &str, splices: Vec<Splice>) -> Outcome<()> {
        // That key is meant to change every slide.
        if key == "split" { self.splice_unchecked(splices) } else { self.splice(&[], splices) }
    }

    /// Each place where the frontmatter sets the key.
    fn entries(&self, key: &str) -> Vec<Span> {
        let text = &self.files.sources[0].text;
        let entries = frontmatter::find(text)
            .map(|found| frontmatter::entries(text, &found))
            .unwrap_or_default();
        entries
            .into_iter()
            .filter(|entry| entry.key == key)
            .map(|entry| Span::new(0, entry.range))
            .collect()
    }
}
