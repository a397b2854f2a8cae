//! The import rules of `docs/architecture.md`, in both languages.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use crate::support::files::{files_under, in_repository};

/// What each module imports.
type Graph = BTreeMap<String, BTreeSet<String>>;

/// Each file's text, by its path under `folder`.
pub fn sources(folder: &str, extension: &str) -> Vec<(String, String)> {
    let root = in_repository(folder);
    let named = |path: PathBuf| {
        (slashed(path.strip_prefix(&root).unwrap()), std::fs::read_to_string(&path).unwrap())
    };
    files_under(&root, &[extension]).into_iter().map(named).collect()
}

fn slashed(path: &Path) -> String {
    let mut names = Vec::new();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = names.pop(),
            Component::Normal(name) => names.push(name.to_str().unwrap()),
            _ => {}
        }
    }
    names.join("/")
}

/// The row of each name in the first column of the table that starts with `header`.
fn rows(header: &str) -> BTreeMap<String, usize> {
    let table = include_str!("../../../docs/architecture.md").split_once(header).unwrap().1;
    let lines = table.lines().skip(2).take_while(|line| line.starts_with('|'));
    let mut rows = BTreeMap::new();
    for (row, line) in lines.enumerate() {
        let names = line.split('|').nth(1).unwrap().split('`').skip(1).step_by(2);
        rows.extend(names.map(|name| (name.trim_end_matches('/').to_owned(), row)));
    }
    rows
}

fn against_the_rows(graph: &Graph, rows: &BTreeMap<String, usize>) -> Vec<String> {
    let row = |name: &str| {
        *rows.get(name).unwrap_or_else(|| panic!("`{name}` has no row in docs/architecture.md"))
    };
    let mut faults = Vec::new();
    for (from, imports) in graph {
        let own = row(from);
        let upward = imports.iter().filter(|to| *to != from && row(to) <= own);
        faults.extend(upward.map(|to| format!("{from} imports {to}")));
    }
    faults
}

/// What is left when modules that import nothing are taken away, again and again.
fn in_circles(mut graph: Graph) -> Vec<String> {
    while let Some(leaf) =
        graph.iter().find(|(_, imports)| imports.is_empty()).map(|(name, _)| name.clone())
    {
        graph.remove(&leaf);
        graph.values_mut().for_each(|imports| _ = imports.remove(&leaf));
    }
    graph.into_keys().collect()
}

/// Imports of types, and those that load later, count too.
fn scripts() -> Graph {
    let imports = |file: &str, text: &str| {
        let specifiers =
            text.split('\'').filter(|piece| piece.starts_with('.') && piece.ends_with(".js"));
        specifiers.map(|specifier| slashed(&Path::new(file).with_file_name(specifier))).collect()
    };
    sources("static/js", "js")
        .into_iter()
        .map(|(file, text)| (file.clone(), imports(&file, &text)))
        .collect()
}

/// The first name of each path that follows a `crate::`.
fn crate_modules(text: &str) -> Vec<String> {
    let first_name =
        |path: &str| path.trim().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    let paths = text.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.map(first_name).filter(|name: &String| !name.is_empty()).collect()
}

#[test]
fn a_rust_module_imports_only_from_the_rows_below_it() {
    let mut graph = Graph::new();
    for (file, text) in sources("src", "rs").into_iter().filter(|(file, _)| file != "main.rs") {
        let module = file.split(['/', '.']).next().unwrap().to_owned();
        let without_tests = text.split("#[cfg(test)]\nmod tests").next().unwrap();
        graph.entry(module).or_default().extend(crate_modules(without_tests));
    }
    assert!(graph["build"].contains("parse"));
    assert_eq!(against_the_rows(&graph, &rows("| Modules |")), [""; 0]);
}

#[test]
fn a_script_imports_only_from_its_own_folder_and_the_rows_below_it() {
    let folder =
        |file: &String| file.rsplit_once('/').expect("every script is in a folder").0.to_owned();
    let mut graph = Graph::new();
    for (file, imports) in scripts() {
        graph.entry(folder(&file)).or_default().extend(imports.iter().map(folder));
    }
    assert!(graph["pages"].contains("core"));
    assert_eq!(against_the_rows(&graph, &rows("| Scripts |")), [""; 0]);
}

#[test]
fn no_scripts_import_each_other_in_a_circle() {
    assert_eq!(in_circles(scripts()), [""; 0]);
}

#[test]
fn a_circle_and_an_upward_import_are_found() {
    let edges = [("a", vec!["b"]), ("b", vec!["a", "c"]), ("c", vec![])];
    let graph: Graph =
        edges.map(|(from, to)| (from.into(), to.into_iter().map(Into::into).collect())).into();
    let rows = [("a".into(), 0), ("b".into(), 1), ("c".into(), 2)].into();
    assert_eq!(against_the_rows(&graph, &rows), ["b imports a"]);
    assert_eq!(in_circles(graph), ["a", "b"]);
}
