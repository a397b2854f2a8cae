// A deck's first slide, for a frame in the page of a folder. It only listens, so it moves no talk.

import { closestTo } from '../core/deck.js';
import { part } from '../core/dom.js';
import { state, subscribe } from '../core/state.js';
import { placeOf } from '../core/talk.js';
import { Screen } from '../stage/screen.js';
import { startTheme } from '../stage/theme.js';
import { openSocket } from '../sync/live.js';
import { receive } from '../sync/sync.js';

const RETRY_MS = 2000;

const screen = new Screen(part('.sw-stage'));

startTheme();
subscribe(['deck', 'meta'], () => {
  screen.show(placeOf(closestTo(state.deck, 0), Infinity));
  parent.postMessage({ title: state.meta.title, slides: state.deck.slides.length }, origin);
});
listen();

function listen() {
  const socket = openSocket();
  socket.addEventListener('message', ({ data }) => {
    const { deck } = JSON.parse(data);
    // Where the talk is, and which theme it is trying, are not the cover's business.
    if (deck) receive({ deck: { ...deck, edited: undefined } });
  });
  socket.addEventListener('close', () => setTimeout(listen, RETRY_MS));
}
