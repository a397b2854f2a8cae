// Pictures: files, drawings, and whatever has to be photographed.

import { hasRole } from '../../core/roles.js';
import { RTL_LETTER } from './direction.js';
import { contentOf, gaps, inset, onSlide, rectOf } from './geometry.js';
import { register, uniqueKey } from './sources.js';
import { opacityOf, styleOf } from './style.js';
import { standalone } from './svg.js';

/** @import {Item, Part, Placed} from './types.js' */

/** Pixels of a drawing's PNG to one of the canvas: sharp on a 4K screen. */
const DENSITY = 3;
/** The least length of the longer side of an SVG file's PNG. */
const LEAST_SIDE = 1600;
/** Two boxes of one size and place look alike if these are equal. */
const LOOKS =
  'background border border-image border-radius clip-path mask filter transform rotate'.split(' ');
/** What Office does not draw in an SVG. */
const SVG_EFFECTS = 'image, filter, mask, textPath, foreignObject';

/** @param {Element} element */
export function nodeOf(element) {
  return Number(element.closest('[data-n]')?.getAttribute('data-n'));
}

/**
 * A picture of something that PowerPoint cannot draw.
 * @param {Element} element
 * @param {Part} part
 * @param {Placed} placed
 * @param {string} [reason]
 * @returns {Item}
 */
export function snapshot(element, part, placed, reason) {
  const rect = onSlide(placed.rect);
  const style = styleOf(element, part);
  const looks = [
    rect,
    opacityOf(element, part),
    ...LOOKS.map((name) => style.getPropertyValue(name)),
  ];
  const key = part === 'all' ? uniqueKey() : looks.join(' ');
  const source = register(element, { key, part, reason, node: nodeOf(element) });
  return { ...placed, rect, kind: 'picture', alt: part === 'all' ? describe(element) : '', source };
}

/** @param {Element} element */
function describe(element) {
  const words = element instanceof HTMLElement ? element.innerText : element.textContent;
  return element.getAttribute('aria-label') ?? element.getAttribute('alt') ?? words ?? '';
}

/**
 * An image, cropped as it is shown.
 * @param {HTMLImageElement} image
 * @param {number} step
 * @param {number} radius
 * @returns {Item}
 */
export function picture(image, step, radius) {
  let rect = contentOf(image);
  const [width, height] = [image.naturalWidth || rect[2], image.naturalHeight || rect[3]];
  const { objectFit, objectPosition } = getComputedStyle(image);
  const [across, down] = objectPosition
    .split(' ')
    .map((at) => (at.endsWith('%') ? parseFloat(at) / 100 : 0));
  const scale = Math[objectFit === 'cover' ? 'max' : 'min'](rect[2] / width, rect[3] / height);
  const [spareX, spareY] =
    objectFit === 'fill' ? [0, 0] : [rect[2] - width * scale, rect[3] - height * scale];
  const spare = [spareX * across, spareY * down, spareX * (1 - across), spareY * (1 - down)];
  const crop = spare.map(
    (length, side) => Math.max(0, -length) / ((side % 2 ? height : width) * scale) || 0,
  );
  rect = inset(
    rect,
    spare.map((length) => Math.max(0, length)),
  );
  if (image.parentElement && hasRole(image.parentElement, 'lens')) {
    const lens = contentOf(image.parentElement);
    gaps(rect, lens).forEach((gap, side) => (crop[side] = Math.max(0, gap) / rect[2 + (side % 2)]));
    rect = lens;
  }
  const url = image.getAttribute('src') ?? '';
  const isVector = /\.svg|^data:image\/svg/i.test(url);
  const enlarge = isVector ? Math.max(scale * 2, LEAST_SIDE / Math.max(width, height)) : 1;
  const source = register(image, { key: url, url }, [width * enlarge, height * enlarge]);
  const link = image.closest('a')?.getAttribute('href') ?? undefined;
  return {
    kind: 'picture',
    name: 'Picture',
    rect,
    step,
    source,
    alt: image.alt,
    crop,
    radius,
    link,
  };
}

/**
 * An inline SVG: a diagram, an icon or the author's own.
 * @param {SVGSVGElement} svg
 * @param {number} step
 * @param {number} [layer] Left out, all of them.
 * @returns {Item}
 */
export function drawing(svg, step, layer) {
  const rect = rectOf(svg);
  const isIcon = hasRole(svg, 'icon');
  const name = hasRole(svg.parentElement, 'diagram') ? 'Diagram' : isIcon ? 'Icon' : 'Drawing';
  if (svg.querySelector(SVG_EFFECTS))
    return snapshot(svg, 'all', { name, rect, step }, 'an SVG effect');
  const alt =
    svg.closest('[aria-label]')?.getAttribute('aria-label') ??
    svg.querySelector('title')?.textContent ??
    '';
  // Office programs misplace right-to-left text in an SVG, so they get only the pixels.
  const hasRtl = RTL_LETTER.test(svg.textContent ?? '');
  const markup = hasRtl ? undefined : standalone(svg, layer);
  const size = hasRtl ? [] : [rect[2] * DENSITY, rect[3] * DENSITY];
  const source = register(svg, { key: markup ?? uniqueKey(), svg: markup, layer }, size);
  return { kind: 'picture', name, rect, step, source, alt };
}

/**
 * The picture that stands in for an equation in programs that have none.
 * @param {SVGSVGElement} svg
 * @param {number} [layer]
 */
export function formulaSource(svg, layer) {
  const [, , width, height] = rectOf(svg);
  const key = `${getComputedStyle(svg).color} ${width} ${layer} ${svg.innerHTML}`;
  return register(svg, { key, layer }, [width * DENSITY, height * DENSITY]);
}
