// Boxes, lines and the spacing of labels, apart from any drawing.

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{x: number, y: number}} Place */
/** @typedef {[Place, Place]} Segment */

/** A line is tested at points this far apart. */
const SAMPLE_PX = 2;

/**
 * @param {Box} a
 * @param {Box} b
 */
export function touch(a, b) {
  return a.left < b.right && b.left < a.right && a.top + 0.1 < b.bottom && b.top + 0.1 < a.bottom;
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(value, most));
}

/**
 * A path through the points.
 * @param {number[][]} points
 */
export function through(points) {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
}

/**
 * Moves labels up or down until they are clear of each other, between `top` and `bottom`.
 * @param {{y: number, height: number}[]} labels
 * @param {number} top
 * @param {number} bottom
 */
export function spread(labels, top, bottom) {
  const sorted = labels.toSorted((a, b) => a.y - b.y);
  /** @type {(order: typeof labels, sign: number) => number[]} Pushes them all one way. */
  const push = (order, sign) => {
    let edge = -Infinity;
    return order.map(({ y, height }) => {
      edge = Math.max(y * sign - height / 2, edge) + height;
      return (edge - height / 2) * sign;
    });
  };
  const [down, up] = [push(sorted, 1), push(sorted.toReversed(), -1).reverse()];
  sorted.forEach((label, index) => {
    label.y = Math.max((down[index] + up[index]) / 2, top + label.height / 2);
    top = label.y + label.height / 2;
  });
  for (const label of sorted.reverse()) {
    label.y = Math.min(label.y, bottom - label.height / 2);
    bottom = label.y - label.height / 2;
  }
}

/**
 * The pieces of a straight line whose points pass a test, in order. The first is empty if the line
 * starts with a point that fails.
 * @param {number[]} from
 * @param {number[]} to
 * @param {(point: number[]) => boolean} passes
 */
export function stretchesWhere(from, to, passes) {
  const count = Math.ceil(distance(from, to) / SAMPLE_PX) || 1;
  const stretches = [[from, from]];
  let hasPassed = true;
  for (let index = 1; index <= count; index += 1) {
    const point = from.map((start, axis) => start + ((to[axis] - start) * index) / count);
    const isPassing = passes(point);
    if (isPassing && !hasPassed) stretches.push([point]);
    if (isPassing) stretches[stretches.length - 1][1] = point;
    hasPassed = isPassing;
  }
  return stretches;
}

/**
 * @param {number[]} from
 * @param {number[]} to
 */
export function distance(from, to) {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}
