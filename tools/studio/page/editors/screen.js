// The editor of a live screen: its fields, trial values, the module's keys and its languages.
import { button, capitalised, card, div, fill, hint, icon, make, menu, options } from "../dom.js";
import { report } from "../panels/notices.js";
import { rebuild, tryOut } from "../preview.js";
import {
  change,
  fieldSections,
  selectedPlace,
  state,
  suitsScreen,
  valuesAt,
  whenChanged,
} from "../state.js";
import { showBoxes } from "./boxes.js";
import { addField } from "./field_actions.js";
import { keypad } from "./keypad.js";
import { trialValues } from "./trial_values.js";

const VIDEO_STEP_MS = 100;
const SPECIAL_COUNT = 8;

/** @param {import("../types.js").FieldKind} kind */
function addButton(kind) {
  const settings = {
    type: "button",
    title: capitalised(kind.help),
    "aria-label": `Add ${kind.kind}`,
    onclick: () => addField(kind).catch(report),
  };
  return make("button", settings, icon("add"), capitalised(kind.kind));
}

/** The first choice is the screen as it is saved, which may have a translation of its own. */
function languages() {
  const AS_SAVED = "/";
  const chooser = menu("Language", [], (chosen) => {
    change({ strings: chosen === AS_SAVED ? null : chosen });
    rebuild();
  });
  const saved = () =>
    [selectedPlace(), { ...selectedPlace(), name: "" }, { file: "", kind: "project", name: "" }]
      .flatMap((place) => valuesAt(place, "strings"))
      .at(0);
  const update = whenChanged(
    () => [state.files, state.strings, saved()],
    () => {
      const paths = state.files.filter(({ kind }) => kind === "strings").map(({ path }) => path);
      fill(
        chooser,
        ...options([[AS_SAVED, saved() ? `As saved: ${saved()}` : "Original text"]]),
        ...options(saved() ? [["", "Original text"]] : []),
        ...options(paths.map((path) => [path, path])),
      );
      chooser.value = state.strings || (state.strings === "" && saved() ? "" : AS_SAVED);
    },
  );
  return { element: card("Language", chooser, hint("Add a .po or JSON file.")), update };
}

function specialsMeter() {
  const meter = make("meter", { max: SPECIAL_COUNT, "aria-label": "Special characters in use" });
  const words = hint("");
  const element = card("Special characters", meter, words);
  function update() {
    const reserved = state.goodBuild?.facts.reserved_special_characters ?? 0;
    element.hidden = !state.layout?.grid;
    meter.value = state.picture?.specials ?? 0;
    words.textContent = `${meter.value} of ${SPECIAL_COUNT} are in use. Bars, graphs and images can need ${reserved}, and text gets the rest.`;
  }
  return { element, update };
}

/** Moves the screen's clock on while something on it moves, and for as long as `element` is shown. */
function playVideos(/** @type {HTMLElement} */ element) {
  const start = performance.now();
  async function step() {
    if (!element.isConnected) return;
    const isStill = document.hidden || matchMedia("(prefers-reduced-motion)").matches;
    if (state.picture?.isMoving && !isStill)
      await tryOut({ time: Math.round(performance.now() - start) });
    setTimeout(step, VIDEO_STEP_MS);
  }
  setTimeout(step, VIDEO_STEP_MS);
}

function clearTrial() {
  change({ trial: { ...state.trial, values: [] }, strings: null });
  return rebuild();
}

/** @param {HTMLElement} layer */
export function screenEditor(layer) {
  const updateBoxes = showBoxes(layer);
  const [values, language, specials] = [trialValues(), languages(), specialsMeter()];
  const adders = state.schema.fields.map(addButton);
  const advice = hint("");
  const clear = button("Clear", clearTrial, "quiet corner");
  const element = div(
    "screen-editor",
    div("group palette", ...adders),
    div(
      "cards",
      card("Try values", clear, advice, values.element),
      div("side", specials.element, keypad(), language.element),
    ),
  );
  playVideos(element);
  function update() {
    updateBoxes();
    values.update();
    language.update();
    specials.update();
    adders.forEach((adder, i) => {
      adder.hidden = !suitsScreen(state.schema.fields[i]);
      adder.disabled = !state.layout;
    });
    clear.hidden = state.trial.values.length === 0 && state.strings === null;
    advice.textContent =
      fieldSections().length > 0
        ? "Try the values that a program will send. A graph plots each one. Nothing here is saved."
        : "Add a field with the buttons above, and then drag it into place.";
  }
  return { element, update };
}
