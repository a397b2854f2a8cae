// What the layout pass tells the PowerPoint export. The Rust side is src/export/pptx/scene/.
// Lengths are canvas pixels.

/** @typedef {[x: number, y: number, width: number, height: number]} Rect */
/**
 * @typedef {'all' | 'box' | 'before' | 'after'} Part An element, its own box alone, or a
 *   pseudo-element.
 */
/** @typedef {Pick<Item, 'name' | 'rect' | 'step'>} Placed */
/** @typedef {Extract<Item, {kind: 'shape'}>} Shape */

// The rest is generated from the Rust types, by `RENEW_DOCS=1 cargo test jsdoc`.

/**
 * @typedef {object} Bullet
 * @property {string} mark With a number, it is PowerPoint's name for the way of counting.
 * @property {number} [number]
 * @property {Colour} colour
 * @property {number} hang
 */

/**
 * @typedef {object} Cell
 * @property {Text} text
 * @property {Fill} [fill]
 * @property {(Stroke | null)[]} borders Left, top, right and bottom.
 * @property {[number, number]} span How many columns and rows it takes, or the merged cell that it
 *   is a part of.
 * @property {[boolean, boolean]} joins Whether it is a part of the cell at its left, and of the one
 *   above.
 */

/**
 * @typedef {object} Chart How a chart looks. Its numbers come from the model.
 * @property {number} node
 * @property {string} alt
 * @property {Colour[]} colours
 * @property {Look} look
 * @property {Colour} dim
 * @property {Colour} rule
 * @property {boolean} rtl
 * @property {Plot} [plot] Shapes lie on it, so it must draw its plot where the page does.
 */

/**
 * @typedef {string} Colour Red, green, blue and alpha. In JSON it is eight hexadecimal digits:
 *   RRGGBBAA.
 */

/**
 * @typedef {object} Design
 * @property {Colour} background
 * @property {Colour} text
 * @property {Colour} cover The background of a title slide.
 * @property {Colour} heading
 * @property {Colour} link
 * @property {Colour[]} accents
 * @property {string} headingFont
 * @property {string} bodyFont
 * @property {Scene[]} layouts A sample of each layout that is ours, in the order of `pptx.html`. A
 *   template has none.
 * @property {Table} [table] A sample with a header, three rows and three columns.
 */

/**
 * @typedef {{colour: Colour} | {angle: number, stops: [number, Colour][]}} Fill
 */

/**
 * @typedef {{name: string, rect: [number, number, number, number], step: number, role?: Role,
 *   column?: number, alone?: boolean} & ({kind: 'shape'} & ShapeFields | {kind: 'line'} & Line |
 *   {kind: 'picture'} & Picture | {kind: 'equation', text: Text, source: Source, alt: string} |
 *   {kind: 'table'} & Table | {kind: 'chart'} & Chart | {kind: 'group', items: Item[], turn?:
 *   Turn})} Item
 */

/**
 * @typedef {object} Line
 * @property {Stroke} stroke
 * @property {[number, number]} [joins] The nodes of the boxes that it leads from and to.
 * @property {boolean} [backwards]
 * @property {boolean} [upwards]
 * @property {boolean} [points] It has a head, though it joins no boxes.
 */

/**
 * @typedef {object} Look
 * @property {string} font
 * @property {number} size
 * @property {Colour} colour
 * @property {boolean} bold
 * @property {boolean} italic
 * @property {boolean} underline
 * @property {boolean} strike
 * @property {boolean} capitals
 * @property {number} spacing
 * @property {number} shift 1 for a superscript, and -1 for a subscript.
 * @property {Colour} [highlight]
 * @property {string} [link]
 * @property {boolean} [turned] It runs from left to right, on a slide that runs the other way.
 * @property {boolean} [code] It is code, whose spelling is not to be checked.
 */

/**
 * @typedef {object} Loss Something that the page shows and the slide will not.
 * @property {string} [words] Those that no shape or picture holds. Without any, a shape leaves the
 *   slide.
 * @property {number} [node]
 */

