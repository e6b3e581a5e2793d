// Closing or reloading the tab while edits are pending.
import { enqueue, needsUser, requestFor, waitForEdits } from "./pending.js";
import { state } from "./state.js";

/** @typedef {import("./types.js").Edit} Edit */

const STORAGE_KEY = `pending ${location.pathname}`;

/** A browser sends at most 64 kB for a page that is closing. */
const LAST_REQUESTS_LENGTH_MAX = 20000;

/** A dialog with unsaved work has this class. */
export const DRAFT_CLASS = "draft";

const pendingSettings = () => state.pending.filter((edit) => !edit.action);

function wouldLoseWork() {
  if (document.querySelector(`.${DRAFT_CLASS}`)) return true;
  if (state.pending.length === 0 || state.hasQuit) return false;
  return (
    state.isUnreachable ||
    state.isSilent ||
    state.pending.some((edit) => edit.action || needsUser(edit)) ||
    JSON.stringify(state.pending).length > LAST_REQUESTS_LENGTH_MAX
  );
}

/** Requests can overtake each other, so all the edits go in one. */
function sendLastRequests() {
  const requests = pendingSettings()
    .filter((edit) => !needsUser(edit))
    .map(requestFor);
  if (requests.length === 0) return;
  const body = JSON.stringify({
    ...requests.at(-1),
    edits: requests.flatMap(({ edits }) => edits),
  });
  navigator.sendBeacon("api/edit", new Blob([body], { type: "application/json" }));
}

/** Nobody hears the answers to those, so after a reload the edits are sent once more. */
function resumeEdits() {
  /** @type {Edit[]} */
  const edits = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]");
  sessionStorage.removeItem(STORAGE_KEY);
  for (const edit of edits) enqueue({ ...edit, isTyping: false });
}

export function watchLeaving() {
  addEventListener("beforeunload", (event) => {
    if (wouldLoseWork()) event.preventDefault();
    waitForEdits();
  });
  addEventListener("pagehide", () => {
    sendLastRequests();
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(pendingSettings()));
  });
  resumeEdits();
}
