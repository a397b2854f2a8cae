// The SVG of one chart. It measures text, and refuses a label that would touch another or leave the
// box.

import { clamp, stretchesWhere, touch } from './geometry.js';

/** @import {Box} from './geometry.js' */

/**
 * @typedef {object} Look
 * @property {'start' | 'middle' | 'end'} [anchor] Which of its left, middle and right is at `x`.
 * @property {string} [role] Its class, after `chart-`.
 * @property {number} [colour] The index of the colour that it belongs to.
 * @property {boolean} [strong]
 * @property {number} [size] One of the canvas's `sizes`.
 * @property {boolean} [turned] Its one line reads upwards, with its middle at the point.
 * @property {boolean} [nudge] It may move a little to stay in the box.
 */

export const GAP = 8;
/** The opacity of a forecast, and of what a highlight passes over. */
export const PALE = 0.4;
const PALETTE = 8;
const STRONG = 600;
const SIZES = [20, 18, 16];
/** Covers the rounding of glyph positions when the slide is scaled. */
const SLACK_PX = 2;
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;
/**
 * A line may break after a space or a hyphen, and between the letters of scripts that have no
 * spaces.
 */
const BREAKS = /(?<=[ \p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{L}[-/])/u;
/** No label has room for more. */
const LONGEST_LABEL = 240;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement('canvas').getContext('2d')
);

export class Canvas {
  /** @type {Box[]} */
  #taken = [];
  #family;
  /** While set, `x` counts from the right. */
  mirrored = false;
  /** What is drawn appears at this step, or with the chart if it is 0. */
  step = 0;
  /** While set, what is drawn is no part of PowerPoint's chart, and becomes a shape there. */
  isOverlay = false;

  /**
   * @param {Element} plot
   * @param {number} width
   * @param {number} height
   * @param {number[]} rowSteps The step of each row, or none at all.
   */
  constructor(plot, width, height, rowSteps) {
    const style = getComputedStyle(plot);
    this.#family = style.fontFamily;
    this.rtl = style.direction === 'rtl';
    this.rowSteps = rowSteps;
    this.width = width;
    this.height = height;
    this.size = width >= 760 && height >= 340 ? 20 : width >= 480 && height >= 260 ? 18 : 16;
    /** Those that a label may have, largest first. */
    this.sizes = SIZES.filter((size) => size <= this.size);
    const { fontBoundingBoxAscent, fontBoundingBoxDescent } = this.#metrics('x', false);
    this.baseline = (fontBoundingBoxAscent - fontBoundingBoxDescent) / 2;
    /** The height of a line at the usual size. */
    this.line = this.#lineHeight(this.size);
    this.svg = create('svg', {
      viewBox: `0 0 ${width} ${height}`,
      'font-size': this.size,
      'aria-hidden': 'true',
    });
    this.shapes = this.svg.appendChild(create('g', {}));
  }

  /**
   * What is drawn from now on appears with this row.
   * @param {number} row
   */
  enterRow(row) {
    this.step = this.rowSteps[row] ?? 0;
  }

