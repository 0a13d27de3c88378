// The shapes of the server's answers. Most are those that the commands print with `--format json`.

/** @typedef {{file: string, line: number, column: number}} Place */
/** @typedef {{start: number, end: number}} Span */
/** @typedef {number | string} Count Digits in a string if it is huge, or `inf`. */
/** @typedef {(place: Place) => void} GoTo */

/**
 * @typedef {object} Diagnostic
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {Place | null} [location]
 * @property {string} [source_line]
 * @property {string} [suggestion]
 */

/** @typedef {{errors: Diagnostic[], limit: string | null, files?: string[]}} Failure */

/**
 * @typedef {object} Term
 * @property {string} kind
 * @property {string} [text] Of a whole term.
 * @property {string} [name]
 * @property {string} [type]
 * @property {number} [tag]
 * @property {Record<string, Term>} [features]
 * @property {Term[]} [arguments]
 */

/** @typedef {Span & {word: string}} Word */
/**
 * @typedef {Span & {label: string, category: Term, rule: Place | null, rule_name?: string,
 * daughters: Tree[]}} Phrase
 */
/** @typedef {Word | Phrase} Tree */

/**
 * @typedef {{text: string, origins: (Span & {is_word: boolean, location: Place | null})[]}} Side
 */

/**
 * @typedef {object} Clash
 * @property {string} message
 * @property {Side} expected
 * @property {Side} found
 * @property {Span} daughter
 * @property {Place | null} rule
 * @property {string} rule_text
 */

/**
 * @typedef {object} DeadEnd
 * @property {number} position
 * @property {{label: string}[]} expected_categories
 * @property {string[]} expected_words
 * @property {boolean} could_end
 * @property {(Span & {label: string})[]} cover
 */

/**
 * @typedef {object} UnknownWord
 * @property {string} word
 * @property {number} position
 * @property {string[]} suggestions
 * @property {string[]} [beginning] The morphemes that reach furthest into it.
 * @property {string} [rest]
 */

/** @typedef {Span & {written: string, replacement: string, message: string}} Correction */
/** @typedef {{corrected: string, corrections: Correction[], parses: boolean}} CorrectedText */

/**
 * @typedef {object} Explanation
 * @property {string[]} tokens
 * @property {boolean} complete
 * @property {UnknownWord[]} unknown_words
 * @property {Clash[]} clashes
 * @property {{text: string, location: Clash["rule"], phrase: Span}[]} failed_goals
 * @property {Phrase | null} analysis
 * @property {DeadEnd | null} dead_end
 * @property {CorrectedText | null} correction
 */

/**
 * @typedef {object} DependencyWord
 * @property {string} form
 * @property {string} lemma
 * @property {string} tag
 * @property {Record<string, string>} features
 * @property {number} head Counted from 1. That of the root is 0.
 * @property {string} relation
 */

/**
 * @typedef {object} Parse
 * @property {string[]} tokens
 * @property {Count} count
 * @property {number} [index]
 * @property {Phrase} [tree]
 * @property {{written: string, morphemes: string, gloss: string}[]} [gloss] If words are divided.
 * @property {{words: DependencyWord[]}} [dependencies] If the grammar marks heads.
 * @property {string} [mrs] If the grammar is in TDL.
 * @property {Explanation} [explanation]
 * @property {Phrase} [analysis] That of the explanation, if it has features that it lacks there.
 * @property {Failure} [unexplained] If there is no parse, and the search for a reason met a limit.
 */

/**
 * @typedef {object} Step
 * @property {number} number
 * @property {number} start
 * @property {number} end
 * @property {string} text
 * @property {string} category
 * @property {boolean} finished
 * @property {boolean} useful
 * @property {number[]} from
 * @property {string} action
 */

/**
 * @typedef {{tokens: string[], unknown_words: string[], steps: Step[], error: Diagnostic | null}}
 * Trace
 */
/** @typedef {{count: Count | null, unknown_words: string[]}} Outcome */

/**
 * @typedef {object} SuiteItem
 * @property {"passed" | "failed" | "limit" | "unscored"} verdict
 * @property {string} sentence
 * @property {Count | null} expected
 * @property {Outcome} result
 * @property {string} [bad_sentence]
 * @property {Outcome} [bad_result]
 */

/**
 * @typedef {object} TypeInfo
 * @property {string} name
 * @property {string[]} parents
 * @property {string[]} children
 * @property {{name: string, type: string, introduced_by: string}[]} features
 * @property {{location: Place, text: string}[]} definitions
 */

/** @typedef {{example: string, files: string[], suites: string[]}} Project */

/**
 * The answer of each route.
 * @typedef {object} Answers
 * @property {{projects: Project[]}} projects
 * @property {{text: string, version: string}} read
 * @property {{version: string}} save
 * @property {{files: string[], findings: {diagnostic: Diagnostic}[]}} check
 * @property {Parse} parse
 * @property {TypeInfo} type
 * @property {CorrectedText} correct
 * @property {{text: string}} export
 * @property {{words: {word: string, categories: Term[]}[], has_more_words: boolean}} next
 * @property {Trace} trace
 * @property {{items: SuiteItem[], not_run: number}} suite
 */

/**
 * What the views need of the rest of the page.
 * @typedef {object} Bench
 * @property {() => {example: string, drafts: Record<string, string>}} grammar As it now stands.
 * @property {() => string} sentence
 * @property {(sentence: string) => void} setSentence
 * @property {GoTo} goTo
 * @property {(name: string) => void} showType
 * @property {(place: Place | null) => void} pointAt Marks a line, if it is in the open file.
 */

export {};
