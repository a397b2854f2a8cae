// Builds the elements of the tool's own controls.

/** Outlines on a grid of 24. */
const ICONS = {
  back: 'M15 5l-7 7 7 7',
  next: 'M9 5l7 7-7 7',
  overview: 'M4 5h6.5v5.5H4zM13.5 5H20v5.5h-6.5zM4 13.5h6.5V19H4zM13.5 13.5H20V19h-6.5z',
  search: 'M4.5 10.5a6 6 0 1 0 12 0a6 6 0 1 0-12 0M15 15l5 5',
  variant: 'M4 9h12v10H4zM8 5h12v10',
  theme: 'M12 3.5c3.5 4 6 7 6 10.5a6 6 0 0 1-12 0c0-3.5 2.5-6.5 6-10.5z',
  blank: 'M3 6h18v12H3zM6 21L18 3',
  presenter: 'M3 5h18v11H3zM14 5v11M8 20h8M12 16v4',
  fullscreen: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  screens: 'M3 4h13v9H3zM16 9h5v9H10v-5M13 21h5',
  laser:
    'M10 12a2 2 0 1 0 4 0a2 2 0 1 0-4 0M12 3v3M12 18v3M3 12h3M18 12h3' +
    'M6 6l1.5 1.5M18 6l-1.5 1.5M6 18l1.5-1.5M18 18l-1.5-1.5',
  pen: 'M3 16c3-6 6-10 8-9s-4 10-1 11 5-7 7-6-1 5 4 4',
  erase: 'M9 19l-5-5L14 4l6 6-9 9zM9 19h11M8.5 9.5l6 6',
  times: 'M4 4v16M8 7h8M8 12h12M8 17h5',
  help: 'M8.5 9a3.5 3.5 0 1 1 5.5 2.9c-1.2.8-2 1.4-2 3.1M12 19v.1',
  close: 'M6 6l12 12M18 6L6 18',
  play: 'M8 5l11 7-11 7z',
  pause: 'M9 5v14M15 5v14',
  reset: 'M5 13a7 7 0 1 0 2-6l-2.5 2.5M4.5 4.5v5h5',
  smaller: 'M6 12h12',
  larger: 'M6 12h12M12 6v12',
  comment: 'M4 20v-8a8 8 0 1 1 8 8z',
  compare: 'M3 7h7.5v10H3zM13.5 7H21v10h-7.5z',
  edit: 'M4 20l1-4.5L16.5 4L20 7.5L8.5 19zM14 6.5l3.5 3.5',
  resolve: 'M5 12.5l4.5 4.5L19 7.5',
  send: 'M12 19V5M6 11l6-6 6 6',
  export: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M5 15v5h14v-5',
  trash: 'M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13',
};

/** @typedef {keyof typeof ICONS} Icon */

/**
 * Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes, ...children) {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  created.append(...children);
  return created;
}

/**
 * An element that the page's template holds, and not one of an author's that has its class.
 * @param {string} selector
 */
export function part(selector) {
  const found = document.querySelector(`${selector}:not([data-own])`);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * Reads JSON that the page's template holds, and frees its id for an element on a slide.
 * @param {string} id
 */
export function takeData(id) {
  const holder = part(`#${id}`);
  holder.removeAttribute('id');
  return JSON.parse(holder.textContent);
}

/**
 * Leaves the text node alone if it is right, which spares a layout and a repeat by screen readers.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Like `replaceChildren`, but leaves alone those that are in place already. A child that is moved
 * loses the focus, and a frame in it loads again.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function setChildren(parent, children) {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  children.forEach((child, at) => {
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  });
}

/**
 * Resolves to whether a picture or a style sheet has loaded, once it has or has failed to.
 * @param {HTMLElement} target
 * @returns {Promise<boolean>}
 */
export function whenLoaded(target) {
  return new Promise((resolve) => {
    target.addEventListener('load', () => resolve(true));
    target.addEventListener('error', () => resolve(false));
  });
}

/**
 * Such as "1 slide" or "3 slides".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * The nodes of a message, with what it quotes between single backticks set as code.
 * @param {string} text
 */
export function withCode(text) {
  const pieces = text.split(/(?<!`)`([^`]+)`(?!`)/);
  return pieces.map((piece, index) =>
    index % 2 ? element('code', { class: 'sw-code' }, piece) : piece,
  );
}

/** A box in which a `Screen` shows a slide as a mere picture. */
export function thumbnailBox() {
  return element('div', { class: 'sw-screen sw-framed', inert: '' });
}

/**
 * @param {Icon} icon
 * @param {string} label
 * @param {() => void} action
 */
export function iconButton(icon, label, action) {
  const button = element('button', { type: 'button', class: 'sw-button' });
  setIcon(button, icon, label);
  // With the focus, the button would take the Space or Enter that is meant for the next slide.
  button.addEventListener('mousedown', (event) => event.preventDefault());
  button.addEventListener('click', () => action());
  return button;
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {'plain' | 'primary' | 'quiet'} look
 */
export function textButton(label, action, look = 'plain') {
  const button = element(
    'button',
    { type: 'button', class: 'sw-action', 'data-look': look },
    label,
  );
  button.addEventListener('click', () => action());
  return button;
}

/**
 * @param {HTMLButtonElement} button
 * @param {Icon} icon
 * @param {string} label
 */
export function setIcon(button, icon, label) {
  if (button.title === label) return;
  button.title = label;
  button.setAttribute('aria-label', label);
  const path = `<path d="${ICONS[icon]}"/>`;
  button.innerHTML = `<svg class="sw-icon" viewBox="0 0 24 24" aria-hidden="true">${path}</svg>`;
}
