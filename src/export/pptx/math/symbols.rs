//! What TeX's commands stand for in an equation: characters, alphabets, accents and arrows.

use ratex_parser::parse_node::{AtomFamily, Mode};

use super::node::{Decoration, Role, Style};

/// Symbols that the KaTeX fonts keep at private code points, where no other font has them.
const PRIVATE: [(&str, &str); 17] = [
    ("not", "\u{338}"),
    ("gvertneqq", "≩"),
    ("lvertneqq", "≨"),
    ("ngeqq", "≧\u{338}"),
    ("ngeqslant", "⩾\u{338}"),
    ("nleqq", "≦\u{338}"),
    ("nleqslant", "⩽\u{338}"),
    ("nshortmid", "∤"),
    ("nshortparallel", "∦"),
    ("nsubseteqq", "⫅\u{338}"),
    ("nsupseteqq", "⫆\u{338}"),
    ("varsubsetneq", "⊊"),
    ("varsubsetneqq", "⫋"),
    ("varsupsetneq", "⊋"),
    ("varsupsetneqq", "⫌"),
    ("imath", "ı"),
    ("jmath", "ȷ"),
];

/// The Unicode for a character or a command.
pub(super) fn symbol(name: &str, mode: Mode) -> String {
    let private = name.strip_prefix("\\@");
    if let Some((_, public)) = PRIVATE.iter().find(|(known, _)| Some(*known) == private) {
        return (*public).into();
    }
    let mode = if mode == Mode::Math { ratex_font::Mode::Math } else { ratex_font::Mode::Text };
    let known = ratex_font::get_symbol(name, mode).and_then(|symbol| symbol.codepoint);
    known.map_or_else(|| name.to_owned(), String::from)
}

pub(super) fn role_of(family: AtomFamily) -> Role {
    match family {
        AtomFamily::Bin | AtomFamily::Rel => Role::Operator,
        AtomFamily::Punct => Role::Punctuation,
        AtomFamily::Open => Role::Open,
        AtomFamily::Close => Role::Close,
        AtomFamily::Inner => Role::Ordinary,
    }
}

/// The bracket that a `\left` or a `\right` names, if any.
pub(super) fn delimiter(name: &str) -> Option<char> {
    match symbol(name, Mode::Math).chars().next()? {
        '.' => None,
        '<' => Some('⟨'),
        '>' => Some('⟩'),
        // Office stretches these, but not their twins among the relations.
        '∣' => Some('|'),
        '∥' => Some('‖'),
        other => Some(other),
    }
}

pub(super) fn in_font(font: &str, style: Style) -> Style {
    let name = font.trim_start_matches('\\').trim_start_matches("math").trim_start_matches("text");
    let upright = |alphabet| Style { italic: Some(false), alphabet, ..style };
    match name {
        "bf" => Style { bold: true, ..upright(None) },
        "boldsymbol" => Style { bold: true, ..style },
        "it" | "sl" | "emph" | "sfit" => Style { italic: Some(true), ..style },
        "normal" => Style { italic: None, ..style },
        "bb" => upright(Some("double-struck")),
        "cal" | "scr" => upright(Some("script")),
        "frak" => upright(Some("fraktur")),
        "sf" => upright(Some("sans-serif")),
        "tt" => upright(Some("monospace")),
        _ => upright(None),
    }
}

pub(super) fn decoration(command: &str) -> Option<Decoration> {
    let name = command.trim_start_matches('\\');
    let stretched = |sign| Decoration::Stretched { sign, over: name.starts_with("over") };
    Some(match name.trim_start_matches("wide") {
        "grave" | "`" => Decoration::Accent('\u{300}'),
        "acute" | "'" => Decoration::Accent('\u{301}'),
        "hat" | "^" => Decoration::Accent('\u{302}'),
        "tilde" | "~" => Decoration::Accent('\u{303}'),
        "bar" | "=" => Decoration::Accent('\u{305}'),
        "breve" | "u" => Decoration::Accent('\u{306}'),
        "dot" | "." => Decoration::Accent('\u{307}'),
        "ddot" | "\"" => Decoration::Accent('\u{308}'),
        "mathring" | "r" => Decoration::Accent('\u{30a}'),
        "check" | "v" => Decoration::Accent('\u{30c}'),
        "overleftarrow" => Decoration::Accent('\u{20d6}'),
        "vec" | "overrightarrow" => Decoration::Accent('\u{20d7}'),
        "overleftrightarrow" => Decoration::Accent('\u{20e1}'),
        "overbrace" => stretched('⏞'),
        "underbrace" => stretched('⏟'),
        "overbracket" => stretched('⎴'),
        "underbracket" => stretched('⎵'),
        "underleftarrow" => stretched('←'),
        "underrightarrow" => stretched('→'),
        "fbox" | "colorbox" | "fcolorbox" => Decoration::Boxed,
        "cancel" | "bcancel" | "xcancel" | "sout" => Decoration::Struck,
        _ => return None,
    })
}

pub(super) fn arrow(command: &str) -> Option<char> {
    Some(match command.trim_start_matches("\\x") {
        "rightarrow" => '⟶',
        "leftarrow" => '⟵',
        "leftrightarrow" => '⟷',
        "Rightarrow" => '⟹',
        "Leftarrow" => '⟸',
        "Leftrightarrow" => '⟺',
        "mapsto" => '⟼',
        "hookrightarrow" => '↪',
        "rightleftharpoons" => '⇌',
        "rightleftarrows" => '⇄',
        "longequal" => '=',
        _ => return None,
    })
}
