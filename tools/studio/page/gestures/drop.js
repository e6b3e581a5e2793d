// Dropping files anywhere on the page adds them to the project.
import { addFiles } from "../edits.js";

export function watchDrops() {
  const highlight = (/** @type {boolean} */ isOn) =>
    document.body.classList.toggle("dropping", isOn);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || highlight(false));
  addEventListener("drop", (event) => {
    const files = Array.from(event.dataTransfer?.files ?? []);
    highlight(false);
    if (files.length === 0) return;
    event.preventDefault();
    addFiles(files);
  });
}
