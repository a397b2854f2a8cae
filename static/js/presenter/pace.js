// How long each slide should take, and how the talk is doing against that.

import { state } from '../core/state.js';
import { placeOf } from '../core/talk.js';

/** @import {Place} from '../core/talk.js' */

/** A slide with few notes or none still takes a moment. */
const SHORTEST_ESTIMATE_SECONDS = 10;

/**
 * @typedef {object} Slot A slide's part of the talk, in seconds.
 * @property {Place} place
 * @property {number} start
 * @property {number} length 0 for a hidden slide, and in the appendix.
 */

/** @type {{inputs: unknown[], slots: Map<string, Slot>} | undefined} */
let cached;

/** The slots by slide key, in order. Empty if the deck says nothing about time. */
export function plan() {
  const inputs = [state.deck, state.meta.duration, JSON.stringify(state.talk.variants)];
  if (!cached?.inputs.every((input, index) => input === inputs[index]))
    cached = { inputs, slots: divide() };
  return cached.slots;
}

/**
 * A `time` is kept, and the other slides share the rest of `duration` by the length of their notes.
 */
function divide() {
  const { duration } = state.meta;
  const places = state.deck.slides.flatMap((slide) => placeOf(slide, 0) ?? []);
  const inTalk = places.filter(({ slide }) => takesTime(slide));
  /** @type {Map<string, Slot>} */
  const slots = new Map();
  if (!duration && !inTalk.some(({ version }) => version.seconds)) return slots;

  const sum = (/** @type {Place[]} */ some) =>
    some.reduce((all, place) => all + wantedSeconds(place), 0);
  const fixed = sum(inTalk.filter(({ version }) => version.timed));
  const estimated = sum(inTalk.filter(({ version }) => !version.timed));
  // Times that leave nothing for the other slides cannot be kept, so all give way alike.
  const squeeze = duration && fixed >= duration ? duration / (fixed + estimated) : null;
  const stretch = duration && estimated ? (duration - fixed) / estimated : 1;
  let start = 0;
  for (const place of places) {
    const factor = squeeze ?? (place.version.timed ? 1 : stretch);
    const length = takesTime(place.slide) ? wantedSeconds(place) * factor : 0;
    slots.set(place.slide.key, { place, start, length });
    start += length;
  }
  return slots;
}

/** @param {Place['slide']} slide */
function takesTime({ hidden, counting }) {
  return !hidden && counting !== 'appendix';
}

/** @param {Place} place */
function wantedSeconds({ version: { timed, seconds = 0 } }) {
  return timed ? seconds : Math.max(seconds, SHORTEST_ESTIMATE_SECONDS);
}

/**
 * Seconds behind, or ahead if negative. It is 0 for as long as the slide is the one that the plan
 * has at this time.
 * @param {Slot} slot
 * @param {number} elapsed In seconds.
 */
export function lag({ start, length }, elapsed) {
  return elapsed - Math.max(start, Math.min(elapsed, start + length));
}
