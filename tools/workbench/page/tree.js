// A tree whose nodes open into matrices.

import { button, element, fill, shape } from "./dom.js";
import { layOut } from "./layout.js";
import { drawMatrix } from "./matrix.js";
import { runsRightToLeft, wordStyle } from "./script.js";
import { hasMatrix, shareValues, tagsOf } from "./terms.js";
import { placeName } from "./wording.js";

/** @typedef {import("./types.js").Tree} Tree */
/** @typedef {import("./types.js").Phrase} Phrase */
/**
 * @typedef {Omit<import("./layout.js").Box, "daughters"> & {view: HTMLElement, daughters:
 * Drawn[]}} Drawn
 */

const SMALLEST_SCALE = 0.7;
const LARGEST_SCALE = 1.3;
const PADDING = 34; // Both sides of #tree in sentence.css, and a little for rounding.

/** @param {Tree} tree @returns {Phrase[]} */
const phrasesOf = (tree) => ("word" in tree ? [] : [tree, ...tree.daughters.flatMap(phrasesOf)]);

/** @param {Tree} tree @returns {string[]} */
const wordsOf = (tree) => ("word" in tree ? [tree.word] : tree.daughters.flatMap(wordsOf));

/** @param {Drawn} node @returns {Drawn[]} */
const allOf = (node) => [node, ...node.daughters.flatMap(allOf)];

export class TreeView {
  /** @param {HTMLElement} pane @param {import("./types.js").Bench} bench */
  constructor(pane, bench) {
    this.pane = pane;
    this.bench = bench;
    /** @type {Phrase | null} */
    this.tree = null;
    /**
     * The positions of the words to mark.
     * @type {Set<number>}
     */
    this.marked = new Set();
    /** @type {import("./matrix.js").Surroundings} */
    this.surroundings = {
      tags: new Map(),
      folds: new Map(),
      fold: (path, isFolded) => this.fold(path, isFolded),
      showType: bench.showType,
    };
    this.isMirrored = false;
    this.opensAll = false;
    /**
     * Nodes are known by label and span, so they stay open through an edit.
     * @type {Map<string, boolean>}
     */
    this.chosen = new Map();
    /** @type {Map<HTMLElement, {key: string, tags: Set<number>}>} */
    this.nodes = new Map();

    for (const type of ["pointerover", "focusin"]) {
      pane.addEventListener(type, (event) => this.light(event.target));
    }
    for (const type of ["pointerleave", "focusout"])
      pane.addEventListener(type, () => this.light(null));
    new ResizeObserver(() => this.fit()).observe(pane, { box: "border-box" });
  }

  /** @param {Phrase | null} tree @param {Set<number>} marked */
  show(tree, marked = new Set()) {
    this.tree = tree;
    this.marked = marked;
    const tags = new Set();
    const values = new Map();
    for (const { category } of tree ? phrasesOf(tree) : []) {
      shareValues(category, values);
      tagsOf(category, tags);
    }
    this.surroundings.tags = new Map([...tags].map((tag, i) => [tag, i + 1]));
    this.isMirrored = runsRightToLeft(tree ? wordsOf(tree) : []);
    this.pane.dir = this.isMirrored ? "rtl" : "ltr";
    this.draw();
  }

  /** @param {boolean} opensAll */
  openAll(opensAll) {
    this.opensAll = opensAll;
    this.chosen.clear();
    this.draw();
  }

  /**
   * A path folds in every node alike, so that they can be compared.
   * @param {string} path @param {boolean} isFolded
   */
  fold(path, isFolded) {
    this.surroundings.folds.set(path, isFolded);
    this.draw();
  }

  showsMatrix() {
    return this.pane.querySelector(".body") !== null;
  }

