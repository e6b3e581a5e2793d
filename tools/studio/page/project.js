// Reading the project, choosing an asset, and noticing what other programs change.
import { report } from "./panels/notices.js";
import { sendPending } from "./pending.js";
import { rebuild, restartOn } from "./preview.js";
import { TAB, ask, inOrder, oneAtATime } from "./server.js";
import { assetSections, change, newTrial, state } from "./state.js";

/** @typedef {import("./types.js").Section} Section */

const IDLE_POLL_MS = 600;
const BUSY_POLL_MS = 200;
const SILENCE_MS = 3000;
const FAILURES_POLL_MS = 1500;

/** @param {Partial<Section> & {kind: string, name: string} | undefined} section */
export function select(section, target = section?.targets?.[0] ?? "", trial = newTrial()) {
  const selection = section ? { kind: section.kind, name: section.name, target } : null;
  const screen = trial.screen || (section?.screens?.[0]?.name ?? "");
  // Until the server has looked at the asset that we leave, its last build says whether it is broken.
  const failures = { ...state.failures };
  if (state.selection && state.build) {
    const mistake = state.build.diagnostics.find(({ isMistake }) => isMistake);
    failures[state.selection.target] = mistake?.message ?? "";
  }
  change({
    failures,
    selection,
    screen,
    tab: "",
    fields: [],
    magnification: 1,
    videoSeconds: 0,
    layout: null,
    build: null,
    goodBuild: null,
    picture: null,
    trial: { ...trial, screen },
  });
  return rebuild();
}

/** Finds the selected section again. If it was renamed, it is the new one on the same line. */
function followSelection(/** @type {Section[]} */ before) {
  const { selection } = state;
  const sections = assetSections();
  if (selection?.kind === "project" && state.project.hasManifest) return rebuild();
  const isSelected = (/** @type {Section} */ each) =>
    each.kind === selection?.kind && each.name === selection.name;
  const same = sections.find(isSelected);
  if (!same || !selection) {
    const line = before.find(isSelected)?.line;
    const nearest = line ? (sections.find((each) => each.line >= line) ?? sections.at(-1)) : null;
    return select(
      nearest ?? sections.find((each) => ["screen", "ui"].includes(each.kind)) ?? sections[0],
    );
  }
  const targets = same.targets ?? [];
  const target = targets.includes(selection.target) ? selection.target : (targets[0] ?? "");
  if (target !== selection.target) change({ selection: { ...selection, target } });
  const screens = same.screens?.map(({ name }) => name) ?? [""];
  if (!screens.includes(state.screen)) restartOn(screens[0] ?? "");
  return rebuild();
}

export const listFiles = () => ask("files").then(({ files }) => change({ files }), report);

/**
 * Resolves once the manifest and the selected layout are read. Its `shown` resolves when the display has followed.
 * @type {() => Promise<{shown: Promise<unknown>}>}
 */
export const loadProject = inOrder(async () => {
  const project = await ask("project");
  const before = state.project;
  const view =
    project.panel === before.panel ? state.view : { ...state.view, panel: project.panel };
  change({ project, view });
  // After an edit, the same keys might lead somewhere else.
  if (project.revision !== before.revision && state.screen) restartOn(state.screen);
  return followSelection(before.sections ?? []);
});

const reloadProject = oneAtATime(() => Promise.all([loadProject(), listFiles()]).catch(report));

/** A server that is suspended takes the request, and never answers. */
async function askForChanges() {
  const timer = setTimeout(() => change({ isSilent: true }), SILENCE_MS);
  try {
    return await ask("changes", { build: state.build?.id });
  } finally {
    clearTimeout(timer);
    if (state.isSilent) change({ isSilent: false });
  }
}

export async function watchForChanges() {
  const { project, build } = state;
  try {
    const found = await askForChanges();
    if (found.tasks.length + state.tasks.length > 0) change({ tasks: found.tasks });
    if (project === state.project && found.revision !== project.revision) reloadProject();
    else if (build && build === state.build && !state.isBuilding && !found.isBuildCurrent)
      rebuild();
    sendPending(); // edits wait while the server is out of reach
  } catch (error) {
    report(error);
  }
  setTimeout(watchForChanges, state.tasks.length > 0 ? BUSY_POLL_MS : IDLE_POLL_MS);
}

/** The server builds the other assets a few at a time, while the selected one does not need it. */
export async function watchForFailures() {
  const { selection } = state;
  const isIdle = !state.isBuilding && state.pending.length === 0 && !document.hidden;
  const request = { owner: `${TAB} failures`, selected: selection?.target };
  // A manifest that cannot be read has its message in the list of problems.
  const found = isIdle ? await ask("failures", request).catch(() => null) : null;
  if (found && selection === state.selection) {
    const failures = found.isComplete ? found.failures : { ...state.failures, ...found.failures };
    if (JSON.stringify(failures) !== JSON.stringify(state.failures)) change({ failures });
  }
  setTimeout(watchForFailures, found?.isComplete ? FAILURES_POLL_MS : BUSY_POLL_MS);
}
