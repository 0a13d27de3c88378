// What the browser keeps from one load of the page to the next. It may be full, or switched off.

const PREFIX = "concord:";

/** @param {string} key */
export function recall(key) {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch (error) {
    return null;
  }
}

/**
 * Null forgets. Returns whether it worked.
 * @param {string} key
 * @param {string | null} value
 */
export function remember(key, value) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, value);
    return true;
  } catch (error) {
    return false;
  }
}

/**
 * The rest of each key that has the given beginning.
 * @param {string} beginning
 */
export function keysUnder(beginning) {
  const whole = PREFIX + beginning;
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(whole))
      .map((key) => key.slice(whole.length));
  } catch (error) {
    return [];
  }
}
