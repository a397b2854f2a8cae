// Shows the viewer's first slide with the few modules that lay one out, and only then fetches the
// rest. Each request costs the browser milliseconds, and the whole viewer is some fifty.

import { numberingOf, outlineOf, resolveLink } from '../core/deck.js';
import { configure, createSlide, layOut, settle, showStep } from '../stage/stage.js';

/** @import {Deck} from '../core/types.js' */
/** @import {Drawn} from '../stage/screen.js' */

/** How long the controls wait for a slide whose fonts or pictures are slow. */
const PATIENCE_MS = 300;

const stage = /** @type {HTMLElement} */ (document.querySelector('.sw-stage'));
/** The rest of the page's modules. An exported file has them all at once. */
const rest = /** @type {HTMLTemplateElement | null} */ (document.querySelector('head > template'));
/** @type {KeyboardEvent[]} */
const held = [];
const hold = (/** @type {KeyboardEvent} */ event) => held.push(event);

/** The slide, for the viewer's `Screen` to take over. */
export const drawn = rest ? draw() : undefined;

if (rest) {
  addEventListener('keydown', hold);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  void Promise.race([drawn && reveal(drawn), late]).finally(() => {
    // A template's style sheet holds its photos back until now.
    drawn?.canvas.classList.remove('sw-first-frame');
    rest.replaceWith(document.importNode(rest.content, true));
  });
}

/** Presses again the keys that came before the controls did. */
export function releaseKeys() {
  removeEventListener('keydown', hold);
  for (const event of held.splice(0))
    (document.activeElement ?? document.body).dispatchEvent(new KeyboardEvent('keydown', event));
}

/** @returns {Drawn | undefined} Nothing if it takes more than the page's own deck to show it. */
function draw() {
  if (!stage.dataset.start) return undefined;
  /** @type {Deck} */
  const { meta, slides } = JSON.parse(document.getElementById('deck')?.textContent ?? '');
  const deck = outlineOf(slides);
  const place = resolveLink(deck, location.hash || stage.dataset.start);
  const version = place?.slide.versions[0];
  if (!place || !version || version.html.includes(' data-scripts=')) return undefined;

  configure(meta);
  const context = { meta, ...numberingOf(deck, slides.indexOf(place.slide)), live: true };
  const slide = createSlide(version.html, context);
  showStep(slide, Math.min(place.step, version.steps - 1));
  const canvas = document.createElement('div');
  canvas.className = 'sw-canvas sw-waiting sw-first-frame';
  canvas.style.scale = String(Math.min(innerWidth / meta.width, innerHeight / meta.height));
  canvas.append(slide);
  stage.prepend(canvas);
  return { canvas, slide, key: place.slide.key, html: version.html, context };
}

/**
 * Resolves once the slide is painted, which in a background tab it is not.
 * @param {Drawn} first
 */
async function reveal({ canvas, slide }) {
  await settle(slide);
  // The `Screen` may have come first, and moved on.
  if (!slide.isConnected) return;
  layOut(slide);
  canvas.classList.remove('sw-waiting');
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}
