//! What `benches/fuzz` feeds: any bytes as a deck, a chart's data, a theme, the text of an edit,
//! a PowerPoint file, a PDF or another tool's Markdown. Nothing may panic.

#[path = "../tests/it/import/pptx/parts.rs"]
mod pptx;

use std::path::Path;

use serde_json::json;

use crate::build::{Builder, Settings};
use crate::edit::{self, Change};
use crate::files::Drafts;
use crate::report::context;
use crate::sheets::Choice;
use crate::{check, export, import};

const CHART: &str = ":::chart bar src=data.csv\n:::\n";
const THEMED: &str = "---\ntheme: theme.css\n---\n# One\n\nSome *words* and `code`\n";
const EDITED: &str = "# One\n\n<!-- note: first -->\n\n---\n\n# Two\n";

/// The first byte says what the others are. Returns the number of diagnostics, unless the deck is
/// refused.
fn feed(folder: &Path, input: &[u8]) -> Option<usize> {
    let (kind, bytes) = input.split_first()?;
    match kind {
        b'z' => return feed_pptx(folder, bytes),
        b'p' => {
            return feed_pptx(folder, &pptx::zip(&pptx::parts(&String::from_utf8_lossy(bytes))));
        }
        b'f' => return feed_import(&folder.join("other.pdf"), bytes),
        b'm' => return feed_markdown(&folder.join("other.md"), bytes),
        b'q' => return feed_markdown(&folder.join("other.qmd"), bytes),
        _ => {}
    }
    let (deck, other) = match kind {
        b'c' => (CHART.as_bytes(), Some("data.csv")),
        b't' => (THEMED.as_bytes(), Some("theme.css")),
        b'e' => (EDITED.as_bytes(), None),
        _ => (bytes, None),
    };
    let settings = Settings {
        path: folder.join("talk.slides"),
        allow_scripts: *kind == b's',
        ..Settings::default()
    };
    std::fs::write(&settings.path, deck).unwrap();
    other.iter().for_each(|name| std::fs::write(folder.join(name), bytes).unwrap());
    let build = Builder::new(settings.clone()).build().ok()?;
    for diagnostic in check::without_browser(&build) {
        let text = &build.files.sources[diagnostic.span.file].text;
        assert!(
            text.get(diagnostic.span.range()).is_some(),
            "{diagnostic:?} is not a part of its file"
        );
        build.files.place(&diagnostic);
    }
    serde_json::to_string(&context::context(&build, None, false).unwrap()).unwrap();
    let choices = Choice::all(&build.deck);
    export::script::make(&build.deck, &choices);
    if *kind == b't' {
        export::html::make(&build, &choices, export::Extras::default()).unwrap();
    }
    let text = if *kind == b'e' { String::from_utf8_lossy(bytes) } else { "Words".into() };
    try_edit(settings.target(), bytes.len(), &text);
    Some(build.diagnostics.len())
}

/// `choice` says which kind of edit it is.
fn try_edit(target: edit::Target, choice: usize, text: &str) {
    let operation = match choice % 6 {
        0 => json!({ "op": "set_notes", "slide": 1, "text": text }),
        1 => json!({ "op": "replace", "slide": 1, "text": text }),
        2 => json!({ "op": "add_variant", "slide": 1, "name": "other", "text": text }),
        3 => json!({ "op": "set_meta", "key": "title", "value": text }),
        4 => json!({ "op": "insert", "after": 1, "text": text }),
        _ => json!({ "op": "move", "slide": 1, "after": 2 }),
    };
    let _ = edit::draft(
        target,
        Drafts::new(),
        &[Change::Edit(serde_json::from_value(operation).unwrap())],
        Default::default(),
    );
}

/// Imports another tool's file, and edits it in place.
fn feed_markdown(path: &Path, bytes: &[u8]) -> Option<usize> {
    let losses = feed_import(path, bytes);
    try_edit(edit::Target { path, root: None }, bytes.len(), "Words");
    losses
}

