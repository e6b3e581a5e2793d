// The keys that go with Ctrl, or on a Mac with Command.
import { copyFields, duplicateFields, pasteFields } from "../editors/clipboard.js";
import { removeFields } from "../editors/field_actions.js";
import { focusBox, selectFields, unlockedFields } from "../editors/selection.js";
import { redo, undo } from "../edits.js";
import { state } from "../state.js";

/** @param {KeyboardEvent} event */
export function historyDirection(event) {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return null;
  return key === "z" && !event.shiftKey ? "undo" : "redo";
}

/** @type {Record<string, (() => unknown) | undefined>} */
const FIELD_SHORTCUTS = {
  a() {
    selectFields(unlockedFields().map(({ name }) => name));
    focusBox();
  },
  c: copyFields,
  d: duplicateFields,
  v: pasteFields,
  x() {
    copyFields();
    removeFields();
  },
};

/** @param {KeyboardEvent} event */
function actionFor(event) {
  const [direction, key] = [historyDirection(event), event.key.toLowerCase()];
  if (direction) return direction === "undo" ? undo : redo;
  const copiesText = key === "c" && String(getSelection()) !== "";
  const isForFields = state.layout && !state.tab && !event.shiftKey && !event.altKey && !copiesText;
  return (event.ctrlKey || event.metaKey) && isForFields ? FIELD_SHORTCUTS[key] : undefined;
}

export function watchShortcuts() {
  addEventListener("keydown", (event) => {
    const action = actionFor(event);
    const isTyping = /** @type {Element} */ (event.target).matches(
      "textarea, [type=text], [type=search], [type=number]",
    );
    if (!action || isTyping || document.querySelector("dialog")) return;
    event.preventDefault();
    action();
  });
}
