// The editor of a font: sample text, its characters, and retouching them.
import { button, card, div, hint, make } from "../dom.js";
import { report } from "../panels/notices.js";
import { tryOut } from "../preview.js";
import { state } from "../state.js";
import { characterGrid } from "./characters.js";
import { retouch } from "./glyph.js";

export function fontEditor() {
  const sample = make("textarea", {
    rows: 1,
    "aria-label": "Sample text",
    placeholder: "Type sample text to see it on the display",
  });
  sample.oninput = () => tryOut({ text: sample.value });
  const measure = hint("");
  const letter = make("input", {
    type: "text",
    value: "A",
    class: "number",
    "aria-label": "Glyph",
  });
  const chosen = () => Array.from(letter.value)[0] ?? "";
  const retouching = div(
    "group corner",
    letter,
    button("Retouch", () => retouch(chosen()).catch(report)),
    button("Leave out", () => grid.remove(chosen())),
  );
  const grid = characterGrid((character) => (letter.value = character));
  const element = div(
    "stack",
    card("Sample", sample, measure),
    card("Characters", retouching, grid.element),
  );

  function update() {
    const text = state.picture?.text;
    const overflow = text?.fits_screen === false ? " It does not fit on the display." : "";
    measure.textContent = text
      ? `${text.width} × ${text.height} pixels.${overflow} ${text.notice}`
      : "";
    measure.className = overflow || text?.notice ? "warning" : "hint";
    grid.update();
  }
  return { element, update };
}
