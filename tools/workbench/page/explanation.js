// Why a sentence has no parse.

import { button, directed, element } from "./dom.js";
import { placeLink, report } from "./wording.js";

/** @typedef {import("./types.js").Explanation} Explanation */
/** @typedef {import("./types.js").Bench} Bench */

const MOST_EXPECTED = 12;

/**
 * The positions of the words that are to blame.
 * @param {Explanation} explanation
 */
export function blamedWords(explanation) {
  const { unknown_words: unknown, clashes, dead_end: deadEnd } = explanation;
  const positions = new Set(unknown.map(({ position }) => position));
  for (const { expected, found, daughter } of clashes) {
    const words = [...expected.origins, ...found.origins].filter((origin) => origin.is_word);
    for (const { start, end } of words.length > 0 ? words : [daughter]) {
      for (let i = start; i < end; ++i) positions.add(i);
    }
  }
  for (const { phrase } of explanation.failed_goals) {
    for (let i = phrase.start; i < phrase.end; ++i) positions.add(i);
  }
  if (positions.size === 0 && deadEnd) positions.add(deadEnd.position);
  return positions;
}

/** @param {Explanation} explanation */
function titleOf(explanation) {
  const { tokens, unknown_words: unknown, clashes, dead_end: deadEnd } = explanation;
  if (unknown.length > 0)
    return `The grammar lacks ${unknown.length > 1 ? "some words" : "a word"}`;
  if (explanation.failed_goals.length > 0) return "A goal fails";
  if (clashes.length === 1) return "It would parse but for one clash";
  if (clashes.length > 1) return `It would parse but for ${clashes.length} clashes`;
  return deadEnd && deadEnd.position < tokens.length
    ? "No rule can go on"
    : "The sentence is not finished";
}

/** @param {import("./types.js").Clash} clash @param {string[]} tokens @param {Bench} bench */
function clashFinding(clash, tokens, bench) {
  const entries = [...clash.expected.origins, ...clash.found.origins].flatMap((origin) => {
    const { is_word: isWord, start, end, location } = origin;
    const text = `entry for “${tokens.slice(start, end).join(" ")}”`;
    return isWord && location ? [button("link", [text], () => bench.goTo(location))] : [];
  });
  return element("div", "finding", [
    element("p", "", [clash.message]),
    element("p", "rule", [
      element("code", "", [clash.rule_text || "the start category"]),
      placeLink(clash.rule, bench.goTo),
    ]),
    element("p", "rule", entries),
  ]);
}

/**
 * @param {Explanation["unknown_words"][0]} unknown
 * @param {string[]} tokens
 * @param {Bench} bench
 */
function unknownFinding({ word, position, suggestions, beginning, rest }, tokens, bench) {
  const offers = suggestions.map((offer) =>
    button("link", [offer], () =>
      bench.setSentence(tokens.map((t, i) => (i === position ? offer : t)).join(" ")),
    ),
  );
  const trouble = rest ? `but “${rest}” is left` : "and cannot end there";
  const fault = beginning ? `divides as far as ${beginning.join(" ")}, ${trouble}` : "has no entry";
  const text = `“${word}” ${fault}.${offers.length > 0 ? " Perhaps:" : ""}`;
  return element("div", "finding", [
    element("p", "rule", [element("span", "", [text]), ...offers]),
  ]);
}

/** @param {import("./types.js").DeadEnd} end @param {string[]} tokens */
function deadEndFinding(end, tokens) {
  const labels = new Set(end.expected_categories.map(({ label }) => label));
  const all = [...labels, ...end.expected_words.map((word) => `“${word}”`)];
  const expected = all.length > MOST_EXPECTED ? [...all.slice(0, MOST_EXPECTED), "…"] : all;
  if (end.could_end) expected.push("the end");
  const where = end.position > 0 ? `After “${tokens[end.position - 1]}”` : "At the start";
  const cover = end.cover.map(
    ({ label, start, end: stop }) => `[${label} ${tokens.slice(start, stop).join(" ")}]`,
  );
  return element("div", "finding", [
    element("p", "", [`${where}, the grammar expects: ${expected.join(", ") || "nothing"}`]),
    cover.length > 0 &&
      element("p", "faint", ["Phrases found: ", element("code", "", [cover.join(" ")])]),
  ]);
}

/** @param {Explanation} explanation @param {Bench} bench */
export function explanationReport(explanation, bench) {
  const { tokens, clashes, dead_end: deadEnd, correction } = explanation;
  // Where a word is missing or out of place, the dead end is seldom the place to look.
  if (correction?.parses && clashes.length === 0) {
    const { corrected } = correction;
    return report("It would parse as", [directed("p", "tokens", corrected, [corrected])]);
  }
  const blamed = blamedWords(explanation);
  const words = tokens.flatMap((token, i) => [
    blamed.has(i) ? element("mark", "", [token]) : token,
    " ",
  ]);
  return report(titleOf(explanation), [
    directed("p", "tokens", tokens.join(" "), [
      ...words,
      blamed.has(tokens.length) && element("span", "faint", ["…"]),
    ]),
    ...explanation.unknown_words.map((each) => unknownFinding(each, tokens, bench)),
    ...clashes.map((clash) => clashFinding(clash, tokens, bench)),
    ...explanation.failed_goals.map(({ text, location }) =>
      element("div", "finding", [
        element("p", "rule", [element("code", "", [text]), placeLink(location, bench.goTo)]),
      ]),
    ),
    deadEnd && deadEndFinding(deadEnd, tokens),
    clashes.length > 0 &&
      element("p", "faint if-unfinished", ["Or it is not finished: the words above can follow."]),
    !explanation.complete &&
      element("p", "faint", ["The search was cut short, so a better reason may exist."]),
  ]);
}
