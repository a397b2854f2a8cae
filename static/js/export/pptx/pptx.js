// The layout pass of the PowerPoint export. The exporter calls the exported functions.

import { createSlide, settle } from '../../stage/stage.js';
import { ready as layOutSheets } from '../print/print.js';
import { WHITE, colour, fillOf, over, tone, variable } from './colour.js';
import { chooseFonts, familyOf } from './fonts.js';
import { PARTS } from './footer.js';
import { rectOf } from './geometry.js';
import { lossesOf } from './guard.js';
import { probeOrnament } from './ornament.js';
import { snapshot } from './pictures.js';
import { lookOf } from './runs.js';
import { sceneOf } from './scene.js';
import { setTab } from './sources.js';

export { isolate, paint } from './sources.js';

/** @import {Scene} from './types.js' */
/** @import {Meta} from '../../core/types.js' */

/**
 * @typedef {object} Options
 * @property {boolean} keepFonts
 * @property {boolean} pictures
 * @property {string | null} template The `data-template` of a plain slide, if there is a template.
 * @property {{start: number}} share The first of the file's slides that this tab measures.
 * @property {number} tab
 */

/** @type {{meta: Meta, options: Options}} */
const { meta, options } = JSON.parse(document.getElementById('job')?.textContent ?? '');

/** @type {HTMLElement[]} */
let slides = [];
/** @type {HTMLElement[]} A slide for each of our layouts, and last one with a table. */
let samples = [];

export async function ready() {
  if (document.readyState !== 'complete')
    await new Promise((resolve) => addEventListener('load', resolve));
  setTab(options.tab);
  document.documentElement.classList.toggle('sw-exact', options.pictures);
  if (!options.pictures) chooseFonts(options.keepFonts, options.template !== null);
  await layOutSheets();
  slides = [...document.querySelectorAll(/** @type {'section'} */ ('body > .sw-sheet > .slide'))];
  // Only the first tab is asked for the design.
  if (options.tab === 0) samples = addSamples();
  await Promise.all(samples.map(settle));
  probeOrnament();
}

function addSamples() {
  const footer = Object.fromEntries(PARTS.map((part) => [part, meta.footer[part] || '–']));
  const sources = [...document.querySelectorAll('template')];
  return sources.slice(options.template ? -1 : 0).map((template) => {
    const sheet = document.body.appendChild(
      Object.assign(document.createElement('div'), { className: 'sw-sheet' }),
    );
    const context = {
      meta: { ...meta, footer: { ...meta.footer, ...footer } },
      number: 1,
      total: 1,
    };
    const sample = sheet.appendChild(createSlide(template.innerHTML, context));
    if (options.template) sample.dataset.template = options.template;
    return sample;
  });
}

/** The theme's colours and fonts, and a scene for each layout. */
export function design() {
  const [cover, content] = [samples[0], samples[samples.length - 1]];
  const measured = samples.map((sample) => sceneOf(sample, meta, 0));
  const [style, title] = [
    getComputedStyle(content),
    content.querySelector('.slide-title') ?? content,
  ];
  const ground = (/** @type {Element} */ slide) =>
    over(tone(fillOf(getComputedStyle(slide))), WHITE);
  return {
    background: ground(content),
    text: colour(style.color),
    cover: ground(cover),
    heading: lookOf(title).colour,
    link: variable(content, '--accent-text'),
    accents: [1, 2, 3, 4, 5, 6].map((number) => variable(content, `--chart-${number}`)),
    headingFont: lookOf(title).font,
    bodyFont: familyOf(style.fontFamily),
    layouts: measured.slice(0, -1),
    table: measured.at(-1)?.items.find((item) => item.kind === 'table'),
  };
}

/**
 * @param {number} first
 * @param {number} count
 */
export function scenes(first, count) {
  return slides.slice(first, first + count).map(options.pictures ? photographed : guarded);
}

/**
 * @param {HTMLElement} slide
 * @returns {Scene}
 */
function guarded(slide) {
  const scene = sceneOf(slide, meta, positionOf(slide));
  return { ...scene, losses: lossesOf(slide, scene) };
}

/**
 * The title lies under the picture, where outline view and screen readers find it.
 * @param {HTMLElement} slide
 * @returns {Scene}
 */
function photographed(slide) {
  const { items } = sceneOf(slide, meta, positionOf(slide));
  const titles = items.filter((item) => item.role === 'title');
  const whole = snapshot(slide, 'all', { name: 'Slide', rect: rectOf(slide), step: 0 });
  return {
    background: null,
    ornament: [],
    items: [...titles.map((title) => ({ ...title, step: 0 })), whole],
  };
}

/** @param {HTMLElement} slide */
function positionOf(slide) {
  return options.share.start + slides.indexOf(slide) + 1;
}
