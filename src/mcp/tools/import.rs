//! Bringing in a deck that another tool made.

use std::path::Path;

use rmcp::handler::server::tool::Extension;
use rmcp::handler::server::wrapper::Parameters;
use rmcp::{tool, tool_router};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::diagnostic::Outcome;
use crate::import::{self, Request};
use crate::mcp::answer::Answer;
use crate::mcp::progress::Progress;
use crate::mcp::{Server, folder};
use crate::threads::off_thread;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Import {
    /// A .pptx, a .pdf, or another tool's Markdown.
    file: String,
    /// The deck to write. Left out, NAME.slides beside the file.
    output: Option<String>,
    /// In place of the file's own look.
    theme: Option<String>,
    /// Read the words of slides that are only a picture.
    #[serde(default)]
    ocr: bool,
}

#[tool_router(router = import_tools, vis = "pub(super)")]
impl Server {
    /// Turns another tool's file into a new deck, and tells what each slide held and what could not
    /// be carried. Never overwrites a file.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn import(
        &self,
        Parameters(args): Parameters<Import>,
        Extension(progress): Extension<Progress>,
    ) -> Outcome<Answer> {
        let file = folder::confine(Path::new(&args.file))?;
        let namesake = || import::default_output(&file).display().to_string();
        let output = folder::deck(&args.output.unwrap_or_else(namesake))?;
        let (root, theme) = (Some(folder::root().to_owned()), folder::theme(args.theme)?);
        let request = Request { file, output, root, theme, ocr: args.ocr };
        progress.say("Reading the file");
        let tell = move |done, total| progress.say(format!("Importing slide {done} of {total}"));
        let prepared = off_thread(move || import::prepare(&request, &tell)).await?;
        Ok(Answer::new(prepared.save()?))
    }
}
