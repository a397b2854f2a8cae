//! The first slide of a window, and what a browser may keep for the next.

use serde_json::json;

use crate::support::browser::Browser;
use crate::support::http::{Dom, GUEST};
use crate::support::{Project, wait_until};

const DECK: &str = "# One\n---\n## Two\nA\n<!-- pause -->\nB\n---\n<!-- slide: hidden -->\n## \
                    Backup\n---\n## Four\n---variant: bold\n## Bold\n";
/// Notes each slide that comes on stage, and whether the controls' modules were asked for by then.
/// It presses a key while they are on their way, if the address says so.
const WATCH: &str = "
    const mounted = [];
    probe.mounted = () => mounted;
    const seen = new WeakSet();
    new MutationObserver(() => {
        const title = document.querySelector('.sw-stage .slide-title');
        if (!title || seen.has(title)) return;
        seen.add(title);
        mounted.push([title.textContent, !document.querySelector('script[src$=\"viewer.js\"]')]);
        if (location.search === '?press' && mounted.length === 1)
            document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'End', bubbles: true }));
    }).observe(document, { subtree: true, childList: true });";

#[test]
fn a_window_starts_on_its_own_slide_before_the_controls_load() {
    let project = Project::with_deck(DECK);
    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&format!("{}#2.2", server.url));
    viewer.extend_every_page(&format!("{{ {WATCH} }}"));
    viewer.reload();
    viewer.expect_slide("Two", "#2.2");
    assert_eq!(viewer.ask("mounted", &[]), json!([["Two", true]]));

    let start = || Dom::new(&server.get("", GUEST).body).attrs("main[data-start]", "data-start");
    wait_until("the server knows the place", || start() == ["#2.2"]);
    viewer.ask("visit", &[&format!("{}?join", server.url)]);
    viewer.await_connection();
    assert_eq!(viewer.ask("mounted", &[]), json!([["Two", true]]));

    viewer.ask("visit", &[&format!("{}?press#1", server.url)]);
    viewer.await_connection();
    viewer.expect_slide("Four", "#4");

    viewer.ask("visit", &[&format!("{}?#3", server.url)]);
    viewer.await_connection();
    viewer.expect_slide("Backup", "#3");
    assert_eq!(viewer.ask("mounted", &[]), json!([["Backup", false]]));
    wait_until("a guest's page names no slide", || start().is_empty());
}

#[test]
fn only_a_url_that_changes_with_its_file_may_be_kept() {
    let project = Project::with_deck("---\ntheme: own.css\n---\n# One\n");
    project.write("own.css", ".slide { color: red }");
    let server = project.serve(&[]);
    let is_kept = |path: &str| {
        let reply = server.get(path, GUEST);
        assert_eq!(reply.status, 200, "{path}");
        reply.head.contains("cache-control: private, max-age=31536000, immutable")
    };
    let links = || Dom::new(&server.get("", &[]).body).attrs("link[rel=stylesheet]", "href");
    let before = links();
    assert!(before.len() > 2 && before.iter().all(|link| is_kept(link)));
    for path in ["", "static/css/ui.css", "static/v-0/css/ui.css", "themes/light.css?v=0"] {
        assert!(!is_kept(path), "{path}");
    }

    project.write("own.css", ".slide { color: blue }");
    wait_until("the theme has a new URL", || links()[1] != before[1]);
    assert!(is_kept(&links()[1]) && !is_kept(&before[1]));
    assert_eq!(links()[0], before[0]);
}

#[test]
fn the_editors_preview_shares_a_cache_with_the_saves_and_nothing_else() {
    let project = Project::with_deck("# One\n\n![A](a.svg)\n");
    project.write("a.svg", "<svg/>");
    let server = project.serve(&[]);
    let before = server.public_deck();
    let (status, answer) = server.post("preview", &json!({"slide": 1, "text": "# Typed"}));
    assert_eq!((status, &answer["shown"]["title"]), (200, &json!("Typed")));
    assert_eq!(server.public_deck(), before);
    project.write("a.svg", "<svg></svg>");
    wait_until("the saved slide has the new picture", || server.public_deck() != before);
    assert_eq!(server.public_deck()["slides"][0]["versions"][0]["title"], "One");
}

#[test]
fn code_has_its_colours_at_once_for_a_program_and_soon_in_a_browser() {
    let project = Project::with_deck("# One\n---\n```rust\nfn main() {}\n```\n");
    assert_eq!(project.slides().texts(".tok-keyword"), ["fn"]);
    let update = project.serve(&[]).socket(&[]).unwrap().receive().unwrap();
    assert!(update.to_string().contains("tok-keyword"), "{update}");

    let server = project.serve(&[]);
    let page = || server.get("", &[("accept", "text/html")]).body;
    wait_until("the page has the colours with no window open", || page().contains("tok-keyword"));

    let (browser, server) = (Browser::launch(), project.serve(&[]));
    let viewer = browser.open(&format!("{}#2", server.url));
    viewer.expect_texts(".sw-stage .tok-keyword", &["fn"]);
}
