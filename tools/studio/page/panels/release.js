// Making a release, with what has changed since the last one.
import { button, div, fill, hint, make } from "../dom.js";
import { setKeys } from "../edits.js";
import { waitForEdits } from "../pending.js";
import { ask } from "../server.js";
import { valuesAt } from "../state.js";
import { openDialog } from "./dialog.js";
import { asSentence } from "./notices.js";

const PROJECT = { file: "", kind: "project", name: "" };

/** @param {unknown} error */
const mistake = (error) =>
  make("p", { class: "mistake" }, asSentence(/** @type {Error} */ (error).message));

/**
 * @param {{since?: string, changes: {name: string, change: string, details?: string[]}[],
 *   pictures: {caption: string, figures: {label: string, image: string}[]}[]}} found
 */
function describeChanges({ since, changes, pictures }) {
  if (!since) return [hint("This is the first release in the project's folder.")];
  const figure = (/** @type {{label: string, image: string}} */ { label, image }) =>
    make(
      "figure",
      {},
      make("img", { src: image, alt: "" }),
      make("figcaption", { class: "hint" }, label),
    );
  return [
    make(
      "h3",
      {},
      changes.length > 0 ? `Changed since ${since}` : `Nothing has changed since ${since}.`,
    ),
    ...changes.flatMap(({ name, change, details = [] }) => [
      make("p", {}, `${name} was ${change}.`),
      ...details.map(hint),
    ]),
    ...pictures.flatMap(({ caption, figures }) => [
      make("p", {}, caption),
      div("figures", ...figures.map(figure)),
    ]),
  ];
}

/** @param {string} key @param {string} label @param {string} otherwise */
function projectBox(key, label, otherwise) {
  const input = make("input", { type: "text", value: valuesAt(PROJECT, key)[0] ?? otherwise });
  return { key, input, element: make("label", { class: "inline" }, label, input) };
}

export async function release() {
  const boxes = [projectBox("name", "Name", "Panel"), projectBox("version", "Version", "1.0")];
  const changes = make(
    "div",
    { class: "choices stack", tabIndex: 0 },
    hint("Looking for changes…"),
  );
  const outcome = make("div", { role: "status" });
  async function pack(/** @type {string} */ extension) {
    for (const each of makers) each.disabled = true;
    fill(outcome, hint("Packing…"));
    try {
      const changed = boxes.filter(
        ({ key, input }) => input.value.trim() !== valuesAt(PROJECT, key)[0],
      );
      setKeys(
        PROJECT,
        Object.fromEntries(changed.map(({ key, input }) => [key, [input.value.trim()]])),
      );
      if (!(await waitForEdits()))
        throw new Error("nothing was packed, since a change of yours is not saved");
      const { path } = await ask("pack", { extension });
      fill(outcome, make("p", { class: "success" }, `${path} is now in the project's folder.`));
    } catch (error) {
      fill(outcome, mistake(error));
    }
    for (const each of makers) each.disabled = false;
  }
  const makers = [
    button("Make the web page", () => pack(".html")),
    button("Make the zip", () => pack(".zip"), "primary"),
  ];
  const buttons = div(
    "buttons",
    button("Close", () => dialog.close()),
    ...makers,
  );
  const dialog = openDialog(
    "Release",
    div("group", ...boxes.map(({ element }) => element)),
    changes,
    outcome,
    buttons,
  );
  dialog.element.classList.add("wide");
  await waitForEdits();
  fill(
    changes,
    ...(await ask("release-changes").then(describeChanges, (error) => [mistake(error)])),
  );
}
