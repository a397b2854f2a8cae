//! The exported file in Chromium.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};

use serde_json::json;

use super::{PROBE, export, picture};
use crate::support::Project;
use crate::support::browser::{Browser, TITLE, Window};
use crate::support::http::static_host;

const DECK: &str = "---\nfooter-right: \"{n}/{total}\"\n---\n\n# One\n\n[Prices](#prices)\n\n<!-- \
                    note: Say hello -->\n\n---\n\n## Two\n\n- a\n<!-- pause -->\n- b\n\n<!-- \
                    note: Say b -->\n\n---\n<!-- slide: hidden -->\n\n## Hidden\n\n--- \
                    #prices\n\n## Chart\n\n:::chart bar\n| Q | Sales |\n|---|---|\n| Spring | 3 \
                    |\n| Autumn | 5 |\n:::\n\n---\n<!-- slide: transition=fade -->\n\n## Last\n";

fn open<'a>(browser: &'a Browser, url: &str) -> Window<'a> {
    let window = browser.open(url);
    window.extend_probe(PROBE);
    window
}

#[test]
fn it_plays_from_a_file_and_from_a_static_host() {
    let project = Project::with_deck(DECK);
    let (hosted, requests) = static_host(export(&project, &[]));
    std::fs::remove_file(project.path("talk.slides")).unwrap();
    let browser = Browser::launch();
    for url in [project.url("talk.html"), hosted] {
        let window = open(&browser, &format!("{url}#2.2"));
        window.expect_slide("Two", "#2.2");
        window.press("ArrowLeft");
        window.expect_texts(".sw-stage li", &["a"]);
        window.press("Shift+ArrowRight");
        window.expect_slide("Chart", "#prices");
        window.expect_count(".sw-stage .block-chart-plot > svg", 1);
        window.expect_texts(".sw-stage .footer-right", &["3/4"]);
        window.swipe((600.0, 300.0), (300.0, 300.0));
        window.expect_slide("Last", "#5");
        window.press("o");
        window.expect_texts(".sw-cell-title", &["One", "Two", "Chart", "Last"]);
        window.click("#sw-cell-1");
        window.expect_slide("One", "#1");
        window.click(".sw-stage a");
        window.expect_slide("Chart", "#prices");
        window.type_text("gtwo");
        window.press("Enter");
        window.expect_slide("Two", "#2");
        window.press("?");
        window.expect_count(".sw-help-body", 1);
        let offered = window.ask("texts", &[".sw-help-row > dt"]).to_string();
        for absent in ["Presenter", "theme", "ariant", "Comments", "Edit"] {
            assert!(offered.contains("Overview") && !offered.contains(absent), "{offered}");
        }
        assert_eq!(window.ask("requests", &[]), json!([]));
        assert_eq!(window.ask("loadedFamilies", &[]), json!(["Inter"]));
        window.close();
    }
    assert_eq!(Vec::from_iter(requests.try_iter()), ["GET /talks/ HTTP/1.1"]);
}

#[test]
fn some_pages_keep_their_numbers_and_skip_the_others() {
    let project = Project::with_deck(DECK);
    export(&project, &["--pages", "2,5"]);
    let browser = Browser::launch();
    let window = open(&browser, &format!("{}#prices", project.url("talk.html")));
    window.expect_slide("Two", "#2");
    window.press("Shift+ArrowRight");
    window.expect_slide("Last", "#5");
    window.expect_texts(".sw-stage .footer-right", &["4/4"]);
    window.press("Home");
    window.expect_slide("Two", "#2");
}

#[test]
fn with_notes_the_presenter_window_needs_no_server() {
    let project = Project::with_deck(DECK);
    export(&project, &["--notes"]);
    let (browser, url) = (Browser::launch(), project.url("talk.html"));
    let stage = open(&browser, &url);
    stage.press("p");
    let presenter = browser.opened(&format!("{url}?presenter"));
    presenter.expect_texts(".sw-note p", &["Say hello"]);
    presenter.press("ArrowRight");
    stage.expect_slide("Two", "#2");
    stage.press("ArrowRight");
    presenter.expect_texts(".sw-note[aria-current=step] p", &["Say b"]);
    stage.expect("hash", &[], json!("#2.2"));
    stage.reload();
    stage.press("End");
    presenter.expect_texts(".sw-now .slide-title", &["Last"]);
    presenter.press("Home");
    stage.expect_slide("One", "#1");
    assert!(!stage.html().contains("class=\"sw-note"));
    stage.expect_count(".sw-offline, .sw-authoring", 0);
}

