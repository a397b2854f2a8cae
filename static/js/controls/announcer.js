// Tells screen readers where the talk has moved to.

import { element } from '../core/dom.js';
import { state, subscribe } from '../core/state.js';
import { current } from '../core/talk.js';
import { textAt } from '../stage/text.js';

export function startAnnouncer() {
  const region = element('div', {
    class: 'sw-announcer sw-unseen',
    'aria-live': 'polite',
    'aria-atomic': 'true',
  });
  document.body.append(region);
  let last = { place: current(), blank: state.talk.blank };

  subscribe(['talk'], () => {
    const before = last;
    const place = current();
    const { blank } = state.talk;
    last = { place, blank };
    if (blank) {
      if (!before.blank) region.textContent = 'Screen blanked';
      return;
    }
    if (!place) return;
    const { index, slide, version, step } = place;
    if (
      before.blank ||
      slide.key !== before.place?.slide.key ||
      version.name !== before.place.version.name
    ) {
      const title = version.title && `: ${version.title}`;
      region.textContent = `Slide ${index + 1} of ${state.deck.slides.length}${title}`;
    } else if (step !== before.place.step) {
      const revealed = step > before.place.step ? `: ${textAt(version, step)}` : '';
      region.textContent = `Step ${step + 1} of ${version.steps}${revealed}`;
    }
  });
}
