// The selected thing's settings, on the right.
import { button, div, fill, hint, iconButton, ignoringDoubleClicks, make } from "../dom.js";
import { arrangeButtons } from "../editors/arrange.js";
import { copyFields, duplicateFields } from "../editors/clipboard.js";
import { giveOwnValue, removeFields, renameField, reorderField } from "../editors/field_actions.js";
import { focusBox, originOf, placeOf, selectFields, selectedFields } from "../editors/selection.js";
import { form } from "../forms/form.js";
import {
  fieldSections,
  sectionAt,
  selectedPlace,
  state,
  suitsScreen,
  whenChanged,
} from "../state.js";
import { duplicateAsset, removeAsset, renameAsset } from "./asset_actions.js";
import {
  duplicateScreen,
  removeScreen,
  renameScreen,
  showScreenFirst,
} from "./interface_actions.js";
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

/** @typedef {import("../types.js").Section} Section */

/** @param {Section} field */
const optionsOf = ({ kind }) =>
  state.schema.fields.find((each) => each.kind === kind)?.options ?? [];

/** The keys that mean the same for all these fields, and that several can sensibly share. */
const sharedOptions = (/** @type {Section[]} */ fields) =>
  optionsOf(fields[0]).filter(
    (option) =>
      fields.length === 1 ||
      (option.type !== "box" &&
        !option.refersTo &&
        fields.every((field) =>
          optionsOf(field).some(({ key, type }) => key === option.key && type === option.type),
        )),
  );

/** @param {Section} field */
function sharingNote(field) {
  const { file } = originOf(field);
  if (file === state.layout?.file) return [];
  if (field.file === state.layout?.file)
    return [
      hint(`Settings marked “shared” are in ${file}, and change on every screen that includes it.`),
    ];
  return [
    hint(`It is in ${file}, and changes on every screen that includes that.`),
    button("Give this screen its own value", () => giveOwnValue(field)),
  ];
}

/** @param {Section[]} fields */
function fieldParts(fields) {
  const [field] = fields;
  const isAlone = fields.length === 1;
  const order = div(
    "pairs",
    button("Send backward", () => reorderField(field, -1)),
    button("Bring forward", () => reorderField(field, 1)),
  );
  const actions = [
    ...(isAlone ? [iconButton("rename", "Rename", renameField)] : []),
    button("Copy", copyFields, "quiet"),
    actionButton("copy", "Duplicate", duplicateFields),
    actionButton("remove", "Remove", removeFields),
  ];
  const effective = () => fieldSections().find(({ name }) => name === field.name)?.effective;
  const placesOf = (/** @type {string} */ key) => fields.map((each) => placeOf(each, key));
  return {
    before: [
      button("‹ Whole screen", () => selectFields([]), "quiet back"),
      isAlone
        ? heading(`${field.kind} field`, field.name, ...actions)
        : heading("Selection", `${fields.length} fields`, ...actions),
      arrangeButtons(fields.length),
      ...(isAlone ? sharingNote(field) : []),
    ],
    forms: [
      form(
        placeOf(field),
        suitableOptions(placeOf(field), sharedOptions(fields)),
        effective,
        placesOf,
      ),
    ],
    after: isAlone ? [order] : [],
  };
}

/** [screen] has the background, and defaults for the fields. Only a few of those are common. */
function layoutOptions() {
  const { layout, background, fields } = state.schema;
  const defaults = [...fields[0].options, ...background].filter(
    ({ key, refersTo }) => key !== "box" && key !== "value" && refersTo !== "field",
  );
  const all = [
    ...layout,
    ...defaults.map((each) => ({ ...each, isCommon: each.key === "font" || each.key === "size" })),
  ];
  return all.filter((option, i) => all.findIndex(({ key }) => key === option.key) === i);
}

const includedDefaults = () =>
  Object.fromEntries(
    (state.layout?.sections.find(({ kind }) => kind === "screen")?.entries ?? []).map(
      ({ key, value }) => [key, value],
    ),
  );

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
        ? form(place, suitableOptions(place, layoutOptions()), includedDefaults)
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

/** @param {HTMLElement} title @param {import("../types.js").Part} own the interface's form */
function interfaceParts(title, own) {
  const actions = [
    iconButton("rename", "Rename the screen", renameScreen),
    actionButton("copy", "Duplicate the screen", duplicateScreen),
    actionButton("remove", "Remove the screen", removeScreen),
  ];
  const between = {
    element: div("stack", button("Show this screen first", showScreenFirst), title),
    update: () => {},
  };
  return {
    before: [heading("Screen", state.screen, ...actions)],
    forms: [layoutForm(), between, own],
    after: [],
  };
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
  if (state.screen) return interfaceParts(heading("Whole interface", place.name, ...actions), own);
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
      state.screen,
      selectedFields().length > 0 && Boolean(state.layout?.grid),
      JSON.stringify(selectedFields().map((field) => placeOf(field))),
    ],
    () => {
      const fields = selectedFields();
      const parts = fields.length > 0 ? fieldParts(fields) : assetParts();
      forms = parts.forms;
      fill(
        element,
        ...parts.before,
        ...forms.map((each) => each.element),
        ...parts.after,
        fields.length === 0 && facts,
      );
    },
  );
  element.addEventListener("keydown", (event) => event.key === "Escape" && focusBox());
  const showFacts = whenChanged(
    () => [state.goodBuild],
    () => fill(facts, ...(state.goodBuild ? describeFacts(state.goodBuild.facts) : [])),
  );
  function update() {
    element.hidden = !state.selection || state.tab !== "";
    showForms();
    showFacts();
    for (const each of forms) each.update();
  }
  return { element, update };
}
