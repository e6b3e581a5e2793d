// The shapes of what the server sends. tools/studio/api writes them.

/**
 * One row of an option table.
 * @typedef {{key: string, label: string, topic: string, type: string, help: string, hint: string, default: string, low: number,
 *   high: number, choices: {name: string, label: string, needsPixels: boolean}[],
 *   isCommon: boolean, isFont: boolean, isSource: boolean,
 *   needsPixels: boolean, isAlignment: boolean, refersTo: string}} Option
 */

/**
 * @typedef {{width: number, height: number, keys: Record<string, string[]>}} FieldStart
 * @typedef {{kind: string, help: string, needsPixels: boolean, options: Option[],
 *   start: FieldStart, startInCells: FieldStart, plotsEarlierValues: boolean}} FieldKind
 * @typedef {{sections: Record<string, Option[]>, fields: FieldKind[], layout: Option[],
 *   background: Option[], topics: string[], ranges: string[], panels: string[],
 *   templates: string[], uploadLimit: number}} Schema
 */

/**
 * A section of the manifest or of a layout. `targets` are the files that it makes, and
 * `effective` has the value of each key, even one that is inherited. A layout's section may be
 * merged from several files: `file` is the last of them, and `keyFiles` has the one that gives each key.
 * @typedef {{kind: string, name: string, line: number, entries: {key: string, value: string}[],
 *   targets?: string[], effective?: Record<string, string>, screens?: NamedFile[],
 *   languages?: NamedFile[], file?: string, keyFiles?: Record<string, string>}} Section
 * @typedef {{name: string, file: string}} NamedFile
 */

/**
 * @typedef {{file: string, line: number, section: string, key: string, message: string,
 *   isMistake: boolean}} Diagnostic
 * @typedef {{folder: string, hasManifest: boolean, revision: string, panel: string,
 *   sections: Section[], diagnostics: Diagnostic[], undo: string, redo: string}} Project
 * @typedef {{file: string, sections: Section[], elements: string[],
 *   documents: {file: string, sections: Section[]}[],
 *   grid: {width: number, height: number} | null}} Layout
 */

/**
 * An asset that was built in memory. Its facts are those of cfa inspect --json.
 * `inputs` is a checksum of the sizes and dates of the files that it was made from. `pictures` has
 * the size in cells of each of a splash screen's.
 * @typedef {{id: number, ok: boolean, inputs: string, hasStrings: boolean,
 *   pictures?: {width: number, height: number}[],
 *   diagnostics: Diagnostic[], effective: Record<string, string>,
 *   facts: Record<string, any>, durations?: number[], characters?: string}} Build
 */

/**
 * `width` and `height` are in the module's pixels. `events` are those since the last key.
 * @typedef {{image: string, width: number, height: number, notices?: string[],
 *   refusals?: Record<string, string>, isMoving?: boolean, showing?: string, language?: string,
 *   events?: {kind: string, name: string, value: string}[],
 *   focus?: {kind: string, name: string, value: string},
 *   specials?: number, text?: Record<string, any>}} Picture
 */

/**
 * @typedef {{owner: string, label: string, activity: string, done: number}} Task
 * @typedef {{name: string, model: string, isChosen: boolean}} Module
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 */

/**
 * Where a section is: `file` is a layout, or "" for the manifest.
 * @typedef {{file: string, kind: string, name: string}} Place
 */

/**
 * New values for one key. `old` is what the user saw there, and `sent` is on its way to the server.
 * @typedef {{file: string, kind: string, name: string, key: string, old: string[], values: string[],
 *   sent?: string[]}} Setting
 */

/**
 * An edit that the server has not confirmed. It is either settings, or an `action`.
 * One with a `refusal`, or with `theirs` (the values that someone else has saved), waits for the user.
 * @typedef {{settings: Setting[], gesture: string, isTyping?: boolean,
 *   action?: {send: () => Promise<any>, resolve: (answer: any) => void, reject: (error: unknown) => void},
 *   refusal?: string, theirs?: Record<string, string[]>}} Edit
 */

/**
 * A part of the page. `update` is called after every change of the state.
 * @typedef {{element: HTMLElement, update: () => void}} Part
 */

export {};
