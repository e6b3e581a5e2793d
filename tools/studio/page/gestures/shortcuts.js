// Ctrl-Z undoes, and Ctrl-Y or Ctrl-Shift-Z redoes. On a Mac they are with Command.
import { redo, undo } from "../edits.js";

export function watchShortcuts() {
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isTyping = /** @type {Element} */ (event.target).matches(
      "textarea, [type=text], dialog *",
    );
    if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    if (key === "z" && !event.shiftKey) undo();
    else redo();
  });
}
