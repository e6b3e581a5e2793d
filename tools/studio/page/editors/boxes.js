// A screen's boxes, over the display. layer_gestures.js has what the mouse and the keys do to them.
import { make, position } from "../dom.js";
import { HANDLES, formatBox } from "../gestures/box.js";
import { diagnosticsAt, fieldSections, screenSize, state, whenChanged } from "../state.js";
import { watchLayer } from "./layer_gestures.js";
import { boxOf, isLocked, isSelected, placeOf } from "./selection.js";

/** @typedef {import("../types.js").Box} Box */

/** @param {string} name */
function fieldBox(name) {
  const handles = HANDLES.map((handle) => make("span", { class: "handle", "data-handle": handle }));
  const tag = make("span", { class: "tag", "aria-hidden": true });
  const element = make(
    "button",
    { type: "button", class: "box", "aria-label": name },
    tag,
    ...handles,
  );

  /** `moved` is where it is during a drag. */
  function update(/** @type {Box | undefined} */ moved) {
    const field = fieldSections().find((each) => each.name === name);
    const box = field && (moved ?? boxOf(field));
    element.hidden = !box;
    if (!field || !box) return;
    const found = diagnosticsAt(placeOf(field));
    const { width, height } = screenSize();
    position(element, box, { width, height });
    // A smaller box lies over a larger one, so that each can be clicked.
    element.style.zIndex = String(width * height + 1 - box.width * box.height);
    tag.textContent = moved ? formatBox(box) : name;
    element.title = found.map(({ message }) => message).join("\n");
    element.setAttribute("aria-pressed", String(isSelected(name)));
    const classes = {
      selected: isSelected(name),
      "one-of-many": state.fields.length > 1,
      locked: isLocked(field),
      flat: box.height < height / 12,
      narrow: box.width < width / 40,
      warned: found.length > 0,
      wrong: found.some(({ isMistake }) => isMistake),
    };
    for (const [each, isOn] of Object.entries(classes)) element.classList.toggle(each, isOn);
  }
  return { element, update };
}

/**
 * Returns the function that keeps the boxes up to date.
 * @param {HTMLElement} layer
 */
export function showBoxes(layer) {
  /** @type {Map<string, ReturnType<typeof fieldBox>>} */
  const boxes = new Map();
  /** @type {Map<string, Box>} */
  let dragged = new Map();
  function update() {
    for (const { name } of fieldSections().filter((each) => each.name && !boxes.has(each.name))) {
      const box = fieldBox(name);
      boxes.set(name, box);
      layer.append(box.element);
    }
    for (const [name, box] of boxes) box.update(dragged.get(name));
  }
  watchLayer(layer, (moved) => {
    dragged = moved;
    if (moved.size === 0) update();
    for (const [name, box] of moved) boxes.get(name)?.update(box);
  });
  return whenChanged(
    () => [state.layout, state.build, state.goodBuild, state.fields, state.locked, state.pending],
    update,
  );
}
