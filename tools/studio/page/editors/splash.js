// The editor of a splash screen: dragging its pictures from cell to cell.
import { button, card, fill, hint, make, position } from "../dom.js";
import { newGesture, setKeys } from "../edits.js";
import { adjustBox } from "../gestures/box.js";
import { ARROWS, followDrag } from "../gestures/drag.js";
import { deploy } from "../panels/deploy.js";
import { hasChosenModule, selectedPlace, state, valuesAt, whenChanged } from "../state.js";

/** @param {string} key */
const given = (key) => valuesAt(selectedPlace(), key);

const grid = () => ({
  width: state.goodBuild?.facts.columns ?? 20,
  height: state.goodBuild?.facts.rows ?? 4,
});

/**
 * The marker covers the picture's cells.
 * @param {string} path @param {number} index @param {HTMLElement} layer
 */
function marker(path, index, layer) {
  const tag = make("span", { class: "tag", "aria-hidden": true }, path);
  const element = make(
    "button",
    { type: "button", class: "box selected", "aria-label": path },
    tag,
  );
  let cell = { x: 0, y: 0, width: 1, height: 1 };
  let isDragging = false;
  function update() {
    if (isDragging) return;
    const [x, y] = (given("at")[index] ?? "0,0").split(",").map(Number);
    cell = { ...cell, ...state.goodBuild?.pictures?.[index], x: x || 0, y: y || 0 };
    position(element, cell, grid());
  }
  function moveFrom(/** @type {typeof cell} */ start, /** @type {[number, number]} */ distance) {
    cell = adjustBox(start, "", distance, grid()).box;
    position(element, cell, grid());
  }
  function save(gesture = newGesture()) {
    const at = given("image").map((_, i) =>
      i === index ? `${cell.x},${cell.y}` : (given("at")[i] ?? "0,0"),
    );
    setKeys(selectedPlace(), { at }, { gesture });
  }
  element.onpointerdown = (press) => {
    const [start, { width, height }] = [cell, grid()];
    const gesture = newGesture([selectedPlace()], "at");
    isDragging = true;
    followDrag(
      press,
      layer,
      (across, down) => moveFrom(start, [across * width, down * height]),
      (isDone) => {
        isDragging = false;
        if (isDone) save(gesture);
        else update();
      },
    );
  };
  element.onkeydown = (event) => {
    const direction = ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    moveFrom(cell, direction);
    save();
  };
  return { element, update };
}

/** @param {HTMLElement} layer */
export function splashEditor(layer) {
  /** @type {import("../types.js").Part[]} */
  let markers = [];
  const makeMarkers = whenChanged(
    () => [given("image").join("\n")],
    () => {
      markers = given("image").map((path, index) => marker(path, index, layer));
      fill(layer, ...markers.map(({ element }) => element));
    },
  );
  const placeMarkers = whenChanged(
    () => [markers, state.project, state.goodBuild, state.pending],
    () => markers.forEach((each) => each.update()),
  );
  const store = button("Store it in the module", () => deploy(state.selection?.target));
  const element = card(
    "Boot screen",
    hint(
      "Type its lines on the right. Add a picture there too, and drag it into place on the display.",
    ),
    store,
    hint("The module then shows it at power-up, before any program runs."),
  );
  function update() {
    makeMarkers();
    placeMarkers();
    store.disabled = !hasChosenModule();
  }
  return { element, update };
}
