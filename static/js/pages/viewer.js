// The page that the room sees. Only the review panels, fetched when first opened, show notes or
// comments.

import { commands } from '../controls/commands.js';
import { startGuest } from '../controls/guest.js';
import { startInk } from '../controls/ink.js';
import { startProblems } from '../controls/problems.js';
import { startFloatingToolbar } from '../controls/toolbar.js';
import { part } from '../core/dom.js';
import { ON_STAGE, REVIEWER, canReview, state, subscribe, update } from '../core/state.js';
import { current, placeOfLink } from '../core/talk.js';
import { guardKeys, updateEmbeds } from '../stage/embeds.js';
import { Player } from '../stage/player.js';
import { Screen } from '../stage/screen.js';
import { startTheme } from '../stage/theme.js';
import { startLocation } from '../sync/location.js';
import { startControls } from './controls.js';
import { drawn, releaseKeys } from './first-slide.js';

const stage = part('.sw-stage');
const empty = part('.sw-empty');
const screen = new Screen(stage, { live: true, drawn });
const player = new Player(stage);

// This is no move of the talk's, so its clock stays.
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

let reviewLoaded = false;
subscribe([...REVIEWER, 'dialog', 'commenting'], () => {
  const inDialog = ['editor', 'variants', 'export'].includes(state.dialog ?? '');
  if (!inDialog && !state.commenting) return;
  const close = () => update({ commenting: false, dialog: inDialog ? null : state.dialog });
  // A browser never retries an import that failed, so none is tried while the server is away.
  if (!canReview() || (!reviewLoaded && state.connection !== 'open')) return close();
  import('../review/review.js').then(
    () => (reviewLoaded = true),
    () => {
      close();
      update({
        notice: { text: 'The review tools did not load. Reload the page.', lasting: true },
      });
    },
  );
});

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

if (location.search === '?editor') import('../review/reveal.js').catch(() => {});

releaseKeys();
