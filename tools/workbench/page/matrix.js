// A category as an attribute-value matrix. The inner parts of a large one fold.

import { button, element } from "./dom.js";
import { hasMatrix, isBlank, isCell, isEmptyList, levelsToShow, takeMembers } from "./terms.js";

/** @typedef {import("./types.js").Term} Term */

/**
 * What a matrix needs of its tree. `folds` says which paths the user has folded or opened.
 * @typedef {object} Surroundings
 * @property {Map<number, number>} tags The number to show for each.
 * @property {Map<string, boolean>} folds
 * @property {(path: string, isFolded: boolean) => void} fold
 * @property {(name: string) => void} showType
 */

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

/** @param {string} text */
const mark = (text) => text && element("span", "", [text]);

class Drawing {
  /** @param {Term} category @param {Surroundings} tree */
  constructor(category, tree) {
    this.tree = tree;
    this.levels = levelsToShow(category);
    /** @type {Set<number>} */
    this.written = new Set();
  }

  /** @param {Term} term @param {string[]} path @returns {HTMLElement} */
  value(term, path) {
    if (term.tag === undefined) return element("span", "value", this.contents(term, path));
    const number = this.tree.tags.get(term.tag);
    const tag = element("button", "tag", [String(number)]);
    tag.setAttribute("aria-label", `Shared value ${number}`);
    const isBare = this.written.has(term.tag) || term.kind === "variable";
    if (!this.isFolded(term, path)) this.written.add(term.tag);
    const drawn = element("span", "value", [tag, ...(isBare ? [] : this.contents(term, path))]);
    drawn.dataset.tag = String(term.tag);
    return drawn;
  }

  /** @param {Term} term @param {string[]} path */
  isFolded(term, path) {
    if (this.levels === Infinity || !term.features || isCell(term) || !hasMatrix(term))
      return false;
    const chosen = this.tree.folds.get(path.join("."));
    return chosen === undefined ? path.length >= this.levels : chosen;
  }

  /** @param {Term} term */
  name({ kind, name, type }) {
    if (type) return button("type", [type], () => this.tree.showType(type));
    return element("span", "atom", [kind === "variable" ? "_" : name]);
  }

  /** @param {Term} term @param {string[]} path @returns {import("./dom.js").Child[]} */
  contents(term, path) {
    if (isEmptyList(term)) return this.members([], PUNCTUATION.list, path);
    if (isCell(term)) return this.cells(term, path);
    if (term.features) return this.structure(term, path);
    if (!term.arguments) return [this.name(term)];
    if (term.name === "[|]") return this.members(term.arguments, ["⟨", "|", "⟩"], path);
    const members = this.members(term.arguments, PUNCTUATION[term.kind], path);
    return [term.name && this.name(term), ...members];
  }

  /** @param {Term} term @param {string[]} path */
  structure(term, path) {
    if (term.type && !hasMatrix(term)) return [this.name(term)];
    const isFolded = this.isFolded(term, path);
    const toggle = this.levels < Infinity && this.foldButton(path.join("."), isFolded);
    if (term.type && !isFolded) return [this.matrix(term, path, toggle)];
    return [term.name && this.name(term), toggle, !isFolded && this.matrix(term, path)];
  }

  /** @param {string} path @param {boolean} isFolded */
  foldButton(path, isFolded) {
    const toggle = button("fold", [isFolded ? "…" : "−"], () => this.tree.fold(path, !isFolded));
    toggle.setAttribute("aria-label", `${isFolded ? "Unfold" : "Fold"} ${path}`);
    toggle.dataset.path = path;
    return toggle;
  }

  /** @param {Term} list @param {string[]} path */
  cells(list, path) {
    const { members, tail } = takeMembers(list);
    if (!tail) return this.members(members, ["⟨", ",", ", … ⟩"], path);
    if (isEmptyList(tail)) return this.members(members, PUNCTUATION.list, path);
    const shown = this.members(members, ["⟨", ",", "|"], path);
    return [...shown, this.value(tail, [...path, "REST"]), mark("⟩")];
  }

  /** @param {Term[]} terms @param {string[]} punctuation @param {string[]} path */
  members(terms, [open, between, close], path) {
    const inside = terms.flatMap((each, i) => [
      i > 0 && mark(between),
      this.value(each, [...path, String(i + 1)]),
    ]);
    return [mark(open), ...inside, mark(close)];
  }

  /**
   * A type stands in the first row, as in print.
   * @param {Term} term @param {string[]} path @param {HTMLElement | false} toggle
   */
  matrix(term, path, toggle = false) {
    const rows = Object.entries(term.features || {}).filter(([, each]) => !isBlank(each));
    return element("span", "matrix", [
      term.type && element("span", "heading", [this.name(term), toggle]),
      ...rows.flatMap(([name, each]) => [
        element("span", "feature", [name]),
        this.value(each, [...path, name]),
      ]),
    ]);
  }
}

/**
 * All of a category but its name. A shared value is written out once in it.
 * @param {Term} category @param {Surroundings} tree
 */
export function drawMatrix(category, tree) {
  const drawing = new Drawing(category, tree);
  const inside = category.features
    ? [drawing.matrix(category, [])]
    : drawing.members(category.arguments || [], ["", ",", ""], []);
  const whole = element("span", "value", inside);
  if (category.tag !== undefined) whole.dataset.tag = String(category.tag);
  return whole;
}
