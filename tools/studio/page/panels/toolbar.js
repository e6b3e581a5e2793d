// The bar along the top.
import { button, div, iconButton, make } from "../dom.js";
import { redo, undo } from "../edits.js";
import { waitForEdits } from "../pending.js";
import { ask } from "../server.js";
import {
  assetSections,
  change,
  hasChosenModule,
  sectionAt,
  state,
  valuesOf,
  whenChanged,
} from "../state.js";
import { deploy } from "./deploy.js";
import { confirm } from "./dialog.js";
import { runDoctor } from "./doctor.js";
import { moduleControls } from "./modules.js";
import { report } from "./notices.js";
import { release } from "./release.js";
import { saveStatus } from "./unsaved.js";

async function quit() {
  const warning = "Some of your changes are not saved, and would be lost.";
  if (!(await waitForEdits()) && !(await confirm("Quit without saving?", warning, "Quit"))) return;
  await ask("quit").catch(report);
  change({ hasQuit: true });
}

export function toolbar() {
  const title = make("h1");
  const undoButton = iconButton("undo", "Undo", undo);
  const redoButton = iconButton("redo", "Redo", redo);
  const [status, modules] = [saveStatus(), moduleControls()];
  const doctorButton = button("Doctor", runDoctor, "quiet");
  doctorButton.title = "Check that the module works as cfa expects";
  const deployButton = button("Deploy", deploy, "primary");
  const releaseButton = button("Release", release);
  const element = make(
    "header",
    { class: "toolbar" },
    div("group", make("img", { src: "icon.svg", alt: "cfa studio", class: "logo" }), title),
    div("group", undoButton, redoButton, status.element),
    div(
      "group last",
      modules.element,
      doctorButton,
      releaseButton,
      deployButton,
      button("Quit", quit, "quiet"),
    ),
  );
  const showProject = whenChanged(
    () => [state.project],
    () => {
      const { project } = state;
      const [name] = valuesOf(sectionAt({ file: "", kind: "project", name: "" }), "name");
      title.textContent = name || project.folder || "Project";
      document.title = `${title.textContent} – cfa studio`;
      Object.assign(undoButton, { disabled: !project.undo, title: `Undo: ${project.undo}` });
      Object.assign(redoButton, { disabled: !project.redo, title: `Redo: ${project.redo}` });
    },
  );
  const enableModuleButtons = whenChanged(
    () => [state.project, state.chosenModules],
    () => {
      releaseButton.disabled = assetSections().length === 0;
      doctorButton.disabled = !hasChosenModule();
      deployButton.disabled = !hasChosenModule() || assetSections().length === 0;
    },
  );
  function update() {
    showProject();
    status.update();
    modules.update();
    enableModuleButtons();
  }
  return { element, update };
}
