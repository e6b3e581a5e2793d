// The controls for keys that name something else: a screen, a field, an icon or a set of characters.
import { button, div, fill, hint, make, menu, options } from "../dom.js";
import { report } from "../panels/notices.js";
import { pickIcon } from "../panels/picker.js";
import { fromProject } from "../paths.js";
import {
  assetSections,
  fieldSections,
  interfaceScreens,
  sectionAt,
  selectedPlace,
  state,
  valuesAt,
} from "../state.js";
import { typedControl } from "./typing.js";

/** @typedef {import("./controls.js").ControlMaker} ControlMaker */
/** @typedef {[string, string][]} Choices each a value and its text */

const ARROW = " -> ";

/** @returns {Choices} */
function actions() {
  const separate = assetSections().flatMap(({ kind, targets }) =>
    kind === "screen" ? (targets ?? []) : [],
  );
  const names = state.screen
    ? interfaceScreens().map(({ name }) => name)
    : separate.map((target) => target.replace(/.*\/|\.[^.]*$/g, ""));
  const languages = sectionAt(selectedPlace())?.languages?.map(({ name }) => name) ?? [];
  return /** @type {Choices} */ ([
    ...names.map((name) => [name, name]),
    ["@back", "Go back"],
    ...(languages.length > 0 ? ["", ...languages] : []).map((name) => [
      `@language=${name}`,
      `Language: ${name || "original"}`,
    ]),
  ]);
}

/**
 * A value that is none of the choices stays in the list, so that it is never changed unseen.
 * @param {HTMLSelectElement} list @param {Choices} choices @param {string} value @param {string} none
 */
function showChoices(list, choices, value, none) {
  const isOffered = !value || choices.some(([each]) => each === value);
  fill(list, ...options([["", none], ...choices]), ...options(isOffered ? [] : [[value, value]]));
  list.value = value;
}

/** @param {(place: import("../types.js").Place) => Choices} choicesFor @returns {ControlMaker} */
const listControl = (choicesFor) => (_option, set, place) => {
  const input = make("select", { onchange: () => set(input.value ? [input.value] : []) });
  const labelOf = (/** @type {string} */ value) =>
    choicesFor(place).find(([each]) => each === value)?.[1] ?? value;
  return {
    input,
    elements: [input],
    show: (values, inherited) =>
      showChoices(
        input,
        choicesFor(place),
        values[0] ?? "",
        inherited ? `${labelOf(inherited)} (default)` : "(none)",
      ),
    choices: () => String(choicesFor(place)),
  };
};

/** @param {string} link @returns {[string, string]} */
export function splitLink(link) {
  const [, item = link, action = ""] = /^(.*)->(.*)$/s.exec(link) ?? [];
  return [item.trim().replace(/^(["'])(.*)\1$/, "$2"), action.trim()];
}

/**
 * A list for each item, and for each link whose item has gone.
 * @type {ControlMaker}
 */
function itemLinksControl(_option, set, place) {
  const input = make("fieldset", { class: "links" });
  const field = () => fieldSections().find(({ name }) => name === place.name);
  const items = () => valuesAt({ ...place, file: field()?.keyFiles?.item ?? place.file }, "item");
  function show(/** @type {string[]} */ values) {
    const links = new Map(values.map(splitLink));
    const focused =
      input.contains(document.activeElement) && document.activeElement?.getAttribute("aria-label");
    const rows = Array.from(new Set([...items(), ...links.keys()]), (item) => {
      const list = menu(`${item} leads to`, [], (action) => {
        links.set(item, action);
        set([...links].filter(([, each]) => each).map((link) => link.join(ARROW)));
      });
      showChoices(list, actions(), links.get(item) ?? "", "(stays here)");
      return div("group", make("span", {}, item), list);
    });
    fill(input, ...rows, rows.length === 0 && hint("Type some items first."));
    Array.from(input.querySelectorAll("select"))
      .find((each) => each.getAttribute("aria-label") === focused)
      ?.focus();
  }
  return { input, elements: [input], show, choices: () => String([items(), actions()]) };
}

/** @type {ControlMaker} */
function iconControl(option, set, place) {
  const typed = typedControl(option, set);
  function font() {
    if (!place.file) return valuesAt(place, "source")[0] ?? "";
    const sections = [place.name, ""].map((name) =>
      state.layout?.sections.find((each) => each.name === name),
    );
    const section = sections.find((each) => each?.keyFiles?.font);
    const value = section?.entries.find(({ key }) => key === "font")?.value ?? "sans";
    return /\.\w+$/.test(value) ? fromProject(value, section?.keyFiles?.font ?? "") : value;
  }
  const add = (/** @type {string} */ name) => name && set([...new Set([...typed.values(), name])]);
  return {
    ...typed,
    elements: [typed.input, button("Pick…", () => pickIcon(font()).then(add, report))],
  };
}

/** @type {ControlMaker} */
function rangeControl(option, set) {
  const typed = typedControl(option, set);
  const names = state.schema.ranges.map((name) => /** @type {[string, string]} */ ([name, name]));
  const adder = menu("Add a set of characters", [["", "Add…"], ...names], (name) => {
    const isFirst = typed.values().length === 0 && state.selection?.kind === "font";
    set([...new Set([...(isFirst ? ["ascii"] : typed.values()), name])]);
    adder.value = "";
  });
  return { ...typed, elements: [typed.input, adder] };
}

/** @type {Record<string, ControlMaker | undefined>} */
export const REFERENCE_CONTROLS = {
  screen: listControl(actions),
  field: listControl((place) =>
    fieldSections()
      .filter(({ name }) => name && name !== place.name)
      .map(({ name }) => [name, name]),
  ),
  item: itemLinksControl,
  icon: iconControl,
  range: rangeControl,
};
