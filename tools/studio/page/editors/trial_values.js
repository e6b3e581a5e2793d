// Trying values in a screen's fields, as a program would set them. They are not saved.
import { div, fill, iconButton, make } from "../dom.js";
import { tryOut } from "../preview.js";
import { PANEL, fieldSections, state, valuesOf, whenChanged } from "../state.js";
import { readingAt, signalAt } from "../trial.js";
import { isSelected, selectFields } from "./selection.js";

/** @typedef {import("../types.js").Section} Section */

/**
 * The values that the field has been given, oldest first.
 * @param {string} name
 */
const valuesTried = (name) =>
  state.trial.values.filter(([field]) => field === name).map(([, value]) => value);

/**
 * A graph draws its earlier values too, so a field keeps as many as the widest could show.
 * @param {string} name @param {string[]} values
 */
function tryValues(name, values) {
  const others = state.trial.values.filter(([field]) => field !== name);
  /** @type {[string, string][]} */
  const own = values.slice(-PANEL.width).map((value) => [name, value]);
  return tryOut({ values: [...others, ...own] });
}

/** @param {string} name @param {(share: number) => Promise<unknown>} tryReading */
function signalButton(name, tryReading) {
  const SIGNAL_STEP_MS = 100;
  let [step, timer] = [0, 0];
  const element = iconButton("play", `Play a signal into ${name}`, () => {
    clearInterval(timer);
    timer = timer
      ? 0
      : window.setInterval(
          () => (element.isConnected ? tryReading(signalAt(step++)) : clearInterval(timer)),
          SIGNAL_STEP_MS,
        );
    element.setAttribute("aria-pressed", String(timer !== 0));
  });
  element.setAttribute("aria-pressed", "false");
  return element;
}

/** @param {Section} section */
function trialRow({ kind, name }) {
  const type = state.schema.fields.find((each) => each.kind === kind);
  const has = (/** @type {string} */ wanted) => type?.options.some(({ key }) => key === wanted);
  const isNumber = has("max") && !has("type");
  const input = make("input", {
    type: "text",
    "aria-label": `Try ${name}`,
    autocomplete: "off",
    spellcheck: false,
  });
  const slider = make("input", { type: "range", step: "any", tabIndex: -1, "aria-hidden": true });
  const refusal = make("p", { class: "mistake" });
  /**
   * The values from before the one that is being typed, which each keystroke replaces.
   * @type {string[] | null}
   */
  let earlier = null;
  const startNextValue = () => (earlier = null);
  input.addEventListener("beforeinput", () => {
    const replacesAll =
      input.value && input.selectionEnd === input.value.length && input.selectionStart === 0;
    if (replacesAll) startNextValue();
  });
  input.oninput = () => {
    earlier ??= type?.plotsEarlierValues ? valuesTried(name) : [];
    tryValues(name, input.value ? [...earlier, input.value] : earlier);
    selectFields([name]);
  };
  input.onblur = startNextValue;
  input.addEventListener("keydown", (event) => event.key === "Enter" && input.select());
  /** @param {number} share */
  const tryReading = (share) =>
    tryValues(name, [...valuesTried(name), readingAt(current(), share)]);
  slider.oninput = () =>
    tryReading(
      (Number(slider.value) - Number(slider.min)) / (Number(slider.max) - Number(slider.min)),
    );
  const label = make("span", { class: "name" }, name || "(no name)", make("small", {}, kind));
  const element = div(
    "trial",
    label,
    isNumber && slider,
    input,
    isNumber && signalButton(name, tryReading),
    refusal,
  );
  element.onpointerdown = () => selectFields([name]);

  const current = () => fieldSections().find((each) => each.name === name);
  const triedValue = () => valuesTried(name).at(-1) ?? "";
  const inputs = () => [
    JSON.stringify(current()),
    triedValue(),
    state.picture?.refusals?.[name],
    isSelected(name),
  ];
  function show() {
    const [section, tried] = [current(), triedValue()];
    input.placeholder = valuesOf(section, "value")[0] ?? "";
    const isBeingEmptied = document.activeElement === input && !input.value;
    if (input.value !== tried && !isBeingEmptied) input.value = tried;
    Object.assign(slider, {
      min: section?.effective?.min ?? 0,
      max: section?.effective?.max ?? 100,
    });
    if (document.activeElement !== slider) slider.value = tried || input.placeholder || slider.min;
    refusal.textContent = state.picture?.refusals?.[name] ?? "";
    element.classList.toggle("selected", isSelected(name));
  }
  return { element, update: whenChanged(inputs, show) };
}

export function trialValues() {
  const element = div("trials");
  /** @type {import("../types.js").Part[]} */
  let rows = [];
  const makeRows = whenChanged(
    () => [
      fieldSections()
        .map(({ kind, name }) => `${kind} ${name}`)
        .join(),
    ],
    () => {
      rows = fieldSections().map(trialRow);
      fill(element, ...rows.map((row) => row.element));
    },
  );
  const update = whenChanged(
    () => [state.layout, state.trial.values, state.picture, state.fields],
    () => {
      makeRows();
      for (const row of rows) row.update();
    },
  );
  return { element, update };
}
