// The one table of what a person can do. The keys, the help and the toolbar are all made from it.

import {
  EXPORTED,
  canReview,
  isGuest,
  isWatched,
  notify,
  state,
  toggleDialog,
  update,
} from '../core/state.js';
import {
  NO_VARIANTS,
  adjacent,
  changeTalk,
  current,
  goBeyond,
  hasVariants,
  nextTheme,
  nextVariant,
  takeStep,
  toggleBlank,
  wipeInk,
} from '../core/talk.js';
import { typeDigit } from './digits.js';
import {
  canOpenPresenter,
  openPresenter,
  presentOnTwoScreens,
  toggleFullscreen,
} from './windows.js';

/** @import {Icon} from '../core/dom.js' */
/** @import {State} from '../core/state.js' */

/**
 * @typedef {object} Command
 * @property {string} group Its heading in the help.
 * @property {string} label
 * @property {string[]} keys Values of `KeyboardEvent.key`; a named key may have `Shift+` before it,
 *   and a letter `Mod+`, for Ctrl or Cmd.
 * @property {(key: string) => void} run
 * @property {string[]} [caps] The keys as the help shows them, if not one by one.
 * @property {Icon} [icon] Gives it a button in the toolbar.
 * @property {boolean} [repeats] Holding the key repeats it.
 * @property {State['dialog'] | 'any'} [within] The dialog in which it works too.
 * @property {() => boolean} [offered] Whether this window has it at all.
 * @property {() => boolean} [enabled] Whether it would do anything now.
 * @property {() => boolean} [pressed]
 */

/** @param {1 | -1} direction */
const skip = (direction) => goBeyond(current()?.index ?? 0, direction);
const mayDraw = () => !isGuest();
/** On a page that has none, one that counted as open would keep the keys. */
const hasDialogs = () => document.body.dataset.dialogs !== 'none';

/**
 * The command that takes a tool in hand, or puts it down.
 * @param {'laser' | 'pen'} tool
 * @param {string} label
 * @param {string} key
 * @returns {Command}
 */
const toolCommand = (tool, label, key) => ({
  group: 'Point',
  label,
  icon: tool,
  keys: [key],
  offered: mayDraw,
  run: () => update({ tool: state.tool === tool ? null : tool }),
  pressed: () => state.tool === tool,
});

