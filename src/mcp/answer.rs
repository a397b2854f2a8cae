//! What a tool says: compact JSON, or a failure with its remedy.

use std::path::MAIN_SEPARATOR;

use rmcp::model::{ContentBlock, IntoContents};
use serde::Serialize;
use serde_json::{Value, json};

use super::folder;
use crate::diagnostic::{Failure, Located, Severity};

const MAX_DIAGNOSTICS: usize = 40;

/// The remedies that other modules give in the command line's terms, and what an agent can do in
/// their place.
const REMEDIES: [(&str, &str); 4] = [
    (
        "move the file, or widen the root with `--root DIR`",
        "copy the file into the server's folder",
    ),
    ("with `-o`", "in `output`"),
    ("with `--browser", "by starting the server with `--browser"),
    ("with `--timeout", "by starting the server with `--timeout"),
];

/// The flags that are a tool's arguments too.
const ARGUMENTS: [&str; 8] =
    ["format", "pages", "steps", "pictures", "keep-fonts", "full-pictures", "notes", "paper"];

pub(super) struct Answer(Value);

impl Answer {
    pub(super) fn new(fields: impl Serialize) -> Self {
        Self(json!(fields))
    }

    pub(super) fn with(mut self, fields: impl Serialize) -> Self {
        if let (Value::Object(own), Value::Object(more)) = (&mut self.0, json!(fields)) {
            own.extend(more);
        }
        self
    }

    /// Adds the diagnostics, errors first, and counts those that there is no room for.
    pub(super) fn with_diagnostics(mut self, mut found: Vec<Located>) -> Self {
        found.sort_by_key(|found| found.problem.severity != Severity::Error);
        let more = found.split_off(found.len().min(MAX_DIAGNOSTICS)).len();
        self.0["diagnostics"] = json!(found);
        if more > 0 {
            self.0["more_diagnostics"] = more.into();
        }
        self
    }
}

impl IntoContents for Answer {
    fn into_contents(mut self) -> Vec<ContentBlock> {
        // An empty list at the top is the answer itself.
        self.0.as_object_mut().into_iter().flat_map(|fields| fields.values_mut()).for_each(shorten);
        vec![ContentBlock::text(self.0.to_string())]
    }
}

impl IntoContents for Failure {
    fn into_contents(self) -> Vec<ContentBlock> {
        vec![ContentBlock::text(reword(&self.to_string()))]
    }
}

fn shorten(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(shorten),
        Value::Object(fields) => fields.retain(|key, field| {
            match (key.as_str(), &mut *field) {
                ("file", Value::String(text)) => *text = relative(text),
                ("message" | "hint" | "error", Value::String(text)) => *text = reword(text),
                (_, field) => shorten(field),
            }
            let is_empty =
                field.is_null() || *field == false || *field == "" || *field == json!([]);
            // No tool takes an index, and it would be mistaken for the slide's number.
            !is_empty && key != "index"
        }),
        _ => {}
    }
}

fn relative(text: &str) -> String {
    let root = folder::root();
    if root.parent().is_none() {
        return text.to_owned();
    }
    text.replace(&format!("{}{MAIN_SEPARATOR}", root.display()), "")
}

fn reword(text: &str) -> String {
    let text = REMEDIES.iter().fold(relative(text), |text, (old, new)| text.replace(old, new));
    ARGUMENTS.iter().fold(text, |text, flag| {
        text.replace(&format!("`--{flag}`"), &format!("`{}`", flag.replace('-', "_")))
    })
}
