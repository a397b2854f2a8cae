// Marks the words that comments are pinned to. It lies over the stage, so the slide is laid out as
// ever.

import { element } from '../core/dom.js';
import { findWords } from './words.js';

/**
 * @typedef {object} Pin
 * @property {string} words
 * @property {string} label
 * @property {boolean} active
 * @property {() => void} open
 */

/** @typedef {{x: number, y: number}} Point */

const PIN_PX = 26;

export class Pins {
  #layer = element('div', { class: 'sw-ui sw-pins' });
  /** @type {Pin[]} */
  #pins = [];
  #stage;
  #frame = 0;

  /**
   * @param {HTMLElement} stage
   * @param {AbortSignal} signal Takes them away.
   */
  constructor(stage, signal) {
    this.#stage = stage;
    const redraw = () => this.show(this.#pins);
    // Scaling, fitting and stepping all show as changes of attributes.
    const observer = new MutationObserver(redraw);
    observer.observe(stage, { subtree: true, childList: true, attributes: true });
    addEventListener('resize', redraw, { signal });
    document.fonts.addEventListener('loadingdone', redraw, { signal });
    for (const type of ['load', 'transitionend', 'animationend']) {
      stage.addEventListener(type, redraw, { signal, capture: true });
    }
    stage.after(this.#layer);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      cancelAnimationFrame(this.#frame);
      this.#layer.remove();
    });
  }

  /** @param {Pin[]} pins */
  show(pins) {
    this.#pins = pins;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    const slide = /** @type {HTMLElement | null} */ (this.#stage.querySelector('.slide'));
    const edge = this.#stage.getBoundingClientRect();
    /** @type {Point[]} */
    const taken = [];
    const parts = this.#pins.flatMap((pin) => {
      const range = slide && findWords(slide, pin.words);
      const isShown = range && !range.startContainer.parentElement?.closest('[data-sw-pending]');
      const lines = isShown ? linesOf(range) : [];
      if (lines.length === 0) return [];
      const spot = freeSpot(lines[0], edge, taken);
      taken.push(spot);
      return [...lines.map((line) => createHighlight(pin, line)), createButton(pin, spot)];
    });
    this.#layer.replaceChildren(...parts);
  }
}

/**
 * Over the end of a line and within the stage, or further left if other pins are there.
 * @param {DOMRect} line
 * @param {DOMRect} stage
 * @param {Point[]} taken
 * @returns {Point}
 */
function freeSpot(line, stage, taken) {
  let x = Math.min(line.right - 2, stage.right - PIN_PX);
  const y = Math.max(line.top - PIN_PX + 4, stage.top);
  const isInTheWay = (/** @type {Point} */ other) =>
    Math.abs(other.x - x) < PIN_PX && Math.abs(other.y - y) < PIN_PX;
  while (taken.some(isInTheWay)) x -= PIN_PX;
  return { x, y };
}

/**
 * @param {Pin} pin
 * @param {DOMRect} line
 */
function createHighlight({ active }, { x, y, width, height }) {
  const style = `left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
  return element('div', { class: 'sw-pinned', style, 'data-active': String(active) });
}

/**
 * @param {Pin} pin
 * @param {Point} spot
 */
function createButton({ words, label, active, open }, { x, y }) {
  const attributes = {
    type: 'button',
    class: 'sw-pin',
    // The keyboard's way to a thread is the panel.
    tabindex: '-1',
    style: `left:${x}px;top:${y}px`,
    'aria-label': `Comment on ${words}`,
    'data-active': String(active),
  };
  const button = element('button', attributes, label);
  button.addEventListener('click', open);
  return button;
}

/**
 * One box for each line, though a range has one for each run of formatting.
 * @param {Range} range
 */
function linesOf(range) {
  /** @type {DOMRect[]} */
  const lines = [];
  for (const box of range.getClientRects()) {
    if (box.width === 0) continue;
    const [last, middle] = [lines.at(-1), box.top + box.height / 2];
    if (last && middle > last.top && middle < last.bottom) {
      const [left, right] = [Math.min(last.left, box.left), Math.max(last.right, box.right)];
      Object.assign(last, { x: left, width: right - left });
    } else {
      lines.push(DOMRect.fromRect(box));
    }
  }
  return lines;
}
