// What the page knows, and how its parts hear of changes. Members are replaced, never changed in
// place, so that a part can tell by identity whether it must draw again.

/** @typedef {import("./types.js").Section} Section */
/** @typedef {import("./types.js").Build} Build */

export const PANEL = { width: 244, height: 68 };

/** What the user is trying out. None of it is saved. */
export const newTrial = () => ({
  values: /** @type {[string, string][]} */ ([]),
  text: "",
  /** A video's playhead, in seconds of its source, so that it stays put when the clip changes. */
  playhead: 0,
  time: 0,
  /** For an interface: the screen and the language that it starts with. */
  screen: "",
  language: "",
  /** Each key that was pressed since, with the `clock` at that moment. */
  keys: /** @type {[string, number][]} */ ([]),
  /** For how many milliseconds the timers have run. */
  clock: 0,
});

export const state = {
  schema: /** @type {import("./types.js").Schema} */ ({}),
  project: /** @type {import("./types.js").Project} */ ({}),
  files: /** @type {{path: string, kind: string}[]} */ ([]),
  /** A section of the manifest, and which of its targets is shown. */
  selection: /** @type {{kind: string, name: string, target: string} | null} */ (null),
  /** The screen of an interface that is being edited. */
  screen: "",
  /** What is in the middle of the page, in place of the display: "map", "strings" or "". */
  tab: "",
  /** The names of a screen's selected fields. selection.js changes them. */
  fields: /** @type {string[]} */ ([]),
  /** The fields that the mouse passes through, each as its file and name. */
  locked: /** @type {string[]} */ ([]),
  /** How many times wider the display is than its place on the page. */
  magnification: 1,
  /** The length of the selected video's source, or 0. */
  videoSeconds: 0,
  layout: /** @type {import("./types.js").Layout | null} */ (null),
  build: /** @type {Build | null} */ (null),
  /** The last build that succeeded. The display goes on showing it while there is a mistake. */
  goodBuild: /** @type {Build | null} */ (null),
  isBuilding: false,
  picture: /** @type {import("./types.js").Picture | null} */ (null),
  trial: newTrial(),
  /** The translation that is being tried: "" for the original text, and null for the saved one. */
  strings: /** @type {string | null} */ (null),
  /** The edits that are not in the files yet, oldest first. Only pending.js changes them. */
  pending: /** @type {import("./types.js").Edit[]} */ ([]),
  /** Why each target that is not selected cannot be built. */
  failures: /** @type {Record<string, string>} */ ({}),
  view: { panel: "tfk", shades: 32, zoom: 3, isActualSize: false },
  tasks: /** @type {import("./types.js").Task[]} */ ([]),
  modules: /** @type {import("./types.js").Module[]} */ ([]),
  /** The names of the chosen modules. The first is the one that mirrors. */
  chosenModules: /** @type {string[]} */ ([]),
  isMirroring: false,
  mirrorImage: "",
  /** Whether the last request failed to reach the server. */
  isUnreachable: false,
  /** Whether the server is taking far too long over a simple question. */
  isSilent: false,
  hasQuit: false,
};

/**
 * The sections of each layout and file of strings, as they were last read. An edit may still be
 * waiting when another asset is selected.
 * @type {Map<string, Section[]>}
 */
export const documents = new Map();

/** @type {Set<() => void>} */
const listeners = new Set();

/** @param {() => void} listener */
export const onChange = (listener) => listeners.add(listener);

/** @param {Partial<typeof state>} changes */
export function change(changes) {
  Object.assign(state, changes);
  for (const listener of listeners) listener();
}

/**
 * Holds back a click that came while the selected asset was being built. Resolves to whether the
 * same asset is still selected, and has a good build.
 * @returns {Promise<boolean>}
 */
export function waitForBuild() {
  const { selection } = state;
  return new Promise((resolve) => {
    function check() {
      const isSameAsset = state.selection === selection;
      if (isSameAsset && state.isBuilding) return;
      listeners.delete(check);
      resolve(isSameAsset && state.goodBuild !== null);
    }
    listeners.add(check);
    check();
  });
}

/**
 * Returns a function that calls `draw` only if one of the inputs differs from the last time.
 * @param {() => unknown[]} inputs
 * @param {() => void} draw
 */
export function whenChanged(inputs, draw) {
  /** @type {unknown[] | null} */
  let last = null;
  return () => {
    const now = inputs();
    if (last && now.every((input, i) => input === last?.[i])) return;
    last = now;
    draw();
  };
}

/** @param {{file: string, kind: string, name: string}} place */
export function sectionAt({ file, kind, name }) {
  const sections = file ? documents.get(file) : state.project.sections;
  return sections?.find((section) => section.kind === kind && section.name === name);
}

export const selectedPlace = () => ({
  file: "",
  kind: state.selection?.kind ?? "",
  name: state.selection?.name ?? "",
});

/** @param {Section | undefined} section @param {string} key */
export const valuesOf = (section, key) =>
  (section?.entries ?? []).filter((entry) => entry.key === key).map((entry) => entry.value);

/** @param {import("./types.js").Place} a @param {import("./types.js").Place} b */
export const isSamePlace = (a, b) => a.file === b.file && a.kind === b.kind && a.name === b.name;

/**
 * A key's values as the user sees them: those of the file, unless an edit is on its way there.
 * @param {import("./types.js").Place} place @param {string} key
 */
export function valuesAt(place, key) {
  const edited = state.pending
    .flatMap((edit) => edit.settings)
    .filter((each) => isSamePlace(each, place) && each.key === key);
  return edited.at(-1)?.values ?? valuesOf(sectionAt(place), key);
}

/** False until the modules are listed, which can take seconds. */
export const hasChosenModule = () => state.chosenModules.length > 0;

export const assetSections = () => state.project.sections.filter((section) => section.name);

export const fieldSections = () =>
  (state.layout?.sections ?? []).filter((section) => section.kind !== "screen");

/** Whether it is the selected screen's layout, or one that this includes. */
export const isInLayout = (/** @type {string} */ file) =>
  Boolean(state.layout?.documents.some((each) => each.file === file));

/** The selected interface's screens. */
export const interfaceScreens = () => sectionAt(selectedPlace())?.screens ?? [];

/** The manifest's warnings and mistakes, and those of the selected asset. */
export function diagnostics() {
  const own = state.project.diagnostics;
  const isNews = (/** @type {import("./types.js").Diagnostic} */ found) =>
    !own.some((each) => each.isMistake && each.file === found.file && each.line === found.line);
  const isInSight = (/** @type {import("./types.js").Diagnostic} */ { file }) =>
    file === "cfa.ini" || isInLayout(file);
  return [...own.filter(isInSight), ...(state.build?.diagnostics ?? []).filter(isNews)];
}

/** @param {import("./types.js").Place} place */
export const diagnosticsAt = ({ file, name }) =>
  diagnostics().filter(
    (each) => (file ? isInLayout(each.file) : each.file === "cfa.ini") && each.section === name,
  );

/** The size of the selected screen, in the units of its boxes: pixels, or character cells. */
export const screenSize = () => state.layout?.grid ?? PANEL;

/** Whether the selected screen can use an option, or a kind of field. */
export const suitsScreen = (/** @type {{needsPixels: boolean}} */ { needsPixels }) =>
  !needsPixels || !state.layout?.grid;
