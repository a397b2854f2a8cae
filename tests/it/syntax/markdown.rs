mod own_names;

use crate::support::Project;
use crate::support::http::render;

const SVG: &str = "<svg xmlns='http://www.w3.org/2000/svg'/>";

#[test]
fn tables_tasks_strikethrough_and_bare_urls() {
    let dom = render(
        "- [x] a\n- [ ] ~~b~~\n\nSee (https://a.example/x_(y)), \
         www.b.example.\n\n|k|n|c|\n|-|-|:-:|\n|x|$1,200|y|",
    );
    assert_eq!(dom.attrs("li", "class"), ["task done", "task"]);
    assert_eq!(dom.texts("del"), ["b"]);
    assert_eq!(dom.attrs("a", "href"), ["https://a.example/x_(y)", "https://www.b.example"]);
    assert_eq!(dom.attrs("td", "class"), ["", "align-right figure", "align-center"]);
}

#[test]
fn definitions_hold_across_the_deck() {
    let dom = render(
        "[the Report] says[^a][^b] so[^a]\n---\ntext\n\n[the report]: https://a.example\n[^a]: 1. \
         *First*\n[^b]: Second",
    );
    assert_eq!(dom.attrs("a", "href"), ["https://a.example"]);
    assert_eq!(dom.texts(".footnote-mark"), ["1", "2", "1"]);
    assert_eq!(dom.texts(".slide:first-child .footnote"), ["1 1. First", "2 Second"]);
    assert_eq!(dom.texts(".slide:last-child"), ["text"]);
}

#[test]
fn code_is_highlighted_and_kept_exactly() {
    let dom = render(
        "```rust\nfn a() { \"<b>\" } // $1 ![a](b c)\n```\n```shell\n# \
         c\n```\n```nonesuch\nfn\n```",
    );
    assert_eq!(dom.texts("pre")[0], "fn a() { \"<b>\" } // $1 ![a](b c)");
    assert_eq!(
        [dom.texts(".tok-keyword"), dom.texts(".tok-function"), dom.texts(".tok-string")],
        [["fn"], ["a"], ["\"<b>\""]]
    );
    assert_eq!(dom.count(".tok-comment"), 2);
}

#[test]
fn prices_stay_text() {
    for text in ["$5 and $10", "$5-$10", "US$5/$6/$7", "$ x $"] {
        assert_eq!(render(text).texts("p"), [text]);
    }
    assert_eq!(render("$5, or $x_1$ at $2-$3").attrs("svg.math", "aria-label"), ["x_1"]);
}

#[test]
fn a_displayed_formula_may_look_like_markdown() {
    let dom = render("before\n$$\na\n=\n- b\n\n+ c\n$$\nafter");
    assert_eq!(dom.attrs(".math-block svg", "aria-label"), ["a\n=\n- b\n\n+ c"]);
    assert_eq!(dom.texts("p"), ["before", "after"]);
}

#[test]
fn macros_hold_on_later_slides() {
    let project = Project::with_deck(
        "$\\norm{x}$\n---\n$$\\newcommand{\\R}{Q}\\newcommand\\norm[1]{|#1|}\\\
         DeclareMathOperator{\\tr}{tr}$$\n---\n$\\norm{\\R}\\tr$",
    );
    assert_eq!(project.problems(), ["math:1"]);
    let dom = project.slides();
    assert_eq!(dom.texts("svg.math"), ["∣Q∣tr"]);
    assert_eq!(dom.count(".problem"), 1);
}

#[test]
fn image_paths_may_hold_spaces_and_any_script() {
    let project = Project::with_deck(
        "![a](my 図 (1).svg \"T\")\n![b](my%20図%20(1).svg)\n\ntext \
         ![c](pics\\d.svg)\n\n![e](gone.png)",
    );
    project.write("my 図 (1).svg", SVG);
    project.write("pics/d.svg", SVG);
    assert_eq!(project.problems(), ["missing-file:6"]);
    let dom = project.slides();
    assert_eq!(
        [dom.attrs("figure.media img", "alt"), dom.attrs("img", "title")[..2].to_vec()],
        [["a", "b"], ["T", ""]]
    );
    assert_eq!(project.serve(&[]).get(&dom.attrs("p img", "src")[0], &[]).body, SVG);
}

#[test]
fn html_is_kept_for_layout() {
    let dom = render(
        "<div class=\"two\" style=\"color: red\">\n\n**bold**\n\n<svg viewBox=\"0 0 1 1\"><rect \
         width=\"1\"/><text>a &amp; b</text></svg>\n\n</div>\n</div>\n\nafter",
    );
    assert_eq!(dom.texts(".two strong"), ["bold"]);
    assert_eq!(dom.texts(".two svg > text"), ["a & b"]);
    assert_eq!(dom.texts(".slide-body > p"), ["after"]);
}

