// Ctrl-Z undoes, and Ctrl-Y or Ctrl-Shift-Z redoes. On a Mac they are with Command.
import { redo, undo } from "../edits.js";

/** @param {KeyboardEvent} event */
export function historyDirection(event) {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return null;
  return key === "z" && !event.shiftKey ? "undo" : "redo";
}

export function watchShortcuts() {
  addEventListener("keydown", (event) => {
    const direction = historyDirection(event);
    const isTyping = /** @type {Element} */ (event.target).matches("textarea, [type=text]");
    if (!direction || isTyping || document.querySelector("dialog")) return;
    event.preventDefault();
    if (direction === "undo") undo();
    else redo();
  });
}
