// Which fields of a screen are selected or locked, and where their keys and boxes are.
import { parseBox } from "../gestures/box.js";
import { change, fieldSections, state, valuesAt } from "../state.js";

/** @typedef {import("../types.js").Box} Box */
/** @typedef {import("../types.js").Section} Section */

/**
 * The section to edit for that key. For an included field it may be in the shared file.
 * @param {Section} field
 */
export const placeOf = ({ kind, name, file, keyFiles }, key = "") => ({
  file: keyFiles?.[key] ?? file ?? "",
  kind,
  name,
});

/** The section that first has the field, which the others only change. */
export function originOf(/** @type {Section} */ field) {
  const hasIt = (/** @type {{sections: Section[]}} */ each) =>
    each.sections.some(({ name }) => name === field.name);
  const files = (state.layout?.documents ?? []).filter(hasIt).map(({ file }) => file);
  return {
    ...placeOf(field),
    file: field.keyFiles?.box && files.length > 1 ? (files.at(-1) ?? "") : (field.file ?? ""),
  };
}

/**
 * A box that is written as #id is known only from a build.
 * @param {Section} field @returns {Box | undefined}
 */
export function boxOf(field) {
  const facts = state.goodBuild?.facts;
  const screen =
    facts?.screens?.find((/** @type {Section} */ each) => each.name === state.screen) ?? facts;
  return (
    parseBox(valuesAt(placeOf(field, "box"), "box")[0]) ??
    screen?.fields?.find((/** @type {Section} */ each) => each.name === field.name)
  );
}

/** In the order in which they are drawn. */
export const selectedFields = () =>
  fieldSections().filter(({ name }) => name && state.fields.includes(name));

export const isSelected = (/** @type {string} */ name) => state.fields.includes(name);

/** @param {string[]} names */
export function selectFields(names) {
  const fields = [...new Set(names.filter(Boolean))];
  if (fields.join("\n") !== state.fields.join("\n")) change({ fields });
}

/** As a click selects: with Shift, it adds the field or takes it out. */
export function clickField(/** @type {string} */ name, /** @type {boolean} */ isAdding) {
  if (!isAdding) selectFields([name]);
  else
    selectFields(
      isSelected(name) ? state.fields.filter((each) => each !== name) : [...state.fields, name],
    );
}

const lockOf = (/** @type {Section} */ field) => `${originOf(field).file}\n${field.name}`;

export const isLocked = (/** @type {Section} */ field) =>
  state.locked.length > 0 && state.locked.includes(lockOf(field));

export function toggleLock(/** @type {Section} */ field) {
  const others = state.locked.filter((each) => each !== lockOf(field));
  change({ locked: isLocked(field) ? others : [...others, lockOf(field)] });
}

export const unlockedFields = () =>
  fieldSections().filter((field) => field.name && !isLocked(field));

/** The selected fields that can be moved, each with its box. */
export const movableFields = () =>
  selectedFields().flatMap((field) => {
    const box = !isLocked(field) && boxOf(field);
    return box ? [{ field, box }] : [];
  });

/** The arrow keys and Delete then act on the selection. */
export function focusBox(name = state.fields[0] ?? "") {
  const box = document.querySelector(`.layer .box[aria-label="${CSS.escape(name)}"]`);
  if (box instanceof HTMLElement) box.focus({ preventScroll: true });
}
