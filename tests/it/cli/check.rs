use serde_json::{Value, json};

use crate::project::docs::{examples, flags_for};
use crate::support::Project;

const DOT: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><path d="M0 0h4v3H0z" fill="snow"/></svg>"#;

pub fn findings(project: &Project, flags: &[&str]) -> Vec<Value> {
    let run = project.run(&[&["check", "talk.slides", "--json"], flags].concat());
    let report: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:?}"));
    let found = report["diagnostics"].as_array().unwrap().clone();
    assert_eq!(run.code, i32::from(found.iter().any(|it| it["severity"] == "error")), "{run:?}");
    found
}

fn text<'a>(finding: &'a Value, field: &str) -> &'a str {
    finding[field].as_str().unwrap()
}

/// All findings in order, each as its code, slide, the start of its source line, and a part of what
/// it says.
fn expect(project: &Project, found: &[Value], wanted: &[(&str, Option<u64>, &str, &str)]) {
    let places: Vec<_> = found.iter().map(|it| (text(it, "code"), it["slide"].as_u64())).collect();
    assert_eq!(places, wanted.iter().map(|it| (it.0, it.1)).collect::<Vec<_>>(), "{found:#?}");
    for (finding, (_, _, start, figure)) in found.iter().zip(wanted) {
        let source = project.read(text(finding, "file"));
        let line = source.lines().nth(finding["line"].as_u64().unwrap() as usize - 1).unwrap();
        assert!(line.starts_with(start), "`{line}` for {finding:#}");
        assert!(
            format!("{} {}", text(finding, "message"), text(finding, "hint")).contains(figure),
            "{finding:#}"
        );
    }
}

fn lines(count: usize, pattern: &str) -> String {
    (1..=count).map(|number| pattern.replace('@', &number.to_string()) + "\n").collect()
}

fn deck(slides: &[&str]) -> Project {
    let project = Project::with_deck(slides.join("\n\n---\n\n"));
    project.write("dot.svg", DOT);
    project
}

#[test]
fn what_needs_no_layout_is_found_with_or_without_a_browser() {
    let dense = format!("## Dense\n\n{}", "a ".repeat(119));
    let project = deck(&[
        "---\ntitle: T\nduration: 1m\n---\n\n# Start\n<!-- slide: time=90s -->",
        "## Files\n\n![gone](gone.png)\n\n![](dot.svg)\n\n![a team photo]()",
        "## Links\n\nSee [this](#nowhere),\n[that](report.pdf#page=2) and\n$\\nope{1}$\n\nTODO: \
         finish",
        "<!-- note: Only a note. -->",
        &dense,
        "<!-- include: parts/more.slides -->",
        "# Spare\n<!-- slide: hidden, time=10m -->",
    ]);
    project.write("parts/more.slides", "## More\n\n[near](../dot.svg)\n[far](dot.svg)\n");
    let found = findings(&project, &["--no-browser"]);
    expect(
        &project,
        &found,
        &[
            ("over-time", None, "duration", "0:31 over its 1:00"),
            ("missing-file", Some(2), "![gone]", "gone.png"),
            ("missing-alt", Some(2), "![](dot.svg)", "square brackets"),
            ("placeholder", Some(2), "![a team", "path"),
            ("dead-link", Some(3), "See [this]", "#nowhere"),
            ("dead-link", Some(3), "[that]", "report.pdf"),
            ("math", Some(3), "$\\nope", "formula"),
            ("placeholder", Some(3), "TODO", "`TODO:`"),
            ("empty-slide", Some(4), "<!-- note", "`---`"),
            ("too-dense", Some(5), "## Dense", "move 20 or more"),
            ("dead-link", Some(6), "[far]", "dot.svg"),
        ],
    );
    assert_eq!(findings(&project, &[]), found);
}

