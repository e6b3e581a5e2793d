// A box to type a setting in. Each keystroke goes to the queue of edits, which waits for a pause.
import { make } from "../dom.js";
import { newGesture } from "../edits.js";
import { areSame, waitForEdits } from "../pending.js";

/**
 * A key that may be repeated gets a line for each value.
 * @param {import("../types.js").Option} option @param {import("./controls.js").Setter} set
 */
export function typedControl(option, set) {
  const isList = option.type === "texts" || option.type === "paths";
  const input = isList
    ? make("textarea", { rows: 1, wrap: "off" })
    : make("input", { type: "text" });
  Object.assign(input, { spellcheck: false, autocomplete: "off" });
  let gesture = newGesture();
  /** The key's values that the text stands for. */
  let shown = /** @type {string[]} */ ([]);

  // In free text, such as a splash screen's lines, an empty line counts.
  function values() {
    const lines = input.value.replace(/\n+$/, "").split("\n");
    return input.value.trim() ? lines.filter((line) => line.trim() || option.hint === "TEXT") : [];
  }
  const fitRows = () =>
    Object.assign(input, isList ? { rows: input.value.split("\n").length } : {});
  input.onfocus = () => (gesture = newGesture());
  input.onchange = input.onblur = waitForEdits;
  input.oninput = () => {
    fitRows();
    shown = values();
    set(shown, { gesture, isTyping: true });
  };

  function show(/** @type {string[]} */ given, /** @type {string} */ inherited) {
    input.placeholder =
      inherited || (isList ? "One on each line" : /[,x]/.test(option.hint) ? option.hint : "");
    if (areSame(shown, given)) return;
    const { selectionStart, selectionEnd } = input;
    shown = given;
    gesture = newGesture();
    input.value = given.join("\n");
    if (document.activeElement === input) input.setSelectionRange(selectionStart, selectionEnd);
    fitRows();
  }
  return { input, elements: [input], values, show };
}
