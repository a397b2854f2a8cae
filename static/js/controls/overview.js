// Every slide as a thumbnail. Only the rows in view are in the DOM, so a long deck opens as fast as
// a short one.

import { countOpen } from '../core/deck.js';
import { counted, element, setText, thumbnailBox } from '../core/dom.js';
import { ON_STAGE, REVIEWER, canReview, state, subscribe } from '../core/state.js';
import { current, goTo, placeOf, slideOf } from '../core/talk.js';
import { Screen } from '../stage/screen.js';
import { closeDialog, defineDialog, dialogHeader, headerNote } from './dialog.js';
import { hasModifier } from './keys.js';

/** @import {Place} from '../core/talk.js' */

const CELL = { narrowest: 270, onLowScreen: 160, fewestColumns: 2, gap: 20, caption: 34 };

/**
 * @callback Arrange Lets the author add, delete and reorder the slides in an overview that has just
 *   opened.
 * @param {HTMLDialogElement} dialog
 * @param {Grid} grid
 * @param {AbortSignal} closed
 * @returns {unknown}
 */

/** @param {Arrange} arrange */
export function startOverview(arrange) {
  defineDialog('overview', 'Overview', (dialog) => {
    const count = headerNote();
    const grid = new Grid();
    dialog.append(dialogHeader('Overview', count), grid.scroller);
    const unsubscribe = subscribe([...ON_STAGE, ...REVIEWER], () => {
      grid.reload();
      setText(count, counted(grid.places.length, 'slide'));
    });
    grid.select(
      grid.places.findIndex(({ slide }) => slide.key === state.talk.key),
      'center',
    );
    grid.scroller.focus();
    const closed = new AbortController();
    if (canReview() && state.connection === 'open') arrange(dialog, grid, closed.signal);
    return () => {
      closed.abort();
      unsubscribe();
      grid.dispose();
    };
  });
}

export class Grid {
  #sheet = element('div', { class: 'sw-grid' });
  scroller = element('div', {
    class: 'sw-grid-scroller',
    role: 'listbox',
    'aria-label': 'Slides',
    tabindex: '0',
  });
  /** @type {Place[]} */
  places = [];
  /** @type {Map<string, Cell>} By slide key. */
  #cells = new Map();
  #selected = 0;
  #observer = new ResizeObserver(() => this.#draw());

