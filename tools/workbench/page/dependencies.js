// A dependency tree: the words in a row, with an arrow from each head to its dependents.
//
// It is a grid in which each word has two columns, so that an arc can run from the middle of one
// word to that of another, and the browser makes room for the labels.

import { element, fill } from "./dom.js";
import { runsRightToLeft, wordStyle } from "./script.js";

/** @typedef {import("./types.js").DependencyWord} Word */
/** @typedef {{word: number, first: number, last: number, level: number}} Arc */

/**
 * Each arc lies above all the shorter ones that it spans, and the root's above them all.
 * @param {Word[]} words @returns {Arc[]}
 */
function stackArcs(words) {
  const arcs = words.map(({ head }, word) => {
    const other = head ? head - 1 : word;
    return { word, first: Math.min(word, other), last: Math.max(word, other), level: 0 };
  });
  const heights = words.map(() => 0);
  const reach = (/** @type {Arc} */ arc) => arc.last - arc.first || words.length;
  for (const arc of [...arcs].sort((a, b) => reach(a) - reach(b))) {
    const below = arc.first < arc.last ? heights.slice(arc.first, arc.last) : heights;
    arc.level = 1 + Math.max(...below);
    heights.fill(arc.level, arc.first, arc.last);
  }
  return arcs;
}

/** @param {Word[]} words @param {Arc} arc @param {number} levels */
function drawArc(words, { word, first, last, level }, levels) {
  const { form, head, relation } = words[word];
  const way = !head ? "to-root" : word === first ? "to-first" : "to-last";
  const arc = element("div", `dependency ${way}`, [element("span", "", [relation])]);
  arc.title = head ? `${form}: ${relation} of ${words[head - 1].form}` : `${form}: root`;
  arc.style.gridColumn = head ? `${2 * first + 2} / ${2 * last + 2}` : `${2 * word + 1} / span 2`;
  arc.style.gridRow = `${levels - level + 1} / ${levels + 1}`;
  return arc;
}

/** @param {Word} word @param {number} place @param {number} levels @param {boolean} isMirrored */
function drawWord({ form, lemma, tag, features }, place, levels, isMirrored) {
  const cell = element("div", "dependent", [
    element("span", `form ${wordStyle(form, isMirrored)}`, [form]),
    element("span", "tag-name", [tag]),
    element("span", "details", [
      element("span", "lemma", [lemma]),
      ...Object.entries(features).map(([name, value]) => element("span", "", [`${name}=${value}`])),
    ]),
  ]);
  cell.style.gridColumn = `${2 * place + 1} / span 2`;
  cell.style.gridRow = String(levels + 1);
  return cell;
}

/** @param {HTMLElement} pane @param {Word[] | null} words @param {boolean} showsDetails */
export function showDependencies(pane, words, showsDetails) {
  pane.hidden = !words;
  if (!words) return fill(pane, []);
  const isMirrored = runsRightToLeft(words.map(({ form }) => form));
  const arcs = stackArcs(words);
  const levels = Math.max(0, ...arcs.map(({ level }) => level));
  const grid = element("div", showsDetails ? "dependencies detailed" : "dependencies", [
    ...[...arcs].sort((a, b) => b.level - a.level).map((arc) => drawArc(words, arc, levels)),
    ...words.map((word, place) => drawWord(word, place, levels, isMirrored)),
  ]);
  grid.style.gridTemplateRows = `repeat(${levels}, 26px) auto`;
  grid.style.gridTemplateColumns = `repeat(${2 * words.length}, auto)`;
  pane.dir = isMirrored ? "rtl" : "ltr";
  fill(pane, [grid]);
}
