// The queue that owns each edit from the keystroke to the file. Edits go to the server one at a
// time, in the order made, and each stays in the queue until the server has confirmed it.
import { report } from "./panels/notices.js";
import { forgetRunningBuild } from "./preview.js";
import { loadProject } from "./project.js";
import { Unreachable, ask, oneAtATime } from "./server.js";
import { change, isSamePlace, sectionAt, state } from "./state.js";

/** @typedef {import("./types.js").Edit} Edit */
/** @typedef {import("./types.js").Setting} Setting */

/** Typing is saved after a pause this long, so that the display follows it. */
const TYPING_PAUSE_MS = 400;

/** The next edit waits this long for the picture of the last, so that a drag shows its steps. */
const PICTURE_WAIT_MS = 250;

let typingTimer = 0;

/** @param {string[]} a @param {string[]} b */
export const areSame = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);

/** @param {Setting} a @param {Setting} b */
const isSameKey = (a, b) => isSamePlace(a, b) && a.key === b.key;

/** The server's `theirs` has a setting under this. */
export const idOf = (/** @type {import("./types.js").Place & {key: string}} */ each) =>
  JSON.stringify([each.file, each.kind, each.name, each.key]);

/** @param {Edit} edit */
export const needsUser = (edit) => Boolean(edit.refusal || edit.theirs);

const announce = () => change({ pending: [...state.pending] });

/** @param {Edit} edit */
export const discard = (edit) => change({ pending: state.pending.filter((each) => each !== edit) });

/** @param {Edit} edit */
export function requestFor({ settings, gesture }) {
  const keys = new Set(settings.map(({ key }) => key));
  const names = new Set(settings.map(({ name, file }) => name || file || "the project"));
  const label = `Change ${[...keys].join(", ")} of ${[...names].join(", ")}`;
  const edits = settings.map((each) => ({ action: "set", id: idOf(each), ...each }));
  return { gesture, label, edits };
}

/**
 * A layout is not read again if its screen is no longer the selected one, so our copy is changed.
 * @param {Setting} setting
 */
function markSaved(setting) {
  const { key, sent: values = [] } = setting;
  const section = sectionAt(setting);
  if (section) {
    const others = section.entries.filter((entry) => entry.key !== key);
    section.entries = [...others, ...values.map((value) => ({ key, value }))];
  }
  Object.assign(setting, { old: values, sent: undefined });
}

/**
 * The user may go on changing the settings meanwhile.
 * @param {Edit} edit
 */
async function sendSettings(edit) {
  const [request, settings] = [requestFor(edit), [...edit.settings]];
  for (const setting of settings) setting.sent = setting.values;
  try {
    const { theirs } = await ask("edit", request);
    forgetRunningBuild();
    if (Object.keys(theirs).length > 0) edit.theirs = theirs;
    else for (const setting of settings) markSaved(setting);
  } catch (error) {
    if (error instanceof Unreachable) throw error;
    edit.refusal = /** @type {Error} */ (error).message;
  }
  for (const setting of settings) setting.sent = undefined;
}

/**
 * Resolves to a function that tells the action's caller how it went.
 * @param {Edit} edit
 */
async function sendAction({ action }) {
  try {
    const answer = await action?.send();
    return () => action?.resolve(answer);
  } catch (error) {
    if (error instanceof Unreachable) throw error;
    return () => action?.reject(error);
  }
}

/** @param {Edit} edit */
async function send(edit) {
  forgetRunningBuild();
  const settle = await (edit.action ? sendAction(edit) : sendSettings(edit));
  const loaded = await loadProject().catch(report);
  const isDone = !needsUser(edit) && edit.settings.every(({ old, values }) => areSame(old, values));
  if (isDone) discard(edit);
  else announce();
  settle?.();
  const tooLong = new Promise((resolve) => setTimeout(resolve, PICTURE_WAIT_MS));
  await Promise.race([loaded?.shown, tooLong]);
}

function nextEdit() {
  const [first, second] = state.pending.filter((edit) => !needsUser(edit));
  return state.isUnreachable || (first?.isTyping && !second) ? undefined : first;
}

/** Resolves when nothing more can be sent. */
export const sendPending = oneAtATime(async () => {
  for (let edit = nextEdit(); edit; edit = nextEdit()) await send(edit).catch(report);
});

/** Sends what has been typed without waiting for a pause. Resolves to whether all is saved. */
export async function waitForEdits() {
  clearTimeout(typingTimer);
  for (const edit of state.pending) edit.isTyping = false;
  await sendPending();
  return state.pending.length === 0;
}

/**
 * The edit that these settings continue: one of the same gesture, or one that waits for the user.
 * @param {Edit} edit
 */
function continuedEdit({ settings, gesture }) {
  const sharesKey = (/** @type {Edit} */ other) =>
    other.settings.some((a) => settings.some((b) => isSameKey(a, b)));
  const last = state.pending.filter(sharesKey).at(-1);
  return last && (needsUser(last) || (gesture && last.gesture === gesture)) ? last : undefined;
}

/** @param {Edit} edit */
export function enqueue(edit) {
  const continued = continuedEdit(edit);
  if (continued) {
    for (const setting of edit.settings) {
      const earlier = continued.settings.find((each) => isSameKey(each, setting));
      if (earlier) earlier.values = setting.values;
      else continued.settings.push(setting);
    }
    Object.assign(continued, { isTyping: edit.isTyping, refusal: undefined });
  }
  change({ pending: continued ? [...state.pending] : [...state.pending, edit] });
  if (edit.isTyping) {
    clearTimeout(typingTimer);
    typingTimer = window.setTimeout(waitForEdits, TYPING_PAUSE_MS);
  }
  sendPending();
}

/**
 * Sends an edit again that waited for the user, who has now seen the other side's values.
 * @param {Edit} edit @param {(setting: Setting, theirs: string[]) => string[]} choose
 */
export function retry(edit, choose = (setting) => setting.values) {
  for (const setting of edit.settings) {
    const theirs = edit.theirs?.[idOf(setting)];
    if (theirs) Object.assign(setting, { values: choose(setting, theirs), old: theirs });
  }
  Object.assign(edit, { refusal: undefined, theirs: undefined });
  announce();
  sendPending();
}

/**
 * What was typed while a section was being renamed belongs to it under its new name.
 * @param {import("./types.js").Place} place @param {string} newName
 */
export function followRename(place, newName) {
  for (const setting of state.pending.flatMap((edit) => edit.settings))
    if (isSamePlace(setting, place)) setting.name = newName;
}
