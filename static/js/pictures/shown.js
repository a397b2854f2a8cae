// Where a picture's pixels are, which is not always its element's box.

/**
 * The whole picture on the screen, with the parts that a crop hides.
 * @param {HTMLImageElement | HTMLVideoElement} picture
 */
export function shownRect(picture) {
  const outer = picture.getBoundingClientRect();
  const { objectFit, objectPosition } = getComputedStyle(picture);
  const padding = (edgeOf(picture) * outer.width) / picture.offsetWidth || 0;
  const [x, y] = [outer.x + padding, outer.y + padding];
  const room = [outer.width - 2 * padding, outer.height - 2 * padding];
  const own =
    picture instanceof HTMLImageElement
      ? [picture.naturalWidth, picture.naturalHeight]
      : [picture.videoWidth, picture.videoHeight];
  if (own.includes(0)) return new DOMRect(x, y, room[0], room[1]);
  const scale = Math[objectFit === 'cover' ? 'max' : 'min'](room[0] / own[0], room[1] / own[1]);
  const [width, height] = own.map((side) => side * scale);
  const [across, down] = objectPosition.split(' ').map((at) => parseFloat(at) / 100);
  return new DOMRect(x + (room[0] - width) * across, y + (room[1] - height) * down, width, height);
}

/**
 * The width of a picture's plate and frame.
 * @param {Element} picture
 */
export function edgeOf(picture) {
  const { paddingLeft, borderLeftWidth } = getComputedStyle(picture);
  return parseFloat(paddingLeft) + parseFloat(borderLeftWidth);
}
