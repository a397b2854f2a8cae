//! The Host, Origin and guest rules, on each route that writes, exports or lists.

use crate::support::http::GUEST;
use crate::support::{Project, Server};

const JSON: (&str, &str) = ("Content-Type", "application/json");
/// The method, the path and the body of a request that an owner may make of a deck.
const OF_A_DECK: [(&str, &str, &str); 5] = [
    ("POST", "api/picture?name=map", "<svg/>"),
    ("POST", "api/export", r#"{"format": "html"}"#),
    ("POST", "api/assist", r#"{"text": ":::", "caret": 3}"#),
    ("POST", "api/inserts", "{}"),
    ("GET", "cover", ""),
];

/// Strangers go first, so that `written` shows whether any of them got through.
fn assert_owners_only(server: &Server, request: (&str, &str, &str), written: impl Fn() -> usize) {
    let (method, path, body) = request;
    let before = written();
    for stranger in [GUEST[0], ("Host", "other.example"), ("Origin", "http://other.example")] {
        let reply = server.request(method, path, &[JSON, stranger], body);
        assert_eq!(reply.status, 403, "{path} with {stranger:?}");
    }
    assert_eq!(written(), before, "{path}");
    assert_eq!(server.request(method, path, &[JSON], body).status, 200, "{path}");
}

#[test]
fn only_the_speaker_may_write_export_or_list() {
    let project = Project::with_deck("# One\n");
    let written = || project.path("").read_dir().unwrap().count();
    let server = project.serve(&[]);
    for request in OF_A_DECK {
        assert_owners_only(&server, request, written);
    }

    project.write("other.slides", "# Other\n");
    std::fs::remove_file(project.path("map.svg")).unwrap();
    let server = project.serve_folder(&[]);
    for (method, path, body) in OF_A_DECK.into_iter().chain([("GET", "", "")]) {
        assert_owners_only(&server, (method, &format!("decks/talk.slides/{path}"), body), written);
    }
    let new = ("POST", "api/new", r#"{"name": "new"}"#);
    for request in [("GET", "", ""), ("POST", "api/decks", "{}"), new] {
        assert_owners_only(&server, request, written);
    }
    assert_eq!(server.get("decks/talk.slides/ws", GUEST).status, 403);
}

#[test]
fn only_the_speakers_picture_may_be_larger_than_a_message() {
    let project = Project::with_deck("# One\n");
    let server = project.serve(&[]);
    let large = format!("<svg>{}</svg>", " ".repeat(2 << 20));
    assert_eq!(server.request("POST", "api/picture?name=a", &[], &large).status, 200);
    assert_eq!(project.read("a.svg"), large);
    for (path, headers) in [
        ("api/picture?name=a", &[("Content-Length", "27000000")][..]),
        ("api/picture?name=a", &[("Content-Length", "2000000"), GUEST[0]]),
        ("api/export", &[("Content-Length", "2000000")]),
    ] {
        assert_eq!(server.request("POST", path, headers, "").status, 413, "{headers:?}");
    }
}
