//! The phone remote, the audience's link and proxies. Every connection stays on loopback.

use serde_json::{Value, json};

use crate::support::browser::Browser;
use crate::support::http::{Dom, GUEST};
use crate::support::{Project, Server};

const DECK: &str = "---\nduration: 10m\n---\n# Opening\n<!-- note: SECRET hello -->\n<!-- ai: \
                    SECRET -->\n<!-- comment(@SECRET): SECRET -->\n---\n# Steps\nA\n<!-- pause \
                    -->\nB\n<!-- note: SECRET more -->\n---variant: SECRET\n# SECRET\n--- \
                    #SECRET\n<!-- slide: hidden -->\n# SECRET\n---\n# Closing";
const REMOTE: [&str; 3] = ["--remote", "--bind", "127.0.0.1"];
const NAMED: (&str, &str) = ("Host", "talk.test");

/// Keeps all that comes over the page's sockets, and lets a test speak on one or silence it.
const TAP: &str = "{
    const heard = [], sockets = [];
    globalThis.WebSocket = class extends WebSocket {
        constructor(url) { super(url); sockets.push(this); this.onmessage = ({data}) => \
                   heard.push(data); }
    };
    Object.assign(probe, {
        heard: () => heard.join(),
        sockets: () => sockets.length,
        send: (text) => sockets.at(-1).send(text),
        sleep() { sockets.at(-1).send = () => {}; },
        wake: () => document.dispatchEvent(new Event('visibilitychange')),
        post: async (path) => (await fetch(path, {
            method: 'POST', headers: {'Content-Type': 'application/json'}, body: '{\"slide\": 1}' \
                   })).status,
        exposed: () => [location.href, document.cookie, document.referrer.includes('token'), \
                   isSecureContext],
    });
}";

fn token(link: &str) -> &str {
    link.split_once("?token=").unwrap().1
}

fn is_owner(server: &Server, headers: &[(&str, &str)]) -> Option<Value> {
    server.socket(headers).map(|mut socket| socket.next("owner"))
}

#[test]
fn the_token_moves_into_a_cookie_and_makes_an_owner() {
    let project = Project::with_deck(DECK);
    let mut server = project.serve(&REMOTE);
    let link = server.printed("Remote:");
    let token = token(&link);
    assert_eq!(server.printed("Audience:"), server.url);
    assert_eq!(
        (link.split('?').next().unwrap(), token.len()),
        (&*format!("{}remote", server.url), 32)
    );
    assert_ne!(self::token(&project.serve(&REMOTE).printed("Remote:")), token);

    let reply = server.get(&format!("remote?token={token}"), GUEST);
    let cookie = format!("slidewright-{}={token}", server.port);
    assert_eq!((reply.status, reply.body.as_str()), (303, ""));
    for line in [
        &format!("set-cookie: {cookie}; Max-Age=86400; HttpOnly; SameSite=Lax"),
        "location: ./remote",
    ] {
        assert!(reply.head.lines().any(|it| it == line), "{line} not in {}", reply.head);
    }
    let holder = [GUEST[0], ("Cookie", &format!("other=1; {cookie}"))];
    assert_eq!(is_owner(&server, &holder), Some(json!(true)));
    for path in ["", "presenter", "remote"] {
        let page = server.get(path, &holder);
        assert!(
            page.status == 200 && !page.body.contains(token) && !page.body.contains("SECRET"),
            "{path}"
        );
    }
    assert_eq!(is_owner(&server, &[holder[0], holder[1], ("Origin", "http://127.0.0.1:1")]), None);

    for wrong in ["", &token[1..], &token[..31], &format!("{token}0"), &"0".repeat(32)] {
        let reply = server.get(&format!("remote?token={wrong}"), GUEST);
        assert!(reply.status == 403 && !reply.head.contains("set-cookie"), "{wrong}");
        let cookie = format!("slidewright-{}={wrong}", server.port);
        assert_eq!(is_owner(&server, &[GUEST[0], ("Cookie", &cookie)]), Some(json!(false)));
    }
    assert_eq!(project.serve(&[]).get("remote?token=", GUEST).status, 403);
}

