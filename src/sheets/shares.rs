//! A long deck's pages, shared among several tabs, since a tab works on one core.

use std::ops::Range;

use futures_util::future::{join_all, try_join_all};

use crate::browser::Browser;
use crate::diagnostic::Outcome;
use crate::threads;

/// Fewer pages are done before another tab has opened.
const PAGES_A_TAB: usize = 60;

pub(crate) struct Shares<'a> {
    first: &'a mut Browser,
    others: Vec<Browser>,
    pages: usize,
}

impl<'a> Shares<'a> {
    pub(crate) async fn open(first: &'a mut Browser, pages: usize) -> Outcome<Self> {
        let others = (1..threads::workers(pages, PAGES_A_TAB)).map(|_| first.address().open_tab());
        Ok(Self { others: try_join_all(others).await?, first, pages })
    }

    /// Each tab with the indices of its pages, in the deck's order.
    pub(crate) fn each(&mut self) -> Vec<(&mut Browser, Range<usize>)> {
        let (pages, count) = (self.pages, self.others.len() + 1);
        let shares = (0..count).map(|tab| pages * tab / count..pages * (tab + 1) / count);
        std::iter::once(&mut *self.first).chain(&mut self.others).zip(shares).collect()
    }

    /// Closes all tabs but the first, whose browser may go on to other work.
    pub(crate) async fn close(self) {
        join_all(self.others.into_iter().map(Browser::close_tab)).await;
    }
}
