//! cssparser's tokens as one flat run, so that no depth of brackets costs any stack.

use std::ops::Range;

use cssparser::{Parser, Token};

/// A token and its place.
pub(crate) struct Piece<'a> {
    pub(crate) token: Token<'a>,
    pub(crate) range: Range<usize>,
    /// How many brackets are around it. A bracket is not inside itself.
    pub(crate) depth: usize,
    /// It closes an open bracket. A closing bracket of another kind is only a stray token.
    pub(crate) closes: bool,
}

pub(crate) struct Tokens<'a> {
    css: &'a str,
    parser: Parser<'a>,
    /// Where the parser's text starts.
    base: usize,
    /// What closes each open bracket.
    awaited: String,
}

/// The tokens of `css`, without white space and comments.
pub(crate) fn tokens(css: &str) -> Tokens<'_> {
    Tokens { css, parser: Parser::new(css), base: 0, awaited: String::new() }
}

impl Tokens<'_> {
    /// The brackets that would close all that is open.
    pub(super) fn closers(&self) -> String {
        self.awaited.chars().rev().collect()
    }

    fn offset(&self) -> usize {
        self.base + self.parser.position().byte_index()
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        self.parser.skip_whitespace();
        let start = self.offset();
        let token = self.parser.next_including_whitespace_and_comments().ok()?.clone();
        let range = start..self.offset();
        let closes = closed_by(&token).is_some_and(|bracket| self.awaited.ends_with(bracket));
        if closes {
            self.awaited.pop();
        }
        let depth = self.awaited.len();
        if let Some(bracket) = closer_of(&token) {
            self.awaited.push(bracket);
            // The old parser would skip the whole block, or have us recurse into it.
            (self.parser, self.base) = (Parser::new(&self.css[range.end..]), range.end);
        }
        Some(Piece { token, range, depth, closes })
    }
}

fn closer_of(token: &Token) -> Option<char> {
    match token {
        Token::Function(_) | Token::ParenthesisBlock => Some(')'),
        Token::SquareBracketBlock => Some(']'),
        Token::CurlyBracketBlock => Some('}'),
        _ => None,
    }
}

fn closed_by(token: &Token) -> Option<char> {
    match token {
        Token::CloseParenthesis => Some(')'),
        Token::CloseSquareBracket => Some(']'),
        Token::CloseCurlyBracket => Some('}'),
        _ => None,
    }
}

impl Piece<'_> {
    /// Whether it opens a function with one of those names.
    pub(crate) fn calls(&self, names: &[&str]) -> bool {
        matches!(&self.token, Token::Function(name) if is_one_of(name, names))
    }
}

/// CSS ignores the letter case of its own words.
pub(crate) fn is_one_of(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// Reads on to the end of the bracket that `opener` opened, and returns what is inside it.
pub(crate) fn inside<'a>(
    css: &'a str,
    opener: &Piece,
    rest: &mut impl Iterator<Item = Piece<'a>>,
) -> &'a str {
    let closer = rest.find(|piece| piece.depth == opener.depth);
    &css[opener.range.end..closer.map_or(css.len(), |closer| closer.range.start)]
}

/// The items of a list, such as a rule's selectors. A comma inside brackets parts nothing.
pub(crate) fn items(list: &str) -> Vec<&str> {
    let mut items = Vec::new();
    let mut start = 0;
    for comma in tokens(list).filter(|piece| piece.depth == 0 && piece.token == Token::Comma) {
        items.push(list[start..comma.range.start].trim());
        start = comma.range.end;
    }
    items.push(list[start..].trim());
    items
}
