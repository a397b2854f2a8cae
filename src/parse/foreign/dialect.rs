//! Which tool a file was written for. Only what stands outside code counts, so a talk about Marp is
//! still ours.

use std::ops::Range;

use super::ForeignToken;
use super::keys::{directives, is_among, is_spot_directive};
use crate::files::source::Source;
use crate::parse::settings::frontmatter;
use crate::parse::split::directive;
use crate::parse::split::scan::Token;

/// Of two signs in one file, the later in this list holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tool {
    #[default]
    Ours,
    /// A sign that the other tools would show as text.
    ProbablyReveal,
    Slidev,
    Marp,
    Reveal,
}

#[derive(Clone, Copy, Default)]
pub(in crate::parse) struct Dialect {
    pub(super) tool: Tool,
    /// Marp's `headingDivider`: a bit for each level of heading that starts a slide.
    dividers: u8,
}

const MARP_KEYS: &str = "paginate headingdivider backgroundcolor backgroundimage";
const SLIDEV_KEYS: &str =
    "highlighter drawings mdc comark colorschema aspectratio canvaswidth titletemplate addons";
const REVEAL_KEYS: &str =
    "revealoptions slideoptions separator verticalseparator notesseparator highlighttheme";

impl Dialect {
    /// An included file is read like the `outer` one that includes it, unless that is ours.
    pub(in crate::parse) fn of(source: &Source, tokens: &[Token], outer: Self) -> Self {
        if outer.tool != Tool::Ours {
            return outer;
        }
        let (text, mut dialect) = (&source.text, Self::default());
        for entry in frontmatter::find(text)
            .map(|found| frontmatter::entries(text, &found))
            .unwrap_or_default()
        {
            dialect.weigh(
                &entry.key,
                text[entry.range].split_once(':').map_or("", |(_, value)| value.trim()),
            );
        }
        let is_markdown =
            source.path.extension().is_some_and(|it| !it.eq_ignore_ascii_case("slides"));
        for token in tokens {
            let sign = match token {
                Token::Comment(range) if directive::is_private(&text[range.clone()]) => Tool::Ours,
                Token::Comment(range) => {
                    let inside = inside(&text[range.clone()]);
                    directives(inside)
                        .into_iter()
                        .flatten()
                        .for_each(|(key, value)| dialect.weigh(&key, value));
                    if is_reveal_comment(inside) { Tool::Reveal } else { Tool::Ours }
                }
                Token::Foreign(mark, range) => match mark {
                    ForeignToken::NoteLabel if is_markdown || ends_line(text, range) => {
                        Tool::ProbablyReveal
                    }
                    ForeignToken::NoteElement(_) => Tool::ProbablyReveal,
                    ForeignToken::Ruler
                        if text[range.clone()].trim() == "--" && after_blank(text, range) =>
                    {
                        Tool::ProbablyReveal
                    }
                    ForeignToken::Slot if text[range.clone()].contains("::") => Tool::Slidev,
                    ForeignToken::Settings | ForeignToken::Snippet | ForeignToken::Vue => {
                        Tool::Slidev
                    }
                    _ => Tool::Ours,
                },
                _ => Tool::Ours,
            };
            dialect.tool = dialect.tool.max(sign);
        }
        dialect
    }

    fn weigh(&mut self, key: &str, value: &str) {
        if key == "headingdivider" {
            self.dividers = heading_levels(value);
        }
        let sign = match (key, value) {
            ("marp", "true") | ("theme", "gaia" | "uncover") => Tool::Marp,
            _ if is_spot_directive(key) || is_among(MARP_KEYS, key) => Tool::Marp,
            ("theme", "seriph" | "apple-basic") | ("layout", "cover" | "intro") => Tool::Slidev,
            _ if is_among(SLIDEV_KEYS, key) => Tool::Slidev,
            _ if is_among(REVEAL_KEYS, key) => Tool::Reveal,
            _ => Tool::Ours,
        };
        self.tool = self.tool.max(sign);
    }

    pub(in crate::parse) fn divides_at(self, level: u8) -> bool {
        self.dividers & (1 << level) != 0
    }

    fn is_reveal(self) -> bool {
        matches!(self.tool, Tool::Reveal | Tool::ProbablyReveal)
    }

    /// Whether the ruler at `line` ends a slide.
    pub(super) fn separates(self, text: &str, line: &Range<usize>) -> bool {
        let ruler = text[line.clone()].trim_end();
        match self.tool {
            Tool::Ours => false,
            // Right under a line of text, dashes make it a heading.
            Tool::Marp => ruler != "--" && (!ruler.starts_with("--") || after_blank(text, line)),
            Tool::Slidev => ruler.starts_with("---"),
            Tool::Reveal | Tool::ProbablyReveal => matches!(ruler, "--" | "----"),
        }
    }

    /// Whether the `Note:` at `label` makes the rest of the slide a note.
    pub(super) fn starts_notes(self, text: &str, label: &Range<usize>) -> bool {
        self.is_reveal() || ends_line(text, label)
    }
}

/// A bit for each level of heading that Marp's `headingDivider` names.
pub(super) fn heading_levels(value: &str) -> u8 {
    let levels = value.bytes().filter(|byte| (b'1'..=b'6').contains(byte));
    let named = levels.fold(0_u8, |all, byte| all | 1 << (byte - b'0'));
    // A lone number means that level and those above it.
    if value.contains(['[', '-']) { named } else { named | named.saturating_sub(1) }
}

/// What a comment says.
pub(super) fn inside(comment: &str) -> &str {
    comment[4..].strip_suffix("-->").unwrap_or(&comment[4..]).trim()
}

pub(super) fn is_reveal_comment(inside: &str) -> bool {
    inside.starts_with(".slide:") || inside.starts_with(".element")
}

fn ends_line(text: &str, range: &Range<usize>) -> bool {
    text[range.end..].trim_start_matches([' ', '\t']).chars().next().is_none_or(|next| next == '\n')
}

fn after_blank(text: &str, line: &Range<usize>) -> bool {
    text[..line.start].lines().next_back().is_none_or(|above| above.trim().is_empty())
}
