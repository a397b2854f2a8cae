//! What each release promised: its decks and themes open whole, and programs keep working.
//!
//! A release is a folder of `tests/released`: `files` to work on, `requests` to make, and the
//! `answers` that its binary gave. This build gets the same requests, and may only add to them.

mod browser;
mod flags;
mod losses;
mod schemas;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use scraper::Html;
use serde_json::{Map, Value, json};

use self::losses::losses;
use crate::support::files::in_repository;
use crate::support::http::GUEST;
use crate::support::mcp::Agent;
use crate::support::{Project, Server};

struct Release {
    folder: PathBuf,
    is_being_recorded: bool,
}

impl Release {
    /// Every release, or only the one that is being recorded.
    fn all() -> Vec<Self> {
        let home = in_repository("tests/released");
        if let Some(number) = std::env::var_os("RECORD_RELEASE") {
            assert!(std::env::var_os("RELEASED_BINARY").is_some(), "use tests/released/record");
            return vec![Self { folder: home.join(number), is_being_recorded: true }];
        }
        let folders: Vec<_> = entries(&home).into_iter().filter(|path| path.is_dir()).collect();
        assert!(!folders.is_empty());
        folders.into_iter().map(|folder| Self { folder, is_being_recorded: false }).collect()
    }

    /// A copy of its files, with `deck` as `talk.slides` too, which is the one that is served.
    fn project(&self, deck: &str) -> Project {
        let (project, files) = (Project::empty(), self.folder.join("files"));
        let mut paths = entries(&files);
        while let Some(path) = paths.pop() {
            if path.is_dir() {
                paths.extend(entries(&path));
            } else {
                let name = path.strip_prefix(&files).unwrap().to_str().unwrap();
                project.write(name, std::fs::read(&path).unwrap());
            }
        }
        project.write("talk.slides", project.read(deck));
        project
    }

    fn decks(&self) -> Vec<String> {
        let paths = entries(&self.folder.join("files"));
        let names = paths.iter().map(|path| path.file_name().unwrap().to_str().unwrap());
        names.filter(|name| name.ends_with(".slides")).map(str::to_owned).collect()
    }

    fn read(&self, name: &str) -> Value {
        let text = std::fs::read_to_string(self.folder.join(name));
        serde_json::from_str(&text.unwrap_or_else(|error| panic!("{name}: {error}"))).unwrap()
    }

    fn requests(&self, name: &str) -> Vec<Value> {
        serde_json::from_value(self.read(&format!("requests/{name}.json"))).unwrap()
    }

    /// Makes the requests of that name in order, and holds each answer to the recorded one.
    fn replay(&self, name: &str, mut answer: impl FnMut(&Value) -> Value) {
        let requests = self.requests(name);
        let answers = (1..).zip(&requests).map(|(n, it)| (format!("request {n}"), answer(it)));
        self.hold(name, &answers.collect(), losses);
    }

