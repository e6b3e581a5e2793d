// Trying values in a screen's fields, as a program would set them. They are not saved.
import { div, fill, make } from "../dom.js";
import { tryOut } from "../preview.js";
import { PANEL, change, fieldSections, state, valuesOf, whenChanged } from "../state.js";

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
export function tryValues(name, values) {
  const others = state.trial.values.filter(([field]) => field !== name);
  /** @type {[string, string][]} */
  const own = values.slice(-PANEL.width).map((value) => [name, value]);
  return tryOut({ values: [...others, ...own] });
}

/** @param {Section} section */
function trialRow({ kind, name }) {
  const type = state.schema.fields.find((each) => each.kind === kind);
  const isNumber = type?.options.some(({ key }) => key === "max");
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
    change({ field: name });
  };
  input.onblur = startNextValue;
  input.addEventListener("keydown", (event) => event.key === "Enter" && input.select());
  slider.oninput = () =>
    tryValues(name, [...valuesTried(name), String(Number(Number(slider.value).toPrecision(3)))]);
  const label = make("span", { class: "name" }, name || "(no name)", make("small", {}, kind));
  const element = div("trial", label, isNumber && slider, input, refusal);
  element.onpointerdown = () => change({ field: name });

  const current = () => fieldSections().find((each) => each.name === name);
  const triedValue = () => valuesTried(name).at(-1) ?? "";
  const inputs = () => [
    JSON.stringify(current()),
    triedValue(),
    state.picture?.refusals?.[name],
    state.field === name,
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
    element.classList.toggle("selected", state.field === name);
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
    () => [state.layout, state.trial.values, state.picture, state.field],
    () => {
      makeRows();
      for (const row of rows) row.update();
    },
  );
  return { element, update };
}
