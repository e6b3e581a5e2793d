// Running cfa doctor on the chosen module, and copying its report.
import { button, div, hint, make } from "../dom.js";
import { mirror } from "../preview.js";
import { ask } from "../server.js";
import { state } from "../state.js";
import { openDialog } from "./dialog.js";
import { moduleTitle } from "./modules.js";
import { asSentence } from "./notices.js";

export async function runDoctor() {
  const [module] = state.chosenModules;
  const verdict = make("p", { role: "status" }, "Checking… This can take a minute.");
  const text = make("textarea", {
    class: "report",
    readOnly: true,
    "aria-label": "Report",
    wrap: "off",
  });
  async function copy() {
    text.select();
    const isCopied = await navigator.clipboard.writeText(text.value).then(
      () => true,
      () => false,
    );
    copier.textContent = isCopied ? "Copied" : "Press Ctrl-C to copy";
  }
  const copier = Object.assign(button("Copy the report", copy), { disabled: true });
  const explanation = hint(
    "The doctor draws on the module, to see whether it behaves as cfa expects.",
  );
  const buttons = div(
    "buttons",
    copier,
    button("Close", () => dialog.close()),
  );
  const dialog = openDialog(`Doctor: ${moduleTitle(module)}`, explanation, verdict, text, buttons);
  try {
    const { report, problems } = await ask("doctor", { module });
    text.value = report;
    copier.disabled = false;
    verdict.className = problems > 0 ? "mistake" : "success";
    verdict.textContent =
      problems > 0
        ? `${problems} of the checks found a problem.`
        : "The module behaves as expected.";
  } catch (error) {
    verdict.className = "mistake";
    verdict.textContent = asSentence(/** @type {Error} */ (error).message);
  }
  if (state.isMirroring) mirror(); // the doctor has drawn over it
}
