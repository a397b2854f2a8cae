use super::inserts::InsertKind;
use super::tokens::Token;
use super::*;
use crate::build::{Settings, build};

const DECK: &str = "---\nbibliography: refs.bib\n---\n# One\n\n--- #pricing\n\n\
                    ## What it *costs*\n\nLittle[^tax]\n\n[^tax]: Before tax\n";

fn built() -> (tempfile::TempDir, Build) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(folder.path().join("talk/images")).unwrap();
    for (name, content) in [
        ("outside.png", ""),
        ("talk/talk.slides", DECK),
        ("talk/part.slides", "# Part"),
        ("talk/images/my dock.png", ""),
        ("talk/photo.svg", "<svg/>"),
        ("talk/house.css", ""),
        ("talk/sales.csv", ""),
        ("talk/refs.bib", "@book{knuth, author={Knuth, D.}, title={{L}iterate}, year=1992}"),
    ] {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    let path = folder.path().join("talk/talk.slides");
    let build = build(Settings { path, ..Settings::default() }).unwrap();
    (folder, build)
}

/// The text without its `‸`, and the offset of that.
fn marked(text: &str) -> (String, usize) {
    (text.replace('‸', ""), text.find('‸').unwrap())
}

#[test]
fn the_first_completion_finishes_the_word() {
    let (_folder, build) = built();
    for (before, after) in [
        ("---\nthe‸\n---\n", "---\ntheme: \n---\n"),
        ("---\ntitle: A\nthe‸m: x\n---\n", "---\ntitle: A\ntheme: x\n---\n"),
        ("---\ntheme: pa‸\n---\n", "---\ntheme: paper\n---\n"),
        ("---\ntheme: hou‸\n---\n", "---\ntheme: house.css\n---\n"),
        ("---\nprogress: ‸\n---\n", "---\nprogress: true\n---\n"),
        ("---\ncitation-style: ie‸\n---\n", "---\ncitation-style: ieee\n---\n"),
        ("---\nlogo: images/‸\n---\n", "---\nlogo: images/my dock.png\n---\n"),
        ("é <!-- no‸", "é <!-- note: "),
        ("<!-- pa‸ -->", "<!-- pause -->"),
        ("<!-- slide: hidden, lay‸ -->", "<!-- slide: hidden, layout= -->"),
        ("<!-- slide: hid‸ -->", "<!-- slide: hidden -->"),
        ("<!-- slide: layout=ce‸ hidden -->", "<!-- slide: layout=center hidden -->"),
        ("<!-- slide: bg-image=images/m‸ -->", "<!-- slide: bg-image=\"images/my dock.png\" -->"),
        ("<!-- include: ‸ -->", "<!-- include: part.slides -->"),
        (":::‸", ":::grid"),
        (":::grid\n:::‸\n:::", ":::grid\n:::grid\n:::"),
        ("  ::: tim‸\n:::", "  ::: timeline\n:::"),
        (":::card sm‸", ":::card small"),
        (":::card gre‸", ":::card green"),
        (":::card icon=alarm-clock-o‸", ":::card icon=alarm-clock-off"),
        (":::chart bar src=‸", ":::chart bar src=sales.csv"),
        (":::stat\n:::card\n:::\n::la‸\n:::", ":::stat\n:::card\n:::\n::label\n:::"),
        ("A .icon{alarm-clock-o‸} b", "A .icon{alarm-clock-off} b"),
        ("![A](‸)", "![A](photo.svg)"),
        ("![A](images/‸x.png \"B\")", "![A](images/my dock.png \"B\")"),
        ("![A](photo.svg){fit=cov‸}", "![A](photo.svg){fit=cover}"),
        ("```csv file=sa‸\n```", "```csv file=sales.csv\n```"),
        ("[Costs](#‸)", "[Costs](#pricing)"),
        ("[see @a; @kn‸]", "[see @a; @knuth]"),
        ("<!-- note: \\citep[p. 4]{‸} -->", "<!-- note: \\citep[p. 4]{knuth} -->"),
        ("Word[^‸]", "Word[^tax]"),
    ] {
        let (mut text, offset) = marked(before);
        let found = complete(&build, &text, offset);
        let first = found.first().unwrap_or_else(|| panic!("nothing for {before:?}"));
        text.replace_range(first.range.clone(), &first.insert);
        assert_eq!(text, after);
    }
}

#[test]
fn a_block_gets_its_closing_line_only_if_it_lacks_one() {
    let (_folder, build) = built();
    for (text, wanted) in [
        (":::‸", Some(":::")),
        (":::ca‸ green\nText\n---\n:::", Some(":::")),
        (":::grid\n  :::ca‸\n:::", Some("  :::")),
        (":::gr‸\n:::card\n:::", Some(":::")),
        (":::ca‸\n```\n:::\n```", Some(":::")),
        (":::ca‸\nText\n:::", None),
        (":::grid\n:::ca‸\n:::\n:::", None),
        (":::ca‸\n:::\n:::stat", None),
        (":::stat\n::la‸", None),
        (":::card sm‸", None),
    ] {
        let (text, offset) = marked(text);
        assert_eq!(complete(&build, &text, offset)[0].closer.as_deref(), wanted, "{text}");
    }
}

#[test]
fn nothing_is_offered_in_prose_in_code_at_a_closing_line_or_outside_the_root() {
    let (_folder, build) = built();
    for text in [
        "Plain wor‸",
        "Write to me@‸",
        "```\n:::ca‸\n```",
        "`.icon{cl‸}`",
        "<!-- note: a\n:::ca‸\n-->",
        ":::card\nText\n:::‸",
        ":::flow\n:: Pay in re‸\n:::",
        ":::card\n---\n::‸",
        "![A](../‸)",
        "![A](/‸)",
    ] {
        let (text, offset) = marked(text);
        let labels: Vec<_> =
            complete(&build, &text, offset).into_iter().map(|it| it.label).collect();
        assert_eq!(labels, [""; 0], "{text}");
    }
}

