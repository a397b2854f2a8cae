//! `slidewright lsp`, through Neovim's client.

mod neovim;
mod preview;

use serde_json::{Value, json};

use self::neovim::Neovim;
use crate::support::Project;

#[test]
fn unsaved_text_is_underlined_fixed_and_completed_in_each_encoding_and_line_end() {
    for (encoding, line_end) in [("utf-8", "\n"), ("utf-16", "\r\n"), ("utf-32", "\r\n")] {
        let saved = "# A\n\né😀 PLACE 😀\n\n--- #pricing\n\n## B\n".replace('\n', line_end);
        let project = Project::empty();
        project.write("my tälk [1].slides", &saved);
        let mut editor = Neovim::start(&project, &["--no-browser"], encoding);
        editor.step(&["open", "my tälk [1].slides"]);
        editor.step(&["command", "%s/PLACE/[😀](#pricng) .icon{clock}/"]);
        editor.expect("underlined", "dead-link [😀](#pricng)");
        editor.at("#pric", &["act", "Change to pricing"]);
        editor.expect("underlined", "");
        editor.at("{clo", &["complete", "cloud"]);
        editor.step(&["command", "call append(3, [':::ca green', ''])"]);
        editor.at(":::ca", &["complete", "card"]);
        editor.at("## B", &["act", "Hide this slide"]);
        assert_eq!(project.read("my tälk [1].slides"), saved);
        editor.step(&["command", "write"]);
        let wanted = "# A\n\né😀 [😀](#pricing) .icon{cloud} 😀\n:::card green\n:::\n\n\n\
                      --- #pricing\n\n## B\n\n<!-- slide: hidden -->\n";
        assert_eq!(project.read("my tälk [1].slides"), wanted.replace('\n', line_end));
    }
}

const DECK: &str = "---\ntitle: Talk\n---\n\n# One\n\nCheap[^tax], see [costs](#costs)\n\n\
                    <!-- comment(@dana): Is it? -->\n\n---variant: bold\n\n# Bold\n\n\
                    --- #end\n\n<!-- slide: centered, hidden, time=1m -->\n## End\n\n\
                    [^tax]: Before tax\n\n<!-- include: parts/costs.slides -->\n";

#[test]
fn an_included_file_is_part_of_its_deck_and_each_word_leads_somewhere() {
    let project = Project::with_deck(DECK);
    project.write("parts/costs.slides", "--- #costs\n\n## Costs\n\n[Back](#end) ![Map](map.svg)\n");
    let mut editor = Neovim::start(&project, &["--no-browser"], "utf-16");

    // Its deck is found on disk, so the link back is sound. A new picture is noticed.
    editor.step(&["open", "parts/costs.slides"]);
    editor.expect("underlined", "missing-file ![Map](map.svg)");
    project.write("parts/map.svg", "<svg/>");
    editor.expect("underlined", "");
    editor.at("![Map](", &["complete", "map.svg"]);
    project.write("parts/sheet.csv", "");
    editor.step(&["command", "call append('$', '[Sheet](sheet.csv) TODO:')"]);
    editor.expect("underlined", "placeholder TODO:");
    editor.step(&["command", "%s/ TODO://"]);
    editor.expect("underlined", "");
    std::fs::remove_file(project.path("parts/sheet.csv")).unwrap();
    editor.step(&["command", "call append(0, '')"]);
    editor.expect("underlined", "dead-link sheet.csv");
    editor.step(&["command", "1delete | $delete"]);
    assert_eq!(editor.step(&["paste", "image.png", "PHN2Zy8+"]), "costs.svg");
    assert_eq!(project.read("parts/costs.svg"), "<svg/>");
    assert!(editor.step(&["paste", "a.png", "AAAA"]).as_str().unwrap().contains("not a picture"));
    editor.step(&["command", "%s/#costs/#prices/"]);
    editor.step(&["open", "talk.slides"]);
    editor.expect("underlined", "dead-link [costs](#costs)");
    editor.step(&["command", "bdelete! parts/costs.slides"]);
    editor.expect("underlined", "");

    let symbols = editor.step(&["ask", "textDocument/documentSymbol"]);
    let lines =
        |it: &Value| json!([it["name"], it["range"]["start"]["line"], it["range"]["end"]["line"]]);
    let outline = [&symbols[0], &symbols[0]["children"][0], &symbols[1]].map(lines);
    assert_eq!(json!(outline), json!([["1 One", 4, 12], ["bold", 10, 12], ["2 End", 14, 19]]));
    assert_eq!((&symbols[1]["detail"], &symbols[2]), (&json!("#end, hidden"), &Value::Null));
    let folds = [(0, 1), (4, 8), (16, 19)].map(|(a, b)| json!({ "startLine": a, "endLine": b }));
    assert_eq!(editor.step(&["ask", "textDocument/foldingRange"]), json!(folds));
    let colours = editor.step(&["ask", "textDocument/semanticTokens/full"]);
    assert_eq!(
        colours["data"].as_array().unwrap()[..15],
        [0, 0, 3, 0, 0, 1, 0, 6, 1, 0, 0, 7, 4, 2, 0]
    );
    let hover = editor.at("hid", &["ask", "textDocument/hover"]);
    assert!(hover["contents"]["value"].as_str().unwrap().starts_with("A backup slide"));

    assert_eq!(editor.at("Cheap[^t", &["definition"]), "talk.slides: [^tax]: Before tax");
    assert_eq!(editor.at("(#cos", &["definition"]), "costs.slides: ## Costs");
    editor.step(&["open", "talk.slides"]);
    assert_eq!(editor.at("include: pa", &["definition"]), "costs.slides: --- #costs");
}

