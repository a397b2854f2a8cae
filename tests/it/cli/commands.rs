use serde_json::json;

use crate::support::Project;

#[test]
fn new_writes_a_sound_starter_and_never_overwrites() {
    let project = Project::empty();
    assert_eq!(
        project.run(&["new", "talk", "--theme", "Light", "--ratio", "4:3"]).stdout,
        "talk.slides\n"
    );
    let context = project.context();
    assert_eq!(
        [&context["meta"]["title"], &context["meta"]["theme"], &context["meta"]["aspect"]],
        ["Talk", "light", "4:3"]
    );
    assert_eq!(context["diagnostics"], json!([]));
    for field in ["notes", "ai_notes", "comments", "variants"] {
        assert!(
            project.each(field).as_array().unwrap().iter().any(|list| *list != json!([])),
            "{field}"
        );
    }
    project.write("talk.slides", "mine");
    assert_eq!(project.run(&["new", "talk.slides"]).code, 1);
    assert_eq!(project.read("talk.slides"), "mine");
    assert_eq!(project.run(&["new", "other", "--theme", "nonesuch"]).code, 1);
    assert!(!project.path("other.slides").exists());
}

#[test]
fn agent_context_narrows_to_a_slide_or_an_outline() {
    let project = Project::with_deck("# A\n\n--- #b\n\n## B\n\ntext\n\n<!-- comment(@c): d -->\n");
    for slide in ["2", "b"] {
        let slides = &project.json(&["agent-context", "talk.slides", "--slide", slide])["slides"];
        assert_eq!((slides.as_array().unwrap().len(), &slides[0]["index"]), (1, &json!(1)));
        assert_eq!(
            [&slides[0]["lines"], &slides[0]["file"]],
            [&json!([5, 9]), &json!("talk.slides")]
        );
    }
    let outline = &project.json(&["agent-context", "talk.slides", "--outline"])["slides"][1];
    assert_eq!((&outline["open_comments"], outline.get("content")), (&json!(1), None));
    let run = project.run(&["agent-context", "talk.slides", "--slide", "3"]);
    assert!(run.code == 1 && run.stderr.contains("slides 1 to 2"), "{run:?}");
}

#[test]
fn the_schema_describes_every_field() {
    let project = Project::with_deck("# A\n$\\bad$");
    let (schema, context) = (project.json(&["agent-context", "--schema"]), project.context());
    for (name, value) in [
        ("Slide", &context["slides"][0]),
        ("Meta", &context["meta"]),
        ("Located", &context["diagnostics"][0]),
    ] {
        for field in value.as_object().unwrap().keys() {
            assert!(schema["$defs"][name]["properties"].get(field).is_some(), "{name}.{field}");
        }
    }
}

#[test]
fn the_version_follows_the_bytes() {
    let version = |deck: &str| Project::with_deck(deck).context()["version"].clone();
    assert_eq!(version("# A"), version("# A"));
    assert_ne!(version("# A"), version("# A "));
}

#[test]
fn a_diagnostic_is_shown_with_its_source() {
    let run =
        Project::with_deck("# A\n---\nsee é ![x](gone.png)").run(&["agent-context", "talk.slides"]);
    assert_eq!(run.code, 0);
    let expected = "error[missing-file]: cannot find gone.png\n --> talk.slides:3:7\n  |\n3 | see \
                    é ![x](gone.png)\n  |       ^^^^^^^^^^^^^^ slide 2\n";
    assert!(run.stderr.starts_with(expected), "{}", run.stderr);
    let found = &serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap()["diagnostics"][0];
    assert_eq!([&found["line"], &found["column"], &found["slide"]], [3, 7, 2]);
}

#[test]
fn failures_and_wrong_usage_have_their_own_status() {
    let project = Project::with_deck("# A");
    let run = project.run(&["agent-context", "talk"]);
    assert!(run.code == 1 && run.stderr.contains("did you mean talk.slides?"), "{run:?}");
    assert_eq!(project.run(&["export"]).code, 2);
    assert_eq!(project.run(&["serve", "talk.slides", "--theme", "nonesuch"]).code, 1);
}

#[test]
fn a_closed_output_pipe_is_no_failure() {
    let project = Project::with_deck("# A\n---\n".repeat(500));
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output =
        project.command(&["agent-context", "talk.slides"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
