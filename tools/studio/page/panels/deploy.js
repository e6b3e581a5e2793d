// Deploying, with each module's progress and result.
import { button, div, fill, hint, make } from "../dom.js";
import { waitForEdits } from "../pending.js";
import { drawingRequest, mirror } from "../preview.js";
import { Cancelled, TAB, ask } from "../server.js";
import { state, waitForBuild } from "../state.js";
import { openDialog } from "./dialog.js";
import { moduleTitle } from "./modules.js";
import { asSentence, report } from "./notices.js";

/**
 * @typedef {{name: string, ok: boolean, error: string, written: number, unchanged: number,
 *   storedSplash: boolean, picture?: import("../types.js").Picture}} Result
 */

const OWNER = `${TAB} deploy`;
const PROGRESS_MS = 150;

/** @param {string} name */
function progressRow(name) {
  const task = state.tasks.find(({ owner, label }) => owner === OWNER && label === name);
  const bar = make("progress", { "aria-label": `Progress of ${moduleTitle(name)}` });
  if (task && task.done >= 0) bar.value = task.done;
  const activity = task ? task.activity || "Connecting…" : "Building the assets…";
  return div("result", make("h3", {}, moduleTitle(name)), bar, hint(activity));
}

/** @param {Result} result */
function resultRow({ name, ok, error, written, unchanged, storedSplash, picture }) {
  const files = `${written} file${written === 1 ? "" : "s"} written to the card, ${unchanged} unchanged.`;
  const card = written + unchanged > 0 ? files : "The project has no files for the card.";
  const summary = `Done. ${storedSplash ? "The boot screen is stored." : ""} ${storedSplash && written + unchanged === 0 ? "" : card}`;
  return div(
    "result",
    make("h3", {}, moduleTitle(name)),
    make("p", { class: ok ? "success" : "mistake" }, ok ? summary : `Failed. ${error}`),
    picture && make("img", { src: picture.image, alt: "What the module now shows" }),
  );
}

/** What a deploy leaves out, so that "Done" does not seem to cover it. */
function remarks(/** @type {Result[]} */ results) {
  const has = (/** @type {string[]} */ ...kinds) =>
    state.project.sections.some(({ kind, name }) => name && kinds.includes(kind));
  const splash =
    "No splash screen was stored. To store one, select it, and click Store it in the module.";
  const screens =
    "Screens and videos are not stored on a module: a program sends them as it runs. " +
    "Give this folder to your programmer, who makes them with cfa build.";
  return [
    has("splash") && !results.some((each) => each.storedSplash) && make("p", {}, splash),
    has("screen", "ui", "video") && make("p", {}, screens),
  ];
}

/** @param {string} splash the target to store as the boot screen, in place of the card's files */
export async function deploy(splash = "") {
  const modules = state.chosenModules;
  const rows = make("div", { "aria-live": "polite", "aria-busy": true });
  const closer = button("Cancel", () => dialog.close());
  const note = div("stack");
  const dialog = openDialog("Deploy to the module", rows, note, div("buttons", closer));
  dialog.closed.then(() => ask("cancel", { owner: OWNER })).catch(report);
  const showProgress = () => fill(rows, ...modules.map(progressRow));
  const timer = setInterval(showProgress, PROGRESS_MS);
  showProgress();
  try {
    if (!(await waitForEdits()))
      throw new Error("nothing was deployed, since a change of yours is not saved");
    if (state.selection?.kind !== "video") await waitForBuild();
    if (!rows.isConnected) throw new Cancelled();
    const request = { ...drawingRequest(), zoom: 2, modules, splash, owner: OWNER };
    const { results } = await ask("deploy", request);
    fill(rows, ...results.map(resultRow));
    if (!splash) fill(note, ...remarks(results));
  } catch (error) {
    const message =
      error instanceof Cancelled ? "It was stopped." : /** @type {Error} */ (error).message;
    fill(rows, make("p", { class: "mistake" }, asSentence(message)));
  }
  clearInterval(timer);
  rows.setAttribute("aria-busy", "false");
  closer.textContent = "Close";
  if (state.isMirroring) mirror();
}
