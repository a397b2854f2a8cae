// Dragging a thumbnail to another place in the overview. A finger scrolls instead, and has buttons.

import { element } from '../core/dom.js';
import { canReview } from '../core/state.js';

const SHORTEST_DRAG_PX = 6;
/** Within this of the top or bottom, the overview scrolls. */
const EDGE_PX = 60;

/**
 * @param {HTMLElement} scroller
 * @param {AbortSignal} signal
 * @param {(key: string, target: string, before: boolean) => void} drop
 */
export function startDragging(scroller, signal, drop) {
  scroller.addEventListener('pointerdown', (down) => {
    const cell = down.target instanceof Element ? down.target.closest('.sw-cell') : null;
    const mayDrag = down.button === 0 && down.pointerType !== 'touch' && canReview();
    if (!(cell instanceof HTMLElement) || !mayDrag) return;
    const ended = new AbortController();
    const options = { signal: AbortSignal.any([signal, ended.signal]), capture: true };
    /** @type {Drag | undefined} Once the pointer has gone far enough. */
    let drag;

    /** @param {PointerEvent} event */
    const move = (event) => {
      const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
      if (drag) drag.pointer = event;
      else if (distance >= SHORTEST_DRAG_PX) drag = new Drag(scroller, cell, event);
    };
    /** @param {PointerEvent} event */
    const release = ({ clientX, clientY }) => {
      ended.abort();
      if (!drag || !canReview()) return;
      const { target, before } = gapAt(scroller, clientX, clientY);
      drop(cell.dataset.key ?? '', target.dataset.key ?? '', before);
    };
    addEventListener('pointermove', move, options);
    addEventListener('pointerup', release, options);
    addEventListener('pointercancel', () => ended.abort(), options);
    options.signal.addEventListener('abort', () => drag?.end());
  });
}

/** What is seen of a drag: the slide's title at the pointer, and a line where it would land. */
class Drag {
  #line = element('div', { class: 'sw-drop-line' });
  #ghost = element('div', { class: 'sw-ghost' });
  #frame = 0;
  #scroller;
  #cell;

  /**
   * @param {HTMLElement} scroller
   * @param {HTMLElement} cell
   * @param {PointerEvent} pointer
   */
  constructor(scroller, cell, pointer) {
    this.#scroller = scroller;
    this.#cell = cell;
    this.pointer = pointer;
    // The click that ends the drag then goes to the scroller, and not to a slide.
    scroller.setPointerCapture(pointer.pointerId);
    cell.classList.add('sw-dragged');
    this.#ghost.append(cell.querySelector('.sw-cell-title')?.textContent || 'Slide');
    scroller.append(this.#ghost);
    this.#follow();
  }

  end() {
    cancelAnimationFrame(this.#frame);
    this.#cell.classList.remove('sw-dragged');
    this.#line.remove();
    this.#ghost.remove();
  }

  #follow() {
    const { clientX: x, clientY: y } = this.pointer;
    const { top, bottom } = this.#scroller.getBoundingClientRect();
    const [up, down] = [Math.max(0, top + EDGE_PX - y), Math.max(0, y - bottom + EDGE_PX)];
    this.#scroller.scrollTop += (down - up) / 4;
    const { target, before } = gapAt(this.#scroller, x, y);
    this.#line.dataset.side = before ? 'before' : 'after';
    if (this.#line.parentNode !== target) target.append(this.#line);
    this.#ghost.style.translate = `${x}px ${y}px`;
    this.#frame = requestAnimationFrame(() => this.#follow());
  }
}

/**
 * The thumbnail nearest to a point, and the side of it.
 * @param {HTMLElement} scroller
 * @param {number} x
 * @param {number} y
 */
function gapAt(scroller, x, y) {
  const gaps = [...scroller.querySelectorAll('.sw-cell:not([data-own])')].map((target) => {
    const { left, right, top, bottom } = target.getBoundingClientRect();
    const [across, down] = [Math.max(0, left - x, x - right), Math.max(0, top - y, y - bottom)];
    return {
      target: /** @type {HTMLElement} */ (target),
      before: x < (left + right) / 2,
      across,
      down,
    };
  });
  return gaps.sort((a, b) => a.down - b.down || a.across - b.across)[0];
}
