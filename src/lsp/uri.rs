//! `file:` URIs. Editors differ in what they escape: VS Code writes `file:///c%3A/a`, and Neovim
//! `file:///C:/a`. So documents are told apart by their real paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// With links resolved. The file need not have been saved yet.
pub(super) fn real_path(uri: &str) -> Option<PathBuf> {
    let path = PathBuf::from(to_path(uri, cfg!(windows))?);
    let in_real_folder = || Some(dunce::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    Some(dunce::canonicalize(&path).ok().or_else(in_real_folder).unwrap_or(path))
}

pub(super) fn of(path: &Path) -> String {
    from_path(&path.to_string_lossy(), cfg!(windows))
}

fn to_path(uri: &str, is_windows: bool) -> Option<String> {
    let rest = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?.1;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let decode = |text| percent_decode_str(text).decode_utf8().ok();
    let (host, path) = (decode(host)?, decode(path)?);
    let is_local = host.is_empty() || host.eq_ignore_ascii_case("localhost");
    if !is_windows {
        return is_local.then(|| path.into_owned());
    }
    let path = match path.as_bytes() {
        _ if !is_local => format!("//{host}{path}"),
        [b'/', drive, b':', ..] => {
            format!("{}{}", char::from(*drive).to_ascii_uppercase(), &path[2..])
        }
        _ => path.into_owned(),
    };
    Some(path.replace('/', "\\"))
}

fn from_path(path: &str, is_windows: bool) -> String {
    let escaped = |path: &str| utf8_percent_encode(path, ESCAPED).to_string();
    if !is_windows {
        return format!("file://{}", escaped(path));
    }
    let path = path.replacen(r"\\?\UNC\", r"\\", 1).replacen(r"\\?\", "", 1).replace('\\', "/");
    match path.strip_prefix("//") {
        Some(on_network) => format!("file://{}", escaped(on_network)),
        None => format!("file:///{}", escaped(&path)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_and_its_uri_lead_to_each_other() {
        for (uri, path, is_windows) in [
            ("file:///talks/caf%C3%A9%20%231%5C.slides", "/talks/café #1\\.slides", false),
            ("file:///C:/My%20talks/a.slides", r"C:\My talks\a.slides", true),
            ("file://server/share/a.slides", r"\\server\share\a.slides", true),
        ] {
            assert_eq!(to_path(uri, is_windows).unwrap(), path);
            assert_eq!(from_path(path, is_windows), uri);
        }
    }

    #[test]
    fn each_editors_spelling_is_read() {
        for uri in ["file:///c%3A/a[1]", "file:///c%3a/a%5B1%5D", "FILE:/C:/a[1]"] {
            assert_eq!(to_path(uri, true).unwrap(), r"C:\a[1]");
        }
        assert_eq!(from_path(r"\\?\C:\a", true), "file:///C:/a");
        assert_eq!(from_path(r"\\?\UNC\server\a", true), "file://server/a");
        assert_eq!(to_path("file://localhost/é b", false).unwrap(), "/é b");
        for other in ["untitled:Untitled-1", "file://server/a", "file:///%FF", "file://"] {
            assert_eq!(to_path(other, false), None, "{other}");
        }
    }
}
