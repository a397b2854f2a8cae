use crate::support::Project;

#[test]
fn a_formula_in_a_title_a_list_or_a_cell_is_an_equation_with_text_to_fall_back_on() {
    let project = Project::with_deck(
        "## Why $E = mc^2$ holds\n\n- Half is $\\frac{a+b}{2}$, no more\n\n| Set | Size \
         |\n|---|---|\n| $x_i \\in \\mathbb{R}$ | many |\n",
    );
    let file = project.pptx(&[]);
    assert_eq!(
        file.audit(),
        ["Why E = mc2 holds\nHalf is (a + b)/2, no more\nSet\nSize\nxi ∈ ℝ\nmany"]
    );
    let slide = file.slide(1);
    assert_eq!(slide.texts("mc-Choice > p-sp:has(p-ph[type=title]) m-sSup m-t"), ["c", "2"]);
    assert_eq!(slide.texts("mc-Choice > p-sp m-f :is(m-num, m-den)"), ["a+b", "2"]);
    assert_eq!(
        slide.texts("mc-Choice > p-graphicFrame m-r:has(m-scr[m-val=double-struck])"),
        ["R"]
    );
    assert_eq!(slide.texts("mc-Fallback a-rPr[baseline] + a-t"), ["2", "i"]);
    let sizes = slide.values("mc-Choice > p-sp:has(p-ph[type=title]) m-r > a-rPr", "sz");
    assert!(!sizes.is_empty() && sizes.iter().all(|it| it.parse::<u32>().unwrap() > 3000));
    let in_math_font = "> a-rPr > a-latin[typeface='Cambria Math']";
    assert_eq!(slide.count("m-r"), slide.count(&format!("m-r {in_math_font}")));
    assert_eq!(slide.count(&format!("m-fPr > m-ctrlPr {in_math_font}")), 1);
    let shown = file.rendered().pages().concat().split_whitespace().collect::<String>();
    assert!(["holds", "(a+b)/2,nomore", "∈ℝ"].iter().all(|words| shown.contains(words)), "{shown}");
}

#[test]
fn displayed_formulas_keep_their_structure() {
    let cases: [(&str, &str, &[&str]); 12] = [
        (
            r"\sum_{i=1}^n a_i (b + c) + d",
            "m-nary:has([m-val=undOvr]) > :not(m-naryPr)",
            &["i=1", "n", "ai(b+c)"],
        ),
        (r"\int f \, dx", "m-nary:has(m-subHide):has(m-supHide) > m-e", &["f\u{2009}dx"]),
        (
            r"\lim_{x \to 0} \sin x",
            "m-func > m-fName > m-limLow > m-lim, m-func m-func > m-e",
            &["x→0", "x"],
        ),
        (r"\sqrt[3]{x} \sqrt{y}", "m-deg, m-rad:has(m-degHide) > m-e", &["3", "", "y"]),
        (
            r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}",
            "m-d:has(m-begChr[m-val='(']) m-mr",
            &["12", "34"],
        ),
        (r"\begin{aligned} a &= b \\ &< c \end{aligned}", "m-eqArr > m-e", &["a&=b", "&<c"]),
        (
            r"\begin{cases} 1 & x \\ 0 & y \end{cases}",
            "m-eqArr > m-e",
            &["&1&\u{2003}&x", "&0&\u{2003}&y"],
        ),
        (r"\binom{n}{k}", "m-d m-f:has([m-val=noBar])", &["nk"]),
        (
            r"\hat{x} \overline{y} \underbrace{z}_{w}",
            "m-acc, m-bar, m-limLow:has(m-groupChr)",
            &["x", "y", "zw"],
        ),
        (r"\text{if } \alpha \neq \mathbf{b}", "m-r:has(m-nor, m-sty[m-val=b])", &["if ", "b"]),
        (r"\newcommand{\half}{\frac12} \boxed{\half}", "m-borderBox m-den", &["2"]),
        (r"\ce{2H2 + O2 -> 2H2O}", "m-sub", &["2", "2", "2"]),
    ];
    let slides = cases.map(|(tex, ..)| format!("## Formula\n\n$$\n{tex}\n$$\n"));
    let file = Project::with_deck(slides.join("\n---\n\n")).pptx(&[]);
    file.audit();
    for ((tex, selector, expected), number) in cases.into_iter().zip(1..) {
        let slide = file.slide(number);
        assert_eq!(slide.texts(selector), expected, "{tex}");
        assert_eq!(
            [slide.count("mc-Choice m-oMathPara"), slide.count("mc-Fallback a-blipFill")],
            [1, 1],
            "{tex}"
        );
    }
}

