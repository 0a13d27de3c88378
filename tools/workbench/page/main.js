// The workbench: opens a grammar, and brings each view up to date when it or the sentence changes.

import { Channel, failed, request } from "./api.js";
import { Chart } from "./chart.js";
import { Corrections } from "./corrections.js";
import { Documents, scratchSuiteFor } from "./documents.js";
import { control, fill, notify, part } from "./dom.js";
import { Files } from "./files.js";
import { enableDivider, enableTheme } from "./frame.js";
import { TypeCard } from "./hierarchy.js";
import { enableArrows, enableTabs } from "./keyboard.js";
import { Parses } from "./parses.js";
import { showProblems } from "./problems.js";
import { directionOf } from "./script.js";
import { recall, remember } from "./storage.js";
import { Suggestions } from "./suggestions.js";
import { Suite } from "./suite.js";
import { fileName } from "./wording.js";

/** @typedef {import("./types.js").Project} Project */
/** @typedef {import("./types.js").Diagnostic} Diagnostic */

// Pauses in typing, in milliseconds. A rule is broken for most of the time that it is being typed.
const SENTENCE_PAUSE = 40;
const GRAMMAR_PAUSE = 200;
const CORRECTION_PAUSE = 400;

/**
 * Runs an action once the calls to it have paused.
 * @param {number} pause
 * @param {() => void} action
 */
function afterPause(pause, action) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, pause);
  };
}

/**
 * The suite's first sentence that must parse.
 * @param {string} suite
 */
function firstSentence(suite) {
  const line = suite.split("\n").find((each) => !/^\s*($|[#*{]|0\s*:)/.test(each)) || "";
  return line.replace(/^\s*(\d+|inf)\s*:\s*/, "");
}

class Workbench {
  /** @param {Project} project */
  constructor(project) {
    this.project = project;
    this.input = control("sentence", HTMLInputElement);
    this.documents = new Documents();
    this.files = new Files(
      this.documents,
      afterPause(GRAMMAR_PAUSE, () => this.grammarChanged()),
    );
    this.checks = new Channel("check", [part("problems")]);
    /** @type {{grammar: Diagnostic[], suites: Diagnostic[]}} */
    this.diagnostics = { grammar: [], suites: [] };

    /** @type {import("./types.js").Bench} */
    this.bench = {
      grammar: () => ({ example: this.project.example, drafts: this.documents.draftTexts() }),
      sentence: () => this.input.value,
      setSentence: (sentence) => {
        this.input.value = sentence;
        this.sentenceChanged();
      },
      goTo: (place) => this.files.goTo(place),
      showType: (name) => this.typeCard.show(name),
      pointAt: (place) => this.files.pointAt(place),
    };
    this.typeCard = new TypeCard(this.bench);
    this.parses = new Parses(this.bench);
    this.corrections = new Corrections(this.bench);
    this.correctSoon = afterPause(CORRECTION_PAUSE, () => this.corrections.update());
    this.suggestions = new Suggestions(this.bench);
    this.chart = new Chart(this.bench);
    this.suite = new Suite(this.bench);
    this.listen();
  }

  listen() {
    this.input.addEventListener(
      "input",
      afterPause(SENTENCE_PAUSE, () => this.sentenceChanged()),
    );
    enableArrows(part("problems"));
    enableTabs(part("dock-tabs"));
    enableTabs(part("view-tabs"), () => {
      this.parses.showTools();
      this.parses.view.draw(); // It cannot be measured while it is hidden.
      this.chart.update();
    });
    for (const type of ["focus", "storage"])
      window.addEventListener(type, () => this.files.refresh());
    window.addEventListener("beforeunload", (event) => {
      if (this.documents.unkept.size > 0) event.preventDefault();
    });
    window.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || !["s", "Enter"].includes(event.key)) return;
      event.preventDefault();
      if (event.key === "s") this.files.save();
      else (event.target === this.input ? this.files.editor().input : this.input).focus();
    });
  }

  suitePaths() {
    const { files, suites } = this.project;
    return suites.length > 0 ? suites : [scratchSuiteFor(files[0])];
  }

  /** @param {Project} project */
  async open(project) {
    this.project = project;
    document.title = `${fileName(project.files[0])} – Concord`;
    // Nothing that was said or asked about the last grammar holds for this one.
    this.files.say("");
    this.checks.cancel();
    this.typeCard.show("");
    await this.files.list([...project.files, ...this.suitePaths()]);
    if (this.project !== project) return;
    this.files.select(project.files[0]);
    const kept = recall(`sentence:${project.files[0]}`);
    this.input.value = kept || firstSentence(this.documents.text(this.suitePaths()[0]));
    this.parses.index = 0;
    this.grammarChanged();
  }

  sentenceChanged() {
    remember(`sentence:${this.project.files[0]}`, this.input.value);
    this.parses.index = 0;
    this.analyse();
  }

  analyse() {
    this.input.dir = directionOf(this.input.value);
    this.parses.update();
    this.corrections.clear();
    this.correctSoon();
    this.suggestions.update();
    this.chart.update();
  }

  async grammarChanged() {
    this.analyse();
    this.typeCard.update();
    const answer = await this.checks.ask(this.bench.grammar());
    if (!answer) return;
    const suites = this.suitePaths();
    // A grammar with an error may not have got as far as its includes, whose tabs should stay.
    const kept = failed(answer) ? this.files.paths.filter((path) => !suites.includes(path)) : [];
    await this.files.list([...kept, ...this.project.files, ...(answer.files || []), ...suites]);
    this.diagnostics.grammar = failed(answer)
      ? answer.errors
      : answer.findings.map((f) => f.diagnostic);
    this.showDiagnostics();

    const texts = suites.map((path) => ({ path, text: this.documents.text(path) }));
    const faults = await this.suite.update(texts, this.files.savedVersions());
    if (faults) this.diagnostics.suites = faults;
    this.showDiagnostics();
  }

  showDiagnostics() {
    const all = [...this.diagnostics.grammar, ...this.diagnostics.suites];
    this.files.mark(all);
    showProblems(all, this.bench.goTo);
  }
}

async function start() {
  enableTheme();
  enableDivider();
  // After a restart of the server, its new address differs from this page's only in the token.
  window.addEventListener("hashchange", () => location.reload());
  const answer = await request("projects", {});
  if (failed(answer)) {
    document.getElementsByTagName("main")[0].hidden = true;
    part("project").hidden = true;
    return notify(answer.errors[0].message, true);
  }
  const { projects } = answer;
  const choice = control("project", HTMLSelectElement);
  fill(
    choice,
    projects.map(({ example, files }) => new Option((example && "Example: ") + fileName(files[0]))),
  );
  // The address says which example is open, so that a reload comes back to it.
  const wanted = new URLSearchParams(location.search).get("example");
  choice.selectedIndex = Math.max(
    projects.findIndex(({ example }) => example === wanted),
    0,
  );
  const workbench = new Workbench(projects[choice.selectedIndex]);
  choice.addEventListener("change", () => {
    const project = projects[choice.selectedIndex];
    history.replaceState(
      null,
      "",
      `/${project.example && `?example=${project.example}`}${location.hash}`,
    );
    workbench.open(project);
  });
  await workbench.open(workbench.project);
}

start();
