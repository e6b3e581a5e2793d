// What the mouse and the keys do on the display: selecting, dragging, resizing, nudging and typing.
import { div, make, position } from "../dom.js";
import { newGesture, setKeys } from "../edits.js";
import { typedControl } from "../forms/typing.js";
import { adjustBoxes, boxBetween, overlap } from "../gestures/box.js";
import { ARROWS, followDrag, pointOn } from "../gestures/drag.js";
import { fieldSections, screenSize, state, valuesAt } from "../state.js";
import { removeFields, saveBoxes } from "./field_actions.js";
import {
  boxOf,
  clickField,
  focusBox,
  isSelected,
  movableFields,
  placeOf,
  selectFields,
  unlockedFields,
} from "./selection.js";

/** @typedef {import("../types.js").Box} Box */

const LARGE_STEP = 10;

const wholeScreen = () => ({ x: 0, y: 0, ...screenSize() });

/** The field whose box the event is on. */
function fieldAt(/** @type {Event} */ event) {
  const name = /** @type {Element} */ (event.target).closest(".box")?.getAttribute("aria-label");
  return fieldSections().find((each) => each.name === name);
}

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

/** A field that fills the screen is dragged only once it is selected, or no rectangle could begin. */
function isBackdrop(/** @type {import("../types.js").Section} */ field) {
  const [box, { width, height }] = [boxOf(field), screenSize()];
  return Boolean(box && box.width * box.height > 0.8 * width * height);
}

/**
 * Selects the fields that a dragged rectangle touches.
 * @param {PointerEvent} press @param {HTMLElement} layer @param {() => void} onClick
 */
function dragRectangle(press, layer, onClick) {
  const kept = press.shiftKey ? state.fields : [];
  const from = pointOn(press, layer, screenSize());
  const rectangle = div("rectangle");
  function move(
    /** @type {number} */ _across,
    /** @type {number} */ _down,
    /** @type {PointerEvent} */ event,
  ) {
    const area = boxBetween(from, pointOn(event, layer, screenSize()), screenSize());
    const touches = (/** @type {Box | undefined} */ box) => box && overlap(area, box);
    const touched = unlockedFields().filter((each) => !isBackdrop(each) && touches(boxOf(each)));
    position(rectangle, area, screenSize());
    layer.append(rectangle);
    selectFields([...kept, ...touched.map(({ name }) => name)]);
  }
  followDrag(press, layer, move, () => {
    if (rectangle.isConnected) focusBox();
    else onClick();
    rectangle.remove();
  });
}

/**
 * @param {PointerEvent} press @param {HTMLElement} layer
 * @param {(moved: Map<string, Box>, guides: {x?: number, y?: number}) => void} show @param {() => void} onClick
 */
function dragSelection(press, layer, show, onClick) {
  const start = movableFields();
  const gesture = newGesture(
    start.map(({ field }) => placeOf(field, "box")),
    "box",
  );
  const handle = /** @type {HTMLElement} */ (press.target).dataset.handle ?? "";
  const others = fieldSections().flatMap((each) =>
    isSelected(each.name) ? [] : (boxOf(each) ?? []),
  );
  /** @type {typeof start} */
  let moved = [];
  function move(
    /** @type {number} */ across,
    /** @type {number} */ down,
    /** @type {PointerEvent} */ event,
  ) {
    const area = screenSize();
    const targets = event.altKey || state.layout?.grid ? [] : [wholeScreen(), ...others];
    const { boxes, guides } = adjustBoxes(
      start.map(({ box }) => box),
      handle,
      [across * area.width, down * area.height],
      area,
      targets,
    );
    moved = start.map(({ field }, i) => ({ field, box: boxes[i] }));
    show(new Map(moved.map(({ field, box }) => [field.name, box])), guides);
  }
  followDrag(press, layer, move, async (isDone) => {
    if (isDone) await saveBoxes(moved, gesture);
    if (moved.length === 0) onClick();
    show(new Map(), {});
  });
}

