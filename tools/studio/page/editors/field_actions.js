// Adding, moving, renaming and removing a screen's fields.
import { editSection, freeName, setKeys } from "../edits.js";
import { fileKindsFor } from "../forms/controls.js";
import { formatBox, parseBox } from "../gestures/box.js";
import { askForName, confirm } from "../panels/dialog.js";
import { report } from "../panels/notices.js";
import { pick } from "../panels/picker.js";
import { PANEL, change, fieldSections, state, valuesOf } from "../state.js";

/** @typedef {import("../types.js").Box} Box */
/** @typedef {import("../types.js").Section} Section */

/**
 * What makes a new field visible at once. Another kind gets only a box.
 * @type {Record<string, {width: number, height: number, keys: Record<string, string[]>}>}
 */
const STARTS = {
  text: { width: 72, height: 17, keys: { value: ["Text"] } },
  bar: { width: 72, height: 8, keys: { value: ["60"], fill: ["#ddd"] } },
  graph: { width: 72, height: 28, keys: { fill: ["#ddd"], min: ["0"], max: ["100"] } },
  list: { width: 90, height: 51, keys: { item: ["First", "Second", "Third"], keys: ["yes"] } },
};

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
  parseBox(valuesOf(section, "box")[0]) ??
  state.goodBuild?.facts.fields.find((/** @type {Section} */ field) => field.name === section.name);

/** The first place where a box of that size covers no other, or else the middle. */
function freeBox(/** @type {number} */ width, /** @type {number} */ height) {
  const others = fieldSections().flatMap((section) => boxOf(section) ?? []);
  for (let y = 2; y + height <= PANEL.height; y += 2) {
    for (let x = 2; x + width <= PANEL.width; x += 2) {
      const covers = (/** @type {Box} */ other) =>
        x < other.x + other.width &&
        other.x < x + width &&
        y < other.y + other.height &&
        other.y < y + height;
      if (!others.some(covers)) return { x, y, width, height };
    }
  }
  return { x: (PANEL.width - width) >> 1, y: (PANEL.height - height) >> 1, width, height };
}

/** @param {import("../types.js").FieldKind} fieldKind */
export async function addField({ kind, options }) {
  const place = {
    file: state.layout?.file ?? "",
    kind,
    name: freeName(kind, "", fieldSections()),
  };
  if (!place.file) return;
  const { width, height, keys } = STARTS[kind] ?? { width: 48, height: 40, keys: {} };
  /** @type {Record<string, string[]>} */
  const entries = { box: [formatBox(freeBox(width, height))], ...keys };
  for (const option of options.filter(({ isSource }) => isSource)) {
    const chosen = await pick(`Choose the ${kind}`, fileKindsFor(option, place), place.file);
    if (!chosen) return;
    entries[option.key] = [chosen];
  }
  if (await editSection(place, `Add ${place.name}`, { action: "add", entries }))
    change({ field: place.name });
}

/** @param {Section} section @param {Box} box */
export async function saveBox(section, box, gesture = "") {
  const [written = ""] = valuesOf(section, "box");
  const explanation =
    `This box is the element ${written} of the background. If you move it here, it will no ` +
    "longer follow the artwork, and that element will be drawn as part of the background.";
  if (
    written.startsWith("#") &&
    !(await confirm("Detach the box from the artwork?", explanation, "Move it"))
  )
    return;
  await setKeys(placeOf(section), { box: [formatBox(box)] }, gesture).catch(report);
}

/**
 * Later fields are drawn over earlier ones.
 * @param {number} step
 */
export function moveField(step) {
  const sections = fieldSections();
  const other = sections[sections.findIndex(({ name }) => name === state.field) + step];
  const place = selectedField();
  if (place && other)
    editSection(place, `Reorder ${place.name}`, { action: "swap", other: placeOf(other) });
}

export async function renameField() {
  const place = selectedField();
  const newName = place && (await askForName(place.name)).replace(/\s+/g, "-");
  if (newName && (await editSection(place, `Rename ${place.name}`, { action: "rename", newName })))
    change({ field: newName });
}

export async function duplicateField() {
  const place = selectedField();
  const newName = freeName(state.field.replace(/-\d+$/, ""), "", fieldSections());
  if (place && (await editSection(place, `Duplicate ${place.name}`, { action: "copy", newName })))
    change({ field: newName });
}

export function removeField() {
  const place = selectedField();
  if (place) editSection(place, `Remove ${place.name}`, { action: "remove" });
}
