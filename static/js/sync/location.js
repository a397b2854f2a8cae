// Keeps the position in the URL's hash, and follows a hash that a person has typed.

import { linkTo } from '../core/deck.js';
import { state, subscribe, update } from '../core/state.js';
import { changeTalk, current, goTo, placeOfLink } from '../core/talk.js';

/** Browsers ignore or refuse history changes that come as fast as a held key. */
const WRITE_GAP_MS = 120;

export function startLocation() {
  let resting = false;

  function write() {
    const place = current();
    const hash = state.wanted ?? (place && linkTo(state.deck, place.index, place.step));
    if (resting || !hash || hash === location.hash) return;
    history.replaceState(null, '', hash);
    resting = true;
    setTimeout(() => {
      resting = false;
      write();
    }, WRITE_GAP_MS);
  }

  if (location.hash) {
    // A hidden slide is not in the page's own deck: the link is tried again when the owner's deck
    // arrives.
    const place = placeOfLink(location.hash);
    if (place) changeTalk({ key: place.slide.key, step: place.step });
    update({ wanted: location.hash });
  }
  addEventListener('hashchange', ({ newURL }) => {
    const { hash } = new URL(newURL);
    if (state.owner === null) update({ wanted: hash });
    goTo(placeOfLink(hash));
    write();
  });
  subscribe(['deck', 'talk', 'wanted'], write);
}
