//! The file that is filled beside another, to take its place.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use tempfile::{Builder, TempPath};

use crate::mutex::hold;

const PREFIX: &str = ".slidewright-";
const SUFFIX: &str = ".tmp";
/// No writer that is still alive leaves its file alone for this long.
const ABANDONED: Duration = Duration::from_secs(600);

/// A new file in `folder`, filled and closed. It is removed on drop.
pub(super) fn filled(
    folder: &Path,
    fill: impl Fn(&File) -> io::Result<()>,
) -> io::Result<TempPath> {
    let mut names = Builder::new();
    names.prefix(PREFIX).suffix(SUFFIX);
    #[cfg(target_os = "linux")]
    if let Ok(file) = nameless::create(folder) {
        fill(&file)?;
        if let Ok(named) = names.make_in(folder, |name| nameless::link(&file, name)) {
            return Ok(named.into_temp_path());
        }
    }
    // tempfile's own files are private on Unix, and marked as temporary on Windows.
    let named = names.make_in(folder, |name| File::create_new(name))?;
    fill(named.as_file())?;
    Ok(named.into_temp_path())
}

/// Removes what killed writers left. Once for each folder, since an export may write thousands of
/// files into one.
pub(super) fn sweep(folder: &Path) {
    static SWEPT: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
    if !hold(&SWEPT).insert(folder.to_owned()) {
        return;
    }
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_ours = entry
            .file_name()
            .to_str()
            .is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX));
        if is_ours && is_abandoned(&entry.path()) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

pub(crate) fn is_abandoned(path: &Path) -> bool {
    let changed = path.symlink_metadata().and_then(|metadata| metadata.modified());
    changed.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > ABANDONED))
}

/// A file that has no name until it is whole goes with our process, however that ends.
#[cfg(target_os = "linux")]
mod nameless {
    use std::ffi::CString;
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::OpenOptionsExt;
    use std::path::Path;

    pub(super) fn create(folder: &Path) -> io::Result<File> {
        File::options().write(true).custom_flags(libc::O_TMPFILE).open(folder)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let from = CString::new(format!("/proc/self/fd/{}", file.as_raw_fd()))?;
        let to = CString::new(name.as_os_str().as_bytes())?;
        // SAFETY: both strings end in a null byte, and outlive the call.
        match unsafe {
            libc::linkat(
                libc::AT_FDCWD,
                from.as_ptr(),
                libc::AT_FDCWD,
                to.as_ptr(),
                libc::AT_SYMLINK_FOLLOW,
            )
        } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }
}
