// The selected thing's settings, on the right.
import { button, div, fill, iconButton, ignoringDoubleClicks, make } from "../dom.js";
import {
  duplicateField,
  focusBox,
  moveField,
  removeField,
  renameField,
  selectedField,
} from "../editors/field_actions.js";
import { form } from "../forms/form.js";
import { change, sectionAt, selectedPlace, state, suitsScreen, whenChanged } from "../state.js";
import { duplicateAsset, removeAsset, renameAsset } from "./asset_actions.js";
import { describeFacts } from "./facts.js";

/** @param {string} kind @param {string} name @param {HTMLElement[]} actions */
const heading = (kind, name, ...actions) =>
  div(
    "heading",
    div("names", make("span", { class: "hint" }, kind), make("h2", {}, name)),
    div("group", ...actions),
  );

/**
 * Another thing is then selected under the same button, and a double click must not reach that.
 * @param {string} name @param {string} label @param {() => unknown} action
 */
const actionButton = (name, label, action) =>
  ignoringDoubleClicks(iconButton(name, label, action), action);

/**
 * A key that needs pixels stays in the form of a screen of cells while it is set, so that it can be removed.
 * @param {import("../types.js").Place} place @param {import("../types.js").Option[]} options
 */
function suitableOptions(place, options) {
  const isSet = (/** @type {string} */ key) =>
    sectionAt(place)?.entries.some((entry) => entry.key === key);
  return options.filter((option) => suitsScreen(option) || isSet(option.key));
}

/** @param {import("../types.js").Place} place */
function fieldParts(place) {
  const options = state.schema.fields.find(({ kind }) => kind === place.kind)?.options ?? [];
  const order = div(
    "pairs",
    button("Send backward", () => moveField(-1)),
    button("Bring forward", () => moveField(1)),
  );
  const actions = [
    iconButton("rename", "Rename", renameField),
    actionButton("copy", "Duplicate", duplicateField),
    actionButton("remove", "Remove", removeField),
  ];
  return {
    before: [
      button("‹ Whole screen", () => change({ field: "" }), "quiet back"),
      heading(`${place.kind} field`, place.name, ...actions),
    ],
    forms: [form(place, suitableOptions(place, options), () => sectionAt(place)?.effective)],
    after: [order],
  };
}

/** [screen] has the background, and defaults for the fields. Only a few of those are common. */
function layoutOptions() {
  const { layout, background, fields } = state.schema;
  const defaults = [...fields[0].options, ...background].filter(
    ({ key }) => key !== "box" && key !== "value",
  );
  const all = [
    ...layout,
    ...defaults.map((each) => ({ ...each, isCommon: each.key === "font" || each.key === "size" })),
  ];
  return all.filter((option, i) => all.findIndex(({ key }) => key === option.key) === i);
}

/** It comes and goes while the screen's `source` is typed, and must leave that form alone. */
function layoutForm() {
  const element = div("layout-form");
  /** @type {import("../types.js").Part | undefined} */
  let shown;
  const replace = whenChanged(
    () => [state.layout?.file, Boolean(state.layout?.grid)],
    () => {
      const place = { file: state.layout?.file ?? "", kind: "screen", name: "" };
      shown = place.file
        ? form(place, suitableOptions(place, layoutOptions()), () => undefined)
        : undefined;
      fill(element, shown?.element);
    },
  );
  function update() {
    replace();
    shown?.update();
  }
  return { element, update };
}

function assetParts() {
  const place = selectedPlace();
  const own = form(place, state.schema.sections[place.kind] ?? [], () => state.build?.effective);
  if (place.kind === "project")
    return { before: [heading("cfa.ini", "Project")], forms: [own], after: [] };
  const actions = [
    iconButton("rename", "Rename", renameAsset),
    actionButton("copy", "Duplicate", duplicateAsset),
    actionButton("remove", "Remove", removeAsset),
  ];
  const forms = place.kind === "screen" ? [layoutForm(), own] : [own];
  return { before: [heading(place.kind, place.name, ...actions)], forms, after: [] };
}

export function inspector() {
  const facts = div("facts");
  const element = make("aside", { class: "inspector", "aria-label": "Settings" });
  /** @type {import("../types.js").Part[]} */
  let forms = [];
  const showForms = whenChanged(
    () => [
      state.selection?.kind,
      state.selection?.name,
      selectedField()?.file,
      selectedField() && Boolean(state.layout?.grid),
      selectedField()?.kind,
      selectedField()?.name,
    ],
    () => {
      const field = selectedField();
      const parts = field ? fieldParts(field) : assetParts();
      forms = parts.forms;
      fill(
        element,
        ...parts.before,
        ...forms.map((each) => each.element),
        ...parts.after,
        !field && facts,
      );
    },
  );
  element.addEventListener("keydown", (event) => event.key === "Escape" && focusBox(state.field));
  const showFacts = whenChanged(
    () => [state.goodBuild],
    () => fill(facts, ...(state.goodBuild ? describeFacts(state.goodBuild.facts) : [])),
  );
  function update() {
    element.hidden = !state.selection;
    showForms();
    showFacts();
    for (const each of forms) each.update();
  }
  return { element, update };
}
