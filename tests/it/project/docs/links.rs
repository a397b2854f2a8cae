//! The manual holds together, on GitHub and as a site.

use super::page::Page;
use super::{files, home};

/// What is wrong with a link or a picture, if anything.
fn fault(page: &Page, target: &str) -> Option<&'static str> {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let path = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
    if !path.exists() {
        Some("is not there")
    } else if file.starts_with("..") {
        Some("is outside docs/, and so not on the site")
    } else if !anchor.is_empty() && !Page::read(&path).anchors.iter().any(|it| it == anchor) {
        Some("names no heading")
    } else {
        None
    }
}

#[test]
fn every_link_anchor_and_picture_leads_somewhere() {
    let mut faults = Vec::new();
    for page in Page::all() {
        for target in page.targets.iter().filter(|target| !target.contains("://")) {
            let place = page.path.display();
            faults.extend(fault(&page, target).map(|fault| format!("{place}: {target} {fault}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_page_is_in_the_summary() {
    let summary = Page::named("docs/SUMMARY.md");
    for path in files("docs", "md").iter().filter(|path| **path != summary.path) {
        assert!(summary.targets.iter().any(|it| path.ends_with(it)), "{}", path.display());
    }
}

#[test]
fn every_picture_is_shown_and_together_they_are_small() {
    let targets: Vec<_> = Page::all().into_iter().flat_map(|page| page.targets).collect();
    let mut bytes = 0;
    for entry in home().join("docs/images").read_dir().unwrap() {
        let path = entry.unwrap().path();
        assert!(targets.iter().any(|it| path.ends_with(it)), "no page shows {}", path.display());
        bytes += path.metadata().unwrap().len();
    }
    assert!(bytes < 3_000_000, "the pictures take {bytes} bytes");
}
