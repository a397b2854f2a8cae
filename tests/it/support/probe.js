// Runs in each page before its own scripts, and answers the questions of browser.rs.

let leaving = false;
const errors = [];
const marked = new WeakSet();
addEventListener('error', (event) => errors.push(event.message));
addEventListener('unhandledrejection', (event) => errors.push(String(event.reason)));
addEventListener('securitypolicyviolation', (event) =>
  errors.push(`${event.violatedDirective}: ${event.blockedURI}`),
);

const all = (selector) => [...document.querySelectorAll(selector)];
const visible = (element) =>
  element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

/** Under the page's own version, or else the browser would run a second copy. */
const moduleUrl = (path) => new URL(`../${path}`, all('script[type=module]')[0].src).href;

const messages = [];
addEventListener('message', ({ data }) => messages.push(data));

/** A video that plays is held where it is, so that it cannot end before a slow test has looked. */
const starts = [];
let hadControls = false;
addEventListener(
  'play',
  ({ target }) => starts.push(Object.assign(target, { playbackRate: 0 })),
  true,
);
addEventListener('pointermove', () => (hadControls ||= all('video[controls]').length > 0));

/**
 * With `?frames`, each different look of the slide's body from the first frame that shows it: a
 * zoom, or `unseen`.
 */
const looks = new Set();
function watchFrames() {
  const body = all('.sw-stage .slide-body').find(visible);
  if (body || looks.size > 0) looks.add(body ? getComputedStyle(body).zoom : 'unseen');
  requestAnimationFrame(watchFrames);
}
if (location.search === '?frames') watchFrames();

/** Navigates once the call has been answered. */
function leave(navigate) {
  leaving = true;
  setTimeout(navigate);
}

/** Whether two SVG elements overlap along the axes of the first, which may be slanted. */
function reaches(element, other) {
  const [own, { x, y, width, height }] = [element.getBBox(), other.getBBox()];
  const into = element.getCTM().inverse().multiply(other.getCTM());
  const corners = [x, x + width].flatMap((a) =>
    [y, y + height].map((b) => new DOMPoint(a, b).matrixTransform(into)),
  );
  const meets = (axis, size) =>
    corners.some((it) => it[axis] > own[axis] + 1) &&
    corners.some((it) => it[axis] < own[axis] + size - 1);
  return meets('x', own.width) && meets('y', own.height);
}

globalThis.probe = {
  errors: () => errors,
  count: (selector) => all(selector).length,
  texts: (selector) =>
    all(selector)
      .filter(visible)
      .map((element) => element.textContent.trim()),
  style: (selector, name) =>
    all(selector).map((element) => getComputedStyle(element).getPropertyValue(name))[0],
  property: (selector, name) => all(selector)[0]?.[name],
  attribute: (selector, name) => all(selector)[0]?.getAttribute(name),
  focused: () => document.activeElement.tagName,
  frames: () => [...looks],
  messages: () => messages,
  hadControls: () => hadControls,
  playing: () => ({
    starts: starts.length,
    now: new Set(starts.filter((video) => !video.paused)).size,
  }),
  async sandboxFor(url) {
    const { sandboxFor } = await import(moduleUrl('stage/embeds.js'));
    return sandboxFor(new URL(url));
  },
  /** The bytes of a short, green WebM. */
  async recordVideo() {
    const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 180 });
    const pen = Object.assign(canvas.getContext('2d'), { fillStyle: '#0f0' });
    const recorder = new MediaRecorder(canvas.captureStream(), {
      mimeType: 'video/webm;codecs=vp8',
    });
    const chunks = [];
    recorder.ondataavailable = ({ data }) => data.size > 0 && chunks.push(data);
    recorder.start(50);
    while (chunks.length < 6) {
      pen.fillRect(0, 0, 320, 180);
      await new Promise(requestAnimationFrame);
    }
    recorder.stop();
    await new Promise((resolve) => (recorder.onstop = resolve));
    return [...new Uint8Array(await new Blob(chunks).arrayBuffer())];
  },
  async copyPicture(base64) {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const picture = new Blob([bytes], { type: 'image/png' });
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]);
  },
  joined: (selector) =>
    all(selector)
      .map(({ textContent }) => textContent)
      .join(''),
  selection: () => getSelection().toString(),
  /** The title of the slide in each frame. */
  framedTitles: () =>
    all('iframe').map((frame) => frame.contentDocument?.querySelector('.slide-title')?.textContent),
  path: () => location.pathname,
  hash: () => location.hash,
  visit: (url) => leave(() => location.replace(url)),
  reload: () => leave(() => location.reload()),
  box(selector) {
    const { x, y, width, height } = all(selector)[0].getBoundingClientRect();
    return [x, y, width, height].map(Math.round);
  },
  fitsStage: () =>
    all('.sw-stage .slide')[0].getBoundingClientRect().width <= all('.sw-stage')[0].clientWidth + 1,
  mark: (selector) => all(selector).forEach((element) => marked.add(element)),
  isMarked: (selector) => marked.has(all(selector)[0]),
  fetched: (part) =>
    performance.getEntriesByType('resource').some(({ name }) => name.includes(part)),
  /** The labels that are too small, leave their chart or overlap. */
  chartFaults: (selector) =>
    all(selector).flatMap((plot) => {
      const slide = plot.closest('.slide');
      const [edge, scale] = [
        plot.getBoundingClientRect(),
        slide.getBoundingClientRect().width / slide.offsetWidth,
      ];
      const drawn = edge.width / scale / plot.firstChild.viewBox.baseVal.width;
      return [...plot.querySelectorAll('text')].flatMap((text, index, texts) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        const outside =
          Math.max(edge.left - left, right - edge.right, edge.top - top, bottom - edge.bottom) > 1;
        const small = parseFloat(getComputedStyle(text).fontSize) * drawn < 15.9;
        const others = texts
          .slice(0, index)
          .filter((other) => reaches(text, other) && reaches(other, text));
        const faults = [
          outside && 'outside',
          small && 'small',
          ...others.map((other) => `on ${other.textContent}`),
        ];
        return faults.filter(Boolean).map((fault) => `${text.textContent}: ${fault}`);
      });
    }),
  blockPopups() {
    globalThis.open = () => null;
  },
  /** The modules that were fetched but not named in the page, or the other way round. */
  async unlistedModules() {
    const listed = new Set(
      all('link[rel=modulepreload], script[type=module]').map((tag) => tag.href ?? tag.src),
    );
    const imported = new Set(all('script[type=module]').map(({ src }) => src));
    for (const url of imported) {
      const source = await (await fetch(url)).text();
      for (const [, path] of source.matchAll(/ from '(\.[^']+)';/g))
        imported.add(new URL(path, url).href);
    }
    return [...listed.symmetricDifference(imported)];
  },
  /** For waiting on what has no sign in the DOM. */
  async state(field) {
    if (leaving || document.readyState !== 'complete') return null;
    const isExport = all('meta[name=generator]').length > 0;
    if (isExport && !document.body.dataset.exported) return null;
    const { state } = await import(
      isExport ? 'slidewright/core/state.js' : moduleUrl('core/state.js')
    );
    return state[field];
  },
};
