//! Tells the editor what is wrong in each file.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::position::{Encoding, Range};
use super::protocol::Client;
use super::workspace::Workspace;
use crate::build::Build;
use crate::diagnostic::{Diagnostic, Problem, Severity};

/// What the editor was last told of each file, by its URI.
#[derive(Default)]
pub(super) struct Published(BTreeMap<String, Value>);

impl Published {
    pub(super) fn renew(&mut self, workspace: &Workspace, client: &Client) {
        let mut told = std::mem::take(&mut self.0);
        for (path, diagnostics) in by_file(workspace, client.encoding) {
            let uri = workspace.uri_of(&path);
            let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
            if let Some(version) = workspace.documents.get(&path).and_then(|it| it.version) {
                params["version"] = version.into();
            }
            if told.remove(&uri).as_ref() != Some(&params) {
                client.notify("textDocument/publishDiagnostics", params.clone());
            }
            self.0.insert(uri, params);
        }
        for uri in told.into_keys() {
            let params = json!({ "uri": uri, "diagnostics": [] });
            client.notify("textDocument/publishDiagnostics", params);
        }
    }
}

fn by_file(workspace: &Workspace, encoding: Encoding) -> BTreeMap<PathBuf, Vec<Value>> {
    let mut all: BTreeMap<_, Vec<Value>> =
        workspace.documents.keys().map(|path| (path.clone(), Vec::new())).collect();
    let mut add = |path: &PathBuf, diagnostic: Value| {
        // A file may be included twice, or by two decks.
        let known = all.entry(path.clone()).or_default();
        if !known.iter().any(|other| other["range"] == diagnostic["range"] && *other == diagnostic)
        {
            known.push(diagnostic);
        }
    };
    for (path, deck) in &workspace.decks {
        match &deck.build {
            Ok(build) => {
                for found in &deck.diagnostics {
                    let file = build.files.origin(found.span).file;
                    add(&build.files.sources[file].path, placed(build, found, encoding));
                }
            }
            Err(failure) => {
                let problem = Problem::error("unreadable", &failure.message, &failure.hint);
                add(path, shown(&problem, Range::default()));
            }
        }
    }
    all
}

/// Only its first line is underlined. One that has no length runs to the end of its line.
pub(super) fn placed(build: &Build, found: &Diagnostic, encoding: Encoding) -> Value {
    let span = build.files.origin(found.span);
    let source = &build.files.sources[span.file];
    let line_end = source.line_range(source.line(span.start)).end;
    let end = if span.range().is_empty() { line_end } else { span.end.min(line_end) };
    shown(&found.problem, encoding.range(source, span.start..end))
}

fn shown(problem: &Problem, range: Range) -> Value {
    let severity = match problem.severity {
        Severity::Error => 1,
        Severity::Warning => 2,
    };
    let message = format!("{}; {}", problem.message, problem.hint);
    json!({
        "range": range,
        "severity": severity,
        "code": problem.code,
        "source": "slidewright",
        "message": message,
    })
}
