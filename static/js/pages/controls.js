// The controllers that the viewer and the presenter window share.

import { startAnnouncer } from '../controls/announcer.js';
import { keepAwake } from '../controls/awake.js';
import { commands } from '../controls/commands.js';
import { startGestures } from '../controls/gestures.js';
import { startGoto } from '../controls/goto.js';
import { startHelp } from '../controls/help.js';
import { startKeys } from '../controls/keys.js';
import { startLinks } from '../controls/links.js';
import { startNotices } from '../controls/notice.js';
import { startOverview } from '../controls/overview.js';
import { watchFullscreen } from '../controls/windows.js';
import { startPreload } from '../stage/preload.js';
import { startLive } from '../sync/live.js';
import { startPeers } from '../sync/peers.js';

/** Lets the first slide have the processor and the connections. */
const PRINTING_DELAY_MS = 100;

export function startControls() {
  offerPrinting();
  watchFullscreen();
  keepAwake();
  startLive();
  startPeers();
  startKeys();
  startGestures();
  startLinks();
  startOverview(async (...opened) => (await import('../review/overview.js')).arrange(...opened));
  startGoto();
  startHelp();
  startNotices();
  startAnnouncer();
  startPreload();
}

/** If its module does not load, the browser prints the window as it is. */
function offerPrinting() {
  const load = () => import('../controls/printout.js');
  setTimeout(
    () =>
      load().then(
        ({ watchPrinting }) => watchPrinting(),
        () => {},
      ),
    PRINTING_DELAY_MS,
  );
  commands.push({
    group: 'Show',
    label: 'Print the slides',
    keys: ['Mod+p'],
    caps: ['Ctrl P', '⌘ P'],
    within: 'any',
    run: () =>
      load().then(
        ({ printSlides }) => printSlides(),
        () => print(),
      ),
  });
}
