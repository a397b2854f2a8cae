// Requests about slides. The server knows them by number and we know them by key, so each is tied
// to a version of the deck.

import { REFUSED, Refusal, STALE, post } from '../core/request.js';
import { state, subscribe } from '../core/state.js';

/** @import {Diagnostic, Version} from '../core/types.js' */

/** @typedef {Record<string, unknown>} Change As in src/edit/change.rs. */
/** @typedef {() => Change | Promise<Change>} Plan Each attempt numbers the slides afresh. */
/** @typedef {{start: number, end: number, kind: string}} Mark A stretch of a slide's source. */

/** How long the socket may take to bring a deck that the server has already seen. */
const CATCH_UP_MS = 5000;
const ATTEMPTS = 5;

/**
 * Resolves once the deck is no longer `version`, or has had its time.
 * @param {string} version
 * @returns {Promise<void>}
 */
function awaitNewerThan(version) {
  return new Promise((resolve) => {
    if (state.version !== version) return resolve();
    const finish = () => {
      clearTimeout(timer);
      unsubscribe();
      resolve();
    };
    const timer = setTimeout(finish, CATCH_UP_MS);
    const unsubscribe = subscribe(['version'], () => state.version !== version && finish());
  });
}

/**
 * Tries again with the newer deck for as long as the server finds ours stale.
 * @template T
 * @param {(version: string) => Promise<T>} attempt
 */
async function withLatest(attempt) {
  for (let count = 1; ; count++) {
    const { version } = state;
    try {
      return await attempt(version);
    } catch (error) {
      if (!(error instanceof Refusal) || error.status !== STALE || count === ATTEMPTS) throw error;
      await awaitNewerThan(version);
    }
  }
}

/** @param {string} key */
export function numberOf(key) {
  const index = state.deck.indexes.get(key);
  if (index === undefined) throw new Refusal('that slide is no longer in the deck', REFUSED);
  return index + 1;
}

/**
 * Resolves, once this window has the changed deck, to what undoes the change; to null if nothing
 * changed.
 * @param {Plan} change
 * @returns {Promise<string | null>}
 */
export function edit(change) {
  return withLatest(async (version) => {
    const answer = await post('edit', { version, changes: [await change()] });
    if (answer.version === version) return null;
    await awaitNewerThan(version);
    return answer.undo;
  });
}

/**
 * @param {string} undo
 * @param {boolean} exact It is refused if anything has been written since.
 */
export async function takeBack(undo, exact) {
  await post('undo', { undo, exact });
}

/**
 * @param {string} key
 * @param {string} variant
 * @returns {Promise<string>}
 */
export function fetchSource(key, variant) {
  return withLatest(async (version) => {
    const answer = await post('source', { slide: numberOf(key), variant });
    if (answer.version !== version) throw new Refusal('the deck keeps changing; try again', STALE);
    return answer.text;
  });
}

/**
 * @param {number} slide
 * @param {string} variant
 * @param {string} text
 * @returns {Promise<{shown: Version, diagnostics: Diagnostic[], underlines: Mark[],
 *   sheet: string | null}>}
 */
export function fetchPreview(slide, variant, text) {
  return post('preview', { slide, variant, text });
}
