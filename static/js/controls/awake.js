// Keeps the display from sleeping during a talk.

import { isTalkUnderWay, subscribe } from '../core/state.js';

export function keepAwake() {
  /** @type {WakeLockSentinel | undefined} */
  let lock;
  let queue = Promise.resolve();

  async function adjust() {
    if (!isTalkUnderWay()) await lock?.release();
    // Only a page on this machine or behind HTTPS has it.
    else if (!document.hidden && (!lock || lock.released))
      lock = await navigator.wakeLock?.request('screen');
  }

  // A browser refuses when the battery is low, and the talk goes on without.
  const check = () => void (queue = queue.then(adjust).catch(() => undefined));
  subscribe(['presenting', 'fullscreen'], check);
  // The browser takes the lock away from a page that is out of sight.
  document.addEventListener('visibilitychange', check);
}
