// Planned against actual time for each slide.

import { commands } from '../controls/commands.js';
import { defineDialog, dialogHeader, headerNote } from '../controls/dialog.js';
import { element } from '../core/dom.js';
import { now, state, toggleDialog } from '../core/state.js';
import { placeOf } from '../core/talk.js';
import { formatTime, withSlideTime } from '../core/timer.js';
import { plan } from './pace.js';

/** A slide is marked when it is off by more than both of these. */
const SLACK = { seconds: 5, share: 0.2 };

/**
 * @typedef {{number: string, title: string, planned: number | null, actual: number | null}} Row In
 *   seconds.
 */

export function startTimes() {
  commands.push({
    group: 'Show',
    label: 'Time on each slide',
    icon: 'times',
    keys: ['r'],
    within: 'times',
    run: () => toggleDialog('times'),
  });
  defineDialog('times', 'Time on each slide', (dialog) => {
    const body = element('div', { class: 'sw-times-body', tabindex: '0' }, createTable(listRows()));
    const note = state.talk.timer ? '' : 'Start the timer and go through the talk.';
    dialog.append(dialogHeader('Time on each slide', headerNote(note)), body);
    body.focus();
  });
}

/** @returns {Row[]} */
function listRows() {
  const spent = withSlideTime(state.talk, now())?.spent ?? {};
  const slots = plan();
  return state.deck.slides.flatMap((slide) => {
    const [place, actual] = [placeOf(slide, 0), spent[slide.key]];
    if (!place || (slide.hidden && actual === undefined)) return [];
    return {
      number: String(place.index + 1),
      title: place.version.title || 'Untitled',
      planned: slots.get(slide.key)?.length ?? null,
      actual: actual === undefined ? null : actual / 1000,
    };
  });
}

/** @param {Row[]} rows */
function createTable(rows) {
  const longest = Math.max(
    1,
    ...rows.map(({ planned, actual }) => Math.max(planned ?? 0, actual ?? 0)),
  );
  const sum = (/** @type {'planned' | 'actual'} */ field) =>
    rows.some((row) => row[field] !== null)
      ? rows.reduce((all, row) => all + (row[field] ?? 0), 0)
      : null;
  const total = { number: '', title: 'Whole talk', planned: sum('planned'), actual: sum('actual') };
  const heads = ['', 'Slide', '', 'Planned', 'Actual', 'Difference'];
  return element(
    'table',
    { class: 'sw-times-table' },
    element(
      'thead',
      {},
      element('tr', {}, ...heads.map((head) => element('th', { class: 'sw-label' }, head))),
    ),
    element('tbody', {}, ...rows.map((row) => createRow(row, createBar(row, longest)))),
    element('tfoot', {}, createRow(total, '')),
  );
}

/**
 * @param {Row} row
 * @param {Node | string} bar
 */
function createRow({ number, title, planned, actual }, bar) {
  const over =
    planned === null || actual === null ? null : Math.round(actual) - Math.round(planned);
  const isOff =
    over !== null && Math.abs(over) > Math.max(SLACK.seconds, (planned ?? 0) * SLACK.share);
  const time = (/** @type {number | null} */ seconds) =>
    seconds === null ? '–' : formatTime(Math.round(seconds));
  const sign = !over ? '' : over > 0 ? '+' : '−';
  const cells = [number, element('bdi', {}, title), bar, time(planned), time(actual)];
  cells.push(sign + time(over && Math.abs(over)));
  const verdict = !isOff ? 'even' : over > 0 ? 'behind' : 'ahead';
  return element('tr', { 'data-state': verdict }, ...cells.map((cell) => element('td', {}, cell)));
}

/**
 * @param {Row} row
 * @param {number} longest
 */
function createBar({ planned, actual }, longest) {
  const bar = element('div', { class: 'sw-bar' });
  bar.style.setProperty('--sw-planned', String((planned ?? 0) / longest));
  bar.style.setProperty('--sw-actual', String((actual ?? 0) / longest));
  return bar;
}