#[test]
fn each_layout_fault_is_found_once_with_its_line_and_figure() {
    let boxed = format!(
        "## Box\n\n<div style=\"height:60px;line-height:40px;overflow:hidden\">{}</div>",
        "a<br>".repeat(4)
    );
    let title = format!("<!-- slide: hidden -->\n# {}", "Long title ".repeat(40));
    let formula = format!("## Formula\n\nText\n\n$${}1$$", "x + ".repeat(80));
    let diagram = format!(
        "## Diagram\n\n```mermaid\nflowchart LR\n{}z\n```",
        lines(12, "n@[A long step] -->").replace('\n', " ")
    );
    let variant =
        format!("## Fine\n\n- One\n\n---variant: long\n\n## Long\n\n{}", lines(13, "- Item @"));
    let project = deck(&[
        &boxed,
        "## Placed\n\n<div style=\"position:absolute;left:1200px;top:300px;width:300px\">Far to \
         the right</div>",
        &title,
        &formula,
        "## A covered title\n\nText\n\n<div style=\"position:absolute;left:80px;top:70px\">On \
         top</div>",
        "## Colours\n\nPlain\n<span style=\"color:oklch(0.3 0 0)\">faint **and** \
         more</span>\n\n<div style=\"background:rgb(255 255 255 / 80%)\">veiled</div>\n<div \
         style=\"background:linear-gradient(#fff, #eee);color:#ccc\">graded</div>",
        "## Sizes\n\n<p style=\"font-size:10px\">tiny *and* more</p>\n<p \
         style=\"font-size:24px;zoom:.5\">zoomed</p>\n<svg width=\"200\" viewBox=\"0 0 400 \
         100\">\n<text y=\"60\" font-size=\"28\" fill=\"#fff\">drawn</text></svg>",
        &diagram,
        "## Glyphs\n\nCafé →\nand \u{f0123}",
        "## Damaged\n\nText\n\n![a photo](damaged.png)",
        &variant,
    ]);
    project.write("damaged.png", "not a picture");
    let found = findings(&project, &[]);
    let mut wanted = vec![
        ("overflow", Some(1), "<div", "100 px taller"),
        ("overflow", Some(2), "<div", "move it 220 px left"),
        ("overflow", Some(3), "# Long title", "words of the title's 80"),
        ("overflow", Some(4), "$$", "px too wide"),
        ("overlap", Some(5), "<div", "px over `A covered title`"),
        ("low-contrast", Some(6), "<span", "1.3 to 1"),
        ("low-contrast", Some(6), "<div style=\"background:rgb", "1.3 to 1"),
        ("low-contrast", Some(6), "<div style=\"background:linear", "1.6 to 1"),
        ("small-text", Some(7), "<p style=\"font-size:10", "at 10 px"),
        ("small-text", Some(7), "<p style=\"font-size:24", "at 12 px"),
        ("small-text", Some(7), "<text", "at 14 px"),
        ("small-text", Some(8), "```mermaid", "too wide"),
        ("missing-glyph", Some(9), "and ", "U+F0123"),
        ("missing-file", Some(10), "![a photo]", "does not decode"),
        ("shrunk", Some(11), "- Item 1", "items of the list"),
    ];
    wanted.retain(|it| cfg!(feature = "mermaid") || it.1 != Some(8));
    expect(&project, &found, &wanted);
    assert_eq!([&found[0]["pixels"], &found[1]["pixels"]], [100, 220]);
    assert!(
        found
            .iter()
            .filter(|it| it["code"] == "overflow")
            .all(|it| it["pixels"].as_u64() > Some(0))
    );
    assert_eq!(
        (found[0].get("variant"), &found.last().unwrap()["variant"]),
        (None, &json!("long"))
    );
}

#[test]
fn following_the_remedy_of_an_overflow_fixes_it() {
    let list = |count| lines(count, "- Item @");
    let project = deck(&[
        &format!("## List\n\n{}\nThe takeaway stays.", list(24)),
        &format!("## Code\n\n```rust\n{}```", lines(40, "let x = @;")),
        &format!("## Table\n\n| a | b |\n|---|---|\n{}", lines(20, "| row | @ |")),
        &format!("## Columns\n\n:::grid 2\n::col\n{}::col\n{}:::", list(22), list(25)),
        &format!("## Cells\n\n:::grid 3\n{}:::", lines(60, "::cell\nCell @")),
        &format!("## Timeline\n\n:::timeline vertical\n{}:::", lines(24, ":: @\nEvent")),
    ]);
    let found = findings(&project, &[]);
    assert_eq!(
        found.iter().map(|it| text(it, "code")).collect::<Vec<_>>(),
        ["overflow"; 6],
        "{found:#?}"
    );
    let source = project.read("talk.slides");
    let mut kept: Vec<_> = source.lines().collect();
    for finding in found.iter().rev() {
        // Such as "the last 14 items of the list (line 18)".
        let cuts: Vec<_> = text(finding, "hint").split("the last ").skip(1).collect();
        for cut in cuts.iter().rev() {
            let count: usize = cut.split(' ').next().unwrap().parse().unwrap();
            let line: usize =
                cut.split("(line ").nth(1).unwrap().split(')').next().unwrap().parse().unwrap();
            let each = if cut.contains("cells") || cut.contains("entries") { 2 } else { 1 };
            kept.drain(line - 1..line - 1 + count * each);
        }
    }
    project.write("talk.slides", kept.join("\n"));
    assert_eq!(findings(&project, &[]), [] as [Value; 0]);
    assert!(
        ["The takeaway stays.", "- Item 8", "let x = 12;"].iter().all(|line| kept.contains(line))
    );
}

