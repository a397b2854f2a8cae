// Everything that a window knows, and the ways to change it. Controllers talk to this module, never
// to each other.

import { closestTo, linkTo, neighbour, outlineOf, resolveLink } from './deck.js';
import { takeData } from './dom.js';
import { booked, started } from './timer.js';

/** @import {Outline} from './deck.js' */
/** @import {Deck, Diagnostic, Ink, Meta, Slide, Talk, Version} from './types.js' */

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

/**
 * @typedef {object} Place One state of one slide.
 * @property {number} index
 * @property {Slide} slide
 * @property {Version} version
 * @property {number} step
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

export const MARKS = /** @type {const} */ (['laser', 'pen']);
/** The fields that windows tell each other of. Each has a clock of its own. */
export const SHARED = /** @type {const} */ (['talk', ...MARKS]);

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
 * The clock for a change that a person makes.
 * @param {{clock: number}} previous
 */
export function tick(previous) {
  return Math.max(now(), previous.clock + 1);
}

/** Whether this window is a sign that a talk is being given. */
export function isPresenting() {
  return state.role === 'presenter' || state.fullscreen;
}

/**
 * Whether an audience may be looking at this window, so that it should show nothing but the talk.
 */
export function isWatched() {
  return state.fullscreen || (state.presenting && state.role === 'viewer');
}

/** Whether this is a guest who has paged away from the speaker's slide. */
export function hasStrayed() {
  const {
    talk,
    lead: { talk: led },
  } = state;
  return Boolean(
    led && slideOf(led.key)?.versions.length && (led.key !== talk.key || led.step !== talk.step),
  );
}

/** The fields that decide `canReview`. */
export const REVIEWER = /** @type {const} */ (['owner', 'presenting', 'fullscreen']);

/** Whether this window may show comments and source, and write to the deck. */
export function canReview() {
  return state.role === 'viewer' && state.owner === true && !EXPORTED && !isWatched();
}

/** @param {string} key */
export function slideOf(key) {
  return /** @type {Slide | undefined} */ (state.deck.slides[state.deck.indexes.get(key) ?? -1]);
}

/**
 * A slide in its chosen variant. The step is clamped here and not in the talk, so that it outlasts
 * a save that lacks a pause for a moment.
 * @param {Slide | undefined} slide
 * @param {number} step `Infinity` for the last.
 * @returns {Place | undefined}
 */
export function placeOf(slide, step) {
  if (!slide) return undefined;
  const { talk, lead, deck } = state;
  const shown = lead.talk?.key === slide.key ? lead.shown : null;
  const version =
    shown ??
    slide.versions.find(({ name }) => name === talk.variants[slide.key]) ??
    slide.versions[0];
  const index = deck.indexes.get(slide.key) ?? 0;
  return version && { index, slide, version, step: Math.min(step, version.steps - 1) };
}

/** What is on stage; nothing in a deck with no slide to show. */
export function current() {
  const { deck, talk } = state;
  return placeOf(deck.slides[deck.indexes.get(talk.key) ?? -1], talk.step);
}

/**
 * One step on or back from what is on stage.
 * @param {1 | -1} direction
 */
export function adjacent(direction) {
  const place = current();
  if (!place) return undefined;
  const step = place.step + direction;
  if (step >= 0 && step < place.version.steps) return { ...place, step };
  return placeOf(neighbour(state.deck, place.index, direction), direction > 0 ? 0 : Infinity);
}

/**
 * A talk after a change that a person makes.
 * @param {Talk} talk
 * @param {Partial<Talk>} changes
 * @returns {Talk}
 */
export function changed(talk, changes) {
  return { ...talk, timer: booked(talk, now()), ...changes, clock: tick(talk) };
}

/** @param {Partial<Talk>} changes */
export function changeTalk(changes) {
  update({ talk: changed(state.talk, changes) });
}

/**
 * Moves the talk. Any attempt ends a blank screen, and the first move while presenting starts the
 * timer.
 * @param {Place | undefined} place
 */
export function goTo(place) {
  const { talk, deck } = state;
  if (!place || (place.slide.key === talk.key && place.step === talk.step)) {
    if (talk.blank) changeTalk({ blank: false });
    return;
  }
  if (state.wanted !== null) update({ wanted: linkTo(deck, place.index, place.step) });
  const starts = !talk.timer && (state.presenting || isPresenting());
  changeTalk({
    key: place.slide.key,
    step: place.step,
    blank: false,
    ...(starts ? { timer: started(now()) } : {}),
  });
}

/**
 * Goes to the first slide after or before `index` that is not hidden.
 * @param {number} index
 * @param {1 | -1} direction
 */
export function goBeyond(index, direction) {
  goTo(placeOf(neighbour(state.deck, index, direction), 0));
}

/**
 * @param {string} link Such as `#pricing`.
 * @returns {Place | undefined}
 */
export function placeOfLink(link) {
  const target = resolveLink(state.deck, link);
  return target && placeOf(target.slide, target.step);
}

export function currentTheme() {
  const { themes } = state.meta;
  return themes.find(({ name }) => name === state.talk.theme) ?? themes[0];
}

export function nextTheme() {
  const { themes } = state.meta;
  const index = (themes.indexOf(currentTheme()) + 1) % themes.length;
  changeTalk({ theme: index === 0 ? null : themes[index].name });
  notify(`Theme: ${themes[index].name}`);
}

export function nextVariant() {
  const place = current();
  if (!place || place.slide.versions.length < 2) return notify('This slide has no variants');
  const { key, versions } = place.slide;
  const index = (versions.indexOf(place.version) + 1) % versions.length;
  const { name } = versions[index];
  changeTalk({ variants: withVariant(state.talk.variants, key, name) });
  notify(`${name ? `Variant: ${name}` : 'Main version'} (${index + 1} of ${versions.length})`);
}

/**
 * @param {Talk['variants']} variants
 * @param {string} key
 * @param {string} name Empty for the main version.
 */
export function withVariant(variants, key, name) {
  const chosen = { ...variants, [key]: name };
  if (!name) delete chosen[key];
  return chosen;
}

/** @param {'laser' | 'pen'} field */
export function wipe(field) {
  update({ [field]: { clock: tick(state[field]), key: state[field].key, strokes: [] } });
}

/** @param {string} text */
export function notify(text) {
  if (!isWatched()) update({ notice: { text } });
}

/** @param {State['dialog']} dialog */
export function toggleDialog(dialog) {
  update({ dialog: state.dialog === dialog ? null : dialog });
}
