// The clock, the timer, the countdown and the pace. The timer is part of the talk, so every window
// has the same.

import { iconButton, part, setIcon, setText } from '../core/dom.js';
import { now, state, subscribe, update } from '../core/state.js';
import { changeTalk } from '../core/talk.js';
import {
  elapsedMs,
  formatTime,
  isRunning,
  started,
  toggled,
  withSlideTime,
} from '../core/timer.js';
import { lag, plan } from './pace.js';

const TICK_MS = 200;
/** The countdown warns in this last part of the talk. */
const CLOSING_SHARE = 0.1;
/** So little ahead or behind is on time. */
const SLACK_SECONDS = 5;

export function startTimer() {
  const elapsed = part('.sw-elapsed');
  const countdown = part('.sw-countdown');
  const [elapsedLabel, elapsedValue] = elapsed.children;
  const [countdownLabel, countdownValue] = countdown.children;
  const clock = part('.sw-clock .sw-reading');
  const time = new Intl.DateTimeFormat(undefined, { hour: 'numeric', minute: '2-digit' });
  const toggle = iconButton('play', 'Start the timer', toggleTimer);
  part('.sw-timer-buttons').append(toggle, iconButton('reset', 'Reset the timer', resetTimer));

  function draw() {
    const { timer } = state.talk;
    const { duration } = state.meta;
    const seconds = Math.floor(elapsedMs(timer, now()) / 1000);
    if (isRunning(timer)) setIcon(toggle, 'pause', 'Pause the timer');
    else setIcon(toggle, 'play', 'Start the timer');
    elapsed.dataset.state = isRunning(timer) ? 'running' : 'stopped';
    setText(elapsedLabel, timer && !isRunning(timer) ? 'Paused' : 'Elapsed');
    setText(elapsedValue, format(seconds));
    setText(clock, time.format());
    drawPace();

    countdown.hidden = duration === null;
    if (duration === null) return;
    const left = Math.round(duration) - seconds;
    countdown.dataset.state =
      left < 0 ? 'over' : left <= duration * CLOSING_SHARE ? 'closing' : 'ample';
    setText(countdownLabel, left < 0 ? 'Over time' : 'Remaining');
    setText(countdownValue, left < 0 ? `+${format(-left)}` : format(left));
  }

  subscribe(['talk', 'meta', 'deck'], draw);
  setInterval(draw, TICK_MS);
}

function drawPace() {
  const { talk } = state;
  const slot = plan().get(talk.key);
  const isPlanned = slot && !slot.place.slide.hidden;
  const behind = isPlanned && talk.timer ? lag(slot, elapsedMs(talk.timer, now()) / 1000) : null;
  const { verdict, label, reading } = describePace(behind);
  const meter = part('.sw-pace');
  meter.hidden = !slot;
  meter.dataset.state = verdict;
  setText(meter.children[0], label);
  setText(meter.children[1], reading);

  const spent = formatTime((withSlideTime(talk, now())?.spent[talk.key] ?? 0) / 1000);
  const allowance = isPlanned ? `${spent} of ${formatTime(Math.round(slot.length))}` : '';
  setText(part('.sw-allowance'), allowance);
}

/** @param {number | null} behind In seconds, and negative when ahead. Null if it is not known. */
function describePace(behind) {
  if (behind === null) return { verdict: 'idle', label: 'Pace', reading: '–' };
  const seconds = Math.floor(Math.abs(behind));
  if (seconds <= SLACK_SECONDS) return { verdict: 'even', label: 'Pace', reading: 'On time' };
  const [verdict, label] = behind > 0 ? ['behind', 'Behind'] : ['ahead', 'Ahead'];
  return { verdict, label, reading: format(seconds) };
}

function toggleTimer() {
  changeTalk({ timer: toggled(state.talk, now()) });
}

/** A running timer runs on from zero; a paused one waits for the next move, as at first. */
function resetTimer() {
  const { key, timer } = state.talk;
  changeTalk({ timer: isRunning(timer) ? started(now()) : null });
  // The button is next to Pause, and takes the times of a whole run with it.
  const undo = () => {
    changeTalk({ timer: withSlideTime({ ...state.talk, key, timer }, now()) });
    update({ notice: null });
  };
  if (timer)
    update({ notice: { text: 'The timer is reset.', action: { label: 'Undo', run: undo } } });
}

/**
 * As `07:05`, so that a reading keeps its width.
 * @param {number} seconds
 */
function format(seconds) {
  return formatTime(seconds).padStart(5, '0');
}
