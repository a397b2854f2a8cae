// What `::before` and `::after` draw, as shapes.

import { withRole } from '../../core/roles.js';
import { boxOf } from './boxes.js';
import { isInColumn } from './columns.js';
import { pixels, rectOf } from './geometry.js';
import { SINGLE, singleLine } from './paragraphs.js';
import { lookOf } from './runs.js';
import { generatedContent, generatedText, styleOf } from './style.js';

/** @import {Item, Placed, Rect} from './types.js' */

const PSEUDO = /** @type {const} */ (['before', 'after']);
/**
 * Bullets, line numbers and arrowheads are made from the model, and the body's own pair only takes
 * up room.
 */
const WITH_ORNAMENT = `.slide, .slide :not(li, pre *, svg, svg *, ${withRole('connector')}, .slide-body, table *)`;

/** @type {Map<Element, Partial<Record<'before' | 'after', Element>>>} */
const probes = new Map();

/**
 * A template's artwork is in the file already, on its masters and layouts.
 * @param {Element} element
 * @param {'before' | 'after'} part
 */
function isOrnament(element, part) {
  const isArtwork = part === 'before' && element.matches('[data-template]:not([data-tone])');
  return !isArtwork && generatedContent(element, part) !== 'none';
}

/** Lays a probe over every pseudo-element, all at once so that it costs one layout. */
export function probeOrnament() {
  const partsOf = (/** @type {Element} */ element) =>
    PSEUDO.filter((part) => isOrnament(element, part)).map((part) => ({ element, part }));
  const found = [...document.querySelectorAll(WITH_ORNAMENT)].flatMap(partsOf);
  for (const [index, { element, part }] of found.entries()) {
    const probe = document.createElement('div');
    probe.className = 'sw-probe';
    probe.style.setProperty('position-anchor', `--sw-${index}`);
    element.closest('body > .sw-sheet')?.append(probe);
    element.setAttribute('data-sw-ornament', '');
    /** @type {HTMLElement} */ (element).style.setProperty(`--sw-${part}`, `--sw-${index}`);
    probes.set(element, { ...probes.get(element), [part]: probe });
  }
}

/**
 * @param {Element} element
 * @param {number} step
 * @returns {Item[]}
 */
export function ornamentOf(element, step) {
  return PSEUDO.flatMap((part) => {
    const probe = probes.get(element)?.[part];
    if (!probe || !isInColumn(probe)) return [];
    const { display, opacity } = styleOf(element, part);
    if (display === 'none' || opacity === '0') return [];
    const placed = { name: 'Ornament', rect: rectOf(probe), step };
    return [...boxOf(element, placed, part), ...wordsOf(element, placed, part)];
  });
}

/**
 * @param {Element} element
 * @param {Placed} placed
 * @param {'before' | 'after'} part
 * @returns {Item[]}
 */
function wordsOf(element, placed, part) {
  const run = { text: generatedText(element, part), look: lookOf(element, part) };
  if (!run.text) return [];
  const { lineHeight, textAlign } = styleOf(element, part);
  const [x, y, width, height] = placed.rect;
  // A line may be lower than its letters, which CSS centres on it.
  const middle = y + (pixels(element, lineHeight) || height) / 2;
  const letters = run.look.size * SINGLE;
  /** @type {Rect} */
  const rect = [x, middle - letters / 2, width, letters];
  return [
    {
      ...placed,
      rect,
      kind: 'shape',
      text: singleLine(run, textAlign === 'center' ? 'ctr' : 'l', placed.step),
    },
  ];
}
