// Making, renaming, duplicating and removing assets.
import { button, div } from "../dom.js";
import {
  askToEdit,
  freeName,
  inTurn,
  removeSection,
  renameSection,
  selectNamed,
} from "../edits.js";
import { assetSections, sectionAt, selectedPlace, state, valuesOf } from "../state.js";
import { askForName, openDialog } from "./dialog.js";
import { report } from "./notices.js";
import { pick } from "./picker.js";
import { templateButton } from "./templates.js";

/**
 * Returns the stem and the extension.
 * @param {string} name
 */
const split = (name) => /^(.*?)(\.[^.]*)?$/.exec(name)?.slice(1) ?? [name];

/**
 * The name is chosen when the edit's turn comes, since an earlier edit may take it.
 * @param {string} stem @param {string} extension @param {(name: string) => Promise<unknown>} send
 */
async function addUnderFreeName(stem, extension, send) {
  const added = await inTurn(async () => {
    const name = freeName(stem, extension, assetSections());
    await send(name);
    return name;
  }).catch(report);
  if (added) selectNamed(added);
}

/** @param {string} kind @param {string} name @param {Record<string, string[]>} entries */
const askToAdd = (kind, name, entries, more = {}) =>
  askToEdit({ file: "", kind, name }, `Add ${name}`, { action: "add", entries }, more);

/** @param {string} name @param {string} [copyOf] */
const withNewLayout = (name, copyOf) => ({
  newLayout: { kind: "screen", name, stem: split(name)[0], copyOf },
});

const newEmptyScreen = () =>
  addUnderFreeName("page", ".screen", (name) => askToAdd("screen", name, {}, withNewLayout(name)));

export function newScreen() {
  const empty = button("Empty screen", newEmptyScreen, "primary");
  const templates = div("templates", ...state.schema.templates.map(templateButton));
  const dialog = openDialog(
    "New screen",
    templates,
    div(
      "buttons",
      button("Cancel", () => dialog.close()),
      empty,
    ),
  );
  for (const choice of [empty, templates]) choice.addEventListener("click", () => dialog.close());
  empty.focus();
}

export async function newFont() {
  const source = await pick("Choose a font", ["font"]);
  if (!source) return;
  const stem = split(source.replace(/.*\//, ""))[0]
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-");
  const entries = { source: [source], size: ["16"] };
  await addUnderFreeName(/[^-]/.test(stem) ? stem : "font", ".cff", (name) =>
    askToAdd("font", name, entries),
  );
}

export function newSplash() {
  const entries = { model: ["cfa835"], align: ["centre"], line: ["", "Starting"] };
  return addUnderFreeName("boot", ".splash", (name) => askToAdd("splash", name, entries));
}

/** The extension decides what is made, so a name without one keeps the old. */
export function renameAsset() {
  const place = selectedPlace();
  const extension = split(place.name)[1] ?? "";
  askForName(place.name, (typed) =>
    renameSection(place, !typed || /\.[a-z]+$/i.test(typed) ? typed : typed + extension),
  );
}

/** A screen's copy gets a layout of its own, so that editing one leaves the other alone. */
export function duplicateAsset() {
  const place = selectedPlace();
  const [stem, extension = ""] = split(place.name);
  return addUnderFreeName(stem, extension, (newName) => {
    const [copyOf] = valuesOf(sectionAt(place), "source");
    const more =
      place.kind === "screen" && !stem.includes("*") ? withNewLayout(newName, copyOf) : {};
    return askToEdit(place, `Duplicate ${place.name}`, { action: "copy", newName }, more);
  });
}

export const removeAsset = () =>
  removeSection(selectedPlace(), "Its artwork is still in the folder.");
