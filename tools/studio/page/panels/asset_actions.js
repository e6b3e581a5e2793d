// Making, renaming, duplicating and removing assets.
import { button, div } from "../dom.js";
import {
  askToEdit,
  freeName,
  inTurn,
  removeSections,
  renameSection,
  selectNamed,
} from "../edits.js";
import { seenFrom } from "../paths.js";
import { showScreen } from "../preview.js";
import { select } from "../project.js";
import { ask } from "../server.js";
import { trialAsSnapshot } from "../trial.js";
import { assetSections, sectionAt, selectedPlace, state, valuesAt, valuesOf } from "../state.js";
import { askForName, openDialog } from "./dialog.js";
import { notify, report } from "./notices.js";
import { pick, pickFromList } from "./picker.js";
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

/** A font of icons has no letters, so it starts with some of those. */
async function firstIcons(/** @type {string} */ font) {
  const FIRST_ICON_COUNT = 8;
  const found = await ask("characters", { font, onlyIcons: true }).catch(() => ({
    hasLetters: true,
  }));
  if (found.hasLetters || found.total === 0) return undefined;
  const icon = found.characters
    .slice(0, FIRST_ICON_COUNT)
    .map((/** @type {{icon: string}} */ each) => each.icon);
  return { icon, compact: ["yes"] };
}

export async function newFont() {
  const source = await pick("Choose a font", ["font"]);
  if (!source) return;
  const stem = split(source.replace(/.*\//, ""))[0]
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-");
  const entries = { source: [source], size: ["16"], ...(await firstIcons(source)) };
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
  removeSections([selectedPlace()], "Its artwork is still in the folder.");

export function keepSnapshot() {
  const entries = trialAsSnapshot();
  async function keep(/** @type {string} */ name) {
    if (!/^[^"*/:<>?\\|.][^"*/:<>?\\|]*$/.test(name))
      throw new Error("a snapshot's name must suit a file; use letters, digits and dashes");
    await inTurn(() => askToAdd("snapshot", name, entries));
    notify(`cfa test now checks ${name}. cfa test --update accepts its picture.`);
  }
  askForName("", keep, { title: "Keep this as a snapshot", verb: "Keep" });
}

/** Adds a field with the selected picture's source and settings to a screen of the user's choice. */
export async function putOnScreen() {
  const [place, facts] = [selectedPlace(), state.goodBuild?.facts];
  const screens = assetSections().flatMap((section) =>
    section.kind === "screen"
      ? [{ section, name: "" }]
      : (section.screens ?? []).map(({ name }) => ({ section, name })),
  );
  const chosen = await pickFromList(
    "Put it on which screen?",
    screens.map(({ section, name }, i) => [String(i), `${section.name} ${name}`.trim()]),
  );
  if (!chosen || !facts) return;
  const { section, name: screen } = screens[Number(chosen)];
  const { layout } = await ask("layout", { target: section.targets?.[0], screen });
  if (!layout) throw new Error(`the layout of ${section.name} cannot be read`);
  const given = (/** @type {string} */ key) =>
    [place, { ...place, name: "" }]
      .map((each) => valuesAt(each, key))
      .find((values) => values.length > 0) ?? [];
  const options = state.schema.fields.find(({ kind }) => kind === "image")?.options ?? [];
  const keys = options
    .filter(({ key, needsPixels }) => key !== "size" && !(needsPixels && layout.grid))
    .map(({ key }) => [key, given(key)]);
  const entries = {
    ...Object.fromEntries(keys),
    box: [layout.grid ? "0,0,2,2" : `0,0,${facts.width},${facts.height}`],
    source: given("source").map((path) => seenFrom(path, layout.file)),
  };
  const name = freeName(
    split(place.name)[0].replace(/[^\w-]/g, "") || "image",
    "",
    layout.sections,
  );
  await inTurn(() =>
    askToEdit({ file: layout.file, kind: "image", name }, `Add ${name}`, {
      action: "add",
      entries,
    }),
  );
  await select(section);
  if (screen) await showScreen(screen);
}
