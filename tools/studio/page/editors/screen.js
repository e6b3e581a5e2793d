// The editor of a live screen: its fields, trial values, the module's keys and its languages.
import { button, capitalised, card, div, fill, hint, icon, make, menu, options } from "../dom.js";
import { keepSnapshot } from "../panels/asset_actions.js";
import { report } from "../panels/notices.js";
import { rebuild, restartOn, tryOut } from "../preview.js";
import {
  change,
  fieldSections,
  sectionAt,
  selectedPlace,
  state,
  suitsScreen,
  valuesAt,
  whenChanged,
} from "../state.js";
import { showBoxes } from "./boxes.js";
import { hasCopiedFields, pasteFields } from "./clipboard.js";
import { addField } from "./field_actions.js";
import { keypad } from "./keypad.js";
import { layerList } from "./layers.js";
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
  return { element: card("Language", chooser, hint("Add one under Translations.")), update };
}

/** An interface has all its languages in one build. */
function interfaceLanguages() {
  const chooser = menu("Language", [], (language) => {
    restartOn(state.screen);
    tryOut({ language });
  });
  const names = () => (sectionAt(selectedPlace())?.languages ?? []).map(({ name }) => name);
  const update = whenChanged(
    () => [names().join(), state.picture?.language],
    () => {
      fill(
        chooser,
        ...options([["", "Original text"]]),
        ...options(names().map((name) => [name, name])),
      );
      chooser.value = state.picture?.language ?? "";
    },
  );
  return { element: card("Language", chooser), update };
}

function specialsMeter() {
  const meter = make("meter", { max: SPECIAL_COUNT, "aria-label": "Special characters in use" });
  const words = hint("");
  const element = card("Special characters", meter, words);
  function update() {
    const reserved = state.goodBuild?.facts.reserved_special_characters ?? 0;
    element.hidden = !state.layout?.grid;
    meter.value = state.picture?.specials ?? 0;
    const shares = `Bars, graphs and images can need ${reserved}, and text gets the rest.`;
    words.textContent = `${meter.value} of ${SPECIAL_COUNT} are in use. ${state.screen ? "" : shares}`;
  }
  return { element, update };
}

/** Moves the screen's clock on while something on it moves, and for as long as `element` is shown. */
function playVideos(/** @type {HTMLElement} */ element, /** @type {HTMLElement} */ player) {
  const start = performance.now();
  let isAskedFor = false;
  player.onclick = () => {
    isAskedFor = !isAskedFor;
    player.textContent = isAskedFor ? "Pause" : "Play";
  };
  async function step() {
    if (!element.isConnected) return;
    const waitsToBeAsked = matchMedia("(prefers-reduced-motion)").matches;
    const isStill = document.hidden || (waitsToBeAsked && !isAskedFor);
    player.hidden = !waitsToBeAsked || !state.picture?.isMoving;
    if (state.picture?.isMoving && !isStill)
      await tryOut({ time: Math.round(performance.now() - start) });
    setTimeout(step, VIDEO_STEP_MS);
  }
  setTimeout(step, VIDEO_STEP_MS);
}

function clearTrial() {
  change({
    trial: { ...state.trial, values: [], language: "", keys: [], clock: 0, screen: state.screen },
    strings: null,
  });
  return rebuild();
}

/** @param {HTMLElement} layer */
export function screenEditor(layer) {
  const updateBoxes = showBoxes(layer);
  const [values, layers, specials] = [trialValues(), layerList(), specialsMeter()];
  const language = state.selection?.kind === "ui" ? interfaceLanguages() : languages();
  const player = make("button", { type: "button", hidden: true }, "Play");
  const paste = button("Paste", pasteFields);
  const adders = state.schema.fields.map(addButton);
  const advice = hint("");
  const clear = button("Clear", clearTrial, "quiet");
  const trialActions = div(
    "group corner",
    clear,
    button("Keep as a snapshot", keepSnapshot, "quiet"),
  );
  const element = div(
    "screen-editor",
    div("group palette", ...adders, paste, player),
    div(
      "cards",
      div("side", card("Try values", trialActions, advice, values.element), layers.element),
      div("side", keypad(), language.element, specials.element),
    ),
  );
  playVideos(element, player);
  function update() {
    updateBoxes();
    values.update();
    layers.update();
    paste.hidden = !hasCopiedFields();
    language.update();
    specials.update();
    adders.forEach((adder, i) => {
      adder.hidden = !suitsScreen(state.schema.fields[i]);
      adder.disabled = !state.layout;
    });
    clear.hidden =
      state.trial.values.length + state.trial.keys.length === 0 && state.strings === null;
    advice.textContent =
      fieldSections().length > 0
        ? "Try the values that a program will send. A graph plots each one. Nothing here is saved."
        : "Add a field with the buttons above, and then drag it into place.";
  }
  return { element, update };
}
