// Starts the page.
import { watchDrops } from "./gestures/drop.js";
import { watchShortcuts } from "./gestures/shortcuts.js";
import { div } from "./dom.js";
import { watchLeaving } from "./leaving.js";
import { assetList } from "./panels/assets.js";
import { inspector } from "./panels/inspector.js";
import { listModules } from "./panels/modules.js";
import { notices, report } from "./panels/notices.js";
import { stage } from "./panels/stage.js";
import { toolbar } from "./panels/toolbar.js";
import { unsavedEdits } from "./panels/unsaved.js";
import { welcome } from "./panels/welcome.js";
import { listFiles, loadProject, watchForChanges, watchForFailures } from "./project.js";
import { ask } from "./server.js";
import { change, onChange } from "./state.js";

/** @param {import("./types.js").Part} part */
function show(part) {
  onChange(part.update);
  return part.element;
}

async function start() {
  document.body.append(div("alerts", notices, show(unsavedEdits())));
  change({ schema: await ask("schema") });
  await loadProject();
  const columns = [assetList(), welcome(), stage(), inspector()].map(show);
  document.body.prepend(show(toolbar()), div("columns", ...columns));
  change({});
  watchDrops();
  watchShortcuts();
  watchLeaving();
  watchForChanges();
  watchForFailures();
  await Promise.all([listFiles(), listModules()]);
}

start().catch(report);