  draw() {
    const focused = [...this.nodes].find(([view]) => view.contains(document.activeElement));
    const fold = document.activeElement && document.activeElement.getAttribute("data-path");
    this.nodes.clear();
    if (!this.tree) return fill(this.pane, []);
    const root = this.node(this.tree);
    const nodes = allOf(root);
    const canvas = element(
      "div",
      "tree",
      nodes.map(({ view }) => view),
    );
    const { scrollLeft, scrollTop } = this.pane;
    fill(this.pane, [element("div", "tree-frame", [canvas])]);
    for (const node of nodes) {
      Object.assign(node, { width: node.view.offsetWidth + 1, height: node.view.offsetHeight + 1 });
    }
    const { width, height } = layOut(root, this.isMirrored);
    const branches = nodes.flatMap(({ x, y, height: own, daughters }) =>
      daughters.map((daughter) => `M${x} ${y + own}L${daughter.x} ${daughter.y - 1}`),
    );
    for (const { view, x, y, width: own } of nodes) {
      Object.assign(view.style, { left: `${x - own / 2}px`, top: `${y}px` });
    }
    canvas.prepend(
      shape("svg", { "aria-hidden": "true" }, [shape("path", { d: branches.join("") })]),
    );
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    this.fit();
    this.pane.scrollTo(scrollLeft, scrollTop);
    for (const [view, { key }] of this.nodes) {
      if (!focused || key !== focused[1].key) continue;
      const buttons = [...view.getElementsByTagName("button")];
      (buttons.find(({ dataset }) => dataset.path === fold) || buttons[0]).focus();
    }
  }

  fit() {
    const canvas = this.pane.querySelector(".tree");
    if (!(canvas instanceof HTMLElement) || !canvas.parentElement || !canvas.offsetWidth) return;
    const { offsetWidth: width, offsetHeight: height } = canvas;
    const fitting = Math.min(
      (this.pane.offsetWidth - PADDING) / width,
      (this.pane.offsetHeight - PADDING) / height,
    );
    const scale = Math.min(Math.max(fitting, SMALLEST_SCALE), LARGEST_SCALE);
    canvas.style.transform = `scale(${scale})`;
    Object.assign(canvas.parentElement.style, {
      width: `${width * scale}px`,
      height: `${height * scale}px`,
    });
  }

  /** @param {Tree} tree @param {string} motherKey @returns {Drawn} */
  node(tree, motherKey = "") {
    const box = { x: 0, y: 0, width: 0, height: 0 };
    if ("word" in tree) {
      const style = wordStyle(tree.word, this.isMirrored);
      const view = element("div", `node word ${style}`, [tree.word]);
      view.classList.toggle("clashing", this.marked.has(tree.start));
      return { ...box, view, daughters: [] };
    }
    const own = `${tree.label} ${tree.start} ${tree.end};`;
    const key = motherKey.startsWith(own) ? `${motherKey}'` : own;
    const view = this.phrase(tree, key);
    this.nodes.set(view, { key, tags: tagsOf(tree.category) });
    const daughters = tree.daughters.map((daughter) => this.node(daughter, key));
    if (daughters.length === 0) {
      daughters.push({ ...box, view: element("div", "node word faint", ["∅"]), daughters: [] });
    }
    return { ...box, view, daughters };
  }

  /** @param {Phrase} phrase @param {string} key */
  phrase({ label, category, rule, rule_name: ruleName }, key) {
    const isOpen = this.chosen.has(key)
      ? this.chosen.get(key)
      : this.opensAll && hasMatrix(category);
    const toggle = button("label", [label || "[ ]"], () => {
      this.chosen.set(key, !isOpen);
      this.draw();
    });
    toggle.title = category.text || ruleName || category.name || "";
    toggle.setAttribute("aria-expanded", String(isOpen));
    const link =
      isOpen &&
      rule &&
      rule.line > 0 &&
      button("link", [ruleName || `line ${rule.line}`], () => this.bench.goTo(rule));
    if (link) link.title = `Go to ${placeName(rule)}`;
    const view = element("div", isOpen ? "node open" : "node", [
      element("div", "head", [toggle, link]),
      isOpen &&
        hasMatrix(category) &&
        element("div", "body", [drawMatrix(category, this.surroundings)]),
    ]);
    for (const type of ["pointerenter", "focusin"])
      view.addEventListener(type, () => this.bench.pointAt(rule));
    return view;
  }

  /**
   * Lights every place that shares the value under the pointer.
   * @param {EventTarget | null} target
   */
  light(target) {
    const value = target instanceof Element ? target.closest("[data-tag]") : null;
    const tag = value ? value.getAttribute("data-tag") : null;
    for (const each of this.pane.querySelectorAll("[data-tag]")) {
      each.classList.toggle("lit", each.getAttribute("data-tag") === tag);
    }
    for (const [view, { tags }] of this.nodes) {
      view.classList.toggle("sharing", tag !== null && tags.has(Number(tag)));
    }
  }
}
