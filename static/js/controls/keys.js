// Runs the commands from the keyboard.

import { state } from '../core/state.js';
import { commands, isOffered } from './commands.js';
import { finishNumber } from './digits.js';

/** @import {Command} from './commands.js' */

/** A letter, mark or digit of another script than Latin, or the Arabic question mark. */
const FOREIGN = /(?![\p{Script=Latin}\d])[\p{L}\p{M}\p{Nd}؟]/u;
/**
 * @type {Record<string, string | undefined>} What a US keyboard has there, without and with Shift.
 */
const PUNCTUATION = { Period: '.>', Slash: '/?', Minus: '-_', Equal: '=+' };

export function startKeys() {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing || belongsToTarget(event)) return;
    const command = commandFor(event);
    if (!command || !worksHere(command)) return;
    event.preventDefault();
    const key = keyOf(event);
    const endsNumber = !/^\d$/.test(key) && finishNumber();
    // As in PowerPoint, Enter after a number only confirms it.
    if (endsNumber && key === 'Enter') return;
    if (!event.repeat || command.repeats) command.run(key);
  });
}

/** @param {KeyboardEvent} event */
function commandFor(event) {
  const named = (/** @type {string} */ name) =>
    commands.find((command) => command.keys.includes(name) && isOffered(command));
  return namesOf(event).map(named).find(Boolean);
}

/**
 * An open dialog keeps the keys to itself, but for the commands that name it.
 * @param {Command} command
 */
function worksHere({ within }) {
  return !state.dialog || within === state.dialog || within === 'any';
}

/**
 * The key that a shortcut goes by. A layout with Latin letters keeps its own, wherever it has them.
 * On any other, such as Russian or Hebrew, it is the key that a US keyboard has in that place.
 * @param {KeyboardEvent} event
 */
export function keyOf({ key, code, shiftKey }) {
  // Some systems have no name for a key that types two letters, as Arabic has in the place of B.
  const isNameless = !key || key === 'Unidentified';
  if (!isNameless && !FOREIGN.test(key)) return key;
  const [, letter, digit] = /^(?:Key([A-Z])|Digit(\d))$/.exec(code) ?? [];
  if (letter) return shiftKey ? letter : letter.toLowerCase();
  return (shiftKey ? PUNCTUATION[code]?.[1] : (digit ?? PUNCTUATION[code]?.[0])) ?? key;
}

/**
 * The names that a press goes by, the most specific first.
 * @param {KeyboardEvent} event
 */
function namesOf(event) {
  const { shiftKey, altKey } = event;
  const key = keyOf(event);
  if (hasModifier(event)) return shiftKey || altKey ? [] : [`Mod+${key.toLowerCase()}`];
  // Caps Lock must not turn the letters off.
  return shiftKey ? [`Shift+${key}`, key] : [key.length === 1 ? key.toLowerCase() : key];
}

/**
 * Whether Ctrl, Alt or Cmd is held.
 * @param {KeyboardEvent | MouseEvent} event
 */
export function hasModifier(event) {
  // Windows reports AltGr, which some layouts need for `?`, as Ctrl with Alt.
  return event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState('AltGraph'));
}

/**
 * Whether the element with the focus has its own use for the key.
 * @param {KeyboardEvent} event
 */
function belongsToTarget({ target, key }) {
  if (!(target instanceof Element)) return false;
  if (target.matches('textarea, select, input:not([type=checkbox], [type=button]), :read-write'))
    return true;
  if (key === 'Enter' && target.matches('a[href]')) return true;
  return (key === 'Enter' || key === ' ') && target.matches('button, summary, input');
}