/** @type {Command[]} A page adds its own before it starts the controllers. */
export const commands = [
  {
    group: 'Move',
    label: 'One step on',
    icon: 'next',
    repeats: true,
    keys: ['ArrowRight', 'ArrowDown', ' ', 'Enter', 'PageDown'],
    run: () => takeStep(1),
    enabled: () => Boolean(adjacent(1)),
  },
  {
    group: 'Move',
    label: 'One step back',
    icon: 'back',
    repeats: true,
    keys: ['ArrowLeft', 'ArrowUp', 'Backspace', 'PageUp'],
    run: () => takeStep(-1),
    enabled: () => Boolean(adjacent(-1)),
  },
  {
    group: 'Move',
    label: 'Next slide',
    keys: ['Shift+ArrowRight'],
    repeats: true,
    run: () => skip(1),
  },
  {
    group: 'Move',
    label: 'Previous slide',
    keys: ['Shift+ArrowLeft'],
    repeats: true,
    run: () => skip(-1),
  },
  { group: 'Move', label: 'First slide', keys: ['Home'], run: () => goBeyond(-1, 1) },
  {
    group: 'Move',
    label: 'Last slide',
    keys: ['End'],
    run: () => goBeyond(state.deck.slides.length, -1),
  },
  {
    group: 'Move',
    label: 'A slide, by its number',
    keys: [...'0123456789'],
    caps: ['0 – 9'],
    run: typeDigit,
  },
  {
    group: 'Move',
    label: 'Overview',
    icon: 'overview',
    keys: ['o'],
    within: 'overview',
    offered: hasDialogs,
    run: () => toggleDialog('overview'),
  },
  {
    group: 'Move',
    label: 'Go to or search',
    icon: 'search',
    keys: ['g'],
    offered: hasDialogs,
    run: () => toggleDialog('goto'),
  },
  {
    group: 'Show',
    label: 'Next variant',
    icon: 'variant',
    keys: ['v'],
    run: nextVariant,
    offered: () => !isGuest() && !EXPORTED,
    enabled: hasVariants,
  },
  {
    group: 'Show',
    label: 'Next theme',
    icon: 'theme',
    keys: ['t'],
    within: 'overview',
    run: nextTheme,
    offered: () => state.meta.themes.length > 1,
  },
  {
    group: 'Show',
    label: 'Blank the screen',
    icon: 'blank',
    keys: ['b', '.'],
    run: toggleBlank,
    pressed: () => state.talk.blank,
  },
  {
    group: 'Show',
    label: 'Presenter window',
    icon: 'presenter',
    keys: ['p'],
    run: openPresenter,
    offered: canOpenPresenter,
  },
  {
    group: 'Show',
    label: 'Present on two screens',
    icon: 'screens',
    keys: ['s'],
    run: presentOnTwoScreens,
    offered: () => canOpenPresenter() && document.fullscreenEnabled,
  },
  {
    group: 'Show',
    label: 'Full screen',
    icon: 'fullscreen',
    keys: ['f'],
    run: toggleFullscreen,
    offered: () => document.fullscreenEnabled,
  },
  {
    group: 'Show',
    label: 'Help',
    icon: 'help',
    keys: ['?'],
    within: 'help',
    offered: hasDialogs,
    run: () => toggleDialog('help'),
  },
  {
    group: 'Show',
    label: 'Close what is open',
    keys: ['Escape'],
    within: 'any',
    run: closeTopmost,
  },
  toolCommand('laser', 'Laser pointer', 'l'),
  toolCommand('pen', 'Pen', 'd'),
  {
    group: 'Point',
    label: 'Erase the drawing',
    icon: 'erase',
    keys: ['x'],
    offered: mayDraw,
    run: () => wipeInk('pen'),
    enabled: () => state.pen.strokes.length > 0,
  },
  {
    group: 'Review',
    label: 'Comments',
    icon: 'comment',
    keys: ['c'],
    offered: canReview,
    run: () => update({ commenting: !state.commenting }),
    pressed: () => state.commenting,
  },
  {
    group: 'Review',
    label: 'Variants side by side',
    icon: 'compare',
    keys: ['V', 'Shift+v'],
    caps: ['Shift V'],
    within: 'variants',
    offered: canReview,
    enabled: hasVariants,
    run: toggleVariants,
  },
  {
    group: 'Review',
    label: 'Edit this slide',
    icon: 'edit',
    keys: ['e'],
    offered: canReview,
    run: () => toggleDialog('editor'),
  },
  {
    group: 'Review',
    label: 'Export, or save the theme',
    icon: 'export',
    keys: ['m'],
    within: 'export',
    offered: canReview,
    run: () => toggleDialog('export'),
  },
];

function toggleVariants() {
  if (hasVariants() || state.dialog === 'variants') toggleDialog('variants');
  else notify(NO_VARIANTS);
}

function closeTopmost() {
  if (state.dialog) update({ dialog: null });
  else if (state.notice?.link || state.notice?.lasting) update({ notice: null });
  else if (state.tool) update({ tool: null });
  else if (state.commenting) update({ commenting: false });
  else if (state.talk.blank) changeTalk({ blank: false });
  else if (!isWatched()) update({ dismissed: state.diagnostics });
}

/** @param {Command} command */
export function isOffered(command) {
  return command.offered?.() ?? true;
}

/** @type {Record<string, string>} */
const CAPS = {
  ArrowRight: '→',
  ArrowLeft: '←',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ' ': 'Space',
  PageDown: 'PgDn',
  PageUp: 'PgUp',
  Escape: 'Esc',
};

/**
 * A command's keys as a keyboard labels them.
 * @param {Command} command
 */
export function capsOf({ keys, caps }) {
  return caps ?? keys.map(capOf);
}

/**
 * @param {string} key
 * @returns {string}
 */
function capOf(key) {
  const shifted = /^Shift\+(.+)/.exec(key)?.[1];
  return shifted ? `Shift ${capOf(shifted)}` : (CAPS[key] ?? key);
}
