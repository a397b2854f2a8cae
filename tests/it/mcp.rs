//! `slidewright mcp`, used by a real client: what it offers, and what each tool does.

#[cfg(target_os = "linux")]
mod browser;
#[cfg(unix)]
mod confinement;
mod waiting;
mod wire;

use serde_json::{Value, json};

use crate::support::Project;
use crate::support::mcp::{each, text};

const DECK: &str = "# One\n\n<!-- note: Say hello. -->\n\n--- #result\n\n## Orders rose 12%\n\n- \
                    One field removed\n";
const GUIDE: &str = include_str!("../../AGENT.md");

fn assert_portable(schema: &Value) {
    let keywords = schema.as_object().unwrap_or_else(|| panic!("{schema} is not an object"));
    assert!(
        ["$ref", "$defs", "oneOf", "allOf", "const", "format"]
            .iter()
            .all(|it| !keywords.contains_key(*it))
    );
    assert!(schema["type"].is_string() != schema["anyOf"].is_array(), "{schema}");
    assert_eq!(schema["type"] == "object", schema["properties"].is_object(), "{schema}");
    assert_eq!(schema["type"] == "array", schema["items"].is_object(), "{schema}");
    assert!(schema["enum"].as_array().into_iter().flatten().all(Value::is_string), "{schema}");
    assert_ne!(schema.get("default"), Some(&Value::Null), "{schema}");
    let fields = schema["properties"].as_object().into_iter().flat_map(|fields| fields.values());
    fields
        .chain(schema["anyOf"].as_array().into_iter().flatten())
        .chain(schema.get("items"))
        .for_each(assert_portable);
}

#[test]
fn it_offers_the_tools_that_the_guide_names_with_portable_schemas() {
    let project = Project::empty();
    let agent = project.agent(&[]);
    let info = json!(agent.client.peer_info().unwrap());
    assert_eq!(info["serverInfo"]["name"], "slidewright");
    assert!(info["instructions"].as_str().unwrap().contains("`guide`"));
    let tools = agent.run(agent.client.list_all_tools()).unwrap();
    assert_eq!(tools.len(), 18);
    for tool in &tools {
        assert!(
            GUIDE.contains(&format!("`{}`", tool.name)) && tool.description.is_some(),
            "{}",
            tool.name
        );
        assert_eq!(tool.input_schema["type"], "object");
        assert_portable(&tool.schema_as_json_value());
    }
    let hinted = |hint: &str| {
        let tools = tools.iter().filter(|tool| json!(tool.annotations)[hint] == true);
        tools.map(|tool| tool.name.as_ref()).collect::<Vec<_>>().join(" ")
    };
    let readers =
        "check guide list_comments list_decks outline read_slide screenshot wait_for_comments";
    assert_eq!(
        (hinted("readOnlyHint").as_str(), hinted("destructiveHint").as_str()),
        (readers, "edit export")
    );
    assert_eq!(text(&agent.result(agent.begin("guide", json!({})))), GUIDE);
}

#[test]
fn null_and_every_kind_of_setting_are_taken() {
    let project = Project::with_deck(format!("---\nauthor: Ada\n---\n{DECK}"));
    let agent = project.agent(&[]);
    let settings = json!({"title": "Plan", "date": 2030, "terminal-effects": true, "author": null});
    let set = |(key, value)| json!({"op": "set_meta", "key": key, "value": value});
    let operations: Value = settings.as_object().unwrap().iter().map(set).collect();
    agent.call("edit", json!({"deck": "talk", "operations": operations}));
    let frontmatter = "---\ntitle: Plan\ndate: 2030\nterminal-effects: true\n---\n";
    assert_eq!(project.read("talk.slides"), format!("{frontmatter}{DECK}"));
    let answer = agent.call("export", json!({"deck": "talk", "format": "html", "paper": null}));
    assert_eq!(answer["files"], json!(["talk.html"]));
}

