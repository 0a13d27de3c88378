// Colouring a line of a grammar or a suite. This only guesses: the engine's readers are the judges.

/** @typedef {{text: string, kind: string}} Piece */
/** @typedef {{kinds: string[], pattern: RegExp, hasBlockComments: boolean}} Language */

/**
 * The first rule that matches wins.
 * @param {[string, RegExp][]} rules
 * @returns {Language}
 */
function language(rules, hasBlockComments = false) {
  const pattern = new RegExp(rules.map(([, rule]) => `(${rule.source})`).join("|"), "gu");
  return { kinds: rules.map(([kind]) => kind), pattern, hasBlockComments };
}

const GULP = language(
  [
    ["comment", /%.*|\/\*.*?(?:\*\/|$)/u],
    ["quoted", /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/u],
    ["keyword", /-->|:-|\\\+|[*?+](?=\()|[{};]/u],
    ["variable", /[\p{Lu}_][\p{L}\p{N}_]*/u],
    ["feature", /\p{L}[\p{L}\p{N}_]*(?=[:~](?![-:]))/u],
    ["category", /\p{L}[\p{L}\p{N}_]*(?=\(|\s*-->)/u],
    ["", /[\p{L}\p{N}_]+/u],
  ],
  true,
);

const NLTK = language([
  ["comment", /#.*/u],
  ["keyword", /^\s*%\s*\w+|->|\|/u],
  ["quoted", /'[^']*'|"[^"]*"/u],
  ["variable", /[?@][\p{L}\p{N}_]+/u],
  ["feature", /[\p{L}\p{N}_]+(?=\s*=)|(?<=[[,]\s?)[+-][\p{L}\p{N}_]+/u],
  ["category", /\p{Lu}[\p{L}\p{N}_]*/u],
  ["", /[\p{L}\p{N}_]+/u],
]);

const SUITE = language([
  ["comment", /^\s*#.*/u],
  ["keyword", /^\s*(?:\*|(?:\d+|inf)\s*:)/u],
]);

const TABLE = language([["comment", /^\s*#.*/u]]);

const FOMA = language([
  ["quoted", /"[^"]*"|%./u],
  ["keyword", /\.#\.|\.o\.|->|\|\||\/\//u],
  ["comment", /[#!].*/u],
  ["keyword", /\b(?:define|def|regex)\b/u],
  ["", /[\p{L}\p{N}]+/u],
]);

/** @param {string} path @param {string} text */
export function languageOf(path, text) {
  if (/\.(glp|pl)$/i.test(path)) return GULP;
  if (/\.[fp]?cfg$/i.test(path)) return NLTK;
  if (/\.(foma|xfst)$/i.test(path)) return FOMA;
  if (/\.att$/i.test(path)) return TABLE;
  if (/\.suite$/i.test(path)) return SUITE;
  if (text.includes("-->")) return GULP;
  return / -> /.test(text) ? NLTK : TABLE;
}

/**
 * @param {string} line @param {Language} syntax
 * @param {boolean} inComment Whether a block comment is open where the line begins.
 * @returns {{pieces: Piece[], inComment: boolean}}
 */
export function colour(line, syntax, inComment) {
  const close = inComment ? line.indexOf("*/") : -1;
  if (inComment && close < 0) return { pieces: [{ text: line, kind: "comment" }], inComment };
  let at = inComment ? close + 2 : 0;
  const pieces = [{ text: line.slice(0, at), kind: "comment" }];
  syntax.pattern.lastIndex = at;
  for (const match of line.matchAll(syntax.pattern)) {
    const kind = syntax.kinds[match.slice(1).findIndex((group) => group !== undefined)];
    pieces.push({ text: line.slice(at, match.index), kind: "" }, { text: match[0], kind });
    at = (match.index || 0) + match[0].length;
  }
  const last = pieces[pieces.length - 1].text;
  pieces.push({ text: line.slice(at), kind: "" });
  const isOpen = syntax.hasBlockComments && last.startsWith("/*") && !last.endsWith("*/");
  return { pieces: pieces.filter(({ text }) => text), inComment: isOpen };
}
