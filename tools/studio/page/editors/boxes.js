// A screen's boxes, over the display: selecting, dragging, resizing and nudging them.
import { div, make, position } from "../dom.js";
import { newGesture } from "../edits.js";
import { HANDLES, adjustBox, formatBox } from "../gestures/box.js";
import { ARROWS, followDrag } from "../gestures/drag.js";
import { change, diagnosticsAt, fieldSections, screenSize, state, whenChanged } from "../state.js";
import { boxOf, placeOf, removeField, saveBox } from "./field_actions.js";

/** @typedef {import("../types.js").Box} Box */

/** @typedef {import("../types.js").Section} Section */

const LARGE_STEP = 10;

const wholeScreen = () => ({ x: 0, y: 0, ...screenSize() });

function focusSettings() {
  const first = document.querySelector(
    ".inspector .form [id^=setting]:is(input, select, textarea)",
  );
  if (first instanceof HTMLElement) first.focus();
}

/** @param {HTMLElement} layer */
function guideLines(layer) {
  const [upright, level] = [div("guide"), div("guide")];
  layer.append(upright, level);
  function show(/** @type {{x?: number, y?: number}} */ { x, y }) {
    upright.hidden = x === undefined;
    level.hidden = y === undefined;
    position(upright, { ...wholeScreen(), x: x ?? 0, width: 0 }, screenSize());
    position(level, { ...wholeScreen(), y: y ?? 0, height: 0 }, screenSize());
  }
  show({});
  return show;
}

/** @param {string} name @param {HTMLElement} layer @param {ReturnType<typeof guideLines>} showGuides */
function fieldBox(name, layer, showGuides) {
  const handles = HANDLES.map((handle) => make("span", { class: "handle", "data-handle": handle }));
  const tag = make("span", { class: "tag", "aria-hidden": true });
  const element = make(
    "button",
    { type: "button", class: "box", "aria-label": name },
    tag,
    ...handles,
  );
  const section = () => fieldSections().find((each) => each.name === name);
  /**
   * Where it is during a drag.
   * @type {Box | undefined}
   */
  let moved;
  let nudging = newGesture();

  function update() {
    const current = section();
    const box = current && (moved ?? boxOf(current));
    element.hidden = !box;
    if (!current || !box) return;
    const found = diagnosticsAt(placeOf(current));
    position(element, box, screenSize());
    tag.textContent = moved ? formatBox(box) : name;
    element.title = found.map(({ message }) => message).join("\n");
    element.classList.toggle("selected", state.field === name);
    element.classList.toggle("warned", found.length > 0);
    element.classList.toggle(
      "wrong",
      found.some(({ isMistake }) => isMistake),
    );
  }

  function drag(
    /** @type {PointerEvent} */ press,
    /** @type {Section} */ field,
    /** @type {Box} */ start,
  ) {
    const gesture = newGesture([placeOf(field)], "box");
    const handle = /** @type {HTMLElement} */ (press.target).dataset.handle ?? "";
    const others = fieldSections().flatMap((each) =>
      each.name === name ? [] : (boxOf(each) ?? []),
    );
    function move(
      /** @type {number} */ across,
      /** @type {number} */ down,
      /** @type {PointerEvent} */ event,
    ) {
      const targets = event.altKey || state.layout?.grid ? [] : [wholeScreen(), ...others];
      const adjusted = adjustBox(
        start,
        handle,
        [across * screenSize().width, down * screenSize().height],
        screenSize(),
        targets,
      );
      moved = adjusted.box;
      showGuides(adjusted.guides);
      update();
    }
    followDrag(press, layer, move, async (isDone) => {
      showGuides({});
      if (isDone && moved && formatBox(moved) !== formatBox(start))
        await saveBox(field, moved, gesture);
      moved = undefined;
      update();
    });
  }

  function nudge(
    /** @type {KeyboardEvent} */ event,
    /** @type {[number, number]} */ [across, down],
  ) {
    const field = section();
    const box = field && boxOf(field);
    if (!field || !box) return;
    if (!event.repeat) nudging = newGesture();
    const step = event.shiftKey ? LARGE_STEP : 1;
    const handle = event.altKey ? "se" : "";
    saveBox(field, adjustBox(box, handle, [across * step, down * step], screenSize()).box, nudging);
  }

  // Focus alone selects nothing, since Tab passes every box on its way to the settings.
  const select = () => change({ field: name });
  element.onclick = select;
  element.onpointerdown = (event) => {
    const field = section();
    const box = field && boxOf(field);
    element.focus();
    select();
    if (field && box && event.button === 0) drag(event, field, box);
  };
  element.onkeydown = (event) => {
    const direction = ARROWS[event.key];
    const isRemoval = event.key === "Delete" || event.key === "Backspace";
    if (event.key === "Escape" && !moved) change({ field: "" });
    if (!direction && !isRemoval && event.key !== "Enter") return;
    event.preventDefault();
    select();
    if (direction) nudge(event, direction);
    else if (isRemoval) removeField();
    else focusSettings();
  };
  return { element, update };
}

/**
 * Returns the function that keeps the boxes up to date.
 * @param {HTMLElement} layer
 */
export function showBoxes(layer) {
  const showGuides = guideLines(layer);
  /** @type {Map<string, import("../types.js").Part>} */
  const boxes = new Map();
  layer.onpointerdown = (event) => event.target === layer && change({ field: "" });
  return whenChanged(
    () => [state.layout, state.build, state.goodBuild, state.field, state.pending],
    () => {
      const names = fieldSections()
        .map(({ name }) => name)
        .filter(Boolean);
      for (const name of names.filter((each) => !boxes.has(each))) {
        const box = fieldBox(name, layer, showGuides);
        boxes.set(name, box);
        layer.append(box.element);
      }
      for (const [name, box] of boxes) {
        box.element.style.zIndex = String(names.indexOf(name) + 1);
        box.update();
      }
    },
  );
}
