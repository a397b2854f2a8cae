// Buttons for the commands that have an icon.

import { element, iconButton, setText } from '../core/dom.js';
import { EXPORTED, ON_STAGE, REVIEWER, isWatched, state, subscribe } from '../core/state.js';
import { current } from '../core/talk.js';
import { capsOf, commands, isOffered } from './commands.js';

/**
 * How long the pointer rests before the viewer hides its toolbar, and in a talk the pointer too.
 */
const IDLE_MS = 2500;
/** With the laser or the pen in hand, the toolbar shows only for a pointer this near the bottom. */
const REACH_PX = 80;

/** Returns the position as "7 / 23", kept up to date. */
export function createCounter() {
  const counter = element('span', { class: 'sw-counter' });
  subscribe(ON_STAGE, () =>
    setText(counter, `${(current()?.index ?? -1) + 1} / ${state.deck.slides.length}`),
  );
  return counter;
}

/** @param {...Node} middle What goes between Back and Next. */
export function createToolbar(...middle) {
  const entries = commands.flatMap((command) => {
    if (!command.icon) return [];
    const button = iconButton(command.icon, `${command.label} (${capsOf(command)[0]})`, () =>
      command.run(''),
    );
    button.dataset.command = command.icon;
    return [{ command, button }];
  });
  subscribe([...ON_STAGE, ...REVIEWER, 'commenting', 'tool', 'pen'], () => {
    for (const { command, button } of entries) {
      button.hidden = !isOffered(command);
      // `disabled` would drop the focus of someone who has paged to the end by keyboard.
      if (command.enabled) button.setAttribute('aria-disabled', String(!command.enabled()));
      if (command.pressed) button.setAttribute('aria-pressed', String(command.pressed()));
    }
  });
  const buttons = entries.map(({ button }) => button);
  const [back, next, help] = ['back', 'next', 'help'].flatMap((name) =>
    buttons.filter(({ dataset }) => dataset.command === name),
  );
  const rest = buttons.filter((button) => ![back, next, help].includes(button));
  const divider = element('span', { class: 'sw-divider' });
  const attributes = { class: 'sw-ui sw-toolbar', 'aria-label': 'Slide controls' };
  return element('nav', attributes, back, ...middle, next, divider, ...rest, help);
}

/** Adds a toolbar that stays out of sight until the pointer moves or taps. */
export function startFloatingToolbar() {
  const toolbar = createToolbar(createCounter());
  toolbar.classList.add('sw-floating');
  document.body.append(toolbar);

  let timer = 0;
  /** @param {{clientY: number}} pointer */
  function wake({ clientY }) {
    if (state.tool && clientY < innerHeight - REACH_PX) return;
    toolbar.classList.add('sw-awake');
    clearTimeout(timer);
    timer = setTimeout(() => toolbar.classList.remove('sw-awake'), IDLE_MS);
  }
  addEventListener('pointermove', (event) => {
    // Browsers also send a move when the page changes under a resting pointer.
    if (event.pointerType !== 'touch' && (event.movementX || event.movementY)) wake(event);
  });
  addEventListener('click', wake);
  // Whoever is sent a file has no other sign that it holds more than one slide.
  if (EXPORTED) wake({ clientY: innerHeight });
  subscribe(REVIEWER, () => document.body.classList.toggle('sw-watched', isWatched()));
}
