//! Highlighting and completion for the browser's editor. Both come from `assist`, as the language
//! server's do.

use std::ops::Range;

use serde::Deserialize;
use serde_json::{Value, json};

use super::utf16::{in_bytes, in_utf16};
use crate::assist;
use crate::build::Build;

#[derive(Deserialize)]
pub(super) struct Question {
    text: String,
    /// In UTF-16 units. Without it, nothing is completed.
    caret: Option<usize>,
}

pub(super) fn answer(build: &Build, Question { text, caret }: &Question) -> Value {
    // Tokens are in order, so each is counted from the one before.
    let (mut bytes, mut units) = (0, 0);
    let tokens = assist::tokens(text).into_iter().map(|token| {
        let from_last = token.range.start - bytes..token.range.end - bytes;
        let Range { start, end } = in_utf16(&text[bytes..], &from_last);
        let mark = json!({ "start": units + start, "end": units + end, "kind": token.kind });
        (bytes, units) = (token.range.end, units + end);
        mark
    });
    let found = caret.map(|caret| assist::complete(build, text, in_bytes(text, caret)));
    let completions = found.into_iter().flatten().map(|found| {
        let Range { start, end } = in_utf16(text, &found.range);
        let assist::Completion { label, insert, closer, help, .. } = found;
        json!({
            "start": start,
            "end": end,
            "label": label,
            "insert": insert,
            "closer": closer,
            "help": help,
        })
    });
    json!({ "tokens": Value::from_iter(tokens), "completions": Value::from_iter(completions) })
}
