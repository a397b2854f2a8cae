//! The call to merman: its settings, its limits and its errors.

use std::time::Duration;

use merman::svg::{
    DeterministicTextMeasurer, MeasurementProfileId, RenderResourcePolicy, TextMeasurementPolicy,
    TextMeasurementProfile, TextMeasurementProfileIdentity,
};
use merman::{
    MermaidEngine, OperationControl, ParseOptions, RenderError, RenderOutput, RenderRequest,
    Renderer, SourcePresentationConfig, SvgEnvironment, SvgRequest,
};
use serde_json::Value;

use super::{Fault, LABEL_SIZE, failed, kinds, labels, paint};
use crate::render::as_clause;

/// A backstop. The budgets refuse a runaway diagram sooner, and alike on every machine.
pub(super) const DEADLINE: Duration = Duration::from_secs(10);
/// merman's name for each budget, its size, and what it counts.
const BUDGETS: [(&str, usize, &str); 4] = [
    ("max_model_items", 1000, "parts"),
    ("max_model_nesting_depth", 32, "levels"),
    ("max_layout_work_units", 2_000_000, "layout steps"),
    ("max_svg_elements", 20_000, "shapes"),
];
const MAX_EDGES: usize = 500;
/// A C4 diagram starts a new row of shapes at this width.
const C4_WIDTH: f64 = 1400.0;
const MAX_DAYS: f64 = 10_000.0;
const KINDS: &str = "start it with one of: flowchart, sequenceDiagram, classDiagram, \
                     stateDiagram, erDiagram, gantt, pie, mindmap, quadrantChart, gitGraph, \
                     journey, timeline, xychart, architecture-beta, block, C4Context, \
                     sankey, kanban, packet, requirementDiagram, treemap";

pub(super) fn lay_out(source: &str) -> Result<String, Fault> {
    if days_to_walk(source) > MAX_DAYS {
        return Err(over_limit(&format!("{MAX_DAYS} days with `excludes`")));
    }
    let mut budgets = RenderResourcePolicy::interactive();
    for (name, size, _) in BUDGETS {
        budgets.apply_override(name, size).map_err(|_| failed())?;
    }
    let settings = SourcePresentationConfig::from_value(settings(source).ok_or_else(failed)?);
    let renderer = Renderer::new()
        .with_presentation_engine(MermaidEngine::new().with_site_config(settings))
        .with_parse_options(ParseOptions::strict())
        .with_resource_policy(*budgets.input_policy());
    let environment = SvgEnvironment::deterministic()
        .with_text_measurement_policy(metrics().ok_or_else(failed)?)
        .with_resource_policy(budgets);
    let mut request = SvgRequest { environment, ..SvgRequest::default() };
    request.layout.screen_available_width = Some(C4_WIDTH);
    match renderer.render(RenderRequest::svg(
        source,
        OperationControl::new().with_deadline(DEADLINE),
        request,
    )) {
        Ok(RenderOutput::Svg(Some(svg))) => Ok(svg.into_parts().0),
        Ok(_) => Err(unknown_kind()),
        Err(error) => Err(explain(error, source)),
    }
}

/// To leave out days, merman walks through each day of a gantt chart's tasks, and no budget counts
/// that.
fn days_to_walk(source: &str) -> f64 {
    if !source.lines().any(|line| line.trim_start().starts_with("excludes")) {
        return 0.0;
    }
    let days = |line: &str| {
        let length = line.rsplit([',', ':']).next()?.trim();
        let units = [('h', 1.0 / 24.0), ('d', 1.0), ('w', 7.0), ('M', 30.0), ('y', 365.0)];
        units.into_iter().find_map(|(unit, days)| {
            Some(length.strip_suffix(unit)?.parse::<f64>().ok()?.abs() * days)
        })
    };
    source.lines().filter_map(days).sum()
}

