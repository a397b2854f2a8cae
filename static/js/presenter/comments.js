// The open review comments on the current slide.

import { openThreads } from '../core/deck.js';
import { element, part } from '../core/dom.js';
import { ON_STAGE, subscribe } from '../core/state.js';
import { current } from '../core/talk.js';

/** @import {Thread} from '../core/types.js' */

export function startComments() {
  const pane = part('.sw-comments');
  const list = part('.sw-threads');
  let drawn = '';

  subscribe(ON_STAGE, () => {
    const place = current();
    const open = place ? openThreads(place.version) : [];
    const content = JSON.stringify(open);
    if (content !== drawn) list.replaceChildren(...open.map(createThread));
    drawn = content;
    pane.hidden = open.length === 0;
  });
}

/** @param {Thread} thread */
function createThread(thread) {
  const quote = thread.on ? element('q', { class: 'sw-pinned', dir: 'auto' }, thread.on) : '';
  return element(
    'li',
    { class: 'sw-thread' },
    quote,
    ...[thread, ...thread.replies].map(createRemark),
  );
}

/** @param {{author: string, text: string}} remark */
function createRemark({ author, text }) {
  const name = author ? element('b', { class: 'sw-author' }, author) : '';
  return element('p', { class: 'sw-remark', dir: 'auto' }, name, text);
}
