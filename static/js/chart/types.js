// What a chart is drawn from. The Rust side is src/blocks/chart/plan/.

// The rest is generated from the Rust types, by `RENEW_DOCS=1 cargo test jsdoc`.

/**
 * @typedef {object} Axis
 * @property {Scale[]} scales With about 2 steps, about 3, and so on to 7.
 * @property {[number, number]} range The least and the greatest value that it must hold.
 * @property {boolean} isLog
 */

/**
 * @typedef {object} Band A stretch of rows or of values, with a name.
 * @property {BandKind} kind
 * @property {[number, number]} ends Two rows or two values, the lesser first.
 * @property {number} axis An index into the plan's axes.
 * @property {string} text
 * @property {number} step 0 if it comes with the chart.
 */

/**
 * @typedef {'rows' | 'values' | 'bracket'} BandKind The first two are shaded, and a bracket joins
 *   two rows from above.
 */

/**
 * @typedef {'total' | 'rise' | 'fall'} Bar They take the chart's colours in this order.
 */

/**
 * @typedef {'bar' | 'line' | 'area' | 'pie' | 'donut' | 'scatter' | 'radar' | 'waterfall'}
 *   ChartKind
 */

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {(number | null)[]} values One for each row: finite, or a gap. `12%` is 12, and `1.2k`
 *   is 1200.
 * @property {([number, number] | null)[]} errors How far below and above each value its error bar
 *   reaches. It is empty if none has one.
 */

/**
 * @typedef {object} Mark A note that is tied to a row.
 * @property {number} row
 * @property {string} text
 * @property {number} step 0 if it comes with the chart.
 */

/**
 * @typedef {object} Pie
 * @property {Slice[]} slices The rows that are not zero. They take the colours in order.
 * @property {number} start Where the first slice starts, in turns clockwise from the top.
 * @property {string[]} sums The ways to write the sum in a donut's hole. It is empty if there is
 *   none to write.
 */

/**
 * @typedef {object} Plan What a chart shows. Where it offers a choice, the drawing takes the first
 *   that has room.
 * @property {ChartKind} kind
 * @property {boolean} stacked
 * @property {boolean} horizontal
 * @property {boolean} labels Each value is written beside its bar or point.
 * @property {string[]} categories A label for each row. In a scatter chart these name the points,
 *   and may be empty.
 * @property {number[]} steps The step at which each row appears, or 0 if it comes with the chart.
 *   It is empty if all do.
 * @property {Column | null} x Where a scatter chart's points lie along its horizontal axis.
 * @property {Axis | null} xAxis
 * @property {number[]} radii The radius of each row's bubble, in pixels. It is empty for plain
 *   points.
 * @property {Series[]} series Never empty.
 * @property {Axis[]} axes Those of the values: none in a pie, and two for series in two units.
 *   Scales of the same index have as many ticks, and so share their gridlines.
 * @property {boolean} isAxisOptional Where every bar has its value beside it, the values may
 *   replace the axis.
 * @property {Series | null} totals What stands over each stack. One with a negative part does not
 *   end at its sum, and has none.
 * @property {Pie | null} pie
 * @property {string | null} heading The name of a lone series, which often holds the unit, unless a
 *   title takes its place.
 * @property {string | null} xTitle Of the axis along the rows, whichever way that runs.
 * @property {string | null} yTitle
 * @property {Mark[]} marks
 * @property {Rule[]} rules
 * @property {Band[]} bands
 * @property {boolean} shadesErrors The errors are a band around each line, and not a bar at each
 *   point.
 * @property {boolean} isOverlaid It has what PowerPoint's charts have not, so there its notes are
 *   shapes that lie on it.
 * @property {boolean} isJoined A line runs through the points of a scatter chart, in the order of
 *   its rows.
 * @property {number | null} forecast The row from which lines are dashed.
 * @property {boolean} palesToGrey Its pale bars take the colour of the text, since a faint warm
 *   colour is brown on a dark slide.
 * @property {number} abreast How many bars stand side by side in a row. Series that never share a
 *   row share one place.
 * @property {boolean} isDense A scatter chart has so many points that they are drawn smaller.
 * @property {number} dottedBand With fewer pixels than this for each row, dots would clot a line.
 */

/**
 * @typedef {object} Rule A line at a value.
 * @property {number} value
 * @property {number} axis An index into the plan's axes.
 * @property {string} text Its words and its value.
 * @property {number} step 0 if it comes with the chart.
 */

/**
 * @typedef {object} Scale
 * @property {number[]} ticks Two or more, evenly spaced from the start of the axis to its end.
 * @property {string[]} texts
 */

/**
 * @typedef {object} Series
 * @property {string} name
 * @property {(number | null)[]} values One for each row: finite, or a gap. `12%` is 12, and `1.2k`
 *   is 1200.
 * @property {([number, number] | null)[]} errors How far below and above each value its error bar
 *   reaches. It is empty if none has one.
 * @property {number} axis An index into the plan's axes.
 * @property {boolean} isLine
 * @property {number[]} bases Where each value starts, in a stack or a waterfall. It is empty if all
 *   start at zero.
 * @property {Bar[]} bars What each bar of a waterfall is.
 * @property {[[number, number], [number, number]] | null} trend The two ends of its line of best
 *   fit: each a row, and the value there.
 * @property {number[]} paleRows The rows that are drawn paler, in order. A line has all or none.
 * @property {string[][]} wordings The ways to write its labels, each with a text for every row: as
 *   typed; and for upright bars, to three figures, and then without the unit if the axis has it. It
 *   is empty if it has no labels.
 */

/**
 * @typedef {object} Slice
 * @property {number} row
 * @property {number} share Of the whole, from 0 to 1.
 * @property {string} figure
 */

export {};
