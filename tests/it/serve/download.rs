//! The export menu.

use serde_json::{Value, json};

use crate::support::browser::Browser;
use crate::support::{Project, wait_until};

const DECK: &str = "# One\n\n<!-- note: SECRET -->\n\n---\n\n## Two\n\n![A](gone.png)\n";
const STATUS: &str = ".sw-export-status > p";

#[test]
fn the_menu_downloads_each_format_and_saves_the_theme_that_is_tried() {
    let (project, downloads) = (Project::with_deck(DECK), Project::empty());
    project.write("talk.pptx", "what the deck was imported from");
    let (server, browser) = (project.serve(&[]), Browser::launch());
    browser.download_into(&downloads.path(""));
    let window = browser.open(&server.url);
    window.press("t");
    let theme = window.ask("state", &["talk"])["theme"].as_str().unwrap().to_owned();
    window.press("m");
    window.expect_count(".sw-format:focus", 1);
    for (name, start) in [("talk.pdf", "%PDF"), ("talk.pptx", "PK"), ("talk.html", "<!doctype")] {
        window.press("Enter");
        window.expect_texts(STATUS, &[&format!("Downloaded {name}, with 1 error.")]);
        wait_until(&format!("{name} is downloaded"), || {
            std::fs::read(downloads.path(name)).is_ok_and(|it| it.starts_with(start.as_bytes()))
        });
        window.press("ArrowDown");
    }
    project.run(&["export", "talk.slides", "-o", "same.html", "--theme", &theme]);
    let html = downloads.read("talk.html");
    assert!(html == project.read("same.html"), "it is the command's own export, in that theme");
    assert!(!html.contains("SECRET") && !html.contains("sw-format"));
    assert_eq!(project.read("talk.pptx"), "what the deck was imported from");

    window.click(".sw-export-theme .sw-action");
    project.expect_deck(&format!("---\ntheme: {theme}\n---\n\n{DECK}"));
    window.expect_texts(".sw-notice > span", &["Theme saved"]);
    window.press("Control+z");
    project.expect_deck(DECK);
}

#[test]
fn an_export_tells_its_progress_and_takes_no_theme_by_path() {
    let project = Project::with_deck(DECK);
    project.write("own.css", "");
    let server = project.serve(&[]);
    let lines = |request: Value| -> Vec<Value> {
        let headers = [("Content-Type", "application/json")];
        let reply = server.request("POST", "api/export", &headers, &request.to_string());
        reply.body.lines().map_while(|line| serde_json::from_str(line).ok()).collect()
    };
    let told = lines(json!({"format": "html"}));
    assert_eq!(told[1], json!({"progress": "Laying out 2 pages"}));
    assert_eq!(told[2]["name"], "talk.html");
    let refused = lines(json!({"format": "html", "theme": "own.css"}));
    assert!(refused[0]["failure"].as_str().unwrap().contains("own.css"), "{refused:?}");
}
