//! Reads a template again only when its file changes, and keeps the last good one.

use std::path::PathBuf;
use std::sync::Arc;

use super::Template;
use crate::diagnostic::Problem;
use crate::files::{Stamp, read_up_to};

const MAX_BYTES: usize = 200 << 20;

/// It holds one template, since a deck has one.
#[derive(Default)]
pub(crate) struct Cache {
    /// As the deck gives it.
    name: String,
    read: Option<(PathBuf, Stamp)>,
    good: Option<Arc<Template>>,
    /// Why the file as it was last read is no template.
    fault: Option<Problem>,
}

impl Cache {
    /// The template, or the last good one of that name together with what is wrong now. `found` is
    /// the outcome of looking for the file.
    pub(crate) fn load(
        &mut self,
        name: &str,
        found: Result<PathBuf, Problem>,
    ) -> Result<(Arc<Template>, Option<Problem>), Problem> {
        if self.name != name {
            *self = Self { name: name.to_owned(), ..Self::default() };
        }
        let fault = match found {
            Ok(path) => {
                self.refresh(name, path);
                self.fault.clone()
            }
            Err(problem) => Some(problem),
        };
        match (self.good.clone(), fault) {
            (Some(template), fault) => Ok((template, fault)),
            (None, fault) => Err(fault.unwrap_or_else(|| unreadable(name))),
        }
    }

    fn refresh(&mut self, name: &str, path: PathBuf) {
        let now = Some((path.clone(), Stamp::of(&path)));
        if self.read == now {
            return;
        }
        let bytes = if path.metadata().is_ok_and(|file| file.len() > MAX_BYTES as u64) {
            let message = format!("{name} is over the limit of {} MB", MAX_BYTES >> 20);
            Err(Problem::error("limit", message, "save a copy without its slides, and name that"))
        } else {
            read_up_to(&path, name, MAX_BYTES)
        };
        // A file that another program holds may be free at the next try, and unchanged.
        self.read = now.filter(|_| bytes.is_ok());
        match bytes.and_then(|bytes| Template::read(name, path, bytes)) {
            Ok(template) => (self.good, self.fault) = (Some(Arc::new(template)), None),
            Err(problem) => self.fault = Some(problem),
        }
    }
}

fn unreadable(name: &str) -> Problem {
    Problem::error("bad-file", format!("cannot read {name}"), "save it again")
}
