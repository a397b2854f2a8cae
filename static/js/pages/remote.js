// The speaker's phone: two large buttons, the notes and the timer.

import { keepAwake } from '../controls/awake.js';
import { startKeys } from '../controls/keys.js';
import { startNotices } from '../controls/notice.js';
import { iconButton, part, setText } from '../core/dom.js';
import { ON_STAGE, isGuest, state, subscribe } from '../core/state.js';
import { adjacent, current, takeStep, toggleBlank } from '../core/talk.js';
import { startNotes } from '../presenter/notes.js';
import { startTimer } from '../presenter/timer.js';
import { startLive } from '../sync/live.js';

const controls = part('.sw-pads');
const blank = iconButton('blank', 'Blank the screen', toggleBlank);
const back = iconButton('back', 'Back', () => takeStep(-1));
const next = iconButton('next', 'Next', () => takeStep(1));
for (const [name, button] of Object.entries({ blank, back, next })) {
  button.dataset.command = name;
  button.append(name);
  controls.append(button);
}

startLive();
startNotes();
startTimer();
startKeys();
startNotices();
keepAwake();

subscribe(ON_STAGE, () => {
  const [place, ahead] = [current(), adjacent(1)];
  const steps =
    place && place.version.steps > 1 ? ` · step ${place.step + 1}/${place.version.steps}` : '';
  setText(
    part('.sw-where'),
    place ? `${place.index + 1} / ${state.deck.slides.length}${steps}` : '',
  );
  setText(part('.sw-remote-title'), place?.version.title || 'Untitled');
  const coming =
    ahead?.slide === place?.slide ? 'the next step' : ahead?.version.title || 'an untitled slide';
  setText(
    part('.sw-coming'),
    state.talk.blank ? 'The screen is blank' : ahead ? `Next: ${coming}` : 'End of the talk',
  );
  blank.setAttribute('aria-pressed', String(state.talk.blank));
  back.setAttribute('aria-disabled', String(!adjacent(-1)));
  next.setAttribute('aria-disabled', String(!ahead));
});

// A tap made while out of touch would start from an old slide, and later drag the talk back to it.
subscribe(['connection', 'owner'], () => {
  const expired = isGuest();
  const away = expired || state.connection !== 'open';
  controls.inert = part('.sw-timer-buttons').inert = away;
  const reason = expired ? 'The server has restarted. Scan its new QR code.' : 'Connecting…';
  setText(part('.sw-trouble'), away ? reason : '');
});
