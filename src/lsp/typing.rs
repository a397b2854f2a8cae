//! Completion, hover and colours, as `assist` gives them.

use std::ops::Range;

use serde_json::{Value, json};

use super::position::Position;
use super::protocol::At;
use super::view::View;
use crate::assist::{self, Completion, CompletionKind, TokenKind};
use crate::parse::split::lines::next_line;

pub(super) const TRIGGERS: [&str; 9] = [":", "=", "/", "#", "@", "(", "{", "^", " "];

/// Only what is ours. The editor's own grammar for Markdown colours the rest, and fenced code.
const TOKEN_TYPES: [(TokenKind, &str); 7] = [
    (TokenKind::Separator, "keyword"),
    (TokenKind::Key, "property"),
    (TokenKind::Value, "string"),
    (TokenKind::Block, "function"),
    (TokenKind::Argument, "parameter"),
    (TokenKind::Directive, "macro"),
    (TokenKind::Private, "comment"),
];

pub(super) fn token_types() -> [&'static str; TOKEN_TYPES.len()] {
    TOKEN_TYPES.map(|(_, name)| name)
}

/// Five numbers for each token, with its place given from the one before it.
pub(super) fn tokens(view: &View, _: &At) -> Value {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for token in assist::tokens(&view.source.text) {
        let Some(kind) = TOKEN_TYPES.iter().position(|(kind, _)| *kind == token.kind) else {
            continue;
        };
        let range = view.range(token.range);
        let (start, length) = (range.start, range.end.character - range.start.character);
        let from = if start.line == last.line { last.character } else { 0 };
        data.extend([start.line - last.line, start.character - from, length, kind, 0]);
        last = start;
    }
    json!({ "data": data })
}

pub(super) fn complete(view: &View, at: &At, takes_snippets: bool) -> Value {
    let (source, offset) = (&view.source, view.offset(at.position));
    let found = assist::complete_in(&view.build, source.folder(), &source.text, offset);
    let item = |(index, completion): (usize, Completion)| {
        // An editor filters by the text from the start of the range, which may be a quote.
        let is_quoted = source.text[completion.range.clone()].starts_with('"');
        let filter = format!("{}{}", if is_quoted { "\"" } else { "" }, completion.label);
        let mut item = json!({
            "label": completion.label,
            "kind": item_kind(completion.kind),
            "documentation": markdown(&completion.help),
            "sortText": format!("{index:04}"),
            "filterText": filter,
            "textEdit": text_edit(view, completion.range.clone(), &completion.insert),
        });
        add_closer(&mut item, view, &completion, takes_snippets);
        item
    };
    let items: Vec<_> = found.into_iter().enumerate().map(item).collect();
    // The list is filtered and cut, so it is asked for again at each letter.
    json!({ "isIncomplete": !items.is_empty(), "items": items })
}

/// An edit of its own leaves the cursor after the block's name, in any editor. But it may not touch
/// the name, so at the very end of the text it takes a snippet, which the editor indents.
fn add_closer(item: &mut Value, view: &View, completion: &Completion, takes_snippets: bool) {
    const SNIPPET: u8 = 2;
    let Some(closer) = &completion.closer else { return };
    let (text, name_end) = (&view.source.text, completion.range.end);
    let below = next_line(text, name_end);
    if below > name_end {
        let ends_line = text[..below].ends_with('\n');
        let line = if ends_line { format!("{closer}\n") } else { format!("\n{closer}") };
        item["additionalTextEdits"] = json!([text_edit(view, below..below, &line)]);
    } else if takes_snippets {
        item["insertTextFormat"] = SNIPPET.into();
        item["textEdit"]["newText"] = format!("{}$0\n{}", completion.insert, closer.trim()).into();
    }
}

fn text_edit(view: &View, range: Range<usize>, text: &str) -> Value {
    json!({ "range": view.range(range), "newText": text })
}

pub(super) fn hover(view: &View, at: &At) -> Value {
    let found = assist::hover(&view.build, &view.source.text, view.offset(at.position));
    json!(found.map(|it| json!({ "contents": markdown(&it.help), "range": view.range(it.range) })))
}

fn markdown(text: &str) -> Value {
    json!({ "kind": "markdown", "value": text })
}

/// The protocol's Module, Property, Value, Constant, File, Folder and Reference.
fn item_kind(kind: CompletionKind) -> u8 {
    match kind {
        CompletionKind::Block => 9,
        CompletionKind::Key => 10,
        CompletionKind::Value => 12,
        CompletionKind::Icon => 21,
        CompletionKind::File => 17,
        CompletionKind::Folder => 19,
        CompletionKind::Slide | CompletionKind::Citation => 18,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lsp::position::Encoding;
    use crate::lsp::protocol::read;
    use crate::lsp::uri;
    use crate::lsp::workspace::Workspace;

    #[test]
    fn at_the_very_end_a_block_is_closed_by_a_snippet_if_the_editor_takes_one() {
        let folder = tempfile::tempdir().unwrap();
        let uri = uri::of(&folder.path().join("talk.slides"));
        let mut workspace = Workspace::new(Default::default());
        workspace.write(uri.clone(), None, ":::timel".into()).unwrap();
        workspace.refresh();
        let view = workspace.view(&uri, Encoding::Utf8).unwrap();
        let position = Position { line: 0, character: 8 };
        let at = read(json!({ "textDocument": { "uri": uri }, "position": position })).unwrap();
        for (takes_snippets, wanted) in [(true, "timeline$0\n:::"), (false, "timeline")] {
            let item = &complete(&view, &at, takes_snippets)["items"][0];
            assert_eq!(item["textEdit"]["newText"], wanted);
            assert_eq!(item["insertTextFormat"] == 2, takes_snippets);
        }
    }
}
