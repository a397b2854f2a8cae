// Walks a laid-out slide, and gives what is in it as PowerPoint's kinds of object, in reading
// order.

import { hasRole } from '../../core/roles.js';
import { boxOf, radiusOf } from './boxes.js';
import { fillOf, over, tone } from './colour.js';
import { inEachColumn, isInColumn } from './columns.js';
import { contentOf, grown, pixels, rectOf, withContents } from './geometry.js';
import { grouped, turned } from './groups.js';
import { layersOf } from './layers.js';
import {
  chart,
  connector,
  equation,
  equationNumbers,
  isListing,
  listing,
  pointer,
} from './objects.js';
import { ornamentOf } from './ornament.js';
import { withOverlay } from './overlay.js';
import { enclose, follows, linesIn, paragraphOf, textBox } from './paragraphs.js';
import { drawing, nodeOf, picture, snapshot } from './pictures.js';
import { polygonOf } from './polygons.js';
import { ATOMS, WIDGETS, runsOf } from './runs.js';
import { seatOf } from './seats.js';
import { effectOf, isOurs } from './style.js';
import { isRegular, table } from './table.js';

/** @import {Item, Rect} from './types.js' */
/** @import {Laid} from './paragraphs.js' */

/**
 * @typedef {object} Sink Gathers items, and the paragraphs of the text box that is still open.
 * @property {Item[]} items
 * @property {Laid[]} open
 * @property {import('./seats.js').Seat} [seat] The body that those paragraphs go into.
 * @property {string} ground The colour behind them.
 * @property {Item[]} above Pictures in the open box's lines, which must come after it.
 */

/** A picture of a transformed or filtered element takes in what it draws beyond its box. */
const EFFECT_MARGIN_PX = 12;
/**
 * A picture in a line of text that is taller than this many type sizes has made the line taller.
 */
const TALL_ATOM = 1.5;

/**
 * An element with its own box.
 * @param {Element} element
 * @param {string} ground
 */
export function itemsOf(element, ground) {
  return collect(visit, element, ground);
}

/**
 * @param {(element: Element, sink: Sink) => void} walk
 * @param {Element} element
 * @param {string} ground
 */
function collect(walk, element, ground) {
  /** @type {Sink} */
  const sink = { items: [], open: [], ground, above: [] };
  walk(element, sink);
  flush(sink);
  return sink.items;
}

/** @param {Node} node */
function stepOf(node) {
  const element = node instanceof Element ? node : node.parentElement;
  const step = Number(element?.closest('[data-step]')?.getAttribute('data-step') ?? 0);
  // On a slide's later page, what came before is there from the start.
  const first = element?.closest('[data-sw-first-step]')?.getAttribute('data-sw-first-step');
  return step > Number(first ?? 0) ? step : 0;
}

/** @param {Sink} sink */
function flush(sink) {
  if (sink.open.length > 0) {
    const box = textBox(sink.open.splice(0), 'Text', sink.seat?.room);
    sink.items.push(box);
    sink.seat?.boxes.push(box);
  }
  sink.items.push(...sink.above.splice(0));
}

/**
 * @param {Element} element
 * @param {Sink} sink
 */
function visit(element, sink) {
  if (isInColumn(element)) inEachColumn(element, () => visitFragment(element, sink));
}

/**
 * @param {Element} element
 * @param {Sink} sink
 */
function visitFragment(element, sink) {
  const style = getComputedStyle(element);
  if (style.display === 'none' || style.opacity === '0') return;
  // What is in a hidden box can make itself visible again.
  if (style.visibility !== 'visible')
    return element.matches(ATOMS) ? undefined : children(element, sink);
  const step = stepOf(element);
  const object = objectOf(element, style, step, sink.ground);
  if (object) {
    flush(sink);
    return void sink.items.push(...object);
  }
  // What the renderer has named is selected and moved as one.
  const unit = element.getAttribute('data-sw-name');
  const box = boxOf(element, { name: unit ?? 'Box', rect: rectOf(element), step });
  const drawn = [...box, ...ornamentOf(element, step)];
  if (!unit && box.every((item) => item.kind === 'line')) {
    // A rule beside or under some text does not end the box that the text flows in.
    sink.items.push(...drawn);
    return children(element, sink);
  }
  flush(sink);
  const inner = collect(children, element, over(tone(fillOf(style)), sink.ground));
  const [frame, words] = [box[0], soleText(inner)];
  const fits = frame?.kind === 'shape' && !frame.ellipse && !frame.outline && words?.step === step;
  const items = [...drawn, ...inner].filter((item) => !fits || item !== words);
  if (fits) items[0] = enclose(frame, words);
  if (hasRole(element, 'shape') && items[0]?.kind === 'shape') items[0].node = nodeOf(element);
  const degrees = hasRole(element, 'placed') && parseFloat(style.getPropertyValue('--turn'));
  const name = unit ?? 'Group';
  sink.items.push(
    ...(degrees ? turned(items, name, rectOf(element), degrees) : grouped(items, name)),
  );
}

/**
 * The plain text box among `items`, if there is just one.
 * @param {Item[]} items
 */
function soleText(items) {
  const boxes = items
    .filter((item) => item.kind === 'shape')
    .filter((it) => it.text && !it.fill && !it.stroke);
  return boxes.length === 1 ? boxes[0] : undefined;
}

/**
 * The items of an element that is more than a box around other things.
 * @param {Element} element
 * @param {CSSStyleDeclaration} style
 * @param {number} step
 * @param {string} ground
 * @returns {Item[] | undefined}
 */
