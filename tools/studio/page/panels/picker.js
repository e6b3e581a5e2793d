// Choosing a file of the project, a file from elsewhere, or an installed font.
import { button, div, fill, hint, make } from "../dom.js";
import { seenFrom } from "../paths.js";
import { listFiles } from "../project.js";
import { ask, upload } from "../server.js";
import { state } from "../state.js";
import { openDialog } from "./dialog.js";
import { notify, report } from "./notices.js";

const MOST_SHOWN = 300;
const COPY_ADVICE =
  "A file from this computer is copied into the project's folder, so later changes to the original do not reach the project.";

/** @returns {Promise<string[]>} */
async function installedFamilies() {
  const { families } = await ask("families");
  return ["sans", "sans:bold", "serif", "mono", ...Array.from(new Set(families)).sort()];
}

/**
 * Resolves to the value for a key in `file`, or to "".
 * @param {string} title @param {string[]} kinds of file, or none for all @param {string} file
 */
export async function pick(title, kinds, file = "") {
  const [families] = await Promise.all([
    kinds.includes("font") ? installedFamilies() : [],
    listFiles(),
  ]);
  const paths = state.files
    .filter(({ kind }) => kinds.length === 0 || kinds.includes(kind))
    .map(({ path }) => seenFrom(path, file));

  const search = make("input", { type: "search", "aria-label": "Search", placeholder: "Search" });
  const choices = div("choices");
  function group(/** @type {string} */ heading, /** @type {string[]} */ names) {
    const found = names.filter((name) => name.toLowerCase().includes(search.value.toLowerCase()));
    const rows = found
      .slice(0, MOST_SHOWN)
      .map((name) => button(name, () => dialog.close(name), "row"));
    if (found.length > MOST_SHOWN)
      return [make("h3", {}, heading), ...rows, hint("Search to see more.")];
    return rows.length > 0 ? [make("h3", {}, heading), ...rows] : [];
  }
  function showChoices() {
    const rows = [...group("In this project", paths), ...group("Installed fonts", families)];
    fill(choices, ...rows, rows.length === 0 && hint("There is nothing to choose here yet."));
  }
  search.oninput = showChoices;
  showChoices();

  const input = make("input", { type: "file", class: "unseen" });
  input.onchange = async () => {
    const chosen = input.files?.[0];
    const path = chosen && (await upload(chosen).catch((error) => report(error, chosen.name)));
    if (path)
      notify(`${path} is a copy in the project's folder. To change it, export over that copy.`);
    dialog.close(path ? seenFrom(path, file) : "");
  };
  const browse = make("label", { class: "button" }, "From this computer…", input);
  const buttons = div(
    "buttons",
    browse,
    button("Cancel", () => dialog.close()),
  );
  const dialog = openDialog(
    title,
    file && hint("The screen uses the file as it is. Settings under Pictures do not apply to it."),
    search,
    choices,
    hint(COPY_ADVICE),
    buttons,
  );
  return dialog.closed;
}

/**
 * Resolves to the name of one of the font's icons, or to "".
 * @param {string} font a family, or a file from the project's folder
 */
export function pickIcon(font) {
  const search = make("input", { type: "search", "aria-label": "Search", placeholder: "Search" });
  const tiles = div("tiles named");
  async function load() {
    const typed = search.value.trim();
    const { characters } = await ask("characters", { font, search: typed, onlyIcons: true });
    if (typed !== search.value.trim()) return;
    const buttons = characters.map((/** @type {{icon: string, image: string}} */ { icon, image }) =>
      make(
        "button",
        { type: "button", onclick: () => dialog.close(icon) },
        make("img", { src: image, alt: "" }),
        make("small", {}, icon),
      ),
    );
    fill(
      tiles,
      ...buttons,
      buttons.length === 0 && hint(typed ? "No icon has such a name." : `${font} has no icons.`),
    );
  }
  search.oninput = () => load().catch(report);
  load().catch(report);
  const dialog = openDialog(
    "Choose an icon",
    search,
    tiles,
    div(
      "buttons",
      button("Cancel", () => dialog.close()),
    ),
  );
  return dialog.closed;
}

/**
 * Resolves to the value of the chosen row, or to "".
 * @param {string} title @param {[string, string][]} rows each a value and its text
 */
export function pickFromList(title, rows) {
  const choices = div(
    "choices",
    ...rows.map(([value, text]) => button(text, () => dialog.close(value), "row")),
    rows.length === 0 && hint("There is nothing to choose here yet."),
  );
  const dialog = openDialog(
    title,
    choices,
    div(
      "buttons",
      button("Cancel", () => dialog.close()),
    ),
  );
  return dialog.closed;
}
