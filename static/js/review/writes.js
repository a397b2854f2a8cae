// This window's changes to the deck: made one at a time, announced, and undone last first.

import { commands } from '../controls/commands.js';
import { isRefused, reasonOf } from '../core/request.js';
import { REVIEWER, canReview, state, subscribe, update } from '../core/state.js';
import { edit, takeBack } from './api.js';

/** @import {Plan} from './api.js' */
/** @import {Notice} from '../core/state.js' */

/** @type {{label: string, token: string, opposite?: Plan}[]} */
const done = [];
/** @type {Promise<unknown>} */
let queue = Promise.resolve();
/** @type {Notice | undefined} The last one that `announce` showed. */
let ours;

commands.push({
  group: 'Review',
  label: 'Undo',
  keys: ['Mod+z'],
  caps: ['Ctrl Z', '⌘ Z'],
  within: 'any',
  offered: canReview,
  run: undo,
});

// A refusal may quote the source, so it goes when a talk begins.
subscribe(REVIEWER, () => {
  if (!canReview() && state.notice === ours) update({ notice: null });
});

/**
 * Shows a notice, unless the room may see this window.
 * @param {Notice} notice
 */
export function announce(notice) {
  if (canReview()) update({ notice: (ours = notice) });
}

/**
 * Runs a task after all that were started before it.
 * @template T
 * @param {() => Promise<T>} task
 */
function inTurn(task) {
  const result = queue.then(task);
  queue = result.catch(() => {});
  return result;
}

/**
 * Rejects with the reason if nothing was written.
 * @param {string} label What has happened, such as "Slide moved".
 * @param {Plan} change
 * @param {Plan} [opposite] Undoes it once the file has changed again. Without one, the two texts
 *   are merged by lines.
 */
export function write(label, change, opposite) {
  return inTurn(async () => {
    const token = await edit(change);
    if (!token) return;
    done.push({ label, token, opposite });
    announce({ text: label, action: { label: 'Undo', run: undo } });
  });
}

/**
 * Like `write`, but tells the user of a failure, and resolves to whether it worked.
 * @param {string} label
 * @param {Plan} change
 * @param {Plan} [opposite]
 */
export function tryWrite(label, change, opposite) {
  return write(label, change, opposite).then(
    () => true,
    (error) => {
      announce({ text: `Not saved: ${reasonOf(error)}`, lasting: true });
      return false;
    },
  );
}

function undo() {
  void inTurn(async () => {
    const last = done.pop();
    if (!last) return announce({ text: 'Nothing to undo' });
    try {
      const { token, opposite } = last;
      await takeBack(token, Boolean(opposite)).catch((error) => {
        if (!opposite || !isRefused(error)) throw error;
        return edit(opposite);
      });
      announce({ text: `Undone: ${last.label.toLowerCase()}` });
    } catch (error) {
      // One that the server has refused would bar the way to those before it.
      if (!isRefused(error)) done.push(last);
      announce({ text: `Cannot undo: ${reasonOf(error)}`, lasting: true });
    }
  });
}