function objectOf(element, style, step, ground) {
  /** @type {(reason: string, margin?: number) => Item[]} */
  const photograph = (reason, margin = 0) => {
    const rect = grown(
      style.overflow === 'visible' ? withContents(element) : rectOf(element),
      margin,
    );
    return [snapshot(element, 'all', { name: 'Picture', rect, step }, reason)];
  };
  if (hasRole(element, 'connector')) return connector(element, step);
  if (hasRole(element, 'pointer')) return [pointer(element, step)];
  const polygon = element.matches(ATOMS) ? undefined : polygonOf(element, style, step);
  if (polygon) return [polygon];
  const isFaded = element.matches(ATOMS) && style.opacity !== '1';
  const effect = effectOf(style) ?? (isFaded ? 'a translucent picture' : undefined);
  if (effect && !element.matches('.inline-icon')) return photograph(effect, EFFECT_MARGIN_PX);
  if (hasRole(element, 'chart')) return withOverlay(element, chart(element, step), stepOf);
  if (isListing(element)) return grouped(listing(element, ground, stepOf), 'Code');
  if (element.matches(WIDGETS)) return photograph(`<${element.localName}>`);
  if (element instanceof HTMLImageElement) {
    // One whose file is missing may have no size at all.
    if (contentOf(element).slice(2).includes(0)) return [];
    const plate = boxOf(element, { name: 'Plate', rect: rectOf(element), step });
    const radius = radiusOf(element, style.borderTopLeftRadius, rectOf(element));
    const isInset = style.paddingLeft !== '0px';
    return [
      ...plate,
      picture(
        element,
        step,
        isInset ? 0 : Math.max(0, radius - pixels(element, style.borderLeftWidth)),
      ),
    ];
  }
  if (element instanceof SVGSVGElement) {
    if (isOurs(element, '.math-tags')) return equationNumbers(element, step);
    if (isOurs(element, '.math')) return equation(element, step);
    return layersOf(element).map((layer) => drawing(element, layer || step, layer));
  }
  if (!(element instanceof HTMLTableElement)) return undefined;
  if (!isRegular(element)) return photograph('an irregular table');
  return table(element, step, ground, (cell, behind) => collect(children, cell, behind));
}

/**
 * @param {Node} node
 * @returns {boolean}
 */
function isInline(node) {
  if (!(node instanceof Element)) return true;
  if (node.matches('.math-block > svg, .image-placeholder')) return false;
  const { display } = getComputedStyle(node);
  if (!/^(inline|ruby|contents|math)/.test(display)) return display === 'none';
  return node.matches(ATOMS) || [...node.children].every(isInline);
}

/**
 * Each stretch of inline children is a paragraph.
 * @param {Element} element
 * @param {Sink} sink
 */
function children(element, sink) {
  /** @type {Node[]} */
  const line = [];
  const isFolded = element.matches('details:not([open])');
  for (const node of isFolded ? element.querySelectorAll(':scope > summary') : element.childNodes) {
    if (isInline(node)) {
      line.push(node);
    } else {
      paragraph(line.splice(0), element, sink);
      visit(/** @type {Element} */ (node), sink);
    }
  }
  paragraph(line, element, sink);
}

/**
 * @param {Node[]} nodes
 * @param {Element} parent
 * @param {Sink} sink
 */
function paragraph(nodes, parent, sink) {
  if (nodes.length === 0) return;
  const { runs, atoms } = runsOf(nodes, parent, sink.ground);
  if (runs.some((run) => run.text.trim())) {
    const first = nodes.find((node) => node.textContent?.trim()) ?? parent;
    const laid = paragraphOf(parent, runs, roomOf(nodes, parent), stepOf(first));
    const seat = seatOf(parent);
    if (!seat && parent.closest('[data-template]')) laid.lines = linesIn(laid, nodes);
    if (seat !== sink.seat || !follows(sink.open, laid)) flush(sink);
    sink.seat = seat;
    sink.open.push(laid);
  }
  sink.above.push(...atoms.flatMap((atom) => itemsOf(atom, sink.ground)));
  // PowerPoint's line stays low, so what follows would move up if it were in the same box.
  if (atoms.some((atom) => rectOf(atom)[3] > TALL_ATOM * runs[0]?.look.size)) flush(sink);
}

/**
 * The room of a paragraph: its parent's, unless it shares that with blocks or is placed in it.
 * @param {Node[]} nodes
 * @param {Element} parent
 * @returns {Rect}
 */
function roomOf(nodes, parent) {
  const [room, style] = [contentOf(parent), getComputedStyle(parent)];
  const isPlaced = /flex|grid|contents/.test(style.display);
  if (nodes.length === parent.childNodes.length && !isPlaced && style.display !== 'table-cell')
    return room;
  const range = new Range();
  range.setStartBefore(nodes[0]);
  range.setEndAfter(nodes[nodes.length - 1]);
  const [x, y, width, height] = rectOf(range);
  const lineHeight = pixels(parent, style.lineHeight) || height;
  const whole = Math.max(1, Math.round(height / lineHeight)) * lineHeight;
  const top = y - (whole - height) / 2;
  if (!isPlaced) return [room[0], top, room[2], whole];
  const isStart = style.textAlign !== 'center' && style.direction === 'ltr';
  return [x, top, isStart ? Math.max(width, room[0] + room[2] - x) : width, whole];
}
