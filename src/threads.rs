//! Work on other threads: shared among the processor's cores, or out of an async task's way.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::diagnostic::{Failure, Outcome};

/// Each worker may hold a whole photo's pixels, or a tab of a browser.
const MAX_WORKERS: usize = 4;
/// As much as a main thread has, since blocks and formulas nest.
const STACK_BYTES: usize = 8 << 20;

/// How many should share that many items, if one is worth starting only for `least` of them.
pub(crate) fn workers(items: usize, least: usize) -> usize {
    match items / least {
        0 | 1 => 1,
        wanted => {
            wanted.min(MAX_WORKERS).min(thread::available_parallelism().map_or(1, usize::from))
        }
    }
}

/// The result of `work` for each item, in their order. `least` is as for [`workers`].
pub(crate) fn map<T: Sync, R: Send + Sync>(
    items: &[T],
    least: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let results: Vec<OnceLock<R>> = items.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let drain = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for at in indices.take_while(|at| *at < items.len()) {
            _ = results[at].set(work(&items[at]));
        }
    };
    thread::scope(|scope| {
        for _ in 1..workers(items.len(), least) {
            // If the system grants none, this thread does it all.
            _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, drain);
        }
        drain();
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// Like [`map`], for items that each take long, and may fail.
pub(crate) fn try_map<T: Sync, R: Send + Sync>(
    items: &[T],
    work: impl Fn(&T) -> Outcome<R> + Sync,
) -> Outcome<Vec<R>> {
    map(items, 1, work).into_iter().collect()
}

/// Runs long work so that the caller can still be interrupted.
pub(crate) async fn off_thread<T: Send + 'static>(
    work: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    tokio::task::spawn_blocking(work)
        .await
        .map_err(|error| Failure::new(error.to_string(), "report this bug"))?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_the_order_of_their_items() {
        let items: Vec<usize> = (0..1000).collect();
        assert_eq!(map(&items, 1, |item| item * 2), Vec::from_iter((0..2000).step_by(2)));
    }

    #[test]
    fn a_little_work_is_not_shared() {
        assert_eq!([workers(0, 8), workers(15, 8)], [1, 1]);
    }
}
