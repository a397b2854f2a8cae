// Going to a slide by typing its number.

import { notify, state } from '../core/state.js';
import { goTo, placeOf } from '../core/talk.js';

/** How long a slide's number waits for its next digit. */
const NEXT_DIGIT_MS = 800;

/**
 * @type {{number?: number, timer?: number}} The digits so far. The timer may outlast the number,
 *   since an Enter that comes just after the slide has been gone to still only confirms it.
 */
let typed = {};

/**
 * Goes to the slide at once if no longer number could be meant, and otherwise waits, so that the
 * room never sees slide 1 on the way to slide 12.
 * @param {string} digit
 */
export function typeDigit(digit) {
  const number = (typed.number ?? 0) * 10 + Number(digit);
  if (number === 0) return;
  clearTimeout(typed.timer);
  typed = { number, timer: setTimeout(finishNumber, NEXT_DIGIT_MS) };
  if (number * 10 > state.deck.slides.length) goToTyped();
}

function goToTyped() {
  const { number } = typed;
  if (!number) return;
  typed.number = undefined;
  const slide = state.deck.slides[number - 1];
  if (slide) goTo(placeOf(slide, 0));
  else notify(`There is no slide ${number}`);
}

/** Goes to the number that is being typed. Returns whether a digit was typed just now. */
export function finishNumber() {
  const { timer } = typed;
  clearTimeout(timer);
  goToTyped();
  typed = {};
  return timer !== undefined;
}