#[test]
fn a_hover_explains_the_word() {
    let (_folder, build) = built();
    for (text, wanted) in [
        ("---\nFooter_Le‸ft: a\n---\n", "at the left"),
        ("---\nthe‸me: paper\n---\n", "A built-in name, a `.css` file or a PowerPoint template"),
        ("---\nduration: 2‸0m\n---\n", "The length of the talk"),
        (":::ca‸rd-left\n:::", "```slides\n:::card-left\n"),
        (":::card so‸lid\n:::", "Fills it"),
        (":::image\n::cap‸tion A\n:::", "Text under the picture"),
        ("<!-- slide: layout=image-le‸ft -->", "fills the left side"),
        ("<!-- a‸i: Be brief -->", "agents"),
        ("[A](#pri‸cing)", "Slide 2: What it costs"),
        ("[@kn‸uth]", "Knuth, D. (1992). Literate"),
        ("A[^t‸ax]", "Before tax"),
        ("A[^t‸ax]\n\n[^tax]: ![Own](x)", "!\\[Own\\](x)"),
    ] {
        let (text, offset) = marked(text);
        let help = hover(&build, &text, offset).map(|it| it.help).unwrap_or_default();
        assert!(help.contains(wanted), "{text}: {help}");
    }
}

#[test]
fn a_definition_is_a_file_a_slide_a_footnote_or_a_work() {
    let (_folder, build) = built();
    let folder = build.files.sources[0].folder();
    for (text, wanted) in [
        ("<!-- include: pa‸rt.slides -->", "part.slides"),
        ("![A](images/my%20do‸ck.png)", "my dock.png"),
        ("[A](#2‸.1)", "## What"),
        ("A[^t‸ax]", "[^tax]: Before"),
        ("A\n---\nA[^t‸ax]\n\n[^tax]: Own", "[^tax]: Own"),
        ("\\cite{kn‸uth}", "@book"),
    ] {
        let (text, offset) = marked(text);
        let found = match definition(&build, folder, &text, offset).unwrap() {
            Place::Here(range) => text[range].to_owned(),
            Place::Source(span) => build.files.text(span).to_owned(),
            Place::File(path) => path.file_name().unwrap().to_string_lossy().into_owned(),
        };
        assert!(found.starts_with(wanted), "{text}: {found}");
    }
    assert_eq!(definition(&build, folder, "![A](../outside.png)", 9), None);
}

const SAMPLE: &str = "---\ntitle: Café\n---\n# A 😀\n\n1. **b** *c* `d` $e$ for $5-$10 [f](#2)\n\
                      <!-- note: g\n--- h -->\n--- #i\n:::card icon=é\n::x\n:::\n\
                      <!-- slide: hidden -->\n```\n---\n:::\n```\n<!— note: j —>\n";

#[test]
fn tokens_follow_the_splitter() {
    let shown = |token: Token| format!("{:?} {}", token.kind, &SAMPLE[token.range]);
    let found: Vec<_> = tokens(SAMPLE).into_iter().map(shown).collect();
    let wanted = "Separator ---|Key title:|Value Café|Separator ---|Heading # A 😀|Marker 1.|\
                  Strong **b**|Emphasis *c*|Code `d`|Math $e$|Link [f](#2)|Private <!-- note: g|\
                  Private --- h -->|Separator --- #i|Block :::card|Argument icon=é|Block ::x|\
                  Block :::|Directive <!-- slide:|Argument hidden|Directive -->|Code ```|Code ---|\
                  Code :::|Code ```|Private <!— note: j —>";
    assert_eq!(found.join("|"), wanted);
}

#[test]
fn any_half_typed_text_and_any_offset_get_an_answer_within_the_text() {
    let (_folder, build) = built();
    let pieces = "---|\n|\n|\r\n|:::|::|card|İ|flow|<!--|-->| |slide:|include:|note:|\
                  =|icon|\"|é|😀|\
                  ![|](|){|)|}|[^|[@|]|#|/|```|$$|`|theme:|\\cite{|.icon{|,|- | # |\u{a0}";
    let pieces: Vec<_> = pieces.split('|').collect();
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..400 {
        let text: String =
            (0..random.usize(1..12)).flat_map(|_| random.choice(&pieces)).copied().collect();
        let mut ranges: Vec<_> = tokens(&text).into_iter().map(|token| token.range).collect();
        assert!(ranges.is_sorted_by(|a, b| a.end <= b.start), "{text:?}");
        for offset in 0..text.len() + 2 {
            ranges.extend(complete(&build, &text, offset).pop().map(|it| it.range));
            ranges.extend(hover(&build, &text, offset).map(|it| it.range));
        }
        let is_sound = |range: &Range<usize>| text.get(range.clone()).is_some();
        assert!(ranges.iter().all(is_sound), "{text:?}");
    }
}

#[test]
fn every_insert_is_read_without_a_problem() {
    let all = inserts(None);
    assert_eq!(all.iter().filter(|insert| insert.kind == InsertKind::Layout).count(), 7);
    for insert in all {
        let cited = "---\nbibliography: refs.bib\n---\n[@knuth]\n\n";
        let (deck, diagnostics, _) = crate::parse::from_text(&format!("{cited}{}", insert.example));
        let problems = &deck.slides[0].main().body.problems;
        assert!(diagnostics.is_empty() && problems.is_empty(), "{}", insert.example);
    }
}