/**
 * Types a text field's value, or a list's items, in its own place on the display.
 * @param {import("../types.js").Section} field @param {HTMLElement} layer
 */
function typeInPlace(field, layer) {
  const options = state.schema.fields.find(({ kind }) => kind === field.kind)?.options ?? [];
  const hasItems = valuesAt(placeOf(field, "item"), "item").length > 0;
  const option = options.find(({ key }) => key === (hasItems ? "item" : "value"));
  const box = boxOf(field);
  if (!option || !box || !options.some(({ isFont }) => isFont)) return;
  const place = placeOf(field, option.key);
  const before = valuesAt(place, option.key);
  const typed = typedControl(option, (values, how) =>
    setKeys(place, { [option.key]: values }, how),
  );
  const holder = make("label", { class: "in-place" }, typed.input);
  typed.input.setAttribute("aria-label", `Text of ${field.name}`);
  typed.show(before, "");
  position(holder, box, screenSize());
  layer.append(holder);
  typed.input.focus();
  typed.input.select();
  typed.input.addEventListener("blur", () => setTimeout(() => holder.remove()));
  holder.onkeydown = (event) => {
    if (event.key === "Escape") setKeys(place, { [option.key]: before });
    if (event.key !== "Escape" && (event.key !== "Enter" || hasItems || event.isComposing)) return;
    event.preventDefault();
    focusBox(field.name);
  };
}

/** @param {HTMLElement} layer */
function watchKeys(layer) {
  let nudging = newGesture();
  function nudge(
    /** @type {KeyboardEvent} */ event,
    /** @type {[number, number]} */ [across, down],
  ) {
    const start = movableFields();
    const step = event.shiftKey ? LARGE_STEP : 1;
    const { boxes } = adjustBoxes(
      start.map(({ box }) => box),
      event.altKey ? "se" : "",
      [across * step, down * step],
      screenSize(),
    );
    if (!event.repeat) nudging = newGesture();
    saveBoxes(
      start.map(({ field }, i) => ({ field, box: boxes[i] })),
      nudging,
    );
  }
  layer.onkeydown = (event) => {
    const [field, direction] = [fieldAt(event), ARROWS[event.key]];
    if (field && event.key === "Escape" && !layer.matches(":active")) selectFields([]);
    if (!field || (!direction && !["Delete", "Backspace", "Enter", "F2", " "].includes(event.key)))
      return;
    event.preventDefault();
    // Focus alone selects nothing, since Tab passes every box on its way to the settings.
    if (event.key === " " || !isSelected(field.name))
      clickField(field.name, event.key === " " && event.shiftKey);
    if (direction) nudge(event, direction);
    else if (event.key === "Enter") focusSettings();
    else if (event.key === "F2") typeInPlace(field, layer);
    else if (event.key !== " ") removeFields();
  };
}

/** @param {HTMLElement} layer @param {(moved: Map<string, Box>) => void} showMoved */
export function watchLayer(layer, showMoved) {
  const showGuides = guideLines(layer);
  layer.onpointerdown = (press) => {
    const field = fieldAt(press);
    if (press.button !== 0 || /** @type {Element} */ (press.target).closest(".in-place")) return;
    const click = () => clickField(field?.name ?? "", press.shiftKey);
    if (field) focusBox(field.name);
    if (!field || press.shiftKey || (isBackdrop(field) && !isSelected(field.name)))
      return dragRectangle(press, layer, click);
    if (!isSelected(field.name)) click();
    const show = (
      /** @type {Map<string, Box>} */ moved,
      /** @type {{x?: number, y?: number}} */ guides,
    ) => {
      showMoved(moved);
      showGuides(guides);
    };
    dragSelection(press, layer, show, click);
  };
  // A screen reader clicks without a pointer.
  layer.onclick = (event) =>
    event.detail === 0 && fieldAt(event) && clickField(fieldAt(event)?.name ?? "", false);
  layer.ondblclick = (event) => {
    const field = fieldAt(event);
    if (field) typeInPlace(field, layer);
  };
  watchKeys(layer);
}
