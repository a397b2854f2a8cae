// Fetches each part of `review/` when the author first needs it, so that a talk pays for none.

import { commands } from '../controls/commands.js';
import { REVIEWER, canReview, state, subscribe, update } from '../core/state.js';

const DIALOGS = ['editor', 'variants', 'export'];

export function offerReview() {
  offerPanels();
  offerPictures();
  if (location.search === '?editor') import('../review/reveal.js').catch(() => {});
}

/** It also closes the panels as soon as this window may no longer show them. */
function offerPanels() {
  let isLoaded = false;
  subscribe([...REVIEWER, 'dialog', 'commenting'], () => {
    const inDialog = DIALOGS.includes(state.dialog ?? '');
    if (!inDialog && !state.commenting) return;
    const close = () => update({ commenting: false, dialog: inDialog ? null : state.dialog });
    // A browser never retries an import that failed, so none is tried while the server is away.
    if (!canReview() || (!isLoaded && state.connection !== 'open')) return close();
    const fail = () => {
      close();
      const text = 'The review tools did not load. Reload the page.';
      update({ notice: { text, lasting: true } });
    };
    import('../review/review.js').then(() => (isLoaded = true), fail);
  });
}

function offerPictures() {
  commands.push({
    group: 'Review',
    label: 'Paste a picture',
    // The browser's own paste event does it. This row is for the help.
    keys: [],
    caps: ['Ctrl V', '⌘ V'],
    offered: canReview,
    run() {},
  });

  // The browser empties an event's list of files as soon as its listeners have returned.
  for (const type of ['paste', 'dragenter', 'dragover', 'drop']) {
    addEventListener(type, (event) => {
      /** @type {DataTransfer | null} */
      const data = Reflect.get(event, type === 'paste' ? 'clipboardData' : 'dataTransfer');
      if (!canReview() || state.connection !== 'open' || !data?.types.includes('Files')) return;
      if (type === 'paste' && document.activeElement?.matches(':read-write')) return;
      event.preventDefault();
      const files = [...data.files];
      void import('../review/dropping.js').then(({ receiveFiles }) => receiveFiles(event, files));
    });
  }
}
