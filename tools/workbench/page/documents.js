// The texts of files: as they are on disk, and as they have been edited.
//
// An edit is kept in the browser at once, with the version of the file that it began from. That
// version goes with a save, so a file that has since changed is safe, even after a reload.

import { failed, request } from "./api.js";
import { keysUnder, recall, remember } from "./storage.js";

/** @typedef {{text: string, version: string}} Content */

const DRAFT = "draft:";
const SCRATCH_TEXT = `# A sentence a line: plain if it must parse, with * if it must not,
# or as "2: sentence" for an exact count. This file is kept only in the browser.
`;

/**
 * A suite for a grammar that has none.
 * @param {string} grammar
 */
export const scratchSuiteFor = (grammar) => `scratch:${grammar}/scratch.suite`;

/** @param {string} path */
export const isOnDisk = (path) => path.startsWith("/");

/** @param {string} path @returns {Content | null} */
function storedDraft(path) {
  try {
    const draft = JSON.parse(recall(DRAFT + path) || "null");
    return draft && typeof draft.text === "string" ? draft : null;
  } catch (error) {
    return null;
  }
}

export class Documents {
  constructor() {
    /** @type {Map<string, Content>} */
    this.saved = new Map();
    /** @type {Map<string, Content>} */
    this.drafts = new Map();
    /**
     * Those that the browser had no room for.
     * @type {Set<string>}
     */
    this.unkept = new Set();
    this.recallDrafts();
  }

  /** Takes up what another tab, or an earlier page, has kept. */
  recallDrafts() {
    for (const path of new Set([...this.drafts.keys(), ...keysUnder(DRAFT)])) {
      if (this.unkept.has(path)) continue;
      const draft = storedDraft(path);
      if (draft) this.drafts.set(path, draft);
      else this.drafts.delete(path);
    }
  }

  /**
   * Reads a file afresh. Returns why it could not, or null.
   * @param {string} path
   */
  async read(path) {
    const answer = path.startsWith("scratch:")
      ? { text: SCRATCH_TEXT, version: "" }
      : await request("read", { path });
    if (failed(answer)) return answer.errors[0].message;
    this.saved.set(path, answer);
    if (this.drafts.has(path) && this.text(path) === answer.text) this.setDraft(path, null);
    return null;
  }

  /** @param {string} path */
  has(path) {
    return this.saved.has(path) || this.drafts.has(path);
  }

  /** @param {string} path */
  text(path) {
    const content = this.drafts.get(path) || this.saved.get(path);
    return content ? content.text : "";
  }

  /**
   * Whether the file has changed on disk under its edits.
   * @param {string} path
   */
  isInConflict(path) {
    const [draft, saved] = [this.drafts.get(path), this.saved.get(path)];
    return Boolean(draft && saved && draft.version !== saved.version);
  }

  /** @param {string} path @param {string} text */
  edit(path, text) {
    const saved = this.saved.get(path);
    const { version } = this.drafts.get(path) || saved || { version: "" };
    this.setDraft(path, saved && saved.text === text ? null : { text, version });
  }

  /** @param {string} path @param {Content | null} draft */
  setDraft(path, draft) {
    if (draft) this.drafts.set(path, draft);
    else this.drafts.delete(path);
    if (remember(DRAFT + path, draft && JSON.stringify(draft)) || !draft) this.unkept.delete(path);
    else this.unkept.add(path);
  }

  /**
   * Returns why it could not, or null.
   * @param {string} path
   */
  async save(path) {
    const draft = this.drafts.get(path);
    if (!draft) return null;
    const answer = await request("save", { path, ...draft });
    if (failed(answer)) return answer.errors[0].message;
    const typedSince = this.text(path);
    this.saved.set(path, { text: draft.text, version: answer.version });
    this.setDraft(path, null);
    this.edit(path, typedSince);
    return null;
  }

  draftTexts() {
    return Object.fromEntries([...this.drafts].map(([path, { text }]) => [path, text]));
  }
}
