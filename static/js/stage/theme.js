// Keeps the page's canvas size, title and theme in step with the deck.

import { part } from '../core/dom.js';
import { state, subscribe, update } from '../core/state.js';
import { currentTheme } from '../core/talk.js';
import { configure } from './stage.js';

export function startTheme() {
  let active = part('link#sw-theme');
  /** @type {HTMLLinkElement | undefined} */
  let loading;

  /**
   * The sheet that goes stays in the page as a spare, since the server may not be there to send it
   * again.
   * @param {HTMLLinkElement} link
   */
  function use(link) {
    active.removeAttribute('id');
    active.setAttribute('media', 'not all');
    active.dataset.spare = '';
    if (!state.meta.themes.some(({ href }) => href === active.getAttribute('href')))
      active.remove();
    delete link.dataset.spare;
    active = Object.assign(link, { id: 'sw-theme', media: 'all' });
    update({ sheet: link.getAttribute('href') });
  }

  subscribe(['meta'], () => {
    const { meta, role } = state;
    configure(meta);
    document.documentElement.style.setProperty('--sw-ratio', String(meta.width / meta.height));
    document.documentElement.lang = meta.lang;
    document.title = role === 'presenter' ? `Presenter · ${meta.title}` : meta.title;
  });

  // The connection is watched so that a sheet that failed while the server was away is tried again.
  subscribe(['meta', 'talk', 'connection'], () => {
    const { href } = currentTheme();
    if (href === (loading ?? active).getAttribute('href')) return;
    loading?.remove();
    loading = undefined;
    if (href === active.getAttribute('href')) return;

    const spare = document.querySelector(`link[data-spare][href="${CSS.escape(href)}"]`);
    if (spare instanceof HTMLLinkElement) return use(spare);

    // The new sheet applies to nothing until it has loaded, so no frame has both themes or neither.
    const link = Object.assign(document.createElement('link'), {
      rel: 'stylesheet',
      media: 'not all',
      href,
    });
    const finish = (/** @type {Event} */ { type }) => {
      if (link !== loading) return;
      loading = undefined;
      if (type === 'error') return link.remove();
      use(link);
    };
    link.addEventListener('load', finish);
    link.addEventListener('error', finish);
    loading = link;
    active.after(link);
  });
}
