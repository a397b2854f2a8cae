// Starts an exported HTML file: gives all that it holds a `blob:` URL, and puts the page that was
// asked for in place. It is a plain script, since browsers take an import map only before the first
// module.

'use strict';

/**
 * @typedef {object} Bundle
 * @property {import('../core/types.js').Deck} deck
 * @property {{viewer: string, presenter?: string}} pages As the server would send them, but with no
 *   deck.
 * @property {Record<string, string>} sheets By the URL that the pages link to.
 * @property {Record<string, string>} modules By specifier.
 */

{
  const { nonce } = /** @type {HTMLScriptElement} */ (document.currentScript);
  /** @type {Map<string, string>} The `blob:` URL for each of the server's. */
  const urls = new Map();

  /** @type {(content: BlobPart, type: string) => string} */
  const store = (content, type) => URL.createObjectURL(new Blob([content], { type }));

  /** @param {string} base64 */
  const decode = (base64) => {
    const quick = Reflect.get(Uint8Array, 'fromBase64');
    if (quick) return quick(base64);
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return bytes;
  };

  /** @param {Bundle['sheets']} sheets */
  const storeFiles = (sheets) => {
    for (const holder of document.querySelectorAll('script[data-urls]')) {
      const url = store(decode(holder.textContent), holder.getAttribute('data-type') ?? '');
      for (const name of holder.getAttribute('data-urls')?.split(' ') ?? []) urls.set(name, url);
    }
    for (const [name, css] of Object.entries(sheets)) {
      const linked = css.replace(
        /\.\.\/(?:static\/)?((?:files|fonts)\/[\w.-]+)/g,
        (whole, file) => urls.get(file) ?? whole,
      );
      urls.set(name, store(linked, 'text/css;charset=utf-8'));
    }
  };

  /** @param {Bundle['modules']} modules */
  const mapModules = (modules) => {
    const imports = Object.entries(modules).map(([name, code]) => [
      name,
      store(code, 'text/javascript'),
    ]);
    const text = JSON.stringify({ imports: Object.fromEntries(imports) });
    document.head.append(
      Object.assign(document.createElement('script'), { type: 'importmap', nonce, text }),
    );
  };

  /** @param {Element} link */
  const loadSheet = (link) =>
    new Promise((resolve) => {
      link.setAttribute('href', urls.get(link.getAttribute('href') ?? '') ?? '');
      link.addEventListener('load', resolve);
      link.addEventListener('error', resolve);
      document.head.append(link);
    });

  /**
   * Keeps the keys that are pressed from now on, and returns a function that presses them again.
   * first-slide.js does the same for a served page; a plain script cannot import it.
   */
  const holdKeys = () => {
    /** @type {KeyboardEvent[]} */
    const held = [];
    const hold = (/** @type {KeyboardEvent} */ event) => held.push(event);
    addEventListener('keydown', hold);
    return () => {
      removeEventListener('keydown', hold);
      // The page may have started in time to take the last of them itself.
      for (const event of held.filter(({ defaultPrevented }) => !defaultPrevented)) {
        (document.activeElement ?? document.body).dispatchEvent(
          new KeyboardEvent('keydown', event),
        );
      }
    };
  };

  // This script comes before the deck and its files, which may take seconds to read.
  const releaseKeys = holdKeys();

  const start = async () => {
    /** @type {Bundle} */
    const { deck, pages, sheets, modules } = JSON.parse(
      document.getElementById('bundle')?.textContent ?? '',
    );
    storeFiles(sheets);
    mapModules(modules);
    const html =
      (new URLSearchParams(location.search).has('presenter') && pages.presenter) || pages.viewer;
    const page = new DOMParser().parseFromString(html, 'text/html');
    await Promise.all([...page.querySelectorAll('link[rel=stylesheet]')].map(loadSheet));

    for (const theme of deck.meta.themes) theme.href = urls.get(theme.href) ?? '';
    const json = JSON.stringify(deck).replace(
      /files\/[\da-f]{16}\.[\w-]+/g,
      (file) => urls.get(file) ?? file,
    );
    page.getElementById('deck')?.replaceChildren(json);
    page.body.dataset.exported = pages.presenter ? 'notes' : 'slides';
    document.body = page.body;
    const scripts = page.head.querySelector('template')?.content ?? page.head;
    const entry = scripts.querySelector('script[type=module]')?.getAttribute('src') ?? '';
    await import(entry.replace('static/js/', 'slidewright/'));
    releaseKeys();
  };

  addEventListener('DOMContentLoaded', start);
}
