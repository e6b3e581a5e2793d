// Copying, pasting and duplicating fields, also from one screen to another.
import { freeName, inTurn } from "../edits.js";
import { adjustBoxes, formatBox } from "../gestures/box.js";
import { report } from "../panels/notices.js";
import { fromProject, seenFrom } from "../paths.js";
import { ask } from "../server.js";
import { change, fieldSections, screenSize, state, suitsScreen, valuesAt } from "../state.js";
import { selectNewFields, takenIn } from "./field_actions.js";
import { boxOf, placeOf, selectedFields } from "./selection.js";

/** @typedef {import("../types.js").Box} Box */
/** @typedef {{kind: string, name: string, box: Box, keys: {option: import("../types.js").Option, file: string, values: string[]}[]}} Copy */
/** @typedef {{copies: Copy[], area: {width: number, height: number}}} Clipping */

/** @type {Clipping | null} */
let clipboard = null;

export const hasCopiedFields = () => clipboard !== null;

/** @returns {Clipping} */
function clipSelection() {
  const copies = selectedFields().flatMap((field) => {
    const options = state.schema.fields.find(({ kind }) => kind === field.kind)?.options ?? [];
    const keys = options
      .map((option) => ({ option, ...placeOf(field, option.key) }))
      .map((each) => ({ ...each, values: valuesAt(each, each.option.key) }))
      .filter(({ values }) => values.length > 0);
    const box = boxOf(field);
    return box ? [{ kind: field.kind, name: field.name, box, keys }] : [];
  });
  return { copies, area: screenSize() };
}

/** Pixels and characters have different units. */
function boxesFor(/** @type {Clipping} */ { copies, area }) {
  const here = screenSize();
  const [across, down] = [here.width / area.width, here.height / area.height];
  const boxes = copies.map(({ box }) => ({
    x: Math.floor(box.x * across),
    y: Math.floor(box.y * down),
    width: Math.max(Math.floor(box.width * across), 1),
    height: Math.max(Math.floor(box.height * down), 1),
  }));
  // A copy goes a little aside, so that both can be seen and clicked.
  const isTaken = fieldSections().some(
    (field) => formatBox(boxOf(field) ?? { ...here, x: -1, y: 0 }) === formatBox(boxes[0]),
  );
  return isTaken ? adjustBoxes(boxes, "", state.layout?.grid ? [1, 1] : [4, 4], here).boxes : boxes;
}

/**
 * @param {Copy["keys"][number]} key @param {string} file @param {Map<string, string>} names of the copies
 */
function valuesFor({ option, file: from, values }, file, names) {
  if (option.refersTo === "field")
    return values
      .map((name) => names.get(name) ?? name)
      .filter((name) =>
        [...names.values(), ...takenIn(file).map((each) => each.name)].includes(name),
      );
  const isPath = (/** @type {string} */ value) =>
    (option.isSource || option.type.startsWith("path")) && (!option.isFont || /\.\w+$/.test(value));
  return values.map((value) =>
    isPath(value) && from !== file ? seenFrom(fromProject(value, from), file) : value,
  );
}

/** @param {Clipping} clipping @param {string} verb */
async function add(clipping, verb) {
  const file = state.layout?.file;
  const copies = clipping.copies.filter((copy) =>
    state.schema.fields.some((each) => each.kind === copy.kind && suitsScreen(each)),
  );
  if (!file || copies.length === 0) return;
  // Their names and places depend on the edits before this one.
  const added = await inTurn(async () => {
    /** @type {Map<string, string>} */
    const names = new Map();
    for (const { name } of copies) {
      const taken = [...takenIn(file), ...Array.from(names.values(), (each) => ({ name: each }))];
      names.set(
        name,
        taken.some((each) => each.name === name)
          ? freeName(name.replace(/-\d+$/, ""), "", taken)
          : name,
      );
    }
    const boxes = boxesFor({ ...clipping, copies });
    const edits = copies.map(({ kind, name, keys }, i) => {
      const given = keys
        .filter(({ option }) => suitsScreen(option))
        .map((key) => [key.option.key, valuesFor(key, file, names)]);
      return {
        action: "add",
        kind,
        name: names.get(name),
        entries: { ...Object.fromEntries(given), box: [formatBox(boxes[i])] },
      };
    });
    await ask("edit", { file, label: `${verb} ${[...names.keys()].join(", ")}`, edits });
    return [...names.values()];
  }).catch(report);
  if (added && state.layout?.file === file) selectNewFields(added);
}

export function copyFields() {
  if (state.fields.length > 0) clipboard = clipSelection();
  change({});
}

export const pasteFields = () => clipboard && add(clipboard, "Paste");
export const duplicateFields = () => add(clipSelection(), "Duplicate");
