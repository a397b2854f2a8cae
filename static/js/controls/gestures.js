// Steps through the talk with a swipe, a click or the wheel.

import { isTalkUnderWay, state } from '../core/state.js';
import { takeStep } from '../core/talk.js';
import { hasModifier } from './keys.js';

const SHORTEST_SWIPE_PX = 40;
/**
 * How many times further across than down a swipe goes, so that scrolling the notes turns no page.
 */
const SWIPE_FLATNESS = 1.5;
/** A press that travels further than this is a drag. */
const CLICK_SLACK_PX = 5;
/** How long a click on words waits to become the double click that selects one. */
const DOUBLE_CLICK_MS = 300;
/** A press this soon after the window got the focus is the one that brought it to the front. */
const RAISING_MS = 100;
/** A trackpad goes on scrolling after the fingers have left it. A new turn follows a rest. */
const WHEEL_REST_MS = 120;
const SHORTEST_TURN_PX = 30;

/** The slide on stage, in the viewer and in the presenter window. */
const SLIDE = '.sw-stage, .sw-now > .sw-screen';
/** The elements that have a use of their own for a click. */
export const CONTROLS = 'a, button, input, label, select, textarea, summary, video, audio';
const INTERACTIVE = `${CONTROLS}, [onclick], [data-scripts], .block-embed`;

export function startGestures() {
  followSwipes();
  followClicks();
  followWheel();
}

/** A swipe to the left is one step on, and to the right one step back. */
function followSwipes() {
  /** @type {Touch | undefined} */
  let start;

  addEventListener('touchstart', ({ touches, target }) => {
    // A finger on a zoomed page pans it.
    const zoomed = isZoomed();
    const draws = target instanceof Element && target.closest('.sw-ink');
    start = touches.length === 1 && !zoomed && !draws && !state.dialog ? touches[0] : undefined;
  });

  addEventListener('touchend', ({ changedTouches: [end] }) => {
    if (!start) return;
    const across = end.clientX - start.clientX;
    const down = end.clientY - start.clientY;
    start = undefined;
    const needed = Math.max(SHORTEST_SWIPE_PX, Math.abs(down) * SWIPE_FLATNESS);
    if (Math.abs(across) >= needed) takeStep(across < 0 ? 1 : -1);
  });
}

/** A click on the slide is one step on. A finger's tap is not, since it brings up the toolbar. */
function followClicks() {
  /** @type {PointerEvent | undefined} The press that may become a step. */
  let press;
  let focusedAt = -Infinity;
  let waiting = 0;

  addEventListener('focus', ({ timeStamp }) => (focusedAt = timeStamp));
  addEventListener('pointerdown', (event) => {
    clearTimeout(waiting);
    const raises = !isTalkUnderWay() && event.timeStamp - focusedAt < RAISING_MS;
    const isPlain = event.button === 0 && event.pointerType !== 'touch' && !isModified(event);
    // In the comments panel a click pins a comment, and after a selection it clears that.
    const isTaken = raises || state.commenting || state.tool === 'pen' || hasSelection();
    press = isPlain && !isTaken && isOnSlide(event) ? event : undefined;
  });
  // Quick clicks through the steps must not select what comes to lie under the pointer.
  addEventListener('mousedown', (event) => {
    if (press && event.detail > 1 && (isTalkUnderWay() || !waiting)) event.preventDefault();
  });
  addEventListener('click', (event) => {
    const down = press;
    press = undefined;
    waiting = 0;
    if (!down || event.defaultPrevented || hasSelection()) return;
    if (Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > CLICK_SLACK_PX)
      return;
    if (isTalkUnderWay() || event.detail > 1 || !isOnWords(event)) return takeStep(1);
    const { talk } = state;
    waiting = setTimeout(() => {
      waiting = 0;
      if (state.talk === talk) takeStep(1);
    }, DOUBLE_CLICK_MS);
  });
}

/** One turn is one step, however far it goes. */
function followWheel() {
  let lastAt = -Infinity;
  let travel = 0;
  let hasStepped = false;

  addEventListener('wheel', (event) => {
    if (event.timeStamp - lastAt > WHEEL_REST_MS) [travel, hasStepped] = [0, false];
    lastAt = event.timeStamp;
    // A pinch arrives as the wheel with Ctrl.
    if (hasStepped || isModified(event) || isZoomed() || !isOnSlide(event)) return;
    if (state.tool === 'pen' || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    const isInPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    travel += event.deltaY * (isInPixels ? 1 : SHORTEST_TURN_PX);
    hasStepped = Math.abs(travel) >= SHORTEST_TURN_PX;
    if (hasStepped) takeStep(travel > 0 ? 1 : -1);
  });
}

function isZoomed() {
  return (visualViewport?.scale ?? 1) > 1.05;
}

function hasSelection() {
  return Boolean(getSelection()?.toString());
}

/** @param {MouseEvent} event */
function isModified(event) {
  return event.shiftKey || hasModifier(event);
}

/** @param {Event} event */
function isOnSlide({ target }) {
  return target instanceof Element && target.closest(SLIDE) && !target.closest(INTERACTIVE);
}

/** @param {MouseEvent} event */
function isOnWords({ target, clientX: x, clientY: y }) {
  const nodes = target instanceof Element ? [...target.childNodes] : [];
  const range = new Range();
  return nodes.some((node) => {
    if (!(node instanceof Text)) return false;
    range.selectNode(node);
    const lines = [...range.getClientRects()];
    return lines.some(
      ({ left, right, top, bottom }) => x >= left && x <= right && y >= top && y <= bottom,
    );
  });
}
