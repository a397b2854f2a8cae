// Where the talk is, and the ways to move it or to change what it shows.

import { canShow, describeVersion, findSlide, linkTo, neighbour, resolveLink } from './deck.js';
import { isTalkUnderWay, nextClock, notify, now, state, update } from './state.js';
import { started, withSlideTime } from './timer.js';

/** @import {Slide, Talk, Version} from './types.js' */

/**
 * @typedef {object} Place One state of one slide.
 * @property {number} index
 * @property {Slide} slide
 * @property {Version} version
 * @property {number} step
 */

export const NO_VARIANTS = 'This slide has no variants';

/** @param {string} key */
export function slideOf(key) {
  return findSlide(state.deck, key);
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

/**
 * Whether a talk is at that step of that slide.
 * @param {Talk} talk
 * @param {{key: string, step: number}} position
 */
export function isAt(talk, { key, step }) {
  return talk.key === key && talk.step === step;
}

/** What is on stage; nothing in a deck with no slide to show. */
export function current() {
  return placeOf(slideOf(state.talk.key), state.talk.step);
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
export function afterChange(talk, changes) {
  return { ...talk, timer: withSlideTime(talk, now()), ...changes, clock: nextClock(talk) };
}

/** @param {Partial<Talk>} changes */
export function changeTalk(changes) {
  update({ talk: afterChange(state.talk, changes) });
}

/**
 * Moves the talk. Any attempt ends a blank screen, and the first move while presenting starts the
 * timer.
 * @param {Place | undefined} place
 */
export function goTo(place) {
  const { talk, deck } = state;
  if (!place || isAt(talk, { key: place.slide.key, step: place.step })) {
    if (talk.blank) changeTalk({ blank: false });
    return;
  }
  if (state.wanted !== null) update({ wanted: linkTo(deck, place.index, place.step) });
  const starts = !talk.timer && isTalkUnderWay();
  changeTalk({
    key: place.slide.key,
    step: place.step,
    blank: false,
    ...(starts ? { timer: started(now()) } : {}),
  });
}

/**
 * Goes one step on or back.
 * @param {1 | -1} direction
 */
export function takeStep(direction) {
  goTo(adjacent(direction));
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

export function toggleBlank() {
  changeTalk({ blank: !state.talk.blank });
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

/** Whether the slide on stage has more than its main version. */
export function hasVariants() {
  return (current()?.slide.versions.length ?? 0) > 1;
}

export function nextVariant() {
  const place = current();
  if (!place || !hasVariants()) return notify(NO_VARIANTS);
  const { key, versions } = place.slide;
  const index = (versions.indexOf(place.version) + 1) % versions.length;
  const { name } = versions[index];
  changeTalk({ variants: withVariant(state.talk.variants, key, name) });
  notify(`${describeVersion(name)} (${index + 1} of ${versions.length})`);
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
export function wipeInk(field) {
  update({ [field]: { clock: nextClock(state[field]), key: state[field].key, strokes: [] } });
}

/** Whether this is a guest who has paged away from the speaker's slide. */
export function hasStrayed() {
  const [ours, speakers] = [state.talk, state.lead.talk];
  return speakers !== null && canShow(slideOf(speakers.key)) && !isAt(ours, speakers);
}
