//! The browser's process, from launch until nothing of it is left.

use std::ffi::OsString;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStderr, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use tokio::sync::watch;

use super::group::Group;
use super::profile::{self, Profile};
use crate::diagnostic::{Failure, Outcome};

/// How long killed processes may take to go.
const EXIT_PATIENCE: Duration = Duration::from_secs(5);
const EXIT_POLL: Duration = Duration::from_millis(10);
/// Chromium aborts if the path of the socket that it makes in TMPDIR passes 103 bytes, and adds up
/// to 46 itself.
const MAX_TMPDIR: usize = 56;
const ANNOUNCEMENT: &str = "DevTools listening on ";
/// What it says under the policies `RemoteDebuggingAllowed`, `HeadlessModeEnabled` and
/// `UserDataDir`. It may then stay up, and never announce a socket.
const BANS: [&str; 2] =
    ["is disallowed by the system admin", "requires a non-default data directory"];

const FLAGS: &[&str] = &[
    "--headless",
    "--remote-debugging-port=0",
    "--disable-gpu",
    "--no-first-run",
    // On Windows, the browser would otherwise start a copy of itself and exit, in an
    // administrator's terminal for one.
    "--do-not-de-elevate",
    "--edge-skip-compat-layer-relaunch",
    // No network traffic of the browser's own.
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    // No window, extension or address bar to start up, and no new frame or kept copy for each page
    // that is shown. No clone of the application on macOS, which a killed browser leaves behind.
    "--no-startup-window",
    "--disable-extensions",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,Translate,MediaRouter,\
     OptimizationHints,RenderDocument,BackForwardCache,MacAppCodeSignClone",
    // The browser holds no login, and `:::embed` loads no page here. With isolation, it starts a
    // spare renderer, and another process to put each PDF together.
    "--disable-site-isolation-trials",
    // One process less to start, which is a tenth of a short export's work.
    "--enable-features=NetworkServiceInProcess2",
    // No prompt to unlock a key ring.
    "--password-store=basic",
    "--use-mock-keychain",
    // Containers give /dev/shm too little room for a long deck.
    "--disable-dev-shm-usage",
    // Nobody looks at the page, but it must run at full speed.
    "--disable-background-timer-throttling",
    "--disable-backgrounding-occluded-windows",
    "--disable-renderer-backgrounding",
    // The same line breaks and colours on every machine. Only the headless shell reads the first.
    "--font-render-hinting=none",
    "--force-color-profile=srgb",
    "--hide-scrollbars",
    "--mute-audio",
];

/// What the browser has written to its standard error.
#[derive(Clone, Default)]
struct Log {
    endpoint: Option<String>,
    /// The line in which it says that a policy forbids our use of it.
    ban: Option<String>,
    /// The first fatal line, or else the last one.
    complaint: String,
}

/// On drop, its processes end and then its profile goes.
pub(super) struct Process {
    pub(super) program: PathBuf,
    child: Child,
    group: Option<Group>,
    log: watch::Receiver<Log>,
    /// Disconnects when the last process that shares the standard error has gone.
    gone: mpsc::Receiver<()>,
    _profile: Profile,
}

impl Process {
    pub(super) fn spawn(program: PathBuf) -> Outcome<Self> {
        let profile = Profile::create().map_err(|error| {
            let message = format!(
                "cannot make a folder in {}: {}",
                std::env::temp_dir().display(),
                error.kind()
            );
            Failure::new(message, "set TMPDIR to a folder that you can write to")
        })?;
        let cannot_start = |error| {
            Failure::new(format!("cannot start {}: {error}", program.display()), TRY_ANOTHER)
        };
        let group = Group::new().map_err(cannot_start)?;
        let mut child =
            group.spawn(&mut command(&program, profile.path())).map_err(cannot_start)?;
        let (writer, log) = watch::channel(Log::default());
        let (alive, gone) = mpsc::channel();
        if let Some(stderr) = child.stderr.take() {
            std::thread::spawn(move || {
                follow(stderr, &writer);
                drop(alive);
            });
        }
        profile::sweep();
        Ok(Self { program, child, group: Some(group), log, gone, _profile: profile })
    }

