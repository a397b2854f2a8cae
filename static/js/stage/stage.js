// Turns a slide's HTML into a laid-out element. Every page uses it, so that preview and exports
// look the same.

import { fit, fitsAsItIs, restoreSize } from './fit.js';
import { prepareVideos, settleVideo } from './video.js';

/** @import {Meta} from '../core/types.js' */

/**
 * @typedef {object} Context What a slide needs to know about its deck.
 * @property {Meta} meta
 * @property {number | string | null} number Its `{n}`, as `Outline` has it.
 * @property {number} [reached] How many of the talk's slides have been shown with it.
 * @property {number} total
 * @property {boolean} [live] On the stage that the room sees, where videos play.
 */

const FOOTER_PARTS = /** @type {const} */ (['left', 'center', 'right']);

/** @type {typeof import('../chart/chart.js') | undefined} */
let charts;
/** @type {typeof import('../pictures/arrange.js') | undefined} */
let pictures;
/** @type {typeof import('./placeholders.js') | undefined} */
let placeholders;

/**
 * Sets the canvas size and the theme's switches on `<html>`.
 * @param {Meta} meta
 */
export function configure(meta) {
  const root = document.documentElement;
  root.style.setProperty('--slide-width', `${meta.width}px`);
  root.style.setProperty('--slide-height', `${meta.height}px`);
  root.dataset.palette = meta.palette;
  if (meta.effects) root.dataset.effects = 'true';
  else delete root.dataset.effects;
}

/**
 * The left, center and right text of the footer, with its fields filled in.
 * @param {Context} context
 * @param {string} section
 */
