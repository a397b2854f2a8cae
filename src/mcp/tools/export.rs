//! Writing a deck as a file to hand out.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use rmcp::handler::server::tool::Extension;
use rmcp::handler::server::wrapper::Parameters;
use rmcp::{tool, tool_router};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use serde_json::json;

use super::selection;
use crate::diagnostic::{Failure, Outcome, suggest};
use crate::export::{self, Extras, Format, Output, Paper};
use crate::mcp::answer::Answer;
use crate::mcp::progress::Progress;
use crate::mcp::{Server, folder};
use crate::sheets;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Export {
    /// The deck's path.
    deck: String,
    /// The file to write or replace. Left out, it goes beside the deck.
    output: Option<String>,
    /// Left out, the extension of `output` tells it, or else it is pdf.
    /// A handout (PDF) and a script (Markdown) hold the notes.
    #[serde(default)]
    #[schemars(schema_with = "format_schema")]
    format: Option<String>,
    /// Takes these variants on every slide that has them.
    #[serde(default)]
    variants: Vec<String>,
    /// Only the slides with these numbers, such as 1-5,7,9-.
    pages: Option<String>,
    /// A page for each step of a slide.
    #[serde(default)]
    steps: bool,
    /// For pptx: an exact picture of each slide, in place of editable shapes.
    #[serde(default)]
    pictures: bool,
    /// For pptx: names the theme's own fonts, and not ones that Office has.
    #[serde(default)]
    keep_fonts: bool,
    /// Keeps each photo's own file, with any location data.
    #[serde(default)]
    full_pictures: bool,
    /// For html: includes the speaker notes, which whoever has the file can read.
    #[serde(default)]
    notes: bool,
    /// For a handout. Left out, a4.
    paper: Option<Paper>,
    /// A built-in theme, a PowerPoint template or a CSS file, in place of the deck's own.
    theme: Option<String>,
}

#[tool_router(router = export_tools, vis = "pub(super)")]
impl Server {
    /// Writes the deck as a file to hand out, in place of an earlier export of that name.
    #[tool(annotations(read_only_hint = false, destructive_hint = true, idempotent_hint = true))]
    async fn export(
        &self,
        Parameters(args): Parameters<Export>,
        Extension(progress): Extension<Progress>,
    ) -> Outcome<Answer> {
        progress.say("Preparing the export");
        let selection = selection(args.pages, args.variants)?;
        let build =
            self.decks.open_talk(&args.deck, args.theme.clone(), selection.clone()).await?.build;
        let choices = sheets::choose(&build.deck, &selection, args.steps)?;
        let format = args.format.as_deref().map(format).transpose()?;
        let output = Output::guarded(
            &build,
            args.output.as_deref().map(prepare).transpose()?,
            format,
            may_write,
        )?;
        let extras = Extras {
            pictures: args.pictures,
            keep_fonts: args.keep_fonts,
            full_pictures: args.full_pictures,
            notes: args.notes,
            paper: args.paper,
        };
        output.format.admit_theme(args.theme.as_deref())?;
        let output = output.with(extras, args.steps)?;
        let files: Vec<_> =
            output.files(&build, &choices)?.iter().map(|path| path.display().to_string()).collect();
        let mut lease =
            if output.format.needs_browser() { Some(self.browser.lease().await?) } else { None };
        let browser = lease.as_mut().map(|lease| &mut lease.browser);
        let pages = sheets::page_count(&choices);
        let report = |phase: export::Phase| progress.say(phase.describe(pages));
        let warnings = export::export(browser, &build, &choices, &output, report).await?;
        if let Some(lease) = lease {
            lease.hand_back();
        }
        let found = build
            .diagnostics
            .iter()
            .chain(&warnings)
            .map(|finding| build.files.place(finding))
            .collect();
        Ok(Answer::new(json!({ "files": files, "pages": pages })).with_diagnostics(found))
    }
}

fn format_names() -> Vec<String> {
    Format::value_variants()
        .iter()
        .filter_map(|format| Some(format.to_possible_value()?.get_name().into()))
        .collect()
}

fn format_schema(_: &mut SchemaGenerator) -> Schema {
    json_schema!({ "type": "string", "enum": format_names() })
}

fn format(name: &str) -> Outcome<Format> {
    Format::from_str(name, true).map_err(|_| {
        let known = format_names();
        Failure::new(
            format!("unknown format `{name}`"),
            suggest(name, &Vec::from_iter(known.iter().map(|it| &**it))),
        )
    })
}

/// Makes the output's folder, since an agent may have no other tool that can.
fn prepare(output: &str) -> Outcome<PathBuf> {
    if output.ends_with(std::path::is_separator) {
        return Err(Failure::new(
            format!("cannot write {output}: it names a folder"),
            "name a file in `output`",
        ));
    }
    let path = folder::confine(Path::new(output))?;
    // If this fails, so does the check that the file can be written, which says why.
    let _ = std::fs::create_dir_all(path.parent().unwrap_or(&path));
    Ok(path)
}

fn may_write(path: &Path) -> Outcome<()> {
    folder::confine(path).map(drop)
}
