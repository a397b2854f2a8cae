//! The same talk as seven tools write it. Every note in them says SECRET.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::Project;
use crate::support::mcp::each;

const HONEY: &str = "# Honey\n\n![A jar](../hive.svg)\n\n<<< @/jars.py#count {2}\n\n````md \
                     magic-move\n```js\na\n```\n```js\nb\n```\n````\n\n<!-- SECRET taste it -->\n";

/// A file, its text, the steps of its slides, and what its import must say.
pub(super) const DECKS: [(&str, &str, &[u8], &[&str]); 7] = [
    (
        "marp.md",
        include_str!("decks/marp.md"),
        &[1, 3, 1],
        &[
            "theme: light",
            "aspect: 4:3",
            "footer-right: {n}",
            "bg=#1b1f27 layout=title",
            "A first year  \nin",
            "layout=image-right split=40%",
            "![A jar](talk-files/hive.svg){width=200}",
            ".pair { display: grid }",
            "Note\\: jars leak",
        ],
    ),
    (
        "slidev.md",
        include_str!("decks/slidev.md"),
        &[1, 4, 2, 2],
        &[
            "theme: default",
            ".icon{arrow-right}",
            "# The hive\n\n:::grid\n::col",
            "Take care \nWear a veil",
            "<div class=\"mine\" style=\"display: grid; grid-template-columns: repeat(2,",
            "```py {2}\njars = 0\njars += 12\n```",
            ":::swap",
            "<!-- slide: hidden -->",
        ],
    ),
    (
        "reveal.md",
        include_str!("decks/reveal.md"),
        &[1, 3, 1],
        &[
            "theme: light",
            "bg=#222",
            "<!-- pause -->\n- One queen",
            "$n^2$ cells, or $n_1 + n_2$",
            "hive.svg){width=200}",
        ],
    ),
    (
        "quarto.qmd",
        include_str!("decks/quarto.qmd"),
        &[1, 3, 2],
        &[
            "bg=#222",
            ":::grid 30/70",
            "hive.svg){width=200}",
            "```r\nplot(jars)",
            ":::card-left green\nStore it dry.",
            "| Year | Jars |\n|---|---|\n| 2026 | 12 |",
        ],
    ),
    (
        "deckset.md",
        include_str!("decks/deckset.md"),
        &[1, 3, 1],
        &[
            "footer: Bee club",
            "# Keeping<br>bees",
            "layout=image-left",
            ":::grid\n::col\n```python {2}",
        ],
    ),
    (
        "remark.md",
        include_str!("decks/remark.md"),
        &[1, 2, 1],
        &[
            "bg=#272822",
            ":::footnote\nBee club\n:::",
            ".red{queen}",
            "```python {2}\njars = 0\n jars += 12",
            "::col",
        ],
    ),
    (
        "presenterm.md",
        include_str!("decks/presenterm.md"),
        &[1, 2, 1],
        &["theme: light", "***", ":::grid 2/1", "```rust lines\nlet jars", "hive.svg){width=50%}"],
    ),
];

