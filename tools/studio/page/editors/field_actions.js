// Adding, moving, renaming and removing a screen's fields.
import { askToEdit, freeName, inTurn, removeSection, renameSection, setKeys } from "../edits.js";
import { fileKindsFor } from "../forms/controls.js";
import { adjustBox, formatBox, parseBox } from "../gestures/box.js";
import { askForName, confirm } from "../panels/dialog.js";
import { report } from "../panels/notices.js";
import { pick } from "../panels/picker.js";
import { ask } from "../server.js";
import { change, fieldSections, layouts, screenSize, state, valuesAt } from "../state.js";

/** @typedef {import("../types.js").Box} Box */
/** @typedef {import("../types.js").Section} Section */

/** @param {Section} section */
export const placeOf = ({ kind, name }) => ({ file: state.layout?.file ?? "", kind, name });

export function selectedField() {
  const section = fieldSections().find(({ name }) => name && name === state.field);
  return section && placeOf(section);
}

/**
 * A box that is written as #id is known only from a build.
 * @param {Section} section @returns {Box | undefined}
 */
export const boxOf = (section) =>
  parseBox(valuesAt(placeOf(section), "box")[0]) ??
  state.goodBuild?.facts.fields.find((/** @type {Section} */ field) => field.name === section.name);

/** The first place where a box of that size covers no other, or else the middle. */
function freeBox(/** @type {number} */ width, /** @type {number} */ height) {
  const others = fieldSections().flatMap((section) => boxOf(section) ?? []);
  const area = screenSize();
  const [margin, step] = state.layout?.grid ? [0, 1] : [2, 2];
  for (let y = margin; y + height <= area.height; y += step) {
    for (let x = margin; x + width <= area.width; x += step) {
      const covers = (/** @type {Box} */ other) =>
        x < other.x + other.width &&
        other.x < x + width &&
        y < other.y + other.height &&
        other.y < y + height;
      if (!others.some(covers)) return { x, y, width, height };
    }
  }
  return { x: (area.width - width) >> 1, y: (area.height - height) >> 1, width, height };
}

/**
 * The arrow keys and Delete then act on that field.
 * @param {string} name
 */
export function focusBox(name) {
  const box = document.querySelector(`.layer .box[aria-label="${CSS.escape(name)}"]`);
  if (box instanceof HTMLElement) box.focus();
}

/** @param {string | void} name */
function selectNewField(name) {
  if (!name) return;
  const isTyping = document.activeElement?.matches("textarea, [type=text]");
  if (isTyping) return;
  change({ field: name });
  focusBox(name);
}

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
    const name = freeName(kind, "", layouts.get(file)?.sections ?? []);
    const edit = {
      action: "add",
      entries: { box: [formatBox(freeBox(width, height))], ...entries },
    };
    await askToEdit({ file, kind, name }, `Add ${name}`, edit);
    return name;
  });
  if (state.layout?.file === file) selectNewField(added);
}

/** @param {Section} section @param {Box} box @param {import("../edits.js").Gesture} gesture */
export async function saveBox(section, box, gesture) {
  const place = placeOf(section);
  const [written = ""] = valuesAt(place, "box");
  const explanation =
    `This box is the element ${written} of the background. If you move it here, it will no ` +
    "longer follow the artwork, and that element will be drawn as part of the background.";
  if (
    written.startsWith("#") &&
    !(await confirm("Detach the box from the artwork?", explanation, "Move it"))
  )
    return;
  setKeys(place, { box: [formatBox(box)] }, { gesture });
}

/**
 * Later fields are drawn over earlier ones.
 * @param {number} step
 */
export function moveField(step) {
  const place = selectedField();
  if (!place) return;
  inTurn(async () => {
    const fields = layouts.get(place.file)?.sections.filter(({ name }) => name) ?? [];
    const other = fields[fields.findIndex(({ name }) => name === place.name) + step];
    if (other) await askToEdit(place, `Reorder ${place.name}`, { action: "swap", other });
  }).catch(report);
}

export function renameField() {
  const place = selectedField();
  if (!place) return;
  askForName(place.name, async (typed) => {
    const newName = typed.replace(/\s+/g, "-");
    await renameSection(place, newName);
    change({ field: newName });
  });
}

/**
 * The copy goes a little aside, so that both can be seen and clicked.
 * @param {import("../types.js").Place} place
 */
async function askToCopy(place) {
  const newName = freeName(
    place.name.replace(/-\d+$/, ""),
    "",
    layouts.get(place.file)?.sections ?? [],
  );
  const old = valuesAt(place, "box");
  const box = parseBox(old[0]);
  /** @type {object[]} */
  const edits = [{ ...place, action: "copy", newName }];
  if (box) {
    const values = [
      formatBox(adjustBox(box, "", state.layout?.grid ? [1, 1] : [4, 4], screenSize()).box),
    ];
    edits.push({ ...place, name: newName, action: "set", key: "box", old, values });
  }
  const { theirs } = await ask("edit", {
    file: place.file,
    label: `Duplicate ${place.name}`,
    edits,
  });
  if (theirs.box) throw new Error(`${place.name} has just been moved somewhere else; try again`);
  return newName;
}

export async function duplicateField() {
  const place = selectedField();
  if (place) selectNewField(await inTurn(() => askToCopy(place)).catch(report));
}

export function removeField() {
  const place = selectedField();
  if (place) removeSection(place);
}
