//! The PowerPoint export as a whole: the examples in other programs, the flags, and what must not
//! get into the file.

mod charts;
mod columns;
mod design;
mod equations;
mod guard;
mod literals;
mod notes;
mod objects;
mod text;

use crate::support::Project;
use crate::support::files::blank_svg;
use crate::support::pptx::{Pptx, Xml};

const TITLE: &str = "p-sp:has(p-ph[type=title], p-ph[type=ctrTitle]) a-p";

fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// The words of a slide that LibreOffice may show as pixels: those of drawings and of displayed
/// formulas.
fn pictured(file: &Pptx, number: usize) -> String {
    let drawings = file.targets(number, "[target$='.svg']");
    let drawings =
        drawings.iter().flat_map(|target| file.xml(&target.replace("..", "ppt")).texts("text"));
    drawings
        .chain(file.slide(number).values("mc-Fallback p-sp:has(a-blipFill) p-cNvPr", "descr"))
        .collect()
}

/// The PDF says which words a slide has. Its figures are left out, since a chart's axis is scaled
/// by who draws it.
#[test]
fn every_example_is_valid_and_libreoffice_shows_every_word_on_its_slide() {
    for example in crate::project::docs::examples() {
        let project = Project::empty();
        let flags = crate::project::docs::flags_for(&example);
        let file = project.pptx_of(&example, flags);
        assert_eq!(file.warnings, "", "{example}");
        crate::import::pptx::own::assert_comes_back(&example, &file);
        assert_eq!(project.run(&[&["export", &example, "-o", "own.pdf"], flags].concat()).code, 0);
        let (read, drawn, printed) =
            (file.audit(), file.rendered().pages(), project.pdf("own.pdf").pages());
        assert_eq!((read.len(), drawn.len()), (printed.len(), printed.len()), "{example}");
        for (index, page) in drawn.iter().enumerate() {
            let shown = words(&format!("{page} {}", pictured(&file, index + 1))).concat();
            let is_prose = |word: &String| word.len() > 3 && word.chars().all(char::is_alphabetic);
            let wanted =
                words(&printed[index]).into_iter().filter(is_prose).chain(words(&read[index]));
            let missing: Vec<_> = wanted.filter(|word| !shown.contains(word)).collect();
            assert!(
                missing.is_empty(),
                "{example}, slide {}: {missing:?} not in {page}",
                index + 1
            );
        }
    }
}

#[test]
fn notes_are_on_notes_pages_and_nothing_else_that_is_private_is_in_the_file() {
    let project = Project::with_deck(
        "# Open\n\n<!-- note: Say **this**, then [that](#2).\n\n- First\n- Second\n-->\n<!-- ai: \
         SECRET ai -->\n<!-- comment(@a): SECRET comment -->\n<!-- reply(@b): SECRET reply \
         -->\n<!-- SECRET plain -->\n\n---variant: other\n\n# SECRET variant\n\n<!-- note: SECRET \
         note -->\n\n---\n\n## Last\n\n<svg width=\"9\" height=\"9\"><!-- ai: SECRET svg --><rect \
         width=\"9\" height=\"9\"/></svg>\n\n---\n\n<!-- slide: hidden -->\n\n# SECRET \
         hidden\n\n![](secret.svg)\n",
    );
    project.write("secret.svg", "<svg xmlns='http://www.w3.org/2000/svg' id='SECRET'/>");
    for flags in [&[][..], &["--pictures"]] {
        let file = project.pptx(flags);
        assert!(file.audit().iter().all(|text| !text.contains("Say")));
        for (name, bytes) in &file.parts {
            assert!(!String::from_utf8_lossy(bytes).contains("SECRET"), "{name}");
        }
        assert_eq!(file.names("ppt/notesSlides/notes"), ["ppt/notesSlides/notesSlide1.xml"]);
        let notes = file.xml("ppt/notesSlides/notesSlide1.xml");
        assert_eq!(
            notes.texts("p-sp:has(p-ph[type=body]) a-p"),
            ["Say this, then that.", "First", "Second"]
        );
        assert_eq!(notes.texts("a-rPr[b] + a-t"), ["this"]);
        assert_eq!((notes.count("a-buChar"), notes.count("a-hlinkClick")), (2, 0));
    }
}

