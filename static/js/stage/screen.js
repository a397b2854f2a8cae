// A box that shows one slide, scaled to fit: the stage, the presenter's previews and each
// thumbnail.

import { numberingOf } from '../core/deck.js';
import { element } from '../core/dom.js';
import { state, subscribe } from '../core/state.js';
import { reportFault } from './script-problems.js';
import { Visit, hasScripts } from './scripts.js';
import { createSlide, footerText, layOut, settle, showStep } from './stage.js';
import { Transition } from './transition.js';
import { release } from './video.js';

/** @import {Outline} from '../core/deck.js' */
/** @import {Place} from '../core/talk.js' */
/** @import {Context} from './stage.js' */

/**
 * @typedef {object} Drawn A slide that was put in the box before there was a `Screen`.
 * @property {HTMLElement} canvas
 * @property {HTMLElement} slide
 * @property {string} key
 * @property {string} html
 * @property {Context} context
 */

/**
 * How long a slide's body stays unseen while its fonts and pictures load, so that it appears at its
 * final size.
 */
const FIRST_WAIT_MS = 3000;
/** The same in the middle of a talk, where a late slide is worse than one that moves. */
const LATER_WAIT_MS = 300;

/** @type {typeof import('./swap.js') | undefined} Fetched for the first slide that swaps code. */
let swaps;

export class Screen {
  #canvas;
  #live;
  #observer;
  #unsubscribe;
  /** Counts the layouts, so that what an earlier one waits for is dropped. */
  #turn = 0;
  #timer = 0;
  /** @type {{slide: HTMLElement, key: string, html: string, chrome: string} | undefined} */
  #mounted;
  /** @type {Visit | undefined} Of a slide with scripts. */
  #visit;
  /**
   * @type {{deck: Outline, index: number, step: number} | undefined} What `show` was last given.
   */
  #shown;
  /** @type {Transition | undefined} */
  #transition;