#[test]
fn a_formula_that_has_no_equation_is_a_picture_and_is_listed() {
    let project = Project::with_deck("## Square\n\n$$\n\\begin{CD} A @>>> B \\end{CD}\n$$\n");
    let file = project.pptx_of("talk.slides", &[]);
    assert!(
        file.warnings.contains("no equation for this formula, so it is a picture"),
        "{}",
        file.warnings
    );
    assert_eq!([file.slide(1).count("m-oMath"), file.slide(1).count("p-sp a-blipFill")], [0, 1]);
}

#[test]
fn a_negation_strikes_what_follows_it_in_the_equation_and_in_its_fallback() {
    let cases = [
        (r"a \not\equiv b", "a≢b"),
        (r"a \not= b \neq c \notin d", "a≠b≠c∉d"),
        (r"a \not\subseteq b \not< c \not| d", "a⊈b≮c∤d"),
        (r"a \not{\sim} b \mathrel{\not}\to c", "a≁b↛c"),
        (r"\not\exists x \not\in_A y", "∄x∉Ay"),
        (r"a \not\perp b \not\,p", "a⊥\u{338}bp\u{338}"),
        (r"a \nleqslant b \nshortmid c \varsubsetneq d", "a⩽\u{338}b∤c⊊d"),
    ];
    let mut deck: String = cases.iter().map(|(tex, _)| format!("- ${tex}$\n")).collect();
    deck += "\n---\n\nNot $\\overline{AB} \\cancel{xy}$\n";
    let file = Project::with_deck(deck).pptx(&[]);
    file.audit();
    for selector in ["mc-Choice m-oMath", "mc-Fallback a-p"] {
        let texts: Vec<_> =
            file.slide(1).texts(selector).iter().map(|text| text.replace(' ', "")).collect();
        assert_eq!(texts, cases.map(|(_, text)| text));
    }
    assert_eq!(file.slide(2).texts("mc-Fallback a-p"), ["Not A\u{305}B\u{305}x\u{338}y\u{338}"]);
}

#[test]
fn an_equations_number_stands_at_the_right_margin() {
    let cases: [(&str, &[&str]); 7] = [
        (r"p = mv \tag{2}", &["(2)"]),
        (r"\tag*{First law} p = mv", &["First law"]),
        (r"\color{red} p = mv \tag{\star}", &["(⋆)"]),
        (r"\begin{aligned} p &= mv \\ &= 0 \end{aligned} \tag{3a}", &["(3a)"]),
        (r"\begin{align} p &= mv \\ &= 1 \notag \\ &= 0 \tag{9} \end{align}", &["(1)", "(9)"]),
        (r"\begin{gather*} p = mv \tag{4} \\ q = 0 \end{gather*}", &["(4)"]),
        (r"p = mv \tag{5} \\ q = 0 \tag{6}", &["(5)", "(6)"]),
    ];
    let slides: String =
        cases.iter().map(|(tex, _)| format!("## Law\n\n$$ {tex} $$\n\n---\n\n")).collect();
    let project = Project::with_deck(slides + "Inline $p = mv \\tag{7}$\n");
    let (file, pdf) = (project.pptx(&[]), project.export(&[]));
    file.audit();
    for ((tex, tags), number) in cases.into_iter().zip(1..) {
        let (slide, boxes) = (file.slide(number), "p-sp:has([name^='Equation number'])");
        assert_eq!(slide.texts(&format!("{boxes} a-p")), tags, "{tex}");
        assert!(!slide.texts("m-oMath").concat().contains(['(', 'F']), "{tex}");
        let pixels = |part, name| -> Vec<u32> {
            let values = slide.values(&format!("{boxes} {part}"), name);
            values.iter().map(|emu| emu.parse::<u32>().unwrap() / 9525).collect()
        };
        let right = pixels("a-off", "x")[0] + pixels("a-ext", "cx")[0];
        assert!(
            (1180..1230).contains(&right) && pixels("a-off", "y").is_sorted_by(|a, b| a < b),
            "{tex}: {right}"
        );
        // In the PDF, the line of the first number has ink at the margin and none between that and
        // the formula.
        let (page, y) =
            (pdf.picture(number), pixels("a-off", "y")[0] + pixels("a-ext", "cy")[0] / 2);
        let is_edge = |x: u32| page.get_pixel(x, y)[1].abs_diff(page.get_pixel(x + 2, y)[1]) > 40;
        assert!((right - 20..right).any(is_edge) && !(800..1000).any(is_edge), "{tex}");
    }
    assert_eq!(file.slide(8).texts("m-oMath"), ["p=mv\u{2003}(7)"]);
}
