// Fetches all that the deck may come to need, so that the speaker's windows can finish the talk
// without the server.

import { element, part, whenLoaded } from '../core/dom.js';
import { state, subscribe } from '../core/state.js';
import { currentTheme } from '../core/talk.js';

/** @import {Version} from '../core/types.js' */

/** Lets the slide on stage, and a burst of saves, go first. */
const HOLD_DELAY_MS = 1000;
/** Browsers keep no larger file in their cache. */
const LARGEST_FILE_BYTES = 100e6;
const FILE = /files\/[\da-f]{16}\.[\w-]+/g;
const PICTURE = /\.(a?png|avif|bmp|gif|ico|jpe?g|svg|webp)$/;

/**
 * @type {Map<string, HTMLImageElement | null>} By URL. A picture stays in memory while an element
 *   holds it.
 */
const files = new Map();

/**
 * Guests hold only the text, since a whole room fetching every picture at once would choke the
 * network.
 */
export function startHolding() {
  let timer = 0;
  let run = new AbortController();
  subscribe(['deck', 'meta', 'owner', 'connection'], () => {
    clearTimeout(timer);
    run.abort();
    delete document.documentElement.dataset.held;
    if (!state.owner || state.connection !== 'open') return;
    const { signal } = (run = new AbortController());
    timer = setTimeout(async () => {
      for (const job of jobs()) {
        // What fails is tried again after the next save or connection.
        await job.catch(() => undefined);
        if (signal.aborted) return;
      }
      document.documentElement.dataset.held = '';
    }, HOLD_DELAY_MS);
  });
}

/**
 * The fetches. They run one at a time, which leaves the browser's other connections to the stage.
 * @returns {Generator<Promise<unknown>>}
 */
function* jobs() {
  const html = state.deck.slides.flatMap(({ versions }) => versions.flatMap(htmlOf)).join('');
  const { meta } = state;
  yield* themes();
  const urls = new Set([html, meta.logo, ...sheetsOfThemes()].join(' ').match(FILE));
  for (const url of files.keys()) if (!urls.has(url)) files.delete(url);
  const missing = [...urls].filter((url) => !files.has(url));
  for (const url of missing.filter((it) => PICTURE.test(it))) yield holdPicture(url);
  yield* fonts(html + JSON.stringify([meta.title, meta.author, meta.date, meta.footer]));
  for (const url of missing.filter((it) => !PICTURE.test(it))) yield cache(url);
}

/**
 * All that this window may show of a version.
 * @param {Version} version
 */
function htmlOf({ html, notes = [] }) {
  return state.role === 'presenter' ? [html, ...notes.map((note) => note.html)] : [html];
}

/** Loads the sheet of each other theme. It applies to nothing until theme.js switches to it. */
function* themes() {
  const hrefs = new Set(state.meta.themes.map(({ href }) => href));
  for (const link of document.querySelectorAll('link[data-spare]')) {
    if (!hrefs.delete(link.getAttribute('href') ?? '')) link.remove();
  }
  hrefs.delete(currentTheme().href);
  for (const href of hrefs) {
    const link = element('link', { rel: 'stylesheet', media: 'not all', href });
    part('link#sw-theme').after(link);
    yield whenLoaded(link).then((ok) => (ok ? link.setAttribute('data-spare', '') : link.remove()));
  }
}

function sheetsOfThemes() {
  const sheets = [...document.styleSheets].filter(({ href }) => href?.includes('/themes/'));
  return sheets.flatMap((sheet) => [...sheet.cssRules].map(({ cssText }) => cssText));
}

/**
 * Loads every font face, in the alphabets of `text`.
 * @param {string} text
 */
function* fonts(text) {
  const letters = `a${[...new Set(text.match(/[^\0-\x7f]/gu))].join('')}`;
  const faces = [...document.fonts].filter(
    ({ family }) => !family.includes('KaTeX') || text.includes('KaTeX'),
  );
  const names = faces.map(({ style, weight, family }) => {
    return `${style} ${weight.split(' ')[0]} 1em "${family.replaceAll('"', '')}"`;
  });
  for (const name of new Set(names)) yield document.fonts.load(name, letters);
}

/** @param {string} url */
async function holdPicture(url) {
  const image = element('img', { fetchpriority: 'low', src: url });
  if (await whenLoaded(image)) files.set(url, image);
}

/**
 * A file's URL changes with the file, so the browser's cache answers for it without asking the
 * server.
 * @param {string} url
 */
async function cache(url) {
  const { ok, headers, body } = await fetch(url, { priority: 'low' });
  const fits = Number(headers.get('content-length')) <= LARGEST_FILE_BYTES;
  await (fits ? body?.pipeTo(new WritableStream()) : body?.cancel());
  if (ok) files.set(url, null);
}
