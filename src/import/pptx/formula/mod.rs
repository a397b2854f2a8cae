//! Office Math Markup Language as TeX.

mod signs;

use self::signs::{accent, delimiter, is_operator, large, symbol};
use crate::office::xml::Element;
use crate::strings::single_spaced;

/// The TeX of an `m:oMath`, or of an `m:oMathPara` with a line for each of its equations.
pub(super) fn tex(equation: &Element) -> String {
    let lines: Vec<_> = equation.all("m:oMath").map(row).collect();
    let tex = match lines.as_slice() {
        [] => row(equation),
        [line] => line.clone(),
        _ => environment("gathered", &lines),
    };
    // An alignment point means nothing outside an array.
    let tex = tex.replace(POINT, "");
    single_spaced(&tex)
}

/// Stands for an `&` until it is known whether that aligns rows.
const POINT: &str = "\u{1}";

fn row(parent: &Element) -> String {
    let mut out = String::new();
    parent.children().iter().for_each(|child| push(&mut out, &object(child)));
    out
}

/// Adds TeX, with a space if a command's name would run on.
fn push(out: &mut String, tex: &str) {
    let name = out.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    if name.len() < out.len() && name.ends_with('\\') && tex.starts_with(char::is_alphanumeric) {
        out.push(' ');
    }
    out.push_str(tex);
}

fn object(it: &Element) -> String {
    let part = |name: &str| it.get(name).map(row).unwrap_or_default().trim().to_owned();
    let scripts = || script('_', &part("m:sub")) + &script('^', &part("m:sup"));
    let base = || part("m:e");
    match it.name() {
        "m:r" => run(it),
        "m:f" => match setting(it, "m:type") {
            Some("lin" | "skw") => format!("{}/{}", unit(&part("m:num")), unit(&part("m:den"))),
            Some("noBar") => format!("{{{} \\atop {}}}", part("m:num"), part("m:den")),
            _ => format!("\\frac{{{}}}{{{}}}", part("m:num"), part("m:den")),
        },
        "m:sSub" | "m:sSup" | "m:sSubSup" => unit(&base()) + &scripts(),
        "m:sPre" => format!("{{}}{}{}", scripts(), base()),
        "m:rad" => match part("m:deg").as_str() {
            "" => format!("\\sqrt{{{}}}", base()),
            degree => format!("\\sqrt[{degree}]{{{}}}", base()),
        },
        "m:nary" => {
            format!("{}{} {}", large(setting(it, "m:chr").unwrap_or("∫")), scripts(), base())
        }
        "m:d" => fenced(it),
        "m:func" => format!("{} {}", part("m:fName"), base()),
        "m:limLow" => limit(&base(), '_', &part("m:lim")),
        "m:limUpp" => limit(&base(), '^', &part("m:lim")),
        "m:acc" => format!("{}{{{}}}", accent(setting(it, "m:chr").unwrap_or_default()), base()),
        "m:bar" if setting(it, "m:pos") == Some("top") => format!("\\overline{{{}}}", base()),
        "m:bar" => format!("\\underline{{{}}}", base()),
        "m:groupChr" => stretched(it, &base()),
        "m:borderBox" if is_on(it, "m:strikeBLTR") => format!("\\cancel{{{}}}", base()),
        "m:borderBox" => format!("\\boxed{{{}}}", base()),
        "m:phant" if matches!(setting(it, "m:show"), Some("off" | "0" | "false")) => {
            format!("\\phantom{{{}}}", base())
        }
        "m:m" => matrix(it, "matrix"),
        "m:eqArr" => array(it, None),
        name if name.ends_with("Pr") => String::new(),
        _ => row(it),
    }
}

/// A value in the element's properties, which are its first child.
fn setting<'a>(object: &'a Element, name: &str) -> Option<&'a str> {
    let properties = object.children().iter().find(|it| it.name().starts_with("m:"))?;
    Some(properties.get(name)?.value("m:val").unwrap_or("on"))
}

fn is_on(object: &Element, name: &str) -> bool {
    matches!(setting(object, name), Some("on" | "1" | "true"))
}

fn run(run: &Element) -> String {
    let text: String = run.all("m:t").map(Element::words).collect();
    let text = signs::plain(&text);
    let word = text.trim();
    let is_upright = setting(run, "m:sty") == Some("p") || is_on(run, "m:nor");
    if is_operator(word) && (is_upright || run.all("m:t").all(|it| it.words().is_ascii())) {
        return format!("\\{word}");
    }
    if is_on(run, "m:nor") && !text.is_empty() {
        return format!("\\text{{{}}}", signs::in_text(&text));
    }
    let alphabet = match (setting(run, "m:scr"), setting(run, "m:sty")) {
        (Some("double-struck"), _) => "\\mathbb",
        (Some("script"), _) => "\\mathcal",
        (Some("fraktur"), _) => "\\mathfrak",
        (Some("sans-serif"), _) => "\\mathsf",
        (Some("monospace"), _) => "\\mathtt",
        (_, Some("b")) => "\\mathbf",
        (_, Some("bi")) => "\\boldsymbol",
        (_, Some("p")) => "\\mathrm",
        _ => "",
    };
    let letters: Vec<char> = text.chars().collect();
    let mut out = String::new();
    for same in letters.chunk_by(|a, b| a.is_ascii_alphabetic() && b.is_ascii_alphabetic()) {
        let tex = match same[0] {
            '&' => POINT.to_owned(),
            c if !c.is_ascii_alphabetic() => symbol(c),
            _ if alphabet.is_empty() => String::from_iter(same),
            _ => format!("{alphabet}{{{}}}", String::from_iter(same)),
        };
        push(&mut out, &tex);
    }
    out
}