  /**
   * @param {HTMLElement} box An element of the class `sw-screen`.
   * @param {{live?: boolean, drawn?: Drawn}} options Unless it is `live`, videos are stills and no
   *   transition plays.
   */
  constructor(box, { live = false, drawn } = {}) {
    this.#live = live;
    this.#canvas = drawn?.canvas ?? element('div', { class: 'sw-canvas' });
    if (drawn) this.#mounted = { ...drawn, chrome: chromeOf(drawn.context) };
    else box.prepend(this.#canvas);
    // Resize observers run before paint, so no frame shows the canvas unscaled.
    this.#observer = new ResizeObserver((entries) => {
      const { width, height } = box.getBoundingClientRect();
      this.#canvas.style.scale = String(
        Math.min(width / state.meta.width, height / state.meta.height),
      );
      // A slide that was mounted while the screen was blank could not be measured.
      if (this.slide && entries.some(({ target }) => target === this.#canvas))
        this.#fit(this.slide);
    });
    this.#observer.observe(box);
    this.#observer.observe(this.#canvas);
    this.#unsubscribe = subscribe(['meta', 'sheet'], () => {
      this.#cutShort();
      void this.#layOut(0);
    });
    if (this.#canvas.classList.contains('sw-waiting')) void this.#layOut(FIRST_WAIT_MS);
  }

  get slide() {
    return this.#mounted?.slide;
  }

  /**
   * Re-creates the slide's element only if its HTML, logo or footer has changed.
   * @param {Place | undefined} place
   */
  show(place) {
    if (!place) {
      this.#cutShort();
      this.#leave();
      this.#canvas.replaceChildren();
      this.#mounted = undefined;
      return;
    }
    const { meta, deck } = state;
    const context = { meta, ...numberingOf(deck, place.index), live: this.#live };
    const chrome = chromeOf(context);
    const { key } = place.slide;
    const { html } = place.version;
    const old = this.#mounted;
    const kept = old?.key === key && old.html === html && old.chrome === chrome;
    const before = this.#shown;
    this.#shown = { deck, index: place.index, step: place.step };
    if (!kept || before?.step !== place.step) this.#cutShort();
    if (!kept) this.#leave();
    const slide = kept ? old.slide : createSlide(html, context);
    if (!kept && old?.key === key) {
      keepImages(old.slide, slide);
      if (this.#live) keepVideos(old.slide, slide);
    }
    showStep(slide, place.step);
    this.#visit?.show(place.step);
    if (this.#live && kept && before) swaps?.morphSwaps(slide, before.step);
    if (this.#live && !swaps && slide.querySelector('[data-sw-until] pre')) {
      import('./swap.js').then(
        (loaded) => (swaps = loaded),
        () => {},
      );
    }
    if (kept) return;
    // A slide that comes with a new deck was brought by a save or a reload, and not by the speaker.
    if (this.#live && old && old.key !== key && before?.deck === deck) {
      const forward = place.index > before.index;
      this.#transition = Transition.between(old.slide, slide, { forward, usual: meta.transition });
    }
    if (!this.#transition) old?.slide.remove();
    this.#canvas.prepend(slide);
    this.#mounted = { slide, key, html, chrome };
    const detail = { step: place.step, steps: place.version.steps, still: !this.#live };
    if (hasScripts(slide))
      this.#visit = new Visit(slide, detail, (fault) => reportFault(place, fault));
    void this.#layOut(!old ? FIRST_WAIT_MS : old.key === key ? 0 : LATER_WAIT_MS);
  }

  #cutShort() {
    this.#transition?.end();
    this.#transition = undefined;
  }

  /** @param {HTMLElement} slide */
  #fit(slide) {
    if (this.#transition) this.#transition.around(() => layOut(slide));
    else layOut(slide);
  }

  #leave() {
    const visit = this.#visit;
    this.#visit = undefined;
    visit?.leave();
  }

  dispose() {
    this.#observer.disconnect();
    this.#unsubscribe();
    this.show(undefined);
  }

  /**
   * Lays the slide out now, and again before each frame in which one of its fonts or pictures has
   * arrived.
   * @param {number} wait How long its body may stay unseen until they all have. With 0 it stays as
   *   it is.
   */
  async #layOut(wait) {
    const { slide } = this;
    if (!slide) return;
    const turn = ++this.#turn;
    const isLatest = () => turn === this.#turn && slide.isConnected;
    const reveal = () => this.#canvas.classList.remove('sw-waiting');
    if (wait > 0) {
      this.#canvas.classList.add('sw-waiting');
      clearTimeout(this.#timer);
      this.#timer = setTimeout(reveal, wait);
    }
    this.#fit(slide);

    // Load events may come a frame after the change that they report.
    let missing = countMissing(slide);
    const watch = () => {
      if (!isLatest()) return;
      const before = missing;
      missing = countMissing(slide);
      if (missing !== before) this.#fit(slide);
      frame = requestAnimationFrame(watch);
    };
    let frame = requestAnimationFrame(watch);
    await settle(slide);
    cancelAnimationFrame(frame);
    if (!isLatest()) return;
    this.#fit(slide);
    reveal();
  }
}

/**
 * All that a slide's element holds besides its HTML.
 * @param {Context} context
 */
function chromeOf(context) {
  const { logo, logoLook, lang, dir, progress, footer } = context.meta;
  const bar = progress && [context.reached, context.total];
  return JSON.stringify([footerText(context), footer, bar, logo, logoLook, lang, dir]);
}

/**
 * The number of fonts and pictures that are on their way.
 * @param {HTMLElement} slide
 */
function countMissing(slide) {
  const fonts = [...document.fonts].filter(({ status }) => status === 'loading');
  return (
    fonts.length +
    [...slide.querySelectorAll('img')].filter(({ naturalWidth }) => naturalWidth === 0).length
  );
}

/**
 * Moves a slide's videos into its new version. One that is back in the document within the same
 * task plays on.
 * @param {HTMLElement} from
 * @param {HTMLElement} to
 */
function keepVideos(from, to) {
  const spare = [...from.querySelectorAll('video')];
  for (const video of to.querySelectorAll('video')) {
    const index = spare.findIndex(
      ({ src, innerHTML }) => src === video.src && innerHTML === video.innerHTML,
    );
    if (index < 0) continue;
    standIn(spare.splice(index, 1)[0], video);
    release(video);
  }
}

/**
 * Moves a slide's `<img>` elements into its new version. A new element is empty until it has
 * loaded, while an old one goes on showing its picture, even after its `src` has changed.
 * @param {HTMLElement} from
 * @param {HTMLElement} to
 */
function keepImages(from, to) {
  const spare = [...from.querySelectorAll('img')].filter((image) => image.naturalWidth > 0);
  const images = [...to.querySelectorAll('img')];
  const changed = images.filter((image) => {
    const index = spare.findIndex(({ src }) => src === image.src);
    if (index >= 0) standIn(spare.splice(index, 1)[0], image);
    return index < 0;
  });
  if (changed.length === spare.length)
    changed.forEach((image, index) => standIn(spare[index], image));
}

/**
 * @param {Element} old
 * @param {Element} fresh
 */
function standIn(old, fresh) {
  for (const name of old.getAttributeNames())
    if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes)
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  fresh.replaceWith(old);
}
