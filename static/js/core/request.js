// Requests to the server, and its refusals.

const REQUEST_MS = 30000;
export const STALE = 409;
export const REFUSED = 422;

/** Its message is for the user. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if the server gave none.
   */
  constructor(message, status = 0) {
    super(message);
    this.status = status;
  }
}

/**
 * Whether the server understood, and said no.
 * @param {unknown} error
 */
export function isRefused(error) {
  return error instanceof Refusal && error.status === REFUSED;
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Resolves to an answer that is no refusal.
 * @param {string} action
 * @param {object | Blob} request
 * @param {AbortSignal} signal
 */
export async function send(action, request, signal = AbortSignal.timeout(REQUEST_MS)) {
  const isFile = request instanceof Blob;
  const response = await fetch(`api/${action}`, {
    method: 'POST',
    headers: { 'Content-Type': isFile ? 'application/octet-stream' : 'application/json' },
    body: isFile ? request : JSON.stringify(request),
    signal,
  }).catch(() => {
    throw new Refusal('the server is not answering; try again when it is back');
  });
  if (response.ok) return response;
  if (response.status !== STALE && response.status !== REFUSED) {
    throw new Refusal((await response.text()).trim(), response.status);
  }
  const { message, hint } = await response.json();
  throw new Refusal(`${message}; ${hint}`, response.status);
}

/**
 * @param {string} action
 * @param {object | Blob} request
 */
export async function post(action, request) {
  return (await send(action, request)).json();
}

/**
 * Runs one task at a time, and of those that wait only the latest, so typing needs no debounce.
 * @template Request
 * @param {(request: Request) => Promise<void>} task
 * @returns {(request: Request) => void}
 */
export function latestOnly(task) {
  /** @type {Request[]} */
  let waiting = [];
  let busy = false;
  const next = () => {
    busy = waiting.length > 0;
    if (busy) void task(waiting.splice(0)[0]).finally(next);
  };
  return (request) => {
    waiting = [request];
    if (!busy) next();
  };
}
