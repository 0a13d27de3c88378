// What the sentence should have been, with a button that makes each correction.

import { Channel, failed } from "./api.js";
import { button, element, fill, part } from "./dom.js";

/** @typedef {import("./types.js").Correction} Correction */

export class Corrections {
  /** @param {import("./types.js").Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.view = part("corrections");
    this.channel = new Channel("correct", [this.view]);
  }

  clear() {
    this.channel.cancel();
    fill(this.view, []);
  }

  async update() {
    const sentence = this.bench.sentence();
    if (!sentence.trim()) return;
    const answer = await this.channel.ask({ ...this.bench.grammar(), sentence });
    // The trees say what is wrong with a grammar, or that a limit was met.
    if (!answer || failed(answer)) return;
    fill(
      this.view,
      answer.corrections.map((each) => this.offer(sentence, each)),
    );
  }

  /** @param {string} sentence @param {Correction} correction */
  offer(sentence, { start, end, written, replacement, message }) {
    const characters = [...sentence]; // The offsets count code points.
    const corrected = [...characters.slice(0, start), replacement, ...characters.slice(end)];
    const change = [
      written.trim() && element("del", "", [written.trim()]),
      replacement.trim() && element("ins", "", [replacement.trim()]),
    ];
    const accept = button("", change, () => {
      // The sentence may have been typed on since this was offered.
      if (this.bench.sentence() !== sentence) return;
      part("sentence").focus();
      this.bench.setSentence(corrected.join(""));
    });
    accept.setAttribute("aria-label", `Correct to: ${corrected.join("")}`);
    return element("li", "", [accept, element("span", "", [message])]);
  }
}