export function footerText({ meta, number, total }, section = '') {
  const { title, author, date } = meta;
  const n = number ?? '–';
  /** @type {Record<string, string | number>} */
  const fields = { n, page: n, total, title, section, author, date };
  return FOOTER_PARTS.map((part) => {
    // `3 / 12` makes no sense without its number, nor `A1 / 12` with its total.
    const pattern = meta.footer[part];
    if (number === '' && /\{(n|page)\}/.test(pattern)) return '';
    const shown =
      typeof number === 'string' ? pattern.replace(/(?<=\{(n|page)\})[^{]*\{total\}/, '') : pattern;
    return shown.replace(/\{(\w+)\}/g, (typed, name) =>
      Object.hasOwn(fields, name) ? String(fields[name]) : typed,
    );
  });
}

/**
 * Parses a slide's HTML into an inert element, which fetches nothing.
 * @param {string} html
 */
export function parseSlide(html) {
  const template = document.createElement('template');
  template.innerHTML = html;
  return /** @type {HTMLElement} */ (template.content.firstElementChild);
}

/**
 * Returns the `.slide` element with its logo, its footer and every step shown.
 * @param {string} html
 * @param {Context} context
 */
export function createSlide(html, context) {
  const slide = document.adoptNode(parseSlide(html));
  slide.lang = context.meta.lang;
  slide.dir = context.meta.dir;
  prepareVideos(slide, context.live ?? false);
  if (slide.dataset.template) slide.append(createNumber(context));
  if (slide.classList.contains('no-chrome')) return slide;
  const { logo, logoLook } = context.meta;
  if (logo) slide.append(createLogo(logo, logoLook));
  if (context.meta.progress && slide.dataset.layout !== 'title')
    slide.append(createProgress(context));
  const text = footerText(context, slide.dataset.section);
  if (text.some((part) => part.trim())) slide.append(createFooter(text));
  return slide;
}

/**
 * @param {string} src
 * @param {Meta['logoLook']} look
 */
function createLogo(src, { position, height, plate }) {
  const logo = Object.assign(new Image(), { className: 'slide-logo', alt: '', src });
  if (position) logo.dataset.corner = position;
  if (height) logo.style.height = `${height}px`;
  if (plate !== null) logo.dataset.plate = plate ? 'on' : 'off';
  return logo;
}

/**
 * For a template that has the slide's number in its artwork.
 * @param {Context} context
 */
function createNumber({ number }) {
  const textContent = String(number ?? '');
  return Object.assign(document.createElement('span'), { className: 'slide-number', textContent });
}

/** @param {Context} context */
function createProgress({ reached = 0, total }) {
  const bar = Object.assign(document.createElement('div'), { className: 'slide-progress' });
  bar.style.width = `${(100 * reached) / Math.max(total, 1)}%`;
  return bar;
}

/** @param {string[]} text */
function createFooter(text) {
  const footer = document.createElement('footer');
  footer.className = 'slide-footer';
  footer.dataset.slot = 'footer';
  FOOTER_PARTS.forEach((part, index) => {
    const span = footer.appendChild(document.createElement('span'));
    span.className = `footer-${part}`;
    span.textContent = text[index];
  });
  return footer;
}

/**
 * Hides what comes after `step`, which counts from 0, and what has gone by then. It gives the lines
 * of code that the step is about `marked`.
 * @param {HTMLElement} slide
 * @param {number} step
 */
export function showStep(slide, step) {
  for (const element of slide.querySelectorAll('[data-step], [data-sw-until]')) {
    const isGone = Number(element.getAttribute('data-sw-until') ?? Infinity) <= step;
    const isPending = isGone || Number(element.getAttribute('data-step')) > step;
    element.toggleAttribute('data-sw-pending', isPending);
    // The class is only for themes, and an author's class of that name stays.
    if (!element.matches('[data-own~=pending]'))
      element.classList.toggle('pending', isPending && !isGone);
  }
  for (const listing of slide.querySelectorAll('pre[data-steps]:not([data-own])')) {
    const [first, last] = numbersIn(listing, 'data-steps');
    const own = Math.max(first, Math.min(step, last));
    for (const line of listing.querySelectorAll('.line[data-marked]')) {
      line.classList.toggle('marked', numbersIn(line, 'data-marked').includes(own));
    }
  }
}

/**
 * @param {Element} element
 * @param {string} attribute
 */
function numbersIn(element, attribute) {
  return (element.getAttribute(attribute) ?? '').split(' ').map(Number);
}

/**
 * Does the part of the layout that CSS cannot, for slides that are in the document. Call it before
 * they are painted, and again after `settle` or a change of theme. Pass many slides in one call,
 * where they share each layout.
 * @param {...HTMLElement} slides
 */
export function layOut(...slides) {
  const pictured = slides.filter(hasPictures);
  pictured.forEach(restoreSize);
  placeholders?.shrinkToFit(slides);
  pictures?.beforeFit(pictured, fitsAsItIs);
  fit(slides);
  pictures?.afterFit(pictured);
  if (charts) slides.forEach(charts.drawCharts);
}

/** @param {HTMLElement} slide */
function hasPictures(slide) {
  const arranged = '.media :is(img, video), .slide-backdrop, .slide-logo, .block-marks';
  return slide.querySelector(arranged) !== null;
}

/** Fetches the modules that arrange pictures, which a deck without any does not pay for. */
export async function loadPictures() {
  pictures ??= await import('../pictures/arrange.js');
}

/** Fetches the modules that draw charts, which a deck without any does not pay for. */
export async function loadCharts() {
  charts ??= await import('../chart/chart.js');
  return charts;
}

/**
 * Resolves once the fonts, images and videos of a slide that is in the document have loaded or
 * failed. With many slides, add them all before the first call: each call after a change costs a
 * layout.
 * @param {HTMLElement} slide
 * @returns {Promise<void>}
 */
export async function settle(slide) {
  // A chart's labels may need fonts of their own.
  if (slide.querySelector('.block-chart-plot:not([data-own])'))
    (await loadCharts()).drawCharts(slide);
  // Without them, a slide still shows all that it has.
  if (hasPictures(slide)) await loadPictures().catch(() => {});
  if (slide.dataset.template)
    placeholders ??= await import('./placeholders.js').catch(() => undefined);
  // Browsers request a font only when layout first needs it.
  slide.getBoundingClientRect();
  const indirect = [...indirectImages(slide)].map((src) => Object.assign(new Image(), { src }));
  await Promise.all([...slide.querySelectorAll('img'), ...indirect].map(loaded));
  await Promise.all([...slide.querySelectorAll('video')].map(settleVideo));
  await document.fonts.ready;
}

/**
 * The URLs of images that have no `<img>` to wait on: those of inline SVG, inline styles and the
 * theme's ornaments.
 * @param {HTMLElement} slide
 */
function indirectImages(slide) {
  const urls = new Set([...slide.querySelectorAll('image')].map((image) => image.href.baseVal));
  for (const element of [
    slide,
    ...slide.querySelectorAll(':scope > *, .slide-title, [style*="url("]'),
  ]) {
    for (const pseudo of [null, '::before', '::after']) {
      const style = getComputedStyle(element, pseudo);
      for (const [, url] of `${style.backgroundImage} ${style.content}`.matchAll(
        /url\("([^"]+)"\)/g,
      ))
        urls.add(url);
    }
  }
  return urls;
}

/** @param {HTMLImageElement} image */
async function loaded(image) {
  // A lazy image outside the viewport would never load.
  image.loading = 'eager';
  if (image.complete) return;
  await new Promise((resolve) => {
    image.addEventListener('load', resolve);
    image.addEventListener('error', resolve);
  });
}
