// The deck's errors, warnings and overflow: shown to the author, and never a word to the room.

import { counted, element, iconButton, withCode } from '../core/dom.js';
import { isAuthor, isWatched, state, subscribe, update } from '../core/state.js';
import { panelHeader } from './dialog.js';

/** @import {Diagnostic} from '../core/types.js' */

const MOST_LISTED = 50;
/**
 * A presenter window that reloads or reconnects is away for a moment, while the room still watches.
 */
const PRESENTER_GRACE_MS = 2500;

/**
 * Such as "2 errors, 1 warning".
 * @param {Diagnostic[]} diagnostics
 */
export function summarize(diagnostics) {
  const counts = ['error', 'warning'].flatMap((name) => {
    const { length } = diagnostics.filter(({ severity }) => severity === name);
    return length > 0 ? [counted(length, name)] : [];
  });
  return counts.join(', ');
}

export function startProblems() {
  const panel = element('aside', {
    class: 'sw-ui sw-problems',
    role: 'alert',
    'aria-label': 'Problems in the deck',
  });
  let watched = false;
  let timer = 0;

  function draw() {
    const { diagnostics } = state;
    const dismissed = new Set(state.dismissed.map(identify));
    if (watched || diagnostics.every((diagnostic) => dismissed.has(identify(diagnostic))))
      return panel.remove();
    const errorsFirst = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
    const close = iconButton('close', 'Dismiss (Esc)', () => update({ dismissed: diagnostics }));
    const rows = errorsFirst.slice(0, MOST_LISTED).map(problemRow);
    panel.replaceChildren(
      panelHeader(summarize(diagnostics), close),
      element('ul', { class: 'sw-problem-list' }, ...rows),
    );
    if (!panel.isConnected) document.body.append(panel);
  }

  subscribe(['presenting', 'fullscreen', 'owner'], () => {
    clearTimeout(timer);
    const apply = () => {
      watched = isWatched();
      document.body.classList.toggle('sw-authoring', isAuthor() && !watched);
      draw();
    };
    if (watched && !isWatched()) timer = setTimeout(apply, PRESENTER_GRACE_MS);
    else apply();
  });

  subscribe(['diagnostics', 'dismissed'], () => {
    // A problem that was fixed is news if it comes back.
    const present = new Set(state.diagnostics.map(identify));
    const dismissed = state.dismissed.filter((diagnostic) => present.has(identify(diagnostic)));
    if (dismissed.length < state.dismissed.length) update({ dismissed });
    else draw();
  });
}

/**
 * Leaves out the line, which shifts as the author types above it.
 * @param {Diagnostic} diagnostic
 */
function identify({ code, file, message }) {
  return JSON.stringify([code, file, message]);
}

/** @param {Diagnostic} diagnostic */
export function problemRow({ severity, message, hint, file, line, column, slide }) {
  const label = element('span', { class: 'sw-severity' }, `${severity}: `);
  const where = element(
    'p',
    { class: 'sw-problem-where' },
    line > 0 ? `${file}:${line}:${column}` : file,
  );
  if (slide !== null)
    where.append(' · ', element('a', { class: 'sw-link', href: `#${slide}` }, `slide ${slide}`));
  return element(
    'li',
    { class: 'sw-problem', 'data-severity': severity },
    element('p', { class: 'sw-problem-message' }, label, ...withCode(message)),
    hint ? element('p', { class: 'sw-problem-hint' }, ...withCode(hint)) : '',
    where,
  );
}
