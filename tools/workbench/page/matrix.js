// A category as an attribute-value matrix.

import { element } from "./dom.js";

/** @typedef {import("./types.js").Term} Term */

/**
 * What opens, parts and closes the members of each kind of term.
 * @type {Record<string, string[]>}
 */
const PUNCTUATION = {
  compound: ["(", ",", ")"],
  list: ["⟨", ",", "⟩"],
  one_of: ["", "∨", ""],
  none_of: ["¬ (", "∨", ")"],
  tuple: ["(", ",", ")"],
  set: ["{", ",", "}"],
};

/**
 * A feature that is unbound and shared with nothing says nothing.
 * @param {Term} term
 */
const isBlank = (term) => term.kind === "variable" && term.tag === undefined;

/** @param {Term} term */
const partsOf = (term) => term.arguments || Object.values(term.features || {});

/** @param {Term} category */
export const hasMatrix = (category) => !partsOf(category).every(isBlank);

/**
 * The tags in a term, in the order in which they are met.
 * @param {Term} term
 * @param {Set<number>} tags
 */
export function tagsOf(term, tags = new Set()) {
  if (term.tag !== undefined) tags.add(term.tag);
  for (const each of partsOf(term)) tagsOf(each, tags);
  return tags;
}

/**
 * All of a category but its name. A shared value is written out once in it.
 * @param {Term} category
 * @param {number[]} tags Of the whole tree: a tag is shown as its place here.
 */
export function drawMatrix(category, tags) {
  const written = new Set();

  /** @param {Term} term @returns {HTMLElement} */
  function value(term) {
    if (term.tag === undefined) return element("span", "value", contents(term));
    const number = tags.indexOf(term.tag) + 1;
    const tag = element("button", "tag", [String(number)]);
    tag.setAttribute("aria-label", `Shared value ${number}`);
    const isBare = written.has(term.tag) || term.kind === "variable";
    written.add(term.tag);
    const drawn = element("span", "value", [tag, ...(isBare ? [] : contents(term))]);
    drawn.dataset.tag = String(term.tag);
    return drawn;
  }

  /** @param {Term} term */
  function contents(term) {
    const name = element("span", "atom", [term.kind === "variable" ? "_" : term.name]);
    if (term.features) return [term.name && name, matrix(term.features)];
    if (!term.arguments) return [name];
    if (term.name === "[|]") return members(term.arguments, ["⟨", "|", "⟩"]);
    return [term.name && name, ...members(term.arguments, PUNCTUATION[term.kind])];
  }

  /** @param {Term[]} terms @param {string[]} punctuation */
  function members(terms, [open, between, close]) {
    const inside = terms.flatMap((each, i) => [
      i > 0 && element("span", "", [between]),
      value(each),
    ]);
    return [open, ...inside, close].map((x) =>
      typeof x === "string" && x ? element("span", "", [x]) : x,
    );
  }

  /** @param {Record<string, Term>} features */
  function matrix(features) {
    const rows = Object.entries(features).filter(([, term]) => !isBlank(term));
    const cells = rows.flatMap(([name, term]) => [element("span", "feature", [name]), value(term)]);
    return element("span", "matrix", cells);
  }

  const inside = category.features
    ? [matrix(category.features)]
    : members(category.arguments || [], ["", ",", ""]);
  const whole = element("span", "value", inside);
  if (category.tag !== undefined) whole.dataset.tag = String(category.tag);
  return whole;
}
