// Adding, renaming and removing an interface's screens, and adding a language.
import { inTurn } from "../edits.js";
import { showScreen } from "../preview.js";
import { listFiles } from "../project.js";
import { ask } from "../server.js";
import { state } from "../state.js";
import { askForName } from "./dialog.js";
import { notify, report } from "./notices.js";

/** It acts on the screen that is being edited now. */
function editInterface(/** @type {string} */ action, /** @type {string} */ label, more = {}) {
  const request = { target: state.selection?.target, screen: state.screen, action, label, ...more };
  return inTurn(() => ask("edit-interface", request));
}

/** @param {string} action @param {string} verb @param {string} title @param {string} suggestion */
function nameScreen(action, verb, title, suggestion) {
  const { selection } = state;
  async function finish(/** @type {string} */ typed) {
    const name = typed.replace(/\s+/g, "-");
    await editInterface(action, `${verb} ${name}`, { name });
    if (state.selection?.name === selection?.name) showScreen(name);
  }
  askForName(suggestion, finish, { title, verb });
}

export const addScreen = () => nameScreen("add", "Add", "Add a screen", "");
export const duplicateScreen = () => nameScreen("copy", "Add", `Copy ${state.screen}`, "");
export const renameScreen = () =>
  nameScreen("rename", "Rename", `Rename ${state.screen}`, state.screen);
export const showScreenFirst = () =>
  editInterface("first", `Show ${state.screen} first`).catch(report);

export function removeScreen() {
  const { screen } = state;
  editInterface("remove", `Remove ${screen}`).then(
    () => notify(`${screen} was removed, with the links to it. Its layout is still in the folder.`),
    report,
  );
}

/** What its speakers call the language with that code. */
function ownNameOf(/** @type {string} */ code) {
  try {
    const tag = code.replace("_", "-");
    const name = new Intl.DisplayNames([tag], { type: "language" }).of(tag) ?? code;
    return name.charAt(0).toUpperCase() + name.slice(1);
  } catch {
    return code;
  }
}

export function addLanguage() {
  async function finish(/** @type {string} */ name) {
    await editInterface("add-language", `Add the language ${name}`, {
      name,
      title: ownNameOf(name),
    });
    await listFiles();
  }
  askForName("", finish, { title: "Add a language, by a code such as fr", verb: "Add" });
}
