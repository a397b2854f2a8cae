//! Seeded decks with a marker in every place, and outputs that must hold the markers of what they
//! show and no others.

use base64::prelude::{BASE64_STANDARD, Engine};
use fastrand::Rng;

use crate::support::Project;
use crate::support::http::GUEST;

const SLIDES: usize = 10;
const VARIANTS: [&str; 2] = ["a", "b"];

/// One version of a slide. Each of its markers is its tag and then a word for the place.
struct Version {
    slide: usize,
    name: &'static str,
    hidden: bool,
    tag: String,
}

struct Sample {
    project: Project,
    versions: Vec<Version>,
    seed: u64,
}

/// What an output is asked for.
#[derive(Debug, Default)]
struct Request {
    variant: Option<&'static str>,
    last_page: Option<usize>,
}

/// Every private version defines the labels and the macro that the slides cite, and so competes for
/// them.
fn write_version(rng: &mut Rng, project: &Project, version: &Version) -> String {
    let tag = &version.tag;
    let picture = |place: &str| {
        let svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='400' height='60'><text \
             y='40'>{tag}{place}</text></svg>"
        );
        project.write(&format!("{tag}{place}.svg"), svg);
        format!("{tag}{place}.svg")
    };
    let entry = |place: &str| {
        format!(
            "@book{{{tag}{place}, author={{Ann}}, year=2000, title={{{{{tag}{place}}}}}, \
             annote={{{tag}aside}}}}\n"
        )
    };
    let entries = ["work", "notework", "uncited"].map(entry).concat();
    project.write("refs.bib", project.read("refs.bib") + &entries);
    let mut private = [
        format!("<!-- note: {tag}note ![n]({}) [@{tag}notework] -->", picture("notepicture")),
        format!("<!-- ai: {tag}ai -->"),
        format!(
            "<!-- comment(@{tag}author, on=\"{tag}pin\"): {tag}comment -->\n<!-- reply(@b): \
             {tag}reply -->"
        ),
        format!("<!-- resolved(@a): {tag}resolved -->"),
        format!("<!-- {tag}aside -->"),
    ];
    rng.shuffle(&mut private);
    let body = match rng.usize(..5) {
        // A heading alone makes a section, which the agenda lists.
        0 => String::new(),
        1 => format!("{tag}text\n\n:::agenda\n:::"),
        2 => format!("{tag}text [@{tag}work] \\eqref{{shared}}\n\n:::references\n:::"),
        _ => format!(
            "{tag}text [link][shared][^shared] $\\shared$ [@{tag}work]\n\n![p]({})",
            picture("picture")
        ),
    };
    let defines = version.slide <= 1 || version.hidden || !version.name.is_empty();
    let definitions = format!(
        "[shared]: https://{tag}link.example\n\n[^shared]: \
         {tag}footnote\n\n$\\newcommand{{\\shared}}{{\\text{{{tag}macro}}}}$\n\n\
         $$x \\tag{{{tag}tag}} \\label{{shared}}$$"
    );
    let options = if version.hidden { "<!-- slide: hidden -->" } else { "" };
    let definitions = if defines { &definitions } else { "" };
    format!("# {tag}title\n\n{options}\n\n{definitions}\n\n{body}\n\n{}\n\n", private.join("\n"))
}

impl Sample {
    /// A hidden slide comes first, with a rival for each definition. The first slide of the talk
    /// defines them all.
    fn new(seed: u64) -> Self {
        let (mut rng, project) = (Rng::with_seed(seed), Project::empty());
        let mut versions = Vec::new();
        let mut deck = "---\nfooter: \"{title}\"\nbibliography: refs.bib\n---\n".to_owned();
        project.write("refs.bib", "");
        for slide in 0..SLIDES {
            for name in [""].into_iter().chain(VARIANTS) {
                if !name.is_empty() && rng.bool() && slide != 1 {
                    continue;
                }
                let hidden = slide == 0 || (slide > 1 && rng.usize(..5) == 0);
                let version =
                    Version { slide, name, hidden, tag: format!("zq{}q", letters(versions.len())) };
                deck += &match name {
                    "" if slide == 0 => String::new(),
                    "" => "---\n".to_owned(),
                    name => format!("---variant: {name}\n"),
                };
                deck += &write_version(&mut rng, &project, &version);
                versions.push(version);
            }
        }
        project.write("talk.slides", deck);
        Self { project, versions, seed }
    }

    fn is_in_talk(&self, version: &Version, request: &Request) -> bool {
        let named = |name: &str| {
            self.versions.iter().find(|it| it.slide == version.slide && it.name == name)
        };
        let main = named("").unwrap();
        let chosen = request.variant.and_then(named).unwrap_or(main);
        chosen.name == version.name && !main.hidden && !chosen.hidden
    }

