// Gives the browser's Print a page for each slide of the talk. The pages exist only while it
// prints.

import { element } from '../core/dom.js';
import { state } from '../core/state.js';
import { placeOf } from '../core/talk.js';
import { addSheets, linkSheets, showSheets } from '../export/print/print.js';
import { loadDeckModules } from '../stage/preload.js';
import { layOut, parseSlide, settle } from '../stage/stage.js';

/** How long a picture from another server may hold up the dialog. */
const PATIENCE_MS = 10_000;
const PAGE_ID = 'sw-page-';

/** @type {{root: HTMLElement, slides: HTMLElement[], ready: Promise<unknown>} | undefined} */
let printout;

/** The browser's menu waits for no promise, so the pages are made at once, with what has loaded. */
export function watchPrinting() {
  addEventListener('beforeprint', () => {
    printout ??= create();
    finish();
  });
  // This comes later, when the fonts and pictures that the browser itself waits for are there.
  matchMedia('print').addEventListener('change', ({ matches }) => matches && finish());
  addEventListener('afterprint', discard);
  void loadDeckModules().then(() => (document.documentElement.dataset.printable = ''));
}

/** Opens the browser's dialog once every picture, font, video and script is ready. */
export async function printSlides() {
  discard();
  const own = (printout = create());
  await Promise.race([own.ready, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  if (printout === own) print();
}

function create() {
  const { meta, deck } = state;
  const paper = `@page { size: ${meta.width}px ${meta.height}px; margin: 0; }`;
  const root = element('div', { class: 'sw-printout' }, element('style', {}, paper));
  document.body.append(root);
  const chosen = deck.slides.map((slide) => {
    const version = slide.hidden ? undefined : placeOf(slide, 0)?.version;
    const versions = version ? [version] : [];
    return { ...slide, versions, pages: versions.map(wholeSteps) };
  });
  const { slides, scripted } = addSheets({ meta, slides: chosen }, root);
  root.querySelectorAll(':scope > .sw-sheet').forEach((sheet, at) => (sheet.id = PAGE_ID + at));
  linkSheets(`#${PAGE_ID}`, [root]);
  return { root, slides, ready: Promise.allSettled([scripted, ...slides.map(settle)]) };
}

function finish() {
  if (!printout) return;
  layOut(...printout.slides);
  showSheets(0, printout.slides.length);
}

function discard() {
  printout?.root.remove();
  printout = undefined;
}

/**
 * The last step, and each that the next takes something from.
 * @param {{html: string, steps: number}} version
 */
function wholeSteps({ html, steps }) {
  const leaving = [...parseSlide(html).querySelectorAll('[data-sw-until]')];
  const removals = leaving.map((it) => Number(it.getAttribute('data-sw-until')));
  return [...new Set([...removals, steps])].sort((a, b) => a - b).map((step) => step - 1);
}
