// A table as PowerPoint's own.

import { borderOf } from './boxes.js';
import { fillOf, over, tone } from './colour.js';
import { inAnyColumn, isInColumn } from './columns.js';
import { SIDES, contentOf, gaps, inset, pixels, rectOf, union } from './geometry.js';
import { ungroup } from './groups.js';
import { paragraphOf } from './paragraphs.js';
import { lookOf } from './runs.js';

/** @import {Cell, Item, Rect, Shape, Text} from './types.js' */

/** A cell that is nearer than this to the table's edge shares the table's border. */
const EDGE_PX = 2;

/**
 * Whether its cells fill a grid, and hold nothing that a cell in PowerPoint cannot.
 * @param {HTMLTableElement} element
 */
export function isRegular(element) {
  const grid = placesOf([...element.rows]);
  const count = grid[0]?.length ?? 0;
  return (
    count > 0 &&
    !element.caption &&
    !element.querySelector('table, pre') &&
    grid.every((cells) => cells.length === count && !Array.from(cells).some((cell) => !cell))
  );
}

/**
 * The cell at each place of the grid. A merged one is at several.
 * @param {HTMLTableRowElement[]} rows
 */
function placesOf(rows) {
  const grid = rows.map(() => /** @type {HTMLTableCellElement[]} */ ([]));
  rows.forEach((row, top) => {
    let left = 0;
    for (const cell of row.cells) {
      while (grid[top][left]) left++;
      for (const cells of grid.slice(top, top + (cell.rowSpan || 1)))
        for (let column = left; column < left + cell.colSpan; column++) cells[column] = cell;
    }
  });
  return grid;
}

/**
 * @param {HTMLTableElement} element
 * @param {number} step
 * @param {string} ground
 * @param {(cell: Element, ground: string) => Item[]} contentsOf
 * @returns {Item[]} The table, and then all that lies over its cells because it is not text.
 */
export function table(element, step, ground, contentsOf) {
  const shown = [...element.rows].filter((row) => row.checkVisibility() && isInColumn(row));
  if (shown.length === 0) return [];
  const repeated = repeatedHeader(element, shown[0]);
  const head = inAnyColumn(() =>
    repeated.length > 0 ? gridOf(element, repeated, step, ground, contentsOf).rows : [],
  );
  const { rect, columns, rows: body, above } = gridOf(element, shown, step, ground, contentsOf);
  const rows = [...head, ...body];
  // Two cells share each rule, and PowerPoint draws it as the later one says.
  for (const [index, { cells }] of rows.slice(1).entries()) {
    for (const [column, { borders }] of cells.entries())
      borders[1] ??= rows[index].cells[column].borders[3];
  }
  const whole = inset(rect, [0, -head.reduce((sum, row) => sum + row.height, 0), 0, 0]);
  const header = head.length > 0 || shown[0].parentElement === element.tHead;
  return [{ kind: 'table', name: 'Table', rect: whole, step, columns, rows, header }, ...above];
}

/**
 * The browser draws a header again at the top of each column, but tells only of the room that it
 * leaves for it.
 * @param {HTMLTableElement} element
 * @param {HTMLTableRowElement} first The first row in this column.
 */
function repeatedHeader(element, first) {
  const rows = [...(element.tHead?.rows ?? [])];
  if (rows.length === 0 || isInColumn(rows[0])) return [];
  return gaps(rectOf(element), rectOf(first))[1] > rectOf(rows[0])[3] / 2 ? rows : [];
}

/**
 * @param {HTMLTableElement} element
 * @param {HTMLTableRowElement[]} shown Some of its rows.
 * @param {number} step
 * @param {string} ground
 * @param {(cell: Element, ground: string) => Item[]} contentsOf
 */
