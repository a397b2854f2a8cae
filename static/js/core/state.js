// Everything that a window knows, and how a controller hears of a change. Controllers talk to this
// module and to talk.js, never to each other.

import { closestTo, outlineOf } from './deck.js';
import { takeData } from './dom.js';

/** @import {Outline} from './deck.js' */
/** @import {Deck, Diagnostic, Ink, Meta, Talk, Version} from './types.js' */

/**
 * @typedef {object} State Values are replaced, never changed in place, so listeners compare by
 *   identity.
 * @property {'viewer' | 'presenter'} role
 * @property {Meta} meta
 * @property {string | null} sheet The URL of the theme's style sheet, once another has replaced the
 *   page's first.
 * @property {Outline} deck
 * @property {string} version Of the source files that `deck` came from. Owners only.
 * @property {Talk} talk
 * @property {Ink} laser
 * @property {Ink} pen
 * @property {'laser' | 'pen' | null} tool What the pointer is in this window.
 * @property {number} skew Milliseconds by which the server's clock is ahead of this machine's.
 * @property {string | null} room Where the speaker's windows in one browser meet. Owners only.
 * @property {boolean | null} owner Null until the server has said.
 * @property {string | null} wanted The link that this viewer was opened with, until it has joined
 *   the talk.
 * @property {{talk: Talk | null, shown: Version | null}} lead What the speaker shows. Guests only.
 * @property {Diagnostic[]} diagnostics
 * @property {Diagnostic[]} dismissed Those that were listed when the panel was last closed.
 * @property {'connecting' | 'open' | 'lost'} connection
 * @property {boolean} presenting Some window is a presenter window or in full screen.
 * @property {boolean} fullscreen This one is in full screen.
 * @property {'overview' | 'goto' | 'help' | 'times' | 'variants' | 'editor' | 'export' | null}
 *   dialog
 * @property {boolean} commenting The comments panel is open.
 * @property {boolean} typing A comment is being written, so somebody else's save must not turn the
 *   page.
 * @property {Notice | null} notice A passing message in this window.
 */

/**
 * @typedef {object} Notice
 * @property {string} text
 * @property {{href: string, text: string}} [link]
 * @property {{label: string, run: () => void}} [action]
 * @property {boolean} [lasting] It stays until it is dismissed.
 */

/** @type {Deck} */
const published = takeData('deck');
const firstDeck = outlineOf(published.slides);

/** @type {Readonly<State>} */
export const state = {
  role: document.body.dataset.role === 'presenter' ? 'presenter' : 'viewer',
  meta: published.meta,
  sheet: null,
  deck: firstDeck,
  version: '',
  talk: {
    clock: 0,
    key: closestTo(firstDeck, 0)?.key ?? '',
    step: 0,
    variants: {},
    theme: null,
    blank: false,
  },
  laser: { clock: 0, key: '', strokes: [] },
  pen: { clock: 0, key: '', strokes: [] },
  tool: null,
  skew: 0,
  room: null,
  owner: null,
  wanted: null,
  lead: { talk: null, shown: null },
  diagnostics: [],
  dismissed: [],
  connection: 'connecting',
  presenting: false,
  fullscreen: false,
  dialog: null,
  commenting: false,
  typing: false,
  notice: null,
};

/** What an exported HTML file holds; nothing on a page that a server sent. */
export const EXPORTED = /** @type {'slides' | 'notes' | undefined} */ (
  document.body.dataset.exported
);

/** The fields that decide what is on the slide. */
export const ON_STAGE = /** @type {const} */ (['meta', 'deck', 'talk', 'lead']);

/** The fields that hold what the pointer draws. */
export const INKS = /** @type {const} */ (['laser', 'pen']);
/** The fields that windows tell each other of. Each has a clock of its own. */
export const SHARED = /** @type {const} */ (['talk', ...INKS]);

/** @type {Set<{fields: readonly (keyof State)[], listener: () => void}>} */
const subscriptions = new Set();

/**
 * Calls `listener` now, and synchronously whenever one of `fields` changes.
 * @param {readonly (keyof State)[]} fields
 * @param {() => void} listener
 * @returns {() => void} Ends the subscription.
 */
export function subscribe(fields, listener) {
  const subscription = { fields, listener };
  subscriptions.add(subscription);
  listener();
  return () => subscriptions.delete(subscription);
}

/** @param {Partial<State>} changes */
export function update(changes) {
  const before = { ...state };
  Object.assign(state, changes);
  const due = [...subscriptions].filter(({ fields }) =>
    fields.some((field) => state[field] !== before[field]),
  );
  for (const subscription of due) {
    // One failing controller must not freeze the slides.
    try {
      if (subscriptions.has(subscription)) subscription.listener();
    } catch (error) {
      reportError(error);
    }
  }
}

/** The time by the server's clock, so that a phone whose own is wrong shows the same timer. */
export function now() {
  return Date.now() + state.skew;
}

/**
 * The clock for a change that a person makes. Of two changes, all windows keep the one with the
 * higher clock.
 * @param {{clock: number}} previous
 */
export function nextClock(previous) {
  return Math.max(now(), previous.clock + 1);
}

/** Whether this window is a sign that a talk is being given. */
export function isPresenting() {
  return state.role === 'presenter' || state.fullscreen;
}

/** Whether a talk is being given, in this window or in another. */
export function isTalkUnderWay() {
  return state.presenting || isPresenting();
}

/**
 * Whether an audience may be looking at this window, so that it should show nothing but the talk.
 */
export function isWatched() {
  return state.fullscreen || (state.presenting && state.role === 'viewer');
}

/** Whether the server has said that this window may only follow the talk. */
export function isGuest() {
  return state.owner === false;
}

/** Whether this window is the author's own, and shows a deck that can still be changed. */
export function isAuthor() {
  return state.owner === true && !EXPORTED;
}

/** The fields that decide `canReview`. */
export const REVIEWER = /** @type {const} */ (['owner', 'presenting', 'fullscreen']);

/** Whether this window may show comments and source, and write to the deck. */
export function canReview() {
  return state.role === 'viewer' && isAuthor() && !isWatched();
}

/** @param {string} text */
export function notify(text) {
  if (!isWatched()) update({ notice: { text } });
}

/** @param {State['dialog']} dialog */
export function toggleDialog(dialog) {
  update({ dialog: state.dialog === dialog ? null : dialog });
}
