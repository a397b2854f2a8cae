// Merges the server's updates into the state. It knows nothing of the transport.

import { applyPatch, canShow, closestTo, findAgain, findSlide, resolveLink } from '../core/deck.js';
import { INKS, state, update } from '../core/state.js';
import { afterChange, hasStrayed, isAt, withVariant } from '../core/talk.js';

/** @import {Outline} from '../core/deck.js' */
/** @import {Patch, Shared, Talk, Update} from '../core/types.js' */

/** @param {Update} message */
export function receive(message) {
  const patch = message.deck;
  const owner = message.owner ?? state.owner;
  const presenting = message.presenting ?? state.presenting;
  const deck = patch ? applyPatch(state.deck, patch) : state.deck;
  const lead = owner ? state.lead : leadAfter(message);

  let talk = patch ? carryOver(state.talk, deck, patch) : state.talk;
  const theirs = owner ? message.talk : lead.talk;
  if (theirs && (owner ? outranks(theirs, talk) : isToFollow(theirs)))
    talk = adopt(theirs, talk, deck);
  if (state.wanted !== null) talk = moveToLink(talk, deck, state.wanted);
  const staysPut = isReviewing() || presenting || state.fullscreen;
  if (patch?.edited && !patch.reset && !staysPut) talk = moveToEdit(talk, deck, patch.edited);

  update({
    meta: patch?.meta ?? state.meta,
    version: patch?.version ?? state.version,
    diagnostics: message.diagnostics ?? (patch?.reset ? [] : state.diagnostics),
    connection: 'open',
    room: message.owner === undefined ? state.room : (message.room ?? null),
    wanted: null,
    owner,
    presenting,
    deck,
    talk,
    lead,
    ...newerInks(message),
  });
}

/**
 * What a guest knows of the speaker's talk after a message.
 * @param {Update} message
 */
function leadAfter({ talk, shown }) {
  const { lead } = state;
  if (!talk && shown === undefined) return lead;
  return { talk: talk ?? lead.talk, shown: shown === undefined ? lead.shown : shown };
}

/**
 * An owner's window that has just opened joins the talk, whatever its own clock says.
 * @param {Talk} theirs
 * @param {Talk} ours
 */
function outranks(theirs, ours) {
  return state.owner === null || theirs.clock >= ours.clock;
}

/**
 * A guest follows each move of the speaker's, unless they are reading another slide.
 * @param {Talk} speakers
 */
function isToFollow(speakers) {
  return speakers.clock !== state.lead.talk?.clock && !hasStrayed();
}

/** Whether somebody is at work on the slide on stage, so that a save must not turn the page. */
function isReviewing() {
  return state.typing || state.dialog === 'editor' || state.dialog === 'variants';
}

/**
 * The laser and the pen, where the news has a later state of them than this window.
 * @param {Partial<Shared>} news
 * @returns {Partial<Shared>}
 */
export function newerInks(news) {
  const newer = INKS.filter((field) => (news[field]?.clock ?? 0) > state[field].clock);
  return Object.fromEntries(newer.map((field) => [field, news[field]]));
}

/**
 * A change that every window works out for itself. Its clock goes up by only one, so it loses to
 * any key press made meanwhile, and a window that slept through the talk drags no other back.
 * @param {Talk} talk
 * @param {Partial<Talk>} changes
 * @returns {Talk}
 */
function derive(talk, changes) {
  return { ...talk, ...changes, clock: talk.clock + 1 };
}

/**
 * The talk as it goes on in the deck that a patch has made.
 * @param {Talk} talk
 * @param {Outline} deck
 * @param {Patch} patch
 */
function carryOver(talk, deck, { meta, reset }) {
  const kept = keepSlides(talk, state.deck, deck, reset);
  // A theme that is saved ends the trial of another. The server does this too, but knows nothing of
  // a save made while it was down.
  const hasNewTheme = meta && meta.themes[0].name !== state.meta.themes[0].name;
  return hasNewTheme && kept.theme !== null ? derive(kept, { theme: null }) : kept;
}

/**
 * Keeps the position, the chosen variants and the slides' times across a change of the deck.
 * @param {Talk} talk
 * @param {Outline} before
 * @param {Outline} after
 * @param {boolean} reset
 */
function keepSlides(talk, before, after, reset) {
  /** @type {<Value>(byKey: Record<string, Value>) => Record<string, Value>} */
  const rekey = (byKey) =>
    Object.fromEntries(
      Object.entries(byKey).flatMap(([key, value]) => {
        const slide = findAgain(key, before, after, reset);
        return slide ? [[slide.key, value]] : [];
      }),
    );
  const variants = rekey(talk.variants);
  const timer = talk.timer && { ...talk.timer, spent: rekey(talk.timer.spent) };
  const same = findAgain(talk.key, before, after, reset);
  const kept = canShow(same) ? same : undefined;
  const key = (kept ?? closestTo(after, before.indexes.get(talk.key) ?? 0))?.key ?? '';
  if (
    JSON.stringify([key, variants, timer]) === JSON.stringify([talk.key, talk.variants, talk.timer])
  )
    return talk;
  // Over a restart, the slide in the same place is most likely the same one, retitled.
  return derive(talk, { key, variants, timer, step: kept || reset ? talk.step : 0 });
}

/**
 * Takes over another window's talk, but stays put if its slide is gone or kept from us.
 * @param {Talk} theirs
 * @param {Talk} ours
 * @param {Outline} deck
 */
function adopt(theirs, ours, deck) {
  if (canShow(findSlide(deck, theirs.key))) return theirs;
  return { ...theirs, key: ours.key, step: ours.step };
}

/**
 * Moves the talk to the link that this window was opened with.
 * @param {Talk} talk
 * @param {Outline} deck
 * @param {string} link
 */
function moveToLink(talk, deck, link) {
  const target = resolveLink(deck, link);
  const position = target && { key: target.slide.key, step: target.step };
  return position && !isAt(talk, position) ? afterChange(talk, position) : talk;
}

/**
 * Goes to what the author has just changed.
 * @param {Talk} talk
 * @param {Outline} deck
 * @param {NonNullable<Patch['edited']>} edited
 */
function moveToEdit(talk, deck, { key, variant }) {
  const version = findSlide(deck, key)?.versions.find(({ name }) => name === variant);
  if (!version || (key === talk.key && (talk.variants[key] ?? '') === variant)) return talk;
  const step = key === talk.key ? talk.step : version.steps - 1;
  return derive(talk, { key, step, variants: withVariant(talk.variants, key, variant) });
}
