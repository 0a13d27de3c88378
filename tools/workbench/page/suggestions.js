// The words that can come next, or that complete the one being typed.

import { Channel, failed } from "./api.js";
import { button, element, part } from "./dom.js";
import { enableArrows, refill } from "./keyboard.js";

export class Suggestions {
  /** @param {import("./types.js").Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.row = part("suggestions");
    this.channel = new Channel("next", [this.row]);
    enableArrows(this.row);
    part("sentence").addEventListener("keydown", (event) => {
      const first = this.row.querySelector("button");
      if (event.key !== "ArrowDown" || !first) return;
      event.preventDefault();
      first.focus();
    });
    this.row.addEventListener("keydown", (event) => {
      if (event.key === "Escape") part("sentence").focus();
    });
  }

  async update() {
    const sentence = this.bench.sentence();
    const partial = sentence.split(/\s/).pop() || "";
    const before = sentence.slice(0, sentence.length - partial.length);
    const words = await this.wordsAfter(before, partial);
    if (!words) return;
    const isWhole = words.some(({ word }) => word.toLowerCase() === partial.toLowerCase());
    if (!isWhole) return this.show(partial ? "Complete" : "Next", before, words);
    const next = await this.wordsAfter(sentence, "");
    if (next) this.show("Next", `${sentence} `, next);
  }

  /** @param {string} sentence @param {string} partial */
  async wordsAfter(sentence, partial) {
    const query = { ...this.bench.grammar(), sentence, partial_word: partial };
    const answer = await this.channel.ask(query);
    return answer && (failed(answer) ? [] : answer.words);
  }

  /**
   * @param {string} title
   * @param {string} before
   * @param {import("./types.js").Answers["next"]["words"]} words
   */
  show(title, before, words) {
    const chips = words.map(({ word, categories }) => {
      const chip = button("", [word], () => {
        part("sentence").focus();
        this.bench.setSentence(`${before}${word} `);
      });
      chip.title = categories.map(({ text }) => text).join("\n");
      return chip;
    });
    refill(this.row, [
      element("span", "", [chips.length > 0 ? title : "No suggestions"]),
      ...chips,
    ]);
    this.row.scrollTop = 0;
  }
}
