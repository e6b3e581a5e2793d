// Trying values in a screen's fields, as a program would set them. They are not saved.
import { div, fill, make } from "../dom.js";
import { tryOut } from "../preview.js";
import { PANEL, change, fieldSections, state, valuesOf, whenChanged } from "../state.js";

/** @typedef {import("../types.js").Section} Section */

/** A graph draws its earlier values too, so a field keeps as many as the widest could show. */
export function tryValue(
  /** @type {string} */ name,
  /** @type {string} */ value,
  keepsHistory = false,
) {
  const others = state.trial.values.filter(([field]) => field !== name);
  const own = keepsHistory ? state.trial.values.filter(([field]) => field === name) : [];
  return tryOut({ values: [...others, ...own.slice(-PANEL.width), [name, value]] });
}

/** @param {Section} section */
function trialRow({ kind, name }) {
  const isNumber = state.schema.fields.some(
    (each) => each.kind === kind && each.options.some(({ key }) => key === "max"),
  );
  const input = make("input", {
    type: "text",
    "aria-label": `Try ${name}`,
    autocomplete: "off",
    spellcheck: false,
  });
  const slider = make("input", { type: "range", step: "any", tabIndex: -1, "aria-hidden": true });
  const refusal = make("p", { class: "mistake" });
  input.oninput = () => {
    if (input.value) tryValue(name, input.value);
    else tryOut({ values: state.trial.values.filter(([field]) => field !== name) });
  };
  slider.oninput = () => tryValue(name, String(Number(Number(slider.value).toPrecision(3))), true);
  const label = make("span", { class: "name" }, name || "(no name)", make("small", {}, kind));
  const element = div("trial", label, isNumber && slider, input, refusal);
  element.onpointerdown = input.onfocus = () => change({ field: name });

  const current = () => fieldSections().find((each) => each.name === name);
  const triedValue = () => state.trial.values.filter(([field]) => field === name).at(-1)?.[1] ?? "";
  const inputs = () => [
    JSON.stringify(current()),
    triedValue(),
    state.picture?.refusals?.[name],
    state.field === name,
  ];
  function show() {
    const [section, tried] = [current(), triedValue()];
    input.placeholder = valuesOf(section, "value")[0] ?? "";
    if (input.value !== tried) input.value = tried;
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