#[test]
fn an_allowed_host_brings_guests_however_the_proxy_rewrites() {
    let project = Project::with_deck(DECK);
    let mut server =
        project.serve(&["--allow-host", "talk.test", "--allow-host", "http://ide.test/proxy/1"]);
    let link = server.printed("Speaker:");
    assert!(link.starts_with("https://talk.test/?token="), "{link}");
    assert!(server.printed("Speaker:").starts_with("http://ide.test/proxy/1/?token="));
    let cookie = format!("slidewright-{}={}", server.port, token(&link));

    let origin = ("Origin", "https://talk.test");
    for headers in [&[NAMED, origin][..], &[NAMED], &[origin], &[("X-Forwarded-Host", "talk.test")]]
    {
        assert_eq!(is_owner(&server, headers), Some(json!(false)), "{headers:?}");
        assert_eq!(
            is_owner(&server, &[headers, &[("Cookie", &cookie)]].concat()),
            Some(json!(true)),
            "{headers:?}"
        );
    }
    assert_eq!(is_owner(&server, &[]), Some(json!(true)));
    assert_eq!(is_owner(&server, &[("Host", "other.test")]), None);
    assert_eq!(is_owner(&server, &[NAMED, ("Origin", "https://other.test")]), None);
    assert_eq!(
        is_owner(&server, &[("Host", "talk.test:1"), ("Origin", "http://talk.test:2")]),
        None
    );
    assert_eq!(server.get("presenter", &[("Referer", "https://talk.test/")]).status, 403);

    for (path, status) in [
        ("proxy/1/", 200),
        ("proxy/1", 307),
        ("proxy/1/remote", 403),
        ("proxy/12/", 404),
        ("", 200),
    ] {
        assert_eq!(server.get(path, &[("Host", "ide.test")]).status, status, "{path}");
    }
    for name in ["*", "", "ftp://talk.test", "a b", "me@talk.test"] {
        assert_eq!(
            project.run(&["serve", "missing.slides", "--allow-host", name]).code,
            2,
            "{name}"
        );
    }
}

#[test]
fn a_guest_beside_the_stage_and_the_presenter_learns_nothing_and_changes_nothing() {
    let project = Project::with_deck(DECK);
    let mut server =
        project.serve(&[&REMOTE[..], &["--allow-host", "http://talk.test/under/here"]].concat());
    let link = server.printed("Remote:");
    let browser = Browser::launch();
    let (stage, presenter) =
        (browser.open(&server.url), browser.open(&format!("{}presenter", server.url)));
    let guest = browser.open(&format!("http://talk.test:{}/under/here/", server.port));
    guest.extend_every_page(TAP);
    guest.reload();
    presenter.expect_texts(".sw-note", &["SECRET hello"]);

    presenter.press("ArrowRight");
    guest.expect_slide("Steps", "#2");
    guest.expect_count(".sw-rejoin", 0);
    guest.press("ArrowLeft");
    guest.expect_texts(".sw-rejoin", &["Back to live"]);
    let first = &server.public_deck()["slides"][0]["key"];
    let talk = json!({"type": "talk", "talk": {"clock": 1_u64 << 50, "key": first, "step": 0, "blank": true}});
    let mark = json!({"clock": 1_u64 << 50, "key": first, "strokes": [[[1, 1]]]});
    for command in
        [talk, json!({"type": "pen", "mark": mark}), json!({"type": "laser", "mark": mark})]
    {
        guest.ask("send", &[&command.to_string()]);
    }
    for action in ["edit", "undo", "source", "preview"] {
        assert_eq!(guest.ask("post", &[&format!("api/{action}")]), 403, "{action}");
    }

    presenter.press("3");
    stage.expect_slide("SECRET", "#SECRET");
    stage.press("d");
    stage.drag((300.0, 300.0), (500.0, 400.0));
    presenter.expect_count(".sw-pen[d^=M]", 1);
    let saved = DECK.replace("hello", "again").replace("Opening", "Welcome");
    project.write("talk.slides", &saved);
    guest.expect_slide("Welcome", "#1");
    presenter.press("End");
    stage.expect_slide("Closing", "#4");
    crate::support::wait_until("the guest hears of it", || {
        guest.ask("state", &["lead"])["talk"]["key"] == stage.ask("state", &["talk"])["key"]
    });
    guest.expect_slide("Welcome", "#1");
    guest.click(".sw-rejoin");
    guest.expect_slide("Closing", "#4");
    presenter.press("Home");
    guest.expect_slide("Welcome", "#1");
    guest.expect_count(".sw-rejoin", 0);

    let heard = guest.ask("heard", &[]).to_string();
    assert!(heard.contains("Welcome"));
    let room = stage.ask("state", &["room"]);
    for private in
        [room.as_str().unwrap(), "timer", "seconds", "notes", "comments", "diagnostics", "[["]
    {
        assert!(!heard.contains(private), "{private} in {heard}");
    }
    assert_eq!(stage.ask("state", &["laser"])["clock"], 0);
    let routes =
        [("", 200), ("presenter", 403), ("remote", 403), ("talk.slides", 404), ("api/source", 405)];
    let replies = routes.map(|(path, status)| {
        let reply = server.get(path, &[NAMED]);
        assert_eq!(reply.status, status, "{path}");
        reply.head + &reply.body
    });
    for text in replies.iter().chain([&heard, &guest.html()]) {
        assert!(!text.contains("SECRET") && !text.contains(token(&link)), "{text}");
    }
    assert_eq!(project.read("talk.slides"), saved);
}

