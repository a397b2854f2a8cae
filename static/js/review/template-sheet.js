// The style sheet for a template's layouts that no saved slide has yet.

import { element, whenLoaded } from '../core/dom.js';
import { state } from '../core/state.js';

/**
 * Keeps it in `holder`, in place of the last one. Resolves once it applies, or has failed to.
 * @param {HTMLElement} holder
 * @param {string | null} href Null if the page's own sheet has all that is needed.
 */
export async function useTemplateSheet(holder, href) {
  const old = holder.querySelector(':scope > link');
  // It adds to the deck's own theme, and not to one that is being tried.
  if (!href || state.talk.theme) return old?.remove();
  if (old?.getAttribute('href') === href) return;
  const link = holder.appendChild(element('link', { rel: 'stylesheet', href }));
  await whenLoaded(link);
  old?.remove();
}
