//! LaTeX that was pasted among a slide's words and means nothing here, and what to write instead.

use std::ops::Range;

use super::environments::begun;
use crate::blocks::theorem;
use crate::deck::tex_command;
use crate::diagnostic::Problem;
use crate::parse::body::Reader;

/// These are LaTeX even with no argument. Any other name alone may be a folder, as in `C:\temp`.
const WITHOUT_ARGUMENT: [&str; 10] = [
    "item",
    "pause",
    "noindent",
    "centering",
    "newline",
    "hline",
    "ldots",
    "dots",
    "maketitle",
    "qed",
];
/// The names of commands, and what to write in their place.
const COMMANDS: [(&str, &str); 15] = [
    ("textbf alert structure", "write `**words**`"),
    ("emph textit textsl", "write `*words*`"),
    ("texttt verb", "put the words in backticks"),
    ("textcolor color", "write `.red{words}`"),
    ("url href", "write `[words](https://…)`"),
    ("footnote", "write `[^1]`, and a line `[^1]: words`"),
    ("section subsection subsubsection paragraph frametitle title", "write `## Words`"),
    ("includegraphics", "write `![what it shows](figure.pdf)`"),
    ("caption", "write `::caption Words` in a `:::image`"),
    ("item", "start the line with `- `"),
    ("pause", "write `<!-- pause -->`"),
    ("ldots dots", "write `…`"),
    ("label", "put it in a displayed formula, or on the first line of a `:::theorem`"),
    ("cite citep citet citeauthor citeyear citealp", "write `\\cite{key}` or `\\citet{key}`"),
    ("newcommand renewcommand DeclareMathOperator", "put it between dollar signs"),
];
/// The same for environments.
const ENVIRONMENTS: [(&str, &str); 8] = [
    ("itemize enumerate description", "take it out, and start each item with `- ` or `1. `"),
    ("tabular table", "write a Markdown table"),
    ("figure", "write `![what it shows](figure.pdf)`"),
    ("frame", "start a slide with a line `---`, and its title with `## `"),
    ("verbatim lstlisting minted", "put the code in a fence of three backticks"),
    ("block alertblock exampleblock", "write `:::card`, and close it with `:::`"),
    ("columns column", "write `:::grid`, with a line `::col` before each column"),
    ("aligned cases array matrix pmatrix bmatrix split", "put it between `$$` and `$$`"),
];
const ANY_OTHER: &str = "write it in Markdown, or between dollar signs if it is math; to show it \
                         as it is, put it in backticks";

/// The `\name` or the `\begin{name}` that `text` starts with, if it can only be LaTeX.
pub(super) fn at_start(text: &str) -> Option<&str> {
    if let Some(name) = begun(text) {
        return Some(&text[.."\\begin{}".len() + name.len()]);
    }
    let (command, rest) = tex_command(text)?;
    let name = &command[1..];
    let rest = rest.strip_prefix('*').unwrap_or(rest);
    let after_option = rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let has_argument = after_option.map_or(rest, |(_, rest)| rest).starts_with('{');
    // The warning for a `\begin` serves for its `\end` too.
    let is_named = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "end";
    (is_named && (has_argument || WITHOUT_ARGUMENT.contains(&name))).then_some(command)
}

impl Reader<'_> {
    /// Warns of the command at `range`, once for a slide.
    pub(super) fn report_leftover(&mut self, range: &Range<usize>) {
        let written = &self.text()[range.clone()];
        let message = format!("`{written}` is LaTeX, and is shown as typed");
        let problem = Problem::warning("latex", message, remedy(written));
        let is_code = self.tags.in_scope().any(|name| matches!(name, "code" | "kbd" | "samp"));
        // A formula that has become text is full of commands, and has its own warning.
        let is_told = self
            .body
            .problems
            .iter()
            .any(|(_, earlier)| earlier.code == "math" || earlier.message == problem.message);
        if !is_code && !is_told {
            self.report(range.clone(), problem);
        }
    }
}

fn remedy(written: &str) -> String {
    let find = |table: &[(&str, &str)], name: &str| {
        let found = table.iter().find(|(names, _)| names.split(' ').any(|known| known == name));
        found.map_or(ANY_OTHER, |(_, remedy)| remedy).to_owned()
    };
    let Some(name) = begun(written) else { return find(&COMMANDS, &written[1..]) };
    match theorem_block(name.trim_end_matches('*')) {
        Some(block) => format!(
            "write `:::{block}` on a line of its own, with any name and `\\label` after it, and \
             `:::` in place of `\\end{{{name}}}`"
        ),
        None => find(&ENVIRONMENTS, name.trim_end_matches('*')),
    }
}

/// Papers shorten these names, as `lem` or `thm`.
fn theorem_block(name: &str) -> Option<&'static str> {
    let start = match name {
        "thm" | "claim" | "conjecture" => "theorem",
        "defn" | "dfn" => "definition",
        "rmk" => "remark",
        name => name,
    };
    theorem::NAMES.into_iter().find(|block| start.len() >= 3 && block.starts_with(start))
}
