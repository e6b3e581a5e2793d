// Whether all is saved, and what the user can do about an edit that is not.
import { button, div, fill, make } from "../dom.js";
import { discard, idOf, needsUser, retry } from "../pending.js";
import { state, whenChanged } from "../state.js";

/** @typedef {import("../types.js").Edit} Edit */
/** @typedef {import("../types.js").Setting} Setting */

const isOutOfReach = () => state.isUnreachable || state.isSilent;

export function saveStatus() {
  const element = make("span", { role: "status" });
  function update() {
    const isStuck = isOutOfReach() || state.pending.some(needsUser);
    const text = state.pending.length === 0 ? "Saved" : isStuck ? "Not saved" : "Saving…";
    if (element.textContent === text) return;
    element.textContent = text;
    element.className = `save-status ${text === "Not saved" ? "mistake" : "hint"}`;
  }
  return { element, update };
}

/** @param {string} whose @param {string[]} values */
const valueBox = (whose, values) =>
  make("p", { class: "values" }, make("b", {}, `${whose}: `), values.join(" · ") || "(not set)");

/** @param {Setting} setting */
const titleOf = ({ key, name }) => (name ? `${key} of ${name}` : key);

/**
 * Their lines, without those that we removed, and then those that we added.
 * @param {Setting} setting @param {string[]} theirs
 */
function bothLists({ old, values }, theirs) {
  const kept = theirs.filter((line) => values.includes(line) || !old.includes(line));
  return [...kept, ...values.filter((line) => !old.includes(line) && !theirs.includes(line))];
}

/** @param {Edit} edit @param {Record<string, string[]>} theirs */
function conflict(edit, theirs) {
  const settings = edit.settings.filter((each) => idOf(each) in theirs);
  const areLists = settings.every(
    (each) => each.values.length > 1 && theirs[idOf(each)].length > 1,
  );
  const what = settings.map(titleOf).join(", ");
  return div(
    "notice error question",
    make("p", {}, `Your change is not saved, since ${what} has been changed somewhere else.`),
    ...settings.flatMap((each) => [
      valueBox("Theirs", theirs[idOf(each)]),
      valueBox("Yours", each.values),
    ]),
    div(
      "buttons",
      button("Keep theirs", () => discard(edit)),
      button("Keep mine", () => retry(edit)),
      areLists && button("Keep both", () => retry(edit, bothLists), "primary"),
    ),
  );
}

/** @param {Edit} edit */
function refusal(edit) {
  return div(
    "notice error question",
    make("p", {}, `Your change is not saved: ${edit.refusal}.`),
    ...edit.settings.map((setting) => valueBox(titleOf(setting), setting.values)),
    div(
      "buttons",
      button("Discard it", () => discard(edit)),
      button("Try again", () => retry(edit)),
    ),
  );
}

function whyOutOfReach() {
  const [trouble, remedy] = state.isUnreachable
    ? ["The studio has stopped.", "To go on, start cfa studio again."]
    : ["The studio is not answering.", "Check that it has not been suspended in its terminal."];
  const count = state.pending.length;
  const unsaved = count === 1 ? "Your last change is" : `Your last ${count} changes are`;
  return `${trouble} ${count > 0 ? `${unsaved} not saved. ` : ""}${remedy}`;
}

function outOfReach() {
  const settings = state.pending.flatMap((edit) => edit.settings);
  return div(
    "notice error question",
    make("p", {}, whyOutOfReach()),
    ...settings.map((setting) => valueBox(titleOf(setting), setting.values)),
  );
}

function messages() {
  if (state.hasQuit)
    return [make("p", { class: "stopped" }, "The studio has stopped. You can close this tab.")];
  if (isOutOfReach()) return [outOfReach()];
  return state.pending
    .filter(needsUser)
    .map((edit) => (edit.theirs ? conflict(edit, edit.theirs) : refusal(edit)));
}

/** These are no dialogs, which would take the keys of a user who is still typing. */
export function unsavedEdits() {
  const element = make("div", { class: "notices", role: "alert" });
  const shownEdits = () => state.pending.filter((edit) => isOutOfReach() || needsUser(edit));
  const update = whenChanged(
    () => [state.hasQuit, state.isUnreachable, state.isSilent, JSON.stringify(shownEdits())],
    () => fill(element, ...messages()),
  );
  return { element, update };
}