fn settings(source: &str) -> Option<Value> {
    let mut settings: Value = serde_json::from_str(include_str!("config.json")).ok()?;
    settings["maxEdges"] = MAX_EDGES.into();
    paint::set_placeholders(&mut settings["themeVariables"]);
    kinds::c4::configure(&mut settings["c4"]);
    // Mermaid gives the names of a gantt chart's sections a fixed width, however long they are.
    let sections = source.lines().filter_map(|line| line.trim().strip_prefix("section "));
    let widest = sections.flat_map(|name| name.split("<br")).map(labels::width).fold(0.0, f64::max);
    settings["gantt"]["leftPadding"] = (widest * LABEL_SIZE + 28.0).min(400.0).round().into();
    // A stick figure does not shrink with the boxes beside it.
    if source.lines().any(|line| {
        line.split_whitespace().take(2).any(|word| word == "actor") || line.contains("@{")
    }) {
        settings["sequence"]["height"] = 68.into();
    }
    // These have no spacing of their own, and need room for arrowheads and multiplicities.
    let is_kind = |kind| source.lines().any(|line| line.trim_start().starts_with(kind));
    if is_kind("classDiagram") || is_kind("requirementDiagram") {
        settings["rankSpacing"] = 72.into();
    }
    Some(settings)
}

fn metrics() -> Option<TextMeasurementPolicy> {
    let measurer = DeterministicTextMeasurer::default()
        .with_width_callback(|text, style| labels::width(text) * style.font_size);
    let identity = TextMeasurementProfileIdentity::new(
        MeasurementProfileId::new("slidewright.widest").ok()?,
        "1",
    );
    Some(TextMeasurementPolicy::uniform(TextMeasurementProfile::new(identity.ok()?, measurer)))
}

fn explain(error: RenderError, source: &str) -> Fault {
    match error {
        RenderError::NoDiagram => unknown_kind(),
        RenderError::Cancelled(_) => too_slow(),
        RenderError::ResourceLimitExceeded(limit) => {
            let unit = BUDGETS
                .iter()
                .find(|(name, ..)| *name == limit.id)
                .map_or(limit.id, |(.., unit)| unit);
            over_limit(&format!("{} {unit}", limit.maximum))
        }
        RenderError::Parse(diagnostic) => {
            let details = diagnostic.terminal_diagnostic_details();
            if details.code.contains("detect") || details.code.contains("unsupported") {
                return unknown_kind();
            }
            let line = details
                .span
                .map(|span| source.bytes().take(span.start).filter(|byte| *byte == b'\n').count());
            let message = diagnostic.terminal_safe_message();
            if message.contains("edge limit exceeded") {
                return Fault { line, ..over_limit(&format!("{MAX_EDGES} edges")) };
            }
            // Some of merman's parsers give no place, but quote the statement.
            let quoted =
                |line: &str| line.contains(':') && message.ends_with(&format!(": {}", line.trim()));
            Fault { line: line.or_else(|| source.lines().position(quoted)), ..broken(&message) }
        }
        other if other.to_string().contains("capability `math`") => Fault::new(
            "a diagram's label cannot hold a formula",
            "write it in plain letters, such as mₜ or θ, or put the formula beside the diagram",
        ),
        other => broken(&other.to_string()),
    }
}

fn broken(cause: &str) -> Fault {
    let cause = cause
        .strip_prefix("Diagram parse error")
        .and_then(|rest| rest.split_once("): "))
        .map_or(cause, |s| s.1);
    Fault::new(
        format!("broken diagram: {}", as_clause(cause)),
        "check the Mermaid syntax; put a label with punctuation in quotes",
    )
}

fn unknown_kind() -> Fault {
    Fault { line: Some(0), ..Fault::new("this is not a kind of diagram that can be drawn", KINDS) }
}

pub(super) fn too_slow() -> Fault {
    over_limit(&format!("{} seconds", DEADLINE.as_secs()))
}

pub(super) fn over_limit(limit: &str) -> Fault {
    Fault::new(
        format!("the diagram is over the limit of {limit}"),
        "split it into smaller diagrams",
    )
}
