// Keeping the display up to date: the server builds the selected asset, and then draws it.
import { notify, report } from "./panels/notices.js";
import { currentFrame } from "./playhead.js";
import { Cancelled, TAB, ask, oneAtATime } from "./server.js";
import { change, diagnosticsAt, layouts, selectedPlace, state } from "./state.js";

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
  frame: currentFrame(),
});

/** @param {number} number */
async function readLayout(number) {
  const { kind, target } = state.selection ?? {};
  const { layout } =
    kind === "screen" && target ? await ask("layout", { target }) : { layout: null };
  if (number !== latestBuild) return;
  if (layout) layouts.set(layout.file, layout);
  change({ layout });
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
    const picture = await ask("picture", drawingRequest());
    if (build === state.goodBuild) change({ picture });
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
