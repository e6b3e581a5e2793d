// The module's keys and its timers, for trying screens. libcfa decides what they do.
import { capitalised, card, div, iconButton, make } from "../dom.js";
import { report } from "../panels/notices.js";
import { redraw, tryOut } from "../preview.js";
import { select } from "../project.js";
import { inOrder } from "../server.js";
import { assetSections, state, waitForBuild } from "../state.js";

const TICK_MS = 200;

/** Turning to a separate screen makes a new keypad, which must still say what the key did. */
const result = make("p", { class: "hint", role: "status" });
const timers = make("input", { type: "checkbox", role: "switch" });

/** Selects that separate screen, and keeps the trial values, as cfa run would. */
function turnTo(/** @type {string} */ name) {
  const isNamed = (/** @type {string} */ target) => target.replace(/.*\//, "") === `${name}.screen`;
  const section = assetSections().find(
    ({ kind, targets }) => kind === "screen" && targets?.some(isNamed),
  );
  const trial = { ...state.trial, keys: [], clock: 0 };
  if (section) select(section, section.targets?.find(isNamed), trial);
  else tryOut(trial);
  return section ? `Showing ${name}.` : `This project has no screen "${name}".`;
}

/** @param {{kind: string, name: string, value: string}} event */
function followEvent({ kind, name, value }) {
  if (kind === "showing") return state.screen ? `Showing ${name}.` : turnTo(name);
  if (kind === "language") return `The language is ${value || "the original"}.`;
  return kind === "chose" ? `${name} chose row ${value}.` : `${name} changed to ${value}.`;
}

async function pressNow(/** @type {string} */ key) {
  if (!(await waitForBuild())) return;
  const { selection, trial, goodBuild } = state;
  await tryOut({ keys: [...trial.keys, [key, trial.clock]] });
  // The picture of a build that was replaced meanwhile has been dropped, and its events with it.
  if (state.goodBuild !== goodBuild) await redraw();
  if (state.selection !== selection) return;
  const [events, focus] = [state.picture?.events ?? [], state.picture?.focus];
  const place =
    focus && `${focus.name} is ${focus.kind === "list" ? "at row " : ""}${focus.value}.`;
  result.textContent = events.map(followEvent).join(" ") || place || "Your program gets that key.";
}

/** Each key acts on the page and the row that the keys before it led to. */
const press = inOrder(pressNow);

/** @param {HTMLElement} element they run for as long as it is shown */
async function runTimers(element) {
  if (timers.checked && state.goodBuild && !state.isBuilding && !document.hidden) {
    const [{ selection }, before] = [state, state.picture?.showing];
    await tryOut({ clock: state.trial.clock + TICK_MS });
    const name = state.picture?.showing;
    if (name && name !== before && selection === state.selection)
      result.textContent = followEvent({ kind: "showing", name, value: "" });
  }
  setTimeout(() => element.isConnected && runTimers(element), TICK_MS);
}

export function keypad() {
  const keys = ["up", "left", "enter", "right", "exit", "down"].map((key) => {
    const element = iconButton(key, `${capitalised(key)} key`, () => press(key).catch(report));
    element.classList.add(key);
    return element;
  });
  result.textContent = "They move through a list, and turn pages.";
  const element = card(
    "The module's keys",
    div("keypad", ...keys),
    make("label", { class: "inline" }, timers, "Run timers"),
    result,
  );
  setTimeout(() => runTimers(element), TICK_MS);
  return element;
}
