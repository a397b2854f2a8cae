// What the room sees now, what the next key press will show, and how far the talk has come.

import { describeVersion } from '../core/deck.js';
import { part, setText } from '../core/dom.js';
import { ON_STAGE, state, subscribe } from '../core/state.js';
import { adjacent, current } from '../core/talk.js';
import { Screen } from '../stage/screen.js';

/** @import {Place} from '../core/talk.js' */

export function startPreviews() {
  const [nowBox, nextBox] = [part('.sw-now .sw-screen'), part('.sw-next .sw-screen')];
  const [now, next] = [new Screen(nowBox), new Screen(nextBox)];
  const blanked = part('.sw-blanked');
  const end = part('.sw-end');
  const nextLabel = part('.sw-next .sw-label');
  const detail = part('.sw-detail');
  const progress = part('.sw-progress');

  subscribe(ON_STAGE, () => {
    const [place, coming] = [current(), adjacent(1)];
    now.show(place);
    next.show(coming);
    blanked.hidden = !state.talk.blank;
    end.hidden = Boolean(coming);
    setText(
      nextLabel,
      !coming ? 'Next' : coming.slide === place?.slide ? 'Next step' : 'Next slide',
    );
    setText(detail, place ? describe(place) : '');
    progress.style.scale = `${place ? share(place) : 0} 1`;
  });
}

/** @param {Place} place */
function describe({ slide, version, step }) {
  return [
    version.steps > 1 && `Step ${step + 1} of ${version.steps}`,
    slide.versions.length > 1 && describeVersion(version.name),
    slide.hidden && 'Hidden slide',
  ]
    .filter(Boolean)
    .join(' · ');
}

/**
 * The part of the talk that has been shown, from 0 to 1. Backup slides at the end do not hold it
 * back.
 * @param {Place} place
 */
function share({ index, slide, version, step }) {
  const { reached, total } = state.deck;
  const toCome = slide.counting === 'talk' ? 1 - (step + 1) / version.steps : 0;
  const done = reached[index] - toCome;
  return done / Math.max(total, 1);
}
