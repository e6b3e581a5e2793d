// A box to type a setting in. It saves after a pause, so the display follows the typing.
import { make } from "../dom.js";
import { TAB } from "../server.js";

const PAUSE_MS = 400;

let gestureCount = 0;

/** A name for changes that are to be undone as one. */
export const newGesture = () => `${TAB} ${++gestureCount}`;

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
  let gesture = "";
  let timer = 0;
  let isDirty = false;

  // In free text, such as a splash screen's lines, an empty line counts.
  function values() {
    const lines = input.value.replace(/\n+$/, "").split("\n");
    return input.value.trim() ? lines.filter((line) => line.trim() || option.hint === "TEXT") : [];
  }
  function save() {
    clearTimeout(timer);
    if (isDirty) set(values(), gesture);
    isDirty = false;
  }
  const fitRows = () =>
    Object.assign(input, isList ? { rows: input.value.split("\n").length } : {});
  input.onfocus = () => (gesture = newGesture());
  input.onchange = input.onblur = save;
  input.oninput = () => {
    isDirty = true;
    fitRows();
    clearTimeout(timer);
    timer = window.setTimeout(save, PAUSE_MS);
  };

  function show(/** @type {string[]} */ given, /** @type {string} */ inherited) {
    input.placeholder =
      inherited || (isList ? "One on each line" : /[,x]/.test(option.hint) ? option.hint : "");
    if (!isDirty && values().join("\n") !== given.join("\n")) input.value = given.join("\n");
    fitRows();
  }
  return { input, elements: [input], values, show };
}
