// Moves the lines of code that stay, when one listing replaces another within a slide.

import { MOST_LINES, matchLines } from './transition-match.js';

const MOVE = { duration: 450, easing: 'cubic-bezier(0.3, 0.1, 0.2, 1)' };

/**
 * Plays the change that `showStep` has just made.
 * @param {HTMLElement} slide
 * @param {number} before The step that was shown.
 */
export function morphSwaps(slide, before) {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  const leaving = [...slide.querySelectorAll('[data-sw-until]')];
  for (const holder of new Set(leaving.map((frame) => frame.parentElement))) {
    const frames = [...(holder?.children ?? [])];
    const from = frames.findLast((frame) => Number(frame.getAttribute('data-step')) <= before);
    const to = frames.find((frame) => !frame.hasAttribute('data-sw-pending'));
    if (from && to && from !== to) morph(linesOf(from), linesOf(to));
  }
}

/** @param {Element} frame */
function linesOf(frame) {
  const lines = /** @type {HTMLElement[]} */ ([...frame.querySelectorAll('pre.code .line')]);
  return lines.slice(0, MOST_LINES);
}

/**
 * @param {HTMLElement[]} from They are hidden, and still have their places.
 * @param {HTMLElement[]} to
 */
function morph(from, to) {
  for (const line of [...from, ...to]) line.getAnimations().forEach((it) => it.finish());
  const origins = new Map(matchLines(from, to).map(([old, line]) => [line, old]));
  if (origins.size === 0) return;
  for (const line of to) {
    const old = origins.get(line);
    const { top, height } = line.getBoundingClientRect();
    // In lines' heights, which hold at any scale of the canvas.
    const rise = old ? (100 * (old.getBoundingClientRect().top - top)) / height : 0;
    line.animate(old ? { translate: [`0 ${rise}%`, '0 0'] } : { opacity: [0, 0, 1] }, MOVE);
  }
}
