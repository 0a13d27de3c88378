// The user's choices about the page as a whole: its theme, and the width of its columns.

import { part } from "./dom.js";
import { recall, remember } from "./storage.js";

const [NARROWEST, USUAL, WIDEST] = [25, 45, 65]; // The left column, in hundredths of the page.

export function enableTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { dataset } = document.documentElement;
  const systemTheme = () => (system.matches ? "dark" : "light");
  const follow = () => (dataset.theme = recall("theme") || systemTheme());
  system.addEventListener("change", follow);
  part("theme").addEventListener("click", () => {
    dataset.theme = dataset.theme === "dark" ? "light" : "dark";
    remember("theme", dataset.theme === systemTheme() ? null : dataset.theme);
  });
  follow();
}

export function enableDivider() {
  const divider = part("divider");
  let share = USUAL;
  /** @param {number} wanted */
  const moveTo = (wanted) => {
    share = Math.min(Math.max(wanted, NARROWEST), WIDEST);
    document.body.style.setProperty("--share", `${share}%`);
    divider.setAttribute("aria-valuenow", String(Math.round(share)));
    remember("share", String(share));
  };
  divider.addEventListener("pointerdown", (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) moveTo((100 * event.clientX) / innerWidth);
  });
  divider.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowRight") moveTo(share + (key === "ArrowLeft" ? -5 : 5));
  });
  moveTo(Number(recall("share")) || USUAL);
}
