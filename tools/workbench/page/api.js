// Requests to the server. They never throw: what goes wrong comes back as a Failure.

import { recall, remember } from "./storage.js";

/** @typedef {import("./types.js").Answers} Answers */
/** @typedef {import("./types.js").Failure} Failure */

const tab = String(Math.random());
const token = takeToken();

// The token leaves the address bar, which may be on a classroom's screen.
function takeToken() {
  const given = location.hash.slice(1);
  if (given && remember("token", given)) history.replaceState(null, "", "/");
  return given || recall("token") || "";
}

/**
 * @template {keyof Answers} Route
 * @param {Route} route @param {object} query @param {AbortSignal} [signal]
 * @returns {Promise<Answers[Route] | Failure>}
 */
export async function request(route, query, signal) {
  try {
    const response = await fetch(`/api/${route}`, {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
      body: JSON.stringify({ tab, ...query }),
      signal,
    });
    return await response.json();
  } catch (error) {
    const message = "the server does not answer; is concord serve still running?";
    return { errors: [{ severity: "error", message }], limit: null };
  }
}

/**
 * Questions of one kind, of which only the latest matters. The server drops the others too.
 * @template {keyof Answers} Route
 */
export class Channel {
  /** @param {Route} route @param {HTMLElement[]} views They are marked as busy meanwhile. */
  constructor(route, views) {
    this.route = route;
    this.views = views;
    this.latest = new AbortController();
  }

  cancel() {
    this.latest.abort();
    for (const view of this.views) view.removeAttribute("aria-busy");
  }

  /**
   * Gives null if a later question has been asked.
   * @param {object} query
   * @returns {Promise<Answers[Route] | Failure | null>}
   */
  async ask(query) {
    this.latest.abort();
    this.latest = new AbortController();
    const { signal } = this.latest;
    for (const view of this.views) view.setAttribute("aria-busy", "true");
    const answer = await request(this.route, query, signal);
    if (signal.aborted) return null;
    // An earlier question may reach the server after this one, and be taken for the latest.
    if (failed(answer) && answer.limit === "interrupted") return this.ask(query);
    this.cancel();
    return answer;
  }
}

/** @param {object} answer @returns {answer is Failure} */
export function failed(answer) {
  return "errors" in answer;
}
