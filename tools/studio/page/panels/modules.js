// Choosing a module, and mirroring the display onto it.
import { div, fill, make, menu, options } from "../dom.js";
import { mirror } from "../preview.js";
import { ask, oneAtATime } from "../server.js";
import { change, hasChosenModule, state, whenChanged } from "../state.js";
import { notify, report } from "./notices.js";

const VIRTUAL = "virtual";
const ALL = "";

/** @param {string} name */
export const moduleTitle = (name) => (name === VIRTUAL ? "Virtual module" : name);

const realModules = () => state.modules.map(({ name }) => name).filter((name) => name !== VIRTUAL);

/** A chosen module that was unplugged stays chosen, so that no other is loaded in its place. */
export const listModules = oneAtATime(async () => {
  /** @type {{modules: import("../types.js").Module[], problem: string}} */
  const { modules, problem } = await ask("modules");
  if (problem) notify(problem, true);
  const named = modules.filter((module) => module.isChosen).map(({ name }) => name);
  const firstChoice = named.length > 0 ? named : [problem ? VIRTUAL : modules[0].name];
  const isSame = JSON.stringify(modules) === JSON.stringify(state.modules);
  const chosenModules = hasChosenModule() ? state.chosenModules : firstChoice;
  if (!isSame) change({ modules, chosenModules });
});

export function moduleControls() {
  const chooser = menu("Module", [], (name) => {
    change({ chosenModules: name === ALL ? realModules() : [name] });
    mirror();
  });
  chooser.onfocus = chooser.onpointerenter = () => listModules().catch(report);
  const mirrorSwitch = make("input", { type: "checkbox", role: "switch" });
  mirrorSwitch.onchange = () => {
    change({ isMirroring: mirrorSwitch.checked });
    mirror();
  };
  const help = "Show what you are editing on the module, as you change it";
  const update = whenChanged(
    () => [state.modules, state.chosenModules, state.isMirroring],
    () => {
      const { chosenModules: chosen } = state;
      const names = new Set([...state.modules.map(({ name }) => name), ...chosen]);
      /** @type {[string, string][]} */
      const choices = Array.from(names, (name) => [name, moduleTitle(name)]);
      if (chosen.length > 1) choices.push([ALL, `${chosen.length} modules`]);
      else if (realModules().length > 1) choices.push([ALL, "All modules"]);
      fill(chooser, ...options(choices));
      chooser.value = chosen.length > 1 ? ALL : chosen[0];
      mirrorSwitch.checked = state.isMirroring;
      mirrorSwitch.disabled = !hasChosenModule();
    },
  );
  const label = make("label", { class: "inline", title: help }, mirrorSwitch, "Mirror");
  return { element: div("group", chooser, label), update };
}

/** A virtual module has no display to look at, so the page shows what it would. */
export function mirrorPicture() {
  const image = make("img", { alt: "What the virtual module shows" });
  const caption = make("figcaption", { class: "hint" }, "On the virtual module");
  const element = make("figure", { class: "mirror" }, image, caption);
  function update() {
    element.hidden = !state.isMirroring || !state.mirrorImage;
    if (!element.hidden) image.src = state.mirrorImage;
  }
  return { element, update };
}
