// Go to a slide by its number, its id or words on it. Notes are not searched: the room may see this
// dialog.

import { element, iconButton, setText } from '../core/dom.js';
import { state, subscribe } from '../core/state.js';
import { goTo, placeOf, placeOfLink } from '../core/talk.js';
import { textOf } from '../stage/text.js';
import { closeDialog, defineDialog } from './dialog.js';

/** @import {Place} from '../core/talk.js' */

const MOST_RESULTS = 50;
const EXCERPT = { before: 30, after: 120 };

export function startGoto() {
  defineDialog('goto', 'Go to a slide', (dialog) => {
    const input = element('input', {
      class: 'sw-goto-input',
      type: 'text',
      placeholder: 'Slide number, or words on it',
      autocomplete: 'off',
      spellcheck: 'false',
      enterkeyhint: 'go',
      role: 'combobox',
      'aria-label': 'Slide number, or words on it',
      'aria-expanded': 'true',
      'aria-controls': 'sw-results',
    });
    const list = element('div', {
      id: 'sw-results',
      class: 'sw-results',
      role: 'listbox',
      'aria-label': 'Slides',
    });
    const empty = element('p', { class: 'sw-goto-empty', role: 'status' });
    /** @type {Place[]} */
    let places = [];
    let selected = 0;

    /** @param {number} index */
    function select(index) {
      selected = Math.max(0, Math.min(index, places.length - 1));
      [...list.children].forEach((row, at) =>
        row.setAttribute('aria-selected', String(at === selected)),
      );
      list.children[selected]?.scrollIntoView({ block: 'nearest' });
      input.setAttribute('aria-activedescendant', list.children[selected]?.id ?? '');
    }

    function refresh() {
      const query = input.value.trim();
      const patterns = query.split(/\s+/).filter(Boolean).map(patternFor);
      places = search(query, patterns);
      list.replaceChildren(...places.map((place) => createRow(place, patterns[0])));
      setText(empty, places.length > 0 ? '' : 'No slide matches.');
      select(0);
    }

    input.addEventListener('input', refresh);
    input.addEventListener('keydown', (event) => {
      if (event.isComposing) return;
      if (event.key === 'ArrowDown') select(selected + 1);
      else if (event.key === 'ArrowUp') select(selected - 1);
      else if (event.key === 'Enter') choose(places[selected]);
      else return;
      event.preventDefault();
    });
    const close = iconButton('close', 'Close', closeDialog);
    dialog.append(element('header', { class: 'sw-dialog-head' }, input, close), list, empty);
    input.focus();
    return subscribe(['deck'], refresh);
  });
}

/** @param {Place | undefined} place */
function choose(place) {
  if (!place) return;
  closeDialog();
  goTo(place);
}

/** @param {string} word */
function patternFor(word) {
  return new RegExp(word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'iu');
}

/**
 * The slide that the query names, then those with every word in their title, then in their text.
 * @param {string} query
 * @param {RegExp[]} patterns
 */
function search(query, patterns) {
  const named = placeOfLink(query.startsWith('#') ? query : `#${query}`);
  const found = new Map(named ? [[named.index, named]] : []);
  for (const read of [(/** @type {Place['version']} */ version) => version.title, textOf]) {
    for (const slide of state.deck.slides) {
      if (found.size >= MOST_RESULTS) break;
      const place = placeOf(slide, 0);
      if (!place || found.has(place.index)) continue;
      if (patterns.every((pattern) => pattern.test(read(place.version))))
        found.set(place.index, place);
    }
  }
  return [...found.values()];
}

/**
 * @param {Place} place
 * @param {RegExp | undefined} pattern
 */
function createRow(place, pattern) {
  const { index, slide, version } = place;
  const excerpt = excerptOf(version, pattern);
  const row = element(
    'div',
    { id: `sw-result-${index}`, class: 'sw-result', role: 'option' },
    element('span', { class: 'sw-result-number' }, String(index + 1)),
    element(
      'span',
      { class: 'sw-result-title', dir: 'auto' },
      ...marked(version.title || 'Untitled', pattern),
    ),
    slide.hidden ? element('span', { class: 'sw-tag' }, 'Hidden') : '',
    element('span', { class: 'sw-result-text', dir: 'auto' }, ...marked(excerpt, pattern)),
  );
  row.addEventListener('click', () => choose(place));
  return row;
}

/**
 * Some of a slide's words after its title, from a little before the first match.
 * @param {Place['version']} version
 * @param {RegExp | undefined} pattern
 */
function excerptOf(version, pattern) {
  const text = textOf(version);
  const body = text.startsWith(version.title) ? text.slice(version.title.length).trim() : text;
  const length = EXCERPT.before + EXCERPT.after;
  const earliest = (pattern?.exec(body)?.index ?? 0) - EXCERPT.before;
  if (earliest <= 0) return body.slice(0, length);
  // Start at a word, in scripts that have spaces.
  const from = earliest + body.slice(earliest, earliest + EXCERPT.before).indexOf(' ') + 1;
  return `…${body.slice(from, from + length)}`;
}

/**
 * @param {string} text
 * @param {RegExp | undefined} pattern
 */
function marked(text, pattern) {
  const match = pattern?.exec(text);
  if (!match) return [text];
  const mark = element('mark', { class: 'sw-match' }, match[0]);
  return [text.slice(0, match.index), mark, text.slice(match.index + match[0].length)];
}
