// Keeping the display up to date: the server builds the selected asset, and then draws it.
import { notify, report } from "./panels/notices.js";
import { currentFrame } from "./playhead.js";
import { madeUpValues, snapshotTrial } from "./trial.js";
import { Cancelled, TAB, ask, oneAtATime } from "./server.js";
import { change, diagnosticsAt, documents, selectedPlace, state } from "./state.js";

const RETRY_MS = 300;

let latestBuild = 0;

/** The answer to a build that is under way would describe files that have changed since. */
export function forgetRunningBuild() {
  latestBuild++;
  change({ isBuilding: true });
}

/** What the server needs to draw the selected asset as it is being tried. */
export const drawingRequest = () => ({
  build: state.goodBuild?.id,
  ...state.view,
  ...state.trial,
  values: [...madeUpValues(), ...state.trial.values],
  ...snapshotTrial(),
  frame: currentFrame(),
});

/** @param {number} number */
async function readLayout(number) {
  const { selection, screen } = state;
  const hasLayout = ["screen", "ui"].includes(selection?.kind ?? "") && selection?.target;
  /** @type {{layout: import("./types.js").Layout | null}} */
  const { layout } = hasLayout
    ? await ask("layout", { target: selection.target, screen })
    : { layout: null };
  if (number !== latestBuild || screen !== state.screen) return;
  for (const { file, sections } of layout?.documents ?? []) documents.set(file, sections);
  const madeUp = JSON.stringify(madeUpValues());
  change({ layout });
  if (JSON.stringify(madeUpValues()) !== madeUp) redraw();
}

/** @param {string} screen */
const editScreen = (screen) =>
  screen === state.screen || change({ screen, fields: [], layout: null });

/** Makes the trial of an interface start on that screen, with no keys pressed. */
export function restartOn(/** @type {string} */ screen) {
  const hasRun = state.trial.keys.length > 0 || state.trial.clock > 0;
  const language = (hasRun ? state.picture?.language : undefined) ?? state.trial.language;
  editScreen(screen);
  change({ trial: { ...state.trial, screen, language, keys: [], clock: 0 } });
}

/** Goes to another screen of the selected interface. */
export function showScreen(/** @type {string} */ screen) {
  restartOn(screen);
  change({ tab: "" });
  return Promise.all([readLayout(latestBuild).catch(report), redraw()]);
}

/** Resolves once a screen's layout is read. `shown` resolves when the display has followed. */
export async function rebuild() {
  const number = ++latestBuild;
  const shown = buildAndDraw(number);
  await readLayout(number).catch(report);
  return { shown };
}

/** @param {number} number */
async function buildAndDraw(number) {
  const target = state.selection?.target;
  if (!target) {
    change({ build: null, isBuilding: false });
    return ask("cancel", { owner: TAB }).catch(report);
  }
  change({ isBuilding: true });
  try {
    const build = await ask("build", { target, owner: TAB, strings: state.strings });
    if (number !== latestBuild) return;
    if (state.strings && !build.hasStrings) {
      notify(`${state.strings} is no longer in the project's folder.`);
      change({ strings: null });
    }
    const hasMistake = diagnosticsAt(selectedPlace()).some(
      (each) => each.isMistake && state.project.diagnostics.includes(each),
    );
    const isGood = build.ok && !(hasMistake && state.goodBuild);
    change({ build, goodBuild: isGood ? build : state.goodBuild, isBuilding: false });
    await redraw();
  } catch (error) {
    if (number !== latestBuild) return;
    // Each build cancels this tab's others, so an older request that arrived late can cancel this one.
    if (error instanceof Cancelled && !state.isUnreachable) {
      setTimeout(() => number === latestBuild && rebuild(), RETRY_MS);
      return;
    }
    change({ isBuilding: false });
    report(error);
  }
}

export const redraw = oneAtATime(async () => {
  const build = state.goodBuild;
  if (!build) return;
  try {
    const { keys, clock, screen } = state.trial;
    const picture = await ask("picture", drawingRequest());
    if (build === state.goodBuild) change({ picture });
    const hasRun = (keys.length > 0 || clock > 0) && keys === state.trial.keys;
    if (hasRun && screen && picture.showing !== state.screen) {
      editScreen(picture.showing);
      readLayout(latestBuild).catch(report);
    }
    if (state.isMirroring) mirror();
  } catch (error) {
    report(error);
  }
});

export const mirror = oneAtATime(async () => {
  const module = state.isMirroring && state.goodBuild ? state.chosenModules[0] : "";
  try {
    const shown = await ask("mirror", { ...drawingRequest(), zoom: 2, module });
    change({ mirrorImage: shown.image ?? "" });
  } catch (error) {
    if (!(error instanceof Cancelled)) change({ isMirroring: false, mirrorImage: "" });
    report(error);
  }
});

/** @param {Partial<typeof state.trial>} changes */
export function tryOut(changes) {
  change({ trial: { ...state.trial, ...changes } });
  return redraw();
}

/** @param {Partial<typeof state.view>} changes */
export function changeView(changes) {
  change({ view: { ...state.view, ...changes } });
  return redraw();
}