/// In braces, unless it is one symbol or ends in a bracket.
fn unit(tex: &str) -> String {
    let name = tex.trim_start_matches('\\').split('{').next().unwrap_or_default();
    let is_command = tex.starts_with('\\') && name.chars().all(|c| c.is_ascii_alphabetic());
    let is_one = tex.chars().count() == 1
        || (is_command && tex.matches(['{', '\\']).count() <= 2 && !tex.contains(['_', '^']))
        || (tex.ends_with([')', ']']) && !tex.is_empty());
    if is_one { tex.to_owned() } else { format!("{{{tex}}}") }
}

fn script(sign: char, tex: &str) -> String {
    match tex.chars().count() {
        0 => String::new(),
        1 if tex.chars().all(char::is_alphanumeric) => format!("{sign}{tex}"),
        _ => format!("{sign}{{{tex}}}"),
    }
}

fn limit(base: &str, sign: char, limit: &str) -> String {
    let takes_scripts = base.strip_prefix('\\').is_some_and(is_operator) || base.contains("brace{");
    match sign {
        _ if takes_scripts => base.to_owned() + &script(sign, limit),
        '_' => format!("\\underset{{{limit}}}{{{base}}}"),
        _ => format!("\\overset{{{limit}}}{{{base}}}"),
    }
}

fn stretched(group: &Element, base: &str) -> String {
    let is_over = setting(group, "m:pos") == Some("top");
    let is_label = setting(group, "m:vertJc") == Some("bot") && !is_over;
    let command = match (setting(group, "m:chr").unwrap_or("⏟"), is_over) {
        ("→", _) if is_label => "\\xrightarrow",
        ("←", _) if is_label => "\\xleftarrow",
        ("→", true) => "\\overrightarrow",
        ("←", true) => "\\overleftarrow",
        ("⏞", _) => "\\overbrace",
        ("⏟", _) => "\\underbrace",
        (sign, _) => {
            let sign: String = sign.chars().map(symbol).collect();
            return limit(base, if is_over { '^' } else { '_' }, &sign);
        }
    };
    format!("{command}{{{base}}}")
}

fn fenced(it: &Element) -> String {
    let ends = [("m:begChr", "("), ("m:endChr", ")")];
    let [left, right] = ends.map(|(name, usual)| setting(it, name).unwrap_or(usual));
    let objects = it.all("m:e").flat_map(Element::children);
    let objects: Vec<_> = objects.filter(|it| !it.name().ends_with("Pr")).collect();
    match (objects.as_slice(), left, right) {
        ([only], "(", ")") if only.name() == "m:m" => return matrix(only, "pmatrix"),
        ([only], "[", "]") if only.name() == "m:m" => return matrix(only, "bmatrix"),
        ([only], "{", "") if only.name() == "m:m" => return matrix(only, "cases"),
        ([only], "{", "") if only.name() == "m:eqArr" => return array(only, Some("cases")),
        _ => {}
    }
    let separator = delimiter(setting(it, "m:sepChr").unwrap_or("|"));
    let inside = it.all("m:e").map(row).collect::<Vec<_>>().join(&format!(" {separator} "));
    let is_tall = ["\\frac", "\\begin", "\\sum", "\\int", "\\prod", "\\atop"]
        .iter()
        .any(|it| inside.contains(it));
    let grows = is_tall || left.is_empty() || right.is_empty();
    let mut out = format!("{}{}", if grows { "\\left" } else { "" }, delimiter(left));
    push(&mut out, inside.trim());
    out + if grows { "\\right" } else { "" } + &delimiter(right)
}

fn matrix(matrix: &Element, name: &str) -> String {
    let line = |line: &Element| line.all("m:e").map(row).collect::<Vec<_>>().join(" & ");
    environment(name, &matrix.all("m:mr").map(line).collect::<Vec<_>>())
}

fn array(array: &Element, name: Option<&str>) -> String {
    let lines: Vec<_> = array.all("m:e").map(row).collect();
    let is_aligned = lines.iter().any(|line| line.contains(POINT));
    let usual = if is_aligned { "aligned" } else { "gathered" };
    environment(name.unwrap_or(usual), &lines).replace(POINT, " &")
}

fn environment(name: &str, lines: &[String]) -> String {
    format!("\\begin{{{name}}} {} \\end{{{name}}}", lines.join(" \\\\ "))
}
