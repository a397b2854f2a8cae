// Adds the errors of the scripts that ran in this window to the server's diagnostics.

import { isAuthor, state, subscribe, update } from '../core/state.js';
import { slideOf } from '../core/talk.js';
import { describeFault } from './scripts.js';

/** @import {Fault} from './scripts.js' */
/** @import {Place} from '../core/talk.js' */
/** @import {Diagnostic} from '../core/types.js' */

/** A script that fails in every frame may say something new each time. */
const MOST_KEPT = 20;

/** @type {{key: string, html: string, diagnostic: Diagnostic}[]} */
let faults = [];
/** @type {WeakSet<Diagnostic>} */
const ours = new WeakSet();

/**
 * It is listed until that version of the slide changes.
 * @param {Place} place
 * @param {Fault} fault
 */
export function reportFault({ index, slide: { key }, version: { html } }, fault) {
  const words = describeFault(fault);
  const isKnown = faults.some((it) => it.key === key && it.diagnostic.message === words.message);
  if (isKnown || faults.length >= MOST_KEPT) return;
  /** @type {Diagnostic} */
  const diagnostic = {
    ...words,
    severity: 'error',
    file: '<script>',
    line: 0,
    column: 0,
    slide: index + 1,
  };
  ours.add(diagnostic);
  faults.push({ key, html, diagnostic });
  // The script may be running in the middle of a change of state.
  queueMicrotask(merge);
}

function merge() {
  faults = faults.filter(({ key, html }) =>
    slideOf(key)?.versions.some((version) => version.html === html),
  );
  const listed = isAuthor() ? faults.map(({ diagnostic }) => diagnostic) : [];
  const before = state.diagnostics.filter((diagnostic) => ours.has(diagnostic));
  if (
    before.length === listed.length &&
    before.every((diagnostic, index) => diagnostic === listed[index])
  )
    return;
  update({
    diagnostics: [...state.diagnostics.filter((diagnostic) => !ours.has(diagnostic)), ...listed],
  });
}

subscribe(['diagnostics', 'deck', 'owner'], merge);