#[test]
fn decks_are_created_listed_and_read() {
    let project = Project::empty();
    project.write("node_modules/other.slides", "# Not ours");
    let agent = project.agent(&[]);
    let created = agent.call("create_deck", json!({"deck": "talk", "text": DECK}));
    let version = &project.context()["version"];
    assert_eq!(
        created,
        json!({"deck": "talk.slides", "version": version, "slides": 2, "diagnostics": []})
    );
    agent.expect_error("create_deck", json!({"deck": "talk.slides"}), "already exists");
    agent.expect_error(
        "create_deck",
        json!({"deck": "b", "text": "# B", "theme": "paper"}),
        "frontmatter",
    );
    assert_eq!(project.read("talk.slides"), DECK);

    agent
        .call("create_deck", json!({"deck": "q3/board.slides", "theme": "paper", "aspect": "4:3"}));
    let meta = &agent.call("outline", json!({"deck": "q3/board.slides"}))["meta"];
    assert_eq!((&meta["theme"], &meta["aspect"]), (&json!("paper"), &json!("4:3")));
    assert_eq!(
        each(&agent.call("list_decks", json!({}))["decks"], "deck"),
        json!(["talk.slides", "q3/board.slides"])
    );

    let outline = agent.call("outline", json!({"deck": project.path("talk.slides")}));
    assert_eq!(each(&outline["slides"], "title"), json!(["One", "Orders rose 12%"]));
    assert_eq!(each(&outline["slides"], "file"), json!(["talk.slides", "talk.slides"]));
    let read = |slide: Value| {
        agent.call("read_slide", json!({"deck": "talk", "slide": slide}))["slides"][0].clone()
    };
    assert_eq!(read(json!(1))["notes"], json!(["Say hello."]));
    assert!(read(json!("result"))["content"].as_str().unwrap().contains("- One field removed"));
    project.write("talk.slides", "# Saved in an editor");
    assert_eq!(read(json!(1))["title"], "Saved in an editor");
}

#[test]
fn an_edit_answers_with_its_version_and_what_it_broke() {
    let project = Project::with_deck(format!("---\ntheme: nosuch\n---\n{DECK}"));
    let agent = project.agent(&[]);
    let outline = agent.call("outline", json!({"deck": "talk"}));
    assert_eq!(each(&outline["diagnostics"], "code"), json!(["unknown-theme"]));
    let operations = json!([{"op": "insert", "text": "![Chart](gone.png)"}, {"op": "move", "slide": 3, "after": 0}]);
    let edit = json!({"deck": "talk", "operations": operations, "version": outline["version"]});
    let answer = agent.call("edit", edit.clone());
    assert_eq!((&answer["version"], &answer["slides"]), (&project.context()["version"], &json!(3)));
    assert_eq!(each(&answer["diagnostics"], "hint"), json!(["check the path, or create gone.png"]));

    let written = project.read("talk.slides");
    agent.expect_error("edit", edit, answer["version"].as_str().unwrap());
    let half_right = json!([{"op": "delete", "slide": 1}, {"op": "delete", "slide": 9}]);
    agent.expect_error(
        "edit",
        json!({"deck": "talk", "operations": half_right}),
        "operation 2: there is no slide 9",
    );
    assert_eq!(project.read("talk.slides"), written);
}

#[test]
fn comments_and_variants_go_round() {
    let project = Project::with_deck(DECK);
    let agent = project.agent(&[]);
    let id = &agent
        .call("add_comment", json!({"deck": "talk", "slide": 2, "text": "Source?", "on": "12%"}))["id"];
    agent.call("reply", json!({"deck": "talk", "id": id, "text": "The test.", "author": "@ada"}));
    let listed =
        &agent.call("list_comments", json!({"deck": "talk", "slide": "result"}))["comments"][0];
    assert_eq!(
        (&listed["id"], &listed["author"], &listed["on"]),
        (id, &json!("agent"), &json!("12%"))
    );
    assert_eq!(listed["replies"], json!([{"author": "ada", "text": "The test."}]));
    assert_eq!(
        agent.call("list_comments", json!({"deck": "talk", "author": "dana"}))["comments"],
        json!([])
    );
    agent.call("resolve", json!({"deck": "talk", "id": id}));
    assert_eq!(agent.call("list_comments", json!({"deck": "talk"}))["comments"], json!([]));
    assert_eq!(
        agent.call("list_comments", json!({"deck": "talk", "all": true}))["comments"][0]["resolved"],
        true
    );

    agent.call(
        "add_variant",
        json!({"deck": "talk", "slide": 2, "name": "short", "text": "## Up 12%"}),
    );
    assert_eq!(project.each("title"), json!(["One", "Orders rose 12%"]));
    agent.call("pick_variant", json!({"deck": "talk", "name": "short"}));
    assert_eq!(project.each("title"), json!(["One", "Up 12%"]));
}

