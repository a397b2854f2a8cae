//! Citations, the works at a slide's foot, and the list of references.

use serde_json::json;

use crate::support::Project;

const LIBRARY: &str = include_str!("library.bib");

fn project(settings: &str, slides: &str) -> Project {
    let project =
        Project::with_deck(format!("---\nbibliography: refs.bib\n{settings}\n---\n{slides}"));
    project.write("refs.bib", LIBRARY);
    project
}

fn script(project: &Project, flags: &[&str]) -> String {
    let export = ["export", "talk.slides", "--format", "script", "-o", "out.md"];
    let run = project.run(&[&export, flags].concat());
    assert_eq!(run.code, 0, "{}", run.stderr);
    project.read("out.md").replace('\\', "")
}

/// Each as `file:line message; hint`.
fn findings(project: &Project) -> Vec<String> {
    let context = project.context();
    let describe = |it: &serde_json::Value| {
        format!("{}:{} {}; {}", it["file"], it["line"], it["message"], it["hint"]).replace('"', "")
    };
    context["diagnostics"].as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn files_from_reference_managers_are_cited_by_author_and_year() {
    let project = project(
        "",
        "- [@okafor_tides_2019]\n- [see @knuth, p. 4;\n  @garcia2020deep]\n\
         - \\citet{lindqvistSparseWaves2021}\n- *as~\\cite[ch.~2]{knuth}*\n---\n:::references\n:::",
    );
    assert_eq!(findings(&project), [""; 0]);
    let slides = project.slides();
    assert_eq!(
        slides.texts("li"),
        [
            "(Okafor & Müller, 2019)",
            "(see García et al., 2020; Knuth, 1992, p. 4)",
            "Lindqvist et al. (2021)",
            "as\u{a0}(Knuth, 1992, Chapter 2)",
        ]
    );
    let foot = slides.texts(".slide-footnotes p");
    assert_eq!(foot.len(), 4);
    assert_eq!(
        foot[0],
        "Okafor & Müller, 2019. Tides in Shallow Basins: A Field Study of 40% & More"
    );
    let list = slides.texts(".block-reference");
    assert!(list[0].starts_with("García, J., Dvořák, J., Weiß, A."), "{list:?}");
    assert_eq!(list[1], "Knuth, D. E. (1992). Literate Programming. Harbour Press.");
    assert_eq!(slides.count(".block-reference svg.math"), 1);
    assert!(
        slides
            .attrs(".block-reference a", "href")
            .contains(&"https://doi.org/10.1000/tide_12".into())
    );
}

#[test]
fn numbers_come_from_the_talk_that_is_shown() {
    let project = project(
        "citation-style: ieee",
        "<!-- slide: hidden -->\nSpare [@garcia2020deep; @knuth]\n---\n\
         Main [@knuth]\n<!-- note: Said [@lindqvistSparseWaves2021] -->\n---variant: b\n\
         Other [@garcia2020deep]\n---\nLast [@okafor_tides_2019] [@knuth, 7]\n---\n\
         :::references\n:::",
    );
    let slides = project.slides();
    let texts = slides.texts(".slide-body > p");
    assert_eq!(texts[texts.len() - 2..], ["Main [1]", "Last [2] [1, p. 7]"]);
    assert_eq!(slides.texts(".block-reference-label"), ["[1]", "[2]"]);
    let main = script(&project, &[]);
    assert!(main.contains("Said [3]") && main.contains("[1] Knuth, 1992. *Literate Programming*"));
    assert!(!main.contains("García") && !main.contains("hopeless"));
    assert!(script(&project, &["--variant", "b"]).contains("Last [2] [3, p. 7]"));
    project.write("talk.slides", project.read("talk.slides").replace(" [@knuth, 7]", ""));
    let some = script(&project, &["--pages", "3-"]);
    assert!(some.contains("Last [2]") && some.contains("[2] A. Okafor") && !some.contains("Knuth"));
}

#[test]
fn other_text_with_an_at_sign_stays_as_it_is() {
    let text = "[@dana](https://example.org) [@ref] a@knuth.org @knuth [me@knuth] \\[@knuth] \
                `[@knuth]` \\\\cite{knuth}\n\n    [@knuth]\n\n[@ref]: https://example.org";
    for project in [project("", text), Project::with_deck(text)] {
        assert_eq!(findings(&project), [""; 0]);
        assert_eq!(
            project.slides().texts(".slide-body > *"),
            [
                "@dana @ref a@knuth.org @knuth [me@knuth] [@knuth] [@knuth] \\cite{knuth}",
                "[@knuth]"
            ]
        );
    }
}

#[test]
fn what_cannot_be_cited_is_shown_as_typed_with_a_remedy() {
    let without = Project::with_deck("a\n[@knuth] [ask @dana]\n\n:::references\n:::");
    assert_eq!(without.problems(), ["citation:2", "citation:4"]);
    assert!(findings(&without)[0].contains("`bibliography: refs.bib`"));
    assert_eq!(without.slides().texts("p"), ["a\n[@knuth] [ask @dana]"]);
    let found = findings(&project("", "[@Knut]\n\\cite{garcia2020}"));
    assert!(found[0].starts_with("talk.slides:5") && found[0].ends_with("did you mean `knuth`?"));
    assert!(found[1].starts_with("talk.slides:6") && found[1].ends_with("`garcia2020deep`?"));
}

#[test]
fn a_broken_entry_costs_only_itself() {
    let project = project("", "- [@open]\n- [@dated]\n- [@loop]\n- [@sound]");
    project.write(
        "refs.bib",
        "@book{open, title={Never closed,\n@book{comma,\n title={A}\n year={2000}}\n\
         @string{s = s # s}\n@book{dated, author={Eve}, year={2001},\n title={Only $5}}\n\
         @book{loop, author={Lou}, year=2002, crossref={loop}, title=s}\n\
         @book{sound, author={Ann}, year=2003, title={<b>\"}}\n@book{sound,}",
    );
    let found = findings(&project);
    let places: Vec<_> = found.iter().filter_map(|it| it.split(' ').next()).collect();
    assert_eq!(places, ["talk.slides:5", "refs.bib:1", "refs.bib:4", "refs.bib:7", "refs.bib:10"]);
    let slides = project.slides();
    assert_eq!(slides.texts("li"), ["[@open]", "(Eve, 2001)", "(Lou, 2002)", "(Ann, 2003)"]);
    assert_eq!(slides.texts(".slide-footnotes em").last().unwrap(), "<b>\"");
}

#[test]
fn a_style_is_built_in_or_a_file_and_both_files_are_confined() {
    let cited = "Said [@knuth, p. 4; @garcia2020deep]";
    let shown = |settings| project(settings, cited).slides().texts(".slide-body p").remove(0);
    assert_eq!(shown("citation-style: nature"), "Said1,2 (p. 4)");
    assert!(shown("lang: de").contains("Knuth, 1992, S. 4"));
    let own = project("citation-style: own.csl", cited);
    let style = |layout: &str| {
        format!(
            "<style xmlns='http://purl.org/net/xbiblio/csl' class='in-text' version='1.0'><info>\
             <title>Own</title><id>own</id></info><macro name='m'>{layout}</macro><citation>\
             <layout prefix='{{' suffix='}}' delimiter='+'><text macro='m'/></layout></citation></style>"
        )
    };
    own.write("own.csl", style("<text variable='citation-number'/>"));
    assert_eq!(own.slides().texts(".slide-body p"), ["Said {1+2} (p. 4)"]);
    for broken in [style("<text macro='m'/>"), "<html>".into()] {
        own.write("own.csl", broken);
        assert_eq!(own.problems(), ["bad-file:3"]);
    }
    assert_eq!(project("citation-style: iee", cited).problems(), ["bad-value:3"]);
    own.write(
        "inner/talk.slides",
        "---\nbibliography: ../refs.bib\ncitation-style: ../own.csl\n---\na",
    );
    let context = own.json(&["agent-context", "inner/talk.slides"]);
    assert_eq!(
        crate::support::mcp::each(&context["diagnostics"], "code"),
        json!(["outside-root", "outside-root"])
    );
}

#[test]
fn every_built_in_style_names_the_author_in_a_sentence_and_in_the_list() {
    let hint = findings(&project("citation-style: none", "a")).remove(0);
    let styles: Vec<_> = hint.split_once("one of: ").unwrap().1.split(", ").collect();
    assert!(styles.len() > 10);
    for style in styles {
        let deck = "\\citet{okafor_tides_2019}.\n---\n:::references\n:::";
        let slides = project(&format!("citation-style: {style}"), deck).slides();
        let (sentence, listed) = (&slides.texts("p")[0], &slides.texts(".block-reference")[0]);
        assert!(sentence.starts_with("Okafor") && !sentence.contains("()"), "{style}: {sentence}");
        assert!(listed.contains("Okafor") && listed.contains("2019"), "{style}: {listed}");
    }
}

#[test]
fn a_save_sends_only_the_slides_that_it_changes() {
    let project = project(
        "citation-style: ieee",
        "A [@knuth]\n---\nB [@garcia2020deep]\n---\nC [@knuth]\n---\nD [@okafor_tides_2019]",
    );
    let server = project.serve(&[]);
    let mut socket = server.socket(&[]).unwrap();
    socket.next("deck");
    let mut sent = || {
        let deck = socket.next("deck").to_string();
        ["A", "B", "C", "D"]
            .into_iter()
            .filter(|it| deck.contains(&format!(">{it} ")))
            .collect::<String>()
    };
    project.write("refs.bib", LIBRARY.replace("Deep harbours", "Wide harbours"));
    assert_eq!(sent(), "B");
    project.write("talk.slides", project.read("talk.slides").replace("B [@garcia2020deep]", "B -"));
    assert_eq!(sent(), "BD");
}

#[test]
fn a_long_list_goes_on_over_pages_and_slides() {
    let keys: Vec<_> = (1..=16).map(|number| format!("@k{number}")).collect();
    let project = project(
        "citation-style: ieee",
        &format!("## Many\n[{}]\n---\n## References\n:::references\n:::", keys[..].join("; ")),
    );
    let entry = |number| {
        format!("@book{{k{number}, author={{Ann Lee}}, title={{Work {number}}}, year=2001}}\n")
    };
    project.write("refs.bib", (1..=16).map(entry).collect::<String>());
    assert_eq!(project.each("steps"), json!([1, 2]));
    let pages = project.export(&[]).pages();
    assert!(pages[1].contains("Work 8") && !pages[1].contains("Work 9"), "{pages:?}");
    assert!(pages[2].contains("Work 16") && !pages[2].contains("Work 8"), "{pages:?}");
    let file = project.pptx(&[]);
    file.audit();
    let last = file.slide(3).texts("a-t").join(" ");
    assert!(last.contains("[9]") && !last.contains("[8]"), "{last}");
}

#[test]
fn a_crowded_foot_is_run_together_and_the_limit_is_named() {
    let entry = |number| {
        format!(
            "@book{{k{number}, author={{Lee}}, title={{A title that is longer than most are}}}}\n"
        )
    };
    let project = project("citation-style: ieee", "[@k1; @k2; @k3; @k4; @k5]");
    project.write("refs.bib", (1..=5).map(entry).collect::<String>());
    let foot = project.slides().texts(".slide-footnotes p");
    assert!(
        foot.len() == 1 && foot[0].ends_with("[5] Lee. A title that is longer than…"),
        "{foot:?}"
    );
    project.write("refs.bib", " ".repeat(17 << 20));
    assert_eq!(project.problems(), ["limit:2", "citation:5"]);
}

#[test]
fn chapters_preprints_theses_and_particles_are_listed_whole_and_once() {
    let many: String = (0..12).map(|n| format!("[@w{n}] ")).collect();
    let project = project(
        "",
        &format!(
            "[@a] [@b] [@c] [@d] [@e] {many}\n\n:::theorem [@a]\nT\n:::\n\n---\n:::references\n:::"
        ),
    );
    let others = (0..12).map(|n| {
        format!("@book{{w{n}, author={{Zed, A}}, title={{One two three four five six {n}}}, year=19{n:02}}}\n")
    });
    let library = r"@incollection{a, author={Abel, B}, title={T}, booktitle={Nets}, year=1998}
@inproceedings{b, author={Bose, B}, title={T}, booktitle={Waves}, editor={Eck, F}, year=1998}
@misc{c, author={Chen, M}, title={T}, year=2012, eprint={1212.5701}, archivePrefix={arXiv}}
@phdthesis{d, author={Diaz, T}, title={T}, school={Arts and Crafts}, year=2012}
@article{e, author={van der Meer, L}, title={T}, journal={arXiv preprint}, year=2008, doi={10.1/8\_2}}
";
    project.write("refs.bib", library.to_owned() + &String::from_iter(others));
    let slides = project.slides();
    let list = slides.texts(".block-reference").join("\n");
    let wanted =
        ["Nets", "Waves", "abs/1212.5701", "Arts and Crafts", "arXiv", "10.1/8_2", "van der Meer"];
    assert_eq!(wanted.map(|words| list.matches(words).count()), [1; 7], "{list}");
    assert!(slides.texts("p")[0].contains("(van der Meer, 2008)"));
    assert_eq!(slides.texts(".block-theorem-heading"), ["Theorem 1 (Abel, 1998)"]);
    let found = project.run(&["check", "talk.slides", "--no-browser"]);
    assert!(!(found.stdout + &found.stderr).contains("too-dense"));
}

#[test]
fn and_others_is_et_al_in_every_kind_of_style() {
    let library = "@book{a, author={Abel, Bo and others}, title={T}, year=1998}\n\
                   @book{b, author={Chen, Di and Eck, Fay and\n others}, title={U}, year=1999}";
    for (settings, cited, listed) in [
        ("", "(Abel et al., 1998) Abel et al. (1998)", "Chen, D., Eck, F., et al. (1999)."),
        ("citation-style: chicago", "(Abel et al. 1998)", "Chen, Di, Fay Eck, et al. 1999."),
        ("citation-style: ieee", "[1] Abel et al. [1]", "D. Chen, F. Eck, et al., U."),
        ("citation-style: alphanumeric", "[A+98]", "Chen et al."),
        ("citation-style: ieee\nlang: de", "[1]", "D. Chen, F. Eck, u.\u{a0}a., U."),
    ] {
        let project = project(settings, "[@a] \\citet{a} [@b]\n---\n:::references\n:::");
        project.write("refs.bib", library);
        let slides = project.slides();
        let (sentence, list) = (&slides.texts("p")[0], slides.texts(".block-reference").join("\n"));
        assert!(sentence.starts_with(cited) && list.contains(listed), "{sentence}\n{list}");
        assert!(!slides.texts("section").concat().contains(['\u{fdd2}', '&']), "{settings}");
    }
}

#[test]
fn pages_that_cite_nothing_are_told_why_their_list_is_empty() {
    let project = project("", "[@knuth]\n---\n## References\n:::references\n:::");
    let export = |pages| {
        project.run(&["export", "talk.slides", "--format=script", "-o", "out.md", pages]).stderr
    };
    let said = export("--pages=2");
    assert!(said.contains("talk.slides:8") && said.contains("chosen pages cite nothing"), "{said}");
    assert!(!export("--pages=1-2").contains("warning"));
}
