// In a preview that a text editor has opened, a click on a slide leads to its line in that editor.

import { CONTROLS } from '../controls/gestures.js';
import { post } from '../core/request.js';
import { canReview, state, subscribe, update } from '../core/state.js';
import { current } from '../core/talk.js';

// The editor underlines each problem itself, and a half-typed word should not cover the slide.
subscribe(['diagnostics'], () => update({ dismissed: state.diagnostics }));

addEventListener(
  'click',
  (event) => {
    const { target } = event;
    const place = current();
    if (!place || !canReview() || state.commenting || state.tool || state.dialog) return;
    if (!(target instanceof Element) || !target.closest('.sw-stage .slide')) return;
    if (target.closest(CONTROLS) || getSelection()?.isCollapsed === false) return;
    // It would otherwise turn the page.
    event.preventDefault();
    const node = target.closest('[data-n]')?.getAttribute('data-n');
    const clicked = {
      key: place.slide.key,
      variant: place.version.name,
      node: node ? +node : null,
    };
    // If the editor has gone, the page already says that it has lost its server.
    post('reveal', clicked).catch(() => {});
  },
  { capture: true },
);