    /// The URL of its socket. It is read from the log, since a snap's profile is in a /tmp that we
    /// cannot see.
    pub(super) async fn endpoint(&mut self) -> Outcome<String> {
        let has_answered = |log: &Log| log.endpoint.is_some() || log.ban.is_some();
        let endpoint =
            self.log.wait_for(has_answered).await.ok().and_then(|log| log.endpoint.clone());
        self.require_allowed()?;
        if let Some(endpoint) = endpoint {
            return Ok(endpoint);
        }
        let status =
            self.exit_status().await.map(|status| format!(" ({status})")).unwrap_or_default();
        let complaint = self.log.borrow().complaint.clone();
        let said = if complaint.is_empty() { complaint } else { format!(": {complaint}") };
        Err(Failure::new(
            format!("{} ended as it started{status}{said}", self.program.display()),
            TRY_ANOTHER,
        ))
    }

    /// Fails if the browser has said that a policy forbids our use of it.
    pub(super) fn require_allowed(&self) -> Outcome<()> {
        let Some(ban) = self.log.borrow().ban.clone() else { return Ok(()) };
        Err(Failure::new(
            format!(
                "a policy keeps slidewright from using {}, which says \"{ban}\"",
                self.program.display()
            ),
            "name another browser with `--browser PATH`, or export with `-o NAME.html`, which \
             needs none, and print that file",
        ))
    }

    /// Waits a little, since a dying process closes its sockets before it has a status.
    pub(super) async fn exit_status(&mut self) -> Option<ExitStatus> {
        let exit = async {
            loop {
                match self.child.try_wait() {
                    Ok(None) => tokio::time::sleep(EXIT_POLL).await,
                    ended => return ended.ok().flatten(),
                }
            }
        };
        tokio::time::timeout(EXIT_PATIENCE, exit).await.ok().flatten()
    }
}

pub(super) const TRY_ANOTHER: &str = "check that it is a working Chrome, Chromium, Edge or Brave, \
                                      or name another with `--browser PATH`";

impl Drop for Process {
    fn drop(&mut self) {
        self.group = None;
        let _ = self.child.kill();
        let _ = self.child.wait();
        // The crash handler leaves the group, and any process still dying could write to the
        // profile again.
        let _ = self.gone.recv_timeout(EXIT_PATIENCE);
    }
}

fn command(program: &Path, profile: &Path) -> Command {
    let mut command = Command::new(program);
    let mut profile_flag = OsString::from("--user-data-dir=");
    profile_flag.push(profile);
    command.args(FLAGS).arg(profile_flag);
    // SAFETY: geteuid has no preconditions.
    #[cfg(unix)]
    if unsafe { libc::geteuid() } == 0 {
        // Chromium refuses to run as root with its sandbox.
        command.arg("--no-sandbox");
    }
    // Its temporary files and crash reports would otherwise outlive it, outside the profile. On
    // macOS it ignores `TMPDIR`, and the system clears what it leaves.
    let temporary = if profile.as_os_str().len() > MAX_TMPDIR { Path::new(".") } else { profile };
    command.current_dir(profile).env("TMPDIR", temporary);
    command.envs(["TMP", "TEMP", "BREAKPAD_DUMP_LOCATION"].map(|name| (name, profile)));
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    command
}

/// Reads to the end, since a full pipe would block the browser.
fn follow(stderr: ChildStderr, log: &watch::Sender<Log>) {
    for line in BufReader::new(stderr).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line);
        log.send_modify(|log| match line.trim().split_once(ANNOUNCEMENT) {
            Some((_, endpoint)) => log.endpoint = Some(endpoint.to_owned()),
            None if BANS.iter().any(|ban| line.contains(ban)) => {
                log.ban = Some(line.trim().to_owned())
            }
            None if line.trim().is_empty() || log.complaint.contains("FATAL") => {}
            None => log.complaint = line.trim().to_owned(),
        });
    }
}
