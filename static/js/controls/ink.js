// The laser pointer and the pen: a layer over a screen that shows them, and takes the pointer while
// one is in hand.

import { INKS, ON_STAGE, isGuest, nextClock, state, subscribe, update } from '../core/state.js';
import { wipeInk } from '../core/talk.js';

/** @import {Ink} from '../core/types.js' */
/** @typedef {[number, number]} Point */

/** As in src/serve/ink.rs. Beyond it the oldest ink goes. */
const MAX_POINTS = 2000;
/** Pointers report far more often than other windows need to hear. */
const GAP_MS = 25;
/** In canvas pixels. */
const SHORTEST_SEGMENT = 3;

/** @param {HTMLElement} box An element of the class `sw-screen`. */
export function startInk(box) {
  const layer = shape('svg', 'sw-ink');
  const [pen, laser] = [shape('path', 'sw-pen'), shape('path', 'sw-laser')];
  const halo = shape('path', 'sw-halo');
  layer.setAttribute('aria-hidden', 'true');
  layer.append(pen, halo, laser);
  box.append(layer);

  subscribe(['meta'], () =>
    layer.setAttribute('viewBox', `0 0 ${state.meta.width} ${state.meta.height}`),
  );
  subscribe(['tool'], () => {
    if (state.tool) layer.dataset.tool = state.tool;
    else delete layer.dataset.tool;
  });
  subscribe([...ON_STAGE, ...INKS], () => {
    trace(pen, state.pen);
    trace(halo, state.laser);
    trace(laser, state.laser);
  });
  followPointer(layer);

  let { key } = state.talk;
  subscribe(['talk'], () => {
    if (key === state.talk.key) return;
    ({ key } = state.talk);
    if (isGuest()) return;
    // Ink goes with its slide. Each window erases it for itself, so the clock goes up by only one.
    for (const field of INKS) {
      const ink = state[field];
      if (ink.key === key || ink.strokes.length === 0) continue;
      update({ [field]: { key: ink.key, clock: ink.clock + 1, strokes: [] } });
    }
  });
}

/** @param {SVGSVGElement} layer */
function followPointer(layer) {
  /**
   * @type {{id: number, key: string} | undefined} The pointer that is down with the pen, and the
   *   slide it began on.
   */
  let drawing;
  /** @type {Point[]} Not yet in the state. */
  let points = [];
  /** @type {Point | undefined} */
  let last;
  let pointing = false;
  let timer = 0;

  function publish() {
    clearTimeout(timer);
    timer = 0;
    if (points.length === 0) return;
    if (state.tool === 'laser') put('laser', [points.slice(-1)]);
    else if (drawing?.key === state.talk.key)
      put('pen', extended(strokesOf(state.pen), points), true);
    pointing = state.tool === 'laser';
    points = [];
    timer = setTimeout(publish, GAP_MS);
  }

  function lift() {
    publish();
    if (drawing && state.pen.wet) put('pen', strokesOf(state.pen));
    if (pointing) wipeInk('laser');
    drawing = last = undefined;
    pointing = false;
  }

  /** @param {PointerEvent} event */
  function move(event) {
    if (state.tool === 'pen' ? drawing?.id !== event.pointerId : !event.isPrimary) return;
    const point = pointOf(event, layer);
    if (drawing && last && Math.hypot(point[0] - last[0], point[1] - last[1]) < SHORTEST_SEGMENT)
      return;
    points.push((last = point));
    if (!timer) publish();
  }

  layer.addEventListener('pointerdown', (event) => {
    if (state.tool !== 'pen') return move(event);
    if (drawing || event.button !== 0) return;
    // A drag would otherwise select the slide's text.
    event.preventDefault();
    layer.setPointerCapture(event.pointerId);
    drawing = { id: event.pointerId, key: state.talk.key };
    last = pointOf(event, layer);
    put('pen', extended([...strokesOf(state.pen), []], [last]), true);
  });
  layer.addEventListener('pointermove', move);
  layer.addEventListener('pointerup', ({ pointerId }) => pointerId === drawing?.id && lift());
  layer.addEventListener(
    'pointerleave',
    ({ pointerId }) => (!drawing || pointerId === drawing.id) && lift(),
  );
  addEventListener('pagehide', lift);
  subscribe(['tool'], () => {
    if (pointing || state.tool === 'laser') points = [];
    lift();
  });
}

/**
 * @param {'laser' | 'pen'} field
 * @param {Ink['strokes']} strokes
 */
function put(field, strokes, wet = false) {
  update({ [field]: { clock: nextClock(state[field]), key: state.talk.key, strokes, wet } });
}

/**
 * The strokes that belong on the slide on stage.
 * @param {Ink} ink
 */
function strokesOf({ key, strokes }) {
  return key === state.talk.key ? strokes : [];
}

/**
 * Adds points to the last stroke, and takes from the first ones what is over the limit.
 * @param {Ink['strokes']} strokes
 * @param {Point[]} points
 */
function extended(strokes, points) {
  const all = [...strokes.slice(0, -1), [...(strokes.at(-1) ?? []), ...points]];
  let excess = all.flat().length - MAX_POINTS;
  return all.flatMap((stroke) => {
    const kept = stroke.slice(Math.max(excess, 0));
    excess -= stroke.length;
    return kept.length > 0 ? [kept] : [];
  });
}

/**
 * @param {PointerEvent} event
 * @param {SVGSVGElement} layer
 * @returns {Point}
 */
function pointOf({ clientX, clientY }, layer) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(layer.getScreenCTM()?.inverse());
  const within = (/** @type {number} */ value, /** @type {number} */ most) =>
    Math.max(0, Math.min(value, most));
  return [within(Math.round(x), state.meta.width), within(Math.round(y), state.meta.height)];
}

/**
 * Curves through the middle of each segment. A stroke of one point is a dot, by its round ends.
 * @param {SVGPathElement} path
 * @param {Ink} ink
 */
function trace(path, ink) {
  const pieces = (state.talk.blank ? [] : strokesOf(ink))
    .filter((stroke) => stroke.length > 0)
    .map((stroke) => {
      const curves = stroke.slice(1, -1).map(([x, y], index) => {
        const [nextX, nextY] = stroke[index + 2];
        return `Q${x},${y} ${(x + nextX) / 2},${(y + nextY) / 2}`;
      });
      return `M${stroke[0]}${curves.join('')}L${stroke.at(-1)}`;
    });
  const outline = pieces.join('');
  if (path.getAttribute('d') !== outline) path.setAttribute('d', outline);
}

/**
 * @template {'svg' | 'path'} Tag
 * @param {Tag} tag
 * @param {string} name
 */
function shape(tag, name) {
  const created = document.createElementNS('http://www.w3.org/2000/svg', tag);
  created.setAttribute('class', name);
  return created;
}
