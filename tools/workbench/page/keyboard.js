// Groups of buttons that are one stop for Tab, and in which the arrow keys move.

import { fill, part } from "./dom.js";

/** @param {HTMLElement} group */
const buttonsOf = (group) => [...group.querySelectorAll("button")];

/** @param {HTMLElement} group @param {EventTarget | null | undefined} stop */
export function setTabStop(group, stop) {
  for (const each of buttonsOf(group)) each.tabIndex = each === stop ? 0 : -1;
}

/** @param {HTMLElement} group @param {boolean} selects Whether moving to a button presses it. */
export function enableArrows(group, selects = false) {
  group.addEventListener("focusin", (event) => {
    if (event.target !== group) setTabStop(group, event.target);
  });
  group.addEventListener("keydown", (event) => {
    const buttons = buttonsOf(group);
    const at = buttons.findIndex((each) => each === event.target);
    /** @type {Record<string, number>} */
    const moves = {
      ArrowLeft: at - 1,
      ArrowUp: at - 1,
      ArrowRight: at + 1,
      ArrowDown: at + 1,
      Home: 0,
      End: buttons.length - 1,
    };
    const next = buttons[moves[event.key]];
    if (!next || event.altKey) return;
    event.preventDefault();
    next.focus();
    if (selects) next.click();
  });
}

/**
 * Replaces a group's contents. If the focus was in it, it goes to the new tab stop.
 * @param {HTMLElement} group @param {import("./dom.js").Child[]} children
 * @param {HTMLElement | null} [stop] By default, the button in the place of the old one.
 */
export function refill(group, children, stop) {
  const hadFocus = group.contains(document.activeElement);
  const at = buttonsOf(group).findIndex((each) => each.tabIndex === 0);
  fill(group, children);
  const buttons = buttonsOf(group);
  const chosen = stop || buttons[hadFocus ? at : 0] || buttons[0];
  setTabStop(group, chosen);
  if (hadFocus && chosen) chosen.focus({ preventScroll: true });
}

/**
 * Makes each tab show the panel that it names.
 * @param {HTMLElement} list
 * @param {() => void} onChange
 */
export function enableTabs(list, onChange = () => {}) {
  const tabs = buttonsOf(list);
  /** @param {HTMLElement} chosen */
  const choose = (chosen) => {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      part(tab.getAttribute("aria-controls") || "").hidden = tab !== chosen;
    }
    setTabStop(list, chosen);
  };
  for (const tab of tabs) {
    tab.addEventListener("click", () => {
      choose(tab);
      onChange();
    });
  }
  enableArrows(list, true);
  choose(tabs[0]);
}
