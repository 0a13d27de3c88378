// The list of a grammar's errors and warnings.

import { button, element, part, setBadge } from "./dom.js";
import { refill } from "./keyboard.js";
import { placeName } from "./wording.js";

/** @typedef {import("./types.js").Diagnostic} Diagnostic */
/** @typedef {import("./types.js").GoTo} GoTo */

const MOST_ROWS = 500;

/** @param {Diagnostic} diagnostic @param {GoTo} goTo */
export function problemRow({ severity, message, suggestion, location }, goTo) {
  const place = location && location.file ? location : null;
  const cells = [
    element("span", `sign ${severity === "error" ? "bad" : "warning"}`, [
      severity === "error" ? "✕" : "!",
    ]),
    element("span", "main", [
      message,
      suggestion && element("span", "faint", [` — ${suggestion}`]),
    ]),
    place && element("span", "faint", [placeName(place)]),
  ];
  return element("li", "", [button("", cells, () => place && goTo(place))]);
}

/** @param {Diagnostic[]} diagnostics @param {GoTo} goTo */
export function showProblems(diagnostics, goTo) {
  const count = diagnostics.length;
  const hasError = diagnostics.some(({ severity }) => severity === "error");
  setBadge(part("problem-badge"), String(count), count === 0 ? "" : hasError ? "bad" : "warning");
  refill(part("problems"), [
    ...diagnostics.slice(0, MOST_ROWS).map((each) => problemRow(each, goTo)),
    count === 0 && element("li", "remark", ["No errors, and no warnings."]),
    count > MOST_ROWS && element("li", "remark", [`${count - MOST_ROWS} more are not listed.`]),
  ]);
}
