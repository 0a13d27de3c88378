// Colouring a line of a grammar or a suite. This only guesses: the engine's readers are the judges.

/** @typedef {{text: string, kind: string}} Piece */
/**
 * `blocks` has the closing mark of each kind of comment that may run over several lines.
 * @typedef {{kinds: string[], pattern: RegExp, blocks: Record<string, string>}} Language
 */

/**
 * The first rule that matches wins.
 * @param {[string, RegExp][]} rules @param {Language["blocks"]} blocks
 * @returns {Language}
 */
function language(rules, blocks = {}) {
  const pattern = new RegExp(rules.map(([, rule]) => `(${rule.source})`).join("|"), "gu");
  return { kinds: rules.map(([kind]) => kind), pattern, blocks };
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
  { "/*": "*/" },
);

const TDL = language(
  [
    ["comment", /;.*|#\|.*?(?:\|#|$)|""".*?(?:"""|$)/u],
    ["quoted", /"(?:[^"\\]|\\.)*"/u],
    ["keyword", /:[=+<]|(?<![^\s]):[a-z]+|^\s*%(?:prefix|suffix)?|&|<!|!>/u],
    ["variable", /#[^\s,.&<>[\]!;]+/u],
    ["category", /[^\s,.:&<>[\]"#;]+(?=\s*:[=+<])/u],
    ["feature", /[-+]*\p{Lu}[\p{Lu}\p{N}_+-]*(?![^\s.[<#"])/u],
    ["", /[^\s,.:&<>[\]"#;!]+/u],
  ],
  { "#|": "|#", '"""': '"""' },
);

const REPP = language([
  ["comment", /^;.*/u],
  ["keyword", /^[!:<>#@]/u],
]);

const MAPPING = language([
  ["comment", /;.*/u],
  ["keyword", /<>|>>|<<|==|=>|<=/u],
]);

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
  if (/\.(tdl|mtr)$/i.test(path)) return TDL;
  if (/\.rpp$/i.test(path)) return REPP;
  if (/\.(vpm|tab)$/i.test(path)) return MAPPING;
  if (/\.(foma|xfst)$/i.test(path)) return FOMA;
  if (/\.att$/i.test(path)) return TABLE;
  if (/\.suite$/i.test(path)) return SUITE;
  if (text.includes("-->")) return GULP;
  return / -> /.test(text) ? NLTK : TABLE;
}

/**
 * Whether a line may open or close a block comment.
 * @param {string} line @param {Language} syntax
 */
export const hasBlockMark = (line, syntax) =>
  Object.entries(syntax.blocks).some((marks) => marks.some((mark) => line.includes(mark)));

/**
 * The closing mark that a piece still lacks, if it begins a block comment.
 * @param {Piece} piece @param {Language} syntax
 */
function missingCloser({ text, kind }, syntax) {
  const opener = Object.keys(syntax.blocks).find((each) => text.startsWith(each));
  if (kind !== "comment" || !opener) return "";
  return text.slice(opener.length).endsWith(syntax.blocks[opener]) ? "" : syntax.blocks[opener];
}

/**
 * @param {string} line @param {Language} syntax
 * @param {string} closer Of the block comment that is open where the line begins, if one is.
 * @returns {{pieces: Piece[], closer: string}}
 */
export function colour(line, syntax, closer) {
  const close = line.indexOf(closer);
  if (close < 0) return { pieces: [{ text: line, kind: "comment" }], closer };
  let at = close + closer.length;
  const pieces = [{ text: line.slice(0, at), kind: "comment" }];
  let missing = "";
  syntax.pattern.lastIndex = at;
  for (const match of line.matchAll(syntax.pattern)) {
    const kind = syntax.kinds[match.slice(1).findIndex((group) => group !== undefined)];
    pieces.push({ text: line.slice(at, match.index), kind: "" }, { text: match[0], kind });
    missing = missingCloser({ text: match[0], kind }, syntax);
    at = (match.index || 0) + match[0].length;
  }
  pieces.push({ text: line.slice(at), kind: "" });
  return { pieces: pieces.filter(({ text }) => text), closer: missing };
}

/**
 * A passage of several lines.
 * @param {string} path @param {string} text
 */
export function colourAll(path, text) {
  const syntax = languageOf(path, text);
  let closer = "";
  return text.split("\n").flatMap((line) => {
    const coloured = colour(line, syntax, closer);
    closer = coloured.closer;
    return [...coloured.pieces, { text: "\n", kind: "" }];
  });
}
