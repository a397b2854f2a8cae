// The list of what could come at the editor's caret.

import { element, withCode } from '../core/dom.js';
import { lineAt, replaceText } from './typing.js';

/**
 * @typedef {object} Completion
 * @property {number} start Of what it replaces.
 * @property {number} end
 * @property {string} label
 * @property {string} insert
 * @property {string | null} closer A line to add below, which closes the block.
 * @property {string} help Markdown.
 */

const MOST_LISTED = 100;
const MARGIN_PX = 8;

export class Completions {
  #list = element('div', {
    id: 'sw-completions',
    class: 'sw-completion-list',
    role: 'listbox',
    'aria-label': 'Completions',
    tabindex: '-1',
  });
  #help = element('p', { class: 'sw-completion-help' });
  root = element('div', { class: 'sw-completions', hidden: '' }, this.#list, this.#help);
  /** @type {Completion[]} */
  #items = [];
  #selected = 0;
  #hasBrowsed = false;
  /** The text that the items are for. Typing may be ahead of the server. */
  #text = '';
  #isAwaited = false;
  #input;
  #boxAt;

  /**
   * @param {HTMLTextAreaElement} input
   * @param {(offset: number) => DOMRect} boxAt
   */
  constructor(input, boxAt) {
    this.#input = input;
    this.#boxAt = boxAt;
    input.setAttribute('aria-autocomplete', 'list');
    input.setAttribute('aria-controls', this.#list.id);
    for (const type of ['blur', 'pointerdown']) input.addEventListener(type, () => this.close());
    this.root.addEventListener('mousedown', (event) => event.preventDefault());
  }

  get isOpen() {
    return !this.root.hidden;
  }

  /** Lets the next offer show, unless the list is closed first. */
  expect() {
    this.#isAwaited = true;
  }

  /** @param {Completion[]} items */
  offer(items) {
    const text = this.#input.value;
    const isWritten = (/** @type {Completion} */ { start, end, insert }) =>
      text.slice(start, end) === insert;
    if (!this.#isAwaited || items.every(isWritten)) return this.close();
    [this.#items, this.#text, this.#hasBrowsed] = [items.slice(0, MOST_LISTED), text, false];
    const rows = this.#items.map(({ label }, index) => {
      const attributes = { id: `sw-completion-${index}`, class: 'sw-completion', role: 'option' };
      const row = element('div', attributes, label);
      row.addEventListener('click', () => this.#accept(index));
      return row;
    });
    this.#list.replaceChildren(...rows);
    this.root.hidden = false;
    this.#select(Math.max(0, this.#items.findIndex(isWritten)));
  }

  close() {
    this.#isAwaited = false;
    this.root.hidden = true;
    this.#input.removeAttribute('aria-activedescendant');
  }

  /** Puts the list under the word that it completes, or over it if there is no room. */
  place() {
    if (!this.isOpen) return;
    const { left, top, bottom } = this.#boxAt(this.#items[0].start);
    const { offsetWidth: width, offsetHeight: height, style } = this.root;
    const fitsUnder = bottom + height + MARGIN_PX <= innerHeight;
    style.left = `${Math.max(0, Math.min(left, innerWidth - width))}px`;
    style.top = `${fitsUnder ? bottom + MARGIN_PX / 2 : top - height - MARGIN_PX / 2}px`;
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key was for the list.
   */
  takeKey({ key, shiftKey }) {
    // A letter or Backspace changes the text, and so brings a new list.
    if (key.length === 1 || key === 'Backspace' || key === 'Shift') return false;
    const isCurrent = this.isOpen && this.#text === this.#input.value;
    const by = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (isCurrent && by) {
      this.#hasBrowsed = true;
      this.#select((this.#selected + by + this.#items.length) % this.#items.length);
      return true;
    }
    if (isCurrent && !shiftKey && (key === 'Tab' || (key === 'Enter' && this.#isMeant()))) {
      this.#accept(this.#selected);
      return true;
    }
    const wasOpen = this.isOpen;
    this.close();
    return wasOpen && (key === 'Escape' || key === 'Tab');
  }

  /**
   * Whether Enter asks for the selected item. After the `:::` that closes a block, or after a whole
   * word, it asks for a new line.
   */
  #isMeant() {
    const { start, end, insert } = this.#items[this.#selected];
    const written = this.#text.slice(start, end);
    return written !== insert && (this.#hasBrowsed || /[\p{L}\p{N}]/u.test(written));
  }

  /** @param {number} index */
  #select(index) {
    this.#selected = index;
    const rows = [...this.#list.children];
    rows.forEach((row, at) => row.setAttribute('aria-selected', String(at === index)));
    this.#input.setAttribute('aria-activedescendant', rows[index].id);
    this.#help.replaceChildren(...helpText(this.#items[index].help));
    this.place();
    rows[index].scrollIntoView({ block: 'nearest' });
  }

  /** @param {number} index */
  #accept(index) {
    if (this.#text !== this.#input.value) return;
    const { start, end, insert, closer } = this.#items[index];
    this.close();
    if (!closer) return replaceText(this.#input, start, end, insert);
    // As one change, so that one undo takes it back.
    const lineEnd = lineAt(this.#text, end).end;
    const lines = `${insert}${this.#text.slice(end, lineEnd)}\n${closer}`;
    replaceText(this.#input, start, lineEnd, lines);
    this.#input.setSelectionRange(start + insert.length, start + insert.length);
  }
}

/**
 * The first paragraph of some help, without its links.
 * @param {string} markdown
 */
export function helpText(markdown) {
  const [paragraph] = markdown.split('\n\n');
  return withCode(paragraph.replace(/(?<![`!])\[([^\]]+)\]\([^)]*\)/g, '$1')).filter(Boolean);
}