function gridOf(element, shown, step, ground, contentsOf) {
  // LibreOffice ignores a table's direction, so columns are always written from the left.
  const isRtl = getComputedStyle(element).direction === 'rtl';
  const grid = placesOf(shown).map((cells) => (isRtl ? cells.reverse() : cells));
  const rect = union(shown.map(rectOf));
  /** @type {Item[]} */
  const above = [];
  /** @type {(cell: HTMLTableCellElement, row: number, column: number) => Cell} */
  const cellOf = (cell, row, column) => {
    /** @type {[boolean, boolean]} */
    const joins = [grid[row][column - 1] === cell, grid[row - 1]?.[column] === cell];
    const fill = fillOfCell(cell, element);
    const items = joins.includes(true)
      ? []
      : contentsOf(cell, over(tone(fill), ground)).flatMap(ungroup);
    const boxes = items.flatMap((item) => (item.kind === 'shape' && item.text ? [item] : []));
    above.push(...items.filter((item) => item.kind !== 'shape' || !item.text));
    return {
      text: textOf(cell, boxes, step),
      fill,
      span: [cell.colSpan, grid.filter((cells) => cells[column] === cell).length],
      joins,
      borders: bordersOf(cell, element, rect, ground),
    };
  };
  const rows = grid.map((cells, index) => ({
    height: rectOf(shown[index])[3],
    cells: cells.map((cell, column) => cellOf(cell, index, column)),
  }));
  const widthOf = (/** @type {number} */ column) => {
    const [narrowest] = grid.map((cells) => cells[column]).sort((a, b) => a.colSpan - b.colSpan);
    return rectOf(narrowest)[2] / narrowest.colSpan;
  };
  return { rect, rows, columns: [...grid[0].keys()].map(widthOf), above };
}

/**
 * A cell in PowerPoint has one fill, so a translucent one is mixed with that of its row.
 * @param {Element} cell
 * @param {Element} frame The table.
 */
function fillOfCell(cell, frame) {
  const layers = [cell, cell.parentElement, cell.parentElement?.parentElement, frame];
  const [top, ...under] = layers.flatMap((it) => (it && fillOf(getComputedStyle(it))) ?? []);
  const opaque = under.map(tone).find((colour) => colour.endsWith('FF'));
  return opaque && 'colour' in top ? { colour: over(top.colour, opaque) } : top;
}

/**
 * @param {HTMLTableCellElement} cell
 * @param {Shape[]} boxes Its text, as if it stood alone.
 * @param {number} step
 * @returns {Text}
 */
function textOf(cell, boxes, step) {
  const [style, rect] = [getComputedStyle(cell), rectOf(cell)];
  const paragraphs = boxes.flatMap((box) => box.text?.paragraphs ?? []);
  if (boxes.length === 0)
    paragraphs.push(paragraphOf(cell, [{ text: '', look: lookOf(cell) }], rect, step).paragraph);
  const room = boxes.length > 0 ? union(boxes.map((box) => box.rect)) : contentOf(cell);
  const [left, top, right, bottom] = gaps(rect, room).map((gap) => Math.max(0, gap));
  const above = Math.min(top, pixels(cell, style.paddingTop));
  // PowerPoint makes a row taller than it is told to if its text and margins need a hair more.
  const safe = Math.max(0, Math.min(above, bottom) - 1);
  const anchor =
    style.verticalAlign === 'middle' ? 'ctr' : style.verticalAlign === 'bottom' ? 'b' : 't';
  const [upper, lower] = anchor === 't' ? [above, safe / 2] : [safe, safe];
  return { paragraphs, insets: [left, upper, right, lower], anchor, wrap: true };
}

/**
 * @param {Element} cell
 * @param {Element} frame The table.
 * @param {Rect} rect The table's.
 * @param {string} ground
 */
function bordersOf(cell, frame, rect, ground) {
  const outside = gaps(rect, rectOf(cell));
  return SIDES.map((side, index) => {
    const stroke =
      borderOf(cell, side) ?? (outside[index] < EDGE_PX ? borderOf(frame, side) : null);
    // LibreOffice draws a table's translucent rules at full strength.
    return stroke && { ...stroke, colour: over(stroke.colour, ground) };
  });
}