#[test]
fn sound_slides_raise_no_alarm() {
    let project = deck(&[
        "## Scripts\n\nH<sub>2</sub>O, x<sup>2</sup>, $e^{x^2}$[^a] and `TODO: code`\n\n[^a]: A \
         source.",
        "## Links\n\n[spare](#6), [web](https://example.invalid/a), \
         [mail](mailto:a@example.invalid), [file](dot.svg)",
        "## Caption\n\n![snow](dot.svg)\n\n<div \
         style=\"position:absolute;left:560px;top:380px;color:#000\">On it</div>",
        "## Ornament\n\n<img src=\"dot.svg\" alt=\"\" \
         style=\"position:absolute;right:-80px;top:200px;width:200px\">\n\n<div \
         style=\"background:linear-gradient(90deg, #000, #fff);color:#fff\">At the dark \
         end</div>\n<div style=\"background:url(dot.svg);color:#000\">On a picture</div>\n<div \
         style=\"height:80px;overflow:hidden\"><img src=\"dot.svg\" alt=\"cropped\" \
         width=\"400\"></div>",
        "<!-- slide: bg=#000 -->",
        "<!-- slide: hidden, bg-image=dot.svg -->\n# Spare",
    ]);
    let run = project.run(&["check", "talk.slides", "--strict"]);
    assert_eq!(
        (run.code, &*run.stdout, &*run.stderr),
        (0, "talk.slides: no problems in 6 slides\n", "")
    );
}

#[test]
fn a_cause_that_many_slides_share_is_one_warning_and_fails_only_strict() {
    let project = deck(&["# Talk", "## One\n\nText", "## Two\n\nText", "## Three\n\nText"]);
    project.write("faint.css", ".slide p { color: #ccc; font-size: 12px; }");
    let found = findings(&project, &["--theme", "faint.css"]);
    let shared = "likewise on slides 3, 4";
    expect(
        &project,
        &found,
        &[("low-contrast", Some(2), "Text", shared), ("small-text", Some(2), "Text", shared)],
    );

    project.write("talk.slides", "![]()");
    let run = project.run(&["check", "talk.slides", "--no-browser", "--strict"]);
    assert_eq!((run.code, &*run.stdout), (1, ""));
    assert!(
        run.stderr.contains("warning[placeholder]") && run.stderr.contains("1 warning in 1 slide"),
        "{run:?}"
    );
}

/// Starting a browser costs more than checking a deck, so for the other themes the decks are joined
/// into one.
#[test]
fn the_starter_and_the_examples_are_clean_in_every_theme() {
    let project = Project::empty();
    assert_eq!(project.run(&["new", "talk"]).code, 0);
    let check = |args: &[&str]| {
        let run = project.run(&[&["check", "--strict"], args].concat());
        assert_eq!(run.code, 0, "{args:?}:\n{}", run.stderr);
    };
    let decks = examples().into_iter().chain(["talk.slides".to_owned()]);
    // An agenda would list the sections of the other decks too.
    let (mut alone, joined): (Vec<_>, Vec<_>) =
        decks.partition(|deck| project.read(deck).contains(":::agenda"));
    joined.iter().for_each(|deck| check(&[&[deck.as_str()], flags_for(deck)].concat()));
    let part = |deck| format!("<!-- slide: layout=title -->\n<!-- include: {deck} -->\n");
    let parts: Vec<_> = joined.iter().map(part).collect();
    alone.push("all.slides".to_owned());
    let works = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/data/newton.bib");
    let settings = format!("---\nfooter: A footer\nbibliography: {works}\n---\n");
    project.write("all.slides", settings + &parts.join("\n---\n"));
    for theme in
        ["default", "light", "corporate", "minimal", "vibrant", "terminal", "paper", "neon"]
    {
        alone
            .iter()
            .for_each(|deck| check(&[deck, "--root", "/", "--theme", theme, "--allow-scripts"]));
    }
}

#[test]
fn the_time_of_the_talk_is_added_up() {
    let project = deck(&[
        "---\nduration: 10m\n---\n# A\n<!-- slide: time=90s -->",
        "# B\n<!-- slide: time=2m -->",
        "# C\n<!-- slide: hidden, time=1m -->",
    ]);
    let summary = project.run(&["check", "talk.slides", "--no-browser"]).stdout;
    assert!(summary.ends_with("; the talk takes 3:30 of its 10:00\n"), "{summary}");
    assert_eq!(project.json(&["agent-context", "talk.slides", "--outline"])["seconds"], 210);
}

#[cfg(feature = "mermaid")]
#[test]
fn a_diagram_with_labels_the_size_of_a_footer_is_too_small() {
    let flowchart = |text: &str| format!("## Flow\n```mermaid\nflowchart {text}\n```\n");
    let strip = flowchart(
        "LR\nA[Order arrives] --> B[Queue holds it] --> C[Worker processes it] --> \
         D[Result in minutes]\nC -. keeps failing .-> E[Set aside for review]",
    );
    let tall = flowchart(&format!("TD\n{}z", lines(9, "n@ -->").replace('\n', " ")));
    let crowded = format!("{tall}\n{}", lines(6, "- Item @"));
    let project = deck(&[&format!("---\ntheme: corporate\n---\n{strip}"), &tall, &crowded]);
    let mut found = findings(&project, &[]);
    assert_eq!(found.extract_if(.., |it| it["code"] == "shrunk").count(), 1, "{found:#?}");
    let wanted = [(1, "under the 20 px"), (2, "under the 18 px"), (3, "too tall")];
    let wanted = wanted.map(|(slide, words)| ("small-text", Some(slide), "```mermaid", words));
    expect(&project, &found, &wanted);
}
