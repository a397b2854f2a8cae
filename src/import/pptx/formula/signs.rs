//! The TeX commands of mathematical signs.

use unicode_normalization::UnicodeNormalization;

/// Each sign, and then its command.
const COMMANDS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta \
    ϑvartheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon \
    φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi \
    ΨPsi ΩOmega ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∙cdot ∘circ ∗ast ⊕oplus ⊗otimes ⊙odot ∩cap ∪cup \
    ∧land ∨lor ¬neg ∖setminus ≤le ≥ge ≠ne ≈approx ≡equiv ∼sim ≃simeq ≅cong ∝propto ≪ll ≫gg ∈in \
    ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊥perp ∥parallel ∣mid →to ←leftarrow \
    ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ⟹implies ⟺iff ⟶longrightarrow ↦mapsto \
    ↑uparrow ↓downarrow ∞infty ∂partial ∇nabla ∀forall ∃exists ∅emptyset ℏhbar ℓell …ldots ⋯cdots \
    ⋮vdots ⋱ddots ∠angle ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ∑sum ∏prod ∐coprod ∫int \
    ∬iint ∭iiint ∮oint ⋃bigcup ⋂bigcap ⋁bigvee ⋀bigwedge ⨁bigoplus ⨂bigotimes \\backslash ~sim";

const OPERATORS: [&str; 30] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "arcsin", "arccos",
    "arctan", "log", "ln", "lg", "exp", "lim", "limsup", "liminf", "max", "min", "sup", "inf",
    "det", "dim", "gcd", "arg", "deg", "ker",
];

pub(super) fn is_operator(word: &str) -> bool {
    OPERATORS.contains(&word)
}

/// PowerPoint stores a variable as a letter of Unicode's italic alphabet, and marks where a
/// function is applied. This gives the plain letters, without the marks.
pub(super) fn plain(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '\u{2061}'..='\u{2064}' | '\u{200b}' => {}
            '\u{1d716}' => out.push('ϵ'),
            '\u{1d719}' => out.push('ϕ'),
            '\u{1d434}'..='\u{1d467}' | '\u{1d6a8}'..='\u{1d7ff}' | 'ℎ' | 'ⅅ'..='ⅉ' => {
                out.extend(c.nfkc())
            }
            _ if c.is_control() => out.push(' '),
            _ => out.push(c),
        }
    }
    out
}

pub(super) fn symbol(sign: char) -> String {
    let alphabet = match sign {
        '\u{1d400}'..='\u{1d433}' => "\\mathbf",
        '\u{1d468}'..='\u{1d49b}' => "\\boldsymbol",
        '\u{1d49c}'..='\u{1d503}' | 'ℒ' | 'ℱ' | 'ℋ' | 'ℬ' | 'ℰ' | 'ℳ' | 'ℛ' | 'ℐ' => {
            "\\mathcal"
        }
        '\u{1d504}'..='\u{1d537}' => "\\mathfrak",
        '\u{1d538}'..='\u{1d56b}' | 'ℝ' | 'ℂ' | 'ℕ' | 'ℤ' | 'ℚ' | 'ℙ' | 'ℍ' => {
            "\\mathbb"
        }
        '\u{1d56c}'..='\u{1d6a3}' => "\\mathrm",
        _ => "",
    };
    let command = COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(sign));
    match sign {
        _ if !alphabet.is_empty() => format!("{alphabet}{{{}}}", String::from_iter(sign.nfkc())),
        '=' | '+' | '<' | '>' => format!(" {sign} "),
        '−' | '–' => "-".into(),
        '′' => "'".into(),
        '°' => "^\\circ".into(),
        '‖' => "\\|".into(),
        '^' => "\\hat{}".into(),
        '`' => "'".into(),
        '{' | '}' | '#' | '%' | '$' | '_' => format!("\\{sign}"),
        _ if sign.is_whitespace() => "\\;".into(),
        _ => command.map_or(sign.to_string(), |name| format!("\\{name}")),
    }
}

/// Words for `\text{…}`.
pub(super) fn in_text(words: &str) -> String {
    let escape = |c: char| match c {
        '{' | '}' | '#' | '%' | '$' | '_' | '&' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '`' => "'".into(),
        _ => c.to_string(),
    };
    words.chars().map(escape).collect()
}

pub(super) fn large(sign: &str) -> String {
    sign.chars().map(symbol).collect()
}

pub(super) fn delimiter(sign: &str) -> String {
    match sign.chars().next() {
        None => ".".into(),
        Some('〈' | '<') => "\\langle".into(),
        Some('〉' | '>') => "\\rangle".into(),
        Some(sign) => symbol(sign),
    }
}

pub(super) fn accent(sign: &str) -> &'static str {
    match sign {
        "\u{300}" => "\\grave",
        "\u{301}" => "\\acute",
        "\u{303}" | "~" => "\\tilde",
        "\u{304}" | "\u{305}" | "¯" => "\\bar",
        "\u{306}" => "\\breve",
        "\u{307}" => "\\dot",
        "\u{308}" => "\\ddot",
        "\u{30c}" => "\\check",
        "\u{20d6}" => "\\overleftarrow",
        "\u{20d7}" | "\u{20d1}" | "→" => "\\vec",
        _ => "\\hat",
    }
}
