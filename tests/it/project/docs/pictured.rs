//! Every block, layout, kind of chart and theme has its example and its picture. The names come
//! from the generated tables, which a unit test holds to the parser's own.

use super::page::Page;
use crate::support::Project;

/// The examples on a page that have a picture, as one deck.
fn pictured(page: &str) -> String {
    let page = Page::named(page);
    let examples = page.fences_in("slides").filter(|fence| fence.is_pictured);
    examples.map(|fence| fence.text.as_str()).collect::<Vec<_>>().join("\n---\n")
}

fn has_line_that_opens(deck: &str, opening: &str) -> bool {
    deck.lines().any(|line| line == opening || line.starts_with(&format!("{opening} ")))
}

/// The values that a generated table lists in the row of that example.
fn choices(page: &str, example: &str) -> Vec<String> {
    let text = Page::named(page).text;
    let row = text.split_once(&format!("| `{example}` | ")).unwrap().1;
    let list = row.split_once(". ").unwrap().0;
    let values: Vec<_> = list.split('`').skip(1).step_by(2).map(str::to_owned).collect();
    assert!(values.len() >= 7, "{list}");
    values
}

#[test]
fn every_block() {
    let (text, deck) = (Page::named("docs/blocks.md").text, pictured("docs/blocks.md"));
    let regions = text.lines().filter_map(|line| line.strip_prefix("<!-- generated: "));
    let names: Vec<_> = regions.map(|rest| rest.trim_end_matches(" -->")).collect();
    assert!(names.len() >= 24, "{names:?}");
    let guide = Page::named("AGENT.md").text;
    for name in names {
        let opening = format!(":::{name}");
        assert!(has_line_that_opens(&deck, &opening), "docs/blocks.md does not show {opening}");
        assert!(guide.contains(&opening), "AGENT.md does not teach {opening}");
    }
}

#[test]
fn every_kind_of_chart() {
    let deck = pictured("docs/charts.md");
    for kind in choices("docs/blocks.md", "line") {
        assert!(has_line_that_opens(&deck, &format!(":::chart {kind}")), "{kind}");
    }
}

#[test]
fn every_layout() {
    let shown = Project::with_deck(pictured("docs/layouts.md")).each("layout");
    for layout in choices("docs/format.md", "layout=center") {
        assert!(shown.as_array().unwrap().iter().any(|it| *it == layout), "{layout}");
    }
}

#[test]
fn every_theme() {
    let page = Page::named("docs/themes.md");
    for theme in Project::empty().json(&["themes", "--json"]).as_array().unwrap() {
        let name = theme["name"].as_str().unwrap();
        assert!(page.text.contains(&format!("<!-- picture: theme={name} ")), "{name}");
        assert!(page.targets.contains(&format!("images/theme-{name}.webp")), "{name}");
    }
}