  /**
   * @param {string} text
   * @param {boolean} strong
   */
  #metrics(text, strong, size = this.size) {
    ruler.font = `${strong ? STRONG : 400} ${size}px ${this.#family}`;
    ruler.textRendering = 'geometricPrecision';
    return ruler.measureText(text);
  }

  /** @param {string[]} texts */
  widest(texts, strong = false, size = this.size) {
    const widths = texts.map(
      (text) => Math.ceil(this.#metrics(text, strong, size).width) + SLACK_PX,
    );
    return widths.reduce((most, width) => Math.max(most, width), 0);
  }

  /**
   * The height of a line.
   * @param {number} size
   */
  lineAt(size) {
    return size === this.size ? this.line : this.#lineHeight(size);
  }

  /** @param {number} size */
  #lineHeight(size) {
    const { fontBoundingBoxAscent, fontBoundingBoxDescent } = this.#metrics('x', false, size);
    return Math.ceil(fontBoundingBoxAscent + fontBoundingBoxDescent) + 1;
  }

  /**
   * @param {string} text
   * @param {number} width
   */
  shorten(text, width) {
    if (this.widest([text]) <= width) return text;
    const letters = Array.from(
      new Intl.Segmenter().segment(text.slice(0, LONGEST_LABEL)),
      ({ segment }) => segment,
    );
    // A number at the end is often all that tells one label from the next.
    const tail = /\s\d{1,4}$/.exec(text.slice(-5))?.[0] ?? '';
    const cut = (/** @type {number} */ count) =>
      `${letters.slice(0, count).join('').trimEnd()}…${tail}`;
    let count = 0;
    for (let step = 128; step >= 1; step /= 2)
      if (this.widest([cut(count + step)]) <= width) count += step;
    return count > 0 ? cut(count) : '';
  }

  /**
   * At most `most` lines, shortened where they must be.
   * @param {string} text
   * @param {number} width
   * @param {number} most
   */
  wrap(text, width, most) {
    const lines = [''];
    for (const word of text.slice(0, LONGEST_LABEL).split(BREAKS)) {
      const last = lines.length - 1;
      const fits =
        !lines[last] || lines.length >= most || this.widest([(lines[last] + word).trim()]) <= width;
      if (fits) lines[last] += word;
      else lines.push(word);
    }
    return lines.map((line) => this.shorten(line.trim(), width));
  }

  /**
   * @param {string} name
   * @param {string} role
   * @param {Record<string, string | number>} attributes
   * @param {number} [colour]
   */
  shape(name, role, attributes, colour) {
    const shape = this.shapes.appendChild(
      create(name, { class: `chart-${role}`, ...attributes }, colour),
    );
    if (this.mirrored) shape.setAttribute('transform', `matrix(-1 0 0 1 ${this.width} 0)`);
    if (this.step > 0) shape.dataset.step = String(this.step);
    if (this.isOverlay) shape.dataset.overlay = '';
    return shape;
  }

  /**
   * The pieces of a straight line that touch no label, in order. The first is empty if the line
   * starts on one.
   * @param {number[]} from
   * @param {number[]} to
   */
  clearStretches(from, to) {
    return stretchesWhere(from, to, ([x, y]) => {
      const left = (this.mirrored ? this.width - x : x) - SLACK_PX;
      const spot = { left, right: left + 2 * SLACK_PX, top: y, bottom: y };
      return !this.#taken.some((other) => touch(spot, other));
    });
  }

  /**
   * Keeps labels off a part of the drawing.
   * @param {Box} box
   */
  reserve(box) {
    this.#taken.push(box);
  }

  /**
   * Writes lines whose middle is at the height `y`, if there is room for them.
   * @param {string[]} lines
   * @param {number} x
   * @param {number} y
   * @param {Look} look
   */
  label(lines, x, y, look = {}) {
    if (!lines.some(Boolean)) return false;
    const line = this.lineAt(look.size ?? this.size);
    const extent = [this.widest(lines, look.strong, look.size), lines.length * line];
    const [width, height] = look.turned ? extent.reverse() : extent;
    const asked = { start: 0, middle: 0.5, end: 1 }[look.anchor ?? 'middle'];
    const share = this.mirrored ? 1 - asked : asked;
    let [left, top] = [(this.mirrored ? this.width - x : x) - width * share, y - height / 2];
    if (look.nudge)
      [left, top] = [clamp(left, 0, this.width - width), clamp(top, 0, this.height - height)];
    const box = { left, top, right: left + width, bottom: top + height };
    if (left < -0.1 || top < -0.1 || box.right > this.width + 0.1 || box.bottom > this.height + 0.1)
      return false;
    if (this.#taken.some((other) => touch(box, other))) return false;
    this.reserve(box);
    const anchor = left + width * share;
    lines.forEach((content, index) => {
      const middle = top + ((index + 0.5) * height) / lines.length;
      const text = this.#write(content, anchor, middle, share, look);
      if (look.turned) text.setAttribute('transform', `rotate(-90 ${anchor} ${middle})`);
    });
    return true;
  }

  /**
   * Writes a line that rises at 45 degrees and ends at the point. The caller keeps such lines
   * apart.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   */
  slanted(text, x, y) {
    this.#write(text, x, y, 1, { role: 'category' }).setAttribute(
      'transform',
      `rotate(-45 ${x} ${y})`,
    );
  }

  /**
   * Writes a large figure around the point. The caller knows that it has room.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {number} size
   */
  headline(text, x, y, size) {
    this.#write(text, x, y, 0.5, { role: 'value', strong: true, size });
  }

  /**
   * @param {string} content
   * @param {number} x
   * @param {number} y
   * @param {number} share How much of the text is left of `x`.
   * @param {Look} look
   */
  #write(content, x, y, share, { role = 'tick', colour, strong, size = this.size }) {
    // Each label has its own direction, and SVG anchors follow that direction.
    const rtl = RIGHT_TO_LEFT.test(content);
    const attributes = {
      class: `chart-${role}`,
      x,
      y: y + (this.baseline * size) / this.size,
      direction: rtl ? 'rtl' : 'ltr',
      'text-anchor': ['start', 'middle', 'end'][(rtl ? 1 - share : share) * 2],
      'font-size': size.toFixed(),
      'font-weight': strong ? STRONG : 400,
      ...(this.step > 0 && { 'data-step': this.step }),
      ...(this.isOverlay && { 'data-overlay': '' }),
    };
    return this.svg.appendChild(
      Object.assign(create('text', attributes, colour), { textContent: content }),
    );
  }
}

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {number} [colour] Past the palette, its colours come again as tints.
 */
function create(name, attributes, colour) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) {
    element.setAttribute(
      key,
      typeof value === 'number' ? String(Math.round(value * 100) / 100) : value,
    );
  }
  if (colour === undefined) return element;
  const base = `var(--chart-${(colour % PALETTE) + 1})`;
  element.style.setProperty(
    '--series',
    colour < PALETTE ? base : `color-mix(in oklab, ${base} 55%, var(--slide-fg))`,
  );
  return element;
}

/**
 * The opacity of areas that lie on each other. Under values they are fainter, so that their tints
 * add up to little.
 * @param {number} count
 * @param {boolean} labelled
 */
export function washOf(count, labelled) {
  return labelled ? Math.min(1, 1.3 / count) : 1;
}
