// The page that the room sees. Only the review panels, fetched when first opened, show notes or
// comments.

import { startGuest } from '../controls/guest.js';
import { startInk } from '../controls/ink.js';
import { startProblems } from '../controls/problems.js';
import { startFloatingToolbar } from '../controls/toolbar.js';
import { part } from '../core/dom.js';
import { ON_STAGE, state, subscribe, update } from '../core/state.js';
import { current, placeOfLink } from '../core/talk.js';
import { guardKeys, updateEmbeds } from '../stage/embeds.js';
import { Player } from '../stage/player.js';
import { Screen } from '../stage/screen.js';
import { startTheme } from '../stage/theme.js';
import { startLocation } from '../sync/location.js';
import { offerReview } from './authoring.js';
import { startControls } from './controls.js';
import { drawn, releaseKeys } from './first-slide.js';

const stage = part('.sw-stage');
const empty = part('.sw-empty');
const screen = new Screen(stage, { live: true, drawn });
const player = new Player(stage);

// The server names the slide that the talk is at. Going there is no move, so the clock stays.
const start = stage.dataset.start && placeOfLink(stage.dataset.start);
if (start) update({ talk: { ...state.talk, key: start.slide.key, step: start.step } });
startLocation();
startTheme();

subscribe([...ON_STAGE, 'wanted', 'connection'], () => {
  // The link may name a hidden slide, which comes only with the owner's deck.
  if (state.wanted && state.connection === 'connecting' && !placeOfLink(state.wanted)) return;
  const place = current();
  screen.show(place);
  stage.classList.toggle('sw-blank', state.talk.blank);
  empty.hidden = Boolean(place);
});

startControls();
startInk(stage);
startFloatingToolbar();
startProblems();
startGuest();
guardKeys();

subscribe([...ON_STAGE, 'connection'], () => {
  player.update(screen.slide, state.talk.blank);
  updateEmbeds(screen.slide, state.talk.blank);
});

offerReview();
releaseKeys();
