use std::path::{Path, PathBuf};

use serde_json::json;

use super::print;
use crate::diagnostic::Outcome;
use crate::report::template::{self, LayoutReport};
use crate::theme::template::FontSource;
use crate::theme::{description, names};

/// List the built-in themes, or describe a PowerPoint template
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  slidewright themes\n  slidewright themes company.potx --json")]
pub(super) struct Args {
    /// A .potx or .pptx file, whose layouts and fonts are listed
    template: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Outcome<()> {
    if let Some(path) = &args.template {
        return describe(path, args.json);
    }
    let mut themes = Vec::new();
    for name in names() {
        themes.push((name, description(name)?));
    }
    if args.json {
        let entries =
            themes.iter().map(|(name, text)| json!({ "name": name, "description": text }));
        return print::json(&entries.collect::<Vec<_>>());
    }
    let lines: Vec<_> = themes.iter().map(|(name, text)| format!("{name:<17}{text}")).collect();
    print::result(&lines.join("\n"))
}

fn describe(path: &Path, as_json: bool) -> Outcome<()> {
    let report = template::describe(path)?;
    if as_json {
        return print::json(&report);
    }
    let mut lines = vec![format!("Aspect {}", report.aspect), String::new(), "Layouts".into()];
    lines.extend(report.layouts.iter().flat_map(layout_lines));
    lines.extend([String::new(), "Fonts".into()]);
    lines.extend(report.fonts.iter().map(|font| {
        let source = match font.source {
            FontSource::Installed => "installed",
            FontSource::SameWidths => "shown in a font of the same widths",
            FontSource::Missing => "missing here, so lines may break elsewhere than in PowerPoint",
        };
        format!("  {}: {source}", font.name)
    }));
    print::result(&lines.join("\n"))
}

fn layout_lines(layout: &LayoutReport) -> Vec<String> {
    let LayoutReport { number, name, placeholders, used_for, not_drawn } = layout;
    let not_drawn = not_drawn.iter().map(String::as_str).collect::<Vec<_>>();
    let details = [("used for", used_for), ("not drawn", &not_drawn)].into_iter();
    let details = details.filter(|(_, list)| !list.is_empty());
    let heading = format!("{number:>4}  {name:?}  ({})", placeholders.join(", "));
    let details = details.map(|(label, list)| format!("        {label}: {}", list.join(", ")));
    [heading].into_iter().chain(details).collect()
}
