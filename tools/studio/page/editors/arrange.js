// Aligning and distributing the selected fields.
import { div, iconButton } from "../dom.js";
import { boundsOf } from "../gestures/box.js";
import { screenSize } from "../state.js";
import { saveBoxes } from "./field_actions.js";
import { movableFields } from "./selection.js";

/** @typedef {{start: "x" | "y", length: "width" | "height"}} Axis */

/** @type {Axis} */
const ACROSS = { start: "x", length: "width" };
/** @type {Axis} */
const DOWN = { start: "y", length: "height" };

/**
 * Several fields are aligned with each other, and one with the screen.
 * @param {Axis} axis @param {number} share 0 for the start, and 1 for the end
 */
function align({ start, length }, share) {
  const fields = movableFields();
  const area =
    fields.length > 1 ? boundsOf(fields.map(({ box }) => box)) : { x: 0, y: 0, ...screenSize() };
  saveBoxes(
    fields.map(({ field, box }) => ({
      field,
      box: { ...box, [start]: area[start] + Math.floor((area[length] - box[length]) * share) },
    })),
  );
}

/** Makes the gaps equal, and leaves the outer edges where they are. */
function distribute(/** @type {Axis} */ { start, length }) {
  const fields = movableFields().sort((a, b) => a.box[start] - b.box[start]);
  const bounds = boundsOf(fields.map(({ box }) => box));
  const gap =
    (bounds[length] - fields.reduce((sum, { box }) => sum + box[length], 0)) / (fields.length - 1);
  let next = bounds[start];
  const moves = fields.map(({ field, box }) => {
    const moved = {
      ...box,
      [start]: Math.max(Math.min(Math.round(next), screenSize()[length] - box[length]), 0),
    };
    next += box[length] + gap;
    return { field, box: moved };
  });
  if (fields.length > 2) saveBoxes(moves);
}

/** @param {number} count of the selected fields */
export function arrangeButtons(count) {
  const aligners = ["left", "centre", "right", "top", "middle", "bottom"].map((name, i) =>
    iconButton(`align-${name}`, `Align ${name}`, () => align(i < 3 ? ACROSS : DOWN, (i % 3) / 2)),
  );
  const distributors = [
    iconButton("distribute-across", "Distribute across", () => distribute(ACROSS)),
    iconButton("distribute-down", "Distribute down", () => distribute(DOWN)),
  ];
  for (const each of distributors) each.disabled = count < 3;
  return div("group arrange", ...aligners, ...distributors);
}
