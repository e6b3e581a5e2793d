// What a project without assets shows: a place to drop files, and the templates.
import { button, capitalised, div, fill, hint, icon, make } from "../dom.js";
import { save } from "../edits.js";
import { state, whenChanged } from "../state.js";
import { fileInput } from "./assets.js";
import { notify } from "./notices.js";
import { templateButton } from "./templates.js";

async function useFolder() {
  const dismiss = notify("Looking at each file…");
  const answer = await save("use-folder", { label: "Use the folder's artwork" });
  dismiss();
  for (const warning of answer?.warnings ?? []) notify(capitalised(warning), true);
}

export const isWelcoming = () => !state.selection && state.project.diagnostics.length === 0;

export function welcome() {
  const found = div("found");
  const templates = div("templates");
  const dropZone = make(
    "button",
    { type: "button", class: "drop-zone", onclick: () => fileInput.click() },
    icon("image"),
    make("strong", {}, "Drop files here, or click to choose them"),
    make("span", { class: "hint" }, "Pictures, SVG, fonts, videos and layouts"),
  );
  const element = make(
    "main",
    { class: "welcome" },
    make("h2", {}, "Design your display"),
    hint("See your artwork exactly as the module will show it. You need no module to start."),
    found,
    dropZone,
    make("h3", {}, "Or start from a template"),
    templates,
  );
  const update = whenChanged(
    () => [isWelcoming(), state.files, state.project.hasManifest],
    () => {
      element.hidden = !isWelcoming();
      if (element.hidden) return;
      if (!templates.firstChild) fill(templates, ...state.schema.templates.map(templateButton));
      const count = state.files.filter(({ kind }) => kind !== "strings").length;
      const text =
        count === 1 ? "Use the file in this folder" : `Use the ${count} files in this folder`;
      fill(found, count > 0 && !state.project.hasManifest && button(text, useFolder, "primary"));
    },
  );
  return { element, update };
}
