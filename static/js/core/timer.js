// Pure functions over the talk's timer. `now` is in milliseconds, by the clock that all windows
// share.

/** @import {Talk, Timer} from './types.js' */

/** @param {Talk['timer']} timer */
export function isRunning(timer) {
  return typeof timer?.since === 'number';
}

/**
 * @param {Talk['timer']} timer
 * @param {number} now
 */
export function elapsedMs(timer, now) {
  const { banked = 0, since = null } = timer ?? {};
  return banked + (since === null ? 0 : Math.max(0, now - since));
}

/**
 * @param {number} now
 * @returns {Timer}
 */
export function started(now) {
  return { banked: 0, since: now, spent: {} };
}

/**
 * The timer after the time since its last change has been counted for the slide on stage.
 * @param {Talk} talk
 * @param {number} now
 * @returns {Talk['timer']}
 */
export function withSlideTime({ timer, key }, now) {
  if (!timer || timer.since === null) return timer;
  const banked = elapsedMs(timer, now);
  return {
    banked,
    since: now,
    spent: { ...timer.spent, [key]: (timer.spent[key] ?? 0) + banked - timer.banked },
  };
}

/**
 * Pauses it, or lets it run.
 * @param {Talk} talk
 * @param {number} now
 * @returns {Timer}
 */
export function toggled(talk, now) {
  return {
    ...(withSlideTime(talk, now) ?? started(now)),
    since: isRunning(talk.timer) ? null : now,
  };
}

/**
 * As `7:05`, or `1:07:05`.
 * @param {number} seconds
 */
export function formatTime(seconds) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const pad = (/** @type {number} */ value) => String(value).padStart(2, '0');
  const start = hours > 0 ? `${hours}:${pad(minutes)}` : minutes;
  return `${start}:${pad(Math.floor(seconds % 60))}`;
}
