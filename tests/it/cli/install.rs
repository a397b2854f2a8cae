//! The commands that help with an installation.

use std::path::Path;
use std::process::Command;

use crate::support::Project;
use crate::support::files::in_repository;

fn commands() -> Vec<String> {
    let help = Project::empty().run(&["--help"]).stdout;
    let listing = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = listing
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|it| it.split_whitespace().next());
    names.filter(|name| *name != "help").map(String::from).collect()
}

#[test]
fn every_command_has_an_example_and_is_in_the_manual() {
    assert!(commands().len() >= 14, "{:?}", commands());
    for name in commands() {
        let help = Project::empty().run(&[&name, "--help"]).stdout;
        let examples = help.split_once("\nExample").map_or("", |(_, examples)| examples);
        assert!(examples.contains("slidewright") && examples.contains(&name), "{help}");
        assert!(
            include_str!("../../../docs/commands.md").contains(&format!("| `{name}")),
            "{name}"
        );
    }
}

#[test]
fn bash_completes_a_flag_and_its_values() {
    let project = Project::empty();
    project.write("script", project.run(&["completions", "bash"]).stdout);
    let complete = |previous: &str, word: &str| {
        let line = "source ./script; COMP_WORDS=(slidewright export talk.slides $1 $2); \
                    COMP_CWORD=4; _slidewright slidewright $2 $1; echo ${COMPREPLY[@]}";
        let run = Command::new("bash")
            .args(["-c", line, "-", previous, word])
            .current_dir(project.path(""))
            .output();
        String::from_utf8(run.unwrap().stdout).unwrap()
    };
    assert_eq!(
        [complete("--steps", "--var"), complete("--format", "h")],
        ["--variant\n", "html handout\n"]
    );
    assert_eq!(project.run(&["completions", "cmd"]).code, 2);
}

#[test]
fn doctor_names_the_browser_and_the_fonts_that_it_finds() {
    let project = Project::empty();
    // A system with one font, which has Hebrew and no Thai.
    project.write(
        "fonts.conf",
        "<fontconfig><dir>/usr/share/fonts/truetype/liberation</dir></fontconfig>",
    );
    let run = project
        .command(&["doctor"])
        .env("FONTCONFIG_FILE", project.path("fonts.conf"))
        .output()
        .unwrap();
    let report = String::from_utf8(run.stdout).unwrap();
    assert!(run.status.success(), "{report}{}", String::from_utf8_lossy(&run.stderr));
    let field =
        |label| report.lines().find_map(|line| line.strip_prefix(label)).unwrap_or_default().trim();
    assert!(
        Path::new(field("Browser")).is_file() && field("Version").contains("Chrome/"),
        "{report}"
    );
    assert!(
        field("Built-in fonts").contains("JetBrains Mono") && field("No font for").contains("Thai"),
        "{report}"
    );
}

#[test]
fn doctor_fails_on_a_browser_that_does_not_work() {
    let run = Project::empty().run(&["doctor", "--browser", "/bin/false"]);
    assert!(run.code == 1 && run.stderr.contains("ended as it started"), "{run:?}");
    assert!(run.stdout.contains("/bin/false") && !run.stdout.contains("printed"), "{run:?}");
}

#[test]
fn the_licences_cover_every_embedded_font_the_icons_and_the_grammars() {
    let page = Project::empty().run(&["licences"]).stdout;
    for font in in_repository("static/fonts").read_dir().unwrap() {
        let name = font.unwrap().file_name().into_string().unwrap();
        if let Some((family, _)) = name.split_once("-latin-") {
            assert!(page.contains(&format!("\n## {family}\n")), "{family}");
        }
    }
    for words in ["## slidewright\n\nMIT", "## katex\n", "## lucide\n\nISC", "TypeScript"] {
        assert!(page.contains(words), "{words}");
    }
}