#[test]
fn a_code_action_changes_the_editors_text_and_never_the_file() {
    let project = Project::with_deck(DECK);
    project.write("parts/costs.slides", "--- #costs\n\n## Costs\n");
    let mut editor = Neovim::start(&project, &["--no-browser"], "utf-16");
    editor.step(&["open", "talk.slides"]);
    editor.step(&["command", "%s/# Bold/# Unsaved/"]);
    editor.at("# One", &["act", "Resolve the comment “Is it?”"]);
    editor.at("# Unsaved", &["act", "Pick the variant “bold”"]);
    editor.at("## End", &["act", "Show this slide"]);
    let text = editor.step(&["text"]);
    for part in [
        "---\n\n# Unsaved\n\n---variant: previous\n\n# One\n",
        "<!-- resolved(@dana): Is it? -->",
        "<!-- slide: centered, time=1m -->\n## End",
    ] {
        assert!(text.as_str().unwrap().contains(part), "{text}");
    }
    assert_eq!(project.read("talk.slides"), DECK);
}

#[test]
fn a_new_file_a_marp_deck_and_a_template_get_help() {
    let project = Project::empty();
    let template = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/harbour.potx");
    project.write("house.pptx", std::fs::read(template).unwrap());
    project.write("marp.md", "---\nmarp: true\n---\n\n# A\n\n---\n\n# B\n\n[C](#nowhere)\n");
    let mut editor = Neovim::start(&project, &["--no-browser"], "utf-16");
    editor.step(&["open", "new.slides"]);
    let lines = "['---', 'theme: house.pptx', '---', '# A', '<!-- slide: layout=two -->']";
    editor.step(&["command", &format!("call setline(1, {lines})")]);
    editor.expect("underlined", "bad-value <!-- slide: layout=two -->");
    editor.at("layout=two", &["complete", "Two Content"]);
    editor.expect("underlined", "");
    assert!(editor.step(&["text"]).as_str().unwrap().ends_with("layout=\"Two Content\" -->"));

    editor.step(&["open", "marp.md"]);
    editor.expect("underlined", "dead-link [C](#nowhere)");
    let symbols = editor.step(&["ask", "textDocument/documentSymbol"]);
    assert_eq!(symbols[1]["selectionRange"]["start"]["line"], 8);
    editor.at("# B", &["act", "Hide this slide"]);
    assert_eq!(editor.step(&["ask", "textDocument/documentSymbol"])[1]["detail"], "hidden");
}

#[test]
fn bad_messages_get_errors_and_the_end_of_the_input_ends_the_server() {
    let framed =
        |message: &Value| format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len());
    let untitled = json!({ "textDocument": { "uri": "untitled:1", "text": "" } });
    let messages = [
        json!({ "id": 1, "method": "initialize", "params": {} }),
        json!({ "method": "textDocument/didOpen", "params": untitled }),
        json!({ "id": 2, "method": "textDocument/hover", "params": untitled }),
        json!({ "id": 3, "method": "textDocument/hover", "params": 7 }),
        json!({ "id": 4, "method": "textDocument/rename" }),
        json!({ "id": 5, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    let run = |count| {
        let input: String = messages[..count].iter().map(framed).collect();
        Project::empty().run_with_input(&["lsp"], &input)
    };
    let whole = run(messages.len());
    assert_eq!(whole.code, 0);
    for part in [
        r#""positionEncoding":"utf-16""#,
        "untitled:1 is not a file",
        r#""id":2,"result":null"#,
        r#""id":3,"error":{"code":-32803"#,
        r#""id":4,"error":{"code":-32601"#,
        r#""id":5,"result":null"#,
    ] {
        assert!(whole.stdout.contains(part), "{part}: {}", whole.stdout);
    }
    for cut_short in [run(0), run(2)] {
        assert!(cut_short.code == 1 && cut_short.stderr.contains("for an editor"), "{cut_short:?}");
    }
}
