// What the page needs to know of terms, apart from how they are drawn.

/** @typedef {import("./types.js").Term} Term */

const MOST_ROWS_UNFOLDED = 60;
const ROWS_AT_FIRST = 36;

/**
 * A feature that is unbound and shared with nothing says nothing.
 * @param {Term} term
 */
export const isBlank = (term) => term.kind === "variable" && term.tag === undefined;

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
  if (term.tag !== undefined) {
    if (tags.has(term.tag)) return tags;
    tags.add(term.tag);
  }
  for (const each of partsOf(term)) tagsOf(each, tags);
  return tags;
}

/**
 * In a typed tree, only the first place of a tag has its value. This gives it to the others.
 * @param {Term} term @param {Map<number, Term>} values
 */
export function shareValues(term, values) {
  if (term.tag !== undefined && !term.kind) {
    Object.assign(term, values.get(term.tag));
    return;
  }
  for (const each of partsOf(term)) shareValues(each, values);
  if (term.tag !== undefined) values.set(term.tag, term);
}

/**
 * How many levels of a category are open until the user chooses. A small one has no limit.
 * @param {Term} category
 */
export function levelsToShow(category) {
  const seen = new Set();
  /** @param {Term} term */
  const isNew = ({ tag }) => tag === undefined || (!seen.has(tag) && seen.add(tag));
  let [rows, levels] = [0, 1];
  for (let level = [category], depth = 1; level.length > 0; ++depth) {
    level = level.flatMap(partsOf).filter((term) => !isBlank(term));
    rows += level.length;
    if (rows <= ROWS_AT_FIRST) levels = depth;
    if (rows > MOST_ROWS_UNFOLDED) return levels;
    level = level.filter(isNew);
  }
  return Infinity;
}

/**
 * Whether it is a cell of a list in TDL, with nothing else to show.
 * @param {Term} term
 */
export function isCell({ type, features = {} }) {
  const names = Object.keys(features);
  return Boolean(type) && names.length > 0 && names.every((x) => x === "FIRST" || x === "REST");
}

/** @param {Term} term */
export const isEmptyList = (term) => /^\*?null\*?$/.test(term.type || "") && !hasMatrix(term);

/**
 * The members of a list in TDL, up to a tail that is shared. An open list has no tail.
 * @param {Term} cell
 * @returns {{members: Term[], tail: Term | undefined}}
 */
export function takeMembers({ features = {} }) {
  const { FIRST: first = { kind: "variable" }, REST: rest } = features;
  const goesOn = rest && isCell(rest) && rest.tag === undefined;
  const { members, tail } = goesOn ? takeMembers(rest) : { members: [], tail: rest };
  return { members: [first, ...members], tail };
}
