// The list of assets, on the left.
import { button, div, fill, icon, make } from "../dom.js";
import { addAssetFor, addFiles } from "../edits.js";
import { showScreen } from "../preview.js";
import { select } from "../project.js";
import { assetSections, newTrial, sectionAt, selectedPlace, state, whenChanged } from "../state.js";
import { newFont, newScreen, newSplash } from "./asset_actions.js";
import { addScreen } from "./interface_actions.js";
import { mirrorPicture } from "./modules.js";
import { pick } from "./picker.js";

/** @type {Record<string, string>} */
const HEADINGS = {
  ui: "Interfaces",
  screen: "Screens",
  image: "Pictures",
  font: "Fonts",
  video: "Videos",
  splash: "Splash screens",
  file: "Other files",
  snapshot: "Snapshots",
};

/** In a longer list, Tab stops only at the selected asset, and the arrow keys reach the others. */
const MOST_TAB_STOPS = 20;

export const fileInput = make("input", {
  type: "file",
  multiple: true,
  class: "unseen",
  "aria-label": "Add files",
});
fileInput.onchange = () => {
  const files = Array.from(fileInput.files ?? []);
  fileInput.value = "";
  if (files.length > 0) addFiles(files);
};

async function addFromFolder() {
  const path = await pick("Add a file from the folder", ["image", "video", "screen", "file"]);
  if (path) await addAssetFor(path);
}

/**
 * Why the target cannot be built, or "".
 * @param {string} target
 */
function failureOf(target) {
  if (target !== state.selection?.target || !state.build) return state.failures[target] ?? "";
  return state.build.diagnostics.find(({ isMistake }) => isMistake)?.message ?? "";
}

/** @param {{name: string, targets?: string[]}} section @param {string} [target] */
function mistakeOf(section, target) {
  const own = state.project.diagnostics.find(
    (each) => each.isMistake && each.section === section.name && !target,
  );
  return own?.message ?? (target ? [target] : (section.targets ?? [])).map(failureOf).find(Boolean);
}

/** @param {{kind: string, name: string, targets?: string[]}} section @param {string} [target] */
function row(section, text = section.name, target) {
  const settings = {
    type: "button",
    class: target ? "row member" : "row",
    "data-id": JSON.stringify([section.kind, section.name, target]),
    onclick: () => select(section, target),
  };
  return make("button", settings, !target && icon(section.kind), make("span", {}, text));
}

/** @param {HTMLElement} element a row */
function markMistake(element) {
  const [kind, name, target] = JSON.parse(element.dataset.id ?? "[]");
  const { file } = element.dataset;
  const mistake = file
    ? state.build?.diagnostics.find((each) => each.isMistake && each.file === file)?.message
    : mistakeOf(sectionAt({ file: "", kind, name }) ?? { name }, target);
  element.classList.toggle("wrong", Boolean(mistake));
  element.title = mistake ?? "";
}

/**
 * A section with a pattern or a sprite sheet makes several files, which are listed under it.
 * @param {{name: string, targets?: string[]} | undefined} section
 */
const hasMembers = (section) => section?.name.includes("*") || (section?.targets?.length ?? 0) > 1;

/** @param {import("../types.js").Section} section @param {import("../types.js").NamedFile} screen */
function screenRow(section, { name, file }) {
  const current = () => sectionAt({ file: "", ...section });
  const onclick = () =>
    state.selection?.name === section.name
      ? showScreen(name)
      : select(current(), undefined, { ...newTrial(), screen: name });
  const id = JSON.stringify([section.kind, section.name, name]);
  return make(
    "button",
    { type: "button", class: "row member", "data-id": id, "data-file": file, onclick },
    make("span", {}, name),
  );
}

function rowsOf(/** @type {import("../types.js").Section} */ section) {
  if (section.screens)
    return [row(section), ...section.screens.map((screen) => screenRow(section, screen))];
  const members = hasMembers(section) ? (section.targets ?? []) : [];
  return [
    row(section),
    ...members.map((target) => row(section, target.replace(/.*\//, ""), target)),
  ];
}

export function assetList() {
  const list = div("list");
  const adder = div(
    "adder",
    make("label", { class: "button" }, icon("add"), "Add files", fileInput),
    div(
      "pairs",
      button("New screen", () => (state.screen ? addScreen() : newScreen())),
      button("New font", newFont),
      button("New splash", newSplash),
      button("From folder", addFromFolder),
    ),
  );
  const rows = () => Array.from(list.querySelectorAll("button"));

  function showRows() {
    const focused = /** @type {HTMLElement} */ (document.activeElement)?.dataset.id;
    const sections = assetSections();
    const kinds = new Set([...Object.keys(HEADINGS), ...sections.map(({ kind }) => kind)]);
    const groups = Array.from(kinds).flatMap((kind) => {
      const members = sections.filter((section) => section.kind === kind).flatMap(rowsOf);
      return members.length > 0 ? [make("h2", {}, HEADINGS[kind] ?? kind), ...members] : [];
    });
    fill(
      list,
      state.project.hasManifest && row({ kind: "project", name: "" }, "Project settings"),
      ...groups,
    );
    if (focused)
      rows()
        .find((each) => each.dataset.id === focused)
        ?.focus();
  }
  function markSelection() {
    const { kind, name, target } = state.selection ?? {};
    const id = JSON.stringify([
      kind,
      name,
      hasMembers(sectionAt(selectedPlace())) && target ? target : state.screen || undefined,
    ]);
    const all = rows();
    const current = all.find((each) => each.dataset.id === id) ?? all[0];
    for (const each of all) {
      each.setAttribute("aria-current", String(each.dataset.id === id));
      each.tabIndex = each === current || all.length <= MOST_TAB_STOPS ? 0 : -1;
    }
  }
  list.onkeydown = (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const next = rows()[rows().findIndex((each) => each === event.target) + step];
    next?.focus();
    next?.click();
  };
  // New rows would lose a click that has begun on an old one, so they are made only when they differ.
  let outline = "";
  function findOutline() {
    const { hasManifest, sections } = state.project;
    outline = JSON.stringify([
      hasManifest,
      sections.map(({ kind, name, targets, screens }) => [kind, name, targets, screens]),
    ]);
  }
  const mirror = mirrorPicture();
  const updates = [
    whenChanged(() => [state.project], findOutline),
    whenChanged(() => [outline], showRows),
    whenChanged(() => [state.project, state.selection, state.screen], markSelection),
    whenChanged(
      () => [state.project, state.failures, state.build],
      () => rows().forEach(markMistake),
    ),
    mirror.update,
  ];
  const element = make(
    "nav",
    { class: "assets", "aria-label": "Assets" },
    adder,
    list,
    mirror.element,
  );
  return { element, update: () => updates.forEach((update) => update()) };
}
