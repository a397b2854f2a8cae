// Fetches the images of the slides on either side, so that they are there when the speaker moves
// on.

import { neighbour } from '../core/deck.js';
import { ON_STAGE, state, subscribe } from '../core/state.js';
import { current, placeOf } from '../core/talk.js';
import { loadCharts, loadPictures, parseSlide } from './stage.js';

/** Lets the slide on stage have the processor and the connections first. */
const PRELOAD_DELAY_MS = 100;

/** Fetches the modules that any slide needs. A failure is reported when that slide is shown. */
export function loadDeckModules() {
  const versions = state.deck.slides.flatMap((slide) => slide.versions);
  return Promise.allSettled([
    versions.some(({ html }) => html.includes('"block-chart-plot"')) && loadCharts(),
    versions.some(({ html }) => /<img|<video|"block-marks"/.test(html)) && loadPictures(),
  ]);
}

export function startPreload() {
  /**
   * @type {Map<string, HTMLImageElement>} Browsers keep a picture in memory while an element holds
   *   it.
   */
  let held = new Map();
  let timer = 0;

  function preload() {
    const index = current()?.index ?? 0;
    const sources = [neighbour(state.deck, index, 1), neighbour(state.deck, index, -1)]
      .map((slide) => placeOf(slide, 0)?.version.html ?? '')
      .filter((html) => html.includes('<img'))
      .flatMap((html) =>
        [...parseSlide(html).querySelectorAll('img')].flatMap(
          (img) => img.getAttribute('src') ?? [],
        ),
      );
    held = new Map(
      sources.map((src) => [src, held.get(src) ?? Object.assign(new Image(), { src })]),
    );
  }

  subscribe(['deck'], () => void loadDeckModules());

  subscribe(ON_STAGE, () => {
    clearTimeout(timer);
    timer = setTimeout(preload, PRELOAD_DELAY_MS);
  });
}
