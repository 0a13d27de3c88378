// Counts, places and failures, as every part of the page words them.

import { button, element } from "./dom.js";

/** @typedef {import("./types.js").Place} Place */
/** @typedef {import("./types.js").GoTo} GoTo */

/** The most words that a tree or a chart is drawn for. */
export const MOST_WORDS_DRAWN = 1000;

/** @param {string} path */
export const fileName = (path) => path.slice(path.lastIndexOf("/") + 1);

/** @param {Place} place */
export const placeName = (place) => fileName(place.file) + (place.line ? `:${place.line}` : "");

/** @param {import("./types.js").Count} count */
export function numeral(count) {
  return count === "inf" ? "∞" : BigInt(count).toLocaleString("en");
}

/**
 * Null stands for a limit.
 * @param {import("./types.js").Count | null} count
 */
export function parses(count) {
  if (count === null) return "limit";
  if (count === 0) return "no parse";
  return count === 1 ? "1 parse" : `${numeral(count)} parses`;
}

/** @param {Place | null | undefined} place @param {GoTo} goTo */
export function placeLink(place, goTo) {
  return place && place.file ? button("link", [placeName(place)], () => goTo(place)) : null;
}

/** @param {string} title @param {import("./dom.js").Child[]} children */
export function report(title, children = []) {
  return element("div", "report", [element("h2", "", [title]), ...children]);
}

/** @param {string[]} tokens @param {string} command One that has no such limit. */
export function tooLongReport(tokens, command) {
  const [size, most] = [tokens.length, MOST_WORDS_DRAWN].map(numeral);
  return report("The sentence is too long to draw", [
    element("p", "", [`It has ${size} words, and the limit for a picture here is ${most}.`]),
    element("p", "faint", [`All of it was read. To see the result, use ${command}.`]),
  ]);
}

/** @param {import("./types.js").Diagnostic} diagnostic @param {GoTo} goTo */
export function finding(diagnostic, goTo) {
  return element("div", "finding", [
    element("p", "", [diagnostic.message]),
    element("p", "rule", [
      diagnostic.source_line && element("code", "", [diagnostic.source_line.slice(0, 300)]),
      placeLink(diagnostic.location, goTo),
    ]),
    diagnostic.suggestion && element("p", "faint", [diagnostic.suggestion]),
  ]);
}

/** @param {import("./types.js").Failure} failure @param {GoTo} goTo */
export function failureReport({ errors, limit, files }, goTo) {
  const fault = files ? "The grammar has to be mended first" : "There is no answer";
  const title = limit ? `Stopped at the ${limit} limit, so the answer is unknown` : fault;
  return report(
    title,
    errors.slice(0, 3).map((error) => finding(error, goTo)),
  );
}
