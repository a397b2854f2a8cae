//! `comment --from`: comments and rewording land on their slides, though the deck has moved on.

use serde_json::{Value, json};

use super::own::change;
use super::parts::{Parts, declared, relation, zip};
use crate::support::Project;
use crate::support::mcp::each;

const SLIDES: [&str; 7] = [
    "# Faster checkout\n\nWhat one field cost us",
    "## Orders rose\n\n:::card\n- One **field** removed\n<!-- pause -->\n- No rise in fraud\n:::\n\n<!-- note: Ours. -->",
    "## Costs\n\nThe bank takes two percent of every order that we send",
    "## Next\n\nRoll it out in Norway before the summer",
    "## Next\n\nAsk the designers for a shorter address form",
    "## Risks\n\nRefunds may double during the first winter",
    "# Questions",
];

fn add_part(parts: &mut Parts, owner: &str, kind: &str, name: &str, xml: &str) {
    let link = relation("added", kind, &format!("/{name}"));
    change(parts, owner, "</Relationships>", &format!("{link}</Relationships>"));
    parts.insert(name.into(), declared(xml));
}

/// A comment on every slide, one of them a pinned thread, and two slides reworded.
fn review(parts: &mut Parts) {
    let authors = "<p188:authorLst><p188:author id='A' name='Dana Ito'/><p188:author id='B' name='Femi'/></p188:authorLst>";
    add_part(parts, "ppt/_rels/presentation.xml.rels", "authors", "ppt/authors.xml", authors);
    let said =
        |text: &str| format!("<p188:txBody><a:p><a:r><a:t>{text}</a:t></a:r></a:p></p188:txBody>");
    for number in 1..=SLIDES.len() {
        let more = match number {
            2 => format!(
                "<ac:txMkLst><ac:spMk id='2'/><ac:txMk cp='7' len='4'/></ac:txMkLst>\
                 <p188:replyLst><p188:reply authorId='B'>{}</p188:reply></p188:replyLst>",
                said("By 12% --&gt; yes")
            ),
            _ => String::new(),
        };
        let status = if number == 1 { "resolved" } else { "active" };
        let list = format!(
            "<p188:cmLst><p188:cm authorId='A' status='{status}'>{more}{}</p188:cm></p188:cmLst>",
            said(&format!("On {number}"))
        );
        add_part(
            parts,
            &format!("ppt/slides/_rels/slide{number}.xml.rels"),
            "comments",
            &format!("ppt/comments/c{number}.xml"),
            &list,
        );
    }
    change(parts, "ppt/slides/slide2.xml", "No rise in fraud", "No rise in fraud or refunds");
    change(parts, "ppt/slides/slide5.xml", "shorter", "much simpler");
}

/// As LibreOffice saves it: without extensions, and with the slides numbered in order.
fn without_ids(mut parts: Parts) -> Parts {
    for (name, bytes) in parts.iter_mut().filter(|(name, _)| name.ends_with(".xml")) {
        let text = String::from_utf8_lossy(bytes).replace("sw:stamp ", "sw:gone ");
        *bytes = if name == "ppt/presentation.xml" {
            text.replace("sldId id=", "sldId was=")
        } else {
            text
        }
        .into();
    }
    parts
}

/// We have since moved, added, retitled, reworded and deleted slides.
fn later_deck() -> String {
    let [cover, orders, costs, first, second, _, _] = SLIDES;
    let costs = costs.replace("Costs", "What we pay").replace("two", "three");
    [cover, "## New\n\nNobody has seen this", second, &costs, orders, first, "# Thank you"]
        .join("\n\n---\n\n")
}

