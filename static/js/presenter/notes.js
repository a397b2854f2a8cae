// The speaker's notes, with those of the current step marked.

import { commands } from '../controls/commands.js';
import { element, iconButton, part } from '../core/dom.js';
import { ON_STAGE, state, subscribe } from '../core/state.js';
import { withStorage } from '../core/storage.js';
import { current } from '../core/talk.js';

/** @import {Note} from '../core/types.js' */

const SIZE = { usual: 28, onPhone: 20, least: 16, most: 72, step: 4 };
const SIZE_KEY = 'slidewright-notes-size';

export function startNotes() {
  const list = part('.sw-notes');
  startResizing(list);
  let drawn = '';
  let marked = '';

  subscribe([...ON_STAGE, 'owner'], () => {
    const place = current();
    const notes = place?.version.notes ?? [];
    const step = place?.step ?? 0;
    const content = JSON.stringify([notes, state.owner]);
    if (content !== drawn)
      list.replaceChildren(...(notes.length > 0 ? groupByStep(notes) : [createPlaceholder()]));
    drawn = content;

    // A step with no note of its own goes on with the one before.
    const reached = notes.map((note) => note.step).filter((at) => at <= step);
    const active = String(Math.max(-1, ...reached));
    for (const group of list.querySelectorAll('.sw-note:not([data-own])')) {
      const isActive = group.getAttribute('data-note-step') === active;
      group.setAttribute('aria-current', isActive ? 'step' : 'false');
    }
    // Only a move to other notes scrolls. A save or a pause of the timer leaves the scroll where
    // the speaker put it.
    const position = JSON.stringify([place?.slide.key, place?.version.name, active]);
    if (position !== marked) reveal(list);
    marked = position;
  });
}

/** @param {HTMLElement} list */
function reveal(list) {
  const group = list.querySelector('[aria-current=step]:not([data-own])');
  if (group?.previousElementSibling) group.scrollIntoView({ block: 'nearest' });
  else list.scrollTop = 0;
}

/** @param {Note[]} notes */
function groupByStep(notes) {
  return [...new Set(notes.map(({ step }) => step))].map((step) => {
    const group = element('div', { class: 'sw-note', dir: 'auto', 'data-note-step': String(step) });
    group.innerHTML = notes
      .filter((note) => note.step === step)
      .map(({ html }) => html)
      .join('');
    if (step > 0) group.prepend(element('div', { class: 'sw-label' }, `Step ${step + 1}`));
    return group;
  });
}

function createPlaceholder() {
  // Notes come only over the socket.
  return element('p', { class: 'sw-no-notes' }, state.owner ? 'No notes for this slide.' : '');
}

/** @param {HTMLElement} list */
function startResizing(list) {
  let size = Number(withStorage(() => localStorage.getItem(SIZE_KEY)));
  size ||= matchMedia('(max-width: 760px)').matches ? SIZE.onPhone : SIZE.usual;
  list.style.fontSize = `${size}px`;

  for (const [icon, label, keys, change] of /** @type {const} */ ([
    ['smaller', 'Smaller notes', ['-'], -SIZE.step],
    ['larger', 'Larger notes', ['+', '='], SIZE.step],
  ])) {
    const run = () => {
      size = Math.max(SIZE.least, Math.min(size + change, SIZE.most));
      list.style.fontSize = `${size}px`;
      withStorage(() => localStorage.setItem(SIZE_KEY, String(size)));
      reveal(list);
    };
    commands.push({ group: 'Show', label, keys: [...keys], caps: [keys[0]], repeats: true, run });
    part('.sw-script .sw-pane-head').append(iconButton(icon, `${label} (${keys[0]})`, run));
  }
}