/// Imports the file, and takes it for a theme and for a review of a deck. Returns the number of
/// slides that the review cannot place.
fn feed_pptx(folder: &Path, bytes: &[u8]) -> Option<usize> {
    let (file, deck) = (folder.join("file.pptx"), folder.join("talk.slides"));
    std::fs::write(&file, bytes).unwrap();
    std::fs::write(&deck, EDITED).unwrap();
    let output = folder.join("imported.slides");
    let request = import::Request { file, output, root: None, theme: None, ocr: false };
    import::prepare(&request, &|_, _| {}).ok()?;
    let settings = Settings { path: deck, ..Settings::default() };
    let theme = Some(request.file.display().to_string());
    _ = Builder::new(Settings { theme, ..settings.clone() }).build();
    let build = Builder::new(settings.clone()).build().ok()?;
    let (changes, report) = import::review::plan(&build, &request.file).ok()?;
    edit::draft(settings.target(), Drafts::new(), &changes, Default::default()).ok()?;
    Some(report.not_placed.len())
}

/// Translates a file, and writes nothing. Returns the number of its losses.
fn feed_import(file: &Path, bytes: &[u8]) -> Option<usize> {
    std::fs::write(file, bytes).unwrap();
    let output = file.with_file_name("elsewhere/imported.slides");
    let request =
        import::Request { file: file.to_owned(), output, root: None, theme: None, ocr: false };
    Some(import::prepare(&request, &|_, _| ()).ok()?.losses())
}

/// libFuzzer's entry. It runs in a scratch folder, and a panic aborts at this boundary.
#[cfg(fuzzing)]
#[unsafe(export_name = "LLVMFuzzerTestOneInput")]
extern "C" fn entry(start: *const u8, length: usize) -> i32 {
    // SAFETY: libFuzzer passes a buffer of this length, which is never null.
    feed(Path::new("."), unsafe { std::slice::from_raw_parts(start, length) });
    0
}

#[test]
fn each_kind_of_input_reaches_its_parser() {
    let folder = tempfile::tempdir().unwrap();
    let inputs = [
        ("d<!-- open", 1),
        ("ca,b\nx,oops", 1),
        ("t@import 'gone.css';", 1),
        ("e# New", 0),
        ("p=== ppt/slides/a.xml\n<p:sp/>", 1),
        ("m# A\n^ note", 1),
        ("q## A", 0),
        ("s# A\n<script>1</script>", 0),
    ];
    for (input, problems) in inputs {
        assert_eq!(
            feed(folder.path(), input.as_bytes()).map(|found| found.min(1)),
            Some(problems),
            "{input}"
        );
    }
}

#[test]
fn no_mangled_file_makes_an_import_panic() {
    let folder = tempfile::tempdir().unwrap();
    let samples =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/import/decks").read_dir().unwrap();
    let mut samples: Vec<_> =
        samples.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
    samples.sort();
    let all = samples.concat() + "é字é<!—note:é<!-->{{<é>}}![é](é){é}";
    let rounds = std::env::var("MANGLED_ROUNDS").map_or(300, |count| count.parse().unwrap());
    for seed in 0..rounds {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut text = rng.choice(&samples).unwrap().clone();
        for _ in 0..rng.usize(1..20) {
            let mut stretch = |text: &str, longest| {
                let start = text.floor_char_boundary(rng.usize(..=text.len()));
                start..text.floor_char_boundary(start + rng.usize(..longest))
            };
            let scrap = if seed % 2 == 0 { &all[stretch(&all, 30)] } else { "é" };
            text.replace_range(stretch(&text, 6), scrap);
        }
        let fed = std::panic::catch_unwind(|| feed(folder.path(), format!("m{text}").as_bytes()));
        assert!(fed.is_ok_and(|losses| losses.is_some()), "seed {seed}: {text}");
    }
}
