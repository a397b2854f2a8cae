// What every check starts from: a slide's visible text, and the way from an element back to its
// source.

/**
 * @typedef {object} Place `Place` in `src/check/place.rs`.
 * @property {number} [node]
 * @property {number} [line] Of a code listing, from 0.
 * @property {string} [quote] Words to look for in the node's source.
 * @property {string} [setting] The slide option or frontmatter key that it comes from.
 */

/**
 * @typedef {object} Finding `Finding` in `src/check/layout.rs`.
 * @property {string} code
 * @property {string} message
 * @property {string} hint
 * @property {Place} place
 * @property {number} [pixels]
 * @property {{what: string, place: Place}[]} [cuts] What to take out; the hint then tells of
 *   another way.
 * @property {string} [cause] Findings with the same one are reported once for the deck.
 */

/**
 * @typedef {object} Run A text node that shows.
 * @property {Text} node
 * @property {Element} element Its parent.
 * @property {CSSStyleDeclaration} style
 * @property {number} size Its font size as drawn, in canvas pixels.
 * @property {DOMRect[]} lines Where its ink is.
 */

/** @typedef {{slide: HTMLElement, runs: Run[]}} Survey */

/**
 * The part of the font size that letters surely cover. A line's box is taller, and may touch its
 * neighbours.
 */
const INK = 0.7;
const LONGEST_QUOTE = 32;

/**
 * @param {HTMLElement} slide
 * @returns {Survey}
 */
export function survey(slide) {
  const range = new Range();
  const runs = textNodes(slide).flatMap((node) => {
    const element = /** @type {Element} */ (node.parentElement);
    if (!node.data.trim() || !isVisible(element)) return [];
    const style = getComputedStyle(element);
    const size = parseFloat(style.fontSize) * scaleOf(element, slide);
    range.selectNodeContents(node);
    const lines = [...range.getClientRects()]
      .filter(({ width }) => width > 0)
      .map(({ x, y, width, height }) => {
        const ink = Math.min(height, size * INK);
        return new DOMRect(x, y + (height - ink) / 2, width, ink);
      });
    return lines.length > 0 ? [{ node, element, style, size, lines }] : [];
  });
  return { slide, runs };
}

/** @param {Element} element */
export function isVisible(element) {
  return element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
}

/** @param {Element} element */
export function isInFooter(element) {
  return element.closest('.slide-footer:not([data-own])') !== null;
}

/** @param {Element} root */
export function textNodes(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes = [];
  while (walker.nextNode()) nodes.push(/** @type {Text} */ (walker.currentNode));
  return nodes;
}

/**
 * The element, and those around it up to the slide.
 * @param {Element} element
 * @param {Element} slide
 */
export function lineage(element, slide) {
  const chain = [element];
  for (let last = element; last !== slide && last.parentElement;)
    chain.push((last = last.parentElement));
  return chain;
}

/**
 * @param {Element} element
 * @param {Element} slide
 */
function scaleOf(element, slide) {
  const matrix = element instanceof SVGGraphicsElement ? element.getScreenCTM() : null;
  if (matrix) return Math.hypot(matrix.c, matrix.d);
  return lineage(element, slide).reduce((scale, each) => {
    const { transform } = getComputedStyle(each);
    if (transform === 'none') return scale;
    const { c, d } = new DOMMatrix(transform);
    return scale * Math.hypot(c, d);
  }, element.currentCSSZoom);
}

/**
 * The nearest element of the author's own HTML whose `style` sets one of these properties.
 * @param {Element} element
 * @param {RegExp} properties
 */
export function styledBy(element, properties) {
  const selector = '[data-n][style]';
  for (
    let each = element.closest(selector);
    each;
    each = each.parentElement?.closest(selector) ?? null
  ) {
    if ([.../** @type {HTMLElement} */ (each).style].some((name) => properties.test(name)))
      return each;
  }
  return undefined;
}

/**
 * @param {Element} element
 * @param {string} [text] The part of it that is meant.
 * @returns {Place}
 */
export function placeOf(element, text) {
  if (isInFooter(element)) return { setting: 'footer' };
  if (element.matches('.slide-logo:not([data-own])')) return { setting: 'logo' };
  if (element.matches('.slide-backdrop:not([data-own])')) return { setting: 'bg-image' };
  const owner = element.closest('[data-n]');
  const node = owner ? Number(owner.getAttribute('data-n')) : undefined;
  const line = element.closest('pre.code .line:not([data-own])');
  if (line?.parentElement) return { node, line: [...line.parentElement.children].indexOf(line) };
  return { node, quote: text?.trim().split(/\s+/, 3).join(' ') };
}

/**
 * The start of a text, for a message.
 * @param {Node} node
 */
export function quoted(node) {
  const letters = [...(node.textContent ?? '').trim().replace(/[\s`]+/g, ' ')];
  return `\`${letters.slice(0, LONGEST_QUOTE).join('').trimEnd()}${letters.length > LONGEST_QUOTE ? '…' : ''}\``;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  const plural = noun === 'entry' ? 'entries' : `${noun}s`;
  return `${count} ${count === 1 ? noun : plural}`;
}

/**
 * Whether a template chose this text's size and colour. Its user may not change them.
 * @param {Run} run
 */
export function isSetByTemplate({ element }) {
  const slide = element.closest('.slide[data-template]:not([data-tone], [data-scope])');
  if (!slide || element.closest('[data-own]:not(.slide), pre, svg, .slide-footnotes')) return false;
  const block = element.closest('[class*="block-"]');
  return !block || block.matches('[data-fills="columns"] > * > * > .block-cell, .block-table');
}
