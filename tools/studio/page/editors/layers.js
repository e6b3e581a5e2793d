// The list of a screen's fields, the topmost first: picking, reordering and locking them.
import { card, div, fill, iconButton, make } from "../dom.js";
import { fieldSections, state, whenChanged } from "../state.js";
import { reorderField } from "./field_actions.js";
import { clickField, isLocked, isSelected, originOf, toggleLock } from "./selection.js";

/** @param {string} name */
function layerRow(name) {
  const withField = (/** @type {(field: import("../types.js").Section) => void} */ action) => () =>
    fieldSections()
      .filter((each) => each.name === name)
      .forEach((field) => action(field));
  const note = make("small");
  const onclick = (/** @type {MouseEvent} */ event) => clickField(name, event.shiftKey);
  const picker = make(
    "button",
    { type: "button", class: "row", "aria-label": `Layer ${name}`, onclick },
    make("span", {}, name),
  );
  const lock = iconButton("lock", `Lock ${name}`, withField(toggleLock));
  const element = div(
    "layer-row",
    picker,
    note,
    iconButton(
      "up",
      `Raise ${name}`,
      withField((field) => reorderField(field, 1)),
    ),
    iconButton(
      "down",
      `Lower ${name}`,
      withField((field) => reorderField(field, -1)),
    ),
    lock,
  );
  const update = withField((field) => {
    note.textContent = originOf(field).file === state.layout?.file ? field.kind : "shared";
    picker.setAttribute("aria-pressed", String(isSelected(name)));
    lock.setAttribute("aria-pressed", String(isLocked(field)));
  });
  return { element, update };
}

export function layerList() {
  const list = div("layers");
  /** @type {import("../types.js").Part[]} */
  let rows = [];
  const names = () =>
    fieldSections()
      .map(({ name }) => name)
      .filter(Boolean)
      .reverse();
  const makeRows = whenChanged(
    () => [names().join("\n")],
    () => {
      const focused =
        list.contains(document.activeElement) && document.activeElement?.getAttribute("aria-label");
      rows = names().map(layerRow);
      fill(list, ...rows.map((row) => row.element));
      Array.from(list.querySelectorAll("button"))
        .find((each) => each.getAttribute("aria-label") === focused)
        ?.focus();
    },
  );
  const update = whenChanged(
    () => [state.layout, state.fields, state.locked],
    () => {
      makeRows();
      for (const row of rows) row.update();
    },
  );
  return { element: card("Layers", list), update };
}