    /// Fails if `compare` finds that `now` has lost anything of the recorded answer of that name.
    fn hold(&self, name: &str, now: &Value, compare: impl Fn(&Value, &Value) -> Vec<String>) {
        let name = format!("answers/{name}.json");
        let path = self.folder.join(&name);
        if self.is_being_recorded {
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(&path, format!("{now:#}\n")).unwrap();
        }
        let lost = compare(&self.read(&name), now);
        assert!(lost.is_empty(), "this build breaks {}:\n{}", path.display(), lost.join("\n"));
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn json_or_text(text: &str) -> Value {
    match serde_json::from_str::<Value>(text) {
        Ok(value) if value.is_object() || value.is_array() => value,
        _ => text.trim().into(),
    }
}

/// For each slide, the words on it, sorted and joined by spaces.
fn words_shown(server: &Server) -> Value {
    let words = |slide: &Value| {
        let html = Html::parse_fragment(slide["versions"][0]["html"].as_str().unwrap_or_default());
        let texts = html.root_element().text();
        let words = texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
        let words: BTreeSet<_> = words.filter(|word| !word.is_empty()).collect();
        Vec::from_iter(words).join(" ")
    };
    server.public_deck()["slides"].as_array().unwrap().iter().map(words).collect()
}

fn lost_words(released: &Value, now: &Value) -> Vec<String> {
    let split = |slides: &Value| -> Value {
        let slides = (1..).zip(slides.as_array().unwrap());
        // A slide's `<style>` is scoped by a hash, which is no word of the author's.
        let is_word = |word: &&str| word.len() < 12 || u64::from_str_radix(word, 16).is_err();
        let words = |slide: &Value| {
            json!(Vec::from_iter(slide.as_str().unwrap().split_whitespace().filter(is_word)))
        };
        slides.map(|(number, slide)| (format!("slide {number}"), words(slide))).collect()
    };
    losses(&split(released), &split(now))
}

fn error_count(context: &Value) -> usize {
    let diagnostics = context["diagnostics"].as_array().unwrap();
    diagnostics.iter().filter(|found| found["severity"] == "error").count()
}

#[test]
#[cfg(feature = "mermaid")]
fn its_decks_open_whole() {
    for release in Release::all() {
        for deck in release.decks() {
            let (project, name) = (release.project(&deck), deck.trim_end_matches(".slides"));
            let context = project.json(&["agent-context", &deck]);
            release.hold(&format!("context/{name}"), &context, |released, now| {
                let mut lost = losses(released, now);
                if error_count(now) > error_count(released) {
                    lost.push(format!("there are new errors: {}", now["diagnostics"]));
                }
                lost
            });
            release.hold(&format!("words/{name}"), &words_shown(&project.serve(&[])), lost_words);
        }
    }
}

#[test]
fn its_commands_keep_their_flags() {
    for release in Release::all() {
        release.hold("flags", &flags::of_every_command(), losses);
    }
}

#[test]
fn its_commands_give_the_same_status_and_output() {
    for release in Release::all() {
        let project = release.project("review.slides");
        release.replay("commands", |request| {
            let args = request["args"].as_array().unwrap().iter();
            let args: Vec<_> = args.map(|arg| arg.as_str().unwrap()).collect();
            let input = request.get("input").map(Value::to_string).unwrap_or_default();
            let run = project.run_with_input(&args, &input);
            json!({"status": run.code, "output": json_or_text(&run.stdout)})
        });
    }
}

#[test]
fn its_tools_keep_their_arguments() {
    for release in Release::all() {
        let project = Project::empty();
        let agent = project.agent(&[]);
        let tools = agent.run(agent.client.list_all_tools()).unwrap();
        let now = tools.iter().map(|tool| (tool.name.to_string(), tool.schema_as_json_value()));
        let calls = release.requests("calls");
        release.hold("tools", &now.collect(), |old, new| schemas::losses(old, new, &calls));
    }
}

fn call(agent: &Agent, request: &Value) -> Value {
    let tool = request["tool"].as_str().unwrap().to_owned().leak();
    let result = json!(agent.result(agent.begin(tool, request["arguments"].clone())));
    let content = &result["content"][0];
    let answer = content["text"].as_str().map(json_or_text).filter(Value::is_object);
    json!({
        "failed": result["isError"] == true,
        "type": content.get("mimeType").unwrap_or(&content["type"]),
        "answer": answer,
    })
}

#[test]
fn its_tool_calls_get_the_same_answers() {
    for release in Release::all() {
        let project = Project::empty();
        project.write("review.slides", release.project("review.slides").read("review.slides"));
        let agent = project.agent(&[]);
        release.replay("calls", |request| call(&agent, request));
    }
}

fn fetch(server: &Server, request: &Value) -> Value {
    let mut headers = if request["guest"] == true { GUEST.to_vec() } else { Vec::new() };
    let path = request["path"].as_str().unwrap();
    let reply = match request.get("body") {
        Some(body) => {
            headers.push(("Content-Type", "application/json"));
            server.request("POST", path, &headers, &body.to_string())
        }
        None => server.get(path, &headers),
    };
    let mut answer = Map::from_iter([("status".to_owned(), reply.status.into())]);
    if reply.status == 200 {
        let kind = reply.head.lines().find_map(|line| line.strip_prefix("content-type: "));
        answer.insert("type".into(), kind.unwrap().split(';').next().into());
    }
    answer.extend(serde_json::from_str(&reply.body).ok().map(|body| ("body".to_owned(), body)));
    answer.into()
}

#[test]
fn its_routes_and_its_socket_give_the_same_answers() {
    for release in Release::all() {
        let project = release.project("review.slides");
        let server = project.serve(&[]);
        let greeting = |headers| server.socket(headers).unwrap().receive();
        let (owner, guest) = (greeting(&[]), greeting(GUEST));
        let live = json!({"page": server.public_deck(), "owner": owner, "guest": guest});
        release.hold("live", &live, losses);
        release.replay("routes", |request| fetch(&server, request));
    }
}