    fn export(&self, name: &str, request: &Request, more: &[&str]) {
        let pages = request.last_page.map(|last| format!("--pages=-{last}"));
        let variant = request.variant.map(|name| format!("--variant={name}"));
        let flags: Vec<_> = pages.iter().chain(&variant).map(String::as_str).collect();
        let run =
            self.project.run(&[&["export", "talk.slides", "-o", name], &flags[..], more].concat());
        assert_eq!(run.code, 0, "{}", run.stderr);
    }

    #[track_caller]
    fn check(&self, what: &str, output: &str, request: &Request, has_notes: bool) {
        let case = format!("seed {}, {what}, {request:?}", self.seed);
        // A formula's letters may each have an element.
        let output = format!("{output} {}", without_tags(output));
        for version in &self.versions {
            let has = |place: &str| output.contains(&format!("{}{place}", version.tag));
            let is_cut = request.last_page.is_some_and(|last| version.slide >= last);
            let forbidden: &[&str] = match self.is_in_talk(version, request) {
                false => &[""],
                // What a cut slide defines is part of the slides that cite it.
                true if is_cut => &["title", "text", "picture", "note", "work"],
                true => {
                    assert!(has("title"), "{case}: {}title is missing", version.tag);
                    assert_eq!(has("notework"), has_notes, "{case}: {}notework", version.tag);
                    assert_eq!(has("note"), has_notes, "{case}: {}note", version.tag);
                    &[]
                }
            };
            for place in forbidden
                .iter()
                .chain(&["ai", "author", "pin", "comment", "reply", "resolved", "aside", "uncited"])
            {
                assert!(!has(place), "{case}: {}{place} has leaked", version.tag);
            }
        }
    }
}

fn letters(number: usize) -> String {
    [number / 16, number % 16].iter().map(|digit| char::from(b'a' + *digit as u8)).collect()
}

fn without_tags(markup: &str) -> String {
    let markup = markup.replace("\\u003c", "<");
    markup.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
}

fn random_request(seed: u64) -> Request {
    let mut rng = Rng::with_seed(seed);
    let variant = [None, Some("a"), Some("b")][seed as usize % 3];
    Request { variant, last_page: rng.bool().then(|| rng.usize(3..SLIDES)) }
}

/// The page, and the pictures in it.
fn unpacked(page: &str) -> String {
    let pictures = page.split("data-type=\"image/").skip(1).map(|rest| {
        let encoded = rest.split(['>', '<']).nth(1).unwrap();
        String::from_utf8_lossy(&BASE64_STANDARD.decode(encoded).unwrap()).into_owned()
    });
    page.to_owned() + &pictures.collect::<String>()
}

#[test]
fn html_and_scripts_hold_only_what_they_show() {
    for seed in 0..12 {
        let (sample, request) = (Sample::new(seed), random_request(seed));
        let with_notes = seed % 2 == 0;
        sample.export("out.html", &request, if with_notes { &["--notes"] } else { &[] });
        let page = unpacked(&sample.project.read("out.html"));
        sample.check("HTML", &page, &request, with_notes);
        sample.export("out.md", &request, &["--format", "script"]);
        sample.check("script", &sample.project.read("out.md"), &request, true);
    }
}

#[test]
fn pdfs_and_powerpoint_files_hold_only_what_they_show() {
    for seed in 0..3 {
        let (sample, request) = (Sample::new(seed), random_request(seed));
        for (format, has_notes) in [("pdf", false), ("handout", true)] {
            sample.export("out.pdf", &request, &["--format", format]);
            sample.check(format, &sample.project.pdf("out.pdf").everything(), &request, has_notes);
        }
        sample.export("out.pptx", &request, &[]);
        let parts =
            crate::support::pptx::unzip(&std::fs::read(sample.project.path("out.pptx")).unwrap());
        let text: String = parts
            .iter()
            .map(|(name, bytes)| name.clone() + &String::from_utf8_lossy(bytes))
            .collect();
        sample.check("PPTX", &text, &request, true);
        assert_eq!(sample.project.run(&["import", "out.pptx"]).code, 0);
        sample.check("imported PPTX", &sample.project.read("out.slides"), &request, true);
    }
}

#[test]
fn a_guest_gets_only_the_talk() {
    for seed in 0..6 {
        let sample = Sample::new(seed);
        let server = sample.project.serve(&[]);
        let mut seen =
            server.get("", GUEST).body + &server.socket(GUEST).unwrap().next("deck").to_string();
        // The guest tries the address of every file that the speaker's windows are told of.
        let speakers = server.socket(&[]).unwrap().next("deck").to_string();
        for rest in speakers.split("files/").skip(1) {
            seen += &server.get(&format!("files/{}", rest.split('\\').next().unwrap()), GUEST).body;
        }
        assert!(
            seen.contains("qpicture</text>"),
            "seed {seed}: the guest gets the pictures that are shown"
        );
        sample.check("guest", &seen, &Request::default(), false);
    }
}