#[test]
fn an_indented_end_tag_closes_its_element() {
    for (indent, list) in
        [("  ", "- Left\n\n"), ("  ", "- Left\n"), ("    ", "1. Left\n\n"), ("\t", "Left\n\n")]
    {
        let dom = render(&format!(
            "<div class=two>\n{indent}<div>\n\n{list}{indent}</div>\n\n{indent}<div>\n\n- \
             Right\n\n{indent}</div>\n{indent}<b>Last</b>\n</div>\n\nAfter"
        ));
        assert_eq!(dom.texts(".two > *"), ["Left", "Right", "Last"], "{indent:?} {list:?}");
        assert_eq!(dom.texts(".slide-body > p"), ["After"]);
    }
    let dom = render("<div>\n\n- <div>a\n\n  b\n\n  </div>\n\n  c\n\n```\n  </div>\n```\n</div>");
    assert_eq!([dom.texts("li > p"), dom.texts("div > div > pre")], [["c"], ["</div>"]]);
}

#[test]
fn emphasis_holds_beside_cjk_marks() {
    let dom = render(
        "私は**「重要」**と言った **要点：**先测量 **스크립트(script)**는 見る**[頁](#1)**を **`式`**は\n\n\
         他说*“好”*了 は~~（旧）~~と\n\n|頭|\n|-|\n|**注：**次|\n\n`は**「` は\\*\\*「a」 [は**「名」**と]\n\n\
         [は**「名」**と]: https://a.example/は*「",
    );
    assert_eq!(
        dom.texts("strong"),
        ["「重要」", "要点：", "스크립트(script)", "頁", "式", "注：", "「名」"]
    );
    assert_eq!([dom.texts("em"), dom.texts("del")], [["“好”"], ["（旧）"]]);
    assert_eq!(dom.texts("p").last().unwrap(), "は**「 は**「a」 は「名」と");
    assert_eq!(dom.attrs("a", "href"), ["#1", "https://a.example/は*「"]);
}

#[test]
fn a_pause_keeps_its_place_beside_cjk_emphasis() {
    let dom = render("は**「前<!-- pause -->後」**と$x$");
    assert_eq!(dom.texts("strong > [data-step]"), ["後」"]);
    assert_eq!(dom.attrs("svg.math", "aria-label"), ["x"]);
}

#[test]
fn lines_of_japanese_and_chinese_join_with_no_space() {
    let dom = render(
        "日本語の\n**文章**\n.red{です}。\n<b>次</b>\n[頁](#1)\nRust\n\n- 中文\n  \
         句子\n\n한국어\n문장",
    );
    assert_eq!(dom.texts("p"), ["日本語の文章です。次頁\nRust", "中文句子", "한국어\n문장"]);
}

#[test]
fn items_and_cells_need_no_end_tags() {
    let dom = render("<ul><li>One<li>Two</ul>\n\n<table><tr><td>a<td>b<tr><td>c<td>d</table>");
    assert_eq!(dom.texts("ul > li"), ["One", "Two"]);
    assert_eq!(dom.texts("tr:last-child > td"), ["c", "d"]);
}

#[test]
fn text_that_only_looks_like_a_tag_stays_visible() {
    for text in [
        "Vec<Item>",
        "List<Table> and Option<T>",
        "Map<K, V>",
        "a <script> tag",
        "<your name>",
        "Vec<u8> & Box<a>",
        "x<y",
    ] {
        assert_eq!(render(text).texts(".slide-body"), [text]);
    }
}

#[test]
fn nothing_that_runs_is_kept() {
    let project = Project::with_deck(
        "<script>\nalert(1)\n\nalert(2)\n</script>\n\na <script>*alert(3)*</script> b\n\n<b \
         onclick=\"alert(4)\">c</b>\n\n[d](JavaScript:alert(5)) <a \
         href=\"java&#9;script:alert(6)\">e</a>\n\n<svg onload=alert(7)><a \
         xlink:href='javascript:alert(8)'>f</a></svg>",
    );
    assert_eq!(
        project.problems(),
        [1, 7, 9, 11, 11, 13, 13].map(|line| format!("unsafe-html:{line}"))
    );
    assert!(!project.serve(&[]).public_deck().to_string().contains("alert"));
    assert_eq!(project.slides().texts("p"), ["a  b", "c", "d e", "f"]);
}

#[test]
fn users_text_stays_text_in_the_page() {
    let hostile = "</script></title><img src=x onerror=a>\"'&";
    let project =
        Project::with_deck(format!("---\ntitle: {hostile}\nfooter: {hostile}\n---\n`{hostile}`"));
    let server = project.serve(&[]);
    let page = crate::support::http::Dom::new(&server.get("", &[]).body);
    assert_eq!((page.texts("title"), page.count("img")), (vec![hostile.to_owned()], 0));
    assert_eq!(server.public_deck()["meta"]["footer"]["center"], hostile);
    assert_eq!(project.slides().texts("code"), [hostile]);
}

#[test]
#[cfg(feature = "mermaid")]
fn a_diagram_shows_the_words_of_a_label_and_not_its_markup() {
    let dom = render(
        "```mermaid\ngraph LR\nA[\"<b>Bold</b> &amp; <span style='color:red'>red</span>\"] \
         -->|<i>so</i>| B[fa:fa-user Person]\nB --> C[fa:fa-car] --> D[\"<img \
         src='a.png'>\"]\n```\n```mermaid\nstateDiagram\nstate \"<u>Draft</u>\" as D\n```",
    );
    assert_eq!(dom.texts(".m-node"), ["Bold & red", "Person", "car", "", "Draft"]);
    assert_eq!(dom.texts(".m-edgeLabel"), ["so"]);
}
