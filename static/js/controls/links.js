// A link to a slide moves the talk. Any other opens in a new tab, so that the talk stays up.

import { state } from '../core/state.js';
import { goTo, placeOfLink } from '../core/talk.js';

export function startLinks() {
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    const href = link?.getAttribute('href') ?? link?.getAttribute('xlink:href');
    if (!link || typeof href !== 'string') return;
    // With the focus, the link would take the Enter that is meant for the next slide.
    if (event.detail > 0) link.blur();
    // Only `--allow-scripts` lets one through, and a new tab would not run it.
    if (link.protocol === 'javascript:') return;
    if (!href.startsWith('#')) {
      link.setAttribute('target', '_blank');
      link.setAttribute('rel', 'noopener noreferrer');
    } else if (!event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      const place = placeOfLink(href);
      // The browser's Back then returns from the detour.
      if (place && state.role === 'viewer') history.pushState(null, '', location.href);
      goTo(place);
    }
  });
}
