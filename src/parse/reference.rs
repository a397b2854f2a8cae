//! Holds the parser and the manual to the tables of blocks, options and keys.
//! `RENEW_DOCS=1 cargo test reference` writes the manual's part of it.

use super::from_text;
use super::settings::table::{DIRECTIVES, FRONTMATTER, PICTURE, SLIDE_OPTIONS};
use crate::blocks::{self, PartSpec, Spec};
use crate::terms::Term;

fn problems(text: &str) -> Vec<String> {
    // A list of references needs something to list.
    let cited = format!("---\nbibliography: refs.bib\n---\n[@knuth]\n\n{text}");
    let (deck, diagnostics, _) = from_text(if text.starts_with(":::ref") { &cited } else { text });
    let in_body = deck.slides[0].main().body.problems.iter().map(|(_, problem)| problem);
    let all = diagnostics.iter().map(|diagnostic| &diagnostic.problem).chain(in_body);
    all.map(|problem| problem.message.clone()).collect()
}

/// An argument that must be given is in each example.
fn example(spec: &Spec, argument: &str) -> String {
    let needed = spec.needed_argument().filter(|needed| *needed != argument);
    let words = [Some(spec.names[0]), needed, Some(argument)].into_iter().flatten();
    let opening = words.collect::<Vec<_>>().join(" ");
    let is_from_file = argument.starts_with("src=");
    let inside = if is_from_file { "" } else { spec.example };
    let (opening, inside) = match argument {
        "band" | "error=Spread" => (
            format!("{} line {argument}", spec.names[0]),
            "| Quarter | Orders | Spread |\n|---|---|---|\n| Q1 | 120 ± 9 | 9 |",
        ),
        "log-x" | "joined" | "trend" | "size=Staff" => (
            format!("{} scatter {argument}", spec.names[0]),
            "| Rent | Orders | Staff |\n|---|---|---|\n| 9 | 120 | 3 |\n| 12 | 190 | 5 |",
        ),
        _ => (opening, inside),
    };
    format!(":::{}\n{inside}\n:::", opening.trim_end()).replace("\n\n:::", "\n:::")
}

#[test]
fn each_block_reads_its_example_with_each_argument() {
    for spec in blocks::ALL {
        for argument in [""].into_iter().chain(spec.arguments.iter().map(|term| term.example)) {
            let text = example(spec, argument);
            assert_eq!(problems(&text), [""; 0], "{text}");
        }
    }
}

#[test]
fn each_part_takes_each_of_its_arguments() {
    for spec in blocks::ALL {
        for part in spec.parts {
            for term in part.line.arguments() {
                let name = part.names.first().unwrap_or(&" 1");
                let text = example(spec, "")
                    .replace("\n:::", &format!("\n::{name} {}\nMore\n:::", term.example));
                assert_eq!(problems(&text), [""; 0], "{text}");
            }
        }
    }
}

#[test]
fn each_key_and_option_changes_what_is_read() {
    let settings = |text: &str| {
        let (deck, ..) = from_text(text);
        format!("{:?} {:?}", deck.meta, deck.slides[0].main().options)
    };
    let keys = FRONTMATTER.iter().map(|term| format!("---\n{}\n---\n# A", term.example));
    let options = SLIDE_OPTIONS.iter().map(|term| format!("# A\n<!-- slide: {} -->", term.example));
    for text in keys.chain(options) {
        assert_eq!(problems(&text), [""; 0], "{text}");
        assert_ne!(settings(&text), settings("# A"), "{text}");
    }
}

#[test]
fn each_directive_is_described_once() {
    let keyword = |term: &Term| super::split::directive::parse(term.example).unwrap().keyword as u8;
    assert!(DIRECTIVES.iter().map(keyword).eq(0..=super::split::directive::Keyword::Include as u8));
}

fn row(term: &Term) -> String {
    format!("| `{}` | {} |\n", term.example, term.meaning())
}

fn part_row(part: &PartSpec) -> String {
    let names = if part.names.is_empty() { " Label".to_owned() } else { part.names.join("`, `::") };
    let arguments: Vec<_> =
        part.line.arguments().iter().map(|term| format!("`{}`", term.example)).collect();
    let takes = if arguments.is_empty() {
        String::new()
    } else {
        format!(". It takes {}", arguments.join(", "))
    };
    format!("| `::{names}` | {}{takes} |\n", part.help)
}

fn table(rows: String) -> String {
    if rows.is_empty() { rows } else { format!("\n| Write | Meaning |\n|---|---|\n{rows}") }
}

/// What stands under a block's example and its picture.
fn rules(spec: &Spec) -> String {
    let rows = spec.arguments.iter().map(row).chain(spec.parts.iter().map(part_row));
    format!("\n{}\n{}", spec.help, table(rows.collect()))
}

#[test]
fn the_manual_has_the_tables_as_they_are() {
    let settings = [
        ("pictures.md", "picture", table(PICTURE.iter().map(row).collect())),
        ("format.md", "frontmatter", table(FRONTMATTER.iter().map(row).collect())),
        ("format.md", "slide options", table(SLIDE_OPTIONS.iter().map(row).collect())),
    ];
    let blocks = blocks::ALL.iter().map(|spec| ("blocks.md", spec.names[0], rules(spec)));
    for (page, name, wanted) in blocks.chain(settings) {
        let path = format!("{}/docs/{page}", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(&path).unwrap();
        let (start, end) = (format!("<!-- generated: {name} -->\n"), "\n<!-- end -->");
        let (before, rest) =
            text.split_once(&start).unwrap_or_else(|| panic!("{page} lacks {start}"));
        let (found, after) = rest.split_once(end).unwrap();
        if std::env::var_os("RENEW_DOCS").is_some() {
            std::fs::write(&path, [before, &start, &wanted, end, after].concat()).unwrap();
        } else {
            assert_eq!(found, wanted, "run `RENEW_DOCS=1 cargo test reference`");
        }
    }
}