pub(super) fn open(name: &str, text: &str) -> Project {
    let project = Project::empty();
    project.write(&format!("from/{name}"), text);
    project.write("from/hive.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    project.write("from/pages/honey.md", HONEY);
    project
        .write("from/jars.py", "import os\n# #region count\njars = 0\njars += 12\n# #endregion\n");
    project
}

pub(super) fn context(project: &Project, name: &str) -> Value {
    project.json(&["agent-context", &format!("from/{name}")])
}

#[test]
fn each_tools_deck_is_served_as_it_is_imported_with_its_notes_private() {
    for (name, text, steps, wanted) in DECKS {
        let project = open(name, text);
        let report = project.json(&["import", &format!("from/{name}"), "-o", "talk", "--json"]);
        assert_eq!(report["format"], name.split('.').next().unwrap());
        let written = project.read("talk.slides");
        wanted.iter().for_each(|words| assert!(written.contains(words), "no {words} in {written}"));
        assert_eq!(project.problems(), [""; 0], "{written}");

        let (served, imported) = (context(&project, name), project.context());
        assert_eq!(served["meta"]["theme"], imported["meta"]["theme"]);
        for field in ["title", "layout", "steps", "notes", "hidden", "content"] {
            let [served, imported] =
                [&served, &imported].map(|it| each(&it["slides"], field).to_string());
            let paths = |text: String| text.replace("talk-files/", "").replace("pages/../", "");
            assert_eq!(paths(served), paths(imported), "{name}");
        }
        let slides = &served["slides"];
        assert_eq!(
            each(slides, "title").as_array().unwrap()[..3],
            ["Keeping bees", "The hive", "Honey"],
            "{name}"
        );
        assert_eq!(each(slides, "steps"), json!(steps), "{written}");
        assert!(!each(slides, "content").to_string().contains("SECRET"), "{written}");
        assert!(
            each(slides, "notes").to_string().matches("SECRET").count()
                >= text.matches("SECRET").count(),
            "{written}"
        );
        assert!(!project.serve(&[]).get("", &[]).body.contains("SECRET"), "{name}");
    }
}

#[test]
fn diagnostics_and_slides_name_the_lines_as_they_are_written() {
    let text = "---\ntheme: seriph\n\n\n---\n# A\n\n---\nlayout: center\n---\n\n<Counter />\n\nSee ![](gone.png)\n\n---\nsrc: pages/bad.md\n---\n";
    let project = open("talk.md", text);
    project.write("from/pages/bad.md", "# B\n\n$\\nonsense$\n");
    let context = context(&project, "talk.md");
    let place = |found: &Value| {
        let file = found["file"].as_str().unwrap().replace('\\', "/");
        format!(
            "{file}:{}:{} {} on {}",
            found["line"],
            found["column"],
            found["code"].as_str().unwrap(),
            found["slide"]
        )
    };
    assert_eq!(
        context["diagnostics"].as_array().unwrap().iter().map(place).collect::<Vec<_>>(),
        [
            "from/talk.md:14:5 missing-file on 2",
            "from/pages/bad.md:3:1 math on 3",
            "from/talk.md:12:1 foreign-syntax on 2"
        ]
    );
    assert_eq!(context["slides"][1]["lines"], json!([9, 14]));
    let run = project.run(&["export", "from/talk.md", "-o", "talk.html"]);
    assert!(run.stderr.contains("12 | <Counter />"), "{run:?}");
}

#[test]
fn what_real_decks_write_is_carried_or_listed() {
    let quarto = "---\ntitle: Bees {{< iconify devicon:nothing >}}\ninstitute:\n- Bee club\n---\n\
        ```{python}\n#| echo: false\nimport os\n```\n\n## A\n\n\
        ![](hive.svg){fig-alt=\"A \\\"full\\\" jar\" width=\"200\"}\n\n\
        {{< qrcode bees.example >}}\n";
    let project = open("talk.qmd", quarto);
    let report = project.json(&["import", "from/talk.qmd", "--json"]);
    let written = project.read("from/talk.slides");
    for wanted in ["\n\nBee club\n", "![A \\\"full\\\" jar](hive.svg){width=200}", "bees.example"] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
    assert_eq!(each(&report["not_carried"], "slide"), json!([1, 1, 2]), "{report}");

    let project = open("talk.md", "autoscale: true\n\n# A\n\n---\n\n# B\n\n![Right](hive.svg)\n");
    assert_eq!(context(&project, "talk.md")["slides"][1]["layout"], "image-right");
}

#[test]
fn odd_nesting_and_endings_lose_no_words_and_show_no_hidden_ones() {
    let quarto = "## A\n\n::: hidden\n::: {.callout-note title=\"SECRET\"}\nSECRET\n:::\n:::\n\n\
        <div class=\"mermaid\">graph TD\n<!-- ai: Stays -->\nA --> B</div>\n\n\
        ## B\n\n+------+\n| Head |\n+======+\n| Last |\n";
    let project = open("talk.qmd", quarto);
    project.json(&["import", "from/talk.qmd", "--json"]);
    let written = project.read("from/talk.slides");
    for wanted in ["```mermaid\ngraph TD\nA --> B\n```", "<!-- ai: Stays -->", "Last"] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
    assert!(!written.contains("SECRET"), "{written}");
}

#[test]
fn in_random_decks_every_public_word_shows_and_no_note_does() {
    const PUBLIC: [&str; 9] = [
        "# @",
        "@",
        "- @\n  - more",
        "> @",
        "```\n@\n```",
        "<div>\n\n@\n\n</div>",
        "`???` @",
        "| a |\n|---|\n| @ |",
        "$$\nx\n$$\n\n@",
    ];
    const OURS: [&str; 4] = [
        "",
        "<!-- note: SECRET -->",
        "<!-- ai: SECRET -->",
        "<aside class=\"notes\">\n\nSECRET\n\n</aside>",
    ];
    let tools: [(&str, &str, &[&str]); 7] = [
        ("---\nmarp: true\n---\n", "---", &["<!-- SECRET -->", "<!--\nSECRET\n\n# SECRET\n-->"]),
        (
            "---\nmdc: true\n---\n",
            "---\nlayout: center\n---",
            &["<!-- SECRET -->", "<!--\n```\nSECRET\n```\n-->"],
        ),
        (
            "<!-- .slide: id=a -->\n",
            "--",
            &["Note: SECRET\n\n```\nSECRET\n```", "Notes:\n# SECRET <!-- pause --> SECRET"],
        ),
        (
            "---\nformat: revealjs\n---\n",
            "## Next",
            &["::: notes\n## SECRET\n:::", ":::: {.notes}\n::: x\nSECRET\n:::\nSECRET\n::::"],
        ),
        (
            "autoscale: true\n\n",
            "---",
            &["^ SECRET\nSECRET", "^SECRET `a`\n- SECRET\n\n^ x^2 SECRET", "^x^2 SECRET"],
        ),
        ("class: center\n\n", "---", &["???\n\nSECRET\n\n```\n--\nSECRET\n```", "??? SECRET"]),
        (
            "<!-- jump_to_middle -->\n",
            "<!-- end_slide -->",
            &["<!-- speaker_note: SECRET -->", "<!--\nspeaker_note: |\n  SECRET\n-->"],
        ),
    ];
    for (seed, (head, separator, notes)) in tools.into_iter().enumerate() {
        let mut rng = Rng::with_seed(seed as u64);
        let (mut deck, mut words) = (head.to_owned(), Vec::new());
        for _ in 0..100 {
            for _ in 0..rng.usize(1..4) {
                words.push(format!("w{}w", words.len()));
                let public = rng.choice(PUBLIC).unwrap().replace('@', words.last().unwrap());
                deck += &format!("{public}\n\n{}\n\n", rng.choice(OURS).unwrap());
            }
            deck += &format!("{}\n\n{separator}\n\n", rng.choice(notes).unwrap());
        }
        let slides = &context(&open("talk.md", &deck), "talk.md")["slides"];
        let shown = each(slides, "content").to_string();
        assert!(!shown.contains("SECRET"), "{head}: {shown}");
        assert_eq!(words.iter().find(|word| !shown.contains(*word)), None, "{head}");
    }
}

#[test]
fn files_and_templates_that_multiply_are_cut_short() {
    let project = open(
        "loop.md",
        "---\nmdc: true\n---\n# A\n\n<<< @/loop.md\n\n---\nsrc: loop.md\n---\n\n<!-- SECRET -->",
    );
    let context = context(&project, "loop.md");
    let messages = each(&context["diagnostics"], "message").to_string();
    assert!(
        messages.contains("include each other") && messages.contains("show its notes"),
        "{messages}"
    );
    assert!(!each(&context["slides"], "content").to_string().contains("SECRET"));

    project.write(
        "big.md",
        format!(
            "layout: true\n\n# T\n<!-- {} -->\n{}",
            "word ".repeat(200_000),
            "---\n# A\n".repeat(20)
        ),
    );
    let run = project.run(&["import", "big.md"]);
    assert!(run.stderr.contains("over the limit of 16 MB"), "{run:?}");
}
