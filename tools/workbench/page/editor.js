// The editor for one file: a transparent text area over a coloured copy of its lines.
//
// The browser's own control does the editing, so undo, input methods and screen readers all work.
// Only the lines in view are coloured, so a long file costs little more than a short one.

import { element, fill } from "./dom.js";
import { colour, hasBlockMark, languageOf } from "./highlight.js";
import { fileName } from "./wording.js";

/** @typedef {import("./types.js").Diagnostic} Diagnostic */

const LINE_HEIGHT = 20; // As --line in grammar.css.
const LONGEST_COLOURED_LINE = 2000;

/**
 * Columns count characters from 1, and strings count UTF-16 units.
 * @param {string} line
 * @param {number} column
 */
const offsetOf = (line, column) => [...line].slice(0, Math.max(column - 1, 0)).join("").length;

export class Editor {
  /** @param {string} path @param {string} text @param {(text: string) => void} onEdit */
  constructor(path, text, onEdit) {
    this.syntax = languageOf(path, text);
    /**
     * By line.
     * @type {Map<number, Diagnostic>}
     */
    this.diagnostics = new Map();
    this.linkedLine = 0;
    this.lines = [""];

    this.layer = element("div");
    this.layer.setAttribute("aria-hidden", "true");
    this.input = element("textarea");
    Object.assign(this.input, { wrap: "off", spellcheck: false, autocapitalize: "off" });
    this.input.setAttribute("aria-label", `Text of ${fileName(path)}`);
    this.status = element("p");
    this.status.setAttribute("role", "status");
    this.root = element("div", "editor", [this.layer, this.input, this.status]);

    this.input.addEventListener("input", () => {
      this.linkedLine = 0;
      this.setText(this.input.value);
      onEdit(this.input.value);
    });
    this.input.addEventListener("scroll", () => this.paint());
    for (const type of ["keyup", "click"]) {
      this.input.addEventListener(type, () => this.describeCaretLine());
    }
    new ResizeObserver(() => this.paint()).observe(this.root);
    this.setText(text);
    this.input.setSelectionRange(0, 0);
  }

  /** @param {string} text */
  setText(text) {
    if (this.input.value !== text) this.input.value = text;
    this.lines = text.split("\n");
    this.paint();
  }

  /** @param {Diagnostic[]} diagnostics Those of this file. A line shows the first that it has. */
  mark(diagnostics) {
    this.diagnostics.clear();
    for (const each of [...diagnostics].reverse()) {
      if (each.location) this.diagnostics.set(each.location.line, each);
    }
    this.paint();
    this.describeCaretLine();
  }

  // The message at the end of a line is often cut off.
  describeCaretLine() {
    let [line, start] = [0, 0];
    const caret = this.input.selectionStart;
    while (line < this.lines.length && start <= caret) start += this.lines[line++].length + 1;
    const found = this.diagnostics.get(line);
    const text = found ? [found.message, found.suggestion].filter(Boolean).join(" — ") : "";
    this.status.className = `status ${found ? found.severity : ""}`;
    if (this.status.textContent !== text) this.status.textContent = text;
  }

  /** @param {number} line From 1, or 0 for none. */
  link(line) {
    this.linkedLine = line;
    this.paint();
  }

  /** @param {import("./types.js").Place} place */
  goTo({ line, column }) {
    const before = this.lines.slice(0, Math.max(line - 1, 0));
    const start = before.reduce((sum, text) => sum + text.length + 1, 0);
    const caret = start + offsetOf(this.lines[before.length] || "", column);
    this.input.setSelectionRange(caret, caret);
    this.input.focus({ preventScroll: true });
    const top = before.length * LINE_HEIGHT;
    const { scrollTop, clientHeight } = this.input;
    if (top < scrollTop || top + LINE_HEIGHT > scrollTop + clientHeight) {
      this.input.scrollTop =
        (before.length - Math.floor(clientHeight / LINE_HEIGHT / 3)) * LINE_HEIGHT;
    }
    this.link(line);
    this.describeCaretLine();
  }

  paint() {
    const { scrollTop, scrollLeft, clientHeight } = this.input;
    const first = Math.max(Math.floor(scrollTop / LINE_HEIGHT), 0);
    let closer = "";
    for (const line of this.lines.slice(0, first)) {
      if (hasBlockMark(line, this.syntax)) ({ closer } = colour(line, this.syntax, closer));
    }
    const shown = this.lines.slice(first, first + Math.ceil(clientHeight / LINE_HEIGHT) + 1);
    const rows = shown.map((line, i) => {
      const coloured = colour(line.slice(0, LONGEST_COLOURED_LINE), this.syntax, closer);
      closer = coloured.closer;
      coloured.pieces.push({ text: line.slice(LONGEST_COLOURED_LINE), kind: "" });
      return this.row(first + i + 1, coloured.pieces);
    });
    fill(this.layer, rows);
    this.layer.style.marginTop = `${first * LINE_HEIGHT - scrollTop}px`;
    this.layer.style.setProperty("--shift", `${-scrollLeft}px`);
  }

  /** @param {number} number @param {import("./highlight.js").Piece[]} pieces */
  row(number, pieces) {
    const diagnostic = this.diagnostics.get(number);
    const place = diagnostic && diagnostic.location;
    const fault = place ? offsetOf(this.lines[number - 1], place.column) : -1;
    let end = 0;
    const spans = pieces.map(({ text, kind }) => {
      const span = element("span", kind && `syntax-${kind}`, [text]);
      if (end <= fault && fault < end + text.length) span.classList.add("at-fault");
      end += text.length;
      return span;
    });
    if (diagnostic) spans.push(element("span", "message", [diagnostic.message]));
    const row = element("div", `line ${diagnostic ? diagnostic.severity : ""}`, [
      element("span", "number", [String(number)]),
      element("span", "code", [element("span", "", spans)]),
    ]);
    row.classList.toggle("linked", number === this.linkedLine);
    return row;
  }
}
