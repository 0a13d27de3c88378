// The chart view: a stepper through the trace of a textbook strategy.

import { Channel, failed } from "./api.js";
import { Arcs } from "./arcs.js";
import { button, control, element, fill, part } from "./dom.js";
import { enableArrows, refill } from "./keyboard.js";
import {
  MOST_WORDS_DRAWN,
  failureReport,
  finding,
  numeral,
  report,
  tooLongReport,
} from "./wording.js";

/** @typedef {import("./types.js").Step} Step */
/** @typedef {import("./types.js").Trace} Trace */

const PAGE = 100; // Steps are listed this many at a time, with a page before and after.
const MILLISECONDS_A_STEP = 600;

export class Chart {
  /** @param {import("./types.js").Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.channel = new Channel("trace", [part("chart")]);
    this.strategy = control("strategy", HTMLSelectElement);
    this.useful = control("useful", HTMLInputElement);
    this.slider = control("step", HTMLInputElement);
    /** @type {Trace | null} */
    this.trace = null;
    /** @type {Step[]} */
    this.steps = [];
    this.arcs = new Arcs([], []);
    this.at = 0;
    this.timer = 0;

    this.strategy.addEventListener("change", () => this.update());
    this.useful.addEventListener("change", () => this.show(this.trace));
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber - 1));
    part("previous-step").addEventListener("click", () => this.goTo(this.at - 1));
    part("next-step").addEventListener("click", () => this.goTo(this.at + 1));
    part("play").addEventListener("click", () => (this.timer ? this.pause() : this.play()));
    enableArrows(part("steps"), true);
  }

  async update() {
    part("chart-tools").hidden = part("chart").hidden;
    const sentence = this.bench.sentence();
    if (part("chart").hidden || !sentence.trim()) {
      this.channel.cancel();
      fill(part("chart-note"), []);
      return this.show(null);
    }
    const answer = await this.channel.ask({
      ...this.bench.grammar(),
      sentence,
      strategy: this.strategy.value,
    });
    if (!answer) return;
    if (!failed(answer) && answer.tokens.length > MOST_WORDS_DRAWN) {
      fill(part("chart-note"), [tooLongReport(answer.tokens, "concord trace")]);
      return this.show(null);
    }
    fill(part("chart-note"), [
      failed(answer) ? failureReport(answer, this.bench.goTo) : this.noteOn(answer),
    ]);
    if (JSON.stringify(answer) !== JSON.stringify(this.trace))
      this.show(failed(answer) ? null : answer);
  }

  /** @param {Trace} trace */
  noteOn({ error, unknown_words: unknown }) {
    if (error) return report("This strategy stopped early", [finding(error, this.bench.goTo)]);
    return unknown.length > 0 && report(`The grammar lacks: ${unknown.join(", ")}`);
  }

  /** @param {Trace | null} trace */
  show(trace) {
    this.pause();
    this.trace = trace;
    const steps = trace ? trace.steps : [];
    this.useful.disabled = !steps.some((step) => step.useful);
    const isFiltered = this.useful.checked && !this.useful.disabled;
    this.steps = isFiltered ? steps.filter((step) => step.useful) : steps;
    this.arcs = new Arcs(trace ? trace.tokens : [], this.steps);
    part("arcs").dir = this.arcs.isMirrored ? "rtl" : "ltr";
    this.slider.max = String(this.steps.length);
    for (const id of ["arcs", "stepper", "steps"]) part(id).hidden = this.steps.length === 0;
    this.goTo(this.steps.length - 1);
  }

  play() {
    if (this.at === this.steps.length - 1) this.goTo(0);
    part("play").textContent = "Pause";
    this.timer = setInterval(() => {
      this.goTo(this.at + 1);
      if (this.at === this.steps.length - 1) this.pause();
    }, MILLISECONDS_A_STEP);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = 0;
    part("play").textContent = "Play";
  }

  /** @param {number} at */
  goTo(at) {
    const current = this.steps[at];
    if (!current) return;
    this.at = at;
    this.slider.value = String(at + 1);
    part("step-count").textContent = `Step ${numeral(at + 1)} of ${numeral(this.steps.length)}`;
    fill(part("arcs"), [this.arcs.draw(current)]);

    const first = Math.max(Math.floor(at / PAGE) - 1, 0) * PAGE;
    const rows = this.steps
      .slice(first, first + 3 * PAGE)
      .map((step, i) => this.row(step, first + i));
    refill(part("steps"), rows, rows[at - first].querySelector("button"));
    rows[at - first].scrollIntoView({ block: "nearest" });
  }

  /** @param {Step} step @param {number} index */
  row(step, index) {
    const isSource = this.steps[this.at].from.includes(step.number);
    const role =
      index > this.at ? "future" : index === this.at ? "current" : isSource ? "source" : "";
    const cells = [
      element("span", "index", [String(step.number)]),
      element("span", "span", [`${step.start}–${step.end}`]),
      element("code", "main", [step.text]),
      element("span", "faint", [step.action]),
    ];
    return element("li", role, [button("", cells, () => this.goTo(index))]);
  }
}
