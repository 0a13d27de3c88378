// The pane of files: a tab and an editor for each, and the buttons that save, revert and download.

import { isOnDisk } from "./documents.js";
import { button, control, download, fill, notify, part } from "./dom.js";
import { Editor } from "./editor.js";
import { enableArrows, refill } from "./keyboard.js";
import { fileName } from "./wording.js";

/** @typedef {import("./types.js").Place} Place */
/** @typedef {import("./types.js").Diagnostic} Diagnostic */

const MOST_TABS_IN_VIEW = 3;
const CONFLICT_ADVICE = "Download keeps your edits, and Revert takes the file from the disk.";

/** @param {Diagnostic} diagnostic */
const isError = ({ severity }) => severity === "error";

/**
 * The file's name, with as many of its folders as tell it from the others.
 * @param {string} path
 * @param {string[]} paths
 */
function shortName(path, paths) {
  const steps = path.split("/");
  for (let count = 1; count < steps.length; ++count) {
    const name = steps.slice(-count).join("/");
    const namesakes = paths.filter((other) => other.endsWith(`/${name}`));
    if (namesakes[0] === path) return name;
  }
  return path;
}

export class Files {
  /** @param {import("./documents.js").Documents} documents @param {() => void} onChange */
  constructor(documents, onChange) {
    this.documents = documents;
    this.onChange = onChange;
    /** @type {string[]} */
    this.paths = [];
    /** @type {Map<string, Editor>} */
    this.editors = new Map();
    /** @type {Diagnostic[]} */
    this.diagnostics = [];
    this.current = "";
    this.announced = ""; // The file whose conflict the notice is about.
    this.isSaving = false; // A second save meanwhile would take the first for another's change.
    this.menu = control("file-menu", HTMLSelectElement);

    enableArrows(part("file-tabs"), true);
    this.menu.addEventListener("change", () => this.select(this.menu.value));
    part("save").addEventListener("click", () => this.save());
    part("revert").addEventListener("click", () => this.revert());
    part("download").addEventListener("click", () => {
      download(fileName(this.current), documents.text(this.current));
    });
  }

  /**
   * Gives these files tabs, in place of any others.
   * @param {string[]} paths
   */
  async list(paths) {
    const known = this.paths.filter((path) => this.documents.saved.has(path));
    this.paths = [...new Set(paths)];
    await this.read(this.paths.filter((path) => !known.includes(path)));
  }

  /** @param {string[]} paths */
  async read(paths) {
    const faults = await Promise.all(paths.map((path) => this.documents.read(path)));
    // Another grammar may have been opened meanwhile.
    const fault = faults.find((each, i) => each && this.paths.includes(paths[i]));
    const conflict = paths.find((path) => this.isInConflict(path));
    if (fault) this.say(fault, true);
    else if (conflict) this.sayConflict(conflict, `${fileName(conflict)} has changed on disk`);
    else if (this.announced && !this.isInConflict(this.announced)) this.say("");
    this.draw();
  }

  /** @param {string} path */
  isInConflict(path) {
    return this.paths.includes(path) && this.documents.isInConflict(path);
  }

  /** @param {string} text */
  say(text, isBad = false) {
    this.announced = "";
    notify(text, isBad);
  }

  /**
   * The notice is taken down when the conflict ends, or the file loses its tab.
   * @param {string} path
   * @param {string} text
   */
  sayConflict(path, text) {
    this.say(`${text}. ${CONFLICT_ADVICE}`, true);
    this.announced = path;
  }

  /** Takes up what other programs and tabs have done to the files. */
  async refresh() {
    const state = () => JSON.stringify([this.savedVersions(), this.documents.draftTexts()]);
    const before = state();
    this.documents.recallDrafts();
    await this.read(this.paths.filter(isOnDisk));
    // An error may be about a file that was absent, and so has no version.
    if (state() !== before || this.diagnostics.some(isError)) this.onChange();
  }

  /** It changes whenever one of the files does on disk. */
  savedVersions() {
    return this.paths.map((path) => (this.documents.saved.get(path) || {}).version).join();
  }

