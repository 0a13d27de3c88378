// The result for the sentence: its count, and one tree at a time or the reason why there is none.

import { Channel, failed, request } from "./api.js";
import { showDependencies } from "./dependencies.js";
import { control, download, element, fill, notify, part, setBadge } from "./dom.js";
import { blamedWords, explanationReport } from "./explanation.js";
import { directionOf } from "./script.js";
import { TreeView } from "./tree.js";
import {
  MOST_WORDS_DRAWN,
  failureReport,
  finding,
  numeral,
  parses,
  report,
  tooLongReport,
} from "./wording.js";

export class Parses {
  /** @param {import("./types.js").Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.channel = new Channel("parse", [part("trees"), part("count")]);
    this.view = new TreeView(part("tree"), bench);
    this.number = control("tree-number", HTMLInputElement);
    this.index = 0;
    this.total = 0;
    this.asArcs = control("as-arcs", HTMLInputElement);
    this.features = control("features", HTMLInputElement);
    /** @type {import("./types.js").DependencyWord[] | null} */
    this.words = null;

    part("previous-tree").addEventListener("click", () => this.turnTo(this.index - 1));
    part("next-tree").addEventListener("click", () => this.turnTo(this.index + 1));
    this.number.addEventListener("change", () =>
      this.turnTo(Math.floor(Number(this.number.value)) - 1),
    );
    this.features.addEventListener("change", () => {
      this.chooseView();
      this.view.openAll(this.features.checked);
    });
    this.asArcs.addEventListener("change", () => {
      this.chooseView();
      this.view.draw();
    });
    part("export-svg").addEventListener("click", () =>
      this.showsArcs() ? this.export("arcs", "dependencies.svg") : this.export("svg", "tree.svg"),
    );
    part("export-conllu").addEventListener("click", () => this.export("conllu", "tree.conllu"));
    part("export-latex").addEventListener("click", () => this.export("latex", "tree.tex"));
  }

  query() {
    return { ...this.bench.grammar(), sentence: this.bench.sentence(), index: this.index };
  }

  /** @param {number} index */
  turnTo(index) {
    this.index = Math.max(Math.min(index, this.total - 1, Number.MAX_SAFE_INTEGER), 0);
    this.update();
  }

  async update() {
    if (!this.bench.sentence().trim()) {
      this.channel.cancel();
      setBadge(part("count"), "", "");
      return this.show(null, null);
    }
    const answer = await this.channel.ask(this.query());
    if (!answer) return;
    if (failed(answer)) {
      setBadge(part("count"), answer.limit ? `${answer.limit} limit` : "error", "warning");
      return this.show(failureReport(answer, this.bench.goTo), null);
    }
    const { tokens, count, tree, explanation, unexplained } = answer;
    setBadge(part("count"), parses(count), tree ? "good" : "bad");
    part("count").title = parses(count);
    if (tokens.length > MOST_WORDS_DRAWN) {
      this.show(tooLongReport(tokens, tree ? "concord parse" : "concord explain"), null);
    } else if (explanation) {
      this.show(
        explanationReport(explanation, this.bench),
        answer.analysis || explanation.analysis,
        blamedWords(explanation),
      );
    } else if (unexplained) {
      const reasons = unexplained.errors.map((error) => finding(error, this.bench.goTo));
      this.show(
        report("There is no parse, and the search for a reason met a limit", reasons),
        null,
      );
    } else {
      this.show(null, tree || null, undefined, answer.dependencies?.words);
      this.showGloss(answer.gloss || []);
      this.showMeaning(answer.mrs || "");
      this.showPager(answer.index || 0, count);
    }
  }

  /**
   * Each relation gets a line.
   * @param {string} mrs
   */
  showMeaning(mrs) {
    part("meaning").hidden = !mrs;
    part("mrs").textContent = mrs
      .replace(/ (?=(RELS|HCONS|ICONS): <)/g, "\n  ")
      .replace(/ \] \[ (?=\S+ LBL:)/g, " ]\n          [ ");
  }

  /** @param {NonNullable<import("./types.js").Parse["gloss"]>} words */
  showGloss(words) {
    part("gloss").dir = directionOf(words.map(({ written }) => written).join(" "));
    fill(
      part("gloss"),
      words.map(({ written, morphemes, gloss }) =>
        element("span", "", [
          element("i", "", [written]),
          element("span", "", [morphemes]),
          element("span", "faint", [gloss]),
        ]),
      ),
    );
  }

  /**
   * @param {HTMLElement | null} note @param {import("./types.js").Phrase | null} tree
   * @param {Set<number>} [marked] @param {import("./types.js").DependencyWord[]} [words]
   */
  show(note, tree, marked, words) {
    fill(part("explanation"), [note]);
    this.showGloss([]);
    this.showMeaning("");
    this.words = words || null;
    this.chooseView();
    this.view.show(tree, marked);
    if (note || !tree) part("pager").hidden = true;
    this.showTools();
  }

  showsArcs() {
    return this.asArcs.checked && this.words !== null;
  }

  chooseView() {
    const showsArcs = this.showsArcs();
    showDependencies(part("dependencies"), showsArcs ? this.words : null, this.features.checked);
    part("tree").hidden = part("export-latex").hidden = showsArcs;
    part("export-conllu").hidden = !showsArcs;
    part("as-arcs-tool").hidden = !this.words;
  }

  showTools() {
    part("tree-tools").hidden = part("trees").hidden || !this.view.tree;
  }

  /** @param {number} index @param {import("./types.js").Count} count */
  showPager(index, count) {
    this.index = index;
    this.total = count === "inf" ? Infinity : Number(count);
    this.number.value = String(index + 1);
    part("tree-total").textContent = `of ${numeral(count)}`;
    part("pager").hidden = count === 1;
    // A button that is truly disabled would drop the keyboard's focus.
    part("previous-tree").setAttribute("aria-disabled", String(index === 0));
    part("next-tree").setAttribute("aria-disabled", String(index + 1 === this.total));
  }

  /** @param {string} format @param {string} name */
  async export(format, name) {
    const answer = await request("export", {
      ...this.query(),
      format,
      features: this.view.showsMatrix(),
    });
    if (failed(answer)) notify(answer.errors[0].message, true);
    else download(name, answer.text);
  }
}
