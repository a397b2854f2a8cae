// Full screen, the presenter window, and which screen each is on.

import { EXPORTED, isGuest, state, update } from '../core/state.js';

/** @import {Notice} from '../core/state.js' */

/**
 * @typedef {{availLeft: number, availTop: number, availWidth: number, availHeight: number}} Area
 */
/** @typedef {{screens: (Area & {isInternal: boolean})[], currentScreen: Area}} ScreenDetails */

const PRESENTER_URL = EXPORTED ? '?presenter' : 'presenter';

/** @type {Window | null} */
let presenter = null;
/** @type {Notice | undefined} */
let advice;

export function watchFullscreen() {
  // F11 and the window manager's full screen raise no `fullscreenchange`; only this query sees
  // them.
  const query = matchMedia('(display-mode: fullscreen)');
  const check = () => {
    const fullscreen = Boolean(document.fullscreenElement) || query.matches;
    // Advice on setting up is not for the room.
    update({
      fullscreen,
      notice: fullscreen && !state.fullscreen && state.notice === advice ? null : state.notice,
    });
  };
  document.addEventListener('fullscreenchange', check);
  query.addEventListener('change', check);
  check();
}

export async function toggleFullscreen() {
  try {
    await (document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen());
  } catch {
    update({ notice: { text: 'The browser refused full screen. Use its own menu, or F11.' } });
  }
}

export function openPresenter() {
  if (!showPresenter()) adviseOnPopups();
}

/** Puts this window in full screen on another display, and the presenter window on this one. */
export async function presentOnTwoScreens() {
  const ask = /** @type {(() => Promise<ScreenDetails>) | undefined} */ (
    Reflect.get(window, 'getScreenDetails')
  );
  if (!ask) return byHand('This browser cannot place windows.');
  // Mirrored displays count as one.
  if (!Reflect.get(screen, 'isExtended')) {
    return advise(
      'There is only one screen. ' +
        'Connect the other, set it to extend, not mirror, and press s again.',
    );
  }
  const details = await ask.call(window).catch(() => undefined);
  if (!details) return byHand('This page is not allowed to manage windows.');
  // The key press has lapsed if the browser's question took a while to answer.
  if (!navigator.userActivation.isActive) return advise('The screens are ready. Press s again.');

  const { screens, currentScreen } = details;
  const others = screens.filter((candidate) => candidate !== currentScreen);
  const other = others.find(({ isInternal }) => !isInternal) ?? others[0];
  try {
    await document.documentElement.requestFullscreen(
      /** @type {FullscreenOptions} */ ({ screen: other }),
    );
  } catch {
    return byHand('The browser refused full screen.');
  }
  if (!showPresenter(currentScreen)) adviseOnPopups();
}

/** @param {string} reason */
function byHand(reason) {
  const steps = 'Drag this window to the other screen, and press f there.';
  if (showPresenter()) advise(`${reason} ${steps}`);
  else adviseOnPopups(`${reason} ${steps} `);
}

/**
 * Returns false if the browser blocks it.
 * @param {Area} [area] What it should fill.
 */
function showPresenter(area) {
  const {
    availLeft: left,
    availTop: top,
    availWidth: width = 1280,
    availHeight: height = 800,
  } = area ?? {};
  if (presenter && !presenter.closed) {
    if (area) {
      presenter.moveTo(area.availLeft, area.availTop);
      presenter.resizeTo(width, height);
    }
    presenter.focus();
    return true;
  }
  const position = area ? `,left=${left},top=${top}` : '';
  presenter = open(
    PRESENTER_URL,
    'slidewright-presenter',
    `popup,width=${width},height=${height}${position}`,
  );
  return presenter !== null;
}

function adviseOnPopups(before = '') {
  const link = { href: PRESENTER_URL, text: 'open it in a new tab' };
  const text = `${before}The browser blocked the presenter window. Allow pop-ups for this page, or`;
  update({ notice: { text, link } });
}

/** @param {string} text */
function advise(text) {
  advice = { text, lasting: true };
  update({ notice: advice });
}

/** Whether this window may open a presenter window. */
export function canOpenPresenter() {
  return state.role === 'viewer' && !isGuest() && EXPORTED !== 'slides';
}
