//! Writes a note or a comment in a way that its file can hold.

use crate::files::source::Source;
use crate::parse::split::remark;

pub(super) fn write(
    into: &Source,
    keyword: &str,
    author: Option<&str>,
    on: Option<&str>,
    text: &str,
) -> String {
    // A legacy code page has no room for most letters.
    remark::write(keyword, author, on, text, into.encoding_warning.is_some())
}