  constructor() {
    this.scroller.append(this.#sheet);
    this.scroller.addEventListener('scroll', () => this.#draw());
    this.scroller.addEventListener('keydown', (event) => this.#onKey(event));
    this.#observer.observe(this.scroller);
  }

  get selected() {
    return this.#selected;
  }

  get columns() {
    return this.#measure().columns;
  }

  reload() {
    const key = this.places[this.#selected]?.slide.key;
    this.places = state.deck.slides.flatMap((slide) => placeOf(slide, Infinity) ?? []);
    const moved = this.places.findIndex(({ slide }) => slide.key === key);
    this.#selected = moved >= 0 ? moved : Math.min(this.#selected, this.places.length - 1);
    this.#draw();
  }

  /**
   * @param {number} position
   * @param {ScrollLogicalPosition} block
   */
  select(position, block = 'nearest') {
    this.#selected = Math.max(0, Math.min(position, this.places.length - 1));
    this.#draw();
    this.#cells.get(this.places[this.#selected]?.slide.key)?.root.scrollIntoView({ block });
    this.#draw();
  }

  dispose() {
    this.#observer.disconnect();
    for (const cell of this.#cells.values()) cell.dispose();
    this.places = [];
  }

  #measure() {
    const room = this.#sheet.clientWidth + CELL.gap;
    // A phone on its side has width for large cells, but no height for a second row of them.
    const narrowest = Math.min(CELL.narrowest, Math.max(CELL.onLowScreen, innerHeight / 2));
    const columns = Math.max(CELL.fewestColumns, Math.floor(room / (narrowest + CELL.gap)));
    const width = room / columns - CELL.gap;
    const pitch =
      Math.ceil((width * state.meta.height) / state.meta.width) + CELL.caption + CELL.gap;
    return { columns, width, pitch, rowsInView: Math.ceil(this.scroller.clientHeight / pitch) };
  }

  #draw() {
    const { columns, width, pitch, rowsInView } = this.#measure();
    this.#sheet.style.height = `${Math.ceil(this.places.length / columns) * pitch}px`;
    const top = Math.floor(this.scroller.scrollTop / pitch);
    const positions = new Set([this.#selected]);
    for (let at = (top - 1) * columns; at < (top + rowsInView + 1) * columns; at++)
      positions.add(at);

    const stale = this.#cells;
    this.#cells = new Map();
    for (const position of positions) {
      const place = this.places[position];
      if (!place) continue;
      const cell = stale.get(place.slide.key) ?? new Cell(this.#sheet, place.slide.key);
      stale.delete(place.slide.key);
      this.#cells.set(place.slide.key, cell);
      cell.show(place);
      const { root } = cell;
      root.style.width = `${width}px`;
      root.style.left = `${(position % columns) * (width + CELL.gap)}px`;
      root.style.top = `${Math.floor(position / columns) * pitch}px`;
      root.setAttribute('aria-posinset', String(position + 1));
      root.setAttribute('aria-setsize', String(this.places.length));
      root.setAttribute('aria-selected', String(position === this.#selected));
      if (position === this.#selected) this.scroller.setAttribute('aria-activedescendant', root.id);
    }
    for (const cell of stale.values()) cell.dispose();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (hasModifier(event)) return;
    const { columns, rowsInView } = this.#measure();
    const page = columns * Math.max(1, rowsInView - 1);
    /** @type {Record<string, number>} */
    const moves = {
      ArrowRight: 1,
      ArrowLeft: -1,
      ArrowDown: columns,
      ArrowUp: -columns,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    if (event.key === 'Enter' || event.key === ' ') choose(this.places[this.#selected]?.slide.key);
    else if (event.key in moves) this.select(this.#selected + moves[event.key]);
    else return;
    event.preventDefault();
  }
}

class Cell {
  root = element('div', { class: 'sw-cell', role: 'option' });
  #number = element('span', { class: 'sw-cell-number' });
  #title = element('span', { class: 'sw-cell-title', dir: 'auto' });
  #tag = element('span', { class: 'sw-tag' });
  #comments = element('span', { class: 'sw-tag sw-count' });
  #screen;

  /**
   * @param {HTMLElement} sheet
   * @param {string} key
   */
  constructor(sheet, key) {
    const box = thumbnailBox();
    this.#screen = new Screen(box);
    const caption = element(
      'div',
      { class: 'sw-cell-caption' },
      this.#number,
      this.#title,
      this.#tag,
    );
    this.root.append(box, caption, this.#comments);
    this.root.dataset.key = key;
    this.root.addEventListener('click', () => choose(key));
    sheet.append(this.root);
  }

  /** @param {Place} place */
  show(place) {
    const { index, slide, version } = place;
    const variants =
      slide.versions.length > 1 && (version.name || `${slide.versions.length} versions`);
    this.#screen.show(place);
    this.root.id = `sw-cell-${index + 1}`;
    this.root.classList.toggle('sw-skipped', slide.hidden);
    this.root.setAttribute('aria-current', String(slide.key === state.talk.key));
    setText(this.#number, String(index + 1));
    setText(this.#title, version.title);
    setText(this.#tag, [slide.hidden && 'Hidden', variants].filter(Boolean).join(' · '));
    const open = canReview() ? countOpen(slide) : 0;
    setText(this.#comments, open > 0 ? counted(open, 'comment') : '');
  }

  dispose() {
    this.#screen.dispose();
    this.root.remove();
  }
}

/** @param {string} key */
function choose(key) {
  closeDialog();
  goTo(key === state.talk.key ? current() : placeOf(slideOf(key), 0));
}
