// The card of one type: its parents, its subtypes, its features and its definition.

import { Channel, failed } from "./api.js";
import { button, element, fill, part } from "./dom.js";
import { colourAll } from "./highlight.js";
import { placeName } from "./wording.js";

/** @typedef {import("./types.js").TypeInfo} TypeInfo */

const MOST_SUBTYPES = 40;

export class TypeCard {
  /** @param {import("./types.js").Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.pane = part("type");
    this.channel = new Channel("type", [this.pane]);
    this.name = "";
    this.pane.addEventListener("keydown", ({ key }) => key === "Escape" && this.show(""));
  }

  /** @param {string} name Empty to put the card away. */
  async show(name) {
    this.name = name;
    await this.update();
    if (name) this.pane.focus();
  }

  async update() {
    if (!this.name) {
      this.channel.cancel();
      return fill(this.pane, []);
    }
    const answer = await this.channel.ask({ ...this.bench.grammar(), text: this.name });
    if (!answer) return;
    const close = button("quiet", ["×"], () => this.show(""));
    close.setAttribute("aria-label", "Close this type");
    fill(this.pane, [
      element("header", "", [element("h2", "", [this.name]), close]),
      ...(failed(answer) ? [element("p", "faint", [answer.errors[0].message])] : this.body(answer)),
    ]);
  }

  /** @param {TypeInfo} type */
  body({ parents, children, features, definitions }) {
    const unlisted = children.length - MOST_SUBTYPES;
    const subtypes = children.slice(0, MOST_SUBTYPES).map((name) => this.link(name));
    const uses = features.map(({ name, type }) =>
      element("span", "", [element("span", "feature", [name, " "]), type && this.link(type)]),
    );
    return [
      element("dl", "", [
        ...row("Parents", parents.map((name) => this.link(name))),
        ...row("Subtypes", unlisted > 0 ? [...subtypes, `and ${unlisted} more`] : subtypes),
        ...row("Features", uses),
      ]),
      ...definitions.map((each) => this.definition(each)),
      definitions.length === 0 && element("p", "faint", [unwritten(parents)]),
    ];
  }

  /** @param {TypeInfo["definitions"][number]} definition */
  definition({ location, text }) {
    const pieces = colourAll(location.file, text).map((piece) =>
      element("span", piece.kind && `syntax-${piece.kind}`, [piece.text]),
    );
    const link = button("link", [placeName(location)], () => this.bench.goTo(location));
    return element("div", "definition", [link, element("pre", "", pieces)]);
  }

  /** @param {string} name */
  link(name) {
    return button("link", [name], () => this.show(name));
  }
}

/** @param {string} title @param {(Node | string)[]} members */
const row = (title, members) =>
  members.length > 0 ? [element("dt", "", [title]), element("dd", "", members)] : [];

/** @param {string[]} parents */
const unwritten = (parents) =>
  parents.length > 1
    ? "Concord added this type, as the greatest common subtype of its parents."
    : "This type is built in.";