#[track_caller]
fn assert_landed(project: &Project, report: &Value) {
    let comments = project.json(&["comment", "talk.slides", "--all", "--json"]);
    let placed: Vec<_> =
        comments.as_array().unwrap().iter().map(|it| json!([it["slide"], it["text"]])).collect();
    assert_eq!(
        json!(placed),
        json!([[1, "On 1"], [3, "On 5"], [4, "On 3"], [5, "On 2"], [6, "On 4"]]),
        "{report}"
    );
    let thread = &comments[3];
    assert_eq!(
        json!([thread["author"], thread["on"], thread["replies"][0]["text"]]),
        json!(["Dana Ito", "rose", "By 12% --> yes"])
    );
    assert_eq!(comments[0]["resolved"], true);
    assert_eq!(each(&report["variants"], "slide"), json!([5, 3]));
    let deck = project.read("talk.slides");
    let kept = "---variant: reviewed\n\n## Orders rose\n\n:::card\n- One **field** removed\n<!-- pause -->\n- No rise in fraud or refunds\n:::";
    assert!(deck.contains(kept) && deck.contains("for a much simpler address"), "{deck}");
    let lost = &report["not_placed"];
    assert_eq!(
        json!([each(lost, "slide"), lost[0]["comments"][0]["text"]]),
        json!([[6, 7], "On 6"])
    );
}

#[test]
fn comments_and_rewording_land_on_their_slides_once() {
    let mut parts = Project::with_deck(SLIDES.join("\n\n---\n\n")).pptx(&[]).parts;
    review(&mut parts);
    let from = ["comment", "talk.slides", "--from", "reviewed.pptx"];

    let project = Project::with_deck(later_deck());
    project.write("reviewed.pptx", zip(&without_ids(parts.clone())));
    assert_landed(&project, &project.json(&[&from[..], &["--json"]].concat()));
    let once = project.read("talk.slides");
    assert!(project.run(&from).stdout.starts_with("Added 0 comments, 0 replies and 0 variants."));
    assert_eq!(project.read("talk.slides"), once);

    let project = Project::with_deck(later_deck());
    project.write("reviewed.pptx", zip(&parts));
    let agent = project.agent(&[]);
    assert_landed(
        &project,
        &agent.call("import_comments", json!({"deck": "talk", "file": "reviewed.pptx"})),
    );
    agent.expect_error("import_comments", json!({"deck": "talk", "file": "../a.pptx"}), "outside");

    // What we delete stays deleted, unless the reviewer says more about it.
    let landed = project.read("talk.slides");
    project.run(&["variant", "talk.slides", "--drop", "reviewed"]);
    let text = project.read("talk.slides");
    let is_kept = |line: &&str| !line.contains("On 3") && !line.contains("By 12%");
    let pruned: String = text.split_inclusive('\n').filter(is_kept).collect();
    project.write("talk.slides", &pruned);
    assert!(project.run(&from).stdout.contains("Left out 4 that you have deleted"));
    assert_eq!(project.read("talk.slides"), pruned);
    let mut answered = parts.clone();
    let reply = "<p188:replyLst><p188:reply authorId='B'/></p188:replyLst></p188:cm>";
    change(&mut answered, "ppt/comments/c3.xml", "</p188:cm>", reply);
    project.write("answered.pptx", zip(&answered));
    project.run(&["comment", "talk.slides", "--from", "answered.pptx"]);
    assert!(project.read("talk.slides").contains("On 3"));
    project.write("talk.slides", landed);

    // Neither picking their version nor closing their thread brings either back.
    project.run(&["variant", "talk.slides", "--pick", "reviewed"]);
    project.run(&["comment", "talk.slides", "--resolve", "1"]);
    let picked = project.read("talk.slides");
    let run = project.run(&from);
    assert!(
        run.stdout.contains("Not placed: slide 6 of the file, \"Risks\"")
            && run.stdout.contains("@Dana Ito: On 6"),
        "{run:?}"
    );
    assert_eq!(project.read("talk.slides"), picked);

    change(
        &mut parts,
        "ppt/comments/c2.xml",
        "</p188:replyLst>",
        "<p188:reply authorId='A'/></p188:replyLst>",
    );
    change(&mut parts, "ppt/comments/c4.xml", "active", "resolved");
    change(&mut parts, "ppt/notesSlides/notesSlide2.xml", "Ours.", "Theirs.");
    project.write("reviewed.pptx", zip(&parts));
    let report = project.json(&[&from[..], &["--json"]].concat());
    assert_eq!(
        json!([report["comments"], report["replies"], report["resolved"]]),
        json!([0, 1, 1])
    );
    assert!(project.read("talk.slides").contains("<!-- note: Theirs. -->"));
}
