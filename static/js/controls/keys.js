// Runs the commands from the keyboard.

import { state } from '../core/state.js';
import { commands, finishNumber, isOffered } from './commands.js';

/** A letter, mark or digit of another script than Latin, or the Arabic question mark. */
const FOREIGN = /(?![\p{Script=Latin}\d])[\p{L}\p{M}\p{Nd}؟]/u;
/**
 * @type {Record<string, string | undefined>} What a US keyboard has there, without and with Shift.
 */
const PUNCTUATION = { Period: '.>', Slash: '/?', Minus: '-_', Equal: '=+' };

export function startKeys() {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing || belongsToTarget(event)) return;
    const command = namesOf(event)
      .map((name) =>
        commands.find((candidate) => candidate.keys.includes(name) && isOffered(candidate)),
      )
      .find(Boolean);
    if (!command || (state.dialog && command.within !== state.dialog && command.within !== 'any'))
      return;
    event.preventDefault();
    const key = keyOf(event);
    const endsNumber = !/^\d$/.test(key) && finishNumber();
    // As in PowerPoint, Enter after a number only confirms it.
    if (endsNumber && key === 'Enter') return;
    if (!event.repeat || command.repeats) command.run(key);
  });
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

/** @param {KeyboardEvent} event */
function hasModifier(event) {
  // Windows reports AltGr, which some layouts need for `?`, as Ctrl with Alt.
  return event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState('AltGraph'));
}

/** @param {KeyboardEvent} event */
function belongsToTarget({ target, key }) {
  if (!(target instanceof Element)) return false;
  if (target.matches('textarea, select, input:not([type=checkbox], [type=button]), :read-write'))
    return true;
  if (key === 'Enter' && target.matches('a[href]')) return true;
  return (key === 'Enter' || key === ' ') && target.matches('button, summary, input');
}
