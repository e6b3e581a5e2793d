// Dialogs, which keep the keyboard's focus until they are closed.
import { button, div, make } from "../dom.js";
import { asSentence } from "./notices.js";

/**
 * `closed` resolves to the value given to `close`, or to "" after Escape.
 * @param {string} title @param {import("../dom.js").Child[]} contents
 */
export function openDialog(title, ...contents) {
  const dialog = make("dialog", { "aria-label": title }, make("h2", {}, title), ...contents);
  /** @type {Promise<string>} */
  const closed = new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
  document.body.append(dialog);
  dialog.showModal();
  return { element: dialog, close: (value = "") => dialog.close(value), closed };
}

/** @param {string} title @param {string} explanation @param {string} action the button's text */
export async function confirm(title, explanation, action) {
  const agree = button(action, () => dialog.close("yes"), "primary");
  const buttons = div(
    "buttons",
    button("Cancel", () => dialog.close()),
    agree,
  );
  const dialog = openDialog(title, make("p", {}, explanation), buttons);
  agree.focus();
  return (await dialog.closed) === "yes";
}

/**
 * The dialog stays open, with the reason, while `rename` refuses the name.
 * @param {string} name @param {(newName: string) => Promise<unknown>} rename
 */
export function askForName(name, rename, { title = `Rename ${name}`, verb = "Rename" } = {}) {
  const input = make("input", { type: "text", value: name, "aria-label": "New name" });
  const refusal = make("p", { class: "mistake", role: "alert" });
  async function finish() {
    if (input.readOnly) return;
    input.readOnly = true;
    try {
      if (input.value.trim() !== name || !name) await rename(input.value.trim());
      dialog.close();
    } catch (error) {
      refusal.textContent = asSentence(/** @type {Error} */ (error).message);
      input.readOnly = false;
      input.focus();
    }
  }
  const buttons = div(
    "buttons",
    button("Cancel", () => dialog.close()),
    button(verb, finish, "primary"),
  );
  const dialog = openDialog(title, input, refusal, buttons);
  input.setSelectionRange(0, name.replace(/\.[^.]*$/, "").length);
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    finish();
  };
}
