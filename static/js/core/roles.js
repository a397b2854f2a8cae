// What the renderer says an element is, so that no export or check knows a block by its name.
// `Role` in src/markup.rs describes each.

/**
 * @typedef {'group' | 'shape' | 'connector' | 'pointer' | 'placed' | 'lens' | 'chart' | 'diagram'
 *   | 'icon'} Role
 */

/**
 * The selector of the elements that have a role.
 * @param {Role} role
 */
export function withRole(role) {
  return `[data-sw-role="${role}"]`;
}

/**
 * @param {Element | null | undefined} element
 * @param {Role} role
 */
export function hasRole(element, role) {
  return element?.getAttribute('data-sw-role') === role;
}
