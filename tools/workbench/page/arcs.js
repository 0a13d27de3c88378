// A chart as arcs over the words. Finished items are above them, and unfinished ones below.
//
// The items over one span share an arc, or even a short sentence would be a tangle. Heights are
// fixed from the whole trace, so that nothing moves as one steps through it.

import { shape } from "./dom.js";
import { runsRightToLeft, wordStyle } from "./script.js";

/** @typedef {import("./types.js").Step} Step */
/** @typedef {{start: number, end: number, finished: boolean, level: number, steps: Step[]}} Arc */

const MARGIN = 64;
const RISE = 30;
const SAG = 15;
const MOST_LABELS = 3;

/**
 * A category without its features.
 * @param {Step} step
 */
const nameOf = (step) => step.category.replace(/(?!^)[([].*/su, "");

/**
 * A dotted rule by its names alone. It loses one level of brackets at a time.
 * @param {string} text
 * @returns {string}
 */
function withoutFeatures(text) {
  const barer = text.replace(/\([^()]*\)|(?<=\S)\[[^[\]]*\]/gu, "");
  return barer === text ? text : withoutFeatures(barer);
}

/**
 * Each arc is one level above those that it spans.
 * @param {Step[]} steps
 */
function gather(steps) {
  /** @type {Map<string, Arc>} */
  const bySpan = new Map();
  for (const step of steps.filter(({ category }) => category)) {
    const { start, end, finished } = step;
    const key = `${start} ${end} ${finished}`;
    const arc = bySpan.get(key) || { start, end, finished, level: 1, steps: [] };
    arc.steps.push(step);
    bySpan.set(key, arc);
  }
  const arcs = [...bySpan.values()].sort((a, b) => a.end - a.start - (b.end - b.start));
  arcs.forEach((arc, i) => {
    for (const inner of arcs.slice(0, i)) {
      const isInside = inner.start < inner.end && arc.start <= inner.start && inner.end <= arc.end;
      if (isInside && inner.finished === arc.finished)
        arc.level = Math.max(arc.level, inner.level + 1);
    }
  });
  return arcs;
}

export class Arcs {
  /** @param {string[]} tokens @param {Step[]} steps */
  constructor(tokens, steps) {
    this.tokens = tokens;
    this.arcs = gather(steps);
    this.xs = [MARGIN];
    for (const token of tokens)
      this.xs.push(this.xs[this.xs.length - 1] + Math.max(92, token.length * 10 + 36));
    this.width = this.xs[tokens.length] + MARGIN;
    this.isMirrored = runsRightToLeft(tokens);
    if (this.isMirrored) this.xs = this.xs.map((x) => this.width - x);
  }

  /** @param {boolean} finished */
  levels(finished) {
    return Math.max(
      1,
      ...this.arcs.filter((arc) => arc.finished === finished).map((arc) => arc.level),
    );
  }

  /**
   * The chart as it stands after a step.
   * @param {Step} current
   */
  draw(current) {
    const top = this.levels(true) * RISE + 36;
    const height = top + this.levels(false) * SAG + 56;
    const { width } = this;
    const words = this.tokens.map((token, i) => {
      const x = (this.xs[i] + this.xs[i + 1]) / 2;
      const isRead = this.arcs.length > 0 || i < current.end;
      const classes = `token ${isRead ? "read" : ""} ${wordStyle(token, this.isMirrored)}`;
      return shape("text", { class: classes, x, y: 6 }, [token]);
    });
    const vertices = this.xs.map((x, i) =>
      shape("g", { class: "vertex" }, [
        shape("circle", { cx: x, r: 10 }),
        shape("text", { x, y: 4 }, [String(i)]),
      ]),
    );
    const arcs = this.arcs.flatMap((arc) => this.drawArc(arc, current) || []);
    arcs.sort((a, b) => a.classList.length - b.classList.length); // Those that are lit go on top.
    if (this.arcs.length === 0 && current.end > 0) {
      const read = { start: 0, end: current.end, finished: true, level: 1, steps: [] };
      arcs.push(this.curve(read, "arc current", "read so far"));
    }
    const viewBox = `0 ${-top} ${width} ${height}`;
    const label = `The chart after step ${current.number}`;
    const picture = shape("svg", { viewBox, role: "img", "aria-label": label }, [
      ...arcs,
      ...vertices,
      ...words,
    ]);
    Object.assign(picture.style, {
      minWidth: `${width * 0.6}px`,
      maxWidth: `${width * 1.4}px`,
      minHeight: `${height * 0.5}px`,
    });
    return picture;
  }

  /** @param {Arc} arc @param {Step} current */
  drawArc(arc, current) {
    const steps = arc.steps.filter(({ number }) => number <= current.number);
    if (steps.length === 0) return null;
    const source = steps.find(({ number }) => current.from.includes(number));
    const lit = steps.includes(current) ? current : source;
    const names = [...new Set(steps.map(nameOf))];
    const listed =
      names.slice(0, MOST_LABELS).join(", ") + (names.length > MOST_LABELS ? ", …" : "");
    const label = arc.finished ? listed : lit ? withoutFeatures(lit.text) : "";
    const role = lit === current ? "current" : lit ? "source" : "";
    const drawn = this.curve(arc, `arc ${arc.finished ? "finished" : "active"} ${role}`, label);
    drawn.prepend(
      shape("title", {}, [
        steps
          .slice(0, 20)
          .map(({ text }) => text)
          .join("\n"),
      ]),
    );
    return drawn;
  }

  /** @param {Arc} arc @param {string} classes @param {string} label */
  curve({ start, end, finished, level }, classes, label) {
    const [from, to] = [this.xs[start], this.xs[end]];
    const depth = start === end ? 32 : 12 + level * (finished ? RISE : SAG) + (finished ? 0 : 6);
    const apex = finished ? -depth : depth;
    // A cubic curve reaches three quarters of the way to its control points.
    const pull = (apex * 4) / 3;
    const inset = (start === end ? -26 : 8) * (this.isMirrored ? -1 : 1);
    return shape("g", { class: classes }, [
      shape("path", { d: `M${from} 0C${from + inset} ${pull} ${to - inset} ${pull} ${to} 0` }),
      shape("text", { x: (from + to) / 2, y: apex + (finished ? -7 : 16) }, [label]),
    ]);
  }
}
