// What an element's computed style means for PowerPoint.

/** @import {Part} from './types.js' */

/** @type {WeakMap<Element, number>} */
const opacities = new WeakMap();
/** @type {Record<'before' | 'after', WeakMap<Element, string>>} */
const contents = { before: new WeakMap(), after: new WeakMap() };

/**
 * Whether an element is a part that we made. The same class on the author's own HTML lends only its
 * look.
 * @param {Element} element
 * @param {string} selector
 */
export function isOurs(element, selector) {
  return element.matches(selector) && !element.hasAttribute('data-own');
}

/**
 * @param {Element} element
 * @param {Part} [part]
 */
export function styleOf(element, part) {
  return getComputedStyle(element, part === 'before' || part === 'after' ? `::${part}` : null);
}

/**
 * With that of everything around it on the slide, since PowerPoint can fade only single colours.
 * @param {Element} element
 * @param {Part} [part]
 * @returns {number}
 */
export function opacityOf(element, part) {
  let opacity = opacities.get(element);
  if (opacity === undefined) {
    // The slide has `data-own` too, if it was given a class.
    const isSlide = element.parentElement && isOurs(element.parentElement, '.sw-sheet');
    const outer = isSlide ? null : element.parentElement;
    opacity = Number(styleOf(element).opacity) * (outer ? opacityOf(outer) : 1);
    opacities.set(element, opacity);
  }
  return part === 'before' || part === 'after'
    ? opacity * Number(styleOf(element, part).opacity)
    : opacity;
}

/**
 * The name of an effect that PowerPoint's shapes do not have, if the style uses one.
 * @param {CSSStyleDeclaration} style
 */
export function effectOf(style) {
  const isOnlyMoved = /^(none|matrix\(1, 0, 0, 1,.*)$/.test(style.transform);
  if (!isOnlyMoved || style.rotate !== 'none' || style.scale !== 'none') return 'a transform';
  if (style.filter !== 'none' || style.mixBlendMode !== 'normal') return 'a filter';
  if (style.clipPath !== 'none' || style.maskImage !== 'none' || style.backgroundClip === 'text')
    return 'a mask';
  return style.writingMode === 'horizontal-tb' ? undefined : 'vertical text';
}

/**
 * A pseudo-element's `content`. For one that does not exist, the browser would work out a whole
 * style at each asking.
 * @param {Element} element
 * @param {'before' | 'after'} part
 */
export function generatedContent(element, part) {
  const content = contents[part].get(element) ?? styleOf(element, part).content;
  contents[part].set(element, content);
  return content;
}

/**
 * The words of a pseudo-element, if it has any.
 * @param {Element} element
 * @param {'before' | 'after'} part
 */
export function generatedText(element, part) {
  const content = generatedContent(element, part);
  if (content === 'open-quote') return '“';
  if (content === 'close-quote') return '”';
  return /^"((?:[^"\\]|\\.)+)"/.exec(content)?.[1].replace(/\\(.)/g, '$1') ?? '';
}
