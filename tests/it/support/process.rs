//! The process of a browser, which no test leaves behind.

use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

/// A browser and its profile, both gone on drop, after a failed test too.
pub(super) struct Process {
    child: Child,
    pub(super) profile: TempDir,
}

impl Process {
    pub(super) fn start(mut command: Command, profile: TempDir) -> std::io::Result<Self> {
        // A killed browser leaves its socket's folder behind in TMPDIR.
        command
            .env("TMPDIR", profile.path())
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        #[cfg(unix)]
        {
            use std::os::unix::process::CommandExt;
            command.process_group(0);
            // In a group of its own, it would not get the Ctrl-C that ends the tests.
            #[cfg(target_os = "linux")]
            // SAFETY: prctl is safe to call between fork and exec.
            unsafe {
                command.pre_exec(|| {
                    libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                    Ok(())
                });
            }
        }
        Ok(Self { child: command.spawn()?, profile })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        #[cfg(unix)]
        // SAFETY: the group is the one made for this child, which has not been reaped.
        unsafe {
            libc::killpg(self.child.id() as libc::pid_t, libc::SIGKILL);
        }
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