#[test]
fn hostile_text_stays_text() {
    let hostile = "</a:t>&amp;]]>\"'";
    let project = Project::with_deck(format!(
        "---\ntitle: A {hostile}\u{1}\u{ffff}\nauthor: B {hostile}\u{b}\nfooter: C \
         {hostile}\nlang: de\nfont-body: Odd & Co\n---\n\n# `{hostile}`\n\n<!-- note: \
         `{hostile}`\u{8} -->\n\n---\n\n# S `{hostile}`\u{1b}\n\n---\n\n## \
         Con\u{2}trol\n\n![x\"<&\u{3}](dot.svg)\n\n<svg width=\"90\" height=\"30\"><text \
         y=\"20\">a\u{4}\u{ffff}&lt;</text></svg>\n\n<p style=\"font-size:0\">none</p><p \
         style=\"font-size:9000px;letter-spacing:1e7px;margin-left:-1e9px\">w</p>\n<img \
         src=\"dot.svg\" style=\"width:0;height:0\">\n<div class=\"block-flow\"><b \
         class=\"block-box\">a</b><b class=\"block-box\">b</b></div>\n"
    ));
    project.write("dot.svg", blank_svg(9, 9));
    let file = project.lossy_pptx("talk.slides", &[]);
    assert!(
        file.warnings.contains("[off-slide]") && !file.warnings.contains("[lost-text]"),
        "{}",
        file.warnings
    );
    assert!(file.audit()[0].starts_with(hostile));
    let is_xml = |name: &&String| [".xml", ".rels", ".svg"].iter().any(|end| name.ends_with(end));
    file.parts.keys().filter(is_xml).for_each(|name| _ = Xml::parse(&file.parts[name]));
    let properties = file.xml("docProps/core.xml").texts("dc-title, dc-creator, dc-language");
    assert_eq!(properties, [format!("A {hostile}"), format!("B {hostile}"), "de".into()]);
    assert_eq!(file.slide(3).texts(TITLE), ["Con trol"]);
    assert_eq!(
        file.xml("ppt/presentation.xml").values("p14-section", "name")[1],
        format!("S {hostile}")
    );
}

#[test]
fn pages_variant_and_theme_choose_as_for_a_pdf() {
    let project = Project::with_deck(
        "---\nfooter-right: \"{n}\"\n---\n\n## One\n\n[on](#3) [gone](#2)\n\n---\n\n## \
         Two\n\n---\n\n## Three\n\n---variant: bold\n\n## Bold\n",
    );
    let file = project.pptx(&["--pages", "1,3", "--variant", "bold", "--theme", "light"]);
    assert_eq!(file.audit(), ["One\non gone\n1", "Bold\n3"]);
    assert_eq!(file.targets(1, "[type$='/slide']"), ["../slides/slide2.xml"]);
    // PowerPoint would count the second slide as 2.
    assert_eq!([1, 2].map(|number| file.slide(number).count("a-fld[type=slidenum]")), [1, 0]);
    assert_eq!(file.xml("ppt/theme/theme1.xml").values("a-theme", "name"), ["light"]);
}

#[test]
fn pictures_gives_one_exact_image_a_slide() {
    let project = Project::with_deck(
        "<!-- slide: bg=#f00 -->\n## One\n\nWords\n\n---\n\n<!-- slide: bg=#00f -->\n## \
         Two\n\n<div \
         style=\"visibility:hidden;position:absolute;inset:0;background:#0f0\"></div>\n",
    );
    let file = project.pptx(&["--pictures"]);
    assert_eq!(file.audit(), ["One", "Two"]);
    assert_eq!(
        file.slide(1).values("p-pic p-cNvPr", "descr")[0].split_whitespace().collect::<String>(),
        "OneWords"
    );
    for (number, colour) in [(1, [255, 0, 0]), (2, [0, 0, 255])] {
        assert_eq!(file.slide(number).values("p-pic:last-child a-xfrm a-ext", "cx"), ["12192000"]);
        let picture = file.picture(number, 0);
        assert_eq!(
            (picture.dimensions(), &picture.get_pixel(1280, 720).0[..3]),
            ((2560, 1440), &colour[..])
        );
    }
}

#[test]
fn what_cannot_work_is_refused() {
    let project = Project::with_deck("---\naspect: 10:1\n---\n\n# One\n");
    let cases: [(&[&str], &str); 5] = [
        (&["-o", "x.pdf", "--pictures"], "`--pictures` does not apply"),
        (&["-o", "x.pdf", "--keep-fonts"], "`--keep-fonts` does not apply"),
        (&["-o", "x.pptx", "--steps"], "`--steps` does not apply"),
        (&["-o", "x.pptx", "--pictures", "--keep-fonts"], "cannot be used with"),
        (&["--format", "pptx"], "no slides this long"),
    ];
    for (flags, message) in cases {
        let run = project.run(&[&["export", "talk.slides"], flags].concat());
        assert!(run.code != 0 && run.stderr.contains(message), "{run:?}");
    }
    assert_eq!(project.path("").read_dir().unwrap().count(), 1);
}
