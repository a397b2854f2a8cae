// The editor's Insert menu: each layout and block as a small picture, in the deck's own theme.

import { element, setText, thumbnailBox } from '../core/dom.js';
import { post, reasonOf } from '../core/request.js';
import { state } from '../core/state.js';
import { Screen } from '../stage/screen.js';
import { helpText } from './completions.js';
import { endOfContent, withLayout } from './markdown.js';
import { useTemplateSheet } from './template-sheet.js';
import { insertParagraph, replaceText, setCaret } from './typing.js';

/** @import {Version} from '../core/types.js' */

/**
 * @typedef {object} Insert As in src/serve/inserts.rs.
 * @property {'block' | 'layout'} kind
 * @property {string} name
 * @property {string} help
 * @property {string} example
 * @property {Version} shown
 */

const GROUPS = { block: 'Blocks', layout: 'Layouts' };

export class InsertMenu {
  #search = element('input', {
    class: 'sw-insert-search',
    type: 'text',
    placeholder: 'Find a block or a layout',
    autocomplete: 'off',
    spellcheck: 'false',
    role: 'combobox',
    'aria-label': 'Find a block or a layout',
    'aria-expanded': 'true',
    'aria-controls': 'sw-inserts',
  });
  #list = element('div', {
    id: 'sw-inserts',
    class: 'sw-inserts',
    role: 'listbox',
    'aria-label': 'Blocks and layouts',
    tabindex: '-1',
  });
  #help = element('p', { class: 'sw-insert-help', role: 'status' });
  root = element(
    'section',
    { class: 'sw-insert', 'aria-label': 'Insert', hidden: '' },
    this.#search,
    this.#list,
    this.#help,
  );
  /** @type {{insert: Insert, cell: HTMLElement, screen: Screen}[]} */
  #entries = [];
  /** @type {HTMLElement | undefined} */
  #selected;
  #input;

  /** @param {HTMLTextAreaElement} input */
  constructor(input) {
    this.#input = input;
    this.#search.addEventListener('input', () => this.#filter());
    this.root.addEventListener('keydown', (event) => {
      if (!event.isComposing && this.#takeKey(event.key)) event.preventDefault();
    });
  }

  toggle() {
    this.root.hidden = !this.root.hidden;
    if (this.root.hidden) return this.#input.focus();
    this.#search.value = '';
    this.#search.focus();
    if (this.#entries.length > 0) this.#filter();
    else void this.#load();
  }

  dispose() {
    for (const { screen } of this.#entries.splice(0)) screen.dispose();
  }

  async #load() {
    setText(this.#help, 'Drawing the examples…');
    /** @type {{inserts: Insert[], sheet: string | null} | void} */
    const answer = await post('inserts', {}).catch((error) =>
      setText(this.#help, `Nothing to insert: ${reasonOf(error)}`),
    );
    if (answer) await useTemplateSheet(this.root, answer.sheet);
    if (!answer || !this.root.isConnected || this.#entries.length > 0) return;
    for (const [kind, label] of Object.entries(GROUPS)) {
      const heading = element('h3', { class: 'sw-label', 'aria-hidden': 'true' }, label);
      const attributes = {
        class: 'sw-insert-group',
        role: 'group',
        'aria-label': label,
        'data-kind': kind,
      };
      const group = this.#list.appendChild(element('div', attributes, heading));
      for (const insert of answer.inserts.filter((it) => it.kind === kind))
        this.#add(insert, group);
    }
    this.#filter();
  }

  /**
   * @param {Insert} insert
   * @param {HTMLElement} group
   */
  #add(insert, group) {
    const { kind, name, shown } = insert;
    const box = thumbnailBox();
    const id = `sw-insert-${kind}-${name}`;
    const caption = element('span', { class: 'sw-insert-name' }, name);
    const cell = element('div', { id, class: 'sw-insert-cell', role: 'option' }, box, caption);
    cell.addEventListener('click', () => this.#choose(insert));
    cell.addEventListener('pointermove', ({ movementX, movementY }) => {
      if (movementX || movementY) this.#select(cell);
    });
    group.append(cell);
    const screen = new Screen(box);
    screen.show({ index: 0, slide: state.deck.slides[0], version: shown, step: shown.steps - 1 });
    this.#entries.push({ insert, cell, screen });
  }

  /** The selection goes to a match by name before one by its help. */
  #filter() {
    const query = this.#search.value.trim().toLowerCase();
    for (const { insert, cell } of this.#entries)
      cell.hidden = !`${insert.name} ${insert.help}`.toLowerCase().includes(query);
    const named = this.#entries.find(({ insert }) => insert.name.toLowerCase().startsWith(query));
    this.#select(named?.cell ?? this.#visible()[0]);
    this.#selected?.scrollIntoView({ block: 'nearest' });
  }

  #visible() {
    return this.#entries.map(({ cell }) => cell).filter((cell) => !cell.hidden);
  }

  #selectedInsert() {
    return this.#entries.find(({ cell }) => cell === this.#selected)?.insert;
  }

  /** @param {HTMLElement | undefined} cell */
  #select(cell) {
    this.#selected?.removeAttribute('aria-selected');
    this.#selected = cell;
    cell?.setAttribute('aria-selected', 'true');
    this.#search.setAttribute('aria-activedescendant', cell?.id ?? '');
    this.#help.replaceChildren(...helpText(this.#selectedInsert()?.help ?? 'Nothing matches.'));
  }

  /** @param {string} key */
  #takeKey(key) {
    const [insert, from] = [this.#selectedInsert(), this.#selected];
    if (key === 'Escape') this.toggle();
    else if (key === 'Enter' && insert) this.#choose(insert);
    else if (key.startsWith('Arrow') && from) {
      this.#select(neighbour(this.#visible(), from, key) ?? from);
      this.#selected?.scrollIntoView({ block: 'nearest' });
    } else return false;
    return true;
  }

  /** @param {Insert} insert */
  #choose({ kind, example }) {
    this.toggle();
    const input = this.#input;
    if (kind === 'block') return insertParagraph(input, example);
    const text = withLayout(input.value, example);
    replaceText(input, 0, input.value.length, text);
    setCaret(input, endOfContent(text));
  }
}

/**
 * The cell that an arrow key leads to.
 * @param {HTMLElement[]} cells
 * @param {HTMLElement} from
 * @param {string} key
 */
function neighbour(cells, from, key) {
  const at = cells.indexOf(from);
  const isOnward = key === 'ArrowRight' || key === 'ArrowDown';
  const ahead = isOnward ? cells.slice(at + 1) : cells.slice(0, at).reverse();
  if (key === 'ArrowRight' || key === 'ArrowLeft') return ahead[0];
  const others = ahead.filter(({ offsetTop }) => offsetTop !== from.offsetTop);
  const row = others.filter(({ offsetTop }) => offsetTop === others[0].offsetTop);
  const distance = (/** @type {HTMLElement} */ cell) => Math.abs(cell.offsetLeft - from.offsetLeft);
  return row.sort((a, b) => distance(a) - distance(b))[0];
}
