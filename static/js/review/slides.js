// Adds, deletes and moves slides, each with an opposite that goes by slides and not by lines. A
// merge by lines would leave a new paragraph behind when its slide moved back.

import { REFUSED, Refusal } from '../core/request.js';
import { state } from '../core/state.js';
import { slideOf } from '../core/talk.js';
import { fetchSource, numberOf } from './api.js';
import { NEW_SLIDE } from './markdown.js';
import { tryWrite } from './writes.js';

/**
 * Each of these resolves to whether it was written.
 * @param {string} key
 * @param {(number: number) => number} after From the slide's number to that of the one it is to
 *   follow.
 */
export function moveSlide(key, after) {
  let oldPlace = () => 0;
  const change = () => {
    oldPlace = rememberPlace(key);
    return { op: 'move', slide: numberOf(key), after: after(numberOf(key)) };
  };
  const opposite = () => ({ op: 'move', slide: numberOf(key), after: oldPlace() });
  return tryWrite('Slide moved', change, opposite);
}

/** @param {string} key Of the slide that it follows. */
export async function addSlide(key) {
  let added = '';
  const change = () => ({ op: 'insert', after: numberOf(key), text: NEW_SLIDE });
  const opposite = async () => {
    if ((await wholeSource(added)) === NEW_SLIDE) return { op: 'delete', slide: numberOf(added) };
    throw new Refusal('the new slide has been written in since, so it stays', REFUSED);
  };
  const saved = await tryWrite('Slide added', change, opposite);
  added = state.deck.slides[(state.deck.indexes.get(key) ?? NaN) + 1]?.key ?? '';
  return saved;
}

/** @param {string} key */
export function deleteSlide(key) {
  let [oldPlace, text] = [() => 0, ''];
  const change = async () => {
    [oldPlace, text] = [rememberPlace(key), await wholeSource(key)];
    return { op: 'delete', slide: numberOf(key) };
  };
  return tryWrite('Slide deleted', change, () => ({ op: 'insert', after: oldPlace(), text }));
}

/**
 * Returns a function that says, at any later time, after which slide this one belongs: the number
 * of the last one before it that is still in the deck.
 * @param {string} key
 */
function rememberPlace(key) {
  const earlier = state.deck.slides.slice(0, numberOf(key) - 1).map((slide) => slide.key);
  return () => {
    const before = earlier.findLast((other) => slideOf(other));
    return before ? numberOf(before) : 0;
  };
}

/**
 * A slide as a deck has it, with its id, variants, notes and comments.
 * @param {string} key
 */
async function wholeSource(key) {
  const { id, versions } = state.deck.slides[numberOf(key) - 1];
  const texts = await Promise.all(versions.map(({ name }) => fetchSource(key, name)));
  const parts = versions.flatMap(({ name }, at) => [name && `---variant: ${name}`, texts[at]]);
  return [id && `--- #${id}`, ...parts].filter(Boolean).join('\n\n');
}