  /** @param {Diagnostic[]} diagnostics */
  mark(diagnostics) {
    this.diagnostics = diagnostics;
    this.draw();
  }

  /** @param {string} path */
  diagnosticsOf(path) {
    return this.diagnostics.filter(({ location }) => location && location.file === path);
  }

  /** @param {string} path */
  select(path) {
    this.current = path;
    this.draw();
    const tab = part("file-tabs").querySelector("[aria-selected=true]");
    if (tab) tab.scrollIntoView({ block: "nearest", inline: "center" });
  }

  /** @param {Place} place */
  async goTo(place) {
    if (!this.paths.includes(place.file)) await this.list([...this.paths, place.file]);
    if (!this.documents.has(place.file)) return;
    this.select(place.file);
    this.editor().goTo(place);
  }

  /** @param {Place | null} place */
  pointAt(place) {
    if (this.current) this.editor().link(place && place.file === this.current ? place.line : 0);
  }

  editor() {
    const path = this.current;
    let editor = this.editors.get(path);
    if (!editor) {
      editor = new Editor(path, this.documents.text(path), (text) => this.edit(path, text));
      this.editors.set(path, editor);
      part("editors").append(editor.root);
    }
    return editor;
  }

  /** @param {string} path @param {string} text */
  edit(path, text) {
    this.documents.edit(path, text);
    if (this.documents.unkept.has(path)) {
      this.say("The browser has no room for these edits, so a reload would lose them.", true);
    } else if (!this.documents.isInConflict(path)) {
      this.say("");
    }
    this.drawBar();
    this.onChange();
  }

  async save() {
    const path = this.current;
    if (this.isSaving || !this.documents.drafts.has(path)) return;
    if (!isOnDisk(path)) {
      this.say(`${fileName(path)} is not a file on disk. Download gives you a copy.`, true);
      return;
    }
    this.isSaving = true;
    const fault = await this.documents.save(path);
    this.isSaving = false;
    if (fault) await this.documents.read(path);
    if (!this.paths.includes(path)) return;
    if (!fault) this.say(`Saved ${fileName(path)}`);
    else if (this.isInConflict(path)) this.sayConflict(path, fault);
    else this.say(fault, true);
    this.drawBar();
    this.onChange();
  }

  async revert() {
    const path = this.current;
    if (!confirm(`Drop your edits to ${fileName(path)}?`)) return;
    this.documents.setDraft(path, null);
    this.say("");
    await this.read([path]);
    this.onChange();
  }

  draw() {
    const paths = this.paths.filter((path) => this.documents.has(path));
    if (paths.length === 0) return;
    if (!paths.includes(this.current)) this.current = paths[0];
    const shown = this.editor();
    // Unlike `hidden`, this keeps the place to which an editor has scrolled.
    for (const editor of this.editors.values()) {
      editor.root.style.visibility = editor === shown ? "" : "hidden";
    }
    shown.setText(this.documents.text(this.current));
    shown.mark(this.diagnosticsOf(this.current));
    this.drawBar();
  }

  drawBar() {
    const paths = this.paths.filter((path) => this.documents.has(path));
    const tabs = paths.map((path) => {
      const tab = button("", [shortName(path, paths)], () => this.select(path));
      tab.title = path;
      tab.setAttribute("role", "tab");
      tab.setAttribute("aria-selected", String(path === this.current));
      tab.classList.toggle("edited", this.documents.drafts.has(path));
      tab.classList.toggle("faulty", this.diagnosticsOf(path).some(isError));
      return tab;
    });
    refill(part("file-tabs"), tabs, tabs[paths.indexOf(this.current)]);
    const names = paths.map((path) => {
      const mark = this.documents.drafts.has(path) ? " (edited)" : "";
      return new Option(shortName(path, paths) + mark, path, false, path === this.current);
    });
    fill(this.menu, names);
    this.menu.hidden = paths.length <= MOST_TABS_IN_VIEW;
    const isEdited = this.documents.drafts.has(this.current);
    part("revert").hidden = !isEdited;
    part("download").hidden = !isEdited && isOnDisk(this.current);
    part("save").hidden = !isOnDisk(this.current);
    control("save", HTMLButtonElement).disabled = !isEdited;
  }
}
