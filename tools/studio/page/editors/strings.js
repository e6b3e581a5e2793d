// The table of every string in every language. A translation is edited like any setting.
import { button, div, fill, hint, make } from "../dom.js";
import { newGesture, setKeys } from "../edits.js";
import { addLanguage } from "../panels/interface_actions.js";
import { asSentence } from "../panels/notices.js";
import { waitForEdits } from "../pending.js";
import { ask, oneAtATime } from "../server.js";
import { documents, sectionAt, selectedPlace, state, valuesAt, whenChanged } from "../state.js";

/**
 * @typedef {{text: string, context?: string, uses: {file: string, field: string, room: string}[],
 *   languages: Record<string, {text: string, problems: string[]}>}} Row
 * @typedef {import("../types.js").NamedFile} NamedFile
 */

/** A separate screen can be built with any file of strings. @returns {NamedFile[]} */
const languages = () =>
  sectionAt(selectedPlace())?.languages ??
  state.files
    .filter(({ path }) => path.endsWith(".po"))
    .map(({ path }) => ({ file: path, name: path.replace(/\.po$/, "").replace(/[^\w-]/g, "-") }));

/** To the queue of edits, a string is a key, in a section that has its field and its context. */
const placeOf = (/** @type {Row} */ row, /** @type {string} */ file) => ({
  file,
  kind: row.uses[0]?.field ?? "",
  name: row.context ?? "",
});

/** @param {Row[]} rows @param {NamedFile} language */
function rememberFile(rows, { name, file }) {
  /** @type {Map<string, import("../types.js").Section>} */
  const sections = new Map();
  for (const row of rows) {
    const place = placeOf(row, file);
    const id = `${place.kind}\n${place.name}`;
    const section = sections.get(id) ?? { ...place, line: 0, entries: [] };
    const value = row.languages[name]?.text;
    if (value) section.entries.push({ key: row.text, value });
    sections.set(id, section);
  }
  documents.set(file, [...sections.values()]);
}

/** A cell becomes a box to type in only when it gets the focus, since thousands of boxes are slow. */
function translationCell(/** @type {Row} */ row, /** @type {NamedFile} */ language) {
  const place = placeOf(row, language.file);
  const label = `${row.text} in ${language.name}`;
  const [words, note] = [make("span"), make("small")];
  const element = make("td", { tabIndex: 0, "aria-description": label }, words, note);
  /** @type {string[]} */
  let problems = [];
  function show(found = problems) {
    const [text = ""] = valuesAt(place, row.text);
    problems = found;
    element.className = !text ? "missing" : problems.length > 0 ? "unfit" : "";
    words.textContent = text;
    note.textContent = text ? problems.map(asSentence).join(". ") : "Missing";
  }
  element.onfocus = () => {
    if (!words.isConnected) return;
    const gesture = newGesture([place], row.text);
    const input = make("textarea", {
      rows: 2,
      "aria-label": label,
      value: valuesAt(place, row.text)[0] ?? "",
    });
    input.oninput = () =>
      setKeys(place, { [row.text]: input.value ? [input.value] : [] }, { gesture, isTyping: true });
    input.onblur = () => {
      waitForEdits();
      setTimeout(() => {
        if (document.activeElement === input) return; // only the window has lost the focus
        element.tabIndex = 0;
        input.replaceWith(words);
        show();
      });
    };
    input.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      const below = element.parentElement?.nextElementSibling?.children[element.cellIndex];
      if (below instanceof HTMLElement) below.focus();
      else waitForEdits();
    };
    element.tabIndex = -1;
    words.replaceWith(input);
    input.focus();
    input.select();
  };
  return { element, show };
}

/** @param {Row} row @param {NamedFile[]} columns */
function tableRow(row, columns) {
  const note = make("small");
  const original = make("th", { scope: "row" }, row.text, note);
  const cells = columns.map((language) => translationCell(row, language));
  function show(/** @type {Row} */ now) {
    const [problem] = now.languages[""]?.problems ?? [];
    note.textContent = problem ?? [now.context, now.uses[0]?.room].filter(Boolean).join(": ");
    original.className = problem ? "unfit" : "";
    cells.forEach((cell, i) => cell.show(now.languages[columns[i].name]?.problems));
  }
  return { element: make("tr", {}, original, ...cells.map((cell) => cell.element)), show };
}

export function stringTable() {
  const [place, summary] = [div("scrolling"), hint("")];
  /** @type {ReturnType<typeof tableRow>[]} */
  let shown = [];
  let outline = "";
  function show(/** @type {Row[]} */ rows, /** @type {NamedFile[]} */ columns) {
    const now = JSON.stringify([columns, rows.map((row) => [row.text, placeOf(row, "")])]);
    if (now !== outline) {
      outline = now;
      shown = rows.map((row) => tableRow(row, columns));
      const heading = make(
        "tr",
        {},
        ...["Original", ...columns.map(({ name }) => name)].map((name) =>
          make("th", { scope: "col" }, name),
        ),
      );
      fill(
        place,
        make(
          "table",
          { class: "strings" },
          make("thead", {}, heading),
          make("tbody", {}, ...shown.map((row) => row.element)),
        ),
      );
    }
    rows.forEach((row, i) => shown[i].show(row));
    const count = (/** @type {string} */ kind) => place.querySelectorAll(`.${kind}`).length;
    summary.className = "hint";
    summary.textContent = `${rows.length} strings. Missing: ${count("missing")}. With a problem: ${count("unfit")}.`;
  }
  const load = oneAtATime(async () => {
    const [{ project }, columns] = [state, languages()];
    try {
      const { strings } = await ask("strings", {
        target: state.selection?.target,
        languages: columns,
      });
      if (
        project !== state.project ||
        state.pending.some((edit) => edit.settings.some(({ sent }) => sent))
      )
        return;
      for (const language of columns) rememberFile(strings, language);
      show(strings, columns);
    } catch (error) {
      summary.className = "mistake";
      summary.textContent = asSentence(/** @type {Error} */ (error).message);
    }
  });
  const element = div(
    "whole-view",
    div("group", button("Add a language", addLanguage), summary),
    place,
  );
  return { element, update: whenChanged(() => [state.project, JSON.stringify(languages())], load) };
}