#[test]
fn its_pictures_video_theme_and_brand_come_along() {
    let deck = "---\ntheme: own.css\nlogo: logo.svg\nfont-heading: brand.woff2\n---\n\n## \
                One\n\n![a](a.svg)\n\n---\n<!-- slide: bg-image=a.svg -->\n\n## Two\n\n<div \
                id=\"box\" style=\"background: url(a.svg)\">x</div>\n\n---\n\n## \
                Film\n\n![green](clip.webm#t=0)\n";
    let browser = Browser::launch();
    let project = crate::viewer::media::with_clip(&browser, deck);
    project
        .write("own.css", "@import \"builtin:light\";\n.slide-head { background: url(paper.svg) }");
    project.write(
        "brand.woff2",
        include_bytes!("../../../../static/fonts/tinos-latin-400-normal.woff2"),
    );
    for (name, width) in [("a.svg", 160), ("logo.svg", 20), ("paper.svg", 30)] {
        project.write(name, picture(width));
    }
    let elsewhere = Project::empty();
    elsewhere.write("a talk.html", export(&project, &["--strict"]));
    drop(project);

    let window = open(&browser, &elsewhere.url("a%20talk.html"));
    window.expect("pictureWidths", &[], json!([160, 20]));
    window.expect("property", &[".sw-stage .media > img", "clientWidth"], json!(1136));
    window.expect("hasBackground", &[".slide-head"], json!(true));
    window.expect("isSettled", &[], json!(true));
    assert!(window.ask("loadedFamilies", &[]).to_string().contains("brand-font-heading"));
    window.press("ArrowRight");
    window.expect("hasBackground", &["#box"], json!(true));
    window.expect("property", &[".slide-backdrop", "naturalWidth"], json!(160));
    window.press("ArrowRight");
    window.expect("property", &[".sw-stage video", "videoWidth"], json!(320));
    window.expect("playing", &[], json!({"starts": 1, "now": 1}));
    window.press("o");
    window.expect_count(".sw-cell video[poster^='data:image/jpeg']", 1);
    assert_eq!(window.ask("requests", &[]), json!([]));
}

#[test]
fn text_stays_text() {
    let words = "</script><!--<script></style></title></noscript><!-- files --> {{ data }} $& \
                 a\u{2028}b fonts/x.woff2";
    let deck = format!(
        "---\ntitle: {}\ntheme: own.css\n---\n\n## `{words}`\n\n<!-- note: `</script>` -->\n",
        json!(words)
    );
    let project = Project::with_deck(deck);
    project.write("own.css", ".slide::after { content: \"</script></style><!--\" }");
    export(&project, &["--notes"]);
    let browser = Browser::launch();
    let window = open(&browser, &project.url("talk.html"));
    window.expect_texts(TITLE, &[words]);
    window.expect("property", &["title", "text"], json!(words));
    open(&browser, &project.url("talk.html?presenter"))
        .expect_texts(".sw-note code", &["</script>"]);
}

#[test]
fn scripts_run_only_if_the_export_allowed_them() {
    let project = Project::with_deck(
        "## Still\n\n<script>slide.querySelector('h2').append(' and moving')</script>\n",
    );
    let browser = Browser::launch();
    for (flags, title) in [(&[][..], "Still"), (&["--allow-scripts"], "Still and moving")] {
        assert_eq!(export(&project, flags).contains("and moving"), !flags.is_empty());
        open(&browser, &project.url("talk.html")).expect_texts(TITLE, &[title]);
    }
}

#[test]
fn it_works_on_a_phone_either_way_up() {
    let project = Project::with_deck(DECK);
    export(&project, &["--notes"]);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    for url in [project.url("talk.html"), server.url.clone()] {
        let window = open(&browser, &url);
        for (width, height, cell) in [(360, 640, "#sw-cell-4"), (640, 320, "#sw-cell-2")] {
            window.resize(width, height);
            window.press("Home");
            window.swipe((300.0, 100.0), (100.0, 100.0));
            window.expect_slide("Two", "#2");
            window.expect("isInView", &[".sw-stage .slide, .sw-floating > *"], json!(true));
            window.press("o");
            window.expect("isInView", &[cell], json!(true));
            window.press("Escape");
        }
    }
}

#[test]
fn keys_that_are_pressed_while_it_loads_count_once() {
    let project = Project::with_deck(DECK);
    let page = export(&project, &[]);
    let (head, rest) = page.split_at(page.find("<script id=\"bundle\"").unwrap());
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let browser = Browser::launch();
    let window = browser.open(&project.url("talk.html"));
    window.ask("visit", &[&format!("http://{}/", listener.local_addr().unwrap())]);
    // A browser may open a spare connection, and ask nothing on it.
    let asks = |stream: &TcpStream| {
        BufReader::new(stream).lines().map_while(Result::ok).any(|it| it.is_empty())
    };
    let mut stream = listener.incoming().flatten().find(asks).unwrap();
    write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{head}").unwrap();
    window.expect_count("noscript", 1);
    window.press("ArrowRight");
    window.press(" ");
    stream.write_all(rest.as_bytes()).unwrap();
    drop(stream);
    window.expect_slide("Two", "#2.2");
}
