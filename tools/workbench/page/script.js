// What the page needs to know of the script that words are in. src/render/script.hpp decides in the
// same way, so an exported tree looks like the one on the page.

// The blocks that Unicode keeps for scripts that are written from right to left.
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/**
 * Whether most of the words are written from right to left, or, of as many each way, the first.
 * @param {string[]} words
 */
export function runsRightToLeft(words) {
  const firstLetters = words.flatMap((word) => word.match(/\p{L}/u) || []);
  const ways = firstLetters.map((letter) => RIGHT_TO_LEFT.test(letter));
  const balance = 2 * ways.filter(Boolean).length - ways.length;
  return balance === 0 ? Boolean(ways[0]) : balance > 0;
}

/**
 * The value for an element's `dir`.
 * @param {string} sentence
 */
export const directionOf = (sentence) => (runsRightToLeft(sentence.split(/\s+/)) ? "rtl" : "ltr");

/**
 * The classes of a word in a picture. Scripts without capitals have no italics, and would only be
 * slanted. The few letters without case that come before Hebrew, such as º, belong to Latin.
 * @param {string} word
 * @param {boolean} isMirrored Whether its sentence runs from right to left.
 */
export function wordStyle(word, isMirrored) {
  if (runsRightToLeft([word])) return "upright right-to-left";
  return isMirrored || /(?![ -\u058f])\p{Lo}/u.test(word) ? "upright" : "";
}
