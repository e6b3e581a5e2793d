// The edits that the page makes. pending.js takes them to the server.
import { notify, report } from "./panels/notices.js";
import { enqueue, followRename, idOf } from "./pending.js";
import { listFiles, select } from "./project.js";
import { TAB, ask, upload } from "./server.js";
import { assetSections, sectionAt, state, valuesAt } from "./state.js";

/** @typedef {import("./types.js").Place} Place */

/**
 * Changes that are undone as one, such as a drag. `seen` has each key's values as the gesture found
 * or left them, so that someone else's change in the middle of it is noticed.
 * @typedef {{name: string, seen: Map<string, string[]>}} Gesture
 */

let gestureCount = 0;
let dismissLastStep = () => {};

/** @param {Place[]} places @param {string} key what it will change, if that is known @returns {Gesture} */
export const newGesture = (places = [], key = "") => ({
  name: `${TAB} ${++gestureCount}`,
  seen: new Map(places.map((place) => [idOf({ ...place, key }), valuesAt(place, key)])),
});

/**
 * Gives each key of each place those values; none removes it. It is one step to undo.
 * @param {[Place, Record<string, string[]>][]} changes
 * @param {{gesture?: Gesture, isTyping?: boolean}} how
 */
export function setKeysOfEach(changes, { gesture, isTyping } = {}) {
  const settings = changes.flatMap(([{ file, kind, name }, keys]) =>
    Object.entries(keys).map(([key, values]) => {
      const where = { file, kind, name, key };
      const old = gesture?.seen.get(idOf(where)) ?? valuesAt(where, key);
      gesture?.seen.set(idOf(where), values);
      return { ...where, old, values };
    }),
  );
  if (settings.length > 0) enqueue({ settings, gesture: gesture?.name ?? "", isTyping });
}

/**
 * @param {Place} place @param {Record<string, string[]>} keys
 * @param {{gesture?: Gesture, isTyping?: boolean}} [how]
 */
export const setKeys = (place, keys, how) => setKeysOfEach([[place, keys]], how);

/**
 * Calls `send` once the earlier edits are saved, and resolves to its answer once the page shows it.
 * @param {() => Promise<any>} send @returns {Promise<any>}
 */
export const inTurn = (send) =>
  new Promise((resolve, reject) =>
    enqueue({ settings: [], gesture: "", action: { send, resolve, reject } }),
  );

/** Resolves to the server's answer, or to nothing after showing why it refused. */
export const save = (/** @type {string} */ name, request = {}) =>
  inTurn(() => ask(name, request)).catch(report);

/**
 * It says what it did, since that may be in an asset that is not in sight.
 * @param {"undo" | "redo"} direction @param {string} verb
 */
const step = (direction, verb) =>
  inTurn(async () => {
    const label = state.project[direction];
    if (!label) return;
    await ask(direction, { label });
    dismissLastStep();
    dismissLastStep = notify(`${verb}: ${label}`);
  }).catch(report);

export const undo = () => step("undo", "Undone");
export const redo = () => step("redo", "Redone");

/**
 * For use inside inTurn().
 * @param {Place} place @param {string} label @param {object} edit @param {object} more
 */
export const askToEdit = (place, label, edit, more = {}) =>
  ask("edit", { file: place.file, label, edits: [{ ...place, ...edit }], ...more });

/**
 * Fails, with the reason, if the name would be a mistake.
 * @param {Place} place @param {string} newName
 */
export const renameSection = (place, newName) =>
  inTurn(async () => {
    await askToEdit(place, `Rename ${place.name}`, { action: "rename", newName });
    followRename(place, newName);
  });

/** @param {Place} place */
function keysAsSeen(place) {
  const edited = state.pending.flatMap(({ settings }) => settings);
  const keys = [...(sectionAt(place)?.entries ?? []), ...edited].map(({ key }) => key);
  const entries = keys.map((key) => [key, valuesAt(place, key)]);
  return Object.fromEntries(entries.filter(([, values]) => values.length > 0));
}

/**
 * Whatever refers to the sections goes with them.
 * @param {Place[]} places
 */
export async function removeSections(places, remark = "") {
  const names = places.map(({ name }) => name).join(", ");
  const wanted = places.map((place) => ({ ...place, action: "remove", seen: keysAsSeen(place) }));
  const answer = await inTurn(async () => {
    const edits = wanted.filter(sectionAt);
    return edits.length > 0 ? ask("edit", { label: `Remove ${names}`, edits }) : undefined;
  }).catch(report);
  const referrers = answer?.referrers.join(", ");
  const removed = `${names} ${places.length > 1 ? "were" : "was"} removed`;
  if (referrers) notify(`${removed}, and so were these references to it: ${referrers}. ${remark}`);
  else if (answer && remark) notify(`${removed}. ${remark}`);
}

/** @param {string} stem @param {string} ending @param {{name: string}[]} taken */
export function freeName(stem, ending, taken) {
  const names = new Set(taken.map(({ name }) => name.toLowerCase()));
  let name = stem + ending;
  for (let number = 2; names.has(name.toLowerCase()); number++) name = `${stem}-${number}${ending}`;
  return name;
}

/** @param {string} name */
export function selectNamed(name) {
  // Reading the project may have selected it already, and the user may be at work on it.
  if (state.selection?.name !== name) select(assetSections().find((each) => each.name === name));
}

/**
 * The copy of an upload is removed again if it is refused.
 * @param {string} path
 */
export async function addAssetFor(path, isUpload = false) {
  if (path === "cfa.ini" || /\.(po|json)$/i.test(path)) {
    notify(`${path} is now in the project's folder.`);
    return;
  }
  const added = await save("add-file", { path, isUpload, label: `Add ${path}` });
  if (added) selectNamed(added.name);
}

/**
 * All are copied before any is added, since a layout needs its artwork.
 * @param {File[]} files
 */
export async function addFiles(files) {
  const paths = [];
  const dismiss = notify(`Adding ${files.length === 1 ? files[0].name : `${files.length} files`}…`);
  for (const file of files) {
    try {
      paths.push(await upload(file));
    } catch (error) {
      report(error, `${file.name} was not added`);
    }
  }
  for (const path of paths) await addAssetFor(path, true);
  dismiss();
  await listFiles();
}

/**
 * Puts a new export in the place of a file of the project, which keeps its name and its settings.
 * @param {string} path @param {File} file
 */
export async function replaceFile(path, file) {
  const copy = await upload(file).catch((error) => report(error, file.name));
  if (copy && (await save("replace-file", { path, upload: copy, label: `Replace ${path}` })))
    notify(`${path} was replaced.`);
}
