// The module's keys, for trying a screen's lists and pages.
import { capitalised, card, div, iconButton, make } from "../dom.js";
import { report } from "../panels/notices.js";
import { drawingRequest } from "../preview.js";
import { select } from "../project.js";
import { ask, inOrder } from "../server.js";
import { assetSections, state, waitForBuild } from "../state.js";
import { tryValues } from "./trial_values.js";

/** Turning a page makes a new keypad, which must still say what the key did. */
const result = make("p", { class: "hint", role: "status" });

/** Selects the screen that a page key names, and keeps the trial values, as cfa run would. */
function turnTo(/** @type {string} */ name) {
  const isNamed = (/** @type {string} */ target) =>
    [name, `${name}.screen`].includes(target.replace(/.*\//, ""));
  const section = assetSections().find(
    ({ kind, targets }) => kind === "screen" && targets?.some(isNamed),
  );
  const { trial } = state;
  if (section) select(section, section.targets?.find(isNamed), trial);
  return Boolean(section);
}

async function pressNow(/** @type {string} */ key) {
  if (!(await waitForBuild())) return;
  const { selection } = state;
  const { pressed, leadsTo } = await ask("picture", { ...drawingRequest(), zoom: 1, key });
  if (state.selection !== selection) return;
  if (leadsTo) {
    const isFound = turnTo(leadsTo);
    result.textContent = isFound
      ? `Showing ${leadsTo}.`
      : `This project has no screen "${leadsTo}".`;
  } else if (pressed) {
    result.textContent = `${pressed[0]} ${key === "enter" ? "chose" : "is at"} row ${pressed[1]}.`;
    await tryValues(pressed[0], [pressed[1]]);
  } else {
    result.textContent = "Your program gets that key.";
  }
}

/** Each key acts on the page and the row that the keys before it led to. */
const press = inOrder(pressNow);

export function keypad() {
  const keys = ["up", "left", "enter", "right", "exit", "down"].map((key) => {
    const element = iconButton(key, `${capitalised(key)} key`, () => press(key).catch(report));
    element.classList.add(key);
    return element;
  });
  result.textContent = "They move through a list, and turn pages.";
  return card("The module's keys", div("keypad", ...keys), result);
}
