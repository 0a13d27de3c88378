// The suite panel. It compares the edited grammar with the saved one, and not with the last
// keystroke, so a mark stays until the change is undone or saved.

import { Channel, failed } from "./api.js";
import { button, directed, element, part, setBadge } from "./dom.js";
import { enableArrows, refill } from "./keyboard.js";
import { problemRow } from "./problems.js";
import { numeral, parses } from "./wording.js";

/** @typedef {import("./types.js").SuiteItem} SuiteItem */
/** @typedef {import("./types.js").Answers["suite"]} Run */

const MOST_ROWS = 500;
const SIGNS = {
  passed: ["good", "✓"],
  failed: ["bad", "✕"],
  limit: ["warning", "!"],
  unscored: ["faint", "?"],
};

/** @param {SuiteItem} item */
const keyOf = (item) => `${item.sentence}\n${item.bad_sentence || ""}`;

/** @param {SuiteItem} item */
function outcomeOf({ result, bad_result: bad }) {
  return parses(result.count) + (bad ? `, and ${parses(bad.count)}` : "");
}

/** @param {SuiteItem} item */
function shortfallOf({ verdict, expected, result }) {
  if (verdict !== "failed") return "";
  if (result.unknown_words.length > 0) return `unknown: ${result.unknown_words.join(", ")}`;
  return expected ? `expected ${numeral(expected)}` : "";
}

export class Suite {
  /** @param {import("./types.js").Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.channel = new Channel("suite", [part("suite"), part("suite-badge")]);
    /** What the saved grammar gives, and the texts for which that holds. */
    this.baseline = { basis: "", outcomes: new Map([["", ""]]) };
    enableArrows(part("suite"));
  }

  /**
   * Returns the faults of the suites' own files, or null if a later run has begun.
   * @param {{path: string, text: string}[]} suites
   * @param {string} savedVersions It changes whenever a saved file does.
   */
  async update(suites, savedVersions) {
    const grammar = this.bench.grammar();
    const now = await this.run(grammar, suites);
    if (!now) return null;
    if (failed(now)) {
      this.showFailure(now);
      return now.errors.filter(({ location }) =>
        suites.some((s) => location && s.path === location.file),
      );
    }
    const basis = JSON.stringify([grammar.example, savedVersions, suites]);
    if (this.baseline.basis !== basis) {
      this.baseline = { basis: "", outcomes: new Map() };
      this.show(now);
      const isEdited = Object.keys(grammar.drafts).length > 0;
      const saved = isEdited ? await this.run({ ...grammar, drafts: {} }, suites) : now;
      if (!saved) return null;
      const items = failed(saved) ? [] : saved.items;
      this.baseline = { basis, outcomes: new Map(items.map((i) => [keyOf(i), outcomeOf(i)])) };
    }
    this.show(now);
    return [];
  }

  /** @param {object} grammar @param {{path: string, text: string}[]} suites */
  async run(grammar, suites) {
    /** @type {Run} */
    const all = { items: [], not_run: 0 };
    for (const suite of suites) {
      // A long suite comes in parts. After a limit, the rest would most likely be as slow.
      let [index, left, hasMetLimit] = [0, 0, false];
      do {
        const answer = await this.channel.ask({ ...grammar, ...suite, index });
        if (!answer || failed(answer)) return answer;
        all.items = all.items.concat(answer.items);
        index += answer.items.length;
        left = answer.not_run;
        hasMetLimit = answer.items.some(({ verdict }) => verdict === "limit");
      } while (left > 0 && !hasMetLimit);
      all.not_run += left;
    }
    return all;
  }

  /**
   * What the item gave with the saved grammar, if that is different.
   * @param {SuiteItem} item
   */
  formerOutcome(item) {
    const former = this.baseline.outcomes.get(keyOf(item));
    return former === outcomeOf(item) ? undefined : former;
  }

  /** @param {import("./types.js").Failure} failure */
  showFailure({ errors }) {
    setBadge(part("suite-badge"), "not run", "");
    setBadge(part("suite-changes"), "", "");
    refill(
      part("suite"),
      errors.slice(0, MOST_ROWS).map((e) => problemRow(e, this.bench.goTo)),
    );
  }

  /** @param {Run} run */
  show({ items, not_run: notRun }) {
    const total = items.filter(({ verdict }) => verdict !== "unscored").length + notRun;
    const passed = items.filter(({ verdict }) => verdict === "passed").length;
    const changed = items.filter((item) => this.formerOutcome(item)).length;
    setBadge(
      part("suite-badge"),
      total ? `${passed} / ${total}` : "",
      passed === total ? "good" : "bad",
    );
    setBadge(part("suite-changes"), changed ? `${changed} changed by your edits` : "", "warning");

    /** @param {SuiteItem} item */
    const urgency = (item) =>
      (this.formerOutcome(item) ? 2 : 0) + (item.verdict === "passed" ? 0 : 1);
    const listed = [...items].sort((a, b) => urgency(b) - urgency(a)).slice(0, MOST_ROWS);
    const unlisted = items.length - listed.length;
    refill(part("suite"), [
      notRun > 0 && element("li", "remark", [`${notRun} were not run, since one met a limit.`]),
      ...listed.map((item) => this.row(item)),
      unlisted > 0 && element("li", "remark", [`${unlisted} more are not listed.`]),
      items.length + notRun === 0 &&
        element("li", "remark", ["Write sentences in the suite's file, above."]),
    ]);
  }

  /** @param {SuiteItem} item */
  row(item) {
    const former = this.formerOutcome(item);
    const [tone, sign] = SIGNS[item.verdict];
    const sentence = (item.expected === 0 ? "*" : "") + item.sentence;
    const shortfall = shortfallOf(item);
    const cells = [
      element("span", `sign ${tone}`, [sign]),
      directed("span", "main", sentence, [
        sentence,
        item.bad_sentence && ` / *${item.bad_sentence}`,
      ]),
      shortfall && element("span", "badge bad", [shortfall]),
      element("span", "faint", [former && `${former} → `, outcomeOf(item)]),
    ];
    const open = button("", cells, () => this.bench.setSentence(item.sentence));
    return element("li", former ? "changed" : "", [open]);
  }
}
