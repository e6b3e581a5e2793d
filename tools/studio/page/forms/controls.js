// The control for each type of option.
import { button, fill, make, options } from "../dom.js";
import { newGesture } from "../edits.js";
import { report } from "../panels/notices.js";
import { pick } from "../panels/picker.js";
import { state } from "../state.js";
import { slider } from "./slider.js";
import { typedControl } from "./typing.js";

/**
 * @typedef {import("../types.js").Option} Option
 * @typedef {import("../types.js").Place} Place
 * @typedef {(values: string[], how?: {gesture?: import("../edits.js").Gesture, isTyping?: boolean}) => void} Setter
 * @typedef {{input: HTMLElement, elements: HTMLElement[],
 *   show: (values: string[], inherited: string) => void}} Control
 * @typedef {(option: Option, set: Setter, place: Place) => Control} ControlMaker
 */

/** @param {string} text */
const isYes = (text) => /^(yes|true|on|1|)$/i.test(text);

/** @type {ControlMaker} */
function flagControl(_option, set) {
  const input = make("input", { type: "checkbox" });
  input.onchange = () => set([input.checked ? "yes" : "no"]);
  return {
    input,
    elements: [input],
    show: (values, inherited) => (input.checked = isYes(values[0] ?? (inherited || "no"))),
  };
}

/**
 * An option that may be repeated also offers all its choices at once.
 * @type {ControlMaker}
 */
function choiceControl(option, set) {
  const AND = " and ";
  const choices =
    option.type === "choices" ? [...option.choices, option.choices.join(AND)] : option.choices;
  const input = make("select");
  input.onchange = () => set(input.value ? input.value.split(AND) : []);
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    const given = values.join(AND);
    const all = new Set(given ? [...choices, given] : choices);
    fill(
      input,
      ...options([["", inherited ? `${inherited} (default)` : "(not set)"]]),
      ...options(Array.from(all, (each) => [each, each])),
    );
    input.value = given;
  }
  return { input, elements: [input], show };
}

/** @type {ControlMaker} */
function numberControl(option, set) {
  const typed = typedControl(option, set);
  const scale = slider(option, set);
  typed.input.inputMode = "decimal";
  typed.input.className = "number";
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    typed.show(values, inherited);
    scale.show(Number(values[0] ?? (inherited || option.low)));
  }
  return { input: typed.input, elements: [scale.element, typed.input], show };
}

/**
 * The panel has only greys, so a slider from black to white is the whole palette.
 * @type {ControlMaker}
 */
function colourControl(option, set) {
  const typed = typedControl(option, set);
  const greys = make("input", {
    type: "range",
    max: 255,
    class: "greys",
    tabIndex: -1,
    "aria-hidden": true,
  });
  let gesture = newGesture();
  greys.onpointerdown = () => (gesture = newGesture());
  greys.oninput = () => set([greys.value], { gesture });
  typed.input.className = "number";
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    const text = values[0] ?? inherited;
    const red = text.length === 4 ? text[1] + text[1] : text.slice(1, 3);
    typed.show(values, inherited || "auto");
    greys.value = String(
      text === "white" ? 255 : text.startsWith("#") ? parseInt(red, 16) : Number(text) || 0,
    );
  }
  return { input: typed.input, elements: [greys, typed.input], show };
}

/**
 * A box is typed as numbers, or chosen from the elements of the background.
 * @type {ControlMaker}
 */
function boxControl(option, set) {
  const typed = typedControl(option, set);
  const chooser = make("select", { class: "shapes", "aria-label": "Element of the background" });
  chooser.onchange = () => chooser.value && set([chooser.value]);
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    const names = [...new Set(state.layout?.elements)];
    typed.show(values, inherited);
    fill(
      chooser,
      ...options([["", "From artwork…"]]),
      ...options(names.map((name) => [`#${name}`, name])),
    );
    chooser.hidden = names.length === 0;
  }
  return { input: typed.input, elements: [typed.input, chooser], show };
}

/**
 * The kinds of file to offer for a key; none means all.
 * @param {Option} option @param {Place} place
 */
export function fileKindsFor(option, place) {
  if (option.isFont) return ["font"];
  if (option.key === "strings") return ["strings"];
  if (option.key === "source") return place.kind === "file" ? [] : [place.kind];
  return option.key === "image" || option.isSource ? ["image"] : [];
}

/** @type {ControlMaker} */
function pathControl(option, set, place) {
  const typed = typedControl(option, set);
  async function choose() {
    const chosen = await pick(`Choose the ${option.key}`, fileKindsFor(option, place), place.file);
    if (chosen) set(option.type === "paths" ? [...typed.values(), chosen] : [chosen]);
  }
  const chooser = button(option.type === "paths" ? "Add…" : "Choose…", () =>
    choose().catch(report),
  );
  return { ...typed, elements: [typed.input, chooser] };
}

/** @param {Option} option @param {Place} place @param {Setter} set @returns {Control} */
export function controlFor(option, place, set) {
  /** @type {Record<string, ControlMaker>} */
  const makers = {
    flag: flagControl,
    choice: choiceControl,
    choices: choiceControl,
    integer: numberControl,
    real: numberControl,
    colour: colourControl,
    box: boxControl,
    path: pathControl,
    paths: pathControl,
  };
  return (makers[option.type] ?? (option.isSource ? pathControl : typedControl))(
    option,
    set,
    place,
  );
}
