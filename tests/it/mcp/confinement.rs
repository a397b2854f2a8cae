//! No path leaves the server's folder, and no export replaces a deck.

use std::os::unix::fs::symlink;

use serde_json::json;

use super::DECK;
use crate::support::Project;
use crate::support::mcp::each;

const OUTSIDE: &str = "outside the server's folder";
const PRIVATE: &str = "# Private\n";

/// The server gets `in`. The repository around it would be the root for the command line.
fn project() -> Project {
    let project = Project::empty();
    project.write(".git/HEAD", "");
    project.write("in/talk.slides", DECK);
    project.write("out/private.slides", PRIVATE);
    project.write("out/theme.css", ".slide { color: red }");
    for (link, target) in [
        ("door", "../out"),
        ("linked.slides", "../out/private.slides"),
        ("dangling.slides", "../out/new.slides"),
        ("talk.pdf", "../out/new.pdf"),
        ("talk-02.png", "../out/theme.css"),
        ("loop.slides", "loop.slides"),
        ("alias.pdf", "talk.slides"),
    ] {
        symlink(target, project.path("in").join(link)).unwrap();
    }
    project
}

#[test]
fn no_argument_leads_outside() {
    let project = project();
    let untouched = || project.path("out").metadata().unwrap().modified().unwrap();
    let (agent, before) = (project.agent(&["in"]), untouched());
    let absolute = project.path("out/private.slides").display().to_string();
    let decks = [
        "../out/private",
        &absolute,
        "door/private",
        "linked",
        "dangling",
        "no/../door/new",
        "door/../new",
    ];
    for deck in decks {
        agent.expect_error("outline", json!({"deck": deck}), OUTSIDE);
        agent.expect_error("create_deck", json!({"deck": deck}), OUTSIDE);
        agent.expect_error(
            "edit",
            json!({"deck": deck, "operations": [{"op": "delete", "slide": 1}]}),
            OUTSIDE,
        );
    }
    agent.expect_error("outline", json!({"deck": "loop"}), "loop of symbolic links");
    for tool in ["check", "screenshot", "export"] {
        agent.expect_error(tool, json!({"deck": "talk", "theme": "door/theme.css"}), OUTSIDE);
    }
    // Nor does a refusal tell which files are there.
    agent.expect_error("create_deck", json!({"deck": "new", "theme": "door/private.css"}), OUTSIDE);
    for output in [json!("../out/a.pdf"), json!("door/deep/a.pdf"), json!(null), json!("talk.png")]
    {
        agent.expect_error("export", json!({"deck": "talk", "output": output}), OUTSIDE);
    }
    assert_eq!(each(&agent.call("list_decks", json!({}))["decks"], "deck"), json!(["talk.slides"]));
    assert_eq!((untouched(), project.read("out/private.slides").as_str()), (before, PRIVATE));
}

#[test]
fn a_deck_reads_nothing_outside_but_anything_inside() {
    let project = project();
    let text = "---\ntheme: ../door/theme.css\n---\n<!-- include: ../linked.slides -->\n\n```text \
                file=../../out/private.slides\n```\n\n---\n\n<!-- include: ../talk.slides -->\n";
    let agent = project.agent(&["in"]);
    let found =
        &agent.call("create_deck", json!({"deck": "sub/deck", "text": text}))["diagnostics"];
    assert_eq!(each(found, "code"), json!(["outside-root", "outside-root", "outside-root"]));
    assert_eq!(found[0]["hint"], "copy the file into the server's folder");
    assert!(
        !agent
            .call("read_slide", json!({"deck": "sub/deck", "slide": 1}))
            .to_string()
            .contains("# Private")
    );
    let included = agent.call("read_slide", json!({"deck": "sub/deck", "slide": "result"}));
    assert_eq!(included["slides"][0]["file"], "talk.slides");
}

#[test]
fn an_export_replaces_no_deck() {
    let project = project();
    project.write("in/other.md", PRIVATE);
    let agent = project.agent(&["in"]);
    for (output, why) in [
        ("talk.slides", "made from it"),
        ("other.md", "it is a deck"),
        ("alias.pdf", "made from it"),
    ] {
        agent.expect_error(
            "export",
            json!({"deck": "talk", "output": output, "format": "pdf"}),
            why,
        );
    }
    assert_eq!([project.read("in/talk.slides"), project.read("in/other.md")], [DECK, PRIVATE]);
}
