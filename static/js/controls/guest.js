// The way back to the speaker's slide, for a guest who has paged away.

import { element } from '../core/dom.js';
import { ON_STAGE, state, subscribe, update } from '../core/state.js';
import { hasStrayed } from '../core/talk.js';

export function startGuest() {
  const button = element('button', { type: 'button', class: 'sw-ui sw-rejoin' }, 'Back to live');
  button.addEventListener('click', () => update({ talk: state.lead.talk ?? state.talk }));
  subscribe(ON_STAGE, () => {
    if (!hasStrayed()) button.remove();
    else if (!button.isConnected) document.body.append(button);
  });
}
