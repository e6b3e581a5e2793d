// Retouching one glyph's pixels and advance. The dialog stays open until the drawing is saved.
import { button, div, hint, make } from "../dom.js";
import { inTurn } from "../edits.js";
import { historyDirection } from "../gestures/shortcuts.js";
import { DRAFT_CLASS } from "../leaving.js";
import { confirm, openDialog } from "../panels/dialog.js";
import { asSentence } from "../panels/notices.js";
import { waitForEdits } from "../pending.js";
import { ask } from "../server.js";
import { state, waitForBuild } from "../state.js";
import { pixelGrid } from "./pixel_grid.js";

/** @typedef {import("./pixel_grid.js").Glyph} Glyph */

const ADVICE =
  "Only this character changes. Retouch once the font has its final size, since the drawing fits no other.";
const CONFLICT =
  "This character has been changed somewhere else. Click Save again to replace that change with your drawing.";

/** @param {string} target @param {string} character @param {Glyph} old */
function openEditor(target, character, old) {
  const glyph = { ...old, pixels: [...old.pixels] };
  const ink = make("input", { type: "range", min: 1, max: glyph.fullInk, value: glyph.fullInk });
  const limits = { min: 0, max: glyph.width, required: true };
  const advance = make("input", {
    type: "number",
    ...limits,
    value: glyph.advance,
    class: "number",
  });
  const refusal = make("p", { class: "mistake", role: "alert" });
  const hasChanged = () => JSON.stringify(glyph) !== JSON.stringify(old);
  const markDraft = () => dialog.element.classList.toggle(DRAFT_CLASS, hasChanged());
  const grid = pixelGrid(glyph, () => Number(ink.value), markDraft);

  function checkAdvance() {
    const isValid = advance.checkValidity();
    advance.setAttribute("aria-invalid", String(!isValid));
    refusal.textContent = isValid ? "" : `Advance must be a whole number from 0 to ${glyph.width}.`;
    return isValid;
  }
  advance.oninput = () => {
    if (checkAdvance()) glyph.advance = advance.valueAsNumber;
    grid.update();
    markDraft();
  };
  async function save() {
    if (!checkAdvance()) return;
    saver.disabled = grid.element.inert = true;
    const request = { target, character, ...glyph, old, label: `Retouch ${character}` };
    try {
      const { theirs } = await inTurn(() => ask("retouch", request));
      if (!theirs) return dialog.close();
      old = theirs;
      refusal.textContent = CONFLICT;
    } catch (error) {
      refusal.textContent = asSentence(/** @type {Error} */ (error).message);
    }
    saver.disabled = grid.element.inert = false;
  }
  async function cancel() {
    const question = "Your changes to this character are not saved.";
    if (!hasChanged() || (await confirm("Discard the drawing?", question, "Discard")))
      dialog.close();
  }

  const saver = button("Save", save, "primary");
  const dialog = openDialog(
    `Retouch ${character}`,
    grid.element,
    div(
      "group",
      make("label", { class: "inline" }, "Ink", ink),
      make("label", { class: "inline" }, "Advance", advance),
    ),
    hint(ADVICE),
    refusal,
    div("buttons", button("Cancel", cancel), saver),
  );
  // The key is caught, and not the dialog's cancel event, which a second Escape gets past.
  dialog.element.onkeydown = (event) => {
    const direction = event.target === advance ? null : historyDirection(event);
    if (direction) grid.step(direction);
    else if (event.key === "Escape") cancel();
    else return;
    event.preventDefault();
  };
}

/** @param {string} character */
export async function retouch(character) {
  const target = state.selection?.target ?? "";
  await waitForEdits();
  if (!(await waitForBuild()) || state.selection?.target !== target) return;
  const glyph = await ask("glyph", { build: state.goodBuild?.id, character });
  if (!document.querySelector("dialog")) openEditor(target, character, glyph);
}
