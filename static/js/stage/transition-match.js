// Finds what two slides have in common: headings, pictures, listings and their lines.

/**
 * @typedef {[HTMLElement, HTMLElement]} Pair One element of the earlier slide, and its like on the
 *   later one.
 */

/** A line such as `}` says nothing about which listing it is from. */
const HAS_WORDS = /[\p{L}\p{N}]/u;
/** More lines than a slide can show, and few enough to compare each with each. */
export const MOST_LINES = 100;

/**
 * Headings of any level with the same words.
 * @param {HTMLElement[]} slides
 */
export function matchHeadings(...slides) {
  const [from, to] = slides.map((slide) => shown(slide, 'h1, h2, h3, h4, h5, h6').filter(wordsOf));
  return pairUp(from, to, wordsOf);
}

/**
 * Pictures of the same file, a slide's backdrop included.
 * @param {HTMLElement[]} slides
 */
export function matchPictures(...slides) {
  const isLoaded = (/** @type {HTMLElement} */ image) =>
    image instanceof HTMLImageElement && image.naturalWidth > 0;
  // One in a heading moves with it.
  const [from, to] = slides.map((slide) =>
    shown(slide, 'img:not(:is(h1, h2, h3, h4, h5, h6) *)').filter(isLoaded),
  );
  return pairUp(
    from,
    to,
    (image) => `${image.classList.contains('slide-logo')} ${image.getAttribute('src')}`,
  );
}

/**
 * Each listing with the one that shares most lines with it.
 * @param {HTMLElement[]} slides
 * @returns {{listings: Pair, lines: Pair[]}[]}
 */
export function matchListings(...slides) {
  const [from, to] = slides.map((slide) => shown(slide, 'pre.code'));
  const candidates = from.flatMap((one) =>
    to.map((other) => {
      const lines = matchLines(linesOf(one), linesOf(other));
      const weight = lines.filter(([line]) => HAS_WORDS.test(codeOf(line))).length;
      return { listings: /** @type {Pair} */ ([one, other]), lines, weight };
    }),
  );
  const taken = new Set();
  return candidates
    .sort((a, b) => b.weight - a.weight)
    .filter(({ listings, weight }) => {
      if (weight === 0 || listings.some((listing) => taken.has(listing))) return false;
      for (const listing of listings) taken.add(listing);
      return true;
    });
}

/** @param {HTMLElement} listing */
export function linesOf(listing) {
  return shown(listing, '.line').slice(0, MOST_LINES).filter(codeOf);
}

/**
 * The longest run of lines that keep their order, and then those that have moved past others.
 * @param {HTMLElement[]} from
 * @param {HTMLElement[]} to
 */
export function matchLines(from, to) {
  const [ours, theirs] = [from.map(codeOf), to.map(codeOf)];
  const longest = Array.from({ length: from.length + 1 }, () => new Uint8Array(to.length + 1));
  for (let i = from.length - 1; i >= 0; i--) {
    for (let j = to.length - 1; j >= 0; j--) {
      const skipping = Math.max(longest[i + 1][j], longest[i][j + 1]);
      longest[i][j] = ours[i] === theirs[j] ? longest[i + 1][j + 1] + 1 : skipping;
    }
  }
  /** @type {Pair[]} */
  const pairs = [];
  for (let i = 0, j = 0; i < from.length && j < to.length;) {
    if (ours[i] === theirs[j]) pairs.push([from[i++], to[j++]]);
    else if (longest[i + 1][j] >= longest[i][j + 1]) i++;
    else j++;
  }
  const paired = new Set(pairs.flat());
  const isSpare = (/** @type {HTMLElement} */ line) =>
    !paired.has(line) && HAS_WORDS.test(codeOf(line));
  return [...pairs, ...pairUp(from.filter(isSpare), to.filter(isSpare), codeOf)];
}

/**
 * Pairs elements with equal keys, in their order.
 * @param {HTMLElement[]} from
 * @param {HTMLElement[]} to
 * @param {(element: HTMLElement) => string} keyOf
 * @returns {Pair[]}
 */
function pairUp(from, to, keyOf) {
  const spare = Map.groupBy(to, keyOf);
  return from.flatMap((element) => {
    const other = spare.get(keyOf(element))?.shift();
    return other ? [/** @type {Pair} */ ([element, other])] : [];
  });
}

/**
 * @param {HTMLElement} parent
 * @param {string} selector
 */
function shown(parent, selector) {
  const all = /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
  return all.filter((element) => element.offsetWidth > 0 && !element.closest('[data-sw-pending]'));
}

/** @param {HTMLElement} element */
function wordsOf(element) {
  return (element.textContent ?? '').trim().replace(/\s+/g, ' ');
}

/**
 * A line without its indentation, or the sign that it has in a diff.
 * @param {HTMLElement} line
 */
function codeOf(line) {
  return (line.textContent ?? '').slice(line.querySelector('.sign')?.textContent?.length).trim();
}
