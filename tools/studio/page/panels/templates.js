// A template's picture, as a button that adds it to the project.
import { capitalised, ignoringDoubleClicks, make } from "../dom.js";
import { save, selectNamed } from "../edits.js";
import { ask } from "../server.js";
import { report } from "./notices.js";

/** @param {string} name */
export function templateButton(name) {
  const title = capitalised(name.replace("-", " "));
  const picture = make("img", { alt: "" });
  ask("template-picture", { name, zoom: 3 }).then(({ image }) => (picture.src = image), report);
  async function use() {
    const added = await save("use-template", { name, label: `Add ${title}` });
    if (added) selectNamed(added.name);
  }
  return ignoringDoubleClicks(
    make("button", { type: "button", class: "template" }, picture, title),
    use,
  );
}
