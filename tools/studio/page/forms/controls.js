// The control for each type of option.
import { button, div, fill, make, options } from "../dom.js";
import { newGesture, replaceFile } from "../edits.js";
import { formatBox, parseBox } from "../gestures/box.js";
import { report } from "../panels/notices.js";
import { pick } from "../panels/picker.js";
import { fromProject } from "../paths.js";
import { state, suitsScreen } from "../state.js";
import { REFERENCE_CONTROLS } from "./references.js";
import { slider } from "./slider.js";
import { typedControl } from "./typing.js";

/**
 * @typedef {import("../types.js").Option} Option
 * @typedef {import("../types.js").Place} Place
 * @typedef {(values: string[], how?: {gesture?: import("../edits.js").Gesture, isTyping?: boolean}) => void} Setter
 * @typedef {{input: HTMLElement, elements: HTMLElement[],
 *   show: (values: string[], inherited: string) => void, choices?: () => string}} Control
 *   `show` is called again when the text of `choices` changes.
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
function choiceControl(option, set, place) {
  const AND = " and ";
  const names = option.choices
    .filter((each) => !place.file || suitsScreen(each))
    .map(({ name }) => name);
  const choices = option.type === "choices" ? [...names, names.join(AND)] : names;
  const labelOf = (/** @type {string} */ name) =>
    option.choices.find((each) => each.name === name)?.label ?? name;
  const input = make("select");
  input.onchange = () => set(input.value ? input.value.split(AND) : []);
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    const given = values.join(AND);
    const all = new Set(given ? [...choices, given] : choices);
    fill(
      input,
      ...options([["", inherited ? `${inherited} (default)` : "(not set)"]]),
      ...options(Array.from(all, (each) => [each, labelOf(each)])),
    );
    input.value = given;
  }
  return { input, elements: [input], show };
}

/**
 * The nine places, as a grid for the mouse beside their list.
 * @type {ControlMaker}
 */
function alignmentControl(option, set, place) {
  const list = choiceControl(option, set, place);
  const cells = option.choices.map(({ name }) =>
    make("button", { type: "button", title: name, tabIndex: -1, onclick: () => set([name]) }),
  );
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    list.show(values, inherited);
    for (const cell of cells)
      cell.setAttribute("aria-pressed", String(cell.title === (values[0] ?? inherited)));
  }
  return { ...list, elements: [div("nine", ...cells), list.input], show };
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
  return {
    input: typed.input,
    elements: [scale.element, typed.input],
    show,
    choices: () => String(state.videoSeconds),
  };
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
  const sides = /** @type {const} */ (["x", "y", "width", "height"]);
  const numbers = sides.map((side, i) =>
    make("input", { type: "number", min: i < 2 ? 0 : 1, "aria-label": `Box ${side}` }),
  );
  let gesture = newGesture();
  for (const input of numbers) {
    input.onfocus = () => (gesture = newGesture());
    input.oninput = () => {
      const box =
        numbers.every((each) => each.value) && parseBox(numbers.map((each) => each.value).join());
      if (box) set([formatBox(box)], { gesture, isTyping: true });
    };
  }
  const row = div("sides", ...numbers.map((input, i) => make("label", {}, "XYWH"[i], input)));
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    const names = [...new Set(state.layout?.elements)];
    typed.show(values, inherited);
    fill(
      chooser,
      ...options([["", "From artwork…"]]),
      ...options(names.map((name) => [`#${name}`, name])),
    );
    chooser.hidden = names.length === 0;
    const box = parseBox(values[0]);
    row.hidden = !box;
    numbers.forEach(
      (input, i) =>
        Number(input.value || NaN) === box?.[sides[i]] ||
        (input.value = String(box?.[sides[i]] ?? "")),
    );
  }
  return {
    input: typed.input,
    elements: [row, typed.input, chooser],
    show,
    choices: () => String(state.layout?.elements),
  };
}

/**
 * The kinds of file to offer for a key; none means all.
 * @param {Option} option @param {Place} place
 */
export function fileKindsFor(option, place) {
  if (option.isFont) return ["font"];
  if (option.key === "strings") return ["strings"];
  if (option.key === "include" || (option.key === "source" && place.kind === "ui"))
    return ["screen"];
  if (option.key === "source") return place.kind === "file" ? [] : [place.kind];
  return option.key === "image" || option.isSource ? ["image"] : [];
}

/** @type {ControlMaker} */
function pathControl(option, set, place) {
  const typed = typedControl(option, set);
  const isList = option.type === "paths" || option.type === "texts";
  async function choose(isAdding = false) {
    const chosen = await pick(`Choose the ${option.key}`, fileKindsFor(option, place), place.file);
    if (chosen) set(isAdding ? [...typed.values(), chosen] : [chosen]);
  }
  const chooser = button("Choose…", () => choose().catch(report));
  const adder = button("Add…", () => choose(true).catch(report));
  const upload = make("input", {
    type: "file",
    class: "unseen",
    "aria-label": `Replace the file of ${option.key}`,
  });
  const replacer = make(
    "label",
    { class: "button", title: "Put a new export in its place" },
    "Replace…",
    upload,
  );
  const path = () => fromProject(typed.values()[0] ?? "", place.file);
  upload.onchange = () => {
    const [file] = Array.from(upload.files ?? []);
    upload.value = "";
    if (file) replaceFile(path(), file);
  };
  const isArtwork = () =>
    typed.values().length === 1 &&
    state.files.some((each) => each.path === path() && !["screen", "strings"].includes(each.kind));
  function show(/** @type {string[]} */ values, /** @type {string} */ inherited) {
    typed.show(values, inherited);
    replacer.hidden = !isArtwork();
  }
  const buttons = div(
    "file-buttons",
    option.type !== "paths" && chooser,
    isList && adder,
    replacer,
  );
  return { ...typed, elements: [typed.input, buttons], show, choices: () => String(isArtwork()) };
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
  const special =
    REFERENCE_CONTROLS[option.refersTo] ?? (option.isAlignment ? alignmentControl : undefined);
  return (special ?? makers[option.type] ?? (option.isSource ? pathControl : typedControl))(
    option,
    set,
    place,
  );
}
