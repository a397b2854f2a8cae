//! Guesses the language of a listing, so that it is highlighted again.

/// Each language, with what gives it away. The one with the most hits wins, and then the first.
const SIGNS: [(&str, &[&str]); 13] = [
    ("console", &["$ git ", "$ cd ", "$ npm ", "$ pip ", "$ sudo ", "$ docker ", "$ curl "]),
    (
        "cpp",
        &[
            "#include",
            "std::",
            "template<",
            "template <",
            "nullptr",
            "const auto",
            "public:",
            "private:",
            "const&",
        ],
    ),
    ("csharp", &["using System", "Console.Write", "{ get;", "async Task", "foreach (var"]),
    ("java", &["System.out.", "import java", "public static void", "@Override", " implements "]),
    ("rust", &["fn ", "let mut ", "impl ", "println!", "&self", "pub struct"]),
    ("go", &["func ", " := ", "package main", "fmt."]),
    ("python", &["def ", "import ", "print(", "self.", "elif ", "range(", "__init__"]),
    (
        "javascript",
        &["function ", "console.log", "=> {", "const ", "require(", "document.", "export default"],
    ),
    ("r", &[" <- ", "%>%", "library("]),
    ("sql", &["SELECT ", "FROM ", "WHERE ", "CREATE TABLE", "INSERT INTO"]),
    ("html", &["<div", "<html", "</p>", "<body", "<script"]),
    ("xml", &["<?xml", "xmlns", "/>"]),
    ("json", &["\": \"", "\": {", "\": ["]),
];

/// Empty if nothing gives it away.
pub(super) fn guess(code: &str) -> &'static str {
    let hits = |signs: &[&str]| signs.iter().filter(|sign| code.contains(**sign)).count();
    let best = SIGNS.iter().rev().map(|(name, signs)| (hits(signs), *name)).max_by_key(|it| it.0);
    best.filter(|(hits, _)| *hits > 0).map_or("", |(_, name)| name)
}
