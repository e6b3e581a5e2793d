// Dialogs, which keep the keyboard's focus until they are closed.
import { button, div, make } from "../dom.js";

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
  return { close: (value = "") => dialog.close(value), closed };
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
 * Resolves to the new name, or to "".
 * @param {string} name
 */
export async function askForName(name) {
  const input = make("input", { type: "text", value: name, "aria-label": "New name" });
  const finish = () => dialog.close(input.value.trim());
  const buttons = div(
    "buttons",
    button("Cancel", () => dialog.close()),
    button("Rename", finish, "primary"),
  );
  const dialog = openDialog(`Rename ${name}`, input, buttons);
  input.setSelectionRange(0, name.replace(/\.[^.]*$/, "").length);
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    finish();
  };
  const chosen = await dialog.closed;
  return chosen === name ? "" : chosen;
}
