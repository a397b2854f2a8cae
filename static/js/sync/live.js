// The socket: hands the server's updates to the state, and tells the server what this window does.

import { SHARED, isPresenting, state, subscribe, update } from '../core/state.js';
import { startHolding } from './hold.js';
import { receive } from './sync.js';

/** @import {Command, Update} from '../core/types.js' */

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 1000;
const PROBE_MS = 5000;
/**
 * A socket that sleep or a change of network has cut raises no event. Only a question without an
 * answer shows it.
 */
const PING_MS = 5000;
const ANSWER_MS = 15_000;
const ANSWER_ON_WAKING_MS = 2000;
/** With this much unsent, changes wait, so that a slow link gets the latest state and no queue. */
const BACKLOG_BYTES = 32_000;
const BACKLOG_WAIT_MS = 50;

/** What a server knows of a window that has just connected. It may be a new server. */
const nothingKnown = () => ({ talk: 0, laser: 0, pen: 0, presenting: false });

export function openSocket() {
  const url = new URL('ws', location.href);
  url.protocol = url.protocol.replace('http', 'ws');
  return new WebSocket(url);
}

export function startLive() {
  /** @type {WebSocket} */
  let socket;
  let listening = new AbortController();
  let retry = FIRST_RETRY_MS;
  let known = nothingKnown();
  let greeted = false;
  /** When the ping that has no answer yet was sent. */
  let asked = 0;
  /** Runs out when it is time to give this socket up, or to try the next. */
  let deadline = 0;
  let backlog = 0;

  function connect() {
    socket = openSocket();
    listening = new AbortController();
    known = nothingKnown();
    socket.addEventListener('message', ({ data }) => hear(JSON.parse(data)), {
      signal: listening.signal,
    });
    socket.addEventListener('close', reconnect, { signal: listening.signal });
  }

  function reconnect() {
    listening.abort();
    socket.close();
    greeted = false;
    asked = 0;
    update({ connection: 'lost' });
    clearTimeout(deadline);
    deadline = setTimeout(probeServer, retry);
    retry = Math.min(retry * 2, LONGEST_RETRY_MS);
  }

  /**
   * Firefox holds a socket back for up to a minute after many have failed, so none is tried until
   * the server is up.
   */
  function probeServer() {
    fetch(import.meta.url, {
      method: 'HEAD',
      cache: 'no-store',
      signal: AbortSignal.timeout(PROBE_MS),
    }).then(({ ok }) => (ok ? connect() : reconnect()), reconnect);
  }

  /** @param {Update} message */
  function hear(message) {
    clearTimeout(deadline);
    retry = FIRST_RETRY_MS;
    greeted = true;
    if (message.now !== undefined) {
      update({ skew: skewAfter(asked, message.now) });
      asked = 0;
    }
    for (const field of SHARED) known[field] = Math.max(known[field], message[field]?.clock ?? 0);
    receive(message);
    if (message.owner || asked) ping(ANSWER_MS);
  }

  /** @param {number} patience How long the answer may take before the socket is given up. */
  function ping(patience) {
    clearTimeout(deadline);
    deadline = setTimeout(reconnect, patience);
    if (!greeted || asked) return;
    asked = Date.now();
    send({ type: 'ping' });
  }

  function wake() {
    if (document.hidden || listening.signal.aborted) return;
    // The talk may have moved on meanwhile.
    if (state.connection === 'open') update({ connection: 'connecting' });
    ping(ANSWER_ON_WAKING_MS);
  }

  /** @param {Command} command */
  function send(command) {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(command));
  }

  /** Sends whatever this window has changed that the server does not know yet. */
  function tell() {
    clearTimeout(backlog);
    if (state.connection !== 'open' || !state.owner) return;
    if (socket.bufferedAmount > BACKLOG_BYTES) {
      backlog = setTimeout(tell, BACKLOG_WAIT_MS);
      return;
    }
    if (isPresenting() !== known.presenting) send({ type: 'presenting', on: isPresenting() });
    known.presenting = isPresenting();
    for (const field of SHARED.filter((name) => state[name].clock > known[name])) {
      send(
        field === 'talk' ? { type: field, talk: state.talk } : { type: field, mark: state[field] },
      );
      known[field] = state[field].clock;
    }
  }

  connect();
  // The phone remote shows no slides.
  if (document.querySelector('.sw-screen')) startHolding();
  subscribe(['connection', 'fullscreen', ...SHARED], tell);
  setInterval(() => greeted && !asked && ping(ANSWER_MS), PING_MS);
  document.addEventListener('visibilitychange', wake);
  addEventListener('online', wake);
}

/**
 * The server read its clock at some time between the ping and its answer, which bounds the skew.
 * The skew changes no more than it must to lie in those bounds, so on the server's machine it is 0.
 * @param {number} asked When the ping was sent, by this machine's clock.
 * @param {number} serverTime
 */
function skewAfter(asked, serverTime) {
  const [least, most] = [serverTime - Date.now(), serverTime - asked];
  return Math.max(least, Math.min(state.skew, most));
}
