use std::sync::Arc;

use hayagriva::Entry;
use hayagriva::citationberg::Style;
use hayagriva::types::{Date, EntryType, Person};

use super::super::driver::{Driver, Output};
use super::super::entry::Interpreted;
use super::super::locales::locales;
use super::super::pieces::text;
use super::super::style::{BUILT_IN, for_slides};
use super::{Memo, alone};
use crate::deck::{Citation, CitedWork};

fn work(key: &str, authors: &[&str], year: i32) -> Arc<Interpreted> {
    let mut entry = Entry::new(key, EntryType::Book);
    let person = |name: &&str| Person::from_strings(name.split(", ").collect()).unwrap();
    entry.set_authors(authors.iter().map(person).collect());
    entry.set_title(format!("On {key}").into());
    entry.set_date(Date::from_year(year));
    Arc::new(Interpreted { entry, flaws: Vec::new() })
}

fn cite(keys: &str, place: &str, is_prose: bool) -> Citation {
    let work = |key: char| CitedWork { key: key.into(), place: place.into() };
    Citation { works: keys.chars().map(work).collect(), is_prose, ..Citation::default() }
}

#[test]
fn a_few_works_at_a_time_read_as_all_at_once_and_a_new_one_costs_only_itself() {
    let works = [
        work("a", &["Zhu, Li"], 2019),
        work("b", &["Ito, Dana"], 2020),
        work("c", &["Ito, Dana"], 2020),
        work("d", &["Ito, Ken"], 2020),
        work("e", &["Berg, Al", "Cruz, Bo", "Diaz, Cy", "Eng, Di"], 2001),
        work("f", &["Berg, Al", "Fox, Bo", "Diaz, Cy", "Eng, Di"], 2001),
        work("g", &[], 1999),
        work("h", &["Moss, Jo"], 2010),
    ];
    let mut citations: Vec<_> = works.iter().map(|work| alone(&work.entry)).collect();
    citations.extend([cite("abc", "", false), cite("gace", "", false), cite("bcdf", "", false)]);
    citations.extend([cite("c", "p. 4", false), cite("e", "", true)]);
    for (name, archived) in BUILT_IN {
        let Style::Independent(rules) = archived.get() else { panic!("{name}") };
        let rules = for_slides(rules);
        let mut memo = Memo::new(&rules, "en");
        memo.run(works[..7].iter().collect(), &citations[..7], 3);
        let before = memo.answers.clone();
        memo.start_build();
        let found =
            memo.run(works.iter().rev().take(1).chain(&works[..7]).collect(), &citations, 3);
        let is_kept = |(question, old)| Arc::ptr_eq(&memo.answers[question], old);
        assert!(before.iter().all(is_kept), "{name}");

        let entry = |key: &str| &works.iter().find(|it| it.entry.key() == key).unwrap().entry;
        let in_order: Vec<_> = found.list.iter().map(|work| entry(&work.key)).collect();
        let wanted =
            Driver { rules: &rules, locales: &locales("en") }.run(&in_order, &citations, 3);
        let words = |output: &Output| Vec::from_iter(output.texts.iter().map(|it| text(it)));
        assert_eq!(words(&found), words(&wanted), "{name}");
        assert_eq!(format!("{:?}", found.list), format!("{:?}", wanted.list), "{name}");
    }
}
