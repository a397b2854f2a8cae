//! What holds for every kind of file: where the deck goes, and what is refused.

use serde_json::json;

use crate::support::Project;

const DECK: &str = "---\nmarp: true\n---\n# Bees\n\n![A hive](hive.svg)\n";

fn with_file() -> Project {
    let project = Project::empty();
    project.write("from/talk.md", DECK);
    project.write("from/hive.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    project
}

#[test]
fn an_import_writes_a_new_deck_and_never_touches_another_file() {
    let project = with_file();
    assert_eq!(
        project.run(&["import", "from/talk.md"]).stdout.trim().replace('\\', "/"),
        "from/talk.slides"
    );
    assert!(project.read("from/talk.slides").contains("(hive.svg)"));
    let again = project.run(&["import", "from/talk.md"]);
    assert!(again.code == 1 && again.stderr.contains("already exists"), "{again:?}");

    project.write("talk-files/hive.svg", "theirs");
    project.write("looks/own.css", ":root { --accent: teal; }");
    let report = project.json(&[
        "import",
        "from/talk.md",
        "-o",
        "talk",
        "--theme",
        "looks/own.css",
        "--json",
    ]);
    assert_eq!(
        (&report["format"], &report["files"]),
        (&json!("marp"), &json!(["talk-files-2/hive.svg"]))
    );
    assert_eq!(
        report["slides"],
        json!([{"number": 1, "title": "Bees", "layout": null, "held": {"picture": 1}}])
    );
    assert_eq!(project.read("talk-files/hive.svg"), "theirs");
    assert!(project.read("talk.slides").contains("theme: looks/own.css\n"));
    let apart =
        project.run(&["import", "from/talk.md", "-o", "from/b", "--theme", "looks/own.css"]);
    assert!(apart.code == 1 && apart.stderr.contains("outside its folder"), "{apart:?}");
    assert_eq!(project.problems(), [""; 0]);
}

#[test]
fn a_deck_that_cannot_be_written_leaves_no_files() {
    let project = with_file();
    // The folder's name is cut short, and the deck's is too long for any disk.
    let run = project.run(&["import", "from/talk.md", "-o", &format!("to/{}", "a".repeat(300))]);
    assert!(run.code == 1 && run.stderr.contains("cannot write"), "{run:?}");
    assert_eq!(project.path("to").read_dir().map_or(0, Iterator::count), 0);
}

#[test]
fn a_file_that_cannot_be_read_is_told_with_its_remedy() {
    let project = with_file();
    let old = [&b"\xD0\xCF\x11\xE0"[..], &[0; 508]].concat();
    let locked =
        [old.clone(), "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect()]
            .concat();
    let zip = b"PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.presentation".to_vec();
    for (name, bytes, words) in [
        ("old.ppt", old, "Save As"),
        ("locked.pptx", locked, "password"),
        ("talk.key", b"PK\x03\x04".to_vec(), "Export To"),
        ("renamed.pptx", zip, "LibreOffice"),
        ("empty.pdf", Vec::new(), "is empty"),
        ("cut.pdf", b"%PDF-1.4\n1 0 obj".to_vec(), "damaged"),
        ("photo.png", b"\x89PNG".to_vec(), "give a .pptx"),
    ] {
        project.write(name, bytes);
        let run = project.run(&["import", name, "-o", "new"]);
        assert!(run.code == 1 && run.stderr.contains(words), "{run:?}");
    }
    for (flags, words) in [(["--ocr", "--json"], "does not apply"), (["--theme", "papr"], "paper")]
    {
        let run = project.run(&[&["import", "from/talk.md", "-o", "new"], &flags[..]].concat());
        assert!(run.code == 1 && run.stderr.contains(words), "{run:?}");
    }
    assert!(!project.path("new.slides").exists());
}

#[test]
fn an_agent_imports_only_within_its_folder() {
    let project = with_file();
    project.write("outside.md", DECK);
    project.write("secret.svg", "<svg/>");
    project.write("from/greedy.md", format!("{DECK}\n![](../secret.svg)"));
    let agent = project.agent(&["from"]);
    let answer = agent.call("import", json!({"file": "greedy.md", "output": "new/talk"}));
    assert_eq!(answer["files"], json!(["talk-files/hive.svg"]));
    assert!(answer["not_carried"][0]["message"].as_str().unwrap().contains("outside"), "{answer}");
    for arguments in [
        json!({"file": "../outside.md", "output": "a"}),
        json!({"file": "talk.md", "output": "../a"}),
        json!({"file": "talk.md", "theme": "../a.css"}),
    ] {
        agent.expect_error("import", arguments, "outside the server's folder");
    }
    agent.expect_error(
        "import",
        json!({"file": "talk.md", "output": "new/talk"}),
        "already exists",
    );
}
