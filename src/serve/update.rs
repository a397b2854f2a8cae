//! The one message that takes a window from any earlier state to the latest.

use std::sync::Arc;
use std::time::UNIX_EPOCH;

use serde::Serialize;

use super::State;
use super::identity::equal_ends;
use super::ink::Ink;
use super::position::Position;
use super::snapshot::{Snapshot, key_name};
use crate::diagnostic::Located;
use crate::site::data::{self, Audience};

/// A message from the server. It holds only the fields that changed.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Update<'a> {
    /// In the first message.
    #[serde(skip_serializing_if = "Option::is_none")]
    owner: Option<bool>,
    /// Likewise, for owners only: the secret name of their windows' `BroadcastChannel`.
    #[serde(skip_serializing_if = "Option::is_none")]
    room: Option<&'a str>,
    /// The answer to a ping: the server's clock, in milliseconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    now: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    deck: Option<Patch<'a>>,
    /// Guests get only what is on the slide that they are shown.
    #[serde(skip_serializing_if = "Option::is_none")]
    laser: Option<&'a Ink>,
    /// Likewise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pen: Option<&'a Ink>,
    /// Absent until a window has sent one. Its key may name a slide that is gone.
    #[serde(skip_serializing_if = "Option::is_none")]
    talk: Option<Position>,
    /// For guests only: the variant on stage, to show in place of the slide `talk.key`.
    #[cfg_attr(test, schemars(extend("orNull" = true)))]
    #[serde(skip_serializing_if = "Option::is_none")]
    shown: Option<Option<data::Version<'a>>>,
    /// For owners only.
    #[serde(skip_serializing_if = "Option::is_none")]
    diagnostics: Option<&'a [Located]>,
    /// For owners only: some window is a presenter window or in full screen.
    #[serde(skip_serializing_if = "Option::is_none")]
    presenting: Option<bool>,
}

/// Turns the deck that this socket last delivered into the latest one.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Patch<'a> {
    /// True in a socket's first message: start from an empty deck.
    reset: bool,
    /// A hash of the source files. Empty for guests.
    version: String,
    /// Present when it changed.
    #[cfg_attr(test, schemars(with = "Option<data::Meta<'static>>"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    meta: Option<&'a serde_json::Value>,
    order: Splice,
    /// Those that are new or changed.
    slides: Vec<data::Slide<'a>>,
    /// The slide that the save changed. For owners only.
    #[serde(skip_serializing_if = "Option::is_none")]
    edited: Option<Edited<'a>>,
}

/// A change to the list of keys.
#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Splice {
    start: usize,
    remove: usize,
    insert: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Edited<'a> {
    key: String,
    variant: &'a str,
}

/// Nothing if the window has all that it may have.
pub(super) fn between(
    sent: Option<&State>,
    now: &State,
    audience: Audience,
    room: &str,
) -> Option<String> {
    let mut update = Update {
        owner: sent.is_none().then_some(audience == Audience::Owner),
        ..Update::default()
    };
    if sent.is_none_or(|sent| !Arc::ptr_eq(&sent.snapshot, &now.snapshot)) {
        update.deck = Some(patch(sent.map(|sent| &*sent.snapshot), &now.snapshot, audience));
    }
    update.laser = fresh_mark(sent, now, audience, |state| state.laser.as_ref());
    update.pen = fresh_mark(sent, now, audience, |state| state.pen.as_ref());
    let talk = now.talk.as_deref();
    let moved = sent.is_none_or(|sent| sent.talk.as_deref() != talk);
    if audience == Audience::Owner {
        update.room = sent.is_none().then_some(room);
        update.talk = talk.filter(|_| moved).cloned();
        update.diagnostics = Some(&*now.diagnostics)
            .filter(|all| sent.is_none_or(|sent| *sent.diagnostics != **all));
        update.presenting = Some(now.presenting > 0)
            .filter(|on| sent.is_none_or(|sent| (sent.presenting > 0) != *on));
    } else if let Some(talk) = talk.filter(|_| moved || update.deck.is_some())
        && let Some((slide, version)) = talk.on_stage(&now.snapshot)
    {
        update.talk = Some(talk.for_guests());
        update.shown = Some(
            (version > 0).then(|| data::version(&now.snapshot.build, slide, version, audience)),
        );
    }
    serde_json::to_string(&update).ok().filter(|json| json != "{}")
}

/// The server's clock, in milliseconds.
pub(super) fn now() -> u64 {
    UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as u64
}

/// The answer to a ping.
pub(super) fn time() -> String {
    serde_json::to_string(&Update { now: Some(now()), ..Update::default() }).unwrap_or_default()
}

/// The laser's or the pen's ink, if the window may see it and does not have it yet.
fn fresh_mark<'a>(
    sent: Option<&'a State>,
    now: &'a State,
    audience: Audience,
    field: fn(&State) -> Option<&Arc<Ink>>,
) -> Option<&'a Ink> {
    let seen = |state| {
        field(state).filter(|mark| audience == Audience::Owner || mark.is_for_guests(state))
    };
    seen(now)
        .filter(|mark| sent.and_then(seen).is_none_or(|old| old.clock != mark.clock))
        .map(Arc::as_ref)
}

fn patch<'a>(old: Option<&Snapshot>, new: &'a Snapshot, audience: Audience) -> Patch<'a> {
    let (before, after) = (old.map_or(&[][..], |old| &old.slides), &new.slides);
    let (head, tail) = equal_ends(before, after, |a, b| a.key == b.key);
    let insert = after[head..after.len() - tail].iter().map(|entry| key_name(entry.key)).collect();
    let is_stale = |index: &usize| {
        let sent = old.and_then(|old| old.entry(after[*index].key));
        sent.is_none_or(|sent| sent.fingerprint(audience) != after[*index].fingerprint(audience))
    };
    let owner = audience == Audience::Owner;
    Patch {
        reset: old.is_none(),
        version: if owner { new.build.deck.version.clone() } else { String::new() },
        meta: Some(&new.meta).filter(|meta| old.is_none_or(|old| old.meta != **meta)),
        order: Splice { start: head, remove: before.len() - head - tail, insert },
        slides: (0..after.len()).filter(is_stale).map(|index| new.slide(index, audience)).collect(),
        edited: new.edited.filter(|_| owner && old.is_some()).map(|(slide, version)| Edited {
            key: key_name(after[slide].key),
            variant: &new.build.deck.slides[slide].versions[version].name,
        }),
    }
}
