//! A slide's own scripts, with and without `--allow-scripts`.

use serde_json::{Value, json};

use crate::cli::check::findings;
use crate::support::Project;
use crate::support::browser::Browser;

const FLAG: &str = "--allow-scripts";

const LOGGED: &str = "# One\n---\n# Two\nA\n<!-- pause -->\nB\n\n<script>
window.log ??= [];
for (const type of ['enter', 'step', 'leave']) {
  slide.addEventListener(type, ({detail}) => log.push(`${type} ${detail.step}`));
}
</script>\n<script src=\"busy.js\"></script>\n---\n# Three\n
<button onclick=\"this.textContent = 'pressed'\">press</button>
<a href=\"javascript:void(document.querySelector('.slide a').textContent = 'followed')\">follow</a>";

const BUSY: &str = "slide.dataset.edition = 'first';
window.beats ??= {};
const beat = (name) => () => (window.beats[name] = (window.beats[name] ?? 0) + 1);
const loop = (start, name) => start(() => (beat(name)(), loop(start, name)));
setInterval(beat('interval'), 1);
loop(window.setTimeout, 'timeout');
loop(requestAnimationFrame, 'frame');
addEventListener('ping', beat('window'));
document.body.addEventListener('ping', beat('body'));
Promise.resolve().then(() => document.addEventListener('ping', beat('later')));";

/// `beating` tells which of the script's callbacks run within a few frames.
const PROBE: &str = "probe.log = () => log.splice(0); probe.beating = async () => {
    window.beats = {};
    document.body.dispatchEvent(new Event('ping', {bubbles: true}));
    for (let i = 0; i < 3; i++) await new Promise((go) => requestAnimationFrame(() => \
                     setTimeout(go, 5)));
    return [Object.keys(beats).sort().join(' '), beats.window ?? 0];
}";

const FAULTY: &str = "# Syntax\n<script>\nconst a = 1;\nconst = 2;\n</script>\n---\n# \
                      Step\nA\n<!-- pause -->\nB\n\n<script>\nslide.addEventListener('step', \
                      ({detail}) => {\n  if (detail.step === 1) \
                      missing();\n});\nslide.addEventListener('leave', () => { throw 'gone'; \
                      });\n</script>\n---\n# File\n<script src=\"late.js\"></script>\n---\n# Last";

fn places(found: &[Value]) -> Vec<String> {
    found.iter().map(|it| format!("{}:{}", it["code"].as_str().unwrap(), it["line"])).collect()
}

#[test]
fn only_the_flag_lets_scripts_in() {
    let project = Project::with_deck("---\nallow-scripts: true\n---\n# A\n<script>CODE</script>");
    let removed = findings(&project, &["--no-browser"]).pop().unwrap();
    assert!(
        removed["code"] == "unsafe-html" && removed["hint"].as_str().unwrap().contains(FLAG),
        "{removed}"
    );
    for (flags, allowed) in [(&[][..], false), (&[FLAG], true)] {
        let page = project.serve(flags).get("", &[]);
        assert_eq!([page.body.contains("CODE"), page.head.contains("script-src")], [allowed; 2]);
        let found = project.agent(flags).call("check", json!({"deck": "talk.slides"})).to_string();
        assert_eq!(
            [found.contains("CODE is not defined"), !found.contains("unsafe-html")],
            [allowed; 2],
            "{found}"
        );
    }
}

#[test]
fn a_script_file_is_a_local_js_file_inside_the_root() {
    let project = Project::empty();
    project.write("out.js", "");
    project.write("deck/in.js", "");
    let tags = ["../out.js", "talk.slides", "https://talk.test/a.js", "gone.js", "in.js"];
    project.write(
        "deck/talk.slides",
        tags.map(|name| format!("<script src=\"{name}\"></script>\n")).concat() + "# A",
    );
    let run = project.run(&["check", "deck/talk.slides", "--json", "--no-browser", FLAG]);
    let found: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(
        places(found["diagnostics"].as_array().unwrap()),
        ["outside-root:1", "script:2", "script:3", "missing-file:4"]
    );
}

#[test]
fn a_script_hears_its_slide_and_leaves_nothing_running() {
    let project = Project::with_deck(LOGGED);
    project.write("busy.js", BUSY);
    let server = project.serve(&[FLAG]);
    let browser = Browser::launch();
    let window = browser.open(&server.url);
    window.extend_probe(PROBE);
    let all_once = json!(["body frame interval later timeout window", 1]);
    window.press("ArrowRight");
    window.press("ArrowRight");
    window.expect_slide("Two", "#2.2");
    assert_eq!(window.ask("log", &[]), json!(["enter 0", "step 0", "step 1"]));
    window.expect("beating", &[], all_once.clone());

    project.write("busy.js", BUSY.replace("first", "second"));
    window.expect_count(".slide[data-edition=second]", 1);
    assert_eq!(window.ask("log", &[]), json!(["leave 1", "enter 1", "step 0", "step 1"]));
    window.expect("beating", &[], all_once);

    window.press("ArrowRight");
    window.expect_slide("Three", "#3");
    assert_eq!(
        [window.ask("log", &[]), window.ask("beating", &[])],
        [json!(["leave 1"]), json!(["", 0])]
    );
    window.click(".slide button");
    window.click(".slide a");
    window.expect_texts(".slide :is(button, a)", &["pressed", "followed"]);
}

#[test]
fn errors_are_reported_with_their_lines_and_never_stop_the_talk() {
    let project = Project::with_deck(FAULTY);
    project.write("late.js", "\nsetTimeout(async () => null.x, 30);");
    let found = findings(&project, &[FLAG]);
    assert_eq!(places(&found), ["script:4", "script:14", "script:16", "script:20"], "{found:#?}");
    assert!(found[3]["message"].as_str().unwrap().ends_with("(late.js:2)"), "{found:#?}");

    let server = project.serve(&[FLAG]);
    let browser = Browser::launch();
    let window = browser.open(&format!("{}#4", server.url));
    window.extend_probe("probe.errors = () => []");
    for (key, count) in
        [("Home", 1), ("ArrowRight", 1), ("ArrowRight", 2), ("ArrowRight", 4), ("ArrowRight", 4)]
    {
        window.press(key);
        window.expect_count(".sw-problem", count);
    }
    window.expect_slide("Last", "#4");
    project.write("talk.slides", FAULTY.replace("const = 2;", ""));
    window.expect_count(".sw-problem", 3);
}

#[test]
fn exports_show_what_the_script_made_of_each_step() {
    let project = Project::with_deck(
        "# Count\n\n<output></output>\n<!-- pause -->\nMore\n\n<script>\nsetInterval(() => {}, \
         10);\nslide.addEventListener('step', ({detail}) => setTimeout(() => \
         {\nslide.querySelector('output').textContent = \
         `step-${detail.step}-${detail.still}`;\nslide.style.background = ['#f00', \
         '#0f0'][detail.step];\n}));\n</script>",
    );
    let pages = project.export(&[FLAG, "--steps"]).pages();
    assert!(pages[0].contains("step-0-true") && pages[1].contains("step-1-true"), "{pages:?}");
    assert_eq!(project.run(&["export", "talk.slides", "--format", "png", FLAG]).code, 0);
    assert_eq!(
        image::open(project.path("talk.png")).unwrap().into_rgb8().get_pixel(20, 400).0,
        [0, 255, 0]
    );
}