/**
 * @typedef {object} Paragraph
 * @property {Run[]} runs
 * @property {'l' | 'ctr' | 'r' | 'just'} align
 * @property {boolean} rtl
 * @property {number} level
 * @property {boolean} [listed] It is in a list.
 * @property {number} lineHeight As a multiple of the type size.
 * @property {number} before The space above it.
 * @property {number} margin From the start of the box.
 * @property {number} [hang] How far its first line stands out before the others, if it has no
 *   bullet.
 * @property {number} step
 * @property {Bullet} [bullet]
 */

/**
 * @typedef {object} Picture
 * @property {Source} source
 * @property {string} alt
 * @property {number[]} [crop] The shares that are cut off at the left, top, right and bottom.
 * @property {number} [radius]
 * @property {string} [link]
 */

/**
 * @typedef {object} Plot
 * @property {[number, number, number, number]} rect
 * @property {[number, number][]} ranges The values at the ends of each axis of values, and then of
 *   a scatter chart's level axis.
 */

/**
 * @typedef {'title' | 'body' | 'picture' | 'ftr' | 'sldNum' | 'dt'} Role
 */

/**
 * @typedef {object} Row
 * @property {number} height
 * @property {Cell[]} cells
 */

/**
 * @typedef {object} Run
 * @property {string} text A line break is `\n` alone.
 * @property {Look} look
 * @property {number} [formula] The node of the formula that it stands for.
 * @property {[string, Colour][]} [inks] The theme's colours that the formula names, each with its
 *   name.
 * @property {number} [tag] It stands for this one of the formula's numbers.
 * @property {number} [part] It shows only what a pause in the formula brings at this step. 0 is
 *   what comes before any.
 * @property {boolean} [slideNumber]
 */

/**
 * @typedef {object} Scene
 * @property {Fill | null} [background]
 * @property {Item[]} ornament What the theme and the brand draw, from back to front.
 * @property {Item[]} items In reading order.
 * @property {Loss[]} [losses]
 */

/**
 * @typedef {object} Shadow
 * @property {number} x
 * @property {number} y
 * @property {number} blur
 * @property {Colour} colour
 */

/**
 * @typedef {object} ShapeFields
 * @property {Fill} [fill]
 * @property {Stroke} [stroke]
 * @property {Shadow} [shadow]
 * @property {number} [radius]
 * @property {boolean} [ellipse]
 * @property {[number, number][]} [outline] The corners of a polygon, as shares of its width and
 *   height.
 * @property {Text} [text]
 * @property {number} [node] Names a box of a flow, for its connectors.
 */

/**
 * @typedef {object} Source Where the pixels of a picture come from.
 * @property {string} key Equal for equal pictures.
 * @property {number} tab The index of the tab that shows it.
 * @property {number} element For `paint` and `isolate` in that tab.
 * @property {string} [url] The file that it shows.
 * @property {string} [svg] A drawing that stands alone.
 * @property {string} [reason] What it is, if it is a picture only because PowerPoint cannot draw
 *   it.
 * @property {number} [node] The node that it is, or is in.
 * @property {Part} part Only the pages read it.
 * @property {number} [layer] Only the pages read it.
 */

/**
 * @typedef {object} Stroke
 * @property {number} width
 * @property {Colour} colour
 * @property {string} style A CSS border style.
 */

/**
 * @typedef {object} Table
 * @property {number[]} columns
 * @property {Row[]} rows
 * @property {boolean} header
 */

/**
 * @typedef {object} Text
 * @property {Paragraph[]} paragraphs
 * @property {[number, number, number, number]} insets Left, top, right and bottom.
 * @property {'t' | 'ctr' | 'b'} anchor
 * @property {boolean} wrap
 * @property {number} [shrink] It shrinks when it outgrows its box, and has been shrunk to this
 *   share of its size.
 */

/**
 * @typedef {object} Turn Clockwise about its middle, after it has been moved across and down.
 * @property {number} degrees
 * @property {[number, number]} shift
 */

export {};
