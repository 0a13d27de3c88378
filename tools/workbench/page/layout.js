// Where the nodes of a tree go. Subtrees are pushed together until their outlines nearly touch, as
// Reingold and Tilford do it, but with nodes of any height.

/**
 * @typedef {object} Box
 * @property {number} width
 * @property {number} height
 * @property {Box[]} daughters
 * @property {number} x Of its middle.
 * @property {number} y Of its top.
 */

/** @typedef {{left: number, right: number, top: number, bottom: number}} Area */

const GAP = 16;

/**
 * Wide branches get more room to slope.
 * @param {Box} box
 */
const dropBelow = (box) => (box.daughters.length > 1 ? 28 : 14);

/** @param {Box} box @param {number} distance */
function shift(box, distance) {
  box.x += distance;
  for (const daughter of box.daughters) shift(daughter, distance);
}

/** @param {Box} box @param {number} width Of the whole tree. */
function mirror(box, width) {
  box.x = width - box.x;
  for (const daughter of box.daughters) mirror(daughter, width);
}

/**
 * How far right the new areas must move to clear the old ones.
 * @param {Area[]} old
 * @param {Area[]} added
 */
function clearance(old, added) {
  let distance = old.length > 0 ? -Infinity : 0;
  for (const a of old) {
    for (const b of added) {
      if (a.top <= b.bottom && b.top <= a.bottom)
        distance = Math.max(distance, a.right + GAP - b.left);
    }
  }
  return distance;
}

/**
 * The middle of the rightmost or leftmost leaf.
 * @param {Box} box
 * @param {boolean} isLast
 * @returns {number}
 */
function leafMiddle(box, isLast) {
  const daughter = box.daughters[isLast ? box.daughters.length - 1 : 0];
  return daughter ? leafMiddle(daughter, isLast) : box.x;
}

/**
 * Returns what the subtree covers, its branches included.
 * @param {Box} box
 * @param {number} top
 * @returns {Area[]}
 */
function place(box, top) {
  const bottom = top + box.height;
  const below = bottom + dropBelow(box);
  /** @type {Area[]} */
  let areas = [];
  box.daughters.forEach((daughter, i) => {
    const added = place(daughter, below);
    // Words stay in their order, even where one subtree could slide under another.
    const inOrder =
      i > 0 ? leafMiddle(box.daughters[i - 1], true) + 2 * GAP - leafMiddle(daughter, false) : 0;
    const distance = Math.max(clearance(areas, added), inOrder);
    shift(daughter, distance);
    areas = areas.concat(
      added.map((a) => ({ ...a, left: a.left + distance, right: a.right + distance })),
    );
  });
  const middles = box.daughters.map(({ x }) => x);
  const [left, right] = [middles[0] || 0, middles[middles.length - 1] || 0];
  Object.assign(box, { x: (left + right) / 2, y: top });
  if (middles.length > 0) areas.push({ left, right, top: bottom, bottom: below });
  areas.push({ left: box.x - box.width / 2, right: box.x + box.width / 2, top, bottom });
  return areas;
}

/**
 * Sets `x` and `y` in each box, and returns the size of the whole.
 * @param {Box} root
 * @param {boolean} isMirrored Whether the first daughter is at the right.
 */
export function layOut(root, isMirrored) {
  const areas = place(root, 0);
  const left = Math.min(...areas.map((area) => area.left));
  const width = Math.max(...areas.map((area) => area.right)) - left;
  shift(root, -left);
  if (isMirrored) mirror(root, width);
  return { width, height: Math.max(...areas.map((area) => area.bottom)) };
}
