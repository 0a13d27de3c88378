// Building the page. Every string becomes a text node, so nothing that a user writes is markup.

import { directionOf } from "./script.js";

/** @typedef {Node | string | null | undefined | false} Child */

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, children) {
  const fragment = document.createDocumentFragment();
  for (const child of children) if (child) fragment.append(child);
  parent.replaceChildren(fragment);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {Child[]} children
 */
export function element(tag, className = "", children = []) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  fill(made, children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function shape(tag, attributes, children = []) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  fill(made, children);
  return made;
}

/**
 * An element whose text runs the way that a sentence does.
 * @param {"p" | "span"} tag @param {string} className @param {string} sentence
 * @param {Child[]} children
 */
export function directed(tag, className, sentence, children) {
  return Object.assign(element(tag, className, children), { dir: directionOf(sentence) });
}

/** @param {string} className @param {Child[]} children @param {() => void} action */
export function button(className, children, action) {
  const made = element("button", className, children);
  made.addEventListener("click", action);
  return made;
}

/** @template {HTMLElement} Kind @param {string} id @param {new () => Kind} kind */
export function control(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} called ${id}`);
  return found;
}

/** @param {string} id */
export function part(id) {
  return control(id, HTMLElement);
}

/** @param {HTMLElement} target @param {string} text @param {string} tone */
export function setBadge(target, text, tone) {
  target.className = text && `badge ${tone}`;
  target.textContent = text;
}

/**
 * A line at the top of the page.
 * @param {string} text
 */
export function notify(text, isBad = false) {
  part("notice").textContent = text;
  part("notice").classList.toggle("bad", isBad);
}

/** @param {string} name @param {string} text */
export function download(name, text) {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
