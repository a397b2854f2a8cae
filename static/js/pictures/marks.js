// Lays boxes, arrows, labels and insets over their picture, as it is shown.

import { shownRect } from './shown.js';

/** How far a label keeps from the tail of its arrow, or the edge of its box, in canvas pixels. */
const GAP_PX = 4;
/** An inset takes up to this share of its picture's width and height, unless that is too little. */
const [INSET_SHARE, LEAST_ZOOM] = [0.45, 1.5];
/** From the edge of the picture. */
const INSET_MARGIN_PX = 12;
const INSET_BORDER_PX = 4;

/** @param {HTMLElement} slide */
export function placeMarks(slide) {
  for (const layer of slide.querySelectorAll(
    /** @type {'div'} */ ('.block-marks:not([data-own])'),
  )) {
    const figure = /** @type {HTMLElement} */ (layer.parentElement);
    const picture = figure.querySelector(/** @type {'img'} */ ('.media :is(img, video)'));
    const frame = figure.getBoundingClientRect();
    const shown = picture ? shownRect(picture) : frame;
    const scale = frame.width / figure.offsetWidth;
    if (!(scale > 0)) continue;
    const [width, height] = [shown.width / scale, shown.height / scale];
    Object.assign(layer.style, {
      left: `${(shown.x - frame.x) / scale}px`,
      top: `${(shown.y - frame.y) / scale}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    for (const mark of layer.children) place(/** @type {HTMLElement} */ (mark), width, height);
  }
}

/**
 * @param {HTMLElement} mark Its corner is at its first point.
 * @param {number} width Of the picture.
 * @param {number} height
 */
function place(mark, width, height) {
  const share = (/** @type {string} */ name) => Number(mark.style.getPropertyValue(name)) / 100;
  const [x, y] = [share('--x') * width, share('--y') * height];
  const [across, down] = [share('--across') * width, share('--down') * height];
  mark.style.setProperty('--length', `${Math.hypot(across, down)}px`);
  mark.style.setProperty('--angle', `${Math.atan2(down, across)}rad`);
  const label = mark.querySelector(/** @type {'p'} */ ('.block-mark-label'));
  if (mark.dataset.shape === 'zoom') {
    const middle = [share('--inset-x') * width, share('--inset-y') * height];
    const isGiven = mark.style.getPropertyValue('--inset-x') !== '';
    const box = new DOMRect(x, y, across, down);
    return placeInset(mark, box, [width, height], isGiven ? middle : undefined);
  }
  if (!label) return;
  const size = [label.offsetWidth, label.offsetHeight];
  const [left, top] = labelCorner(mark.dataset.shape, y, [across, down], size);
  if (x < 0 || x > width || y < 0 || y > height)
    return void Object.assign(label.style, { left: `${left}px`, top: `${top}px` });
  // It stays on the picture, where there is room.
  /** @type {(at: number, start: number, length: number, room: number) => string} */
  const within = (at, start, length, room) =>
    `${Math.max(Math.min(start + at, room - length), Math.min(0, (room - length) / 2)) - start}px`;
  label.style.left = within(left, x, size[0], width);
  label.style.top = within(top, y, size[1], height);
}

/**
 * @param {HTMLElement} mark
 * @param {DOMRect} box What it enlarges, on the picture.
 * @param {number[]} picture Its width and height.
 * @param {number[]} [given] The middle of the inset. Left out, it is in the furthest corner.
 */
function placeInset(mark, box, picture, given) {
  const [corner, size] = [
    [box.x, box.y],
    [box.width, box.height],
  ];
  const zoom = Math.max(
    LEAST_ZOOM,
    INSET_SHARE * Math.min(...size.map((it, at) => picture[at] / it)),
  );
  const large = size.map((side) => side * zoom + 2 * INSET_BORDER_PX);
  const own = corner.map((start, at) => start + size[at] / 2);
  const middle =
    given ??
    large.map((side, at) => {
      const near = side / 2 + INSET_MARGIN_PX;
      return own[at] < picture[at] / 2 ? picture[at] - near : near;
    });
  const start = middle.map((it, at) => it - large[at] / 2 - corner[at]);
  /** @type {(selector: string, at: number[], size?: number[]) => HTMLElement | null} */
  const put = (selector, [left, top], [width, height] = []) => {
    const part = mark.querySelector(/** @type {'div'} */ (selector));
    for (const [name, length] of Object.entries({ left, top, width, height }))
      if (length !== undefined) part?.style.setProperty(name, `${length}px`);
    return part;
  };
  put('.block-mark-inset', start, large);
  put(
    '.block-mark-inset > img',
    corner.map((it) => -it * zoom),
    picture.map((it) => it * zoom),
  );
  put('.block-mark-label', start);

  // The arrow runs from middle to middle, and shows only between the two frames.
  const way = middle.map((it, at) => it - own[at]);
  const [from, to] = [size, large].map((sides) =>
    Math.min(...sides.map((side, at) => side / 2 / Math.abs(way[at]))),
  );
  const tail = size.map((side, at) => side / 2 + way[at] * from);
  const length = Math.hypot(...way) * (1 - from - to);
  put('.block-mark-tether', tail)?.style.setProperty('display', length > 24 ? null : 'none');
  mark.style.setProperty('--length', `${length}px`);
  mark.style.setProperty('--angle', `${Math.atan2(way[1], way[0])}rad`);
}

/**
 * Where a label starts, from its mark's first point.
 * @param {string | undefined} shape
 * @param {number} above The room above that point.
 * @param {number[]} reach The size of a box, or the way that an arrow goes.
 * @param {number[]} size Of the label.
 */
function labelCorner(shape, above, [across, down], [width, height]) {
  if (shape === 'box') return [0, above >= height + GAP_PX ? -height - GAP_PX : down + GAP_PX];
  if (shape === 'label') return [-width / 2, -height / 2];
  if (Math.abs(across) > Math.abs(down)) return [across > 0 ? -width : 0, -height / 2];
  return [-width / 2, down > 0 ? -height : 0];
}
