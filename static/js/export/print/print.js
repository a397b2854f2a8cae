// Lays out the slides of an export, a sheet for each page. The exporter calls the exported
// functions.

import { numberingOf, outlineOf, resolveLink } from '../../core/deck.js';
import { takeData } from '../../core/dom.js';
import { hasScripts, runStill } from '../../stage/scripts.js';
import { configure, createSlide, layOut, settle, showStep } from '../../stage/stage.js';

/** @import {Meta, Slide} from '../../core/types.js' */

/**
 * @typedef {object} Job
 * @property {Meta} meta
 * @property {(Slide & {pages: number[][]})[]} slides The whole deck, with only the chosen versions.
 *   For each, `pages` has the steps that get a sheet.
 * @property {{share?: {start: number, end: number}} | null} [options] With a `share`, this tab
 *   makes only those sheets, and other tabs the rest.
 */

let deck = outlineOf([]);

/** @type {{sheet: HTMLElement, slide: HTMLElement}[]} */
const sheets = [];

/** @type {Map<Slide, {first: number, steps: number[]}>} The sheets of each slide. */
const runs = new Map();

/**
 * @type {Map<HTMLElement, import('../../stage/scripts.js').Fault[]>} What went wrong in each
 *   slide's scripts.
 */
export const scriptFaults = new Map();

/** Resolves when every sheet is as the preview shows it. */
export async function ready() {
  if (document.readyState !== 'complete')
    await new Promise((resolve) => addEventListener('load', resolve));
  /** @type {Job} */
  const job = takeData('job');
  configure(job.meta);
  const { slides, scripted } = addSheets(job, document.body);
  await scripted;
  await fetchUsualFonts();
  await Promise.all(slides.map(settle));
  layOut(...slides);
}

/**
 * Starts a new set of sheets. Returns their slides, and a promise that their scripts have run.
 * @param {Job} job
 * @param {HTMLElement} parent
 */
export function addSheets({ meta, slides, options }, parent) {
  const { start, end } = options?.share ?? { start: 0, end: Infinity };
  let count = 0;
  deck = outlineOf(slides);
  sheets.length = 0;
  runs.clear();
  scriptFaults.clear();
  const ids = new Set([...document.querySelectorAll('svg [id]')].map(({ id }) => id));
  /** @type {Promise<unknown>[]} */
  const scripted = [];
  slides.forEach((slide, index) => {
    runs.set(slide, { first: count, steps: slide.pages[0] ?? [] });
    slide.versions.forEach(({ html, steps }, version) => {
      for (const [page, step] of slide.pages[version].entries()) {
        if (count++ < start || count > end) continue;
        const element = createSlide(html, { meta, ...numberingOf(deck, index) });
        showStep(element, step);
        if (page > 0) element.dataset.swFirstStep = String(slide.pages[version][page - 1] + 1);
        separateIds(element, ids, sheets.length);
        addSheet(element, parent);
        if (hasScripts(element)) {
          scripted.push(runStill(element, step, steps).then((it) => scriptFaults.set(element, it)));
        }
      }
    });
  });
  return { slides: sheets.map(({ slide }) => slide), scripted: Promise.all(scripted) };
}

/**
 * When a font arrives, the browser lays out all text again. So the sheets that are the first to
 * have some kind of element go ahead, and ask for their fonts.
 */
async function fetchUsualFonts() {
  const kinds = new Set();
  const rest = sheets.filter(({ slide }) => {
    const known = kinds.size;
    for (const element of slide.querySelectorAll('*'))
      kinds.add(`${element.localName} ${element.getAttribute('class')}`);
    return kinds.size === known;
  });
  if (rest.length === 0) return;
  for (const { sheet } of rest) sheet.hidden = true;
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  for (const { sheet } of rest) sheet.hidden = false;
}

/**
 * Leaves only these sheets in the layout, at rest.
 * @param {number} first
 * @param {number} count
 */
export function showSheets(first, count) {
  sheets.forEach(({ sheet, slide }, index) => {
    sheet.hidden = index < first || index >= first + count;
    // Chromium walks hidden elements too when it tags a PDF. A style or an SVG image would load
    // anew on its return.
    if (sheet.hidden && !slide.querySelector('style, image, use')) slide.remove();
    else if (!slide.isConnected) sheet.append(slide);
  });
  // An entrance would be printed at its first frame, where it may be invisible.
  for (const animation of document.getAnimations()) {
    if (animation.effect?.getComputedTiming().endTime === Infinity || !animation.playbackRate)
      animation.cancel();
    else animation.finish();
  }
}

/**
 * @param {HTMLElement} slide
 * @param {HTMLElement} parent
 */
function addSheet(slide, parent) {
  const sheet = parent.appendChild(document.createElement('div'));
  sheet.className = 'sw-sheet';
  sheet.append(slide);
  sheets.push({ sheet, slide });
}

/**
 * The preview shows one slide at a time, so two may use one id for different gradients, markers or
 * clip paths. Renames those of `slide` that an earlier sheet has taken.
 * @param {HTMLElement} slide
 * @param {Set<string>} taken
 * @param {number} suffix
 */
function separateIds(slide, taken, suffix) {
  const own = [...slide.querySelectorAll('svg [id]')];
  const clashes = new Set(own.map(({ id }) => id).filter((id) => taken.has(id)));
  for (const { id } of own) taken.add(id);
  if (clashes.size === 0) return;
  /** @type {Set<string>} */
  const used = new Set();
  /** @type {(reference: string, id: string) => string} */
  const rename = (reference, id) => {
    if (!clashes.has(id)) return reference;
    used.add(id);
    return `${reference}-sw${suffix}`;
  };
  for (const element of slide.querySelectorAll(':not(a)')) {
    for (const attribute of element.attributes) {
      const pattern = attribute.localName === 'href' ? /^#(.+)/ : /url\(\s*["']?#([^"')\s]+)/g;
      const value = attribute.value.replace(pattern, rename);
      if (value !== attribute.value) attribute.value = value;
    }
  }
  // The others keep their ids, which a style sheet may select.
  for (const element of own) if (used.has(element.id)) element.id += `-sw${suffix}`;
}

/**
 * Points links to slides at their sheets, and disarms those that would lead nowhere from a file.
 * @param {string} prefix Comes before a sheet's index in its URL.
 * @param {ParentNode[]} roots Where the links are.
 */
export function linkSheets(prefix, roots = [document]) {
  for (const link of roots.flatMap((root) => [...root.querySelectorAll('a')])) {
    const href = (link.getAttribute('href') ?? link.getAttribute('xlink:href'))?.trim();
    if (href === undefined) continue;
    const target = href.startsWith('#') ? sheetLink(href, prefix) : outsideLink(href);
    link.removeAttribute('xlink:href');
    if (target) link.setAttribute('href', target);
    else link.removeAttribute('href');
  }
}

/**
 * @param {string} href
 * @param {string} prefix
 */
function sheetLink(href, prefix) {
  const place = resolveLink(deck, href);
  const run = place && runs.get(place.slide);
  if (!place || !run) return undefined;
  const earlier = run.steps.slice(0, -1).filter((step) => step < place.step);
  return `${prefix}${run.first + earlier.length}`;
}

/**
 * A relative link would lead to the exporter's own server, which is gone by the time anyone reads
 * the file.
 * @param {string} href
 */
function outsideLink(href) {
  try {
    const { origin, protocol } = new URL(href, location.href);
    return origin === location.origin || protocol === 'javascript:' ? undefined : href;
  } catch {
    return undefined;
  }
}
