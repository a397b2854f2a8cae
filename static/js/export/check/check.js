// Measures the sheets that print.js has laid out. `docs/checking.md` has the thresholds.

import { describeFault } from '../../stage/scripts.js';
import { scriptFaults, showSheets } from '../print/print.js';
import { lowContrast } from './contrast.js';
import { misfit } from './fit.js';
import { clipped, overlaps } from './geometry.js';
import { missingGlyphs } from './glyphs.js';
import { placeOf, survey } from './survey.js';
import { smallText } from './type.js';

/** @import {Finding} from './survey.js' */

/**
 * Returns the findings of each sheet.
 * @param {number} count Of sheets.
 * @returns {Promise<Finding[][]>}
 */
export async function measure(count) {
  showSheets(0, count);
  const slides = /** @type {HTMLElement[]} */ ([
    ...document.querySelectorAll('.sw-sheet:not([data-own]) > .slide'),
  ]);
  const found = await Promise.all(slides.map(brokenPictures));
  const cutOff = slides.map((slide, index) => {
    const seen = survey(slide);
    const { findings, boxes } = clipped(seen);
    found[index].push(
      ...findings,
      ...overlaps(seen),
      ...lowContrast(seen),
      ...smallText(seen),
      ...missingGlyphs(seen),
    );
    found[index].push(...(scriptFaults.get(slide) ?? []).map(scriptFinding));
    return boxes;
  });
  // This comes last, since it changes slides to try its remedies.
  slides.forEach((slide, index) => found[index].push(...misfit(slide, cutOff[index])));
  return found;
}

/**
 * @param {import('../../stage/scripts.js').Fault} fault
 * @returns {Finding}
 */
function scriptFinding(fault) {
  const { node, file } = fault.script;
  return { ...describeFault(fault), place: { node, line: file ? undefined : fault.line - 1 } };
}

/**
 * The browser's traffic tells of those that other servers did not send.
 * @param {HTMLElement} slide
 * @returns {Promise<Finding[]>}
 */
async function brokenPictures(slide) {
  const findings = [];
  for (const image of slide.querySelectorAll('img')) {
    if (image.naturalWidth > 0 || !/^(files\/|data:)/.test(image.getAttribute('src') ?? ''))
      continue;
    // A drawing with no size of its own is sound.
    const decodes = await image.decode().then(
      () => true,
      () => false,
    );
    if (decodes) continue;
    findings.push({
      code: 'missing-file',
      message: 'this picture does not decode: its file is damaged, or not what its name says',
      hint: 'save it again as PNG, JPEG, WebP or SVG; an SVG needs its `xmlns`',
      place: placeOf(image),
      cause: image.matches('.slide-logo:not([data-own])') ? 'logo' : undefined,
    });
  }
  return findings;
}
