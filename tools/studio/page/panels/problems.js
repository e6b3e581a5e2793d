// Every warning and mistake with its file and line, under the display. A click goes to its place.
import { fill, make } from "../dom.js";
import { selectFields } from "../editors/selection.js";
import { showScreen } from "../preview.js";
import { select } from "../project.js";
import { assetSections, diagnostics, interfaceScreens, state, whenChanged } from "../state.js";
import { asSentence } from "./notices.js";

const MOST_SHOWN = 50;

/** @param {import("../types.js").Diagnostic} diagnostic */
async function goTo({ file, section }) {
  const asset = assetSections().find(({ name }) => name === section);
  const screen = interfaceScreens().find((each) => each.file === file);
  if (screen) await showScreen(screen.name);
  if (file !== "cfa.ini") selectFields([section]);
  else if (section === state.selection?.name) selectFields([]);
  else select(asset ?? { kind: "project", name: "" });
}

export function problemList() {
  const element = make("div", { class: "problems" });
  const update = whenChanged(
    () => [state.project, state.build, state.picture?.notices?.join()],
    () => {
      const rows = diagnostics()
        .slice(0, MOST_SHOWN)
        .map((each) => {
          const settings = {
            type: "button",
            class: each.isMistake ? "mistake" : "warning",
            onclick: () => goTo(each),
          };
          return make(
            "button",
            settings,
            make("b", {}, `${each.file}:${each.line}: `),
            asSentence(each.message),
          );
        });
      const notices = (state.picture?.notices ?? []).slice(-3);
      fill(element, ...rows, ...notices.map((text) => make("p", { class: "warning" }, text)));
    },
  );
  return { element, update };
}
