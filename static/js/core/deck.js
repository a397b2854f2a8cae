// Pure functions over the list of slides.

/** @import {Patch, Slide, Version} from './types.js' */

/**
 * @typedef {object} Outline The slides in order, with what would otherwise need a scan at each key
 *   press.
 * @property {Slide[]} slides
 * @property {Map<string, number>} indexes By key.
 * @property {(number | string | null)[]} numbers The footer's `{n}` by index: `A1` and so on in the
 *   appendix, empty for an uncounted slide, and null for a hidden one.
 * @property {number[]} reached How many of the talk's slides have been shown, by index.
 * @property {number} total The footer's `{total}`.
 */

/**
 * @param {Slide[]} slides
 * @param {Map<string, number>} [indexes] When the order is known to be the same.
 * @returns {Outline}
 */
export function outlineOf(slides, indexes = indexesOf(slides)) {
  let [total, appended] = [0, 0];
  /** @type {number[]} */
  const reached = [];
  const numbers = slides.map(({ hidden, counting }) => {
    reached.push(counting === 'talk' ? ++total : total);
    if (hidden) return null;
    return counting === 'talk' ? total : counting === 'appendix' ? `A${++appended}` : '';
  });
  return { slides, indexes, numbers, reached, total };
}

/** @param {Slide[]} slides */
function indexesOf(slides) {
  return new Map(slides.map((slide, index) => [slide.key, index]));
}

/**
 * What the footer and the progress bar show on the slide at `index`.
 * @param {Outline} deck
 * @param {number} index
 */
export function numberingOf({ numbers, reached, total }, index) {
  return { number: numbers[index], reached: reached[index], total };
}

/**
 * @param {Outline} deck
 * @param {string} key
 * @returns {Slide | undefined}
 */
export function findSlide({ slides, indexes }, key) {
  return slides[indexes.get(key) ?? -1];
}

/**
 * @param {Outline} deck
 * @param {Patch} patch
 */
export function applyPatch(deck, patch) {
  const before = patch.reset ? outlineOf([]) : deck;
  const { start, remove, insert } = patch.order;
  const sent = new Map(patch.slides.map((slide) => [slide.key, slide]));
  const inserted = insert.flatMap((key) => sent.get(key) ?? findSlide(before, key) ?? []);
  const slides = before.slides
    .slice(0, start)
    .concat(inserted, before.slides.slice(start + remove));
  const indexes = remove || insert.length ? indexesOf(slides) : before.indexes;
  for (const slide of patch.slides) {
    const index = indexes.get(slide.key);
    if (index !== undefined) slides[index] = slide;
  }
  return outlineOf(slides, indexes);
}

/** @param {Slide} slide */
export function titleOf(slide) {
  return slide.versions[0]?.title ?? '';
}

/** @param {string} name Empty for the main version. */
export function describeVersion(name) {
  return name ? `Variant: ${name}` : 'Main version';
}

/**
 * Such as "Slide 3 · bold".
 * @param {number} index
 * @param {string} variant Empty for the main version.
 */
export function describeSlide(index, variant) {
  return [`Slide ${index + 1}`, variant].filter(Boolean).join(' · ');
}

/** @param {Version} version */
export function openThreads({ comments = [] }) {
  return comments.filter(({ resolved }) => !resolved);
}

/**
 * The number of open comments on all versions of a slide.
 * @param {Slide} slide
 */
export function countOpen(slide) {
  return slide.versions.flatMap(openThreads).length;
}

/**
 * Finds in `after` the slide that `key` named in `before`: by key, then id, then title.
 * @param {string} key
 * @param {Outline} before
 * @param {Outline} after
 * @param {boolean} reset After a restart the server may have given the same key to another slide.
 * @returns {Slide | undefined}
 */
export function findAgain(key, before, after, reset) {
  const index = before.indexes.get(key) ?? -1;
  const old = before.slides[index];
  const sameKey = findSlide(after, key);
  if (!old || (sameKey && !reset)) return sameKey;
  const title = titleOf(old);
  if (sameKey && sameKey.id === old.id && titleOf(sameKey) === title) return sameKey;
  // A slide that was there all along is not the lost one, though it may share its title.
  const fresh = (/** @type {Slide} */ slide) => reset || !before.indexes.has(slide.key);
  return (
    after.slides.find((slide) => old.id !== null && slide.id === old.id) ??
    nearest(after, index, (slide) => title !== '' && titleOf(slide) === title && fresh(slide)) ??
    sameKey
  );
}

/**
 * Whether this window has a version of the slide. A guest has none of a hidden slide, and an export
 * of some pages has none of the others.
 * @param {Slide | undefined} slide
 */
export function canShow(slide) {
  return slide !== undefined && slide.versions.length > 0;
}

/** @param {Slide} slide */
function isInTalk(slide) {
  return !slide.hidden && canShow(slide);
}

/**
 * The slide at `index`, else the closest one that is not hidden, else any that can be shown.
 * @param {Outline} deck
 * @param {number} index
 */
export function closestTo(deck, index) {
  return nearest(deck, index, isInTalk) ?? nearest(deck, index, canShow);
}

/**
 * @param {Outline} deck
 * @param {number} index
 * @param {(slide: Slide) => boolean} accept
 */
function nearest({ slides }, index, accept) {
  const from = Math.min(index, slides.length - 1);
  for (let distance = 0; distance < slides.length; distance++) {
    const found = [slides[from + distance], slides[from - distance]].find(
      (slide) => slide && accept(slide),
    );
    if (found) return found;
  }
  return undefined;
}

/**
 * The first slide after or before `index` that is not hidden.
 * @param {Outline} deck
 * @param {number} index
 * @param {1 | -1} direction
 */
export function neighbour({ slides }, index, direction) {
  for (let at = index + direction; slides[at]; at += direction)
    if (isInTalk(slides[at])) return slides[at];
  return undefined;
}

/**
 * Reads `#7`, `#pricing` or `#7.2`.
 * @param {Outline} deck
 * @param {string} link
 * @returns {{slide: Slide, step: number} | undefined}
 */
export function resolveLink({ slides }, link) {
  const find = (/** @type {string} */ name) =>
    (/^\d+$/.test(name) ? slides[Number(name) - 1] : undefined) ??
    slides.find((slide) => slide.id === name);
  const text = decode(link.slice(1));
  // An id may itself end in a dot and digits, so the whole text is tried first.
  const whole = find(text);
  const [, name = '', step = '1'] = whole ? [] : (/^(.+)\.(\d+)$/.exec(text) ?? []);
  const slide = whole ?? find(name);
  return slide && canShow(slide) ? { slide, step: Math.max(Number(step) - 1, 0) } : undefined;
}

/**
 * The inverse of `resolveLink`.
 * @param {Outline} deck
 * @param {number} index
 * @param {number} step
 */
export function linkTo(deck, index, step) {
  const slide = deck.slides[index];
  const suffix = step > 0 ? `.${step + 1}` : '';
  const named = `#${encodeURIComponent(slide.id ?? '')}${suffix}`;
  return slide.id && resolveLink(deck, named)?.slide === slide ? named : `#${index + 1}${suffix}`;
}

/** @param {string} text */
function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