#[test]
fn the_phone_drives_the_talk_over_plain_http_and_comes_back_from_sleep() {
    let project = Project::with_deck(DECK);
    let flags = [&REMOTE[..], &["--allow-host", "talk.test"]].concat();
    let mut server = project.serve(&flags);
    let (link, page) =
        (server.printed("Remote:"), format!("http://talk.test:{}/remote", server.port));
    let browser = Browser::launch();
    let stage = browser.open(&server.url);
    let phone = browser.open(&format!("{page}?token={}", token(&link)));
    phone.extend_every_page(TAP);
    phone.resize(360, 640);
    phone.reload();
    assert_eq!(phone.ask("exposed", &[]), json!([page, "", false, false]));
    phone.expect_texts(
        ".sw-remote-title, .sw-note, .sw-coming",
        &["Opening", "SECRET hello", "Next: Steps"],
    );
    stage.expect("state", &["presenting"], json!(true));
    for command in ["back", "next"] {
        let [x, y, width, height]: [i64; 4] =
            serde_json::from_value(phone.ask("box", &[&format!("[data-command={command}]")]))
                .unwrap();
        assert!(
            width >= 120 && height >= 100 && x + width <= 360 && y + height <= 640,
            "{command}"
        );
    }

    phone.click("[data-command=next]");
    stage.expect_slide("Steps", "#2");
    phone.expect("attribute", &[".sw-elapsed", "data-state"], json!("running"));
    assert_eq!(stage.ask("state", &["talk"])["timer"], phone.ask("state", &["talk"])["timer"]);
    phone.click("[data-command=blank]");
    stage.expect_count(".sw-blank", 1);
    // With a keyboard, a key for a dialog that the phone lacks must not block the others.
    ["o", "g", "?", "b"].iter().for_each(|key| phone.press(key));
    stage.expect_count(".sw-blank", 0);
    phone.press("b");
    stage.expect_count(".sw-blank", 1);

    phone.ask("sleep", &[]);
    phone.ask("wake", &[]);
    phone.expect("sockets", &[], json!(2));
    phone.await_connection();
    phone.click("[data-command=back]");
    stage.expect_slide("Opening", "#1");
    assert_eq!(Dom::new(&stage.html()).count(".sw-note"), 0);

    let port = server.port.to_string();
    drop(server);
    phone.expect_count(".sw-pads[inert]", 1);
    let _restarted = project.serve(&[&flags[..], &["--port", &port]].concat());
    phone.expect_texts(".sw-trouble", &["The server has restarted. Scan its new QR code."]);
}