#[test]
fn slides_are_checked_pictured_and_exported() {
    let long = "- A line\n".repeat(60);
    let project = Project::with_deck(format!(
        "{DECK}\n---variant: red\n\n<!-- slide: bg=#ff0000 -->\n## Red\n"
    ));
    project.write("long.slides", format!("## Long\n\n{long}"));
    project.write("many.slides", ["# Slide\n"; 31].join("---\n"));
    let agent = project.agent(&[]);
    let found = agent.call("check", json!({"deck": "long"}));
    assert_eq!(
        (&found["diagnostics"][0]["code"], &found["diagnostics"][0]["slide"]),
        (&json!("overflow"), &json!(1))
    );

    let main = agent.screenshot(json!({"deck": "talk", "slide": 2}));
    assert_eq!(main.dimensions(), (1280, 720));
    assert_ne!(
        agent.screenshot(json!({"deck": "talk", "slide": 2, "theme": "paper"}))[(9, 400)],
        main[(9, 400)]
    );
    assert_eq!(
        agent.screenshot(json!({"deck": "talk", "slide": 2, "variant": "red"}))[(9, 400)].0,
        [255, 0, 0]
    );
    let has_red =
        |arguments| agent.screenshot(arguments).pixels().any(|pixel| pixel.0 == [255, 0, 0]);
    assert!(has_red(json!({"deck": "talk", "variant": "red"})));
    assert!(!has_red(json!({"deck": "talk", "variant": "red", "pages": "1"})));
    let full = agent.result(agent.begin("screenshot", json!({"deck": "many"})));
    assert!(full.content[1].as_text().unwrap().text.contains("`pages` from 31"));

    let pdf = agent.call("export", json!({"deck": "talk", "variants": ["red"]}));
    assert_eq!(pdf, json!({"files": ["talk.pdf"], "pages": 2, "diagnostics": []}));
    assert_eq!(project.pdf("talk.pdf").pages(), ["One", "Red"]);
    let png = agent.call(
        "export",
        json!({"deck": "talk", "output": "out/first", "format": "png", "pages": "1"}),
    );
    assert_eq!(png["files"], json!(["out/first"]));
    assert!(std::fs::read(project.path("out/first")).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(
        agent.call("export", json!({"deck": "talk", "format": "pptx"}))["files"],
        json!(["talk.pptx"])
    );
    assert!(std::fs::read(project.path("talk.pptx")).unwrap().starts_with(b"PK"));
}

#[test]
fn a_failure_is_a_tool_error_that_says_what_to_do() {
    let project = Project::with_deck(DECK);
    let agent = project.agent(&["--browser", "./no-browser"]);
    for (tool, arguments, words) in [
        ("outline", json!({"deck": "Talk.md"}), "did you mean talk.slides?"),
        ("outline", json!({}), "missing field `deck`"),
        ("outline", json!({"deck": ""}), "name a .slides or .md file"),
        ("outline", json!({"deck": "talk", "slid": 1}), "unknown field `slid`"),
        (
            "read_slide",
            json!({"deck": "talk", "slide": 7}),
            "the deck has slides 1 to 2, and the ids result",
        ),
        (
            "edit",
            json!({"deck": "talk", "operations": [{"op": "add"}]}),
            "expected one of `insert`",
        ),
        ("reply", json!({"deck": "talk", "id": "c0", "text": "Done"}), "no comment is open"),
        ("pick_variant", json!({"deck": "talk", "name": "bold"}), "has no variants"),
        ("screenshot", json!({"deck": "talk", "slide": 1, "pages": "1"}), "leave out"),
        ("screenshot", json!({"deck": "talk", "pages": "2-1"}), "write 1-2"),
        ("export", json!({"deck": "talk", "format": "pfd"}), "did you mean `pdf`?"),
        ("export", json!({"deck": "talk", "output": "talk.xyz"}), "add `format`"),
        ("export", json!({"deck": "talk", "keep_fonts": true}), "`keep_fonts` does not apply"),
        ("check", json!({"deck": "talk", "theme": "papr"}), "did you mean `paper`?"),
        ("check", json!({"deck": "talk"}), "no-browser"),
    ] {
        agent.expect_error(tool, arguments, words);
    }
    assert_eq!(project.read("talk.slides"), DECK);
    let run = project.run(&["mcp", "nowhere"]);
    assert!(
        run.code == 1 && run.stdout.is_empty() && run.stderr.contains("cannot open nowhere"),
        "{run:?}"
    );
}

#[test]
fn standard_output_holds_only_answers_even_to_an_old_client() {
    let project = Project::with_deck("![Broken](gone.png)");
    let client = json!({"name": "script", "version": "1"});
    let hello = json!({"protocolVersion": "2024-11-05", "capabilities": {}, "clientInfo": client});
    let outline = json!({"name": "outline", "arguments": {"deck": "talk"}});
    let input = [
        json!({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": hello}),
        json!({"jsonrpc": "2.0", "method": "notifications/initialized"}),
        json!({"jsonrpc": "2.0", "id": 2, "method": "tools/call", "params": outline}),
    ];
    let run =
        project.run_with_input(&["mcp"], &input.map(|message| format!("{message}\n")).concat());
    let answers: Value =
        run.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).collect();
    assert_eq!((run.code, each(&answers, "id")), (0, json!([1, 2])));
    assert_eq!(answers[0]["result"]["protocolVersion"], "2024-11-05");
    assert_eq!(project.run(&["mcp"]).code, 0);
}
