//! Icons by their Lucide names.

use lucide_static_svg::Icon;

use crate::diagnostic::{Problem, nearest};

/// Names that Lucide has given up, and that people and models still write.
const FORMER: [(&str, &str); 9] = [
    ("home", "house"),
    ("bar-chart", "chart-column"),
    ("bar-chart-2", "chart-column"),
    ("bar-chart-3", "chart-column"),
    ("edit", "pencil"),
    ("filter", "funnel"),
    ("help-circle", "circle-question-mark"),
    ("unlock", "lock-open"),
    ("warning", "triangle-alert"),
];

pub(crate) fn find(name: &str) -> Option<Icon> {
    let name = present_name(name);
    // Lucide also turned many names round: `check-circle` is now `circle-check`.
    let turned = name.rsplit('-').collect::<Vec<_>>().join("-");
    let find = |name: &str| Icon::all().iter().find(|icon| icon.name() == name).copied();
    find(&name).or_else(|| find(&turned))
}

fn present_name(name: &str) -> String {
    let lower = name.trim().to_lowercase().replace(['_', ' '], "-");
    FORMER.iter().find(|(former, _)| *former == lower).map_or(lower, |(_, now)| (*now).to_owned())
}

pub(crate) fn named(name: &str) -> Result<Icon, Problem> {
    find(name).ok_or_else(|| {
        let lower = &present_name(name);
        let names: Vec<_> = Icon::all().iter().map(|icon| icon.name()).collect();
        let hint = match nearest(lower, &names)
            .or_else(|| names.iter().find(|name| name.contains(lower)).copied())
        {
            Some(best) => format!("did you mean `{best}`?"),
            None => "use a Lucide name, such as `clock`, `users` or `circle-check`".into(),
        };
        Problem::warning("unknown-icon", format!("unknown icon `{name}`"), hint)
    })
}
