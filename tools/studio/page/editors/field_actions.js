// Adding, moving, renaming and removing a screen's fields.
import {
  askToEdit,
  freeName,
  inTurn,
  removeSections,
  renameSection,
  setKeysOfEach,
} from "../edits.js";
import { fileKindsFor } from "../forms/controls.js";
import { formatBox, overlap } from "../gestures/box.js";
import { askForName, confirm } from "../panels/dialog.js";
import { notify, report } from "../panels/notices.js";
import { pick } from "../panels/picker.js";
import { documents, fieldSections, screenSize, state, valuesAt, valuesOf } from "../state.js";
import {
  boxOf,
  focusBox,
  isLocked,
  originOf,
  placeOf,
  selectFields,
  selectedFields,
} from "./selection.js";

/** @typedef {import("../types.js").Box} Box */
/** @typedef {import("../types.js").Section} Section */

/** The first place where a box of that size covers no other, or else the middle. */
function freeBox(/** @type {number} */ width, /** @type {number} */ height) {
  const others = fieldSections().flatMap((section) => boxOf(section) ?? []);
  const area = screenSize();
  const [margin, step] = state.layout?.grid ? [0, 1] : [2, 2];
  for (let y = margin; y + height <= area.height; y += step) {
    for (let x = margin; x + width <= area.width; x += step) {
      if (!others.some((other) => overlap(other, { x, y, width, height })))
        return { x, y, width, height };
    }
  }
  return { x: (area.width - width) >> 1, y: (area.height - height) >> 1, width, height };
}

/** @param {string[]} names */
export function selectNewFields(names) {
  if (document.activeElement?.matches("textarea, [type=text]")) return;
  selectFields(names);
  focusBox();
}

/** The sections whose names a new field of that layout cannot have. */
export const takenIn = (/** @type {string} */ file) => [
  ...(documents.get(file) ?? []),
  ...(state.layout?.file === file ? fieldSections() : []),
];

/** @param {import("../types.js").FieldKind} fieldKind */
export async function addField({ kind, options, start, startInCells }) {
  const file = state.layout?.file;
  if (!file) return;
  const { width, height, keys } = state.layout?.grid ? startInCells : start;
  const entries = { ...keys };
  for (const option of options.filter(({ isSource }) => isSource)) {
    const chosen = await pick(
      `Choose the ${kind}`,
      fileKindsFor(option, { file, kind, name: "" }),
      file,
    );
    if (!chosen) return;
    entries[option.key] = [chosen];
  }
  // Its name and its place depend on the edits before it.
  const added = await inTurn(async () => {
    const name = freeName(kind, "", takenIn(file));
    const edit = {
      action: "add",
      entries: { box: [formatBox(freeBox(width, height))], ...entries },
    };
    await askToEdit({ file, kind, name }, `Add ${name}`, edit);
    return name;
  });
  if (state.layout?.file === file) selectNewFields([added]);
}

/** @param {{field: Section, box: Box}[]} moves @param {import("../edits.js").Gesture} [gesture] */
export async function saveBoxes(moves, gesture) {
  const changed = moves.filter(
    ({ field, box }) => formatBox(box) !== formatBox(boxOf(field) ?? box),
  );
  const elements = changed
    .flatMap(({ field }) => valuesAt(placeOf(field, "box"), "box"))
    .filter((box) => box.startsWith("#"));
  const explanation =
    `This box is the element ${elements.join(", ")} of the background. If you move it here, it will no ` +
    "longer follow the artwork, and that element will be drawn as part of the background.";
  if (
    elements.length > 0 &&
    !(await confirm("Detach the box from the artwork?", explanation, "Move it"))
  )
    return;
  setKeysOfEach(
    changed.map(({ field, box }) => [placeOf(field, "box"), { box: [formatBox(box)] }]),
    { gesture },
  );
}

/**
 * Later fields are drawn over earlier ones. Each keeps to the file that first has it.
 * @param {Section} field @param {number} step
 */
export function reorderField(field, step) {
  const place = originOf(field);
  inTurn(async () => {
    const own = fieldSections().filter((each) => each.name && originOf(each).file === place.file);
    const other = own[own.findIndex(({ name }) => name === place.name) + step];
    if (other)
      await askToEdit(place, `Reorder ${place.name}`, { action: "swap", other: originOf(other) });
    else if (own.length < fieldSections().length)
      notify("Shared fields always lie beneath a screen's own.");
  }).catch(report);
}

export function renameField() {
  const [field] = selectedFields();
  if (!field) return;
  const place = originOf(field);
  askForName(place.name, async (typed) => {
    const newName = typed.replace(/\s+/g, "-");
    await renameSection(place, newName);
    selectFields([newName]);
  });
}

export function removeFields() {
  const places = selectedFields()
    .filter((field) => !isLocked(field))
    .map((field) => placeOf(field));
  const shared = places.find(({ file }) => file !== state.layout?.file);
  if (places.length > 0)
    removeSections(places, shared ? `Every screen that includes ${shared.file} has changed.` : "");
}

/** Gives a shared field a section in this screen's own layout. */
export function giveOwnValue(/** @type {Section} */ field) {
  const place = { ...placeOf(field), file: state.layout?.file ?? "" };
  const edit = { action: "add", entries: { value: [valuesOf(field, "value")[0] ?? field.name] } };
  inTurn(() => askToEdit(place, `Give ${field.name} its own value`, edit)).catch(report);
}
