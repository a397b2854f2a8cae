// The fonts that a PowerPoint file names. By default the embedded ones give way to fonts that
// Office has, which office-fonts.css lays out in free fonts of the same metrics.

const OFFICE = new Map([
  ['Inter', 'Arial'],
  ['IBM Plex Sans', 'Arial'],
  ['Manrope', 'Arial'],
  ['Space Grotesk', 'Arial'],
  ['Source Serif 4', 'Times New Roman'],
  ['JetBrains Mono', 'Courier New'],
]);

/** No machine has a font by these names. */
const NAMELESS = new Map([
  ['sans-serif', 'Arial'],
  ['system-ui', 'Arial'],
  ['cursive', 'Arial'],
  ['serif', 'Times New Roman'],
  ['monospace', 'Courier New'],
  ['ui-monospace', 'Courier New'],
  ['brand-font-body', 'Arial'],
  ['brand-font-heading', 'Arial'],
]);

const VARIABLES = ['--font-heading', '--font-body', '--font-mono'];

/** @param {string} list */
function first(list) {
  return list
    .split(',')[0]
    .trim()
    .replace(/^["']|["']$/g, '');
}

/** @param {string} list A value of `font-family`. */
export function familyOf(list) {
  return NAMELESS.get(first(list)) ?? first(list);
}

/**
 * @param {boolean} keep The theme's own fonts stay, as far as they have a name.
 * @param {boolean} isTemplate Its fonts always stay, and only that of code is ours.
 */
export function chooseFonts(keep, isTemplate) {
  const standIn = (/** @type {string} */ list) => {
    const stays = keep || (isTemplate && first(list) !== 'JetBrains Mono');
    const other = NAMELESS.get(first(list)) ?? (stays ? undefined : OFFICE.get(first(list)));
    return other && `"${other}", sans-serif`;
  };
  const root = document.documentElement;
  for (const name of VARIABLES) {
    const list = standIn(getComputedStyle(root).getPropertyValue(name));
    if (list) root.style.setProperty(name, list, 'important');
  }
  // A theme may also name a font outright, as for its quotations.
  for (const { style } of [...document.styleSheets].flatMap(styleRules)) {
    const list = standIn(style.fontFamily);
    if (list) style.setProperty('font-family', list, style.getPropertyPriority('font-family'));
  }
}

/**
 * @param {CSSStyleSheet | CSSRule} holder
 * @returns {CSSStyleRule[]}
 */
function styleRules(holder) {
  if (holder instanceof CSSImportRule)
    return holder.styleSheet ? styleRules(holder.styleSheet) : [];
  // The rules of another server's sheet cannot be read.
  if (
    holder instanceof CSSStyleSheet &&
    holder.href &&
    new URL(holder.href).origin !== location.origin
  )
    return [];
  const inner =
    'cssRules' in holder
      ? [.../** @type {CSSRuleList} */ (holder.cssRules)].flatMap(styleRules)
      : [];
  return holder instanceof CSSStyleRule ? [holder, ...inner] : inner;
}
