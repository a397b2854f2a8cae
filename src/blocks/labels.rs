//! The labels of charts and diagrams are plain text, in which a formula would show as typed.

use crate::diagnostic::Problem;

const HINT: &str = "write it in plain letters, such as θ, x² or mₜ, or put it in the text beside the \
                    drawing";

/// The first formula that a text holds between dollar signs. Prices and `$HOME/$USER` are none.
pub(crate) fn formula_in(text: &str) -> Option<&str> {
    let pieces: Vec<&str> = text.split('$').collect();
    let is_formula = |tex: &str, after: &str| {
        let is_letter = tex.len() == 1 && tex.starts_with(char::is_alphabetic);
        (is_letter || needs_typesetting(tex))
            && tex.trim() == tex
            && !after.starts_with(|c: char| c.is_alphanumeric() || c == '{')
    };
    pieces.windows(2).skip(1).find(|pair| is_formula(pair[0], pair[1])).map(|pair| pair[0])
}

/// Whether a formula reads wrongly as it was typed, which `n = 5` does not.
pub(super) fn needs_typesetting(tex: &str) -> bool {
    tex.contains(['\\', '^', '_'])
}

/// `drawing` is "chart" or "diagram".
pub(crate) fn formula_warning(drawing: &'static str, tex: &str) -> Problem {
    let message =
        format!("a {drawing}'s label cannot hold a formula, so `{tex}` is shown as typed");
    Problem::warning(drawing, message, HINT)
}

#[cfg(test)]
mod tests {
    use super::formula_in;

    #[test]
    fn only_tex_between_dollar_signs_is_a_formula() {
        assert_eq!(formula_in(r"From $5, loss $f(\theta)$"), Some(r"f(\theta)"));
        assert_eq!(formula_in("Size $n$"), Some("n"));
        for text in ["Cost ($) per unit ($)", "$5 or $6", "$MY_HOME/$USER", "US$ m_1", "$$"] {
            assert_eq!(formula_in(text), None, "{text}");
        }
    }
}
