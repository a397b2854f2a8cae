// The data that the server and the pages exchange. The Rust side is in src/site/data.rs and
// src/serve/.

/**
 * @typedef {object} Timer Owners add it to the talk. It is absent or null until it is started.
 * @property {number} banked Milliseconds counted before `since`.
 * @property {number | null} since A time by the server's clock; null while it is paused.
 * @property {Record<string, number>} spent How `banked` divides among the slides, by key.
 */

/** @typedef {{talk: Talk, laser: Ink, pen: Ink}} Shared */

/**
 * @typedef {{room: string, from: string, presenting: boolean} & Partial<Shared>} Letter
 * A message from one of the speaker's windows straight to the others.
 */

/** @typedef {Located} Diagnostic */

// The rest is generated from the Rust types, by `RENEW_DOCS=1 cargo test jsdoc`.

/**
 * @typedef {{type: 'talk', talk: Talk} | {type: 'laser', mark: Ink} | {type: 'pen', mark: Ink} |
 *   {type: 'presenting', on: boolean} | {type: 'ping'}} Command A message to the server. Of a
 *   guest's, it heeds only a ping.
 */

/**
 * @typedef {'talk' | 'appendix' | 'uncounted'} Counting Which of the footer's numbers a slide
 *   takes.
 */

/**
 * @typedef {object} Deck The public deck, as the page's `<script id="deck"
 *   type="application/json">` holds it.
 * @property {Meta} meta
 * @property {Slide[]} slides
 */

/**
 * @typedef {object} Edited
 * @property {string} key
 * @property {string} variant
 */

/**
 * @typedef {object} Footer
 * @property {string} left
 * @property {string} center
 * @property {string} right
 */

/**
 * @typedef {object} Ink All that the pen has drawn, or the laser's one point. The highest clock
 *   wins, as in `Talk`.
 * @property {number} clock
 * @property {string} key The slide that it is on.
 * @property {[number, number][][]} strokes In whole canvas pixels, and 2,000 points at most.
 * @property {boolean} [wet] The last stroke is still being drawn. Guests get it when it is done.
 */

/**
 * @typedef {object} Located A problem with its place, as JSON output shows it.
 * @property {Severity} severity
 * @property {string} code Names the kind of problem; stable across releases.
 * @property {string} message
 * @property {string} hint The remedy.
 * @property {string} file
 * @property {number} line
 * @property {number} column
 * @property {number | null} slide The slide's number, from 1.
 * @property {string} [variant] The name of the slide's variant, unless it is about the main
 *   version.
 * @property {number} [pixels] How far content overflows or overlaps, on a canvas whose shorter side
 *   has 720 pixels.
 */

/**
 * @typedef {object} LogoLook What is not set is left to the theme.
 * @property {string | null} position A corner, such as `top-left`.
 * @property {number | null} height In pixels.
 * @property {boolean | null} plate
 */

/**
 * @typedef {object} Meta
 * @property {string} title
 * @property {string} author
 * @property {string} date
 * @property {string} lang
 * @property {'ltr' | 'rtl'} dir
 * @property {number} width Of the canvas, in CSS pixels.
 * @property {number} height
 * @property {Footer} footer Plain text, with fields such as `{n}` unfilled.
 * @property {string | null} logo Its URL.
 * @property {LogoLook} logoLook
 * @property {number | null} duration The length of the talk in seconds.
 * @property {string} transition For a slide with no `data-transition` of its own.
 * @property {string} palette The `terminal-variant`.
 * @property {boolean} effects The `terminal-effects`.
 * @property {boolean} progress Each slide has a bar that shows how far the talk has come.
 * @property {ThemeLink[]} themes The deck's own theme first, then the other built-in ones.
 */

/**
 * @typedef {object} Note
 * @property {number} step The step that it belongs to, from 0.
 * @property {string} html Safe HTML.
 */

/**
 * @typedef {object} Patch Turns the deck that this socket last delivered into the latest one.
 * @property {boolean} reset True in a socket's first message: start from an empty deck.
 * @property {string} version A hash of the source files. Empty for guests.
 * @property {Meta} [meta] Present when it changed.
 * @property {Splice} order
 * @property {Slide[]} slides Those that are new or changed.
 * @property {Edited} [edited] The slide that the save changed. For owners only.
 */

/**
 * @typedef {object} Reply
 * @property {string} author
 * @property {string} text
 */

/**
 * @typedef {'error' | 'warning'} Severity
 */

/**
 * @typedef {object} Slide Its number is its index plus one, hidden slides included.
 * @property {string} key Names the slide across saves. It may change when the server restarts.
 * @property {string | null} id The target of `#id` links.
 * @property {boolean} hidden
 * @property {Counting} counting
 * @property {Version[]} versions The main one first. The public deck holds that alone, and none of
 *   a hidden slide.
 */

/**
 * @typedef {object} Splice A change to the list of keys.
 * @property {number} start
 * @property {number} remove
 * @property {string[]} insert
 */

/**
 * @typedef {object} Talk What all windows share. Everyone, the server too, keeps the copy with the
 *   highest clock. Owners may add fields: the server passes them to other owners untouched, and
 *   never to guests.
 * @property {number} clock `Math.max(now(), previous + 1)` at a key press; `previous + 1` for a
 *   change that each window works out for itself, so that it never beats a key press.
 * @property {string} key The current slide.
 * @property {number} step From 0.
 * @property {Record<string, string>} variants The chosen variant's name by slide key. Empty for
 *   guests.
 * @property {string | null} theme A name from `Meta.themes`, or null for the deck's own.
 * @property {boolean} blank
 * @property {Timer | null} [timer] Only the pages read it.
 */

/**
 * @typedef {object} ThemeLink
 * @property {string} name
 * @property {string} href
 */

/**
 * @typedef {object} Thread A review comment and its replies. Every string is plain text.
 * @property {string} id
 * @property {string} author
 * @property {string} text
 * @property {string | null} on The words that it is pinned to.
 * @property {boolean} resolved
 * @property {Reply[]} replies
 */

/**
 * @typedef {object} Update A message from the server. It holds only the fields that changed.
 * @property {boolean} [owner] In the first message.
 * @property {string} [room] Likewise, for owners only: the secret name of their windows'
 *   `BroadcastChannel`.
 * @property {number} [now] The answer to a ping: the server's clock, in milliseconds.
 * @property {Patch} [deck]
 * @property {Ink} [laser] Guests get only what is on the slide that they are shown.
 * @property {Ink} [pen] Likewise.
 * @property {Talk} [talk] Absent until a window has sent one. Its key may name a slide that is
 *   gone.
 * @property {Version | null} [shown] For guests only: the variant on stage, to show in place of the
 *   slide `talk.key`.
 * @property {Located[]} [diagnostics] For owners only.
 * @property {boolean} [presenting] For owners only: some window is a presenter window or in full
 *   screen.
 */

/**
 * @typedef {object} Version The main version of a slide, or one of its variants. Only owners get
 *   its notes, comments and time, and only over the socket.
 * @property {string} name Empty for the main version.
 * @property {string} title Plain text, which may be empty.
 * @property {string} html One `<section class="slide">`.
 * @property {number} steps The number of states, 1 or more.
 * @property {Note[]} [notes]
 * @property {Thread[]} [comments]
 * @property {number} [seconds] Planned or estimated.
 * @property {boolean} [timed] `seconds` is its `time` option, and no estimate.
 */

export {};
