// The editor's unsaved texts, and which slide each belongs to.

import { titleOf } from '../core/deck.js';
import { state } from '../core/state.js';
import { slideOf } from '../core/talk.js';
import { namesFrom, recall, remember } from './storage.js';

/** @import {Slide} from '../core/types.js' */

/**
 * @typedef {object} Draft
 * @property {string} name Where it is stored.
 * @property {string} deck The deck's title, since one port serves many decks over time.
 * @property {string} key
 * @property {string | null} id
 * @property {string} title
 * @property {boolean} unique No other slide had that title.
 * @property {string} variant
 * @property {number} index Where the slide was.
 * @property {string | null} base The source that `text` started from; null until it is known.
 * @property {string} text
 */

/** @returns {Draft[]} */
export function storedDrafts() {
  return namesFrom('draft:').flatMap((name) => {
    try {
      return [JSON.parse(recall(name))];
    } catch {
      return [];
    }
  });
}

/** @param {Draft} draft */
export function isUnsaved({ base, text }) {
  return base !== null && text.trim() !== base.trim();
}

/** @param {Draft} draft */
export function keep(draft) {
  remember(draft.name, isUnsaved(draft) ? JSON.stringify(draft) : '');
}

/**
 * The draft's slide, if that still has its variant. Keys may change when the server restarts.
 * @param {Draft} draft
 */
export function homeOf({ deck, key, id, title, unique, variant }) {
  const isSame = (/** @type {Slide} */ slide) =>
    id ? slide.id === id : unique && titleOf(slide) === title;
  const slide =
    slideOf(key) ?? (deck === state.meta.title ? state.deck.slides.find(isSame) : undefined);
  return slide?.versions.some(({ name }) => name === variant) ? slide : undefined;
}

/**
 * The stored draft of one version of a slide, or a new one.
 * @param {Slide} slide
 * @param {string} variant
 * @returns {Draft}
 */
export function draftFor(slide, variant) {
  const { key, id } = slide;
  const title = titleOf(slide);
  const unique =
    title !== '' && state.deck.slides.every((other) => other === slide || titleOf(other) !== title);
  const stored = storedDrafts().find(
    (draft) => draft.variant === variant && homeOf(draft) === slide,
  );
  const fresh = { name: `draft:${Date.now()}:${key}`, base: null, text: '' };
  const index = state.deck.indexes.get(key) ?? 0;
  return { ...fresh, ...stored, deck: state.meta.title, key, id, title, unique, variant, index };
}
