//! LaTeX that was pasted from a paper either works or is warned of.

use crate::support::Project;

/// Each as `line message; hint`.
fn findings(project: &Project) -> Vec<String> {
    let describe = |it: &serde_json::Value| {
        let [message, hint] = ["message", "hint"].map(|field| it[field].as_str().unwrap());
        format!("{} {message}; {hint}", it["line"])
    };
    project.context()["diagnostics"].as_array().unwrap().iter().map(describe).collect()
}

#[test]
fn a_clever_reference_says_what_it_names_in_the_decks_language() {
    let deck = r"- \cref{sum}
- \Cref{zorn, sum}
- see~\autoref{zorn}
- $x \text{ by } \cref{zorn}$
- \cref{zorn,zron}
---
$$a \label{sum}$$
:::lemma \label{zorn}
B
:::";
    let project = Project::with_deck(deck);
    assert_eq!(findings(&project), ["5 nothing has the label `zron`; did you mean `zorn`?"]);
    let items = project.slides().texts("li");
    let items: Vec<_> = items.iter().map(|item| item.replace('\u{a0}', " ")).collect();
    assert_eq!(items[..3], ["Equation (1)", "Lemma 1, Equation (1)", "see Lemma 1"]);
    assert_eq!([&items[3].replace(' ', ""), &items[4]], ["xbyLemma1", r"\cref{zorn,zron}"]);
    let german = Project::with_deck(format!("---\nlang: de\n---\n{deck}"));
    assert_eq!(german.slides().texts("li")[0], "Gleichung\u{a0}(1)");
}

#[test]
fn other_latex_stays_as_typed_and_is_told_what_to_be() {
    let cases = [
        (r"\begin{corollary}[Zorn] A \end{corollary}", "write `:::corollary` on a line"),
        (r"\begin{thm*}", r"`:::theorem` on a line of its own, with any name and `\label`"),
        (r"\begin{itemize}", "start each item with `- `"),
        (r"\item One", "start the line with `- `"),
        (r"A \textbf{bold} and \textbf{loud} word", "`**words**`"),
        (r"\includegraphics[width=5cm]{a.pdf}", "`![what it shows]"),
        (r"Said\footnote{Once}", "`[^1]`"),
        (r"\SI{3}{m}", "`\\SI` is LaTeX, and is shown as typed; write it in Markdown"),
        (r"A $\frac{a}{b} $ slip", "not as a formula"),
    ];
    let project = Project::with_deck(cases.map(|(text, _)| text).join("\n\n"));
    assert_eq!(project.slides().texts("p"), cases.map(|(text, _)| text));
    let found = findings(&project);
    assert_eq!(found.len(), cases.len(), "{found:#?}");
    for (index, (finding, (_, remedy))) in found.iter().zip(cases).enumerate() {
        let is_on_its_line = finding.starts_with(&format!("{} ", 2 * index + 1));
        assert!(is_on_its_line && finding.contains(remedy), "{finding}");
    }
    let meant = r"`\emph{a}` \\emph{b} <code>\emph{c}</code> $\hat{d}$ C:\temp\new \{e\} a\n";
    assert_eq!(findings(&Project::with_deck(meant)), [""; 0]);
}

#[test]
fn a_formula_in_the_label_of_a_drawing_is_warned_of() {
    let chart = |arguments: &str, name: &str, note: &str| {
        format!(":::chart {arguments}\n### Of $x^2$\n| a | {name} |\n|-|-|\n| b | 1 |\n{note}\n:::")
    };
    let mut slides = vec![
        chart(r#"y-title="Loss $f(\theta)$""#, "c", ""),
        chart("", r"$\alpha$", ""),
        chart("", "c", "::mark b At $t_0$"),
        chart(r#"y-title="Cost ($) per unit ($)""#, "$n = 5$", "::mark b $5 or $6"),
    ];
    let mut wanted = vec![r"`f(\theta)`", r"`\alpha`", "`t_0`"];
    if cfg!(feature = "mermaid") {
        slides.push("```mermaid\nflowchart LR\nA[Moment $v_t$] --> B[$5]\n```".into());
        wanted.push("`v_t`");
    }
    let found = findings(&Project::with_deck(slides.join("\n---\n")));
    assert_eq!(found.len(), wanted.len(), "{found:#?}");
    for (finding, tex) in found.iter().zip(wanted) {
        assert!(finding.contains(&format!("cannot hold a formula, so {tex}")), "{finding}");
    }
}
