// What each picture of a scene is of, kept until the exporter asks for its pixels.

import { showLayer } from './layers.js';
import { paintFormula } from './svg.js';

/** @import {Source} from './types.js' */

/** The longest side of a PNG that the page paints. A canvas that is far larger comes out empty. */
const LONGEST_SIDE = 8192;

/** @type {{element: Element, source: Source, size: number[]}[]} */
const sources = [];
let tab = 0;

/** @param {number} index Of this tab among those that share the export. */
export function setTab(index) {
  tab = index;
}

/** For a picture that equals no other, in any tab. */
export function uniqueKey() {
  return `#${tab}-${sources.length}`;
}

/**
 * @param {Element} element
 * @param {Partial<Source> & {key: string}} source
 * @param {number[]} size Of a PNG that the page paints for it.
 * @returns {Source}
 */
export function register(element, source, size = []) {
  const whole = { part: /** @type {const} */ ('all'), ...source, tab, element: sources.length };
  sources.push({ element, source: whole, size });
  return whole;
}

/**
 * The element that a picture is of.
 * @param {Source} source
 */
export function subjectOf(source) {
  return sources[source.element].element;
}

/**
 * A PNG in base64 for each source that the page can paint itself, which is much quicker than a
 * screenshot.
 * @param {number[]} wanted
 * @returns {Promise<(string | null)[]>}
 */
export function paint(wanted) {
  return Promise.all(wanted.map((index) => paintOne(sources[index]).catch(() => null)));
}

/** @param {typeof sources[number]} entry */
async function paintOne({ element, source, size }) {
  // Inside an image, text could not use the page's fonts.
  if (size.length === 0 || source.svg?.includes('<text')) return null;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(...size));
  const [width, height] = size.map((length) => Math.max(1, Math.round(length * scale)));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  if (element instanceof SVGSVGElement && !source.svg) {
    paintFormula(element, context, source.layer);
  } else {
    const image = element instanceof HTMLImageElement ? element : new Image();
    if (source.svg) image.src = `data:image/svg+xml,${encodeURIComponent(source.svg)}`;
    await image.decode();
    context.drawImage(image, 0, 0, width, height);
  }
  // This throws for a picture from another server, which then gets a screenshot.
  return canvas.toDataURL().split(',')[1];
}

/**
 * Leaves nothing in view but one source, ready for a screenshot.
 * @param {number} index
 */
export function isolate(index) {
  const { element, source } = sources[index];
  document.documentElement.classList.add('sw-shooting');
  document.querySelector('body > .sw-shot')?.classList.remove('sw-shot');
  document.querySelector('[data-sw-shot]')?.removeAttribute('data-sw-shot');
  element.closest('body > .sw-sheet')?.classList.add('sw-shot');
  element.setAttribute('data-sw-shot', source.part);
  if (source.layer !== undefined) showLayer(element, source.layer);
}
