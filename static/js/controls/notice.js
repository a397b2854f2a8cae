// Passing messages, and word that the server is away.

import { element, iconButton, textButton } from '../core/dom.js';
import { isWatched, state, subscribe, update } from '../core/state.js';

const NOTICE_MS = 2000;
const ACTION_MS = 8000;

/** It moves into a dialog while one is open, since all else is then covered and inert. */
export const noticeArea = element('div', { class: 'sw-ui sw-notices', role: 'status' });

export function startNotices() {
  const notice = element('div', { class: 'sw-notice' });
  const offline = element(
    'div',
    { class: 'sw-notice sw-offline' },
    'The server is not answering. Reconnecting…',
  );
  document.body.append(noticeArea);
  const dismiss = () => update({ notice: null });
  let timer = 0;

  subscribe(['notice'], () => {
    clearTimeout(timer);
    if (!state.notice) return notice.remove();
    const { text, link, action, lasting } = state.notice;
    const message = element('span', {}, text);
    notice.replaceChildren(message);
    noticeArea.append(notice);
    if (link) {
      const anchor = element('a', { class: 'sw-link', href: link.href }, link.text);
      // The link must still be in the page when the browser follows it.
      anchor.addEventListener('click', () => setTimeout(dismiss));
      message.append(' ', anchor, '.');
    }
    if (action) notice.append(textButton(action.label, action.run));
    if (link || lasting) notice.append(iconButton('close', 'Dismiss', dismiss));
    else timer = setTimeout(dismiss, action ? ACTION_MS : NOTICE_MS);
  });

  subscribe(['connection', 'presenting', 'fullscreen'], () => {
    if (state.connection === 'lost' && !isWatched()) noticeArea.prepend(offline);
    else offline.remove();
  });
}
